"""The general search on real divisions, and beyond the sizes that it can exhaust."""

from math import prod

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment

from propavg.checker.fairness import judge_holdings
from propavg.checker.measures import welfare_and_margin
from propavg.options import SolveOptions
from propavg.solver.division import divide
from propavg.solver.general.counted_recursion import recurse_on_counts
from propavg.solver.general.picking import pick_in_turns
from propavg.solver.general.problem import Problem
from propavg.solver.general.settling import NO_ENVY, SETTLEMENTS
from propavg.terms.model import Pair
from tests.unit.by_hand import allowed, instance_of, notions_met
from tests.unit.solver.cases import examples, lines, matrices, needs_data


def drawn(agents, goods, seed=1, most=100):
    return np.random.default_rng(seed).integers(1, most, (agents, goods)).tolist()


def welfare(division):
    return welfare_and_margin(division.report, division.instance.terms.shares)[0]


@needs_data
@pytest.mark.parametrize("key", ["EF", "PROP", "EFX", "any"])
def test_real_divisions_get_the_best_of_each_class(key):
    options = SolveOptions(guarantee="EF1") if key == "any" else SolveOptions(prefer=(key,))
    for record in [each for each in lines("spliddit.jsonl") if each.get("meta")][::5]:
        division = divide(instance_of(record["valuations"]), options)
        values = list(filter(None, division.report.values))
        if record["meta"][key] is None:
            assert division.preferred == {key: "impossible"}, record["id"]
        else:
            assert [len(values), str(prod(values))] == record["meta"][key], record["id"]


def test_weighted_propavg_need_not_exist():
    instance = instance_of([[1, 1, 1], [100, 1, 1], [1, 100, 1]], shares=[7, 1, 1])
    everything = allowed(instance)
    assert len(everything) == 27
    assert not any({"PROPavg", "PROPm"} & notions_met(instance, each) for each in everything)
    division = divide(instance, SolveOptions())
    assert division.preferred == {"PROPavg": "impossible"}
    assert division.report.fairness["PROP1"]


def test_propavg_can_rule_out_pareto_optimality():
    instance = instance_of([[2, 1, 0], [2, 0, 1]])
    fair = [each for each in allowed(instance) if "PROPavg" in notions_met(instance, each)]
    assert fair and all(2 in ida or 1 in jon for ida, jon in fair)


@examples(150)
@given(matrices(agents=6, goods=5), st.data())
def test_the_recursion_on_counts_is_propavg(rows, data):
    counts = st.sampled_from([1, 1, 2, 3, 7, 1000, 10**8])
    instance = instance_of(rows, [data.draw(counts) for _ in rows[0]], by_count=bool(rows[0]))
    problem = Problem(instance)
    holdings = problem.holdings(recurse_on_counts(problem, lambda: None))
    assert "PROPavg" in notions_met(instance, holdings)


@examples(100)
@given(matrices(agents=4, goods=4), st.data())
def test_picking_many_at_once_is_picking_one_at_a_time(rows, data):
    left = [data.draw(st.integers(1, 150)) for _ in rows[0]]
    shares = [data.draw(st.sampled_from([1, 2, 3, 500])) for _ in rows]
    problem = Problem(instance_of(rows, list(left), shares=shares))
    expected = np.zeros((len(rows), len(left)), int)
    while any(left):
        agent = min(range(len(rows)), key=lambda i: (expected[i].sum() + 1) * 1500 * 2 // shares[i])
        good = max((g for g, count in enumerate(left) if count), key=rows[agent].__getitem__)
        expected[agent, good] += 1
        left[good] -= 1
    assert (pick_in_turns(problem) == expected).all()


def test_one_good_each_is_the_best_assignment():
    rows = drawn(30, 50)
    division = divide(instance_of(rows, at_most=dict.fromkeys(range(30), 1)), SolveOptions())
    best = np.array(rows)[linear_sum_assignment(np.log(rows), maximize=True)]
    assert prod(division.report.values) == prod(best.tolist())
    assert len(division.names().unassigned) == 20


def test_envy_is_ended_beyond_exhaustive_sizes():
    rows = (np.array(drawn(12, 40)) + drawn(1, 40, most=200)).tolist()
    plain = divide(instance_of(rows), SolveOptions())
    division = divide(instance_of(rows), SolveOptions(prefer=("EF",)))
    assert not plain.report.fairness["EF"]
    assert division.preferred == {"EF": "met"}
    assert welfare(division) > 0.98 * welfare(plain)


def test_a_house_among_many_trifles_is_proven_to_leave_someone_short():
    rows = [[10**6, *row] for row in drawn(5, 70)]
    division = divide(instance_of(rows), SolveOptions(prefer=("EF", "PROP", "EF1")))
    assert division.preferred == {"EF": "impossible", "PROP": "impossible", "EF1": "met"}


@pytest.mark.parametrize("terms", [{}, {"shares": range(1, 21)}])
def test_limits_that_the_best_division_keeps_cost_nothing(terms):
    rows, copies = drawn(20, 12), [50_000] * 12
    free = divide(instance_of(rows, copies, True, **terms), SolveOptions())
    sizes = [sum(bundle.values()) for bundle in free.holdings]
    veto = Pair(0, next(good for good in range(12) if good not in free.holdings[0]))
    limits = {"at_most": dict(enumerate(sizes)), "forbidden": frozenset([veto])}
    limited = divide(instance_of(rows, copies, True, **terms, **limits), SolveOptions())
    assert welfare(limited) > 0.999 * welfare(free)


def test_equal_counts_of_many_goods_cost_little():
    rows = drawn(4, 2000)
    free = divide(instance_of(rows), SolveOptions(guarantee="EF1"))
    level = divide(instance_of(rows, at_most=dict.fromkeys(range(4), 500)), SolveOptions())
    assert welfare(level) > 0.999 * welfare(free)


def test_payments_are_exact_where_floats_see_a_tie():
    big = 10**30
    instance = instance_of([[big, big + 1], [big + 1, big]], cash=0)
    problem = Problem(instance)
    rematched = SETTLEMENTS[NO_ENVY].reach(problem, problem.counts([{0: 1}, {1: 1}]))
    assert problem.holdings(rematched) == [{1: 1}, {0: 1}]
    assert judge_holdings(instance, SolveOptions(), [{0: 1}, {1: 1}], [0, 0]).breaches
