"""What a guarantee's module must say of it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module
from typing import Literal

from propavg.checker.case import Case
from propavg.checker.own_view import OwnCheck
from propavg.instance import Instance
from propavg.options import SolveOptions

Start = Literal["paper", "picking", "flow", "settling"]
"""The solver's ways to begin: `solver/stages.py` says what each reaches."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Guarantee:
    name: str

    applies: Callable[[Instance, SolveOptions], bool]
    """From the terms, `settle` and `guarantee` alone, which is all that a receipt shows."""

    start: Start
    """It must always reach the guarantee."""

    keeps: tuple[str, ...] = ()
    """Notions that the start meets and the search may not give up."""

    breaches: Callable[[Case], Iterator[str]]

    confirmed: str
    """What the verifier says where there is no breach."""

    own: OwnCheck
    """What a receipt can show of it."""

    promise: str
    """For whoever reads a result."""

    pledge: str
    """For a participant in a round, before she answers."""

    def __reduce__(self) -> tuple[Callable[[str], "Guarantee"], tuple[str]]:
        """By name, so that a report can be sent to another process."""
        return guarantee_named, (self.name,)


def guarantee_named(name: str) -> Guarantee:
    module = re.sub(r"\W", "_", name.lower())
    found: Guarantee = import_module(f"{__package__}.{module}").GUARANTEE
    return found


def settles(instance: Instance, options: SolveOptions) -> bool:
    return options.settle or instance.terms.cash is not None
