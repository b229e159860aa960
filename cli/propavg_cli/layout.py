"""Fitting a table to the terminal's width, with nothing lost and no number split."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from rich.cells import cell_len

_GAP = "  "
_INDENT = "    "
# A column that would be narrower than this is easier to read below its row.
_NARROWEST = 20
_NUMBER = re.compile(r"[-+]?\d(?:[.,/:xTe+-]{0,2}\d)*[%Z]?")
_UNBREAKABLE = re.compile(f"{_NUMBER.pattern}|.")


@dataclass(frozen=True, slots=True)
class Layout:
    """The widths of the leading columns. Any others go below each row, after their headings."""

    headings: Sequence[str]
    widths: Sequence[int]
    width: int | None

    @classmethod
    def of(cls, headings: Sequence[str], rows: Sequence[Sequence[str]], width: int | None) -> Self:
        columns = list(zip(headings, *rows, strict=True))
        widths = [max(map(cell_len, column)) for column in columns]
        if width is None or _span(widths) <= width:
            return cls(headings, widths, width)
        least = [
            min(whole, max([_NARROWEST, *map(len, _NUMBER.findall(" ".join(column)))]))
            for whole, column in zip(widths, columns, strict=True)
        ]
        while len(least) > 1 and _span(least) > width:
            least.pop()
        # The spare room goes to the narrowest first, so that as few columns as can be wrap.
        fitted = list(least)
        for place in sorted(range(len(least)), key=widths.__getitem__):
            fitted[place] = min(widths[place], fitted[place] + width - _span(fitted))
        return cls(headings, fitted, width)

    def holds(self, rows: Sequence[Sequence[str]]) -> bool:
        """Whether these rows need no column wider than it is."""
        needed = self.of(self.headings, rows, self.width).widths
        return len(needed) >= len(self.widths) and all(
            need <= have for need, have in zip(needed, self.widths, strict=False)
        )

    def heading(self) -> Iterator[str]:
        return self._side_by_side(self.headings)

    def lines(self, row: Sequence[str]) -> Iterator[str]:
        yield from self._side_by_side(row)
        rest = list(zip(self.headings, row, strict=True))[len(self.widths) :]
        if self.width and (below := [f"{heading}: {cell}" for heading, cell in rest if cell]):
            room = self.width - len(_INDENT)
            together = _GAP.join(below)
            for text in [together] if cell_len(together) <= room else below:
                yield from (_INDENT + part for part in wrapped(text, room))

    def _side_by_side(self, row: Sequence[str]) -> Iterator[str]:
        cells = [wrapped(cell, width) for cell, width in zip(row, self.widths, strict=False)]
        for depth in range(max(map(len, cells))):
            parts = (cell[depth] if depth < len(cell) else "" for cell in cells)
            padded = (
                part + " " * (width - cell_len(part))
                for part, width in zip(parts, self.widths, strict=True)
            )
            yield _GAP.join(padded).rstrip()


def wrapped(text: str, width: int) -> list[str]:
    """Broken between words, and inside one only if it is longer than a line."""
    if cell_len(text) <= width:
        return [text]
    lines = [""]
    for word in text.split(" "):
        space = " "
        for piece in [word] if cell_len(word) <= width else _UNBREAKABLE.findall(word):
            if not lines[-1]:
                lines[-1] = piece
            elif cell_len(lines[-1] + space + piece) <= width:
                lines[-1] += space + piece
            else:
                lines.append(piece)
            space = ""
    return lines


def _span(widths: Sequence[int]) -> int:
    return sum(widths) + len(_GAP) * (len(widths) - 1)
