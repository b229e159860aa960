"""The lines of a wide table that stand beside its values: remarks, prices, headings and cash."""

from collections.abc import Sequence
from itertools import pairwise

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.names import whole_name
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.vocabulary import (
    corner_role,
    is_annotation,
    is_impersonal,
    lone_appraisals,
    summary_kind,
    words,
)
from propavg.formats.tables.columns.screening import are_plain_labels, is_plain_label
from propavg.formats.tables.headings import (
    is_prose,
    is_text,
)
from propavg.formats.tables.rows import Grid, Row
from propavg.formats.tables.terms.labels import agent_term, good_term, is_plainly_cash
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
    body = rows[1:] if len(rows[0].cells) > 2 else []
    cash = [(row, line) for row in body if (line := cash_line(row))]
    if cash:
        # Among the agents, or where others too give one value only, 'Cash' is someone's name.
        agents = list(filter(_is_an_agent, body))
        full = bool(agents) and all(sum(map(is_number, row.cells)) > 1 for row in agents)
        cash = [
            (row, line)
            for row, line in cash
            if is_plainly_cash(line[0]) or (full and row.number > agents[-1].number)
        ]
    cash[:0] = [(row, line) for row in titles if (line := cash_line(row))]
    numbers = {row.number for row, _ in cash}
    return [row for row in rows if row.number not in numbers], cash


def _is_an_agent(row: Row) -> bool:
    label = next(filter(None, row.cells))
    named = good_term(label) or agent_term(label) or summary_kind(label)
    return not (named or is_prose(row) or cash_line(row))


def without_idle_rows(grid: Grid, goods_in_rows: bool, remarks: list[str]) -> Grid:
    """Leave out the rows that are nobody's opinion, or no good."""
    labels = grid.down.labels or []
    if not labels or (not goods_in_rows and any(grid.cells[0]) and are_plain_labels(labels)):
        return grid
    idle = _sections(grid) if goods_in_rows else _prices(labels)
    dropped = [
        index
        for index, label in enumerate(labels)
        if index in idle
        or is_annotation(label, grid.cells[index])
        # pandas puts a bare heading below the header.
        or (index == 0 and corner_role(label) and not any(grid.cells[0]))
    ]
    remarks += [f"row {quoted(labels[index])} ignored" for index in dropped]
    return grid.without_down(dropped)


def _prices(labels: Sequence[str]) -> set[int]:
    """'Price' alone may be a surname, and is refused later."""
    found = lone_appraisals(labels)
    return {at for at in found if len(words(labels[at])) > 1 or is_impersonal(labels[at])}


def _sections(grid: Grid) -> set[int]:
    """Headings such as 'FURNITURE' or 'Jewellery:', each with nothing else in its row."""
    labels = grid.down.labels or []
    marked = {at for at, label in enumerate(labels) if label.isupper() or label.endswith(":")}
    bare = {index for index in marked if not any(grid.cells[index])}
    heading = all(at + 1 < len(labels) and at + 1 not in bare for at in bare)
    return bare if heading and 0 in bare and len(bare) > 1 and len(marked) < len(labels) else set()


def out_of_stock(grid: Grid) -> set[int]:
    """The numbers of the goods that have 0 copies. `grid` has a row an agent."""
    return {
        number
        for index, label in grid.down.guessed()
        if not is_plain_label(label) and good_term(label) == "copies"
        for number, cell in zip(grid.across.numbers, grid.cells[index], strict=True)
        if whole_name(cell) == "0"
    }
