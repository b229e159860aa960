"""Whether a wide table's first row is a header, and whether its first column has names."""

from collections.abc import Sequence

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.vocabulary import (
    corner_role,
    is_index_heading,
    is_plain_heading,
)
from propavg.formats.draft.words import VETO_WORDS
from propavg.formats.tables.columns.flags import (
    names_a_heading,
)
from propavg.formats.tables.headings import (
    are_labels,
    is_row_count,
    is_text,
    is_zero_padded,
    recur,
    resemble_labels,
)
from propavg.formats.tables.rows import SAMPLE, Row, cells_down
from propavg.wording import quoted


def has_header(rows: Sequence[Row], columns: Sequence[int], draft: Draft) -> bool:
    if draft.options.header != "auto":
        return draft.options.header == "yes"
    if names_a_heading(draft.options):
        return True
    first, body = rows[0], rows[1:SAMPLE]
    corner, *labels = cells = first.picked(columns)
    names_below = are_labels(cells_down(body, columns[0]))
    if not labels:
        return is_text(corner)
    if corner and not corner_role(corner) and all(_is_valued(cell, draft) for cell in labels):
        return False
    if corner and not corner_role(corner) and are_labels(labels) and recur(labels, body):
        return False
    if are_labels(labels) or (not corner and names_below):
        return True
    role = corner_role(corner) if body else None
    if role in ("agent", "good") and is_plain_heading(corner):
        return True
    if body and not names_below and are_labels(cells):
        return True
    skip = int(not is_number(corner))
    others = [row.picked(columns[skip:]) for row in body]
    if body and any(map(is_zero_padded, cells[skip:])) and not _any_zero_padded(others):
        return True
    if not corner and body and is_row_count(labels) and is_row_count(cells_down(body, columns[0])):
        return True
    suspect = resemble_labels(cells[skip:], others, 2 if role or cells[0] == "0" else 3)
    if suspect and role:
        return True
    # 'Partner' may head the names, or be one of them.
    doubtful_corner = bool(body) and (not corner or role in ("agent", "good"))
    if suspect or (doubtful_corner and _could_all_be_labels(labels, cells_down(body, columns[0]))):
        draft.refuse(
            "the first row may name the columns with numbers, or hold values;"
            " say which with --header yes or --header no",
            first.number,
        )
    return False


def _is_valued(cell: str, draft: Draft) -> bool:
    """Whether a cell is a word that has been given a value, and so is no heading."""
    return not is_number(cell) and (folded(cell) in draft.worths or folded(cell) in VETO_WORDS)


def _could_all_be_labels(*lines: Sequence[str]) -> bool:
    return all(all(line) and len(set(line)) == len(line) for line in lines)


def _any_zero_padded(lines: Sequence[Sequence[str]]) -> bool:
    return any(is_zero_padded(cell) for line in lines for cell in line)


def with_corner(header: Row, rows: Sequence[Row]) -> Row:
    """R, and text aligned with spaces, leave the corner cell out."""
    corner = header.cells[0]
    if (
        corner
        and rows
        and header.cells[-1]
        and not corner_role(corner)
        and all(len(row.cells) == len(header.cells) + 1 for row in rows)
        and any(row.cells[-1] for row in rows)
        and are_labels(cells_down(rows, 0))
    ):
        return Row(header.number, ["", *header.cells])
    return header


def has_row_names(
    header: Row | None, rows: Sequence[Row], columns: Sequence[int], draft: Draft
) -> bool:
    if draft.options.row_names != "auto":
        return draft.options.row_names == "yes"
    cells = cells_down(rows, columns[0])
    if are_labels(cells):
        return True
    if header is not None:
        corner = header.at(columns[0])
        if is_index_heading(corner) or corner_role(corner) == "agent":
            return True
        if corner_role(corner) == "good" and (draft.options.transpose or is_plain_heading(corner)):
            return True
    others = [cells_down(rows, column) for column in columns[1:SAMPLE]]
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
        turn = ", and pass --transpose if the rows are goods" * (not draft.options.transpose)
        draft.refuse(
            "the first column may name the rows with numbers, or hold values;"
            f" say which with --row-names yes or --row-names no{turn}",
            column=columns[0] + 1,
        )
    return False
