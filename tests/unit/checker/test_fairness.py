"""The checker, against the definitions written out in fractions."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from propavg.allocation import owners_of
from propavg.checker.fairness import judge
from propavg.errors import InputError
from propavg.options import NOTIONS
from tests.unit.solver.cases import examples, instance_of, matrices, seen_bundles

EXAMPLE = instance_of([[10, 7, 7, 6]] * 3)


def margins_by_definition(row, agent, owners, n):
    others = seen_bundles(row, owners, n)
    own = sum(others.pop(agent))
    held = [value for bundle in others for value in bundle]
    least = [min(bundle, default=0) for bundle in others]
    beyond = own - Fraction(sum(row), n)
    return {
        "PROP": beyond,
        "PROPx": beyond + min(held, default=0),
        "Avg-EFX": beyond + Fraction(sum(least), n),
        "PROPavg": beyond + Fraction(sum(least), max(n - 1, 1)),
        "PROPm": beyond + max(least, default=0),
        "PROP1": beyond + max(held, default=0),
        "EF": own - max(map(sum, others), default=0),
        "EF1": own - max((sum(sorted(bundle)[:-1]) for bundle in others), default=0),
        "EFX": own - max((sum(sorted(bundle)[1:]) for bundle in others), default=0),
    }


def assert_judged_by_definition(rows, owners):
    instance, n = instance_of(rows), len(rows)
    report = judge(instance, owners)
    for agent, name in enumerate(instance.agents):
        expected = margins_by_definition(rows[agent], agent, owners, n)
        assert {notion: report.margins[notion][name] for notion in NOTIONS} == expected
        bundles = seen_bundles(instance.rows[agent], owners, n)
        assert report.bundle_values[agent] == list(map(sum, bundles))
        assert report.totals[agent] == sum(instance.rows[agent])
        assert report.values[agent] == sum(bundles.pop(agent))
        assert report.minima[agent] == sum(min(bundle, default=0) for bundle in bundles)
    assert report.fairness == {key: min(report.margins[key].values()) >= 0 for key in NOTIONS}


@pytest.mark.parametrize(
    ("owners", "cells"),
    [
        ([0, 1, 2, 1], [True, True, True, True]),
        ([0, 1, 1, 2], [False, True, True, True]),
        ([0, 1, 1, 1], [False, False, True, True]),
        ([0, 0, 0, 0], [False, False, False, True]),
    ],
)
def test_table_1_of_the_paper(owners, cells):
    fairness = judge(EXAMPLE, owners).fairness
    assert [fairness[notion] for notion in ("EFX", "PROPavg", "PROPm", "PROP1")] == cells


@given(matrices(), st.data())
@examples(200)
def test_small_allocations(rows, data):
    owners = [data.draw(st.integers(0, len(rows) - 1)) for _ in rows[0]]
    assert_judged_by_definition([[Fraction(value, 6) for value in row] for row in rows], owners)


@pytest.mark.parametrize("unit", [1, 2**32, 2**55, 2**64, 10**45])
@pytest.mark.parametrize(("agents", "goods"), [(8, 70), (30, 20), (1, 500), (4, 17_000)])
def test_large_allocations(unit, agents, goods):
    random = np.random.default_rng(4)
    big, small = random.integers(0, 4, (2, agents, goods)).astype(object)
    owners = random.integers(0, agents, goods).tolist()
    assert_judged_by_definition((big * unit + small).tolist(), owners)


def test_shortfalls_name_who_falls_short_and_by_how_much():
    shortfalls = judge(EXAMPLE, [0, 1, 1, 1]).shortfalls
    assert shortfalls["PROPavg"] == {"a2": 2}
    assert shortfalls["EF"] == {"a0": 10, "a2": 20}
    assert "PROPm" not in shortfalls


def test_an_agent_left_out_has_nothing():
    assert owners_of(EXAMPLE, {"a2": ["g3", "g0"], "a0": ["g1", "g2"]}) == [2, 0, 0, 2]


def test_every_fault_in_an_allocation_is_named():
    with pytest.raises(InputError) as raised:
        owners_of(EXAMPLE, {"a0": ["g0", "g1", "moon"], "a1": ["g1"], "eve": ["g2"]})
    assert str(raised.value).splitlines() == [
        "there is no agent 'eve'",
        "there is no good 'moon'",
        "good 'g1' is given 2 times",
        "good 'g3' is given to nobody",
    ]


@pytest.mark.parametrize("owners", [[0, 1, 2], [0, 1, 2, 3], [0, 1, 2, -1], [0, 1, 2, 1.0]])
def test_bad_owners_are_refused(owners):
    with pytest.raises(InputError, match="owner"):
        judge(EXAMPLE, owners)
