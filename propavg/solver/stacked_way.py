"""The paper's own problem for many small instances at once, with the results of `paper_way`.

On a small instance the kernels take a tenth of the time, and calling them takes most of the rest.
"""

from collections.abc import Sequence
from itertools import chain
from time import perf_counter_ns
from typing import Any, NamedTuple, Protocol

import numpy as np

from propavg.exact.limbs import from_rows
from propavg.exact.stack import Stack
from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.solver import compiler
from propavg.solver.paper.stacked import Recursions
from propavg.solver.refine.local import SMALL_AGENTS, past_rounding
from propavg.solver.refine.prices import MOST_RANKED
from propavg.solver.refine.stacked import Searches
from propavg.solver.spreading import spread_owners
from propavg.solver.stacked_levels import StackedLevels
from propavg.solver.value_table import NO_LIMBS, Integers, Table, fitted_rows

_SECONDS_PER_VALUE = {"none": 5e-5, "local": 3e-4}  # When the kernels are interpreted.
_LARGE, _CLEAR_GAIN = 2.0**35, 1e-6  # Rounding adds under 1e-7 to the product of such values.

LARGEST = SMALL_AGENTS, MOST_RANKED
"""Agents and goods. More need annealing or a sort, for which the kernels return to Python."""


def stacks_under(options: SolveOptions) -> bool:
    return options.is_plain and options.method == "recursive" and options.refine != "optimal"


def is_stackable(instance: Instance) -> bool:
    agents, goods = len(instance.agents), len(instance.goods)
    return 1 < agents <= LARGEST[0] and 0 < goods <= LARGEST[1] and instance.is_simple


class Instances(Protocol):
    """Few are ever asked for, so they may be made on demand."""

    def __getitem__(self, index: int, /) -> Instance: ...


class Solved(NamedTuple):
    owners: Integers
    """Of all the goods, end to end."""

    levels: StackedLevels


def solve_stack(instances: Instances, stack: Stack, options: SolveOptions) -> Solved:
    """PROPavg allocations of stackable instances whose rows add up to less than `ROW_LIMIT`."""
    tables = Table(np.empty_like(stack.cells), np.zeros(stack.starts[-1, 0], np.int64), NO_LIMBS)
    return _solve(instances, stack, tables, options)


def solve_wide(instances: Sequence[Instance], options: SolveOptions) -> Solved:
    """The same for values of any size, such as floats that use all their digits."""
    fitted, coarse = zip(*(fitted_rows(instance.rows) for instance in instances), strict=True)
    stack = Stack.of(fitted)
    cells = [value for instance in instances for row in instance.rows for value in row]
    exact = from_rows([cells], wide=True)[:, 0]
    agents, goods = np.diff(stack.starts, axis=0).T[:2, :, np.newaxis, np.newaxis]
    filled = (np.arange(agents.max())[:, np.newaxis] < agents) & (np.arange(goods.max()) < goods)
    padded = np.zeros((len(instances), len(exact), *filled.shape[1:]), exact.dtype)
    padded.swapaxes(0, 1)[:, filled] = exact
    limbs = padded.reshape(-1, *filled.shape[1:])
    tables = Table(np.empty_like(stack.cells), np.array([*chain(*coarse)], np.int64), limbs)
    return _solve(instances, stack, tables, options)


def _solve(instances: Instances, stack: Stack, tables: Table, options: SolveOptions) -> Solved:
    compiler.STACKED.expect(len(stack.cells) * _SECONDS_PER_VALUE[options.refine])
    recursions = Recursions(stack.cells, stack.starts, tables)
    owners = recursions.owners
    searches = Searches(stack.starts, tables, owners) if options.refine == "local" else None
    # With the slowest to compile first, two processes get even shares.
    calls = searches.calls if searches else []
    compiler.prepare([*calls[1:], *recursions.calls[::-1], *calls[:1]])

    taken = [_nanoseconds([call]) for call in recursions.calls]
    trace, before = recursions.trace(), owners.copy()
    counts = list(trace.count_levels(np.diff(stack.starts[:, 0])))
    if searches:
        began = perf_counter_ns()
        _nanoseconds(searches.calls)
        _nanoseconds(searches.last_calls())
        _mend_rounding(instances, stack, tables, before, owners)
        _spread_each(instances, stack, tables, owners)
        taken.append(perf_counter_ns() - began)
        counts.append(len(stack.starts) - 1)
    micros = [round(time / 1000 / max(count, 1)) for time, count in zip(taken, counts, strict=True)]
    levels = StackedLevels(stack, trace, before, owners, micros, tables.limbs.size > 0)
    return Solved(owners, levels)


