"""CSV and its relatives as a table: finding the delimiter, and splitting the rows."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain

from propavg.errors import InputError, Problem
from propavg.formats.decoding.text import Text
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.tables.rows import Row, Table, trimmed

# A comma comes last because the others seldom stand in a file unless they delimit it.
_DELIMITERS = ";|\t,"
_DECLARATION = re.compile(r'"?sep=([^\w"])"?[,;\t]*', re.IGNORECASE)
_RULE = re.compile(r"[ |+:]*[-=]{3}[-= |+:]*|```\w*")
_TAB_AS_PADDING = re.compile(r", *\t+|\t+ *,")
_QUOTED = re.compile(r'(?<![^,;|\t ])"(?:[^"]|"")*+"')
_END = "\udfff"
_SPARE_COLUMNS = 20_000


def delimited_table(text: Text, options: ReadOptions) -> Table:
    sample = [line[:5000] for line in text.start().split("\n", 100)[:100]]
    declared = _DECLARATION.fullmatch(sample[0].strip(" "))
    delimiter = options.delimiter or (declared[1] if declared else _likely_delimiter(sample))
    return Table(lambda: _rows(text.lines(), delimiter, options.limits), delimiter)


def delimiter_remarks(table: Table) -> list[str]:
    words = {";": "semicolons", "\t": "tabs", " ": "spaces", "|": "bars"}
    if table.delimiter is None or table.delimiter == ",":
        return []
    return [f"separated by {words.get(table.delimiter, repr(table.delimiter))}"]


def _likely_delimiter(sample: list[str]) -> str:
    """The delimiter that uncovers numbers in most rows, or else splits most rows."""
    bare = [_TAB_AS_PADDING.sub(",", _QUOTED.sub("", line)) for line in sample]
    starts = {
        delimiter: lines[0] if len(lines) > 1 else 0
        for delimiter in _DELIMITERS
        if (lines := [index for index, line in enumerate(bare) if delimiter in line])
    }
    for delimiter in ",\t":
        if delimiter in starts and _holds_lists(delimiter, starts.keys() - {delimiter}, sample):
            return delimiter
    for score in (_rows_with_numbers, len):
        for delimiter, start in starts.items():
            # The lines above its first use are a title, whose commas prove nothing.
            scores = {rival: score(_split_rows(sample[start:], rival)) for rival in starts}
            if 2 * scores[delimiter] > max(scores.values()):
                return delimiter
    return " " if any(is_number(row[-1]) for row in _split_rows(sample, " ")) else ","


def _holds_lists(delimiter: str, marks: Iterable[str], sample: list[str]) -> bool:
    """Whether it splits every line evenly, and the other marks only stand within some cells.

    A list such as 'Piano;Clock;Desk' must not outvote a header and its commas.
    """
    rows = _split_rows(sample, delimiter)
    if not 2 < len(rows) == sum(bool(line.strip()) for line in sample):
        return False
    return len(set(map(len, rows))) == 1 and all(
        len(split := _split_rows(sample, mark)) < len(rows)
        and not (_rows_with_numbers(split) and any(mark in "".join(row[:2]) for row in rows))
        for mark in marks
    )


def _rows_with_numbers(rows: list[list[str]]) -> int:
    return sum(any(is_number(cell.strip()) for cell in row[:50]) for row in rows)


def _split_rows(sample: list[str], delimiter: str) -> list[list[str]]:
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(row for row in _records(sample, delimiter) if len(row) > 1)
    return rows


def _records(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    return csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=True)


def _prepared(lines: Iterator[str], delimiter: str, limits: Limits) -> Iterator[str]:
    """Blank the lines that are not content, and refuse one too wide before it is split."""
    widest = max(limits.max_goods, limits.max_agents) + _SPARE_COLUMNS
    for number, line in enumerate(lines, 1):
        if len(line) > widest and line.count(delimiter) > widest * (10 if delimiter == " " else 1):
            raise InputError(Problem(limits.exceeded("max_goods", "columns"), line=number))
        if _RULE.fullmatch(line) or (number < 10 and _DECLARATION.fullmatch(line.strip(" "))):
            line = ""
        yield line


def _rows(lines: Iterator[str], delimiter: str, limits: Limits) -> Iterator[Row]:
    # A strict reader would refuse padding after a quote, so a last line shows an open one.
    records = _records(chain(_prepared(lines, delimiter, limits), [_END]), delimiter)
    number = 0
    try:
        for number, record in enumerate(records, 1):
            joined = "".join(record)
            if joined == _END:
                return
            if "\n" in joined and _swallows_rows(record, delimiter):
                raise InputError(Problem("a quotation mark is never closed", row=number))
            cells = list(map(str.strip if joined.isascii() else trimmed, record))
            if '="' in joined:
                cells = [_unwrapped(cell) for cell in cells]
            if any(cells):
                yield Row(number, cells)
    except csv.Error:
        message = "a cell is far too long; is a quotation mark left open?"
        raise InputError(Problem(message, row=number + 1)) from None


def _swallows_rows(record: list[str], delimiter: str) -> bool:
    """Whether a cell of several lines holds the end of the file, or the values of a row."""
    if _END in record[-1]:
        return True
    for cell in record:
        first, line_end, _ = cell.partition("\n")
        _, *rest = first.split(delimiter)
        if line_end and len(rest) >= max(1, len(record) - 1) and is_number(rest[-1].strip()):
            return True
    return False


def _unwrapped(cell: str) -> str:
    """Exports write ="007" to make a spreadsheet keep the zeros."""
    return cell[2:-1] if re.fullmatch(r'="[^"]*"', cell) else cell
