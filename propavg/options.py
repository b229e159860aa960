"""How an instance is to be solved."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, cast, get_args

from propavg.errors import InputError

Method = Literal["recursive", "charity"]
Refine = Literal["none", "local", "optimal"]
Outcome = Literal["met", "impossible", "not found"]

Asked = Literal["PROPavg", "EF1"]
"""The guarantees that are asked for by name. Each has its module in `checker/guarantees`."""

NOTIONS = ("PROP", "PROPx", "Avg-EFX", "PROPavg", "PROPm", "PROP1", "EF", "EF1", "EFX")

DEFAULT_TIME_LIMIT = 60.0
_LONGEST_SEED = 200
_LONGEST_TIME_LIMIT = 1_000_000


@dataclass(frozen=True, slots=True)
class SolveOptions:
    """Each is also a flag. An instance's terms can call for another `guarantee` than is asked.

    time_limit  the seconds that `refine="optimal"` may spend on one instance
    prefer      notions, in order: the result also meets the first of them that can be met
    settle      whether values are money, and payments are to be added
    seed        breaks ties by a draw, whatever the order of agents and goods
    """

    method: Method = "recursive"
    refine: Refine = "local"
    time_limit: float = DEFAULT_TIME_LIMIT
    prefer: tuple[str, ...] = ()
    guarantee: Asked = "PROPavg"
    settle: bool = False
    seed: str | None = None

    def __post_init__(self) -> None:
        for name, choices in (("method", get_args(Method)), ("refine", get_args(Refine))):
            if (given := getattr(self, name)) not in choices:
                raise InputError(f"{name} is one of {', '.join(choices)}, not {given!r}")
        limit = self.time_limit
        if not isinstance(limit, int | float) or not 0 <= limit <= _LONGEST_TIME_LIMIT:
            raise InputError(f"the time limit is 0 to {_LONGEST_TIME_LIMIT} seconds, not {limit!r}")
        if not isinstance(self.settle, bool):
            raise InputError(f"settle is true or false, not {self.settle!r:.40}")
        if not self.is_plain:
            self._check_choices()

    @property
    def is_plain(self) -> bool:
        """Whether version 1 of the certificate can state them."""
        return (self.prefer, self.guarantee, self.settle, self.seed) == _PLAIN

    def _check_choices(self) -> None:
        prefer: object = self.prefer or ()
        if not isinstance(prefer, list | tuple):
            prefer = (prefer,)
        notions = (_chosen("prefer", each, NOTIONS) for each in cast(Iterable[object], prefer))
        object.__setattr__(self, "prefer", tuple(dict.fromkeys(notions)))
        object.__setattr__(self, "guarantee", _chosen("guarantee", self.guarantee, get_args(Asked)))
        if self.prefer and self.refine == "none":
            raise InputError("a preference takes a search, which refine 'none' turns off")
        seed: object = self.seed
        if type(seed) is int:
            object.__setattr__(self, "seed", seed := str(seed))
        if seed is not None and not (
            isinstance(seed, str) and 0 < len(seed) <= _LONGEST_SEED and seed.isprintable()
        ):
            raise InputError(
                f"the seed is 1 to {_LONGEST_SEED} printable characters, not {seed!r:.40}"
            )


_PLAIN = ((), "PROPavg", False, None)


def _chosen(option: str, given: object, choices: tuple[str, ...]) -> str:
    for choice in choices:
        if isinstance(given, str) and given.lower() == choice.lower():
            return choice
    raise InputError(f"{option} is one of {', '.join(choices)}, not {given!r:.40}")
