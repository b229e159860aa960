"""What the numbers alone say about which columns are values.

Floats will do here: they choose what to leave out or to warn of, and never become values.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import isclose, isfinite
from typing import NamedTuple

from propavg.formats.draft.notation import spelling

MOST_WEIGHED = 1000

_MOST_LEADING, _MOST_TRAILING = 12, 4

Numbers = Sequence[Sequence[float]]


class Oddity(NamedTuple):
    """A column that is unlike the others. It is `strong` where chance is ruled out."""

    position: int
    why: str
    strong: bool
    off_total: bool = False
    """Whether the rows add up to one total without it."""


def rows_weighed(width: int) -> int:
    """The wider the rows, the fewer it takes to rule out chance."""
    return min(40, 3 + 2000 // max(width, 1))


def roughly(cell: str) -> float:
    if cell.isascii() and cell.isdigit() and len(cell) < 99:
        return float(cell)
    with suppress(ValueError):
        if spelled := spelling(cell):
            return number if isfinite(number := float(spelled.point or spelled.comma or 0)) else 0
    return 0


def common_total(rows: Numbers) -> float | None:
    """What every row adds up to, if they agree. Rows that are alike prove nothing."""
    filled = [row for row in rows if any(row)]
    if len(filled) < 2 or not isclose(total := sum(filled[0]), sum(filled[1])):
        return None
    agree = all(isclose(sum(row), total) for row in filled)
    return total if agree and len(set(map(tuple, filled))) > 1 else None


def is_budget(total: float | None) -> bool:
    return total is not None and (isclose(total, 100) or isclose(total, 1000))


def are_round(numbers: Sequence[float]) -> bool:
    """Whether most look estimated, as 35 and 900 do, and not counted or issued."""
    rounded = sum(number % (5 if number < 1000 else 10) == 0 for number in numbers)
    return 3 * rounded > 2 * len(numbers)


def differ_by_row(rows: Numbers) -> bool:
    """Whether the columns agree that some rows are worth far more than others, as goods are."""
    if len(rows) < 2 or len(rows[0]) < 2:
        return False
    totals = [total for total in map(sum, rows) if total]
    if len(totals) < 2 or max(totals) < 10 * min(totals):
        return False
    return 3 * sum(0 < max(row) <= 4 * min(row) for row in rows) >= 2 * len(totals)


def are_orders(rows: Numbers) -> bool:
    """Whether each row has 1, 2, 3 and so on once each."""
    order = list(range(1, len(rows[0]) + 1))
    return len(rows) > 1 and len(order) > 2 and all(sorted(row) == order for row in rows)


def odd_columns(rows: Numbers) -> list[Oddity]:
    """Among the goods of a table with one row an agent."""
    rows = [row for row in rows if any(row)]
    if len(rows) < 2 or len(rows[0]) < 3:
        return []
    if (total := common_total(rows)) is not None:
        return [] if is_budget(total) or are_orders(rows) else list(_constants(rows))
    return _beside_a_total(rows) or identifiers(rows) or list(_constants(rows)) or _off_scale(rows)


def _without(rows: Numbers, positions: Sequence[int]) -> Numbers:
    return [[value for at, value in enumerate(row) if at not in positions] for row in rows]


def _end_runs(width: int) -> Iterator[Sequence[int]]:
    """Runs of columns at the two ends, the fewest columns first."""
    for count in range(2, min(width - 2, _MOST_LEADING + _MOST_TRAILING)):
        for trailing in range(min(count, _MOST_TRAILING) + 1):
            yield [*range(count - trailing), *range(width - trailing, width)]


def _beside_a_total(rows: Numbers) -> list[Oddity]:
    first, second = rows[:2]
    totals = sum(first), sum(second)
    gaps = [one - other for one, other in zip(first, second, strict=True)]
    gap, slack = totals[0] - totals[1], 1e-9 * max(totals)
    alone = [[at] for at, each in enumerate(gaps) if abs(gap - each) <= slack]
    for positions in (*alone, *_end_runs(len(first))):
        if abs(gap - sum(map(gaps.__getitem__, positions))) > slack:
            continue
        rest = _without(rows, positions)
        if (total := common_total(rest)) is None:
            continue
        distinct, telling = len(set(map(tuple, rest))), is_budget(total) or are_orders(rest)
        # One who adds a good of her own to a budget leaves the others' cells empty.
        full = all(row[at] for row in rows for at in positions)
        strong = full and len(rest[0]) > 2 and distinct >= (3 if telling else 8) and total > 5
        most = all(2 * sum(bool(row[at]) for row in rows) > len(rows) for at in positions)
        if strong or (most and (telling or distinct >= 4)):
            without = "it" if len(positions) == 1 else "it and its like"
            why = f"every row adds up to {total:,.10g} without {without}"
            return [Oddity(position, why, strong, True) for position in positions]
    return []


def _constants(rows: Numbers) -> Iterator[Oddity]:
    lines = list(zip(*rows, strict=True))
    same = [at for at, line in enumerate(lines) if 0 != line[0] == line[-1] and len(set(line)) == 1]
    rest = _without(rows, same) if 0 < 2 * len(same) < len(lines) and len(rows) > 2 else None
    if rest is None:
        return
    total = common_total(rest)
    telling = len(rest[0]) > 2 and (is_budget(total) or are_orders(rest))
    for at in same:
        # A column of totals is for --totals to settle.
        if (telling or len(rows) > 4) and not (total and isclose(lines[at][0], total)):
            why = f"it is {lines[at][0]:,.10g} in every row"
            yield Oddity(at, why, telling and is_budget(total), True)


def are_counts(numbers: Sequence[float]) -> bool:
    """Whether they could count years or children: small, whole, varied and not round."""
    small = all(number % 1 == 0 and 0 <= number <= 100 for number in numbers)
    return small and len(set(numbers)) > 1 and not are_round(list(filter(None, numbers)))


def _off_scale(rows: Numbers) -> list[Oddity]:
    """A first column of counts beside prices, or beside marks out of ten."""
    first = [row[0] for row in rows]
    if len(rows) < 3 or len(rows[0]) < 4 or not are_counts(first):
        return []
    rest = [value for row in rows for value in row[1:] if value]
    if rest and min(rest) >= 20 * max(first):
        return [Oddity(0, "it comes first, and its numbers are far smaller than the rest", False)]
    if rest and min(first) > 15 and max(rest) <= 10:
        return [Oddity(0, "it comes first, and the rest look like marks out of 10", False)]
    return []


def dwarfing_row(rows: Numbers) -> int | None:
    """The first or the last row, if it counts dozens of each good and the others give marks."""
    if len(rows) < 3 or len(rows[0]) < 2:
        return None
    for at, others in ((0, rows[1:]), (len(rows) - 1, rows[:-1])):
        given = list(filter(None, rows[at]))
        if len(set(given)) > 1 and min(given) >= 20 and 1 < max(map(max, others)) <= 10:
            return at
    return None


def identifiers(rows: Numbers) -> list[Oddity]:
    """Columns of distinct whole numbers far above the rest. A house's prices are round."""
    # Most columns are no ids, so one of those reaches the first row's median.
    if not rows[0] or max(map(max, rows)) <= 10 * sorted(rows[0])[len(rows[0]) // 2]:
        return []
    lines = list(zip(*rows, strict=True))
    # Someone may have left her id out.
    for at, line in enumerate(lines):
        if max(line[:2]) >= 500 and 0 < 2 * line.count(0) < len(line):
            lines[at] = tuple(filter(None, line))
    suspects = [
        at
        for at, line in enumerate(lines)
        if 500 <= line[0] < 1e15
        and len(set(line)) == len(line) > 1
        and all(value % 1 == 0 for value in line)
        and 2 * sum(value % 10 == 0 for value in line) <= len(line)
        and max(line) < 10 * min(line)
    ]
    if not suspects:
        return []
    others = [max(lines[at]) for at in set(range(len(lines))).difference(suspects)]
    if len(others) < 2 or len(others) <= len(suspects):
        return []
    top = max(others)
    why = "its numbers are all different and far larger than the rest, as ids are"
    return [
        Oddity(at, why, len(rows) > 2 and min(lines[at]) > max(1000 * top, 100_000))
        for at in suspects
        if min(lines[at]) > 10 * top
    ]


def beside_budgets(rows: Numbers) -> list[Oddity]:
    """Where the rows are goods, a column that spends nothing like the others' points."""
    totals = [sum(line) for line in zip(*rows, strict=True)]
    budgets = [total for total in totals if is_budget(total)]
    if len(budgets) < 2 or 2 * len(budgets) <= len(totals):
        return []
    why = f"the others each add up to {budgets[0]:,.0f}, and it does not"
    return [
        Oddity(at, why, False)
        for at, total in enumerate(totals)
        if total and not 0.7 < total / budgets[0] < 1.3
    ]
