"""Under terms that rule allocations out: each holds, and as many goods are given out as can be."""

from collections.abc import Iterator

from propavg.checker.case import Case
from propavg.checker.guarantees.model import Guarantee
from propavg.checker.own_view import OwnCheck
from propavg.checker.settlement import settled_breaches
from propavg.checker.terms import broken_terms, good_with_a_place


def _breaches(case: Case) -> Iterator[str]:
    broken = list(broken_terms(case.instance, case.holdings))
    yield from broken
    if not broken and (good := good_with_a_place(case.instance, case.holdings)) is not None:
        yield f"{case.instance.goods[good]!r} is left over, though the terms have room for it"
    if case.verdict.payments is not None:
        yield from settled_breaches(case)


GUARANTEE = Guarantee(
    name="terms",
    applies=lambda instance, options: instance.terms.restricts,
    start="flow",
    breaches=_breaches,
    confirmed="every term holds, and no more goods could be given out",
    own=OwnCheck(
        lambda view: broken_terms(view.instance, view.holdings),
        "every bequest and limit holds, and so do this person's vetoes",
        "the others' vetoes, that no more goods could be given out, or the size of any payment,"
        " which take the others' answers",
    ),
    promise="Bequests, vetoes and limits can rule out every fair division. So the promise is that"
    " each term holds, and that as many goods are given out as the terms allow.",
    pledge="Every term will hold, and a fair share is sought but cannot be promised.",
)
