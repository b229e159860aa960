"""What reading yields: instances, rejections, and notes on how a file was read."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

from propavg.errors import InputError, Problem
from propavg.formats.draft.names import default_names, storable
from propavg.formats.draft.stated_terms import Stated
from propavg.instance import Instance
from propavg.terms.catalogue import restrictions
from propavg.wording import counted, listed, quoted

_NAMES_SHOWN = 4
_MOST_WARNINGS = 10
_ROWS_SKETCHED = 5
_SCORES = {"ranks": "ranks as scores (rank 1 is worth most)", "words": "words as scores"}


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
    """How a file or a sheet was read, and what in it may have been misread."""

    file: str
    text: str
    warnings: tuple[str, ...] = ()


Item = Instance | Rejection | Note


@dataclass(slots=True)
class Sketch:
    """The top of a table and what each column was taken for, kept even if it is then refused."""

    rows: list[list[str]] = field(default_factory=list)
    headed: bool = True
    roles: dict[int, str] = field(default_factory=dict)
    """By column, counting from 0. A role is that of a column flag, a term or "total"."""


@dataclass(frozen=True, slots=True)
class Source:
    """A file or sheet: what notes call it, what its instances are named, how it was decoded.

    `stated` are terms from outside its table. The first table read fills `sketch` in.
    """

    file: str
    name: str
    remarks: tuple[str, ...] = ()
    stated: tuple[Stated, ...] = ()
    sketch: Sketch | None = None
    warnings: tuple[str, ...] = ()

    def sketching(self, rows: Sequence[list[str]]) -> Self:
        """Keep the top of this table, unless another was read before it."""
        if self.sketch is None or self.sketch.rows:
            return replace(self, sketch=None)
        self.sketch.rows = list(rows[:_ROWS_SKETCHED])
        return self

    def remarking(self, *remarks: str) -> Self:
        return replace(self, remarks=(*self.remarks, *remarks))


class Tally:
    """Counts the instances of one source, for its note."""

    def __init__(self) -> None:
        self.instances = 0
        self._zeroed = 0
        self._last: Instance | None = None
        self._facts: dict[str, None] = {}
        self._warnings: dict[str, None] = {}

    def warn(self, *warnings: str) -> None:
        self._warnings.update(dict.fromkeys(warnings[: _MOST_WARNINGS - len(self._warnings)]))

    def add(self, instance: Instance) -> Instance:
        self.instances += 1
        self._zeroed += instance.zeroed
        self._last = instance
        if not instance.is_plain:
            self._facts.update(dict.fromkeys(_facts(instance)))
        return instance

    def notes(self, source: Source, remarks: Iterable[str] = ()) -> list[Note]:
        """The source's one note, or none if nothing in it could be read."""
        if self._last is None:
            return []
        last, names = self._last, []
        if self.instances == 1:
            parts = [counted(len(last.agents), "agent"), counted(len(last.goods), "good")]
            names = [*_first_names("agent", last.agents), *_first_names("good", last.goods)]
            if last.size > len(last.goods):
                parts.append(f"{last.size:,} counting copies")
        else:
            parts = [counted(self.instances, "instance")]
        parts += [*source.remarks, *remarks, *self._facts]
        if self._zeroed:
            parts.append(f"{counted(self._zeroed, 'negative value')} as 0")
        text = "; ".join([", ".join(parts), *names])
        return [Note(source.file, text, (*source.warnings, *self._warnings))]


def _first_names(kind: str, names: tuple[str, ...]) -> list[str]:
    if names[:1] == default_names(kind, len(names[:1])):
        return []
    shown = [quoted(name) for name in names[: _NAMES_SHOWN + 1]]
    return [f"{kind}s {listed([*shown, *names[len(shown) :]], _NAMES_SHOWN)}"]


def _facts(instance: Instance) -> list[str]:
    terms = instance.terms
    facts = {
        "unequal shares": terms.shares,
        "cash to divide": terms.cash is not None,
    }
    held = [fact for fact, holds in facts.items() if holds]
    held += [term.noun for term, _ in restrictions(terms)]
    return [
        *([_SCORES[instance.scores]] if instance.scores else []),
        *["copies by count"] * instance.by_count,
        *([f"with {listed(held)}"] if held else []),
    ]


def unreadable(file: object, error: Exception) -> Problem:
    reason = getattr(error, "strerror", None) or str(error)
    return Problem(f"cannot be read: {reason.lower()}", storable(str(file)))
