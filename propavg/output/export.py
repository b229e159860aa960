"""Streaming records out as JSON, JSON Lines, CSV or xlsx, in constant memory."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain, islice
from typing import Any, BinaryIO, Literal, get_args

from propavg.errors import InputError
from propavg.exact.spelling import exact_value
from propavg.options import NOTIONS
from propavg.output.amounts import in_cents
from propavg.output.escaping import inert_cell, inert_json
from propavg.protocol.records import Result

TextFormat = Literal["json", "jsonl", "csv"]
Record = Mapping[str, Any]

# Programs may count columns, so new ones go at the end.
GOOD_COLUMNS = ("job", "batch", "name", "agent", "good", "value", "count", "payment")
_OUTCOME = (
    *("name", "status", "agents", "goods", "allocation"),
    *(*NOTIONS, "welfare", "margin", "optimality", "error"),
)
_TERMS = (
    "guarantee",
    "quantities",
    "payments",
    "unassigned",
    "left_over",
    "preferred",
    "scores",
    "currency",
)
SOLVE_COLUMNS = (*_OUTCOME, *_TERMS)
RESULT_COLUMNS = ("job", "batch", *_OUTCOME, "submitted_at", "finished_at", *_TERMS)

_PIECE = 200
_SHEET_ROWS = 1_048_575
_CELL_CHARACTERS = 32_767
_SHEET_DIGITS = 15


def per_good(results: Iterable[Result], form: str = "table") -> Iterator[Record]:
    """One record for each agent and good of hers, from results that were read with their values.

    Her copies of a good share a record, whose value is that of them all. A good left over has a
    record with no agent, and a payment, in cents that add up, has one with no good.
    """
    for result in results:
        job = result.get("job"), result.get("batch"), result["name"]
        # Programs written for the first release expect a record for each copy that has a name.
        singly = form in get_args(TextFormat) and result["guarantee"] == "PROPavg"
        for fields in _goods_and_payments(result, singly and result["allocation"] is not None):
            yield dict(zip(GOOD_COLUMNS, (*job, *fields), strict=True))


def _goods_and_payments(result: Result, singly: bool) -> Iterator[tuple[Any, ...]]:
    counted = None if singly else result["quantities"]
    for agent, goods in (counted or result["allocation"] or {}).items():
        values = result["worth"][agent] if counted else result["values"]
        for good in goods:
            yield agent, good, values[good], counted[agent][good] if counted else 1, None
    for good, count in (
        result["left_over"] or dict.fromkeys(result["unassigned"] or (), 1)
    ).items():
        yield None, good, None, count, None
    exact = {
        agent: Fraction(exact_value(paid)) for agent, paid in (result["payments"] or {}).items()
    }
    for agent, paid in in_cents(exact).items():
        yield agent, None, None, None, Decimal(f"{int(100 * paid)}e-2")


def as_text(
    records: Iterable[Record], form: TextFormat, columns: Sequence[str] | None = None
) -> Iterator[str]:
    """Pieces of the export. CSV has the given `columns`, or those of the first record."""
    if form == "csv":
        for rows in _pieces(_table(records, columns)):
            buffer = io.StringIO()
            csv.writer(buffer, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)
            yield buffer.getvalue()
    elif form == "jsonl":
        for piece in _pieces(records):
            yield "".join(f"{inert_json(record)}\n" for record in piece)
    else:
        opening = "[\n"
        for piece in _pieces(records):
            yield opening + ",\n".join(map(inert_json, piece))
            opening = ",\n"
        yield "[]\n" if opening == "[\n" else "\n]\n"


def write_xlsx(records: Iterable[Record], columns: Sequence[str], file: BinaryIO) -> None:
    """Rows beyond what one sheet holds go on to the next."""
    import xlsxwriter

    options = {"constant_memory": True, "use_zip64": True}
    with xlsxwriter.Workbook(file, options) as book:
        bold = book.add_format({"bold": True})

        def new_sheet() -> Any:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, columns, bold)
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, len(columns) - 1, 14)
            return sheet

        sheet = new_sheet()
        for count, row in enumerate(islice(_table(map(_for_sheet, records), columns), 1, None)):
            if count and not count % _SHEET_ROWS:
                sheet = new_sheet()
            for column, value in enumerate(row):
                _write_cell(sheet, count % _SHEET_ROWS + 1, column, columns[column], value)


def _pieces(items: Iterable[Any]) -> Iterator[list[Any]]:
    remaining = iter(items)
    while piece := list(islice(remaining, _PIECE)):
        yield piece


def _table(records: Iterable[Record], columns: Sequence[str] | None) -> Iterator[Sequence[Any]]:
    """The header, then the rows. Each notion has a column; other nested values are JSON."""
    flat = map(_flat, records)
    first = list(islice(flat, 1))
    if columns is None:
        if not first:
            return
        columns = list(first[0])
    yield columns
    for record in chain(first, flat):
        yield [record.get(column) for column in columns]


def _flat(record: Record) -> Record:
    flat: dict[str, Any] = {}
    for key, value in record.items():
        if key == "fairness":
            flat.update(value or dict.fromkeys(NOTIONS))
        else:
            flat[key] = inert_json(value) if isinstance(value, dict | list) else value
    return flat


def _for_sheet(record: Record) -> Record:
    """The names of thousands of copies fit in no cell, and `quantities` says the same."""
    if record.get("quantities") and len(inert_json(record["allocation"])) > _CELL_CHARACTERS:
        return {**record, "allocation": None}
    return record


def _csv_cell(value: Any) -> Any:
    if isinstance(value, bool):
        return str(value).lower()
    return inert_cell(value) if isinstance(value, str) else value


def _write_cell(sheet: Any, row: int, column: int, heading: str, value: Any) -> None:
    if heading == "value" and value and "/" not in value and len(value) <= _SHEET_DIGITS:
        sheet.write_number(row, column, Decimal(value))
    elif isinstance(value, str):
        if len(value) > _CELL_CHARACTERS:
            raise InputError(
                f"one {heading} is longer than a spreadsheet's cell can hold: export one row a"
                " good, or as CSV or JSON Lines"
            )
        # XlsxWriter takes a string in <r> tags for ready-made XML; an escaped `<` is not one.
        if value.startswith("<r>") and value.endswith("</r>"):
            sheet.write_rich_string(row, column, "<", value[1:2], value[2:])
        else:
            sheet.write_string(row, column, value)
    elif value is not None:
        sheet.write(row, column, value)
