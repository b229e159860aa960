"""Recognising a long table, and which of its columns holds what."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from propavg.errors import InputError, Problem
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.vocabulary import (
    Role,
    hints_at_constraint,
    is_name_heading,
    is_plain_heading,
    role_of,
    unsupported,
    words,
)
from propavg.formats.tables.headings import are_labels
from propavg.formats.tables.rows import Row
from propavg.wording import quoted

_NEEDED: tuple[Role, ...] = ("agent", "good", "value")


@dataclass(frozen=True, slots=True)
class Columns:
    """Where a long table keeps each part, counting from 0."""

    header: Row | None
    agent: int
    good: int
    value: int
    instance: int | None = None
    copies: int | None = None
    ignored: list[int] = field(default_factory=list)


def long_columns(rows: Sequence[Row], options: ReadOptions) -> Columns | None:
    """Judge a table by its opening rows. None if it is wide."""
    if options.layout == "wide":
        return None
    header, body = rows[0], rows[1:]
    if options.header != "no" and len(header.filled()) <= 100:
        columns = _by_headings(header, body, options)
        if columns is not None:
            return columns
    used = sorted({column for row in rows for column in row.filled()})
    if options.layout == "long":
        return _by_position(rows, used, options)
    if len(used) in (3, 4) and _resembles_long(rows, used):
        raise InputError(
            "this may be a list of pairs, but its columns are not headed agent, good and value;"
            " head them so, or pass --layout long if they come in that order, or --layout wide"
        )
    return None


def _cells(rows: Sequence[Row], column: int) -> list[str]:
    return [row.at(column) for row in rows]


def _by_headings(header: Row, body: Sequence[Row], options: ReadOptions) -> Columns | None:
    candidates: dict[Role, list[int]] = {}
    for column in header.filled():
        if role := role_of(header.cells[column]):
            candidates.setdefault(role, []).append(column)
    unknown = [column for column in header.filled() if not role_of(header.cells[column])]
    named = [column for column in unknown if is_name_heading(header.cells[column])]
    if named and "agent" not in candidates:
        candidates["agent"] = [max(named, key=lambda column: are_labels(_cells(body, column)))]
        unknown.remove(candidates["agent"][0])
    missing = [role for role in _NEEDED if role not in candidates]
    one_left = len(missing) == len(unknown) == 1
    if one_left and are_labels(_cells(body, unknown[0])) != (missing[0] == "value"):
        candidates[missing.pop()] = [unknown.pop()]
    if missing:
        return None
    if options.layout == "auto" and _names_goods(header, body, candidates):
        return None
    found = {role: _chosen(header, role, columns) for role, columns in candidates.items()}
    for column in named:
        if "instance" not in found and column in unknown and _spans(body, column, found["agent"]):
            found["instance"] = column
    ignored = [column for column in header.filled() if column not in found.values()]
    for column in ignored:
        if hints_at_constraint(header.cells[column]):
            message = unsupported(header.cells[column])
            raise InputError(Problem(message, row=header.number, column=column + 1))
    agent, good, value = (found[role] for role in _NEEDED)
    return Columns(header, agent, good, value, found.get("instance"), found.get("copies"), ignored)


def _names_goods(header: Row, body: Sequence[Row], candidates: dict[Role, list[int]]) -> bool:
    """'Name, Property, Points' heads a wide table if only numbers stand below the last two."""
    agent, good = candidates["agent"][0], candidates["good"][0]
    for numbered, other in ((good, agent), (agent, good)):
        names = _cells(body, other)
        if (
            len(set(names)) == len(names)
            and not is_plain_heading(header.cells[numbered])
            and not are_labels(_cells(body, numbered))
        ):
            return True
    return False


def _chosen(header: Row, role: Role, columns: list[int]) -> int:
    """Of 'price' and 'value' take 'value'; of 'agent id' and 'agent name' take the name."""
    for preferred in ((role,), (role, "name")):
        exact = [column for column in columns if words(header.cells[column]) == preferred]
        if len(exact) == 1:
            return exact[0]
    if len(columns) > 1:
        first, second = (quoted(header.cells[column]) for column in columns[:2])
        message = f"{first} and {second} could both be the {role}; head only one of them {role!r}"
        raise InputError(Problem(message, row=header.number, column=columns[1] + 1))
    return columns[0]


def _spans(body: Sequence[Row], column: int, agent: int) -> bool:
    """Whether one id covers several agents, as an instance's does and a row's does not."""
    return len({(row.at(column), row.at(agent)) for row in body}) > len(set(_cells(body, column)))


def _by_position(rows: Sequence[Row], used: list[int], options: ReadOptions) -> Columns:
    if len(used) not in (3, 4):
        message = "a long table has the columns agent, good and value, and perhaps instance first"
        raise InputError(Problem(message, row=rows[0].number))
    *instance, agent, good, value = used
    if options.transpose:
        agent, good = good, agent
    headed = options.header == "yes" or (
        options.header == "auto" and are_labels([rows[0].at(value)])
    )
    return Columns(rows[0] if headed else None, agent, good, value, next(iter(instance), None))


def _resembles_long(rows: Sequence[Row], used: list[int]) -> bool:
    """Whether the columns before the last pair up names that come again and again."""
    body = rows if is_number(rows[0].at(used[-1])) else rows[1:]
    agents, goods = _cells(body, used[-3]), _cells(body, used[-2])
    keys = {tuple(row.at(column) for column in used[:-1]) for row in body}
    if len(keys) < len(body) or len(set(agents)) == len(body):
        return False
    if are_labels(goods):
        return not are_labels(_cells(body, used[-1]))
    pairs = len(set(agents)) * len(set(goods))
    return len(body) >= 6 and len(set(agents)) > 1 < len(set(goods)) and len(body) % pairs == 0
