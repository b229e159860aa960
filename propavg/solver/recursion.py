"""Algorithms 1 and 2 of the paper, level by level, and the records that they leave.

Kobayashi and Mahara, "Proportional Allocation of Indivisible Goods up to the Least Valued Good
on Average", arXiv 2205.00236.
"""

from collections.abc import Callable, Sequence
from time import perf_counter_ns

import numpy as np

from propavg.exact import exact_text
from propavg.instance import Instance
from propavg.levels import Level
from propavg.solver.charity import efx_with_charity
from propavg.solver.cutting import cut_and_choose
from propavg.solver.graph import BUNDLE, GOOD, SEAT, Graph
from propavg.solver.preprocessing import CLAIM, preprocess
from propavg.solver.table import NONE, Integers, Table, sharpen

Progress = Callable[[int, int], None]


class Chain:
    """The calls of the recursion. Each makes one call at most, so loops walk down and back up."""

    def __init__(self, instance: Instance, table: Table) -> None:
        goods, agents = table.values.shape
        self.levels: list[Level] = []
        self._instance = instance
        self._graph = graph = Graph(
            table,
            np.arange(agents),
            np.zeros(agents, SEAT),
            np.zeros(agents, BUNDLE),
            np.zeros(goods, GOOD),
            np.empty((agents, agents), np.int64),
            np.empty((agents, agents), np.int64),
        )
        graph.seats["bundle"] = graph.bundles["holder"] = graph.order
        self._lists = np.empty((3, agents), np.int64)
        # Room for the most that one level can log. Little of it is ever touched.
        self._log = np.empty((goods + 1) * (agents + 1), np.int64)
        self._replaced_rows: dict[int, dict[int, Integers]] = {}

    def recurse(self, progress: Progress) -> Integers:
        """Algorithm 2. Returns each good's owner."""
        self._descend()
        seated = 0
        for done, level in enumerate(reversed(self.levels), 1):
            if level.kind == "cut-and-choose":
                self._cut(level, seated)
                seated = level.agents
            elif replaced := self._replaced_rows.get(level.depth):
                for agent, row in replaced.items():
                    self._graph.table.values[:, agent] = row
                seated = 0
            progress(done, len(self.levels))
        return self._owners()

    def start_from_charity(self, progress: Progress) -> Integers:
        """Algorithm 1. Returns each good's owner."""
        goods, agents = self._graph.table.values.shape
        if agents == 1:
            return self.recurse(progress)
        began = perf_counter_ns()
        start = efx_with_charity(self._instance.limbs[:, :-1], lambda: progress(0, 1))
        self._graph.goods["bundle"] = [agents - 1 if owner == NONE else owner for owner in start]
        micros = (perf_counter_ns() - began) // 1000
        self.levels.append(
            Level(agents=agents, depth=0, goods=goods, kind="charity", micros=micros, start=start)
        )
        self._cut(self.levels[0], 0)
        progress(1, 1)
        return self._owners()

    def _descend(self) -> None:
        """Preprocess at each level; where that hands out nothing, set the chooser aside."""
        graph, levels = self._graph, self.levels
        table = graph.table
        goods, agents = table.values.shape
        claims, fresh = np.zeros(agents, CLAIM), True
        gone: list[int] = []
        while agents > 1:
            began = perf_counter_ns()
            level = Level(
                agents=agents, depth=len(levels), goods=goods, kind="cut-and-choose", micros=0
            )
            left = preprocess.run(table, graph.order, claims, graph.goods, agents, fresh)
            fresh = False
            if left == agents:
                agents -= 1
            else:
                level.kind, level.handed = "preprocessing", self._handed(agents, left, gone)
                agents, goods = left, goods - (agents - left)
                if table.limbs.size:
                    replaced = sharpen(table, graph.order[:left], graph.goods["bundle"] == 0)
                    self._replaced_rows[level.depth], fresh = replaced, bool(replaced)
            level.micros = (perf_counter_ns() - began) // 1000
            levels.append(level)
        levels.append(Level(agents=1, depth=len(levels), goods=goods, kind="base", micros=0))

    def _handed(self, n: int, left: int, gone: list[int]) -> list[tuple[int, int, str]]:
        """Who took what at a level of `n` agents, at what threshold. Adds the goods to `gone`."""
        instance, order = self._instance, self._graph.order
        bundles = self._graph.goods["bundle"].tolist()
        handed, earlier = [], len(gone)
        for seat in range(n - 1, left - 1, -1):
            agent, good = order.item(seat), bundles.index(seat)
            row = instance.row(agent)
            values = [row[other] for other in gone]
            bar = (n - 1) * (sum(row) - sum(values[:earlier])) - n * sum(values[earlier:])
            handed.append((agent, good, exact_text(bar, n * (n - 1) * instance.scales[agent])))
            gone.append(good)
        return handed

    def _cut(self, level: Level, seated: int) -> None:
        began = perf_counter_ns()
        length = cut_and_choose.run(self._graph, seated, level.agents, self._lists, self._log)
        *level.moves, level.pick = _entries(self._log[:length].tolist())
        level.micros += (perf_counter_ns() - began) // 1000

    def _owners(self) -> Integers:
        graph = self._graph
        return graph.order.take(graph.bundles["holder"]).take(graph.goods["bundle"])


def _entries(log: list[int]) -> list[Sequence[int]]:
    """Split a log in which each entry follows its length."""
    entries: list[Sequence[int]] = []
    start = 0
    while start < len(log):
        end = start + 1 + log[start]
        entries.append(log[start + 1 : end])
        start = end
    return entries
