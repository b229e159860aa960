"""The most copies of one good for one agent."""

from propavg.terms.bounds import Bounds
from propavg.terms.shapes import OneCount
from propavg.terms.term import Lot, Restriction


def _narrow(limit: int, bounds: Bounds) -> None:
    bounds.ceiling[bounds.ceiling > limit] = limit


def _breach(limit: int, lot: Lot) -> str | None:
    if lot.copies > limit:
        return f"{lot.agent!r} gets {lot.copies:,} of {lot.good!r}, and may have {limit:,}"
    return None


TERM = Restriction(
    shape=OneCount(),
    noun="copies each",
    good_labels=r"(max|maximum|limit|at most) (each|per \w+)|copies each",
    private=False,
    words="Nobody may get more than {what} of the same good.",
    narrow=_narrow,
    lot_breach=_breach,
)
