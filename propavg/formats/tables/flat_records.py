"""Flat records, such as {"agent": "Ann", "good": "piano", "value": 5}, as a table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

import numpy as np

from propavg.errors import InputError, Problem
from propavg.formats.draft.numbers import BadValueError, Numeral, scalar_value
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.draft.vocabulary import (
    corner_role,
    is_index_heading,
    is_plain_heading,
    long_role,
    role_of,
)
from propavg.formats.tables.headings import is_text
from propavg.formats.tables.rows import Row, trimmed
from propavg.wording import quoted


def is_record(given: object) -> bool:
    """Whether a dict names its agent in a field, as a row of a table does."""
    if not isinstance(given, dict) or len(given) > 1000:
        return False
    if any(isinstance(value, list | dict) for value in given.values()):
        return False
    # An instance that has lost its valuations still has an id.
    fields = {str(key): value for key, value in given.items() if key != "id"}
    return "valuations" not in fields and _has_agent_field(list(fields), list(fields.values()))


def _has_agent_field(headings: Sequence[str], first: Sequence[object]) -> bool:
    if len(headings) < 10 and {"agent", "good", "value"} <= set(map(long_role, headings)):
        return True
    return any(
        (corner_role(heading) == "agent" and (type(value) is str or is_plain_heading(heading)))
        or (is_index_heading(heading) and type(value) is str and is_text(value))
        for heading, value in zip(headings[:10], first, strict=False)
    )


def record_options(options: ReadOptions) -> ReadOptions:
    """Records have their header and their orientation, whatever is said of other files."""
    return replace(options, header="yes", row_names="auto", layout="auto", transpose=False)


def record_rows(records: Iterable[object], limits: Limits) -> Iterator[Row]:
    """The first record's keys as a header, then a row a record, numbered from 1."""
    keys: list[object] = []
    for number, record in enumerate(records, 1):
        if isinstance(record, InputError):
            raise InputError(Problem(record.problems[0].message, row=number))
        if not isinstance(record, Mapping):
            raise InputError(Problem("expected a record like the first", row=number))
        if not keys:
            keys = sorted(record, key=lambda key: corner_role(str(key)) != "agent")
            yield Row(0, [trimmed(str(key)) for key in keys])
        if extra := record.keys() - keys:
            message = f"the first record has no {quoted(min(map(str, extra)))}, as this one does"
            raise InputError(Problem(message, row=number))
        if absent := [key for key in keys if key not in record and role_of(str(key)) == "value"]:
            raise InputError(Problem(f"the record has no {quoted(str(absent[0]))}", row=number))
        cells = [cell_text(record.get(key, ""), number, limits) for key in keys]
        if any(cells):
            yield Row(number, cells)


def cell_text(value: object, row: int, limits: Limits) -> str:
    if isinstance(value, str):
        return value if isinstance(value, Numeral) else trimmed(value)
    if value is None:
        return "null"
    if type(value) is int:
        try:
            scalar_value(value, limits)
        except BadValueError as error:
            raise InputError(Problem(str(error), row=row)) from None
    return Numeral(value) if isinstance(value, float | np.floating | Decimal) else str(value)
