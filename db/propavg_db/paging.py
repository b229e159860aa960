"""Paging by key: a cursor is the sort key of the last item served."""

import math
from collections.abc import Sequence

from propavg.errors import InputError
from propavg.protocol.queries import MAX_PAGE


def check_limit(limit: int) -> None:
    if not 1 <= limit <= MAX_PAGE:
        raise InputError(f"a page holds 1 to {MAX_PAGE} items")


def write_cursor(key: Sequence[float]) -> str:
    return "_".join(map(repr, key))


def read_cursor(cursor: str | None, *kinds: type[float]) -> tuple[float, ...] | None:
    if cursor is None:
        return None
    try:
        key = tuple(kind(part) for kind, part in zip(kinds, cursor.split("_"), strict=True))
        if all(abs(part) < 2**62 and math.isfinite(part) for part in key):
            return key
    except ValueError:
        pass
    raise InputError(f"{cursor!r:.40} is not a cursor that this listing gave out")