def _nanoseconds(calls: list[compiler.Call]) -> int:
    began = perf_counter_ns()
    for entry, arguments in calls:
        entry.run(*arguments)
    return perf_counter_ns() - began


def _mend_rounding(
    instances: Instances, stack: Stack, tables: Table, before: Integers, owners: Integers
) -> None:
    """`past_rounding`, but not where every bundle is large and the gain far beyond the rounding."""
    if not tables.coarse.any():
        return
    agents, goods = stack.shapes()
    heights, seats, firsts = agents.repeat(goods), stack.starts[:-1, 0], stack.starts[:, 1].tolist()
    columns, first_seats = heights.cumsum() - heights, seats.repeat(goods)
    old, new = (
        np.bincount(first_seats + each, tables.values[columns + each], len(tables.coarse)) + 1
        for each in (before, owners)
    )
    clear = (np.minimum.reduceat(new, seats) > _LARGE) & (
        np.add.reduceat(np.log(new / old), seats) > _CLEAR_GAIN
    )
    for index in np.flatnonzero(np.maximum.reduceat(tables.coarse, seats) & ~clear).tolist():
        own = slice(firsts[index], firsts[index + 1])
        owners[own] = past_rounding(instances[index], before[own].tolist(), owners[own].tolist())


def _spread_each(instances: Instances, stack: Stack, tables: Table, owners: Integers) -> None:
    """Spread the goods that nobody values, where they lie unevenly."""
    agents, goods = stack.shapes()
    heights, seats, firsts = agents.repeat(goods), stack.starts[:-1, 0], stack.starts[:, 1].tolist()
    worthless = np.maximum.reduceat(tables.values, heights.cumsum() - heights) == 0
    tallies = np.bincount((seats.repeat(goods) + owners)[worthless], minlength=len(tables.coarse))
    uneven = np.maximum.reduceat(tallies, seats) - np.minimum.reduceat(tallies, seats) > 1
    if uneven.any() and not tables.limbs.size:
        free = uneven & _all_have_their_shares(stack, owners)
        _deal(stack, owners, worthless, free)
        uneven &= ~free
    for index in uneven.nonzero()[0].tolist():
        own = slice(firsts[index], firsts[index + 1])
        unwanted = worthless[own].nonzero()[0].tolist()
        owners[own] = spread_owners(instances[index], owners[own].tolist(), unwanted)


def _all_have_their_shares(stack: Stack, owners: Integers) -> Any:
    """For each instance, whether nobody needs an allowance, which a worthless good would lower."""
    agents, goods = stack.shapes()
    seats, firsts, cells = (starts.repeat(goods) for starts in stack.starts[:-1].T)
    places = cells + owners * goods.repeat(goods) + np.arange(len(owners)) - firsts
    widths = goods.repeat(agents)
    values = np.zeros_like(widths)
    np.add.at(values, seats + owners, stack.cells[places])
    totals = np.add.reduceat(stack.cells, widths.cumsum() - widths)
    return np.logical_and.reduceat(values * agents.repeat(agents) >= totals, stack.starts[:-1, 0])


def _deal(stack: Stack, owners: Integers, worthless: Any, chosen: Any) -> None:
    """`spread_owners` for the chosen instances, in which nobody is barred."""
    (agents, goods), seats = stack.shapes(), stack.starts[:-1, 0]
    sizes = np.bincount((seats.repeat(goods) + owners)[~worthless], minlength=agents.sum())
    lines = np.lexsort((sizes, seats.repeat(agents)))
    dealt = np.flatnonzero(worthless & chosen.repeat(goods))
    each = np.arange(len(goods)).repeat(goods)[dealt]
    turns = np.arange(len(dealt)) - np.searchsorted(each, each)
    owners[dealt] = lines[seats[each] + turns % agents[each]] - seats[each]
