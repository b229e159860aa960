"""The columns of a long table, going by their headings."""

from collections import Counter
from collections.abc import Sequence

from propavg.errors import InputError, Problem
from propavg.formats.draft.ranks import nth_choice
from propavg.formats.draft.vocabulary import (
    is_annotation,
    is_name_heading,
    is_plain_heading,
    long_role,
    role_of,
    words,
)
from propavg.formats.tables.columns.flags import Flags
from propavg.formats.tables.columns.kinds import hint_of, kind_of_cells
from propavg.formats.tables.columns.stems import stem_groups
from propavg.formats.tables.headings import are_labels
from propavg.formats.tables.long_columns import NEEDED, follows, once_each
from propavg.formats.tables.rows import Row, cells_down
from propavg.formats.tables.terms.labels import agent_term
from propavg.wording import listed, quoted


def by_headings(header: Row, body: Sequence[Row], flags: Flags, demanded: bool) -> Flags | None:
    taken = {column for columns in flags.values() for column in columns}
    free = [column for column in header.filled() if column not in taken]
    given, family = (
        [at for at in free if hint_of(header.at(at)) == h] for h in ("given", "family")
    )
    # Beside 'given_name', 'family_name' does not say that the agents are families.
    whole = [at for at in free if not (given and at in family)]
    candidates: Flags = {}
    for role_by in (role_of, long_role):
        roles = {column: role_by(header.cells[column]) for column in whole}
        for role in set(roles.values()) - {None, *flags, *candidates}:
            candidates[str(role)] = [column for column in whole if roles[column] == role]
    unknown = [at for at in free if not role_of(header.cells[at])]
    unknown = [at for at in unknown if not any(at in each for each in candidates.values())]
    named = [column for column in unknown if is_name_heading(header.cells[column])]
    fixed = {role: columns for role, columns in flags.items() if role != "ignore"}
    if "agent" not in candidates and "agent" not in flags:
        if given and family:
            fixed["agent"] = [given[0], family[0]]
        elif named:
            fixed["agent"] = [max(named, key=lambda column: are_labels(cells_down(body, column)))]
        elif addresses := [
            at for at in unknown if kind_of_cells(cells_down(body, at)) == "address"
        ]:
            fixed["agent"] = addresses[:1]
    unknown = [column for column in unknown if column not in fixed.get("agent", ())]
    missing = [role for role in NEEDED if role not in candidates and role not in fixed]
    if len(missing) == len(unknown) == 1 and _could_be(missing[0], header, body, unknown[0]):
        candidates[missing.pop()] = [unknown.pop()]
    if missing == ["value"]:
        _check_values_named(header, body, candidates | fixed, unknown)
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


def _check_values_named(
    header: Row, body: Sequence[Row], found: Flags, unknown: Sequence[int]
) -> None:
    """Where agents and goods both come again and again, only the values are in doubt."""
    kinds = {at: kind_of_cells(cells_down(body, at)) for at in header.filled()}
    numbers = [quoted(header.at(at)) for at in unknown if kinds[at] == "value"]
    names = [*found["agent"], *found["good"], *(at for at in unknown if kinds[at] == "text")]
    if (
        len(numbers) > 1
        and all(3 * len(set(cells_down(body, at))) <= 2 * len(body) for at in names)
        and all(kinds[found[role][0]] == "text" for role in ("agent", "good"))
        and not any(hint_of(header.at(at)) == "id" for at in unknown)
    ):
        message = (
            f"each row pairs an agent with a good, but {listed(numbers, 6)} could each hold the"
            " values; say which with --value-column, or pass --layout wide"
        )
        raise InputError(Problem(message, row=header.number))


def _could_be(role: str, header: Row, body: Sequence[Row], column: int) -> bool:
    """Whether the one column with an unknown heading can be the one that is missing."""
    cells = cells_down(body, column)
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
        return once_each(body, candidates["agent"]) or len(candidates["value"]) > 1
    agent, good, value = (candidates[role][0] for role in NEEDED)
    # 'Bid (Ruth)' beside 'Bid (Tom)' heads an inventory.
    worded = [words(header.at(at)) for at in candidates["value"]]
    if len(worded) > 1 == len(set(worded)) and once_each(body, [good]):
        return True
    numbers = [
        column
        for column in unknown
        if kind_of_cells(cells_down(body, column)) == "value"
        and not (hint_of(header.at(column)) or agent_term(header.at(column)))
    ]
    unsure = not all(role_of(header.at(column)) for column in (good, value))
    numbered_only = not any(are_labels(cells_down(body, column)) for column in (agent, good))
    if numbered_only and not all(role_of(header.at(column)) for column in (agent, good)):
        spare = set(range(len(header.cells))) - {agent, good, value}
        if any(
            are_labels(cells_down(body, at)) and once_each(body, [at]) for at in spare if at < agent
        ):
            return True
        if not (long_role(header.at(agent)) and once_each(body, [agent, good])):
            return True
    for numbered, other in ((good, agent), (agent, good)):
        if once_each(body, [other]):
            if len(numbers) > 1 and len(body) > 1:
                return True
            heading = header.cells[numbered]
            plain = is_plain_heading(heading) or (long_role(heading) and hint_of(heading) == "id")
            if not plain and not are_labels(cells_down(body, numbered)):
                return True
    return (
        unsure
        and once_each(body, [agent])
        and (bool(numbers) or are_labels(cells_down(body, value)))
    )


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
    alike = all(follows(body, at, [other]) for at in columns for other in columns)
    if len(columns) > 1 and not (alike and role != "value" and not once_each(body, columns)):
        first, second = (quoted(header.cells[column]) for column in columns[:2])
        message = f"{first} and {second} could both be the {role}; say which with --{role}-column"
        raise InputError(Problem(message, row=header.number, column=columns[1] + 1))
    return columns[0]


def _spans(body: Sequence[Row], column: int, agent: int) -> bool:
    """Whether one id covers several agents, as an instance's does and a row's does not."""
    covered = Counter(name for name, _ in {(row.at(column), row.at(agent)) for row in body})
    several = sum(count > 1 for count in covered.values())
    # Beside addresses, a name that covers two is more likely that of namesakes.
    addressed = kind_of_cells(cells_down(body, agent)) == "address"
    return 2 * several > len(covered) if addressed else several > 0
