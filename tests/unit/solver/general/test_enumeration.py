"""Every mixture of terms and options, against a list of all allocations."""

from dataclasses import replace

import pytest
from hypothesis import assume, given

from propavg.checker.fairness import judge_holdings
from propavg.checker.guarantees import settles
from propavg.options import SolveOptions
from propavg.solver.division import divide
from propavg.solver.general import search
from propavg.terms.model import Pair, Terms
from tests.unit import by_hand
from tests.unit.by_hand import allowed, can_settle, is_possible, notions_met, welfare
from tests.unit.solver.cases import examples

SETTLED = "settled"
REQUIRED = {
    "terms": set(),
    "weighted PROP with payments": {SETTLED},
    "EF with payments": {SETTLED},
    "weighted PROP1": {"PROP1"},
    "EF1": {"EF1"},
    "PROPavg": {"PROPavg"},
}


def rank(instance, options, guarantee, holdings):
    """What the manual says comes first: a preference, then what is implied, then welfare."""
    met = notions_met(instance, holdings)
    met |= {SETTLED} if can_settle(instance, holdings) else set()
    if not REQUIRED[guarantee] <= met:
        return None
    wish = next((-at for at, notion in enumerate(options.prefer) if notion in met), -99)
    implied = SETTLED in met or not settles(instance, options), options.guarantee in met
    return (wish, implied), welfare(instance, holdings)


def assert_best(instance, options):
    division = divide(instance, options)
    guarantee, everything = division.report.guarantee, allowed(instance)
    assert division.holdings in everything
    found = rank(instance, options, guarantee, division.holdings)
    ranks = list(filter(None, (rank(instance, options, guarantee, each) for each in everything)))
    best = max(ranks)
    assert found[0][0] == best[0][0]
    # With payments and no preference met, the bundles are those of the division without them.
    if "payments" not in guarantee or best[0][0] > -99:
        assert (found[0], found[1][0]) == (best[0], best[1][0])
        assert found[1][1] == pytest.approx(best[1][1], abs=1e-9)
    return division, everything


@examples(300)
@given(by_hand.instances(), by_hand.options)
def test_the_result_is_the_best_there_is(instance, options):
    assume(is_possible(instance))
    division, everything = assert_best(instance, options)
    required = REQUIRED[division.report.guarantee]
    for notion, outcome in division.preferred.items():
        assert (outcome == "met") == (notion in notions_met(instance, division.holdings))
        if outcome == "impossible":
            assert not any(
                required - {SETTLED} | {notion} <= notions_met(instance, each)
                and (SETTLED not in required or can_settle(instance, each))
                for each in everything
            )
    if options.prefer:
        assert division.preferred[options.prefer[0]] != "not found"


def test_a_good_that_she_may_not_have_still_counts_toward_her_allowance():
    instance = by_hand.instance_of([[45], [23], [16]], [2], forbidden=frozenset([Pair(2, 0)]))
    division, _ = assert_best(instance, SolveOptions(prefer=("PROP1",)))
    assert division.preferred == {"PROP1": "met", "PROPavg": "met"}


@examples(80)
@given(by_hand.instances(), by_hand.options)
def test_highs_alone_finds_the_best_too(instance, options):
    assume(is_possible(instance) and instance.goods and max(map(max, instance.rows)) < 1000)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "_BRANCHING_AGENTS", 0)
        patch.setattr(search._Attempts, "_search_locally", lambda *_: None)
        assert_best(instance, replace(options, refine="optimal"))


@examples(100)
@given(by_hand.instances(), by_hand.options)
def test_the_local_search_alone_keeps_every_guarantee_and_claims_no_proof(instance, options):
    assume(is_possible(instance))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "_BRANCHING_AGENTS", 0)
        patch.setattr(search, "_REPAIRING", 1_000_000)
        division = divide(instance, options)
    assert division.holdings in allowed(instance)
    assert rank(instance, options, division.report.guarantee, division.holdings)
    assert "impossible" not in division.preferred.values()


@examples(120)
@given(by_hand.instances(), by_hand.options)
def test_every_start_reaches_its_guarantee(instance, options):
    assume(is_possible(instance))
    options = replace(options, prefer=(), refine="none")
    division = divide(instance, options)
    assert division.holdings in allowed(instance)
    assert rank(instance, options, division.report.guarantee, division.holdings)


@examples(150)
@given(by_hand.instances(restricted=True))
def test_terms_are_refused_exactly_where_no_allocation_keeps_them(instance):
    assert is_possible(instance) == bool(allowed(instance))


@examples(120)
@given(by_hand.instances())
def test_the_checker_agrees_with_the_definitions(instance):
    instance.terms = terms = Terms(**instance.terms.stated | {"cash": None})
    good, loose = allowed(instance), by_hand.instance_of(instance.rows, instance.copies)
    candidates = allowed(loose)[::3] + good
    if terms.restricts:
        candidates += [[{}, *holdings[1:]] for holdings in good]
    for holdings in candidates:
        report = judge_holdings(instance, SolveOptions(), holdings)
        assert {name for name, met in report.fairness.items() if met} == notions_met(
            instance, holdings
        )
        if terms.restricts:
            assert (not report.breaches) == (holdings in good)
