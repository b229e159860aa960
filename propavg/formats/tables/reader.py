"""Instances from any table: skip its title, and read it as wide or as long."""

from collections.abc import Iterator
from itertools import chain

from propavg.errors import InputError
from propavg.formats.draft.items import Item, Source
from propavg.formats.draft.options import ReadOptions
from propavg.formats.tables.headings import count_title_rows
from propavg.formats.tables.long import LongTable
from propavg.formats.tables.long_columns import long_columns
from propavg.formats.tables.rows import Row, Table
from propavg.formats.tables.wide import read_wide
from propavg.wording import counted

_OPENING_ROWS = 400
_OPENING_CELLS = 100_000


def read_table(table: Table, source: Source, options: ReadOptions) -> Iterator[Item]:
    """Raises InputError for a fault that spoils the whole table."""
    rows = table.rows()
    opening = _opening(rows)
    if not opening:
        raise InputError("every cell is empty")
    start = count_title_rows(opening, options)
    if start:
        source = source.remarking(f"{counted(start, 'title row')} skipped")
    columns = long_columns(opening[start:], options)
    if columns is None:
        return read_wide(chain(opening[start:], rows), table.delimiter, source, options)
    return LongTable(table, start, columns, options).read(source)


def _opening(rows: Iterator[Row]) -> list[Row]:
    opening = []
    cells = 0
    for row in rows:
        opening.append(row)
        cells += len(row.cells)
        if len(opening) == _OPENING_ROWS or (cells > _OPENING_CELLS and len(opening) > 2):
            break
    return opening
