"""An instance being read: the checks, the cells and the last steps that every format shares."""

from collections.abc import Callable, Collection, Iterable, Sequence
from fractions import Fraction
from math import ceil, lcm, log10

from propavg.errors import InputError
from propavg.formats.draft.copies import with_terms
from propavg.formats.draft.names import all_sound, folded, name_fault
from propavg.formats.draft.notation import Notation, currency_of, given_number, is_number
from propavg.formats.draft.numbers import BadValueError, Scaled, Value, power_of_ten
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.draft.problems import Place, Problems
from propavg.formats.draft.ranks import is_no_choice, scores_of, written_rank
from propavg.formats.draft.stated_terms import Stated, TermReader, flagged_terms
from propavg.formats.draft.words import UNLISTED, VETO, VETO_WORDS, is_word, worths
from propavg.instance import Instance, Scores
from propavg.terms.model import Pair
from propavg.wording import counted, listed, quoted

Values = Scaled | Sequence[Value]

# The limit on cells allows for values of `_USUAL_BITS`, and a solve takes `_OTHER_BITS` for each.
_USUAL_CELLS, _USUAL_BITS, _OTHER_BITS = Limits().max_cells, 128, 384
_LONGEST_FACTOR = 100  # No value is so long as to lower the limit by more.


class Draft(Problems):
    """Readers fill it in as they go, and `finish` makes the instance.

    ranked         whether the values are ranks, which are still to become scores
    may_be_ranked  whether they may yet turn out to be
    stated         the terms and the copies, by name
    warnings       what may have been misread
    """

    def __init__(self, name: str, options: ReadOptions, *, named: bool = False) -> None:
        """`named` says that the name is the instance's own, which problems should mention."""
        super().__init__()
        self.name = name
        self.options = options
        self.limits = options.limits
        self.zeroed = 0
        self.ranked = bool(options.ranks)
        self.may_be_ranked = False
        self.scores: Scores | None = None
        self.by_count = options.by_count
        self.stated: list[Stated] = flagged_terms(options) if options.adds_terms else []
        self.warnings: list[str] = []
        self.currencies: dict[str, None] = {}
        self.worths = worths(options.values, self.limits) if options.values else {}
        self._vetoed = False
        if named:
            if fault := name_fault(name, "instance", self.limits):
                self.refuse(fault)
            self._label = name

    @property
    def reads_each_cell(self) -> bool:
        return self.ranked or self.may_be_ranked or bool(self.worths)

    @property
    def unlisted(self) -> str:
        """What a pair that is left out counts as, for a note."""
        worth = self.worths.get("unlisted", "unranked" if self.ranked else 0)
        return "forbidden" if worth is VETO else str(worth)

    def require_no_column_flags(self) -> None:
        for role in self.options.column_flags:
            self.refuse(f"--{role}-column is for tables, and this has no columns to choose from")

    def check_size(self, agents: int, goods: int) -> None:
        if not agents:
            self.refuse("there are no agents")
        if agents > self.limits.max_agents:
            self.refuse(self.limits.exceeded("max_agents", "agents"))
        if goods > self.limits.max_goods:
            self.refuse(self.limits.exceeded("max_goods", "goods"))
        if agents * goods > self.limits.max_cells:
            self.refuse(self.limits.exceeded("max_cells", "values"))

    def check_width(self, cells: int, bits: Callable[[], int]) -> None:
        """Every value is held at the width of the widest, so long ones lower the limit."""
        most = max(self.limits.max_cells, _USUAL_CELLS)
        if cells * _LONGEST_FACTOR > most and (widest := bits()) > _USUAL_BITS:
            most = most * (_OTHER_BITS + _USUAL_BITS) // (_OTHER_BITS + widest)
            if cells > most:
                digits = ceil(widest * log10(2))
                self.refuse(
                    f"{cells:,} values are too many where one agent's span {digits:,} digits: at"
                    f" that width there is room for {most:,}. Round the values, or raise"
                    " PROPAVG_MAX_CELLS"
                )

    def check_names(
        self, kind: str, names: Sequence[str], place: Callable[[int], Place] | None = None
    ) -> None:
        if all_sound(names, self.limits):
            return
        seen = set()
        for index, name in enumerate(names):
            fault = name_fault(name, kind, self.limits)
            if fault is None and name in seen:
                fault = f"the {kind} {quoted(name)} is named twice"
            if fault:
                self.complain(fault, *(place(index) if place else (None, None)))
            seen.add(name)

    def check_spellings(
        self, kind: str, names: Collection[str], groups: Iterable[Collection[str]]
    ) -> None:
        """Where pairs may be left out, 'Piano' and 'piano' would silently become two goods.

        They are taken for two only if some group, such as one agent's values, lists both.
        """
        first: dict[str, str] = {}
        twins = [
            (twin, name) for name in names if (twin := first.setdefault(folded(name), name)) != name
        ]
        listed = list(groups) if twins else []
        for twin, name in twins:
            if not any(twin in group and name in group for group in listed):
                self.complain(
                    f"{quoted(twin)} and {quoted(name)} look like one {kind} spelled two ways;"
                    " spell it one way, or give them clearly different names"
                )

    def value(self, given: object, row: int, column: int, pair: tuple[str, str] | None) -> Value:
        """Read an agent's JSON or Python value for a good; a bad one is noted and stands as 0."""
        if given is UNLISTED:
            return UNLISTED
        text = given if isinstance(given, str) else ""
        if self.worths and isinstance(given, int) and abs(given) < 10**18:
            text = str(given)
        if text and (worth := self.word(text)) is not None:
            return worth
        try:
            value = self._signed(given_number(given, self.options))
        except (BadValueError, InputError) as error:
            whose = f"{quoted(pair[0])} for {quoted(pair[1])}: " if pair else ""
            self._unreadable(text, error, (row, column), whose)
            return 0
        if text and (currency := currency_of(text)):
            self.currencies[currency] = None
        return value

    def cell(self, text: str, notation: Notation, row: int, column: int) -> tuple[Value, str]:
        """Read a table's cell and its unit; a bad one is noted and stands as 0."""
        if not text or ((self.ranked or self.may_be_ranked) and self._is_unranked(text)):
            return UNLISTED, ""
        if (worth := self.word(text)) is not None:
            return worth, ""
        try:
            value, unit = notation.value(text)
            if unit and (currency := currency_of(text)):
                self.currencies[currency] = None
            return self._signed(value), unit
        except BadValueError as error:
            self._unreadable(text, error, (row, column))
            return 0, ""

    def _is_unranked(self, cell: str) -> bool:
        return not cell.isdigit() and is_no_choice(cell) and folded(cell) not in self.worths

    def knows(self, cell: str) -> bool:
        """Whether a cell is a word that has a value."""
        word = folded(cell)
        return word in self.worths or word in VETO_WORDS or written_rank(cell) is not None

    def word(self, text: str, ranks: bool = True) -> Value | None:
        """What a word is worth, if it has a value. With `ranks`, '2nd' has one."""
        if not self.worths and is_number(text):
            return None
        word = folded(text)
        worth = self.worths.get(word, VETO if word in VETO_WORDS else None)
        if worth is VETO:
            self._vetoed = True
            self._veto_words[word] = None
        elif worth is not None:
            self.scores = "words"
        elif ranks and not is_number(text) and self.options.ranks is not False:
            worth = written_rank(text)
            self.ranked |= worth is not None
        return worth

    def _unreadable(self, text: str, error: Exception, place: Place, whose: str = "") -> None:
        if is_word(text):
            self._bad_word(text, place, whose)
        else:
            self._bad_cell(str(error), place, whose)

    def check_units(self, agent: str, units: Collection[str], place: Place) -> None:
        """One agent's values are compared with each other, so they must share a unit."""
        named = sorted(unit for unit in units if unit)
        if len(named) > 1 or ("%" in units and len(units) > 1):
            mixture = " and ".join(named if len(named) > 1 else ["%", "plain numbers"])
            self.complain(f"the values of {quoted(agent)} mix {mixture}; use one unit", *place)

    def count(self, given: object, row: int | None = None, column: int | None = None) -> int:
        """Read a number of copies."""
        try:
            count = given_number(given, self.options)
        except (BadValueError, InputError) as error:
            self.complain(f"copies: {error}", row, column)
            return 1
        if count.denominator != 1 or count < 1:
            self.complain("a number of copies must be a whole number, at least 1", row, column)
            return 1
        return int(count)

    def _signed(self, value: Value) -> Value:
        if value.numerator >= 0:
            return value
        if self.options.negative_as_forbidden:
            self._vetoed = True
            return VETO
        if not self.options.negative_as_zero:
            raise BadValueError(
                "the value is negative, and PROPavg is a guarantee for goods;"
                " --negative-as-zero reads such values as 0, and --negative-as-forbidden as vetoes"
            )
        self.zeroed += 1
        return 0

    def finish(
        self, agents: Sequence[str], goods: Sequence[str], values: Sequence[Values]
    ) -> Instance:
        """Turn ranks into scores, scale the rows to integers, and apply the terms."""
        self.check_size(len(agents), len(goods))
        vetoes: list[Pair] = []
        if self._vetoed or self.reads_each_cell:
            self.raise_problems()
            values = self._scored(agents, [unscaled(row) for row in values])
            vetoes = [
                Pair(agent, good)
                for agent, row in enumerate(values)
                for good, value in enumerate(row)
                if value is VETO
            ]
        scaled = [self._scaled(agent, row) for agent, row in zip(agents, values, strict=True)]
        self.raise_problems()
        rows, scales = [row for row, _ in scaled], [scale for _, scale in scaled]
        return self.completed(Instance(self.name, agents, goods, rows, scales, self.zeroed), vetoes)

    def completed(self, instance: Instance, vetoes: Sequence[Pair] = ()) -> Instance:
        """Give its terms and its copies to an instance that has one column a good."""
        if self.stated or vetoes or self.by_count:
            reader = TermReader(self.stated, instance.agents, instance.goods, self.options, self)
            copies, terms = reader.copies(), reader.terms(vetoes)
            self.raise_problems()
            try:
                instance = with_terms(instance, terms, copies, self.by_count, self.limits)
            except InputError as error:
                for problem in error.problems:
                    self.complain(problem.message)
                self.raise_problems()
            for stated in self.stated:
                if stated.term == "cash" and isinstance(stated.given, str):
                    self.currencies.update(dict.fromkeys(filter(None, [currency_of(stated.given)])))
        self.check_width(len(instance.agents) * len(instance.goods), lambda: instance.bits)
        instance.scores = self.scores
        if self.currencies:
            instance.currency = self._currency(instance)
        return instance

    def _currency(self, instance: Instance) -> str:
        distinct = {written.casefold().rstrip("s."): written for written in self.currencies}
        if len(distinct) == 1:
            return next(iter(self.currencies))
        mixture = f"the amounts are in {listed(list(distinct.values()), 5)}"
        if instance.terms.cash is not None:
            self.refuse(f"{mixture}, and sharing cash compares them; use one currency")
        self.warnings.append(f"{mixture}; payments would treat these as one currency")
        return ""

    def _scored(self, agents: Sequence[str], rows: list[Sequence[Value]]) -> list[Sequence[Value]]:
        if self.ranked:
            self._check_ranks(agents, rows)
            self.scores = "ranks"
            rows = list(map(scores_of, rows))
        worth = self.worths.get("unlisted")
        if worth is None:
            return rows
        return [[worth if value is UNLISTED else value for value in row] for row in rows]

    def _check_ranks(self, agents: Sequence[str], rows: Sequence[Sequence[Value]]) -> None:
        for agent, row in zip(agents, rows, strict=True):
            for rank in row:
                if rank and (not 1 <= rank <= len(row) or rank.denominator > 2):
                    self.refuse(
                        f"{quoted(agent)} gives the rank {quoted(str(rank))}, but ranks of"
                        f" {counted(len(row), 'good')} run from 1 to {len(row):,}; leave a good"
                        " unranked with an empty cell, or pass --no-ranks if these are values"
                    )
        zeros = [[rank for rank in row if not rank] for row in rows]
        if len(rows) > 1 and all(len(each) == 1 and type(each[0]) is int for each in zeros):
            self.warnings.append(
                "everyone has one 0, which was read as unranked; if it is her first choice, add 1"
                " to every rank"
            )

    def _scaled(self, agent: str, row: Values) -> Scaled:
        if isinstance(row, Scaled):
            return row
        scale = 1
        for denominator in {value.denominator for value in row}:
            scale = lcm(scale, denominator)
            if scale >= power_of_ten(self.limits.max_denominator_digits):
                excess = self.limits.exceeded("max_denominator_digits", "digits")
                self.refuse(f"the common denominator of the values of {quoted(agent)} has {excess}")
        return Scaled([value.numerator * (scale // value.denominator) for value in row], scale)


def unscaled(row: Values) -> Sequence[Value]:
    if not isinstance(row, Scaled):
        return row
    return row.integers if row.scale == 1 else [Fraction(each, row.scale) for each in row.integers]
