"""A table as rows of text, whether it came from a CSV file, a sheet or records."""

import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

_UNSEEN = str.maketrans("\xa0\u2007\u202f", "   ", "\ufeff\u200b\u2060\xad")
_DIRECTION_MARKS = "\u200e\u200f\u202a\u202c"


class Row(NamedTuple):
    """A row that is not empty, numbered as a spreadsheet would. Cells are trimmed."""

    number: int
    cells: list[str]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def filled(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell]


@dataclass(frozen=True, slots=True)
class Table:
    """Each call of `rows` begins a new pass. The delimiter hints at the decimal mark."""

    rows: Callable[[], Iterator[Row]]
    delimiter: str | None = None


def trimmed(cell: str) -> str:
    """Drop what nobody sees in a cell, so that names which look the same are the same."""
    if cell.isascii():
        return cell.strip()
    visible = unicodedata.normalize("NFC", cell).translate(_UNSEEN)
    return visible.strip().strip(_DIRECTION_MARKS).strip()
