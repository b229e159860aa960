"""The terms of a long table: in columns of their own, and in a row of cash."""

from collections.abc import Sequence

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import Notation
from propavg.formats.draft.stated_terms import Stated
from propavg.formats.draft.words import VETO_WORDS
from propavg.formats.tables.long_columns import Columns
from propavg.formats.tables.rows import Pairs, Row
from propavg.formats.tables.terms.labels import NAMING_TERMS
from propavg.formats.tables.terms.lines import NOUNS, Cell, TermLines, cash_line, state_cash
from propavg.wording import quoted

_YES = {"yes", "y", "true", "x", "1", "ja", "oui", "sí", *VETO_WORDS}
_NO = {"", "no", "n", "false", "0", "-", "nein", "non"}


class LongTerms:
    def __init__(self, columns: Columns, titles: Sequence[Row], notation: Notation) -> None:
        self._columns = columns
        self._notation = notation
        # By instance, and under None for all of them.
        self._cash: dict[str | None, dict[int, tuple[str, str]]] = {}
        for row in titles:
            self.takes_cash(None, row)

    def takes_cash(self, instance: str | None, row: Row) -> bool:
        named = () if instance is None else self._columns.instance
        cells = [cell for at, cell in enumerate(row.cells) if at not in named]
        if line := cash_line(Row(row.number, cells)):
            self._cash.setdefault(instance or None, {})[row.number] = line
            self._notation.observe(line[1:], row.number, [self._columns.value + 1])
        return bool(line)

    def state(
        self, instance: str, pairs: Pairs, agents: Sequence[str], goods: Sequence[str], draft: Draft
    ) -> None:
        for key in (None, instance):
            for number, line in self._cash.get(key, {}).items():
                state_cash(*line, (number, None), self._notation, draft)
        header = self._columns.header
        if not (header and self._columns.terms):
            return
        lines = TermLines(agents, goods, self._notation, draft)
        kept = set(goods)
        rows = [(a, good, row) for a in agents for good, row in pairs[a].items() if good in kept]
        for at, (term, of_goods) in self._columns.terms.items():
            marks = {folded(row.at(at)) for _, _, row in rows}
            if term in NAMING_TERMS and marks <= _YES | _NO:
                marked: dict[str, list[str]] = {}
                for agent, good, row in rows:
                    if folded(row.at(at)) in _YES:
                        marked.setdefault(agent, []).append(good)
                draft.stated.append(Stated(term, marked, quoted(header.at(at))))
            else:
                cells = (
                    Cell(good if of_goods else agent, row.at(at), (row.number, at + 1))
                    for agent, good, row in rows
                )
                lines.state(term, header.at(at), cells, of_goods)

    def remarks(self) -> list[str]:
        header = self._columns.header
        return [
            f"{NOUNS[term]} from column {quoted(header.at(at))}"
            for at, (term, _) in self._columns.terms.items()
            if header
        ]
