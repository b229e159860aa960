"""Bequests: the fewest copies of a good that an agent gets."""

from collections.abc import Mapping

from propavg.terms.bounds import Bounds
from propavg.terms.model import Pair
from propavg.terms.shapes import CopiesByAgent
from propavg.terms.term import Lot, Restriction


def _narrow(bequests: Mapping[Pair, int], bounds: Bounds) -> None:
    for pair, count in bequests.items():
        bounds.floor[pair] = max(bounds.floor[pair], count)


def _breach(bequests: Mapping[Pair, int], lot: Lot) -> str | None:
    if lot.copies >= (due := bequests.get(lot.pair, 0)):
        return None
    gets = "does not get it" if due == 1 else f"gets {lot.copies:,} of those {due:,}"
    return f"{lot.good!r} is left to {lot.agent!r}, who {gets}"


TERM = Restriction(
    shape=CopiesByAgent(),
    noun="bequests",
    agent_labels=r"fixed|bequests?|bequeathed|must (get|have)|already has|keeps",
    good_labels=r"(left|bequeathed|willed|promised|goes|given|assigned|fixed) to|reserved for"
    r"|fixed|bequests?|bequeathed|vermacht( an)?|vermächtnis|légué à|legado a"
    r"|specific (bequest|gift|legacy)",
    private=False,
    words="Left to {who}: {what}.",
    narrow=_narrow,
    lot_breach=_breach,
    owed=iter,
)
