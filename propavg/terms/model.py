"""An instance's terms. Agents and goods are indices, and the copies of a good share its index."""

from collections.abc import Mapping, Sequence, Sized
from fractions import Fraction
from math import gcd, lcm
from types import MappingProxyType
from typing import Any, NamedTuple


class Pair(NamedTuple):
    agent: int
    good: int


class Terms:
    """What is `stated`, by key. False where nothing is. `propavg.formats` is what validates.

    Each term's module in `catalogue` says what it holds. One that is not stated reads as empty, if
    it is declared below, which only code that wants that one term by name has need of.
    """

    shares: tuple[int, ...] = ()
    cash: Fraction | None = None
    fixed: Mapping[Pair, int] = MappingProxyType({})
    forbidden: frozenset[Pair] = frozenset()
    at_least: Mapping[int, int] = MappingProxyType({})
    at_most: Mapping[int, int] = MappingProxyType({})
    copies_each: int | None = None

    def __init__(self, **terms: Any) -> None:
        self.stated = {
            key: held
            for key, held in terms.items()
            if (len(held) if isinstance(held, Sized) else held is not None)
        }
        vars(self).update(self.stated)
        self.restricts = not self.stated.keys() <= {"shares", "cash"}
        """Whether some allocations are ruled out. Those two change only what is fair."""

    def __bool__(self) -> bool:
        return bool(self.stated)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Terms) and self.stated == other.stated

    def __repr__(self) -> str:
        return f"Terms(**{self.stated!r})"


NO_TERMS = Terms()


def whole_shares(shares: Sequence[int | Fraction]) -> tuple[int, ...]:
    """Positive shares on any scale, as the smallest whole numbers. Equal shares are no shares."""
    if len(set(shares)) <= 1:
        return ()
    scale = lcm(*(share.denominator for share in shares))
    parts = [int(share * scale) for share in shares]
    common = gcd(*parts)
    return tuple(part // common for part in parts)
