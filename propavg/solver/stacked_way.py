"""The paper's own problem for many small instances at once, with the results of `paper_way`.

On a small instance the kernels take a tenth of the time, and calling them takes most of the rest.
"""

from collections.abc import Sequence
from itertools import pairwise
from time import perf_counter_ns
from typing import NamedTuple

import numpy as np

from propavg.exact.stack import ROW_LIMIT, Stack
from propavg.instance import Instance
from propavg.levels import Level
from propavg.options import SolveOptions
from propavg.solver import compiler
from propavg.solver.paper.recursion import Ledger
from propavg.solver.paper.stacked import Recursions, Trace, levels_of
from propavg.solver.paper_way import refinement_level, spread_owners
from propavg.solver.refine.local import SMALL_AGENTS, SMALL_GOODS
from propavg.solver.refine.stacked import Searches
from propavg.solver.value_table import NO_LIMBS, Integers, Table

_SECONDS_PER_VALUE = {"none": 5e-5, "local": 3e-4}  # When the kernels are interpreted.


def stacks_under(options: SolveOptions) -> bool:
    return options.is_plain and options.method == "recursive" and options.refine != "optimal"


def is_stackable(instance: Instance) -> bool:
    return (
        1 < len(instance.agents) <= SMALL_AGENTS
        and 0 < len(instance.goods) <= SMALL_GOODS
        and instance.is_simple
        and max(map(sum, instance.rows)) < ROW_LIMIT
    )


class _Records(NamedTuple):
    """What the levels of a whole stack are made from. Each list has the instances end to end."""

    starts: list[list[int]]
    trace: Trace
    before: list[int]
    after: list[int]
    micros: list[int]
    """The mean time of a preprocessing level, a cut-and-choose level and any refinement."""


class _PackedLedger(Ledger):
    """Makes its records when they are read, which most callers never do."""

    __slots__ = ("_index", "_records", "_scales")

    def __init__(self, records: _Records, index: int, scales: list[int]) -> None:
        self._records, self._index, self._scales = records, index, scales

    def unpacked(self) -> list[Level]:
        if not hasattr(self, "levels"):
            starts, trace, before, after, micros = self._records
            index, scales = self._index, self._scales
            first, end = starts[1][index : index + 2]
            levels = levels_of(trace, index, starts[0][index], end - first, scales, micros)
            for taken in micros[2:]:
                owners = before[first:end], after[first:end]
                levels.append(refinement_level(len(scales), len(levels), *owners, taken))
            self.levels = levels
        return self.levels


class Solved(NamedTuple):
    all_owners: Integers
    owners: list[list[int]]
    ledgers: list[Ledger]


def solve_stack(instances: Sequence[Instance], stack: Stack, options: SolveOptions) -> Solved:
    """PROPavg allocations of instances that are stackable, under options that stack."""
    compiler.STACKED.expect(len(stack.cells) * _SECONDS_PER_VALUE[options.refine])
    tables = Table(np.empty_like(stack.cells), np.zeros(SMALL_AGENTS, np.int64), NO_LIMBS)
    recursions = Recursions(stack, tables)
    owners = recursions.owners
    searches = Searches(stack.starts, tables, owners) if options.refine == "local" else None
    # In this order, two processes get even shares of any compiling.
    compiler.prepare([*recursions.calls, *(searches.calls if searches else ())][::-1])

    taken = [_nanoseconds([call]) for call in recursions.calls]
    counts = list(recursions.count_levels())
    before = after = owners.tolist()
    if searches:
        began = perf_counter_ns()
        _nanoseconds(searches.calls)
        _nanoseconds(searches.last_calls())
        _spread_each(instances, stack, tables, owners)
        taken.append(perf_counter_ns() - began)
        counts.append(len(instances))
        after = owners.tolist()
    micros = [round(time / 1000 / max(count, 1)) for time, count in zip(taken, counts, strict=True)]
    records = _Records(stack.starts.T.tolist(), recursions.trace(), before, after, micros)
    return Solved(
        owners,
        [after[first:end] for first, end in pairwise(records.starts[1])],
        [_PackedLedger(records, index, each.scales) for index, each in enumerate(instances)],
    )


def _nanoseconds(calls: list[compiler.Call]) -> int:
    began = perf_counter_ns()
    for entry, arguments in calls:
        entry.run(*arguments)
    return perf_counter_ns() - began


def _spread_each(
    instances: Sequence[Instance], stack: Stack, tables: Table, owners: Integers
) -> None:
    """Spread the goods that nobody values, where they lie unevenly."""
    agents, goods, _ = np.diff(stack.starts, axis=0).T
    heights = agents.repeat(goods)
    worthless = np.maximum.reduceat(tables.values, heights.cumsum() - heights) == 0
    holders = (stack.starts[:-1, 0].repeat(goods) + owners)[worthless]
    tallies = np.bincount(holders, minlength=stack.starts[-1, 0])
    most, fewest = (
        each.reduceat(tallies, stack.starts[:-1, 0]) for each in (np.maximum, np.minimum)
    )
    for index in np.flatnonzero(most - fewest > 1).tolist():
        own = slice(*stack.starts[index : index + 2, 1])
        unwanted = np.flatnonzero(worthless[own]).tolist()
        owners[own] = spread_owners(instances[index], owners[own].tolist(), unwanted)
