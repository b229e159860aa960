"""Algorithms 1 and 2, step by step against the literal reference."""

import pickle
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from propavg import reference
from propavg.checker import level_states
from propavg.checker.replay import replay
from propavg.errors import SolveError
from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.output.random_instances import FAMILIES
from propavg.solver.division import divide
from propavg.solver.paper import charity, recursion
from tests.unit.solver.cases import (
    drawn,
    examples,
    instance_of,
    is_propavg,
    lines,
    matrices,
    names,
    needs_data,
    solve,
    steps,
)

METHODS = pytest.mark.parametrize("method", ["recursive", "charity"])


def assert_follows_the_paper(rows, method):
    instance, solution = instance_of(rows), solve(rows, method=method, refine="none")
    assert is_propavg(rows, solution.owners)
    assert reference.replay(instance, solution.levels) == solution.owners
    below = {}
    for state in level_states.states(instance, solution.levels):
        if state.cut:
            cut = level_states.opening_cut(instance, state.level, below)
            for move in state.level.moves:
                assert not reference.has_p2(reference.propavg_graph(instance.rows, cut))
                level_states.make_move(cut, move)
                assert reference.has_p1(reference.propavg_graph(instance.rows, cut))
        below = state.bundles


@METHODS
@given(matrices())
@examples(250)
def test_moves_keep_p1_and_stop_as_soon_as_p2_holds(method, rows):
    assert_follows_the_paper(rows, method)


@METHODS
@pytest.mark.parametrize("family", FAMILIES)
def test_every_family_follows_the_paper(method, family):
    assert_follows_the_paper(drawn(family, agents=7, goods=70)[0], method)


@METHODS
@pytest.mark.parametrize("unit", [1, 10**25])
def test_near_ties_are_settled_exactly(method, unit):
    random = np.random.default_rng(1)
    for _ in range(40):
        shape = random.integers(2, 5), random.integers(6, 25)
        big, small = random.integers(1, 3, shape), random.integers(0, 2, shape)
        assert_follows_the_paper((big.astype(object) * unit + small).tolist(), method)


def test_levels_below_ever_smaller_goods_stay_exact():
    # Level after level hands out the greatest goods, until rounding hides all that are left.
    shrinking = [2**power for power in range(80, 14, -1)]
    rows = [[*shrinking, *row] for row in drawn("independent", agents=70, goods=30)[0]]
    assert_follows_the_paper(rows, "recursive")


@needs_data
@METHODS
@pytest.mark.parametrize("refine", ["none", "local", "optimal"])
def test_the_edge_cases_are_solved(method, refine):
    for record in lines("edge-cases.jsonl"):
        rows = [list(map(Fraction, row)) for row in record["valuations"]]
        solution = solve(rows, method=method, refine=refine)
        assert is_propavg(rows, solution.owners), record["id"]
        assert reference.replay(instance_of(rows), solution.levels) == solution.owners


def test_preprocessing_leaves_an_agent_for_the_remaining_goods():
    solution = solve([[90, 1, 1, 1], [1, 90, 1, 1]], refine="none")
    assert solution.allocation == {"a0": ["g0"], "a1": ["g1", "g2", "g3"]}
    assert solution.levels[0].handed == [(0, 0, "46.5")]


def test_a_chain_1500_levels_deep():
    values = np.ones((1500, 1501), np.int64)
    instance = Instance.from_array("deep", *names(values), values)
    solution = divide(instance, SolveOptions(refine="none"))
    assert [level.depth for level in solution.levels] == list(range(1500))
    assert min(solution.report.values) == 1


@METHODS
def test_many_agents_and_few_goods_need_no_table_of_pairs(method):
    agents = 2000
    instance = instance_of(drawn("independent", 1, agents, 5)[0])
    tracemalloc.start()
    try:
        solution = divide(instance, SolveOptions(method))
        assert replay(instance, solution.levels) == solution.owners
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < agents**2
    assert len(set(solution.owners)) == 5


@METHODS
@given(matrices(), st.data())
@examples(120)
def test_an_agents_units_change_nothing(method, rows, data):
    factors = st.sampled_from([1, 3, 10**9, 7**40, Fraction(1, 1000)])
    scaled = [[value * by for value in row] for row in rows for by in [data.draw(factors)]]
    assert steps(solve(scaled, method=method)) == steps(solve(rows, method=method))


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("normalised", [False, True])
def test_floats_are_solved_as_their_decimals_are(dtype, normalised):
    random = np.random.default_rng(2)
    values = random.integers(1, 4, (8, 60)) / 3 if normalised else random.random((8, 60))
    values = values.astype(dtype)
    instance = pickle.loads(pickle.dumps(Instance.from_array("floats", *names(values), values)))
    solution = divide(instance, SolveOptions())
    rows = [[Fraction(str(value)) for value in row] for row in values]
    assert steps(solution) == steps(solve(rows))
    assert reference.replay(instance_of(rows), solution.levels) == solution.owners


@given(matrices(agents=6, goods=16))
@examples(200)
def test_charity_meets_its_three_conditions(rows):
    owners = charity.efx_with_charity(instance_of(rows).limbs, lambda: None)
    assert owners.count(-1) < len(rows)
    for agent, row in enumerate(rows):
        *bundles, pool = (
            [value for value, owner in zip(row, owners, strict=True) if owner == holder]
            for holder in [*range(len(rows)), -1]
        )
        assert sum(bundles[agent]) >= sum(pool)
        assert all(sum(bundles[agent]) >= sum(other) - min(other, default=0) for other in bundles)


def test_charity_stops_at_its_work_limit(monkeypatch):
    monkeypatch.setattr(charity, "WORK_LIMIT", 100_000)
    with pytest.raises(SolveError, match=r"work limit.*recursive"):
        solve(drawn("independent")[0], method="charity")


def test_levels_run_one_at_a_time_as_they_do_together(monkeypatch):
    cases = drawn("independent", 3, 6, 40) + drawn("sparse", 5, 9, 60) + drawn("points", 10)
    together = [steps(solve(rows)) for rows in cases]
    monkeypatch.setattr(recursion, "_BRIEF", -1)
    assert [steps(solve(rows)) for rows in cases] == together


def test_what_is_done_with_a_solution_leaves_its_levels_alone():
    (rows,) = drawn("independent", 1, 4, 20)
    solution = solve(rows)
    owners = solution.owners.copy()
    solution.owners.reverse()
    assert replay(instance_of(rows), pickle.loads(pickle.dumps(solution)).levels) == owners


@pytest.mark.parametrize("goods", [100, 500])
def test_progress_counts_the_levels_and_can_abort(goods):
    instance, calls = instance_of(drawn("independent", 1, 10, goods)[0]), []
    solution = divide(instance, SolveOptions(), lambda *counts: calls.append(counts))
    total = len(solution.levels)
    assert calls == [(done, total) for done in range(1, total + 1)]
    with pytest.raises(ZeroDivisionError):
        divide(instance, SolveOptions(), lambda done, _: 1 / (done - 3))


def test_an_unfair_answer_is_never_returned(monkeypatch):
    monkeypatch.setattr("propavg.solver.paper_way.improve", lambda _, __, owners: owners * 0)
    with pytest.raises(SolveError, match="not PROPavg"):
        solve([[10, 7, 7, 6]] * 3)
