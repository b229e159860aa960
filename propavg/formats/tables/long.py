"""Instances from a long table: one row an agent and a good."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import islice

from propavg.errors import InputError, Problem
from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Item, Rejection, Source, Tally
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import Notation
from propavg.formats.draft.numbers import Scaled, Value
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.stated_terms import Stated
from propavg.formats.draft.vocabulary import is_constraint, summary_kind, unsupported
from propavg.formats.tables.headings import is_prose
from propavg.formats.tables.long_columns import Columns
from propavg.formats.tables.rows import Row, Table
from propavg.formats.tables.totals import Lines, labelled_totals
from propavg.instance import Instance
from propavg.wording import counted, quoted

# Where instances are interleaved, one pass holds about this many rows and leaves the rest.
ROWS_HELD = 250_000

Pairs = dict[str, dict[str, Row]]


class LongTable:
    """One pass counts each instance's rows and settles the notation; later ones build them."""

    def __init__(self, table: Table, start: int, columns: Columns, options: ReadOptions) -> None:
        self._table = table
        self._start = start
        self._columns = columns
        self._options = options
        self._notation = Notation(options, table.delimiter)
        self._empty_cells = self._absent_pairs = self._totals = self._skipped = 0

    def read(self, source: Source) -> Iterator[Item]:
        sizes = self._survey()
        if not sizes:
            raise InputError("there is a header but no values")
        tally = Tally()
        for name, rows in self._groups(sizes):
            try:
                named = self._columns.instance is not None
                draft = Draft(name if named else source.name, self._options, named=named)
                instance = self._instance(rows, draft)
            except InputError as error:
                yield Rejection.of(error)
            else:
                yield tally.add(instance)
        yield from tally.notes(source, self._remarks())

    def _remarks(self) -> list[str]:
        header = self._columns.header
        remarks = ["long form" if header else "long form with no header row"]
        remarks += [
            f"column {quoted(header.at(c))} ignored" for c in self._columns.ignored if header
        ]
        remarks += self._notation.remarks
        for count, noun, outcome in (
            (self._skipped, "row", "of headings, totals or remarks skipped"),
            (self._totals, "total", "left out"),
            (self._empty_cells, "empty cell", "as 0"),
            (self._absent_pairs, "unlisted pair", "as 0"),
        ):
            if count:
                remarks.append(f"{counted(count, noun)} {outcome}")
        return remarks

    def _rows(self) -> Iterator[tuple[str, Row]]:
        """The rows that give a value, each with its instance's name."""
        columns = self._columns
        header = columns.header.cells if columns.header else None
        self._skipped = 0
        for row in islice(self._table.rows(), self._start + (header is not None), None):
            paired = row.at(columns.agent) and row.at(columns.good)
            if row.cells == header or (not paired and self._is_aside(row)):
                self._skipped += 1
            else:
                yield "" if columns.instance is None else str(row.at(columns.instance)), row

    def _is_aside(self, row: Row) -> bool:
        if is_prose(row):
            return True
        return self._options.totals != "no" and any(map(summary_kind, filter(None, row.cells)))

    def _survey(self) -> dict[str, int]:
        columns, limits = self._columns, self._options.limits
        sizes: dict[str, int] = {}
        value_column = (columns.value + 1,)
        for name, row in self._rows():
            if not name and columns.instance is not None:
                message = "the instance has no name; every row needs one"
                raise InputError(Problem(message, row=row.number, column=columns.instance + 1))
            sizes[name] = size = sizes.get(name, 0) + 1
            if size > limits.max_cells:
                message = limits.exceeded("max_cells", "values")
                raise InputError(Problem(message, instance=name or None, row=row.number))
            self._notation.observe((row.at(columns.value),), row.number, value_column)
        self._notation.settle()
        self._check_instance_spellings(sizes)
        return sizes

    def _check_instance_spellings(self, names: Collection[str]) -> None:
        """One row of 'elm street' among those of 'Elm Street' would become an instance."""
        counts = Counter(hash(folded(name)) for name in names)
        alike = {name: None for name in names if counts[hash(folded(name))] > 1}
        if not alike:
            return
        holders: dict[tuple[str, str], set[str]] = {}
        for name, row in self._rows():
            if name in alike:
                pair = row.at(self._columns.agent), row.at(self._columns.good)
                holders.setdefault(pair, set()).add(name)
        draft = Draft("", self._options)
        draft.check_spellings("instance", alike, holders.values())
        draft.raise_problems()

    def _groups(self, sizes: dict[str, int]) -> Iterator[tuple[str, Iterator[Row]]]:
        """Each instance's rows, in order of first appearance."""
        while sizes:
            before = len(sizes)
            name, size = next(iter(sizes.items()))
            if size > ROWS_HELD:
                # Not held, so that one that is past a limit is refused early.
                yield name, self._rows_of(name)
                del sizes[name]
            else:
                yield from self._one_pass(sizes)
            if len(sizes) == before:
                raise InputError("the file changed while it was being read")

    def _rows_of(self, wanted: str) -> Iterator[Row]:
        return (row for name, row in self._rows() if name == wanted)

    def _one_pass(self, sizes: dict[str, int]) -> Iterator[tuple[str, Iterator[Row]]]:
        held: dict[str, list[Row]] = {}
        room, admitting = ROWS_HELD, True
        for name, row in self._rows():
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

    def _instance(self, rows: Iterator[Row], draft: Draft) -> Instance:
        pairs, first_rows = self._paired(rows, draft)
        agents, goods = list(pairs), list(first_rows)
        columns = self._columns

        def agent_place(index: int) -> tuple[int, int]:
            return next(iter(pairs[agents[index]].values())).number, columns.agent + 1

        def good_place(index: int) -> tuple[int, int]:
            return first_rows[goods[index]].number, columns.good + 1

        agents = self._kept(
            "agent", agents, goods, lambda a, g: pairs[a].get(g), agent_place, draft
        )
        goods = self._kept("good", goods, agents, lambda g, a: pairs[a].get(g), good_place, draft)
        draft.check_size(len(agents), len(goods))
        absent = sum(good not in pairs[agent] for agent in agents for good in goods)
        if absent:
            draft.check_spellings("good", goods, pairs.values())
            holders = ([agent for agent in agents if good in pairs[agent]] for good in goods)
            draft.check_spellings("agent", agents, holders)
            self._check_not_several(pairs, draft)
        values = [self._values(agent, pairs[agent], goods, draft) for agent in agents]
        if copies := self._copies(pairs, goods, draft):
            draft.stated.append(Stated("copies", copies, "the table"))
        instance = draft.finish(agents, goods, values)
        self._absent_pairs += absent
        return instance

    def _paired(self, rows: Iterator[Row], draft: Draft) -> tuple[Pairs, dict[str, Row]]:
        """Each agent's row for each good, and each good's first row."""
        columns = self._columns
        needed = 1 + max(columns.agent, columns.good, columns.value)
        width = len(columns.header.cells) if columns.header else needed
        pairs: Pairs = {}
        first_rows: dict[str, Row] = {}
        for row in rows:
            number, cells = row
            if len(cells) < needed or any(cells[width:]):
                message = f"{counted(len(cells), 'cell')}, but the table has {width:,} columns"
                draft.complain(message, number, min(len(cells), width) + 1)
                continue
            agent, good = str(cells[columns.agent]), str(cells[columns.good])
            if agent not in pairs or good not in first_rows:
                pairs.setdefault(agent, {})
                first_rows.setdefault(good, row)
                # One of each may yet turn out to be a total.
                draft.check_size(max(1, len(pairs) - 1), len(first_rows) - 1)
            earlier = pairs[agent].setdefault(good, row)
            if earlier is not row and agent and good:
                hint = "; separate instances need a column headed 'instance'"
                draft.complain(
                    f"{quoted(agent)} already values {quoted(good)} in row {earlier.number}"
                    + hint * (columns.instance is None),
                    number,
                    columns.good + 1,
                )
        if not pairs:
            draft.raise_problems()
        return pairs, first_rows

    def _kept(
        self,
        kind: str,
        names: list[str],
        others: list[str],
        row_of: Callable[[str, str], Row | None],
        place: Callable[[int], tuple[int, int]],
        draft: Draft,
    ) -> list[str]:
        """Check the agents or the goods, and leave out those that are totals."""

        def value(line: int, position: int) -> Value | None:
            row = row_of(names[line], others[position])
            return row and self._notation.value_or_none(row.cells[self._columns.value])

        draft.check_names(kind, names, place)
        for index, name in enumerate(names):
            if is_constraint(name):
                draft.complain(unsupported(name), *place(index))
        totals = labelled_totals(Lines(kind, names, len(names), len(others), value, place), draft)
        self._totals += len(totals)
        return [name for index, name in enumerate(names) if index not in totals]

    def _check_not_several(self, pairs: Pairs, draft: Draft) -> None:
        """Refuse an ignored column that splits both the agents and the goods into groups."""
        header = self._columns.header
        for column in self._columns.ignored:
            marks = [(a, g, row.at(column)) for a in pairs for g, row in pairs[a].items()]
            groups = {mark for _, _, mark in marks}
            if (
                header
                and 1 < len(groups) < len(pairs)
                and len({(agent, mark) for agent, _, mark in marks}) == len(pairs)
                and len({(g, mark) for _, g, mark in marks}) == len({g for _, g, _ in marks})
            ):
                draft.refuse(
                    f"the column {quoted(header.at(column))} seems to separate instances;"
                    " head it 'instance' if it does, and remove it if not",
                    header.number,
                    column + 1,
                )

    def _values(
        self, agent: str, rows: dict[str, Row], goods: Sequence[str], draft: Draft
    ) -> Scaled | list[Value]:
        column = self._columns.value
        cells = [rows[good].cells[column] if good in rows else "0" for good in goods]
        if scaled := self._notation.whole_row(cells):
            return scaled
        values: list[Value] = []
        units = set()
        for good in goods:
            value: Value = 0
            if (row := rows.get(good)) and row.cells[column]:
                value, unit = draft.cell(row.cells[column], self._notation, row.number, column + 1)
                if value:
                    units.add(unit)
            elif row:
                self._empty_cells += 1
            values.append(value)
        if len(units) > 1:
            draft.check_units(agent, units, (next(iter(rows.values())).number, column + 1))
        return values

    def _copies(self, pairs: Pairs, goods: Sequence[str], draft: Draft) -> list[int] | None:
        column = self._columns.copies
        if column is None:
            return None
        counts: dict[str, int] = {}
        for rows in pairs.values():
            for good, row in rows.items():
                if row.at(column):
                    count = draft.count(row.at(column), row.number, column + 1)
                    if counts.setdefault(good, count) != count:
                        message = f"the rows for {quoted(good)} disagree on its number of copies"
                        draft.complain(message, row.number, column + 1)
        return [counts.get(good, 1) for good in goods]
