"""An instance being read: the checks that every format shares, and the problems found so far."""

from collections.abc import Callable, Collection, Iterable, Sequence
from math import lcm
from typing import NoReturn

from propavg.allocation import copy_names
from propavg.errors import InputError, Problem
from propavg.formats.draft.names import all_sound, folded, name_fault
from propavg.formats.draft.notation import Notation, text_value
from propavg.formats.draft.numbers import BadValueError, Scaled, Value, power_of_ten, scalar_value
from propavg.formats.draft.options import ReadOptions
from propavg.instance import Instance
from propavg.wording import quoted

MAX_PROBLEMS = 20

Place = tuple[int | None, int | None]


class Draft:
    """Gathers problems, so that one refusal lists them all. Methods raise only InputError."""

    def __init__(self, name: str, options: ReadOptions, *, named: bool = False) -> None:
        """`named` says that the name is the instance's own, which problems should mention."""
        self.name = name
        self.options = options
        self.limits = options.limits
        self.zeroed = 0
        self._label: str | None = None
        self._problems: list[Problem] = []
        if named:
            if fault := name_fault(name, "instance", self.limits):
                self.refuse(fault)
            self._label = name

    def complain(self, message: str, row: int | None = None, column: int | None = None) -> None:
        if len(self._problems) == MAX_PROBLEMS:
            more = Problem("further problems are not listed", instance=self._label)
            raise InputError([*self._problems, more])
        self._problems.append(Problem(message, instance=self._label, row=row, column=column))

    def refuse(self, message: str, row: int | None = None, column: int | None = None) -> NoReturn:
        self.complain(message, row, column)
        raise InputError(self._problems)

    def raise_problems(self) -> None:
        if self._problems:
            raise InputError(self._problems)

    def check_size(self, agents: int, goods: int) -> None:
        if not agents:
            self.refuse("there are no agents")
        if agents > self.limits.max_agents:
            self.refuse(self.limits.exceeded("max_agents", "agents"))
        if goods > self.limits.max_goods:
            self.refuse(self.limits.exceeded("max_goods", "goods, counting copies"))
        if agents * goods > self.limits.max_cells:
            self.refuse(self.limits.exceeded("max_cells", "values, counting copies"))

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
        try:
            return self._signed(self._number(given))
        except (BadValueError, InputError) as error:
            whose = f"{quoted(pair[0])} for {quoted(pair[1])}: " if pair else ""
            self.complain(f"{whose}{error}", row, column)
            return 0

    def cell(self, text: str, notation: Notation, row: int, column: int) -> tuple[Value, str]:
        """Read a table's cell and its unit; a bad one is noted and stands as 0."""
        try:
            value, unit = notation.value(text)
            return self._signed(value), unit
        except BadValueError as error:
            self.complain(str(error), row, column)
            return 0, ""

    def check_units(self, agent: str, units: Collection[str], place: Place) -> None:
        """One agent's values are compared with each other, so they must share a unit."""
        named = sorted(unit for unit in units if unit)
        if len(named) > 1 or ("%" in units and len(units) > 1):
            mixture = " and ".join(named if len(named) > 1 else ["%", "plain numbers"])
            self.complain(f"the values of {quoted(agent)} mix {mixture}; use one unit", *place)

    def count(self, given: object, row: int | None = None, column: int | None = None) -> int:
        """Read a number of copies."""
        try:
            count = self._number(given)
        except (BadValueError, InputError) as error:
            self.complain(f"copies: {error}", row, column)
            return 1
        if count.denominator != 1 or count < 1:
            self.complain("a number of copies must be a whole number, at least 1", row, column)
            return 1
        return int(count)

    def _number(self, given: object) -> Value:
        if isinstance(given, str):
            return text_value(given, self.options)
        return scalar_value(given, self.limits)

    def _signed(self, value: Value) -> Value:
        if value.numerator >= 0:
            return value
        if not self.options.negative_as_zero:
            raise BadValueError(
                "the value is negative, and PROPavg is a guarantee for goods;"
                " --negative-as-zero reads such values as 0"
            )
        self.zeroed += 1
        return 0

    def finish(
        self,
        agents: Sequence[str],
        goods: Sequence[str],
        values: Sequence[Scaled | Sequence[Value]],
        copies: Sequence[int] | None = None,
    ) -> Instance:
        """Scale the rows to integers and spell out the copies."""
        self.check_size(len(agents), len(goods) if copies is None else sum(copies))
        scaled = [self._scaled(agent, row) for agent, row in zip(agents, values, strict=True)]
        self.raise_problems()
        rows = [row for row, _ in scaled]
        if copies is not None and sum(copies) > len(goods):
            originals = [good for good, count in enumerate(copies) for _ in range(count)]
            rows = [[row[good] for good in originals] for row in rows]
            goods = copy_names(goods, copies)
        return Instance(self.name, agents, goods, rows, [scale for _, scale in scaled], self.zeroed)

    def _scaled(self, agent: str, row: Scaled | Sequence[Value]) -> Scaled:
        if isinstance(row, Scaled):
            return row
        scale = 1
        for denominator in {value.denominator for value in row}:
            scale = lcm(scale, denominator)
            if scale >= power_of_ten(self.limits.max_denominator_digits):
                excess = self.limits.exceeded("max_denominator_digits", "digits")
                self.refuse(f"the common denominator of the values of {quoted(agent)} has {excess}")
        return Scaled([value.numerator * (scale // value.denominator) for value in row], scale)
