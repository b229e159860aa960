"""Recognising a long table, and which of its columns holds what."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from propavg.errors import InputError, Problem
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.ranks import nth_choice
from propavg.formats.draft.vocabulary import (
    Role,
    hints_at_constraint,
    is_annotation,
    is_name_heading,
    is_plain_heading,
    long_role,
    role_of,
    unsupported,
    words,
)
from propavg.formats.draft.words import VETO_WORDS, worths
from propavg.formats.tables.columns.flags import Flags, flagged_columns, names_a_heading
from propavg.formats.tables.columns.kinds import hint_of, kind_of_cells
from propavg.formats.tables.columns.stems import stem_groups
from propavg.formats.tables.headings import are_labels
from propavg.formats.tables.rows import Row
from propavg.formats.tables.terms.labels import agent_term, good_term
from propavg.wording import quoted

_NEEDED: tuple[Role, ...] = ("agent", "good", "value")
_BY_FLAGS = "--agent-column, --good-column and --value-column"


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


def long_columns(rows: Sequence[Row], options: ReadOptions, ids: Sequence[str]) -> Columns | None:
    """Judge a table by its opening rows. None if it is wide."""
    if options.layout == "wide":
        return None
    header, body = rows[0], rows[1:]
    flags = flagged_columns(rows, options, ids)
    if "agent" in flags and "good" in flags and _marks_lines(body, flags, options):
        return None
    demanded = options.layout == "long" or "instance" in flags or {"agent", "good"} <= set(flags)
    if len(flags.get("value", ())) > 1:
        if demanded:
            raise InputError("a long table has one column of values; give --value-column once")
        return None
    if options.header != "no" and len(header.filled()) <= 100:
        found = _by_headings(header, body, flags, demanded)
        if found is not None and _is_headed(rows, found["value"][0], options, bool(flags)):
            return _with_the_rest(header, body, found, flags)
    used = sorted({at for row in rows for at in row.filled()} - set(flags.get("ignore", ())))
    resembles = len(used) in (3, 4) and not options.repeats and _resembles_long(rows, used)
    if demanded or (resembles and (flags.keys() - {"ignore"} or _hints_at_order(header, used))):
        return _by_position(rows, used, flags, options)
    if resembles:
        raise InputError(
            "this may be a list of pairs, but its columns are not headed agent, good and value;"
            f" say which is which with {_BY_FLAGS}, or pass --layout long if they come in that"
            " order, or --layout wide"
        )
    return None


def _cells(rows: Sequence[Row], column: int) -> list[str]:
    return [row.at(column) for row in rows]


def _once_each(rows: Sequence[Row], columns: Sequence[int]) -> bool:
    return len({tuple(map(row.at, columns)) for row in rows}) == len(rows)


def _marks_lines(body: Sequence[Row], flags: Flags, options: ReadOptions) -> bool:
    """Whether `--good-column Piano` or `--agent-column Ann` marks a line of a wide table."""
    if options.layout != "auto" or flags.keys() & {"value", "instance"}:
        return False
    turned = options.transpose or len(flags["agent"]) > 1
    return any(
        _once_each(body, flags[names])
        and not any(are_labels(_cells(body, at)) for at in flags[lines])
        for names, lines in [("agent", "good"), *[("good", "agent")] * turned]
    )


def _by_headings(header: Row, body: Sequence[Row], flags: Flags, demanded: bool) -> Flags | None:
    taken = {column for columns in flags.values() for column in columns}
    free = [column for column in header.filled() if column not in taken]
    candidates: Flags = {}
    for role_by in (role_of, long_role):
        roles = {column: role_by(header.cells[column]) for column in free}
        for role in set(roles.values()) - {None, *flags, *candidates}:
            candidates[str(role)] = [column for column in free if roles[column] == role]
    unknown = [at for at in free if not role_of(header.cells[at])]
    unknown = [at for at in unknown if not any(at in each for each in candidates.values())]
    given, family = (
        [at for at in free if hint_of(header.at(at)) == h] for h in ("given", "family")
    )
    named = [column for column in unknown if is_name_heading(header.cells[column])]
    fixed = {role: columns for role, columns in flags.items() if role != "ignore"}
    if "agent" not in candidates and "agent" not in flags:
        if given and family:
            fixed["agent"] = [given[0], family[0]]
        elif named:
            fixed["agent"] = [max(named, key=lambda column: are_labels(_cells(body, column)))]
        elif addresses := [at for at in unknown if kind_of_cells(_cells(body, at)) == "address"]:
            fixed["agent"] = addresses[:1]
    unknown = [column for column in unknown if column not in fixed.get("agent", ())]
    missing = [role for role in _NEEDED if role not in candidates and role not in fixed]
    if len(missing) == len(unknown) == 1 and _could_be(missing[0], header, body, unknown[0]):
        candidates[missing.pop()] = [unknown.pop()]
    if missing or (not demanded and _is_wide(header, body, candidates | fixed, unknown)):
        return None
    candidates.pop("copies", None)
    found = {role: [_chosen(header, body, role, each)] for role, each in candidates.items()} | fixed
    for column in named:
        if (
            "instance" not in found
            and column in unknown
            and _spans(body, column, found["agent"][0])
        ):
            found["instance"] = [column]
    return found


def _could_be(role: str, header: Row, body: Sequence[Row], column: int) -> bool:
    """Whether the one column with an unknown heading can be the one that is missing."""
    cells = _cells(body, column)
    if role == "value":
        if hint_of(header.at(column)) in ("id", "export") or not any(cells):
            return False
        return not are_labels(cells) or len(set(cells)) < len(cells)
    if hint_of(header.at(column)) == "export" or is_annotation(header.at(column), cells):
        return role == "good" and words(header.at(column)) in (("date",), ("description",))
    return are_labels(cells) or len(set(cells)) < len(cells)


def _is_wide(header: Row, body: Sequence[Row], candidates: Flags, unknown: Sequence[int]) -> bool:
    """'Name, Property, Points' heads a wide table if only numbers stand below the last two."""
    if stem_groups(header.cells) or sum(bool(nth_choice(cell)) for cell in header.cells) > 1:
        return _once_each(body, candidates["agent"]) or len(candidates["value"]) > 1
    agent, good, value = (candidates[role][0] for role in _NEEDED)
    numbers = [
        column
        for column in unknown
        if kind_of_cells(_cells(body, column)) == "value"
        and not (hint_of(header.at(column)) or agent_term(header.at(column)))
    ]
    unsure = not all(role_of(header.at(column)) for column in (good, value))
    numbered_only = not any(are_labels(_cells(body, column)) for column in (agent, good))
    if numbered_only and not all(role_of(header.at(column)) for column in (agent, good)):
        spare = set(range(len(header.cells))) - {agent, good, value}
        if any(
            are_labels(_cells(body, at)) and _once_each(body, [at]) for at in spare if at < agent
        ):
            return True
        if not (long_role(header.at(agent)) and _once_each(body, [agent, good])):
            return True
    for numbered, other in ((good, agent), (agent, good)):
        if _once_each(body, [other]):
            if len(numbers) > 1 and len(body) > 1:
                return True
            plain = is_plain_heading(header.cells[numbered])
            if not plain and not are_labels(_cells(body, numbered)):
                return True
    return (
        unsure and _once_each(body, [agent]) and (bool(numbers) or are_labels(_cells(body, value)))
    )


def _with_the_rest(header: Row, body: Sequence[Row], found: Flags, flags: Flags) -> Columns:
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
            by_agent, by_good = (_follows(body, column, found[role]) for role in ("agent", "good"))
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
    agent, good, (value,) = (found[role] for role in _NEEDED)
    return Columns(header, agent, good, value, found.get("instance", []), terms, ignored, unwanted)


def _follows(body: Sequence[Row], column: int, names: Sequence[int]) -> bool:
    """Whether a column has one entry for each name."""
    entries = {(tuple(map(row.at, names)), row.at(column)) for row in body if row.at(column)}
    return len(entries) == len({name for name, _ in entries})


def _chosen(header: Row, body: Sequence[Row], role: str, columns: list[int]) -> int:
    """Of 'price' and 'value' take 'value'; of 'agent id' and 'agent name' take the name."""
    for preferred in ((role,), (role, "name")):
        exact = [column for column in columns if words(header.cells[column]) == preferred]
        if len(exact) == 1:
            return exact[0]
    names = [column for column in columns if words(header.cells[column])[-1:] == ("name",)]
    if len(names) == 1 and len({words(header.cells[column])[0] for column in columns}) == 1:
        return names[0]
    # A paper's number and its title say the same.
    alike = all(_follows(body, at, [other]) for at in columns for other in columns)
    if len(columns) > 1 and not (alike and role != "value" and not _once_each(body, columns)):
        first, second = (quoted(header.cells[column]) for column in columns[:2])
        message = f"{first} and {second} could both be the {role}; say which with --{role}-column"
        raise InputError(Problem(message, row=header.number, column=columns[1] + 1))
    return columns[0]


def _spans(body: Sequence[Row], column: int, agent: int) -> bool:
    """Whether one id covers several agents, as an instance's does and a row's does not."""
    return len({(row.at(column), row.at(agent)) for row in body}) > len(set(_cells(body, column)))


def _is_headed(rows: Sequence[Row], value: int, options: ReadOptions, unsure: bool = True) -> bool:
    if options.header != "auto" or not unsure:
        return options.header != "no"
    top = rows[0].at(value)
    if folded(top) in VETO_WORDS or folded(top) in worths(options.values, options.limits):
        return False
    if names_a_heading(options) or long_role(top):
        return True
    if are_labels(_cells(rows[1:], value)):
        # Among words, a heading is one that never comes again, above names that never do either.
        return not any(rows[0].at(at) in _cells(rows[1:], at) for at in rows[0].filled())
    return are_labels([top])


def _hints_at_order(header: Row, used: Sequence[int]) -> bool:
    """Whether a heading bears out that three columns are agent, good and value, in that order."""
    roles = ["agent" if is_name_heading(header.at(at)) else long_role(header.at(at)) for at in used]
    fits = all(role in (None, needed) for role, needed in zip(roles, _NEEDED, strict=False))
    return len(used) == 3 and fits and any(roles[:2]) and are_labels([header.at(used[-1])])


def _by_position(
    rows: Sequence[Row], used: list[int], flags: Flags, options: ReadOptions
) -> Columns:
    """The columns that no flag names take the roles that are left, in their usual order."""
    found = {role: columns for role, columns in flags.items() if role != "ignore"}
    free = [at for at in used if not any(at in columns for columns in found.values())]
    order = ("good", "agent", "value") if options.transpose else _NEEDED
    missing = [role for role in order if role not in found]
    if not found and len(free) == 4:
        missing.insert(0, "instance")
    if missing and len(free) != len(missing):
        message = (
            "a long table has the columns agent, good and value, and perhaps instance first;"
            f" say which is which with {_BY_FLAGS}"
        )
        raise InputError(Problem(message, row=rows[0].number))
    found |= {role: [column] for role, column in zip(missing, free, strict=False)}
    if _is_headed(rows, found["value"][0], options):
        return _with_the_rest(rows[0], rows[1:], found, flags)
    ignored = [*free[len(missing) :], *flags.get("ignore", ())]
    agent, good, (value,) = (found[role] for role in _NEEDED)
    return Columns(None, agent, good, value, found.get("instance", []), {}, ignored, ignored)


def _resembles_long(rows: Sequence[Row], used: list[int]) -> bool:
    """Whether the columns before the last pair up names that come again and again."""
    body = rows if is_number(rows[0].at(used[-1])) else rows[1:]
    agents, goods = _cells(body, used[-3]), _cells(body, used[-2])
    if not _once_each(body, used[:-1]) or len(set(agents)) == len(body):
        return False
    recurring = 3 * len(set(agents)) <= 2 * len(body) and len(set(goods)) < len(body)
    if are_labels(goods):
        return recurring or not are_labels(_cells(body, used[-1]))
    if recurring and len(used) == 3 and are_labels(agents):
        return True
    pairs = len(set(agents)) * len(set(goods))
    return len(body) >= 6 and len(set(agents)) > 1 < len(set(goods)) and len(body) % pairs == 0
