"""What must hold of every term, and so of any that is added."""

import json
from itertools import product

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import propavg
from propavg.checker.guarantees import GUARANTEES
from propavg.checker.terms import broken_terms
from propavg.terms import shapes
from propavg.terms.catalogue import TERMS, by_index, by_name
from propavg.terms.flow import bounds_of, require_possible
from propavg.terms.model import Pair, Terms
from propavg.terms.term import Restriction
from tests.harness.site import ROOT
from tests.unit.by_hand import instance_of
from tests.unit.solver.cases import examples

COPIES = [2, 1]
PAIRS = st.builds(Pair, st.integers(0, 1), st.integers(0, 1))
HELD = {
    shapes.OneCount: st.integers(1, 3),
    shapes.CountByAgent: st.dictionaries(st.integers(0, 1), st.integers(1, 4)),
    shapes.GoodsByAgent: st.frozensets(PAIRS),
    shapes.CopiesByAgent: st.dictionaries(PAIRS, st.integers(1, 3)),
}
RESTRICTIONS = {
    key: HELD[type(term.shape)] for key, term in TERMS.items() if isinstance(term, Restriction)
}


@pytest.mark.parametrize("key", RESTRICTIONS)
@examples(15)
@given(st.data())
def test_the_solver_and_the_checker_are_told_the_same_rule(key, data):
    instance = instance_of([[1, 1], [1, 1]], COPIES, **{key: data.draw(RESTRICTIONS[key])})
    assume(instance.terms)
    floor, ceiling, fewest, most, _ = bounds_of(instance.terms, 2, COPIES)
    for counts in np.array([*product(range(3), range(2), repeat=2)]).reshape(-1, 2, 2):
        if (counts.sum(axis=0) <= COPIES).all():
            sizes = counts.sum(axis=1)
            within = ((floor <= counts) & (counts <= ceiling)).all()
            within &= ((fewest <= sizes) & (sizes <= most)).all()
            holdings = [{good: n for good, n in enumerate(row) if n} for row in counts.tolist()]
            assert within == (not any(broken_terms(instance, holdings)))


@examples(30)
@given(st.fixed_dictionaries({}, optional=RESTRICTIONS))
def test_terms_come_back_from_their_names(held):
    terms = Terms(**held)
    written = json.loads(json.dumps(by_name(terms, "ab", "xy")))
    assert by_index(written, "ab", "xy") == terms


def test_the_schema_and_the_manual_name_every_term_and_guarantee():
    parts = json.loads((ROOT / "docs/certificate.schema.json").read_text())["$defs"]
    assert parts["InstanceDocument"]["properties"].keys() >= TERMS.keys()
    for document in ("Certificate", "AgentReceipt"):
        assert parts[document]["properties"]["guarantee"]["enum"] == list(GUARANTEES)
    manual = (ROOT / "docs/terms.md").read_text()
    assert [name for name in (*TERMS, *GUARANTEES) if f"`{name}`" not in manual] == []


@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        ({"at_least": 2**53 - 1}, "needs 9,007,199,254,740,991 goods, and may have only this 1"),
        ({"fixed": {f"agent{at + 1}": {"good1": 2**52} for at in range(4096)}}, "there is only 1"),
    ],
)
def test_demands_of_any_size_are_refused_for_what_they_are(terms, cause):
    with pytest.raises(propavg.InputError, match=cause):
        propavg.solve([[1]] * 4096, **terms)


def test_more_copies_than_a_flow_can_count_are_refused():
    with pytest.raises(propavg.InputError, match="at most 2,147,483,647 copies"):
        require_possible(Terms(at_least={0: 2**31}), "a", "x", [2**31])
