"""The columns that the user named, by heading or by number."""

from collections.abc import Sequence

from propavg.errors import InputError, Problem
from propavg.formats.draft.names import folded
from propavg.formats.draft.options import ReadOptions
from propavg.formats.tables.columns.stems import split_heading
from propavg.formats.tables.rows import Row, trimmed
from propavg.wording import listed, quoted

Flags = dict[str, list[int]]
"""For each role that was given, its columns, counting from 0."""


def names_a_heading(options: ReadOptions) -> bool:
    return not all(each.isdigit() for named in options.column_flags.values() for each in named)


def flagged_columns(rows: Sequence[Row], options: ReadOptions, ids: Sequence[str] = ()) -> Flags:
    """`rows` begin with the header, if there is one. `ids` are a form's own second headings."""
    flags: Flags = {}
    roles: dict[int, str] = {}
    for role, named in options.column_flags.items():
        found = [column for name in named for column in _columns(role, name, rows, ids)]
        flags[role] = list(dict.fromkeys(found))
        for column in found:
            if (other := roles.setdefault(column, role)) != role:
                message = f"--{other}-column and --{role}-column name the same column"
                raise InputError(Problem(message, column=column + 1))
    return flags


def _columns(role: str, name: str, rows: Sequence[Row], ids: Sequence[str]) -> list[int]:
    header, width = rows[0], max(len(row.cells) for row in rows)
    name = trimmed(name)
    if name.isascii() and name.isdigit() and len(name) < 9 and 1 <= int(name) <= width:
        return [int(name) - 1]
    loose = folded(name)
    for found in (
        [at for at, cell in enumerate(header.cells) if cell == name],
        [
            at
            for line in (header.cells, ids)
            for at, cell in enumerate(line)
            if folded(cell) == loose
        ],
        [at for at, cell in enumerate(header.cells) if loose in map(folded, split_heading(cell))],
    ):
        if len(set(found)) > 1 and role not in ("value", "ignore"):
            message = f"--{role}-column {quoted(name)} fits several columns; give its number"
            raise InputError(Problem(message, row=header.number))
        if found:
            return found
    headings = listed([quoted(cell) for cell in header.cells[:1000] if cell], 12)
    raise InputError(
        f"--{role}-column {quoted(name)} names no column; give a number from 1 to {width:,}, or"
        f" one of the headings {headings}"
    )


def ignored_remarks(header: Row | None, columns: Sequence[int]) -> list[str]:
    """Names every column that was left out, for the note."""
    names = [
        quoted(header.at(at)) if header and header.at(at) else str(at + 1) for at in sorted(columns)
    ]
    return [f"column{'s' * (len(names) > 1)} {listed(names, 100)} ignored"] if names else []
