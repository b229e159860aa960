"""An instance being read: the checks and the last steps that every format shares."""

from collections.abc import Callable, Collection, Iterable, Sequence
from fractions import Fraction
from math import ceil, lcm, log10

from propavg.errors import InputError
from propavg.formats.draft.cells import Cells
from propavg.formats.draft.copies import with_terms
from propavg.formats.draft.names import all_sound, folded, name_fault, whole_name
from propavg.formats.draft.notation import currency_of
from propavg.formats.draft.numbers import Scaled, Value, power_of_ten
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.draft.problems import Place
from propavg.formats.draft.scores import scores_of
from propavg.formats.draft.stated_terms import Stated, TermReader, flagged_terms
from propavg.formats.draft.words import UNLISTED, VETO
from propavg.instance import Instance
from propavg.terms.model import Pair
from propavg.wording import counted, listed, quoted

Values = Scaled | Sequence[Value]

# The limit on cells allows for values of `_USUAL_BITS`, and a solve takes `_OTHER_BITS` for each.
_USUAL_CELLS, _USUAL_BITS, _OTHER_BITS = Limits().max_cells, 128, 384
_LONGEST_FACTOR = 100  # No value is so long as to lower the limit by more.


class Draft(Cells):
    """Readers fill it in as they go, and `finish` makes the instance.

    stated    the terms and the copies, by name
    warnings  what may have been misread
    """

    def __init__(self, name: str, options: ReadOptions, *, named: bool = False) -> None:
        """`named` says that the name is the instance's own, which problems should mention."""
        super().__init__(options)
        self.name = name
        self.by_count = options.by_count
        self.stated: list[Stated] = flagged_terms(options) if options.adds_terms else []
        self.warnings: list[str] = []
        if named:
            if fault := name_fault(name, "instance", self.limits):
                self.refuse(fault)
            self._label = name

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
        spelled = ((first.setdefault(folded(whole_name(name)), name), name) for name in names)
        twins = [(twin, name) for twin, name in spelled if twin != name]
        lists = list(groups) if twins else []
        for twin, name in twins:
            if not any(twin in group and name in group for group in lists):
                self.complain(
                    f"{quoted(twin)} and {quoted(name)} look like one {kind} spelled two ways;"
                    " spell it one way, or give them clearly different names"
                )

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
