"""Goods that nobody values, and the draw."""

import random
from collections import Counter
from itertools import combinations, cycle, product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import propavg
from propavg.options import SolveOptions
from propavg.solver import spreading
from propavg.solver.division import divide
from tests.unit import by_hand
from tests.unit.by_hand import instance_of, notions_met
from tests.unit.solver.cases import drawn, examples, is_propavg, matrices


def worthless_held(holdings, first):
    return sorted(sum(n for good, n in bundle.items() if good >= first) for bundle in holdings)


@examples(120)
@given(matrices(agents=4, goods=5), st.integers(2, 4), st.sampled_from([(), ("EFX",)]))
def test_no_dealing_of_worthless_goods_is_more_even(rows, count, prefer):
    assume(all(map(any, zip(*rows, strict=True))))
    first, instance = len(rows[0]), instance_of([row + [0] * count for row in rows])
    division = divide(instance, SolveOptions(prefer=prefer))
    kept = {"PROPavg", *(key for key, outcome in division.preferred.items() if outcome == "met")}
    valued = [{good: 1 for good in bundle if good < first} for bundle in division.holdings]
    squares = []
    for owners in product(range(len(rows)), repeat=count):
        dealt = [
            bundle | {first + at: 1 for at, owner in enumerate(owners) if owner == agent}
            for agent, bundle in enumerate(valued)
        ]
        if owners == tuple(sorted(owners)) and kept <= notions_met(instance, dealt):
            squares.append(sum(n * n for n in worthless_held(dealt, first)))
    assert sum(n * n for n in worthless_held(division.holdings, first)) == min(squares)


def test_the_most_agents_hold_one_where_several_need_their_allowance():
    barred = 0
    for rows in drawn("sparse", 150, 5, 9) + drawn("points", 150, 5, 4):
        rows = [[*row, 0, 0, 0, 0, 0] for row in rows]
        owners = propavg.solve(rows).owners
        worthless = [good for good, seen in enumerate(zip(*rows, strict=True)) if not any(seen)]
        holders = {owners[good] for good in worthless}
        barred += len(holders) < 5
        for group in combinations(range(5), len(holders) + 1):
            dealt = dict(zip(worthless, cycle(group)))
            assert not is_propavg(rows, [dealt.get(good, old) for good, old in enumerate(owners)])
    assert barred > 50


def test_with_too_many_allowances_to_weigh_those_who_have_nothing_else_take_them(monkeypatch):
    monkeypatch.setattr(spreading, "_MOST_WEIGHED", 0)
    instance = instance_of([[5, 0, 0, 0, 0, 0, 0]] * 4)
    assert spreading.spread_owners(instance, [0, *[1] * 6], [*range(1, 7)]) == [0, *[1, 2, 3] * 2]


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ({}, [2, 2, 2]),
        ({"shares": [2, 1, 1]}, [2, 2, 2]),
        ({"at_most": {0: 2}}, [1, 2, 3]),
        ({"copies": [1, 1, 1, *[500] * 6], "by_count": True}, [1000] * 3),
    ],
)
def test_boxes_that_nobody_wants_are_shared_out(terms, expected):
    rows = [[60, 20, 20, *[0] * 6], [20, 60, 20, *[0] * 6], [20, 20, 60, *[0] * 6]]
    assert (
        worthless_held(divide(instance_of(rows, **terms), SolveOptions()).holdings, 3) == expected
    )


@pytest.mark.filterwarnings("ignore:the values look like points")
@examples(80)
@given(by_hand.instances(), by_hand.options, st.randoms(use_true_random=False))
def test_with_a_seed_no_order_matters(instance, options, shuffler):
    assume(by_hand.is_possible(instance) and instance.goods)
    agents, goods, terms = instance.agents, instance.goods, instance.terms
    fixed, forbidden = {}, {}
    for pairs, named in ((terms.fixed, fixed), (terms.forbidden, forbidden)):
        for agent, good in pairs:
            named.setdefault(agents[agent], []).append(goods[good])

    def solved(rows, columns):
        values = by_hand.values_of(instance)
        solution = propavg.solve(
            {agents[a]: {goods[g]: values[a][g] for g in columns} for a in rows},
            copies=dict(zip(goods, instance.counts, strict=True)),
            by_count=instance.by_count,
            shares=dict(zip(agents, terms.shares, strict=False)) or None,
            cash=terms.cash,
            fixed=fixed,
            forbidden=forbidden,
            at_most={agents[agent]: limit for agent, limit in terms.at_most.items()},
            prefer=options.prefer,
            guarantee=options.guarantee,
            settle=options.settle,
            seed="elm",
        )
        bundles = {agent: set(bundle) for agent, bundle in (solution.allocation or {}).items()}
        return bundles, solution.quantities, solution.payments, set(solution.unassigned)

    n, m = len(agents), len(goods)
    assert solved(range(n), range(m)) == solved(
        shuffler.sample(range(n), n), shuffler.sample(range(m), m)
    )


def test_equal_heirs_have_equal_chances():
    values = {
        name: {"House": 400_000, "Car": 12_000, "Piano": 5000} for name in ("Ann", "Ben", "Cat")
    }
    seeds = random.Random(5).sample(range(10**9), 300)
    winners = Counter(
        agent
        for seed in seeds
        for agent, goods in propavg.solve(values, seed=str(seed)).allocation.items()
        if "House" in goods
    )
    assert len(winners) == 3 and min(winners.values()) >= 75
