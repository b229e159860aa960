"""Instances from a long table."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import islice

from propavg.errors import InputError, Problem
from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Item, Rejection, Sketch, Source, Tally
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import Notation
from propavg.formats.draft.numbers import Scaled, Value
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.vocabulary import summary_kind
from propavg.formats.draft.words import UNLISTED
from propavg.formats.tables.columns.flags import ignored_remarks
from propavg.formats.tables.columns.rank_evidence import RankEvidence
from propavg.formats.tables.headings import is_prose
from propavg.formats.tables.long.pairing import Pairing
from propavg.formats.tables.long.passes import grouped
from propavg.formats.tables.long_columns import Columns
from propavg.formats.tables.rows import Row, Table
from propavg.formats.tables.terms.long import LongTerms
from propavg.instance import Instance
from propavg.wording import counted, quoted


class LongTable:
    """One pass counts each instance's rows and settles the notation; later ones build them."""

    def __init__(
        self, table: Table, titles: Sequence[Row], columns: Columns, options: ReadOptions
    ) -> None:
        self._table = table
        self._titles = titles
        self._columns = columns
        self._agent, self._good = columns.agent[0], columns.good[0]
        self._named = next(iter(columns.instance), None)
        self._options = options
        self._notation = Notation(options, table.delimiter)
        self._terms = LongTerms(columns, titles, self._notation)
        self._empty_cells = self._absent_pairs = self._totals = self._skipped = self._repeats = 0
        self._unstocked = 0
        self._unlisted = "0"
        self._of_ranks: dict[str, None] = {}

    def read(self, source: Source) -> Iterator[Item]:
        self._sketch(source.sketch or Sketch())
        sizes = self._survey()
        if not sizes:
            raise InputError("there is a header but no values")
        tally = Tally()
        for name, rows in grouped(self._rows, sizes):
            try:
                named = self._named is not None
                draft = Draft(name if named else source.name, self._options, named=named)
                draft.stated += source.stated
                instance = self._instance(name, rows, draft)
            except InputError as error:
                yield Rejection.of(error)
            else:
                tally.warn(*draft.warnings)
                yield tally.add(instance)
        yield from tally.notes(source, self._remarks())

    def _sketch(self, sketch: Sketch) -> None:
        columns = self._columns
        sketch.headed = columns.header is not None
        sketch.roles = {at: term for at, (term, _) in columns.terms.items()}
        for role, places in (
            *(("agent", columns.agent), ("good", columns.good), ("value", [columns.value])),
            *(("instance", columns.instance), ("ignore", columns.ignored)),
        ):
            sketch.roles |= dict.fromkeys(places, role)

    def _remarks(self) -> list[str]:
        header = self._columns.header
        remarks = ["long form" if header else "long form with no header row"]
        if header and folded(heading := header.at(self._columns.value)) not in ("", "value"):
            remarks.append(f"values from {quoted(heading)}")
        remarks += ignored_remarks(header, self._columns.ignored)
        remarks += [*self._terms.remarks(), *self._notation.remarks, *self._of_ranks]
        for count, noun, outcome in (
            (self._skipped, "row", "of headings, totals or remarks skipped"),
            (self._repeats, "repeated pair", "skipped"),
            (self._totals, "total", "left out"),
            (self._unstocked, "good", "with 0 copies left out"),
            (self._empty_cells, "empty cell", f"as {self._unlisted}"),
            (self._absent_pairs, "unlisted pair", f"as {self._unlisted}"),
        ):
            if count:
                remarks.append(f"{counted(count, noun)} {outcome}")
        return remarks

    def _rows(self) -> Iterator[tuple[str, Row]]:
        """The rows that give a value, each with its instance's name."""
        columns = self._columns
        header = columns.header.cells if columns.header else None
        joined = [each for each in (columns.agent, columns.good, columns.instance) if each[1:]]
        self._skipped = 0
        for row in islice(self._table.rows(), len(self._titles) + (header is not None), None):
            if row.cells == header:
                self._skipped += 1
                continue
            for parts in joined:
                row = _with_one_name(row, parts)
            name = "" if self._named is None else str(row.at(self._named))
            summed = not row.at(columns.value) and summary_kind(row.at(self._agent)) == "total"
            if summed or not (row.at(self._agent) and row.at(self._good)):
                if self._terms.takes_cash(name, row):
                    continue
                if self._is_aside(row):
                    self._skipped += 1
                    continue
            yield name, row

    def _is_aside(self, row: Row) -> bool:
        if is_prose(row):
            return True
        return self._options.totals != "no" and any(map(summary_kind, filter(None, row.cells)))

    def _survey(self) -> dict[str, int]:
        columns, limits = self._columns, self._options.limits
        sizes: dict[str, int] = {}
        value_column = (columns.value + 1,)
        for name, row in self._rows():
            if not name and self._named is not None:
                message = "the instance has no name; every row needs one"
                raise InputError(Problem(message, row=row.number, column=self._named + 1))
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
                pair = row.at(self._agent), row.at(self._good)
                holders.setdefault(pair, set()).add(name)
        draft = Draft("", self._options)
        draft.check_spellings("instance", alike, holders.values())
        draft.raise_problems()

    def _instance(self, name: str, rows: Iterator[Row], draft: Draft) -> Instance:
        found = Pairing(rows, self._columns, self._notation, draft)
        pairs, agents, goods = found.pairs, found.agents, found.goods
        header = self._columns.header
        above = [cell for row in self._titles for cell in row.cells]
        ranks = RankEvidence(
            [header.at(self._columns.value)] if header else [], above, draft, long=True
        )
        values = [self._values(agent, pairs[agent], goods, draft) for agent in agents]
        self._terms.state(name, pairs, agents, goods, draft)
        draft.raise_problems()
        column = self._columns.value
        zeros = any(row.cells[column] == "0" for own in pairs.values() for row in own.values())
        instance = draft.finish(agents, goods, ranks.settle(values, zeros))
        self._absent_pairs += found.absent
        self._repeats += found.repeats
        self._totals += found.totals
        self._unstocked += found.unstocked
        self._unlisted = draft.unlisted
        self._of_ranks.update(dict.fromkeys(ranks.remarks))
        return instance

    def _values(
        self, agent: str, rows: dict[str, Row], goods: Sequence[str], draft: Draft
    ) -> Scaled | list[Value]:
        column = self._columns.value
        cells = [rows[good].cells[column] if good in rows else "0" for good in goods]
        if not draft.reads_each_cell and (scaled := self._notation.whole_row(cells)):
            return scaled
        values: list[Value] = []
        units = set()
        for good in goods:
            value: Value = UNLISTED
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


def _with_one_name(row: Row, parts: Sequence[int]) -> Row:
    """Join the parts of a name in the first of their columns."""
    cells = row.cells.copy()
    cells[parts[0] : parts[0] + 1] = [" ".join(filter(None, map(row.at, parts)))]
    return Row(row.number, cells)
