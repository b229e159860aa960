"""The process that unpacks a workbook into one file of rows a sheet.

Calamine lays out a sheet's whole area in memory and aborts if it cannot, so two cells in far
corners would end the process that asked. Here that ends only this one, at a bound on memory.

Usage: python -m propavg.formats.workbooks.sheet_process WORKBOOK MEMORY_BYTES CPU_SECONDS
"""

import json
import sys
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from propavg.formats.workbooks.failed_cells import failed_cells

Cell = str | int | float
Patches = dict[int, dict[int, Cell]]


def unpack(path: Path) -> None:
    """Print a line on beginning each sheet and one on finishing it, so that a crash has a place."""
    with path.open("rb") as file:
        workbook = CalamineWorkbook.from_filelike(file)
    sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    patches: dict[int, Patches] = {}
    for index, row, column, shown in failed_cells(path, [sheet.name for sheet in sheets]):
        patches.setdefault(index, {}).setdefault(row, {})[column] = shown
    for index, sheet in enumerate(sheets):
        hidden = sheet.visible != SheetVisibleEnum.Visible
        print(json.dumps({"name": sheet.name, "hidden": hidden}), flush=True)
        width = 0
        with path.with_name(str(index)).open("w", encoding="ascii") as output:
            rows = (
                ()
                if hidden
                else _rows(workbook.get_sheet_by_name(sheet.name), patches.get(index, {}))
            )
            for number, cells in rows:
                width = max(width, len(cells))
                print(json.dumps([number, cells]), file=output)
        print(json.dumps({"width": width}), flush=True)


def _rows(sheet: CalamineSheet, patches: Patches) -> Iterator[tuple[int, list[Cell]]]:
    if sheet.start is None:
        return
    margin: list[Cell] = [""] * sheet.start[1]
    merges: dict[int, list[tuple[int, int, int]]] = {}
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        merges.setdefault(top, []).append((left, bottom, right))
    for row, found in enumerate(sheet.iter_rows()):
        if found.count("") == len(found) and row not in patches:
            continue
        cells = margin + [_plain(cell) for cell in found]
        for left, bottom, right in merges.get(row, ()):
            if left < len(cells) and cells[left] != "":
                _spread(cells[left], range(row, bottom + 1), range(left, right + 1), patches)
        for column, cell in patches.pop(row, {}).items():
            cells += [""] * (column + 1 - len(cells))
            if cells[column] == "":
                cells[column] = cell
        while cells and cells[-1] == "":
            cells.pop()
        yield row + 1, cells


def _spread(cell: Cell, rows: range, columns: range, patches: Patches) -> None:
    """A merged number stands for all its cells, and a name for its rows. A title stays one."""
    if isinstance(cell, str) and len(columns) > 1:
        return
    for row in rows:
        patches.setdefault(row, {}).update(dict.fromkeys(columns, cell))


def _plain(cell: object) -> Cell:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 2**53:
        return int(cell)
    if isinstance(cell, str | int | float):
        return cell
    return str(cell).removesuffix(" 00:00:00") if isinstance(cell, datetime) else str(cell)


def _confine(memory: int, seconds: int) -> None:
    if sys.platform == "win32":
        return
    import resource

    for limit, amount in (
        (resource.RLIMIT_DATA, memory),
        (resource.RLIMIT_CPU, seconds),
        (resource.RLIMIT_CORE, 0),
    ):
        # Refused where a stricter limit is already in force.
        with suppress(ValueError, OSError):
            resource.setrlimit(limit, (amount, amount))


if __name__ == "__main__":
    _confine(int(sys.argv[2]), int(sys.argv[3]))
    unpack(Path(sys.argv[1]))
