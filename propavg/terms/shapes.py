"""The forms that terms take: held by index, and written by name in a certificate."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, Generic, TypeVar

from propavg.exact.spelling import exact_text, exact_value, fraction_text
from propavg.exact.whole import Positive, Whole
from propavg.terms.model import Pair, whole_shares
from propavg.wording import copies_of, counted

Held = TypeVar("Held")

Names = Sequence[str]
Places = Mapping[str, int]


class Shape(ABC, Generic[Held]):
    written_as: Any
    """The type of what `write` gives. What is stored keeps it for ever."""

    @abstractmethod
    def write(self, held: Held, agents: Names, goods: Names) -> Any: ...

    @abstractmethod
    def read(self, written: Any, agents: Places, goods: Places) -> Held:
        """Undo `write`. Raises KeyError on a name, and ValueError on a number."""


class Worded(Shape[Held]):
    def entry(self, written: Any, agent: str) -> Any:
        """What it says of one agent, or None."""
        return written.get(agent)

    @abstractmethod
    def phrases(self, entry: Any) -> list[str]:
        """An entry in words, to be joined as a list."""


class Parts(Shape[tuple[int, ...]]):
    """One positive part an agent, as `whole_shares` gives them: none where all are equal."""

    written_as = dict[str, str]

    def write(self, held: tuple[int, ...], agents: Names, goods: Names) -> dict[str, str]:
        return dict(zip(agents, map(exact_text, held), strict=True))

    def read(self, written: dict[str, str], agents: Places, goods: Places) -> tuple[int, ...]:
        parts = [exact_value(written[agent]) for agent in agents]
        if any(part <= 0 or part.denominator != 1 for part in parts):
            raise ValueError("a share is not a positive whole number")
        return whole_shares(parts)


class Money(Shape[Fraction]):
    written_as = str

    def write(self, held: Fraction, agents: Names, goods: Names) -> str:
        return fraction_text(held)

    def read(self, written: str, agents: Places, goods: Places) -> Fraction:
        if (amount := Fraction(exact_value(written))) < 0:
            raise ValueError("the cash is negative")
        return amount


class OneCount(Worded[int]):
    """One positive number for the whole instance."""

    written_as = Positive

    def write(self, held: int, agents: Names, goods: Names) -> int:
        return held

    def read(self, written: int, agents: Places, goods: Places) -> int:
        return written

    def entry(self, written: int, agent: str) -> int:
        return written

    def phrases(self, entry: int) -> list[str]:
        return [f"{entry:,}"]


class CountByAgent(Worded[Mapping[int, int]]):
    """A number of goods for some of the agents. Unless it `keeps_zero`, a 0 says nothing."""

    def __init__(self, keeps_zero: bool) -> None:
        self.keeps_zero = keeps_zero
        self.written_as = dict[str, Whole] if keeps_zero else dict[str, Positive]

    def write(self, held: Mapping[int, int], agents: Names, goods: Names) -> dict[str, int]:
        return {agents[agent]: count for agent, count in held.items()}

    def read(self, written: dict[str, int], agents: Places, goods: Places) -> dict[int, int]:
        return {agents[agent]: count for agent, count in written.items()}

    def phrases(self, entry: int) -> list[str]:
        return [counted(entry, "good")]


class GoodsByAgent(Worded[frozenset[Pair]]):
    written_as = dict[str, list[str]]

    def write(self, held: frozenset[Pair], agents: Names, goods: Names) -> dict[str, list[str]]:
        written: dict[str, list[str]] = {}
        for agent, good in sorted(held):
            written.setdefault(agents[agent], []).append(goods[good])
        return written

    def read(self, written: dict[str, list[str]], agents: Places, goods: Places) -> frozenset[Pair]:
        return frozenset(
            Pair(agents[agent], goods[good]) for agent, hers in written.items() for good in hers
        )

    def phrases(self, entry: list[str]) -> list[str]:
        return entry


class CopiesByAgent(Worded[Mapping[Pair, int]]):
    """Goods for some of the agents, each with a positive count."""

    written_as = dict[str, dict[str, Positive]]

    def write(
        self, held: Mapping[Pair, int], agents: Names, goods: Names
    ) -> dict[str, dict[str, int]]:
        written: dict[str, dict[str, int]] = {}
        for (agent, good), count in held.items():
            written.setdefault(agents[agent], {})[goods[good]] = count
        return written

    def read(
        self, written: dict[str, dict[str, int]], agents: Places, goods: Places
    ) -> dict[Pair, int]:
        return {
            Pair(agents[agent], goods[good]): count
            for agent, hers in written.items()
            for good, count in hers.items()
        }

    def phrases(self, entry: dict[str, int]) -> list[str]:
        return [good if count == 1 else copies_of(count, good) for good, count in entry.items()]
