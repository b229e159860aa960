"""Which column of a long table holds what."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from propavg.errors import InputError, Problem
from propavg.formats.draft.vocabulary import (
    Role,
    hints_at_constraint,
    long_role,
    unsupported,
    words,
)
from propavg.formats.tables.columns.flags import Flags
from propavg.formats.tables.columns.kinds import hint_of, kind_of_cells
from propavg.formats.tables.rows import Row, cells_down
from propavg.formats.tables.terms.labels import agent_term, good_term

NEEDED: tuple[Role, ...] = ("agent", "good", "value")


@dataclass(frozen=True, slots=True)
class Columns:
    """Where a long table keeps each part, counting from 0. Several columns may make one name."""

    header: Row | None
    agent: list[int]
    good: list[int]
    value: int
    instance: list[int]
    terms: dict[int, tuple[str, bool]] = field(default_factory=dict)
    """Each column of terms: its term, and whether it is one of the good and not of the agent."""

    ignored: list[int] = field(default_factory=list)
    unwanted: list[int] = field(default_factory=list)
    """Those of `ignored` that the user named."""

    keys: dict[int, str] = field(default_factory=dict)
    """Those of `ignored` whose ids or addresses tell namesakes apart: "agent" or "good"."""


def once_each(rows: Sequence[Row], columns: Sequence[int]) -> bool:
    return len({tuple(map(row.at, columns)) for row in rows}) == len(rows)


def with_the_rest(header: Row, body: Sequence[Row], found: Flags, flags: Flags) -> Columns:
    """The other columns hold terms, or are left out."""
    taken = {column for columns in found.values() for column in columns}
    unwanted = flags.get("ignore", [])
    terms: dict[int, tuple[str, bool]] = {}
    for column in header.filled():
        heading = header.cells[column]
        if column in taken or column in unwanted:
            continue
        of_agent, of_good = agent_term(heading), good_term(heading)
        if (of_agent and of_good and of_agent != of_good) or words(heading) == ("weight",):
            # 'Capacity' may be a reviewer's or a course's, and 'Weight' an heir's or a crate's.
            by_agent, by_good = (follows(body, column, found[role]) for role in ("agent", "good"))
            of_agent = of_agent if by_agent and not (by_good and of_good) else None
            of_good = of_good if by_good and not by_agent else None
        if term := of_agent or of_good:
            terms[column] = term, not of_agent
        elif hints_at_constraint(heading):
            remedy = "Head it 'Share', 'Max items' or 'Copies', or pass --ignore-column"
            raise InputError(
                Problem(unsupported(heading, remedy), row=header.number, column=column + 1)
            )
    ignored = [column for column in header.filled() if column not in taken and column not in terms]
    agent, good, (value,) = (found[role] for role in NEEDED)
    keys = {
        at: role
        for at in ignored
        for role in ("agent", "good")
        if at not in unwanted and role not in flags and _is_key(header, body, at, role, found[role])
    }
    instance = found.get("instance", [])
    return Columns(header, agent, good, value, instance, terms, ignored, unwanted, keys)


def _is_key(header: Row, body: Sequence[Row], at: int, role: str, names: Sequence[int]) -> bool:
    heading, rows = header.at(at), [row for row in body if row.at(at)]
    numbers = hint_of(heading) == "id" and long_role(heading) == role
    addresses = role == "agent" and kind_of_cells(cells_down(rows, at)) == "address"
    # The address of a paper's author stands beside several reviewers.
    return (numbers or addresses) and all(follows(rows, name, [at]) for name in names)


def follows(body: Sequence[Row], column: int, names: Sequence[int]) -> bool:
    """Whether a column has one entry for each name."""
    entries = {(tuple(map(row.at, names)), row.at(column)) for row in body if row.at(column)}
    return len(entries) == len({name for name, _ in entries})
