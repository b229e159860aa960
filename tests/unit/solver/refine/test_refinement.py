"""The local and the optimal refinement."""

from fractions import Fraction
from math import prod

import numpy as np
import pytest
from hypothesis import given

from propavg import reference
from propavg.levels import Optimality
from propavg.options import SolveOptions
from propavg.solver.division import divide
from propavg.solver.refine import local, openings, optimal, prices, trades
from tests.unit.solver.cases import (
    best_welfare,
    drawn,
    examples,
    instance_of,
    is_propavg,
    known_optima,
    lines,
    matrices,
    needs_data,
    solve,
    welfare,
)


@pytest.fixture
def only_highs(monkeypatch):
    """Leave all the improving to the integer program."""
    monkeypatch.setattr(optimal, "_BRANCHING_VALUES", 0)
    monkeypatch.setattr("propavg.solver.paper_way.improve", lambda _, __, owners: owners)


@given(matrices(agents=7, goods=45))
@examples(200)
def test_local_is_propavg_and_no_worse_than_its_start(rows):
    plain, refined = solve(rows, refine="none"), solve(rows)
    assert is_propavg(rows, refined.owners)
    assert welfare(rows, refined.owners) >= welfare(rows, plain.owners)
    assert refined.levels[-1].changes == [
        [good, old, new]
        for good, (old, new) in enumerate(zip(plain.owners, refined.owners, strict=True))
        if old != new
    ]


@given(matrices(agents=4, goods=5))
@examples(200)
def test_optimal_agrees_with_enumeration(rows):
    solution = solve(rows, refine="optimal")
    assert solution.optimality == Optimality(gap="0", proven=True)
    assert welfare(rows, solution.owners) == best_welfare(rows)
    assert reference.replay(instance_of(rows), solution.levels) == solution.owners


def test_highs_agrees_with_enumeration(only_highs):
    random = np.random.default_rng(3)
    for _ in range(25):
        shape = random.integers(2, 5), random.integers(2, 6)
        rows = (random.integers(0, 30, shape) * (random.random(shape) < 0.7)).tolist()
        solution = solve(rows, refine="optimal")
        assert solution.optimality.proven
        assert welfare(rows, solution.owners) == best_welfare(rows)


def test_highs_is_not_stopped_by_an_answer_that_only_its_tolerance_lets_pass(only_highs):
    # The best product leaves the second agent half a unit short, and two goods are alike.
    rows = [[10, 1, 1, 0], [10**12 + 1, 0, 0, 10**12]]
    solution = solve(rows, refine="optimal")
    assert solution.optimality.proven
    assert welfare(rows, solution.owners) == best_welfare(rows)


@needs_data
@pytest.mark.parametrize("refine", ["local", "optimal"])
def test_the_known_optima_are_reached(refine):
    for rows, best in known_optima():
        solution = solve(rows, refine=refine)
        assert prod(solution.report.values) == best
        assert solution.fairness["EF1"]


@needs_data
def test_every_real_division_gets_its_best_propavg_allocation():
    for record in lines("spliddit.jsonl"):
        if "meta" in record:
            values = [value for value in solve(record["valuations"]).report.values if value]
            served, best = record["meta"]["PROPavg"]
            assert (len(values), prod(values)) == (served, int(best)), record["id"]


@needs_data
def test_highs_finds_the_optimum_where_propavg_binds(only_highs):
    optima = list(known_optima())[4:]
    bests = lines("points.best.jsonl")
    binding = [
        case
        for case, best in zip(optima, bests, strict=True)
        if best["nash_product"] != best["unconstrained_nash_product"]
    ]
    for rows, best in binding[:2]:
        solution = solve(rows, refine="optimal")
        assert (prod(solution.report.values), solution.optimality.proven) == (best, True)


@pytest.mark.parametrize("nodes", [local.NODES, 0], ids=["default", "without branching"])
def test_local_meets_its_targets_on_fresh_instances(monkeypatch, nodes):
    cases = drawn("points", 600)
    bests = [solve(rows, refine="optimal").report.values for rows in cases]
    monkeypatch.setattr(local, "NODES", nodes)
    found = [solve(rows) for rows in cases]
    ratios = [
        (prod(solution.report.values) / prod(best)) ** (1 / len(best))
        for solution, best in zip(found, bests, strict=True)
        if all(best)
    ]
    assert np.mean(ratios) >= 0.998
    assert min(ratios) >= 0.95
    assert np.mean([solution.fairness["EF1"] for solution in found]) >= 0.99


