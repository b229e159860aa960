"""What the check of a guarantee is given."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple, Protocol

from propavg.allocation import Holdings
from propavg.exact.spelling import fraction_text
from propavg.instance import Instance


class Verdict(Protocol):
    """The parts of a `Report` that do not depend on the guarantee."""

    fairness: dict[str, bool]
    payments: dict[str, Fraction] | None
    values: list[int]
    totals: list[int]

    @property
    def shortfalls(self) -> dict[str, dict[str, Fraction]]: ...

    @property
    def bundle_values(self) -> list[list[int]]: ...


class Case(NamedTuple):
    instance: Instance
    holdings: Holdings
    verdict: Verdict

    def short_of(self, notion: str) -> Iterator[str]:
        """A breach for each agent whom one of the nine notions fails."""
        if not self.verdict.fairness[notion]:
            for agent, gap in self.verdict.shortfalls[notion].items():
                yield f"{agent!r} falls short by {fraction_text(gap)}"
