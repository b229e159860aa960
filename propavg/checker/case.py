"""What the check of a guarantee is given."""

from fractions import Fraction
from typing import NamedTuple, Protocol

from propavg.allocation import Holdings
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
