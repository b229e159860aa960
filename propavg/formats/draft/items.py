"""What reading yields: instances, rejections, and notes on how a file was read."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Self

from propavg.errors import InputError, Problem
from propavg.instance import Instance
from propavg.wording import counted


@dataclass(frozen=True, slots=True)
class Rejection:
    """One bad instance, or one file or sheet that cannot be read."""

    problems: tuple[Problem, ...]

    @classmethod
    def of(cls, error: "InputError | Rejection", **place: Any) -> Self:
        """Take the problems of `error`, filling in the parts of their place that they lack."""
        return cls(
            tuple(
                replace(problem, **{k: v for k, v in place.items() if getattr(problem, k) is None})
                for problem in error.problems
            )
        )


@dataclass(frozen=True, slots=True)
class Note:
    """How a file or a sheet was read."""

    file: str
    text: str


Item = Instance | Rejection | Note


@dataclass(frozen=True, slots=True)
class Source:
    """A file or sheet: what notes call it, what its instances are named, how it was decoded."""

    file: str
    name: str
    remarks: tuple[str, ...] = ()

    def remarking(self, *remarks: str) -> Self:
        return replace(self, remarks=(*self.remarks, *remarks))


class Tally:
    """Counts the instances of one source, for its note."""

    def __init__(self) -> None:
        self.instances = 0
        self._zeroed = 0
        self._last: Instance | None = None

    def add(self, instance: Instance) -> Instance:
        self.instances += 1
        self._zeroed += instance.zeroed
        self._last = instance
        return instance

    def notes(self, source: Source, remarks: Iterable[str] = ()) -> list[Note]:
        """The source's one note, or none if nothing in it could be read."""
        if self._last is None:
            return []
        if self.instances == 1:
            parts = [counted(len(self._last.agents), "agent")]
            parts.append(counted(len(self._last.goods), "good"))
        else:
            parts = [counted(self.instances, "instance")]
        parts += [*source.remarks, *remarks]
        if self._zeroed:
            parts.append(f"{counted(self._zeroed, 'negative value')} as 0")
        return [Note(source.file, ", ".join(parts))]
