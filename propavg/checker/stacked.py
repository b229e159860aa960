"""The checker for many small instances at once: the same figures, as int64 that cannot overflow."""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from propavg.checker.appraisal import Appraisal, Matrix
from propavg.checker.fairness import Report
from propavg.checker.notions import surpluses
from propavg.errors import InputError
from propavg.exact.stack import ROW_LIMIT, Stack
from propavg.instance import Instance
from propavg.options import NOTIONS

_MOST_AGENTS = 32  # A margin is within `n * (n + 1)` times a row's total.


def appraise_stack(stack: Stack, owners: Matrix) -> tuple[Matrix, list[int]]:
    """`owners` has each good's, end to end. Returns the `values`, `totals` and `minima` of all
    the reports, end to end too, and a verdict on each allocation for `fairness_of`."""
    agents, goods = stack.shapes()
    if len(owners) != goods.sum() or ((owners < 0) | (owners >= agents.repeat(goods))).any():
        raise InputError("the bundles are not a division of these goods among these agents")
    seen = _appraise(stack, agents, goods, owners)
    largest = max(stack.cells.view(np.uint64).max(), np.max(seen.total))
    if agents.max() > _MOST_AGENTS or largest >= ROW_LIMIT:
        raise OverflowError("these instances are too large to be judged together")
    n: Any = agents.repeat(agents)
    least = np.minimum.reduceat(np.array(surpluses(seen, n, 1, n, 1)), stack.starts[:-1, 0], axis=1)
    verdicts = (1 << np.arange(len(NOTIONS))) @ (least >= 0)
    return np.array([seen.own, seen.total, seen.minima]), verdicts.tolist()


def judge_stack(instances: Sequence[Instance], stack: Stack, owners: Matrix) -> list[Report]:
    """`judge` for each. `stack` has their rows."""
    figures, verdicts = appraise_stack(stack, owners)
    own, total, minima = figures.tolist()
    held = tuple(owners.tolist())
    rows, columns, _ = map(pairwise, stack.starts.T.tolist())
    return [
        Report._of_figures(
            instance, held[left:right], own[a:b], total[a:b], minima[a:b], fairness_of(met).copy()
        )
        for instance, met, (a, b), (left, right) in zip(
            instances, verdicts, rows, columns, strict=True
        )
    ]


def _appraise(stack: Stack, agents: Matrix, goods: Matrix, owners: Matrix) -> Appraisal:
    """Each figure is an array, with an entry for each row of the stack."""
    first_row, first_good, _ = stack.starts[:-1].T
    widths = goods.repeat(agents)
    rows = np.arange(len(widths))
    shifts = widths.cumsum() - widths - first_good.repeat(agents)
    holders = owners[np.arange(len(stack.cells)) - shifts.repeat(widths)]
    places = holders * len(rows) + rows.repeat(widths)

    def by_holder(gather: np.ufunc, empty: int) -> Matrix:
        table = np.full(agents.max() * len(rows), empty, np.int64)
        gather.at(table, places, stack.cells)
        return table.reshape(-1, len(rows))

    sums, most = by_holder(np.add, 0), by_holder(np.maximum, 0)
    least = by_holder(np.minimum, ROW_LIMIT)
    hers = rows - first_row.repeat(agents), rows
    own, total = sums[hers], sums.sum(axis=0)
    sums[hers], most[hers], least[hers] = 0, 0, ROW_LIMIT
    lowest = least.min(axis=0)
    for table in (least, lowest):
        table[table == ROW_LIMIT] = 0
    greatest = (table.max(axis=0) for table in (least, most, sums, sums - most, sums - least))
    figures: Any = own, total, least.sum(axis=0), lowest, *greatest
    return Appraisal(*figures)


@cache
def fairness_of(met: int) -> dict[str, bool]:
    """In the order of `NOTIONS`. It is shared, and must not be changed."""
    return {notion: bool(met >> place & 1) for place, notion in enumerate(NOTIONS)}
