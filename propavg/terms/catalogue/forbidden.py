"""Vetoes: goods that an agent never gets."""

from propavg.terms.bounds import Bounds
from propavg.terms.model import Pair
from propavg.terms.shapes import GoodsByAgent
from propavg.terms.term import Lot, Restriction

_VETOES = (
    r"conflicts?( with| of interest)?|cois?|forbidden( to| for)?|veto(es)?|excluded|exclusions"
)


def _narrow(vetoes: frozenset[Pair], bounds: Bounds) -> None:
    bounds.ceiling[tuple(zip(*vetoes, strict=True))] = 0


def _breach(vetoes: frozenset[Pair], lot: Lot) -> str | None:
    if lot.copies and lot.pair in vetoes:
        return f"{lot.agent!r} gets {lot.good!r}, which is forbidden"
    return None


TERM = Restriction(
    shape=GoodsByAgent(),
    noun="vetoes",
    agent_labels=rf"{_VETOES}|not allowed|(cannot|can t|must not) (have|get|take|review)",
    good_labels=rf"{_VETOES}|(not|never) (for|to)",
    # A veto may have been read from a negative value or a word, and so is a private answer.
    private=True,
    words="Never for {who}: {what}.",
    narrow=_narrow,
    lot_breach=_breach,
)
