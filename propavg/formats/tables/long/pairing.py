"""One instance's rows of a long table, sorted by agent and good, with their names checked."""

from collections.abc import Callable, Iterator

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.names import folded, whole_name
from propavg.formats.draft.notation import Notation
from propavg.formats.draft.numbers import Value
from propavg.formats.draft.vocabulary import is_constraint, unsupported
from propavg.formats.draft.words import is_sheet_error
from propavg.formats.tables.long_columns import Columns
from propavg.formats.tables.rows import Pairs, Row
from propavg.formats.tables.terms.labels import agent_term, is_cash
from propavg.formats.tables.totals import Lines, labelled_totals
from propavg.wording import counted, quoted


class Pairing:
    """`pairs` has each agent's row for each good. `agents` and `goods` leave the totals out."""

    def __init__(
        self, rows: Iterator[Row], columns: Columns, notation: Notation, draft: Draft
    ) -> None:
        self._columns, self._notation, self._draft = columns, notation, draft
        self._agent, self._good = columns.agent[0], columns.good[0]
        self._first_rows: dict[str, Row] = {}
        self._keyed: dict[tuple[int, str], Row] = {}
        self.pairs: Pairs = {}
        self.repeats = self.totals = 0
        self._gather(rows)
        pairs, goods = self.pairs, list(self._first_rows)
        firsts = {agent: next(iter(own.values())) for agent, own in pairs.items()}
        self.agents = self._kept("agent", firsts, goods, lambda a, g: pairs[a].get(g))
        self.goods = self._kept("good", self._first_rows, self.agents, lambda g, a: pairs[a].get(g))
        self.unstocked = self._leave_out_unstocked()
        draft.check_size(len(self.agents), len(self.goods))
        self.absent = sum(good not in pairs[agent] for agent in self.agents for good in self.goods)
        if self.absent:
            draft.check_spellings("good", self.goods, pairs.values())
            holders = ([each for each in self.agents if good in pairs[each]] for good in self.goods)
            draft.check_spellings("agent", self.agents, holders)
            self._check_not_several()

    def _gather(self, rows: Iterator[Row]) -> None:
        columns, draft = self._columns, self._draft
        pairs, first_rows = self.pairs, self._first_rows
        needed = 1 + max(self._agent, self._good, columns.value)
        named = (*columns.agent, *columns.good, *columns.instance, *columns.ignored)
        width = len(columns.header.cells) if columns.header else max(needed, 1 + max(named))
        for row in rows:
            number, cells = row
            if len(cells) < needed or any(cells[width:]):
                message = f"{counted(len(cells), 'cell')}, but the table has {width:,} columns"
                draft.complain(message, number, min(len(cells), width) + 1)
                continue
            agent, good = str(cells[self._agent]), str(cells[self._good])
            if agent not in pairs or good not in first_rows:
                pairs.setdefault(agent, {})
                first_rows.setdefault(good, row)
                # One of each may yet turn out to be a total.
                draft.check_size(max(1, len(pairs) - 1), len(first_rows) - 1)
            for at, role in columns.keys.items():
                self._check_key(at, role, row)
            if pairs[agent].setdefault(good, row) is not row and agent and good:
                self._repeat(agent, good, row)
        if not pairs:
            draft.raise_problems()

    def _check_key(self, at: int, role: str, row: Row) -> None:
        """Two reviewers called Wei Li must not become one."""
        names = self._columns.agent if role == "agent" else self._columns.good
        name, key = row.at(names[0]), row.at(at)
        first = self._keyed.setdefault((at, name), row) if key else row
        if folded(first.at(at)) != folded(key):
            flags = " ".join(f"--{role}-column {column + 1}" for column in (*names, at))
            self._draft.refuse(
                f"{quoted(name)} has {quoted(key)} here and {quoted(first.at(at))} in row"
                f" {first.number}; pass {flags} if they are two {role}s, or --ignore-column"
                f" {at + 1} if they are one",
                row.number,
                at + 1,
            )

    def _repeat(self, agent: str, good: str, row: Row) -> None:
        self.repeats += 1
        if self._draft.options.repeats == "last":
            self.pairs[agent][good] = row
        elif self._draft.options.repeats is None:
            hint = (
                "" if self._columns.instance else ", and --instance-column what separates instances"
            )
            self._draft.refuse(
                f"{quoted(agent)} already values {quoted(good)} in row"
                f" {self.pairs[agent][good].number}; --repeats first or --repeats last says which"
                f" row counts{hint}",
                row.number,
                self._good + 1,
            )

    def _kept(
        self,
        kind: str,
        first_rows: dict[str, Row],
        others: list[str],
        row_of: Callable[[str, str], Row | None],
    ) -> list[str]:
        """Check the agents or the goods, and leave out those that are totals."""
        draft, names = self._draft, list(first_rows)
        column = self._agent if kind == "agent" else self._good

        def place(line: int) -> tuple[int, int]:
            return first_rows[names[line]].number, column + 1

        def value(line: int, position: int) -> Value | None:
            row = row_of(names[line], others[position])
            return row and self._notation.value_or_none(row.cells[self._columns.value])

        draft.check_names(kind, names, place)
        for index, name in enumerate(names):
            if is_sheet_error(name):
                draft.complain(f"{quoted(name)} is a formula's error, not a name", *place(index))
            elif is_constraint(name) or (kind == "good" and _is_a_limit(name)):
                remedy = "Give a term a column of its own, or rename this if it is none"
                draft.complain(unsupported(name, remedy), *place(index))
            elif kind == "good" and (is_cash(name) or agent_term(name) == "shares"):
                draft.warnings.append(
                    f"{quoted(name)} was taken for one good, which goes whole to one agent;"
                    " --cash splits money, and a column 'Share' gives unequal shares"
                )
        totals = labelled_totals(Lines(kind, names, len(names), len(others), value, place), draft)
        self.totals += len(totals)
        return [name for index, name in enumerate(names) if index not in totals]

    def _leave_out_unstocked(self) -> int:
        """The goods that have 0 copies. Returns how many."""
        before = len(self.goods)
        for at, (term, _) in self._columns.terms.items():
            if term == "copies":
                rows = (pair for own in self.pairs.values() for pair in own.items())
                counts = {(good, whole_name(row.at(at))) for good, row in rows if row.at(at)}
                stocked = {good for good, count in counts if count != "0"}
                kept = [good for good in self.goods if good in stocked or (good, "0") not in counts]
                self.goods = kept or self.goods
        return before - len(self.goods)

    def _check_not_several(self) -> None:
        """Refuse an ignored column that splits both the agents and the goods into groups."""
        header, pairs = self._columns.header, self.pairs
        for column in sorted(set(self._columns.ignored).difference(self._columns.unwanted)):
            marks = [(a, g, row.at(column)) for a in pairs for g, row in pairs[a].items()]
            groups = {mark for _, _, mark in marks}
            if (
                header
                and 1 < len(groups) < len(pairs)
                and len({(agent, mark) for agent, _, mark in marks}) == len(pairs)
                and len({(g, mark) for _, g, mark in marks}) == len({g for _, g, _ in marks})
            ):
                self._draft.refuse(
                    f"the column {quoted(header.at(column))} seems to separate instances;"
                    " pass --instance-column if it does, and --ignore-column if not",
                    header.number,
                    column + 1,
                )


def _is_a_limit(name: str) -> bool:
    return agent_term(name) in ("at_least", "at_most") and " " in name