@pytest.mark.parametrize("family", ["independent", "correlated", "identical", "sparse"])
@pytest.mark.parametrize(("agents", "goods"), [(10, 100), (40, 50), (50, 500), (5, 400)])
def test_local_is_no_worse_than_round_robin(family, agents, goods):
    (rows,) = drawn(family, 1, agents, goods)
    left, turns = np.array(rows), [0] * goods
    for turn in range(goods):
        good = left[turn % agents].argmax()
        turns[good], left[:, good] = turn % agents, -1
    solution = solve(rows)
    assert not is_propavg(rows, turns) or welfare(rows, solution.owners) >= welfare(rows, turns)


@pytest.mark.parametrize("family", ["independent", "correlated", "identical"])
def test_no_gift_or_swap_is_left_that_would_raise_the_product(family):
    for rows in drawn(family, 5, 6, 60):
        values, owners, goods = np.array(rows), np.array(solve(rows).owners), np.arange(60)
        own = np.bincount(owners, values[owners, goods]).astype(int)[owners]
        seen, kept = values[owners], own - values[owners, goods]
        swapped = kept[:, None] + seen
        before, apart = np.outer(own, own), owners[:, None] != owners
        assert (swapped * swapped.T <= before)[apart].all()
        assert (kept[:, None] * (own + seen.T) <= before)[apart].all()


@pytest.mark.parametrize("goods", [30, prices.MOST_RANKED, prices.MOST_RANKED + 1])
def test_goods_are_ranked_by_price_and_turns_take_the_best_left(goods):
    for rows in drawn("correlated", 3, 5, goods) + drawn("sparse", 3, 5, goods):
        values = np.array(rows).T.copy()
        found = prices.find_prices(values, 10)
        assert found.order.tolist() == found.prices.argsort(kind="stable")[::-1].tolist()
        market, left, owners = trades.empty_market(values), found.order.tolist(), [0] * goods
        trades.open_market(market, np.zeros(5, np.int64), owners)
        openings.take_turns(market, found, np.empty(goods, np.int64))
        for turn in range(goods):
            left.remove(good := max(reversed(left), key=rows[turn % 5].__getitem__))
            owners[good] = turn % 5
        assert market.goods["owner"].tolist() == owners


def test_an_enormous_good_does_not_hide_the_others():
    (rows,) = drawn("independent", 1, 8, 60)
    with_house = solve([[*row, 10**40] for row in rows])
    heir = with_house.owners[-1]
    others = solve(rows[:heir] + rows[heir + 1 :]).report.values
    assert prod(with_house.report.values) >= 0.99 * 10**40 * prod(others)


def test_serving_everyone_follows_a_long_chain():
    # Agent 0 can be served only if every other agent takes the good that she likes less.
    rows = (np.eye(40, dtype=int) + 9 * np.eye(40, k=-1, dtype=int)).tolist()
    assert solve(rows).owners == list(range(40))


@pytest.mark.parametrize("seconds", [0, 0.3])
def test_out_of_time_returns_propavg_and_a_gap(seconds):
    (rows,) = drawn("correlated", 1, 40, 130)
    solution = solve(rows, refine="optimal", time_limit=seconds)
    assert is_propavg(rows, solution.owners)
    assert not solution.optimality.proven
    assert 0 < Fraction(solution.optimality.gap) < 0.05


def test_an_even_split_among_identical_agents_needs_no_search():
    solution = solve(drawn("identical", 1, 5, 200)[0], refine="optimal", time_limit=0)
    assert solution.optimality == Optimality(gap="0", proven=True)
    assert max(solution.report.values) - min(solution.report.values) <= 1


def test_the_gap_is_never_understated(only_highs):
    for rows in drawn("points", 40, 3, 5):
        solution = solve(rows, refine="optimal", time_limit=0)
        (served, product), (most, best) = welfare(rows, solution.owners), best_welfare(rows)
        kept = 1 - Fraction(solution.optimality.gap)
        assert product >= best * kept**served if served == most else kept == 0


def test_progress_can_abort_highs(only_highs):
    calls = []

    def abort_in_the_refinement(done, total):
        calls.append(done)
        if calls.count(total - 1) > 1:
            raise KeyboardInterrupt

    instance = instance_of(drawn("correlated", 1, 30, 100)[0])
    with pytest.raises(KeyboardInterrupt):
        divide(instance, SolveOptions(refine="optimal"), abort_in_the_refinement)
