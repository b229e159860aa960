"""CSV and its relatives as a table."""

import csv
from collections.abc import Iterator

from propavg.formats.draft import Draft
from propavg.formats.items import Item, Source, Tally
from propavg.formats.notation import Notation
from propavg.formats.options import ReadOptions
from propavg.formats.text import Text


def read_delimited(text: Text, source: Source, options: ReadOptions) -> Iterator[Item]:
    header, *rows = [row for row in csv.reader(text.lines()) if row]
    draft, notation, tally = Draft(source.name, options), Notation(options, ","), Tally()
    notation.settle()
    values = [
        [
            draft.cell(cell or "0", notation, number, column)[0]
            for column, cell in enumerate(row[1:], 2)
        ]
        for number, row in enumerate(rows, 2)
    ]
    yield tally.add(draft.finish([row[0] for row in rows], header[1:], values))
    yield from tally.notes(source)
