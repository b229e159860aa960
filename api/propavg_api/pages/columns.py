"""The submit page's table of columns, with a role to choose for each."""

from typing import Any

from starlette.datastructures import FormData

from propavg.formats.draft.items import Sketch
from propavg.formats.draft.options import COLUMN_FLAGS
from propavg.formats.tables.terms.lines import NOUNS
from propavg_api.pages.forms import MOST_COLUMNS, text_of

_ROLES = {
    "agent": "People’s names",
    "good": "Goods’ names",
    "value": "Values",
    "ignore": "Leave out",
    "instance": "Instances’ names",
}
_GUESSES = {
    **_ROLES,
    **{term: noun.capitalize() for term, noun in NOUNS.items()},
    "ignore": "Left out",
    "total": "Total, left out",
}
_LONGEST_CELL = 80


def chosen_roles(form: FormData) -> dict[str, tuple[str, ...]]:
    """The column flags, by number."""
    roles = {
        str(number): text_of(form, f"column-{number}") for number in range(1, MOST_COLUMNS + 1)
    }
    return {
        f"{role}_column": tuple(number for number, chosen in roles.items() if chosen == role)
        for role in COLUMN_FLAGS
    }


def column_table(sketch: Sketch) -> dict[str, Any] | None:
    """None where no table was read. It is `plain` with nothing but people's names and values."""
    if not sketch.rows:
        return None
    used = sorted({at for row in sketch.rows for at, cell in enumerate(row) if cell})
    columns = []
    for at in used:
        if at >= MOST_COLUMNS:
            break
        cells = [_shortened(row[at]) if at < len(row) else "" for row in sketch.rows]
        role = sketch.roles.get(at, "")
        columns.append(
            {
                "number": at + 1,
                "heading": cells.pop(0) if sketch.headed else "",
                "cells": cells,
                "role": role,
                "guess": _GUESSES.get(role, "Work it out"),
            }
        )
    if not columns:
        return None
    plain = {sketch.roles.get(at) for at in used} <= {"agent", "value"}
    return {"columns": columns, "roles": _ROLES, "more": len(used) - len(columns), "plain": plain}


def _shortened(cell: str) -> str:
    """A form's headings differ at their ends."""
    half = _LONGEST_CELL // 2
    return cell if len(cell) <= _LONGEST_CELL else f"{cell[:half]}…{cell[-half:]}"
