"""The rows of a wide table that stand beside its values: remarks, and an amount of cash."""

from collections.abc import Sequence
from itertools import pairwise

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.vocabulary import (
    corner_role,
    is_annotation,
)
from propavg.formats.tables.headings import (
    is_prose,
    is_text,
)
from propavg.formats.tables.rows import Grid, Row
from propavg.formats.tables.terms.labels import is_plainly_cash
from propavg.formats.tables.terms.lines import cash_line
from propavg.wording import counted, quoted


def without_prose(rows: list[Row], draft: Draft, remarks: list[str]) -> list[Row]:
    """Leave out comment lines, and remarks below the table."""
    end = len(rows)
    while end > 2 and _is_footer(rows, end - 1):
        end -= 1
    kept = [rows[0]]
    kept += [row for row in rows[1:end] if not (row.cells[0][:1] in ("#", "/") and is_prose(row))]
    if len(kept) < len(rows):
        remarks.append(f"{counted(len(rows) - len(kept), 'row')} of remarks skipped")
    last = kept[-1]
    gaps = [row for above, row in pairwise(kept[1:]) if row.number > above.number + 1]
    if (
        gaps == [last]
        and len(last.filled()) == 1
        and is_text(label := last.cells[last.filled()[0]])
    ):
        draft.refuse(
            f"{quoted(label)} stands apart and has no values; remove it, or give it a value",
            last.number,
        )
    return kept


def _is_footer(rows: Sequence[Row], index: int) -> bool:
    first, *rest = (cell for cell in rows[index].cells if cell)
    apart = rows[index].number > rows[index - 1].number + 1
    return is_prose(rows[index]) or (
        apart and first.endswith(":") and not any(map(is_number, rest))
    )


def without_cash(
    rows: list[Row], titles: Sequence[Row]
) -> tuple[list[Row], list[tuple[Row, tuple[str, str]]]]:
    """Take out the lines of cash. In a table of one good, every row looks like one."""
    lines = [*titles, *rows[1:]] if len(rows[0].cells) > 2 else titles
    cash = [(row, line) for row in lines if (line := cash_line(row))]
    if cash and sum(len(row.filled()) <= 2 for row in rows[1:]) > len(cash) + 1:
        # Among many rows with one value, a plain 'Cash' is just another.
        cash = [(row, line) for row, line in cash if is_plainly_cash(line[0]) or row in titles]
    numbers = {row.number for row, _ in cash}
    return [row for row in rows if row.number not in numbers], cash


def without_comment_rows(grid: Grid, remarks: list[str]) -> Grid:
    """Leave out rows of comments, and the bare heading that pandas puts below a header."""
    labels = grid.down.labels or []
    dropped = [
        index
        for index, label in enumerate(labels)
        if is_annotation(label, grid.cells[index])
        or (index == 0 and corner_role(label) and not any(grid.cells[0]))
    ]
    remarks += [f"row {quoted(labels[index])} ignored" for index in dropped]
    return grid.without_down(dropped)
