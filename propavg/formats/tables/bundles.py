"""Who has which goods, from a table in any of the layouts that people write."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from propavg.allocation import original_of
from propavg.errors import InputError
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.vocabulary import is_name_heading, role_of
from propavg.formats.tables.rows import Row
from propavg.instance import Instance

_LONGEST_TITLE = 10


class Entry(NamedTuple):
    """An agent and a good as written. The good is None for an agent with nothing."""

    agent: str
    good: str | None
    row: int | None = None
    copies: object = 1


class Names:
    """The agents or the goods of an instance, found under the spellings that people use."""

    def __init__(self, names: Sequence[str]) -> None:
        self._exact = set(names)
        self._loose: dict[str, list[str]] = {}
        self._copies: dict[str, list[str]] = {}
        for name in names:
            self._loose.setdefault(folded(name), []).append(name)
            if original := original_of(name):
                self._copies.setdefault(original, []).append(name)
        self._originals = {folded(original): original for original in self._copies}

    def matches(self, written: str) -> list[str]:
        """The one name meant, all the copies of a good, or nothing."""
        if written in self._exact:
            return [written]
        if written in self._copies:
            return self._copies[written]
        # Exports put an apostrophe before text that a spreadsheet would take for a formula.
        for key in (folded(written), folded(written.removeprefix("'"))):
            if len(self._loose.get(key, ())) == 1:
                return self._loose[key]
            if key in self._originals:
                return self._copies[self._originals[key]]
        return []

    def __contains__(self, written: str) -> bool:
        return bool(self.matches(written))


def table_entries(
    rows: list[Row], instance: Instance, agents: Names, goods: Names
) -> Iterator[Entry]:
    """Whatever stands above the first row that names an agent is a title or a header."""
    for index, row in enumerate(rows[:_LONGEST_TITLE]):
        if any(cell in agents for cell in row.cells if cell):
            break
        if columns := _headed_columns(row):
            return _headed_entries(row, rows[index + 1 :], columns, instance, goods)
        if _heads_counts(row, rows[index + 1 :], agents, goods):
            return _counted_entries(row, rows[index + 1 :])
        if any(cell in goods for cell in row.cells if cell):
            break
    else:
        raise InputError("no row names an agent of the instance; each row is an agent and goods")
    lines = [(row.number, [cell for cell in row.cells if cell]) for row in rows[index:]]
    if _heads_counts(rows[index], rows[index + 1 :], goods, agents):
        turned = _counted_entries(rows[index], rows[index + 1 :])
        return (Entry(str(agent), good, row, count) for good, agent, row, count in turned)
    if all(_is_counted_pair(cells, goods) for _, cells in lines):
        return (Entry(agent, good, number, count) for number, (agent, good, count) in lines)
    if _are_bundles_in_columns(rows[index:], agents):
        return _column_entries(rows[index], rows[index + 1 :])
    if not all(cells[0] in agents for _, cells in lines) and _have_goods_first(
        lines, agents, goods
    ):
        lines = [(number, cells[::-1]) for number, cells in lines]
    return (
        Entry(agent, good, number)
        for number, (agent, *cells) in lines
        for good in _listed(cells, goods) or [None]
    )


def _is_counted_pair(cells: Sequence[str], goods: Names) -> bool:
    return len(cells) == 3 and cells[1] in goods and cells[2] not in goods and is_number(cells[2])


def _heads_counts(header: Row, rows: Sequence[Row], down: Names, across: Names) -> bool:
    """Whether a table has names along both edges, and how many of each in its cells."""
    labels = header.cells[1:]
    return (
        bool(rows and any(labels))
        and header.at(0) not in across
        and all(label in across for label in labels if label)
        and all(row.at(0) in down for row in rows)
        and all(is_number(cell) for row in rows for cell in row.cells[1:] if cell)
    )


def _counted_entries(header: Row, rows: Sequence[Row]) -> Iterator[Entry]:
    for row in rows:
        for column in row.filled()[1:]:
            yield Entry(row.at(0), header.at(column), row.number, row.at(column))


def _headed_columns(header: Row) -> tuple[int, int] | None:
    roles = [role_of(cell) for cell in header.cells]
    named = [column for column, cell in enumerate(header.cells) if is_name_heading(cell)]
    owners = [column for column, role in enumerate(roles) if role == "agent"] or named
    return (owners[0], roles.index("good")) if owners and "good" in roles else None


def _headed_entries(
    header: Row, rows: list[Row], columns: tuple[int, int], instance: Instance, goods: Names
) -> Iterator[Entry]:
    agent, good = columns
    for column, heading in enumerate(header.cells):
        names_instances = heading.lower() == "name" or role_of(heading) == "instance"
        if column != agent and names_instances:
            own = [row for row in rows if row.at(column).removeprefix("'") == instance.name]
            rows = own or rows
    counts = [column for column, cell in enumerate(header.cells) if role_of(cell) == "copies"]
    # Goods may run on past the last heading: 'agent, goods' above 'Ann, piano, clock'.
    end = None if good == header.filled()[-1] else good + 1
    for row in rows:
        listed = _listed([cell for cell in row.cells[good:end] if cell], goods)
        for name in listed or [None]:
            yield Entry(row.at(agent), name, row.number, (counts and row.at(counts[0])) or 1)


def _are_bundles_in_columns(rows: Sequence[Row], agents: Names) -> bool:
    names = [cell for cell in rows[0].cells if cell]
    below = (cell for row in rows[1:] for cell in row.cells if cell)
    return (
        len(set(names)) > 1
        and len(rows) > 1
        and all(name in agents for name in names)
        and not any(cell in agents for cell in below)
    )


def _column_entries(header: Row, rows: Sequence[Row]) -> Iterator[Entry]:
    for column in sorted({column for row in rows for column in row.filled()}):
        yield from (
            Entry(header.at(column), row.at(column), row.number) for row in rows if row.at(column)
        )


def _have_goods_first(lines: list[tuple[int, list[str]]], agents: Names, goods: Names) -> bool:
    fitting = sum(cells[0] in goods and cells[-1] in agents for _, cells in lines)
    return all(len(cells) <= 2 for _, cells in lines) and 2 * fitting > len(lines)


def _listed(cells: list[str], goods: Names) -> list[str | None]:
    """The goods in some cells, of which one may hold several: 'piano; clock'."""
    listed: list[str | None] = []
    for cell in cells:
        for parts in ([cell], *(cell.split(mark) for mark in ";|,\n")):
            if all(part.strip() in goods for part in parts):
                listed += [part.strip() for part in parts]
                break
        else:
            listed.append(cell)
    return listed
