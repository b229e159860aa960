"""The goods of a round, typed one a line or pasted from a spreadsheet."""

import csv
import io
from typing import Any

from propavg.errors import InputError
from propavg.formats.draft.names import folded
from propavg_api.pages.typed_numbers import ungrouped

_HEADINGS = {
    **dict.fromkeys(("name", "good", "goods", "item", "items", "object", "asset"), "name"),
    **dict.fromkeys(("product", "products"), "name"),
    **dict.fromkeys(("description", "details", "note", "notes"), "description"),
    **dict.fromkeys(
        ("quantity", "qty", "count", "copies", "how many", "stock", "in stock"), "quantity"
    ),
}


def read_inventory(text: str) -> list[dict[str, Any]]:
    """Commas part cells only under a row of headings, since names have them too."""
    text = text.strip("\r\n")
    for delimiter in "\t|;,":
        first, *rest = _rows(text, delimiter) or [[]]
        roles = [_HEADINGS.get(folded(cell)) for cell in first]
        if "name" in roles and (
            any(each not in (None, "name") for each in roles) or delimiter == "\t"
        ):
            return [_under(first, roles, row) for row in rest]
    return [_unheaded(row) for row in _rows(text, "\t" if "\t" in text else "|")]


def _rows(text: str, delimiter: str) -> list[list[str]]:
    # A spreadsheet quotes its cells, but a quote that someone types is part of a name.
    typed = delimiter == "|" or delimiter not in text
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, quoting=csv.QUOTE_NONE if typed else 0)
    try:
        rows = [[" ".join(cell.split()) for cell in row] for row in reader]
    except csv.Error:
        raise InputError("the goods cannot be read: write one on each line") from None
    return [row for row in rows if any(row)]


def _under(headings: list[str], roles: list[str | None], row: list[str]) -> dict[str, Any]:
    """No cell is dropped: one that has no role is added to the description."""
    good: dict[str, Any] = {}
    words = []
    for at, cell in enumerate(row):
        role, heading = (roles[at], headings[at]) if at < len(roles) else (None, "")
        if role in ("name", "quantity") and roles.index(role) == at:
            good[role] = (ungrouped(cell) or None) if role == "quantity" else cell
        elif cell:
            words.append(f"{heading}: {cell}" if heading and role != "description" else cell)
    return {**good, "name": good.get("name", ""), "description": "; ".join(words)}


def _unheaded(row: list[str]) -> dict[str, Any]:
    name, *rest = row
    counts = [cell for cell in rest if cell.isascii() and ungrouped(cell).isdigit()]
    quantity = counts[0] if len(counts) == 1 else ""
    words = [cell for cell in rest if cell and cell != quantity]
    return {"name": name, "description": "; ".join(words), "quantity": ungrouped(quantity) or None}
