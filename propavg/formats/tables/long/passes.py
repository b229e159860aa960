"""Gathering each instance's rows from a table that may be too large to hold."""

from collections.abc import Callable, Iterator

from propavg.errors import InputError
from propavg.formats.tables.rows import Row

# Where instances are interleaved, one pass holds about this many rows and leaves the rest.
ROWS_HELD = 250_000

NamedRows = Iterator[tuple[str, Row]]
Groups = Iterator[tuple[str, Iterator[Row]]]


def grouped(new_pass: Callable[[], NamedRows], sizes: dict[str, int]) -> Groups:
    """Each instance's rows, in order of first appearance. `sizes` counts them, and is used up."""
    while sizes:
        before = len(sizes)
        name, size = next(iter(sizes.items()))
        if size > ROWS_HELD:
            # Not held, so that one that is past a limit is refused early.
            yield name, _rows_of(name, new_pass())
            del sizes[name]
        else:
            yield from _one_pass(new_pass(), sizes)
        if len(sizes) == before:
            raise InputError("the file changed while it was being read")


def _rows_of(wanted: str, rows: NamedRows) -> Iterator[Row]:
    return (row for name, row in rows if name == wanted)


def _one_pass(rows: NamedRows, sizes: dict[str, int]) -> Groups:
    held: dict[str, list[Row]] = {}
    room, admitting = ROWS_HELD, True
    for name, row in rows:
        if name not in held:
            if name not in sizes:
                continue
            admitting = admitting and sizes[name] <= room
            if not admitting:
                if held:
                    continue
                return
            held[name] = []
            room -= sizes[name]
        held[name].append(row)
        while held and len(held[first := next(iter(held))]) == sizes[first]:
            room += sizes.pop(first)
            yield first, iter(held.pop(first))
