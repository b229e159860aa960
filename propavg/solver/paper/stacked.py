"""Algorithm 2 on many small instances in two calls. It follows `recursion.Chain` step for step."""

from typing import NamedTuple

import numpy as np

from propavg.exact.spelling import exact_text
from propavg.exact.stack import Stack
from propavg.levels import Level
from propavg.solver.compiler import Call, StackEntry, step
from propavg.solver.paper.cutting import cut_and_choose
from propavg.solver.paper.graph import BUNDLE, GOOD, SEAT, Graph
from propavg.solver.paper.preprocessing import CLAIM, preprocess
from propavg.solver.paper.recursion import log_entries
from propavg.solver.value_table import Integers, Records, Table, reduce_rows

_reduce_rows, _preprocess = step(reduce_rows.source), step(preprocess.source)
_cut_and_choose = step(cut_and_choose.source)

_CLAIMED = 4  # By seat: the size of the level that she left at or 0, she, her good and her bar.


class Trace(NamedTuple):
    claimed: list[int]
    log: list[int]
    """That of each cut-and-choose level, after its length."""

    ends: list[int]
    """Where each instance's part of the log begins, and where the last one ends."""


class Recursions:
    """`calls` fill in `tables`, which has the values of `Table`s end to end, and `owners`."""

    def __init__(self, stack: Stack, tables: Table) -> None:
        agents, goods, _ = stack.starts[-1]
        n, m, _ = np.diff(stack.starts, axis=0).T
        self.owners = np.empty(goods, np.int64)
        starts = stack.starts
        self._claimed = claimed = np.zeros((agents, _CLAIMED), np.int64)
        # Room for the most that all levels can log. Little of it is ever touched.
        self._log = np.empty((n * (m + 2) * (n + 1)).sum(), np.int64)
        self._ends = np.zeros(len(starts), np.int64)
        order, lots = np.empty(agents, np.int64), np.zeros(goods, GOOD)
        sums, least = np.empty((2, n.max(), n.max()), np.int64)
        graph = Graph(
            tables, order, np.zeros(agents, SEAT), np.zeros(agents, BUNDLE), lots, sums, least
        )
        lists, claims = np.empty((3, n.max()), np.int64), np.zeros(agents, CLAIM)
        self.calls: list[Call] = [
            (_preprocess_each, (stack.cells, starts, tables, order, claims, lots, claimed)),
            (_cut_each, (starts, graph, claimed, lists, self._log, self._ends, self.owners)),
        ]

    def trace(self) -> Trace:
        ends = self._ends.tolist()
        return Trace(self._claimed.ravel().tolist(), self._log[: ends[-1]].tolist(), ends)

    def count_levels(self) -> tuple[int, int]:
        """How many levels of all the instances are preprocessing, and how many cut-and-choose."""
        sizes, count = self._claimed[:, 0], len(self._ends) - 1
        changes = np.count_nonzero((sizes[1:] != sizes[:-1]) & (sizes[1:] > 0))
        return int(changes), len(sizes) - int(np.count_nonzero(sizes)) - count


def levels_of(
    trace: Trace, index: int, first_seat: int, goods: int, scales: list[int], micros: list[int]
) -> list[Level]:
    """One instance's records by depth. `micros` has the times of the two kinds that take any."""
    claimed, log, ends = trace
    levels: list[Level] = []
    handed: list[tuple[int, int, str]] = []
    at, size = (first_seat + len(scales) - 1) * _CLAIMED, 0
    while n := claimed[at]:
        if n != size:
            size, handed = n, []
            levels.append(
                Level(
                    agents=n,
                    depth=len(levels),
                    goods=goods,
                    handed=handed,
                    kind="preprocessing",
                    micros=micros[0],
                )
            )
        agent = claimed[at + 1]
        bar = exact_text(claimed[at + 3], n * (n - 1) * scales[agent])
        handed.append((agent, claimed[at + 2], bar))
        at, goods = at - _CLAIMED, goods - 1
    top = len(levels)
    total = top + at // _CLAIMED - first_seat + 1
    levels.append(Level(agents=1, depth=total - 1, goods=goods, kind="base", micros=0))
    for n, entries in enumerate(log_entries(log[ends[index] : ends[index + 1]]), 2):
        level = Level(
            agents=n, depth=total - n, goods=goods, kind="cut-and-choose", micros=micros[1]
        )
        *level.moves, level.pick = log_entries(entries)
        levels.insert(top, level)
    return levels


@StackEntry
def _preprocess_each(
    cells: Integers,
    starts: Integers,
    tables: Table,
    orders: Integers,
    claims: Records,
    lots: Records,
    claimed: Integers,
) -> None:
    for index in range(len(starts) - 1):
        first, good, cell = starts[index, 0], starts[index, 1], starts[index, 2]
        agents, m = starts[index + 1, 0] - first, starts[index + 1, 1] - good
        rows = cells[cell : cell + agents * m]
        values = tables.values[cell : cell + agents * m].reshape(m, agents)
        table = Table(values, tables.coarse, tables.limbs)
        _reduce_rows(rows.reshape(1, agents, m), 1 << 62, values, table.coarse)
        order, goods = orders[first : first + agents], lots[good : good + m]
        for agent in range(agents):
            order[agent] = agent
        n = agents
        while n > 1:
            left = _preprocess(table, order, claims[first : first + agents], goods, n)
            if left == n:
                break
            for seat in range(left, n):
                _note_claim(rows, goods, order[seat], seat, n, claimed[first + seat])
            n = left


@step
def _note_claim(
    rows: Integers, goods: Records, agent: int, seat: int, n: int, claim: Integers
) -> None:
    """Her bar is her threshold at line 7, times `n * (n - 1)`."""
    claim[0], claim[1] = n, agent
    for good in range(len(goods)):
        bundle = goods[good]["bundle"]
        if bundle == seat:
            claim[2] = good
        if bundle < n:
            claim[3] += rows[agent * len(goods) + good] * (n - 1 if bundle <= seat else -1)


@StackEntry
def _cut_each(
    starts: Integers,
    graphs: Graph,
    claimed: Integers,
    lists: Integers,
    log: Integers,
    ends: Integers,
    owners: Integers,
) -> None:
    written, tables = 0, graphs.table
    for index in range(len(starts) - 1):
        first, good, cell = starts[index, 0], starts[index, 1], starts[index, 2]
        agents, m = starts[index + 1, 0] - first, starts[index + 1, 1] - good
        values = tables.values[cell : cell + agents * m].reshape(m, agents)
        graph = Graph(
            Table(values, tables.coarse, tables.limbs),
            graphs.order[first : first + agents],
            graphs.seats[first : first + agents],
            graphs.bundles[first : first + agents],
            graphs.goods[good : good + m],
            graphs.sums,
            graphs.least,
        )
        left = 0
        for seat in range(agents):
            graph.seats[seat]["bundle"] = graph.bundles[seat]["holder"] = seat
            left += int(claimed[first + seat, 0] == 0)
        for n in range(2, left + 1):
            if m > agents - left:
                seated = n - 1 if n > 2 else 0
                log[written] = _cut_and_choose(graph, seated, n, lists, log[written + 1 :])
            else:
                log[written], log[written + 1], log[written + 2] = 2, 1, graph.order[n - 1]
            written += 1 + log[written]
        ends[index + 1] = written
        for lot in range(m):
            owners[good + lot] = graph.order[graph.bundles[graph.goods[lot]["bundle"]]["holder"]]
