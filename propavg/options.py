"""How an instance is to be solved."""

from dataclasses import dataclass
from typing import Literal, get_args

from propavg.errors import InputError

Method = Literal["recursive", "charity"]
Refine = Literal["none", "local", "optimal"]

DEFAULT_TIME_LIMIT = 60.0
_LONGEST_TIME_LIMIT = 1_000_000


@dataclass(frozen=True, slots=True)
class SolveOptions:
    """`time_limit` is the seconds that `refine="optimal"` may spend on one instance."""

    method: Method = "recursive"
    refine: Refine = "local"
    time_limit: float = DEFAULT_TIME_LIMIT

    def __post_init__(self) -> None:
        for name, choices in (("method", get_args(Method)), ("refine", get_args(Refine))):
            if (given := getattr(self, name)) not in choices:
                raise InputError(f"{name} is one of {', '.join(choices)}, not {given!r}")
        limit = self.time_limit
        if not isinstance(limit, int | float) or not 0 <= limit <= _LONGEST_TIME_LIMIT:
            raise InputError(f"the time limit is 0 to {_LONGEST_TIME_LIMIT} seconds, not {limit!r}")
