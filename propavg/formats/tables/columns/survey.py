"""The role of each column of a wide table that has a header.

Flags come first. Where the evidence against a column is strong it is left out, and the note says
so; where it is weak the column stays, with a warning.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.ranks import choice_number, nth_choice
from propavg.formats.draft.vocabulary import (
    corner_role,
    is_annotation,
    is_appraisal,
    is_constraint,
    is_remainder,
    long_role,
    summary_kind,
)
from propavg.formats.tables.columns import evidence
from propavg.formats.tables.columns.choices import choice_places, sharing_words
from propavg.formats.tables.columns.direction import appraisals, check_direction
from propavg.formats.tables.columns.flags import Flags
from propavg.formats.tables.columns.kinds import Column, hint_of, kind_of_cells
from propavg.formats.tables.columns.naming import name_columns
from propavg.formats.tables.columns.screening import is_plain_label
from propavg.formats.tables.columns.stems import (
    is_question,
    is_question_id,
    split_heading,
    stem_groups,
)
from propavg.formats.tables.headings import is_row_count
from propavg.formats.tables.rows import Row
from propavg.formats.tables.terms.labels import agent_term, good_term
from propavg.wording import listed, quoted

_SAMPLE = 200
_CELLS_SAMPLED = 20_000
_EDGE = 50
_FACTS = ("id", "status", "trait", "maybe trait")


@dataclass(slots=True)
class Plan:
    """Columns count from 0. `kept` has the values and the terms, under their labels."""

    goods_in_rows: bool
    names: list[int] = field(default_factory=list)
    kept: dict[int, str] = field(default_factory=dict)
    choices: dict[int, int] = field(default_factory=dict)
    left_out: list[int] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)
    form: bool = False
    times: int | None = None
    contacts: list[int] = field(default_factory=list)
    """Addresses and ids, which tell namesakes apart."""


class Survey:
    def __init__(self, header: Row, rows: Sequence[Row], plan: Plan, draft: Draft) -> None:
        self._header = header
        self._plan = plan
        self._draft = draft
        sample = rows[: min(_SAMPLE, 20 + _CELLS_SAMPLED // len(header.cells))]
        self._rows = [row for row in sample if not any(map(_is_aside, row.cells[:2]))] or sample
        self._exported = False
        self._open: list[Column] = []
        self._sure: list[Column] = []
        self._names: list[Column] = []
        self._gone: list[Column] = []
        self._asked: set[Column] = set()

    def run(self, used: Sequence[int], flags: Flags) -> None:
        """Fill the plan in. It has no names if only numbers could be the names."""
        plan = self._plan
        bulk = self._bulk(used, flags)
        used = [at for at in used if at not in bulk]
        columns = {at: self._column(at, at == used[0]) for at in (*used, *plan.names)}
        exported = sum(column.hint == "export" for column in columns.values())
        clocks = [c.at for c in columns.values() if c.kind == "time" and ":" in c.filled[0]]
        self._exported = plan.form or exported > 1
        plan.form = not plan.goods_in_rows and bool(plan.form or exported or clocks)
        plan.times = next(iter(clocks), None)
        self._names = [columns[at] for at in plan.names]
        flagged = {at for role in flags for at in flags[role]}
        self._sure = [columns[at] for at in flags.get("value", ()) if at in columns]
        self._open = [column for at, column in columns.items() if at not in flagged]
        terms = [column for column in self._open if self._is_term(column)]
        self._take(terms)
        answers = self._answers()
        self._find_names(answers)
        self._leave_out(filter(self._is_bookkeeping, self._open))
        if not plan.goods_in_rows and len(self._sure) < 2:
            plan.choices = choice_places(self._open, self._draft)
        if plan.choices:
            self._take(column for column in self._open if column.at in plan.choices)
            if not plan.names and self._draft.options.row_names != "no":
                ids = [c for c in self._open[:1] if c.at < min(plan.choices) and all(c.cells)]
                plan.names = [column.at for column in self._take(ids)]
            numbers = [c for c in self._open if c.kind == "value" and not c.hint]
            self._leave_out(numbers, "the choices give the values")
            self._leave_out(self._open)
        else:
            self._keep_to_the_question()
            self._leave_out_text(answers)
            self._check_direction(terms)
            self._weigh_numbers()
        values = sorted([*self._open, *self._sure], key=lambda column: column.at)
        plan.kept = self._labels(values) | {column.at: column.heading for column in terms} | bulk
        plan.left_out += [column.at for column in self._gone]
        plan.contacts = [column.at for column in self._gone if self._tells_people_apart(column)]

    def _bulk(self, used: Sequence[int], flags: Flags) -> dict[int, str]:
        """The middle of a very wide table, where nearly all is plain numbers under plain names."""
        if (
            len(used) <= evidence.MOST_WEIGHED
            or flags.keys() - {"value", "ignore"}
            or self._plan.form
        ):
            return {}
        header, first = self._header, self._rows[0]
        bulk = {
            at: str(header.at(at))
            for at in used[_EDGE:-_EDGE]
            if is_plain_label(header.at(at)) and is_number(first.at(at) or "0")
        }
        return bulk if len(used) - len(bulk) < 3 * _EDGE else {}

    def _column(self, at: int, first: bool) -> Column:
        heading, cells = str(self._header.at(at)), [row.at(at) for row in self._rows]
        kind = kind_of_cells(cells) if first else kind_of_cells(cells, self._draft.knows)
        return Column(at, heading, cells, kind, hint_of(heading))

    def _take(self, columns: Iterable[Column]) -> list[Column]:
        taken = list(columns)
        if taken:
            gone = set(taken)
            self._open = [column for column in self._open if column not in gone]
        return taken

    def _leave_out(self, columns: Iterable[Column], doubt: str = "") -> None:
        taken = self._take(columns)
        self._gone += taken
        if taken and doubt:
            headings = listed([quoted(column.heading) for column in taken], 6)
            self._draft.warnings.append(
                f"left out {headings}: {doubt}; --value-column keeps a column, and"
                " --ignore-column leaves it out without this warning"
            )

    def _doubt(self, column: Column, why: str) -> None:
        taken = "an agent" if self._plan.goods_in_rows else "a good"
        self._draft.warnings.append(
            f"{quoted(column.heading)} was taken for {taken}, but {why}; --ignore-column leaves it"
            " out, and --value-column keeps it without this warning"
        )

    def _is_term(self, column: Column) -> bool:
        """Or a constraint that is refused by name, once the table is turned the right way."""
        term = (good_term if self._plan.goods_in_rows else agent_term)(column.heading)
        if term in ("fixed", "forbidden"):
            return True
        if column.kind == "text" and column.at == 0:
            return False
        misplaced = column.kind == "text" and good_term(column.heading) in ("fixed", "forbidden")
        return bool(term) or misplaced or is_constraint(column.heading)

    def _answers(self) -> list[Column]:
        """The columns of text that answer a question, and so are nobody's name."""
        texts = [
            column
            for column in self._open
            if column.kind == "text" and not column.hint and corner_role(column.heading) != "agent"
        ]
        stems = stem_groups([column.heading for column in texts])
        found = {texts[at] for group in stems.values() for at in group}
        found |= {column for column in sharing_words(texts) if column.at or not column.is_unique}
        return [
            column
            for column in self._open
            if column in found
            or (
                column.kind == "text"
                and (nth_choice(column.heading) or choice_number(column.heading))
            )
        ]

    def _find_names(self, answers: Sequence[Column]) -> None:
        plan, answered = self._plan, set(answers)
        if plan.names or self._draft.options.row_names == "no":
            return
        valued = [c.at for c in self._open if c in answered or (c.kind == "value" and not c.hint)]
        # Numbers in front of the first text are more likely lots or ids than the first goods.
        text = next((c.at for c in self._open if c.kind == "text" and c not in answered), -1)
        first_value = next((at for at in valued if at > text), len(self._header.cells) + 1)
        candidates = [column for column in self._open if column not in answered]
        self._names = self._take(
            name_columns(candidates, first_value, plan.goods_in_rows, plan.form)
        )
        plan.names = [column.at for column in self._names]
        if self._names and self._names[0].kind == "time" and plan.form:
            self._draft.warnings.append(
                "the agents are named by when they answered, so someone who answered twice has two"
                " shares; --agent-column says where the names are"
            )

    def _is_bookkeeping(self, column: Column) -> bool:
        if column.kind == "address" or column.hint == "export":
            return True
        # Among the values, a date is more likely a number that a spreadsheet has mangled.
        if column.kind == "time" and (":" in column.filled[0] or self._precedes_values(column)):
            return True
        if is_annotation(column.heading, column.cells):
            return True
        if column.kind != "value" and self._plan.form and column.hint:
            return column.kind != "empty" or self._exported or self._precedes_values(column)
        if self._plan.goods_in_rows and is_appraisal(column.heading):
            return column in appraisals(self._open)
        if self._plan.goods_in_rows and self._names and long_role(column.heading) == "good":
            return True
        leading = bool(self._names) and column.at < self._names[0].at
        if self._plan.form and column.hint == "status":
            return self._exported or leading or "/" in column.filled[0]
        return leading and column.kind == "value" and self._is_a_key(column)

    def _precedes_values(self, column: Column) -> bool:
        earlier = (each for each in self._open if each.at < column.at and not each.hint)
        return all(each.kind != "value" for each in earlier)

    def _is_a_key(self, column: Column) -> bool:
        """Whether numbers in front of the names only number the rows."""
        if not column.heading or column.hint == "id":
            return True
        if not (column.is_whole and column.is_unique) or self._open[-1].at < self._names[0].at:
            return False
        numbers = [int(cell) for cell in column.cells if cell.isascii() and len(cell) < 19]
        rising = len(numbers) > 2 and numbers == sorted(numbers)
        return is_row_count(column.cells) or (rising and self._plan.goods_in_rows)

    def _keep_to_the_question(self) -> None:
        """Where headings repeat a question, the columns that lack it are no answers to it."""
        columns, form = self._open, self._plan.form
        groups = [
            (stem, [columns[at] for at in group], frozenset(group.values()))
            for stem, group in stem_groups([column.heading for column in columns]).items()
            if is_question(stem, form)
            or (form and len(group) > 2 and columns[min(group)].heading[-1] == "]")
        ]
        blank = [each for each in groups if form and all(c.kind == "empty" for c in each[1])]
        self._leave_out(column for _, members, _ in blank for column in members)
        groups = [each for each in groups if each not in blank]
        numeric = [each for each in groups if any(c.kind == "value" for c in each[1])]
        groups = numeric or groups
        if len(groups) > 1 and len({leaves for _, _, leaves in groups}) < len(groups):
            stems = listed([quoted(stem) for stem, _, _ in groups], 4)
            self._draft.refuse(
                f"{stems} each ask about the same goods; leave all but one out, as with"
                " --ignore-column and the words before the good's name",
                self._header.number,
            )
        if len(groups) > 1:
            stems = listed([quoted(stem) for stem, _, _ in groups], 4)
            self._draft.warnings.append(
                f"the answers to {stems} are all values here; --ignore-column takes a question"
            )
        if groups:
            inside = {column for _, members, _ in groups for column in members}
            self._asked = inside
            others = [c for c in self._open if c not in inside and not _is_derived(c.heading)]
            doubtful = [column for column in others if column.kind == "value" and not column.hint]
            self._leave_out(doubtful, f"the values are under {quoted(groups[0][0] or '[...]')}")
            self._leave_out(column for column in others if column not in doubtful)

    def _leave_out_text(self, answers: Sequence[Column]) -> None:
        draft, form = self._draft, self._plan.form
        numbers = [c.at for c in (*self._open, *self._sure) if c.kind == "value" and not c.hint]
        answers = [column for column in answers if column in self._open]
        worded = len(answers) > len(numbers) or not numbers
        starts = [column.at for column in answers] if worded else numbers
        first = min(starts, default=max(self._plan.names, default=-1))
        if form:
            start = first if self._exported else min(self._plan.names, default=-1)
            questions = (c for c in self._open if c.at < start or "?" in c.heading)
            self._leave_out(column for column in questions if column.kind == "empty")
        texts = [column for column in self._open if column.kind == "text"]
        texts = [column for column in texts if not any(map(draft.knows, column.filled))]
        if texts:
            # Words that also stand among numbers are answers like them.
            among = {c for each in self._open if each.kind == "value" for c in each.filled}
            texts = [c for c in texts if c not in self._asked and among.isdisjoint(c.cells)]
        # A first column with some numbers in it is for --row-names to settle.
        texts = [column for column in texts if self._names or column is not self._open[0]]
        slips = [c for c in texts if len(c.cells) < 2 or any(map(is_number, c.cells))]
        texts = [column for column in texts if form or column not in slips]
        self._leave_out(column for column in texts if column.at < first)
        later = [column for column in texts if column.at > first and column not in answers * worded]
        if worded:
            later = [column for column in later if form and answers]
        doubt = "" if form else "text is no value, unless --values says what it is worth"
        self._leave_out(later, doubt)

    def _numbers(self, columns: Sequence[Column]) -> evidence.Numbers:
        count = evidence.rows_weighed(len(columns))
        lines = (map(evidence.roughly, each.cells[:count]) for each in columns)
        return list(zip(*lines, strict=True))

    def _weighed(self) -> list[Column]:
        columns = sorted([*self._open, *self._sure], key=lambda column: column.at)
        if not self._names and columns and self._draft.options.row_names != "no":
            # It may yet turn out to hold the names.
            first = columns[0]
            if first.hint == "id" or not first.heading or corner_role(first.heading):
                columns = columns[1:]
        return [column for column in columns if column.heading and not _is_derived(column.heading)]

    def _check_direction(self, terms: Sequence[Column]) -> None:
        plan, options = self._plan, self._draft.options
        said = plan.goods_in_rows or plan.form or options.agent_column or options.layout != "auto"
        if self._names and not said:
            guessed = [column for column in self._weighed() if column not in self._sure]
            check_direction(self._header, self._names[0], guessed, terms, self._draft)

    def _weigh_numbers(self) -> None:
        columns = self._weighed()
        rows = self._numbers(columns) if len(self._header.cells) <= evidence.MOST_WEIGHED else []
        total = None if self._plan.goods_in_rows else evidence.common_total(rows)
        sure = set(self._sure)
        hinted = [c for c in columns if c.hint in _FACTS and c.kind == "value" and c not in sure]
        # Whatever it is called, a column on which people spent their points is a good.
        if total is not None:
            hinted = [column for column in hinted if len(set(column.filled)) == 1]
            hinted *= not evidence.is_budget(total)
        facts = [c for c in hinted if c.hint == "trait" or (c.hint == "id" and c.is_whole)]
        if facts and len(facts) < len(columns):
            self._leave_out(facts)
            self._weigh_numbers()
            return
        if self._plan.goods_in_rows:
            oddities = evidence.identifiers(rows) + evidence.beside_budgets(rows) if rows else []
        else:
            oddities = evidence.odd_columns(rows)
        questions = sum(column.heading.endswith("?") for column in columns)
        odd = {columns[each.position]: each for each in oddities}
        for column in columns:
            if column in sure or (column is self._open[0] and not self._names):
                continue
            if (oddity := odd.get(column)) and (oddity.strong or column in hinted):
                self._leave_out([column], oddity.why)
            elif oddity:
                self._doubt(column, oddity.why)
            elif column.hint == "maybe trait" and column in hinted:
                self._doubt(column, "its heading suggests a fact about the row")
            elif column.heading.endswith("?") and 2 * questions <= len(columns) and total is None:
                self._doubt(column, "it asks a question of its own")
            elif self._names and column.at < self._names[0].at < columns[-1].at:
                self._doubt(column, "it stands apart from the others, before the names")

    def _labels(self, values: Sequence[Column]) -> dict[int, str]:
        """The headings, less the question that they share."""
        labels = {column.at: column.heading for column in values}
        plain = [column for column in values if not _is_derived(column.heading)]
        groups = stem_groups([column.heading for column in plain])
        shorter: dict[int, str] = {}
        for stem, group in groups.items():
            whole = len(group) == len(plain)
            bracketed = plain[min(group)].heading.endswith("]")
            named = not all(map(is_number, group.values()))
            if is_question(stem, self._plan.form) or (
                whole and named and (bracketed or self._plan.form)
            ):
                self._plan.questions.append(stem)
                if not is_question_id(plain[min(group)].heading):
                    shorter |= {plain[at].at: leaf for at, leaf in group.items()}
        shortened = labels | shorter
        return shortened if len(set(shortened.values())) == len(set(labels.values())) else labels

    def _tells_people_apart(self, column: Column) -> bool:
        # A form's own 'ID' numbers the answers, not the people.
        personal = column.hint == "id" and (len(column.heading) > 3 or not self._plan.form)
        return column.kind == "address" or (personal and not is_row_count(column.cells))


@lru_cache(maxsize=4096)
def _is_aside(cell: str) -> bool:
    """Whether a row with this label holds terms or totals, which say nothing of its columns."""
    if not cell or cell.isdigit():
        return False
    return bool(good_term(cell) or agent_term(cell) or summary_kind(cell) in ("total", "average"))


def _is_derived(heading: str) -> bool:
    """Whether a column is worked out from the values, which a later step checks."""
    label = (
        split_heading(heading)[-1] if heading.endswith("]") and split_heading(heading) else heading
    )
    return summary_kind(label) in ("total", "average") or is_remainder(label)
