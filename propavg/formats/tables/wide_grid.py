"""A wide table cut into its header, its row names and its block of values."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.vocabulary import (
    corner_role,
    is_annotation,
    is_index_heading,
    is_plain_heading,
    role_of,
)
from propavg.formats.tables.headings import (
    are_labels,
    is_prose,
    is_row_count,
    is_text,
    is_zero_padded,
    resemble_labels,
)
from propavg.formats.tables.rows import Row
from propavg.wording import counted, quoted

_SAMPLE = 200


@dataclass(frozen=True, slots=True)
class Axis:
    """The rows or the columns of the values: their numbers in the file, and their labels."""

    noun: str
    numbers: list[int]
    labels: list[str] | None
    labels_at: int | None

    def place(self, index: int) -> tuple[int | None, int | None]:
        """The row and column of a line's label."""
        number = self.numbers[index]
        return (number, self.labels_at) if self.noun == "row" else (self.labels_at, number)

    def keeping(self, kept: Sequence[int]) -> Self:
        labels = None if self.labels is None else [self.labels[index] for index in kept]
        return type(self)(self.noun, [self.numbers[i] for i in kept], labels, self.labels_at)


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


def cut_grid(rows: list[Row], draft: Draft, remarks: list[str]) -> Grid:
    """Find the header and the row names, or refuse where either reading could be meant."""
    rows = _without_prose(rows, draft, remarks)
    columns = _used_columns(rows)
    header = rows[0] if _has_header(rows, columns, draft) else None
    if header is not None:
        rows = rows[1:]
        if not rows:
            draft.refuse("there is a header but no values; is this a table?", header.number)
        header = _with_corner(header, rows)
        columns = _without_side_columns(header, rows, _used_columns([header, *rows]), remarks)
        columns = _names_first(header, rows, columns)
    _check_lengths(header, rows, columns, draft)
    names_at = columns.pop(0) if _has_row_names(header, rows, columns, draft) else None
    columns.sort()
    if header is not None and names_at is not None:
        _check_orientation(header, names_at, draft)
    if header is None:
        remarks.append("no header row")
    if names_at is None:
        remarks.append("no names in the first column")
    down = Axis(
        "row",
        [row.number for row in rows],
        None if names_at is None else [str(row.at(names_at)) for row in rows],
        None if names_at is None else names_at + 1,
    )
    across = Axis(
        "column",
        [column + 1 for column in columns],
        None if header is None else [str(header.at(column)) for column in columns],
        None if header is None else header.number,
    )
    return Grid(down, across, [_picked(row, columns) for row in rows])


def _picked(row: Row, columns: Sequence[int]) -> list[str]:
    if columns and columns[-1] - columns[0] + 1 == len(columns) and columns[-1] < len(row.cells):
        return row.cells[columns[0] : columns[-1] + 1]
    return [row.at(column) for column in columns]


def _down(rows: Sequence[Row], column: int) -> list[str]:
    return [row.at(column) for row in rows]


def _used_columns(rows: Sequence[Row]) -> list[int]:
    width = max(len(row.cells) for row in rows)
    return [column for column in range(width) if any(row.at(column) for row in rows)]


def _without_prose(rows: list[Row], draft: Draft, remarks: list[str]) -> list[Row]:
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


def _has_header(rows: Sequence[Row], columns: Sequence[int], draft: Draft) -> bool:
    if draft.options.header != "auto":
        return draft.options.header == "yes"
    first, body = rows[0], rows[1:_SAMPLE]
    corner, *labels = cells = _picked(first, columns)
    names_below = are_labels(_down(body, columns[0]))
    if not labels:
        return is_text(corner)
    if are_labels(labels) or (not corner and names_below):
        return True
    role = corner_role(corner) if body else None
    if role in ("agent", "good") and is_plain_heading(corner):
        return True
    if body and not names_below and are_labels(cells):
        return True
    skip = int(not is_number(corner))
    others = [_picked(row, columns[skip:]) for row in body]
    if body and any(map(is_zero_padded, cells[skip:])) and not _any_zero_padded(others):
        return True
    if not corner and body and is_row_count(labels) and is_row_count(_down(body, columns[0])):
        return True
    suspect = resemble_labels(cells[skip:], others, 2 if role or cells[0] == "0" else 3)
    if suspect and role:
        return True
    # 'Partner' may head the names, or be one of them.
    doubtful_corner = bool(body) and (not corner or role in ("agent", "good"))
    if suspect or (doubtful_corner and _could_all_be_labels(labels, _down(body, columns[0]))):
        draft.refuse(
            "the first row may name the columns with numbers, or hold values;"
            " say which with --header yes or --header no",
            first.number,
        )
    return False


def _could_all_be_labels(*lines: Sequence[str]) -> bool:
    return all(all(line) and len(set(line)) == len(line) for line in lines)


