"""An instance's terms. Agents and goods are indices, and the copies of a good share its index."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import gcd, lcm
from typing import NamedTuple


class Pair(NamedTuple):
    agent: int
    good: int


@dataclass(frozen=True, slots=True)
class Terms:
    """False where nothing is demanded. It trusts its arguments: `propavg.formats` validates."""

    shares: tuple[int, ...] = ()
    """One positive part an agent, as `whole_shares` gives them: none where all are equal."""

    cash: Fraction | None = None
    """Money to be divided as well, which implies settling."""

    fixed: Mapping[Pair, int] = field(default_factory=dict)
    """Bequests: the fewest copies of a good that an agent gets."""

    forbidden: frozenset[Pair] = frozenset()

    at_least: Mapping[int, int] = field(default_factory=dict)
    """By agent, the fewest goods that she gets, counting copies. Never 0."""

    at_most: Mapping[int, int] = field(default_factory=dict)

    copies_each: int | None = None
    """The most copies of one good for one agent."""

    @property
    def restricts(self) -> bool:
        """Whether some allocations are ruled out."""
        limited = self.at_least or self.at_most or self.copies_each is not None
        return bool(self.fixed or self.forbidden or limited)

    def __bool__(self) -> bool:
        return self.restricts or bool(self.shares) or self.cash is not None


NO_TERMS = Terms()


def whole_shares(shares: Sequence[int | Fraction]) -> tuple[int, ...]:
    """Positive shares on any scale, as the smallest whole numbers. Equal shares are no shares."""
    if len(set(shares)) <= 1:
        return ()
    scale = lcm(*(share.denominator for share in shares))
    parts = [int(share * scale) for share in shares]
    common = gcd(*parts)
    return tuple(part // common for part in parts)
