"""A table as rows of text, whether it came from a CSV file, a sheet or records."""

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

SAMPLE = 200
"""How many rows it takes to judge what a column is."""

_UNSEEN = str.maketrans("\xa0\u2007\u202f", "   ", "\ufeff\u200b\u2060\xad")
_DIRECTION_MARKS = "\u200e\u200f\u202a\u202c"


class Row(NamedTuple):
    """A row that is not empty, numbered as a spreadsheet would. Cells are trimmed."""

    number: int
    cells: list[str]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def picked(self, columns: Sequence[int]) -> list[str]:
        """The cells in these columns, which must be in order."""
        if columns and columns[-1] - columns[0] + 1 == len(columns) <= len(self.cells) - columns[0]:
            return self.cells[columns[0] : columns[-1] + 1]
        return [self.at(column) for column in columns]

    def filled(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell]


Pairs = dict[str, dict[str, Row]]
"""In a long table, each agent's row for each good."""


@dataclass(frozen=True, slots=True)
class Table:
    """Each call of `rows` begins a new pass. The delimiter hints at the decimal mark.

    `ids` are a form's own names for its columns. `headed` says that no title stands above it.
    """

    rows: Callable[[], Iterator[Row]]
    delimiter: str | None = None
    ids: tuple[str, ...] = ()
    headed: bool = False


@dataclass(frozen=True, slots=True)
class Axis:
    """The rows or the columns of the values: their numbers in the file, and their labels."""

    noun: str
    numbers: list[int]
    labels: list[str] | None
    labels_at: int | None
    vouched: frozenset[int] = frozenset()
    """The numbers of the lines that are known to hold values, whatever their labels."""

    def guessed(self) -> Iterator[tuple[int, str]]:
        """The other lines' indices and labels."""
        for index, label in enumerate(self.labels or ()):
            if self.numbers[index] not in self.vouched:
                yield index, label

    def place(self, index: int) -> tuple[int | None, int | None]:
        """The row and column of a line's label."""
        number = self.numbers[index]
        return (number, self.labels_at) if self.noun == "row" else (self.labels_at, number)

    def keeping(self, kept: Sequence[int]) -> Self:
        labels = None if self.labels is None else [self.labels[index] for index in kept]
        return replace(self, numbers=[self.numbers[index] for index in kept], labels=labels)


@dataclass(frozen=True, slots=True)
class Grid:
    """`cells[i][j]` stands in `down`'s line `i` and in `across`'s line `j`."""

    down: Axis
    across: Axis
    cells: list[list[str]]

    def transposed(self) -> Self:
        width = len(self.across.numbers)
        return type(self)(
            self.across, self.down, [[r[j] for r in self.cells] for j in range(width)]
        )

    def without_down(self, dropped: Sequence[int]) -> Self:
        if not dropped:
            return self
        kept = sorted(set(range(len(self.cells))).difference(dropped))
        return type(self)(self.down.keeping(kept), self.across, [self.cells[i] for i in kept])

    def without_across(self, dropped: Sequence[int]) -> Self:
        if not dropped:
            return self
        kept = sorted(set(range(len(self.across.numbers))).difference(dropped))
        cells = [[row[j] for j in kept] for row in self.cells]
        return type(self)(self.down, self.across.keeping(kept), cells)

    def place(self, i: int, j: int) -> tuple[int, int]:
        first, second = self.down.numbers[i], self.across.numbers[j]
        return (first, second) if self.down.noun == "row" else (second, first)


def cells_down(rows: Sequence[Row], column: int) -> list[str]:
    return [row.at(column) for row in rows]


def used_columns(rows: Sequence[Row]) -> list[int]:
    width = max(len(row.cells) for row in rows)
    return [column for column in range(width) if any(row.at(column) for row in rows)]


def trimmed(cell: str) -> str:
    """Drop what nobody sees in a cell, so that names which look the same are the same."""
    if cell.isascii():
        return cell.strip()
    visible = unicodedata.normalize("NFC", cell).translate(_UNSEEN)
    return visible.strip().strip(_DIRECTION_MARKS).strip()