def _any_zero_padded(lines: Sequence[Sequence[str]]) -> bool:
    return any(is_zero_padded(cell) for line in lines for cell in line)


def _with_corner(header: Row, rows: Sequence[Row]) -> Row:
    """R, and text aligned with spaces, leave the corner cell out."""
    corner = header.cells[0]
    if (
        corner
        and header.cells[-1]
        and not corner_role(corner)
        and all(len(row.cells) == len(header.cells) + 1 for row in rows)
        and any(row.cells[-1] for row in rows)
        and are_labels(_down(rows, 0))
    ):
        return Row(header.number, ["", *header.cells])
    return header


def _without_side_columns(
    header: Row, rows: Sequence[Row], columns: list[int], remarks: list[str]
) -> list[int]:
    """Leave out columns of comments, and a count of the rows in front of their names."""
    comments = {
        column
        for column in columns
        if is_annotation(header.at(column), _down(rows[:_SAMPLE], column))
    }
    first = columns[0]
    # In a list of goods, 'Description' may be the names themselves.
    if not any(are_labels(_down(rows, column)) for column in columns[:4] if column not in comments):
        comments.discard(first)
    kept = [column for column in columns if column not in comments]
    if not kept:
        return columns
    remarks += [f"column {quoted(header.at(column))} ignored" for column in sorted(comments)]
    if (
        len(kept) > 1
        and is_index_heading(header.at(kept[0]))
        and is_row_count([cell for cell in _down(rows, kept[0]) if cell])
        and are_labels(_down(rows, kept[1]))
    ):
        remarks.append("row numbers ignored")
        return kept[1:]
    return kept


def _names_first(header: Row, rows: Sequence[Row], columns: list[int]) -> list[int]:
    """The names need not be the first column if their heading says what they are."""
    if are_labels(_down(rows, columns[0])):
        return columns
    for column in columns[1:]:
        if are_labels(_down(rows[:3], column)) and corner_role(header.at(column)):
            return [column, *(other for other in columns if other != column)]
    return columns


def _check_lengths(
    header: Row | None, rows: Sequence[Row], columns: Sequence[int], draft: Draft
) -> None:
    """A row may end in spare empty cells, but may not stop short or go on with values."""
    if header is None:
        ((width, _),) = Counter(len(row.cells) for row in rows).most_common(1)
        needed, model = min(width, columns[-1] + 1), "the other rows have"
    else:
        width, model = len(header.cells), "the header has"
        needed = max((column + 1 for column in columns if header.at(column)), default=0)
    # A column of totals may have been added without a heading.
    extended = len(rows) > 1 and all(row.at(width) for row in rows)
    for row in rows:
        if len(row.cells) < needed or any(row.cells[width + extended :]):
            hint = "; are numbers with commas in quotes?" * (len(row.cells) > width)
            draft.complain(
                f"{counted(len(row.cells), 'cell')}, but {model} {width:,}{hint}",
                row.number,
                min(len(row.cells), width) + 1,
            )
    draft.raise_problems()


def _has_row_names(
    header: Row | None, rows: Sequence[Row], columns: Sequence[int], draft: Draft
) -> bool:
    if draft.options.row_names != "auto":
        return draft.options.row_names == "yes"
    cells = _down(rows, columns[0])
    if are_labels(cells):
        return True
    if header is not None:
        corner = header.at(columns[0])
        if is_index_heading(corner) or corner_role(corner) == "agent":
            return True
        if corner_role(corner) == "good" and (draft.options.transpose or is_plain_heading(corner)):
            return True
    others = [_down(rows, column) for column in columns[1:_SAMPLE]]
    if others and any(map(is_zero_padded, cells)) and not _any_zero_padded(others):
        return True
    if any(map(is_text, cells)) and len(columns) > 1:
        row = next(row for row in rows if is_text(row.at(columns[0])))
        draft.refuse(
            f"{quoted(row.at(columns[0]))} is not a number; if the first column holds names,"
            " pass --row-names yes",
            row.number,
            columns[0] + 1,
        )
    if resemble_labels(cells, others, 3 if header is None else 2):
        draft.refuse(
            "the first column may name the rows with numbers, or hold values;"
            " say which with --row-names yes or --row-names no",
            column=columns[0] + 1,
        )
    return False


def _check_orientation(header: Row, names_at: int, draft: Draft) -> None:
    corner, options = header.at(names_at), draft.options
    if options.layout != "auto":
        return
    if corner_role(corner) == "good" and not options.transpose:
        draft.refuse(
            f"the heading {quoted(corner)} suggests that the rows are goods; pass --transpose if"
            " they are, or --layout wide if they are agents",
            header.number,
            names_at + 1,
        )
    if role_of(corner) == "instance" and any(role_of(cell) == "agent" for cell in header.cells):
        draft.refuse(
            "several instances in one table need the columns instance, agent, good and value",
            header.number,
        )
