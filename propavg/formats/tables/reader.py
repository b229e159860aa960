"""Instances from any table: find its header, and read it as wide or as long."""

from collections.abc import Iterator
from itertools import chain

from propavg.errors import InputError
from propavg.formats.draft.items import Item, Source
from propavg.formats.draft.options import ReadOptions
from propavg.formats.tables.forms import with_one_header
from propavg.formats.tables.headings import count_title_rows
from propavg.formats.tables.long.finding import find_columns
from propavg.formats.tables.long.reader import LongTable
from propavg.formats.tables.rows import Row, Table
from propavg.formats.tables.wide.reader import read_wide
from propavg.wording import counted

_OPENING_ROWS = 400
_OPENING_CELLS = 100_000


def read_table(table: Table, source: Source, options: ReadOptions) -> Iterator[Item]:
    """Raises InputError for a fault that spoils the whole table."""
    rows = table.rows()
    opening = _opening(rows)
    if not opening:
        raise InputError("every cell is empty")
    start = 0
    if options.header != "no" and (merged := with_one_header(table, opening)):
        table, source = merged, source.remarking("a form's header rows")
        opening = _opening(rows := table.rows())
    elif not table.headed:
        start = count_title_rows(opening, options)
    if start:
        source = source.remarking(f"{counted(start, 'title row')} skipped")
    source = source.sketching([row.cells for row in opening[start:]])
    titles = opening[:start]
    columns = find_columns(opening[start:], options, table.ids)
    if columns is None:
        return read_wide(chain(opening[start:], rows), titles, table, source, options)
    return LongTable(table, titles, columns, options).read(source)


def _opening(rows: Iterator[Row]) -> list[Row]:
    opening = []
    cells = 0
    for row in rows:
        opening.append(row)
        cells += len(row.cells)
        if len(opening) == _OPENING_ROWS or (cells > _OPENING_CELLS and len(opening) > 2):
            break
    return opening
