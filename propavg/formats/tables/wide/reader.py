"""An instance from a wide table."""

from collections.abc import Iterator, Sequence

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Item, Sketch, Source, Tally
from propavg.formats.draft.names import default_names
from propavg.formats.draft.notation import Notation
from propavg.formats.draft.numbers import Scaled, Value
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.scales import speaks_of_ranks
from propavg.formats.tables.columns.rank_evidence import RankEvidence
from propavg.formats.tables.columns.screening import are_plain_labels
from propavg.formats.tables.rows import Axis, Grid, Row, Table
from propavg.formats.tables.terms.lines import state_cash
from propavg.formats.tables.terms.wide import state_terms, without_terms
from propavg.formats.tables.totals import (
    Lines,
    labelled_statistics,
    labelled_totals,
    unlabelled_total,
)
from propavg.formats.tables.wide.asides import out_of_stock, without_cash, without_idle_rows
from propavg.formats.tables.wide.grid import cut_grid
from propavg.formats.tables.wide.legends import without_legend
from propavg.formats.tables.wide.strangers import doubts
from propavg.wording import counted, quoted

# Room for headers, totals and remarks, which count towards no limit.
_SPARE_LINES = 50
_SPARE_CELLS = 1_000_000


def read_wide(
    rows: Iterator[Row], titles: Sequence[Row], table: Table, source: Source, options: ReadOptions
) -> Iterator[Item]:
    draft = Draft(source.name, options)
    draft.stated += source.stated
    remarks: list[str] = []
    sketch = source.sketch or Sketch()
    body, cash = without_cash(_within_limits(rows, draft), titles)
    grid, plan = cut_grid(body, table.ids, draft, remarks, sketch)
    grid, legend = without_legend(grid, draft)
    notation = Notation(options, table.delimiter)
    for number, cells in zip(grid.down.numbers, grid.cells, strict=True):
        notation.observe(cells, number, grid.across.numbers)
    for row, (_, amount) in cash:
        notation.observe([amount], row.number, row.filled()[-1:])
    notation.settle()
    for row, (label, amount) in cash:
        state_cash(label, amount, (row.number, None), notation, draft)
        remarks.append(f"cash from row {row.number}")
    grid = without_idle_rows(grid, plan.goods_in_rows, remarks)
    if plan.goods_in_rows:
        grid = grid.transposed()
        remarks.append("goods in rows")
    unstocked = out_of_stock(grid)
    grid, lines = without_terms(grid, notation, draft)
    sketch.roles |= {line.number - 1: line.term for line in lines if line.axis.noun == "column"}
    if not plan.choices:
        grid = _without_totals(grid, notation, draft, remarks, sketch)
        grid = _without_goods(grid, unstocked, remarks)
    draft.check_size(len(grid.cells), len(grid.across.numbers))
    if not grid.across.numbers:
        draft.refuse("there are names but no values; is this a table, and is --delimiter needed?")
    draft.warnings += doubts(grid)
    agents, goods = _names("agent", grid.down, draft), _names("good", grid.across, draft)
    remarks += state_terms(lines, grid, (agents, goods), notation, draft)
    over = agents if plan.goods_in_rows else goods
    headings = plan.questions or (over[:1] if all(map(speaks_of_ranks, over)) else [])
    above = [cell for row in titles for cell in row.cells] + body[0].cells[:1] * sketch.headed
    ranks = RankEvidence([legend], [], draft) if legend else RankEvidence(headings, above, draft)
    values = [_values(grid, index, agent, notation, draft) for index, agent in enumerate(agents)]
    draft.raise_problems()
    tally = Tally()
    zeros = any("0" in cells for cells in grid.cells)
    yield tally.add(draft.finish(agents, goods, ranks.settle(values, zeros)))
    tally.warn(*draft.warnings)
    remarks += [f"on the scale {legend!r}"] * bool(legend)
    gaps = [] if plan.choices else _gap_remarks(grid, agents, draft)
    yield from tally.notes(source, [*remarks, *notation.remarks, *ranks.remarks, *gaps])


def _without_goods(grid: Grid, unstocked: set[int], remarks: list[str]) -> Grid:
    dropped = [at for at, number in enumerate(grid.across.numbers) if number in unstocked]
    if not 0 < len(dropped) < len(grid.across.numbers):
        return grid
    remarks.append(f"{counted(len(dropped), 'good')} with 0 copies left out")
    return grid.without_across(dropped)


def _within_limits(rows: Iterator[Row], draft: Draft) -> list[Row]:
    """Stop reading as soon as the table is certain to be too large."""
    kept = []
    widest = held = 0
    turned = draft.options.transpose or bool(draft.options.good_column)
    for row in rows:
        kept.append(row)
        if any(row.cells[widest:]):
            widest = row.filled()[-1] + 1
        held += len(row.cells)
        if held > 2 * draft.limits.max_cells + _SPARE_CELLS:
            draft.refuse(draft.limits.exceeded("max_cells", "cells, counting empty ones"))
        down, across = max(1, len(kept) - _SPARE_LINES), max(1, widest - _SPARE_LINES)
        draft.check_size(*((across, down) if turned else (down, across)))
    return kept


def _without_totals(
    grid: Grid, notation: Notation, draft: Draft, remarks: list[str], sketch: Sketch
) -> Grid:
    columns = _columns(grid)

    def lines(grid: Grid, axis: Axis) -> Lines:
        def value(line: int, position: int) -> Value | None:
            i, j = (line, position) if axis is grid.down else (position, line)
            return notation.value_or_none(grid.cells[i][j])

        other = grid.across if axis is grid.down else grid.down
        return Lines(
            axis.noun,
            axis.labels,
            len(axis.numbers),
            len(other.numbers),
            value,
            axis.place,
            {at for at, number in enumerate(axis.numbers) if number in axis.vouched},
        )

    plain = are_plain_labels(grid.down.labels or ())
    statistics = [] if plain else labelled_statistics(lines(grid, grid.down), draft)
    grid = grid.without_down(statistics)
    down = [] if plain else labelled_totals(lines(grid, grid.down), draft)
    grid = grid.without_down(down)
    plain = are_plain_labels(grid.across.labels or ())
    across = [] if plain else labelled_totals(lines(grid, grid.across), draft)
    across = across or unlabelled_total(lines(grid, grid.across), draft)
    grid = grid.without_across(across)
    if not down:
        down = unlabelled_total(lines(grid, grid.down), draft)
        grid = grid.without_down(down)
    for axis, dropped in ((grid.down, statistics + down), (grid.across, across)):
        if dropped:
            remarks.append(f"{counted(len(dropped), axis.noun)} of totals left out")
    sketch.roles |= {number - 1: "total" for number in columns - _columns(grid)}
    return grid


def _columns(grid: Grid) -> set[int]:
    return set((grid.down if grid.down.noun == "column" else grid.across).numbers)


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


def _gap_remarks(grid: Grid, agents: Sequence[str], draft: Draft) -> list[str]:
    empty = sum(cells.count("") for cells in grid.cells)
    silent = [agent for agent, cells in zip(agents, grid.cells, strict=True) if not any(cells)]
    remarks = [f"{counted(empty, 'empty cell')} as {draft.unlisted}"] if empty else []
    return remarks + [f"no values at all from {quoted(agent)}" for agent in silent[:3]]
