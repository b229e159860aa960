"""An instance from a wide table: a row an agent and a column a good, or the other way round."""

from collections.abc import Iterator, Sequence

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Item, Source, Tally
from propavg.formats.draft.names import default_names
from propavg.formats.draft.notation import Notation
from propavg.formats.draft.numbers import Scaled, Value
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.stated_terms import Stated
from propavg.formats.draft.vocabulary import (
    corner_role,
    is_annotation,
    is_appraisal,
    is_constraint,
    is_remainder,
    role_of,
    unsupported,
)
from propavg.formats.tables.rows import Row
from propavg.formats.tables.totals import Lines, labelled_totals, unlabelled_total
from propavg.formats.tables.wide_grid import Axis, Grid, cut_grid
from propavg.wording import counted, quoted

# Room for headers, totals and remarks, which count towards no limit.
_SPARE_LINES = 50
_SPARE_CELLS = 1_000_000


def read_wide(
    rows: Iterator[Row], delimiter: str | None, source: Source, options: ReadOptions
) -> Iterator[Item]:
    draft = Draft(source.name, options)
    remarks: list[str] = []
    grid = cut_grid(_within_limits(rows, draft), draft, remarks)
    notation = Notation(options, delimiter)
    for number, cells in zip(grid.down.numbers, grid.cells, strict=True):
        notation.observe(cells, number, grid.across.numbers)
    notation.settle()
    grid = _without_comment_rows(grid, remarks)
    if options.transpose:
        grid = grid.transposed()
        remarks.append("goods in rows")
    _check_labels(grid, draft)
    copies_line = _copies_line(grid, draft)
    values_only = _without_totals(grid.without_down(copies_line), notation, draft, remarks)
    copies = _copies(grid, copies_line[0], values_only.across, draft) if copies_line else None
    if copies:
        remarks.append(f"copies from {grid.down.noun} {grid.down.numbers[copies_line[0]]}")
    grid = values_only
    draft.check_size(len(grid.cells), len(grid.across.numbers))
    if not grid.across.numbers:
        draft.refuse("there are names but no values; is this a table, and is --delimiter needed?")
    agents, goods = _names("agent", grid.down, draft), _names("good", grid.across, draft)
    values = [_values(grid, index, agent, notation, draft) for index, agent in enumerate(agents)]
    tally = Tally()
    draft.stated += [*source.stated, Stated("copies", copies, "the table")][
        : None if copies else -1
    ]
    yield tally.add(draft.finish(agents, goods, values))
    yield from tally.notes(source, [*remarks, *notation.remarks, *_gap_remarks(grid, agents)])


def _within_limits(rows: Iterator[Row], draft: Draft) -> list[Row]:
    """Stop reading as soon as the table is certain to be too large."""
    kept = []
    widest = held = 0
    for row in rows:
        kept.append(row)
        if any(row.cells[widest:]):
            widest = row.filled()[-1] + 1
        held += len(row.cells)
        if held > 2 * draft.limits.max_cells + _SPARE_CELLS:
            draft.refuse(draft.limits.exceeded("max_cells", "cells, counting empty ones"))
        down, across = max(1, len(kept) - _SPARE_LINES), max(1, widest - _SPARE_LINES)
        draft.check_size(*((across, down) if draft.options.transpose else (down, across)))
    return kept


def _without_comment_rows(grid: Grid, remarks: list[str]) -> Grid:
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


def _check_labels(grid: Grid, draft: Draft) -> None:
    """Refuse the lines that would be misread as agents or goods."""
    for axis in (grid.down, grid.across):
        for index, label in enumerate(axis.labels or ()):
            if is_constraint(label):
                draft.complain(unsupported(label), *axis.place(index))
            elif axis is grid.down and is_appraisal(label) and len(grid.cells) > 1:
                message = f"{quoted(label)} would be taken for an agent; remove the {axis.noun}"
                draft.complain(message, *axis.place(index))
            elif axis is grid.across and is_remainder(label):
                message = f"{quoted(label)} would be taken for a good; remove the {axis.noun}"
                draft.complain(message, *axis.place(index))
            elif axis is grid.across and label.lower() in ("copies", "quantity", "qty"):
                message = f"{quoted(label)} would be taken for a good; is --transpose set rightly?"
                draft.complain(message, *axis.place(index))
    draft.raise_problems()


def _copies_line(grid: Grid, draft: Draft) -> list[int]:
    found = [i for i, label in enumerate(grid.down.labels or ()) if role_of(label) == "copies"]
    if len(found) > 1:
        draft.refuse("the copies are given twice", *grid.down.place(found[1]))
    return found


def _copies(grid: Grid, line: int, goods: Axis, draft: Draft) -> list[int]:
    kept = set(goods.numbers)
    return [
        draft.count(cell or "1", *grid.place(line, index))
        for index, cell in enumerate(grid.cells[line])
        if grid.across.numbers[index] in kept
    ]


def _without_totals(grid: Grid, notation: Notation, draft: Draft, remarks: list[str]) -> Grid:
    def lines(grid: Grid, axis: Axis) -> Lines:
        def value(line: int, position: int) -> Value | None:
            i, j = (line, position) if axis is grid.down else (position, line)
            return notation.value_or_none(grid.cells[i][j])

        other = grid.across if axis is grid.down else grid.down
        return Lines(
            axis.noun, axis.labels, len(axis.numbers), len(other.numbers), value, axis.place
        )

    down = labelled_totals(lines(grid, grid.down), draft)
    grid = grid.without_down(down)
    across = labelled_totals(lines(grid, grid.across), draft)
    across = across or unlabelled_total(lines(grid, grid.across), draft)
    grid = grid.without_across(across)
    if not down:
        down = unlabelled_total(lines(grid, grid.down), draft)
        grid = grid.without_down(down)
    for axis, dropped in ((grid.down, down), (grid.across, across)):
        if dropped:
            remarks.append(f"{counted(len(dropped), axis.noun)} of totals left out")
    return grid


def _names(kind: str, axis: Axis, draft: Draft) -> Sequence[str]:
    if axis.labels is None:
        return default_names(kind, len(axis.numbers))
    draft.check_names(kind, axis.labels, axis.place)
    return axis.labels


def _values(
    grid: Grid, index: int, agent: str, notation: Notation, draft: Draft
) -> Scaled | list[Value]:
    cells = grid.cells[index]
    if not draft.reads_each_cell and (scaled := notation.whole_row([c or "0" for c in cells])):
        return scaled
    read = [
        draft.cell(cell, notation, *grid.place(index, position))
        for position, cell in enumerate(cells)
    ]
    draft.check_units(agent, {unit for value, unit in read if value}, grid.down.place(index))
    return [value for value, _ in read]


def _gap_remarks(grid: Grid, agents: Sequence[str]) -> list[str]:
    empty = sum(cells.count("") for cells in grid.cells)
    silent = [agent for agent, cells in zip(agents, grid.cells, strict=True) if not any(cells)]
    remarks = [f"{counted(empty, 'empty cell')} as 0"] if empty else []
    return remarks + [f"no values at all from {quoted(agent)}" for agent in silent[:3]]
