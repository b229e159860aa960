"""Cells that spell out their scale, as a form's '1 - Hate it' and '5 - Love it' do."""

import re
from dataclasses import replace

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.scales import legend_of, scale_point
from propavg.formats.tables.rows import SAMPLE, Grid

_NUMBER_AND_WORD = re.compile(r"[-–—=:(] ?[^\W\d]")


def without_legend(grid: Grid, draft: Draft) -> tuple[Grid, str]:
    """The cells as bare numbers, and their legend, if it says which end is better."""
    rows = map("".join, grid.cells[:SAMPLE])
    if draft.worths or not any(not row.isdigit() and _NUMBER_AND_WORD.search(row) for row in rows):
        return grid, ""
    cells = {cell for row in grid.cells for cell in row}
    points = {cell: point for cell in cells if (point := scale_point(cell))}
    if not (points and (legend := legend_of(points.values()))):
        return grid, ""
    numbers = {cell: str(number) for cell, (number, _) in points.items()}
    bare = [[numbers.get(cell, cell) for cell in row] for row in grid.cells]
    return replace(grid, cells=bare), legend
