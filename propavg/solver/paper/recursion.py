"""Algorithms 1 and 2 of the paper, level by level, and the records that they leave.

Kobayashi and Mahara, "Proportional Allocation of Indivisible Goods up to the Least Valued Good
on Average", arXiv 2205.00236.
"""

from collections.abc import Callable, Sequence
from time import perf_counter_ns

import numpy as np

from propavg.exact.spelling import exact_text
from propavg.instance import Instance
from propavg.levels import Kind, Level
from propavg.solver.paper.charity import efx_with_charity
from propavg.solver.paper.cutting import cut_and_choose
from propavg.solver.paper.graph import BUNDLE, GOOD, SEAT, Graph
from propavg.solver.paper.preprocessing import CLAIM, preprocess
from propavg.solver.value_table import NONE, Integers, Table

Progress = Callable[[int, int], None]


class Ledger:
    """The level records. Moves stay packed until they are read, which most callers never do."""

    __slots__ = ("levels", "logs")

    def __init__(self) -> None:
        self.levels: list[Level] = []
        self.logs: list[tuple[Level, Integers]] = []

    def unpacked(self) -> list[Level]:
        for level, log in self.logs:
            *level.moves, level.pick = log_entries(log.tolist())
        self.logs = []
        return self.levels


class Chain:
    """The calls of the recursion. Each makes one call at most, so loops walk down and back up.

    Once a level hands out nothing, no lower one does: they have the same goods, and fewer agents
    make the threshold higher. So the preprocessing levels all come first.
    """

    def __init__(self, instance: Instance, table: Table) -> None:
        goods, agents = table.values.shape
        self.ledger = Ledger()
        self._instance = instance
        self._table = table
        self._order = np.arange(agents)
        self._bundles = np.zeros(agents, BUNDLE)
        self._bundles["holder"] = self._order
        self._goods = np.zeros(goods, GOOD)

    def recurse(self, progress: Progress) -> Integers:
        """Algorithm 2. Returns each good's owner."""
        agents, goods = self._preprocess()
        levels, top = self.ledger.levels, len(self.ledger.levels)
        total = top + agents
        # Preprocessing leaves one agent, no goods, or more goods than agents.
        cut = self._cutter(agents, goods) if goods and agents > 1 else self._cut_nothing
        for n in range(1, agents + 1):
            kind: Kind = "cut-and-choose" if n > 1 else "base"
            level = Level(agents=n, depth=total - n, goods=goods, kind=kind, micros=0)
            if n > 1:
                cut(level, n - 1 if n > 2 else 0)
            levels.insert(top, level)
            progress(top + n, total)
        return self._owners()

    def start_from_charity(self, progress: Progress) -> Integers:
        """Algorithm 1. Returns each good's owner."""
        goods, agents = self._table.values.shape
        if agents == 1:
            return self.recurse(progress)
        began = perf_counter_ns()
        start = efx_with_charity(self._instance.limbs[:, :-1], lambda: progress(0, 1))
        self._goods["bundle"] = [agents - 1 if owner == NONE else owner for owner in start]
        micros = (perf_counter_ns() - began) // 1000
        level = Level(
            agents=agents, depth=0, goods=goods, kind="charity", micros=micros, start=start
        )
        self.ledger.levels.append(level)
        if goods < agents:
            self._choose_among_single_goods(level)
        else:
            self._cutter(agents, goods)(level, 0)
        progress(1, 1)
        return self._owners()

    def _preprocess(self) -> tuple[int, int]:
        """Walk down the preprocessing levels, and return how many agents and goods are left."""
        goods, agents = self._table.values.shape
        claims = np.zeros(agents, CLAIM)
        gone: list[int] = []
        while agents > 1:
            began = perf_counter_ns()
            left = preprocess.run(self._table, self._order, claims, self._goods, agents)
            if left == agents:
                break
            handed = self._handed(agents, left, gone)
            self.ledger.levels.append(
                Level(
                    agents=agents,
                    depth=len(self.ledger.levels),
                    goods=goods,
                    handed=handed,
                    kind="preprocessing",
                    micros=(perf_counter_ns() - began) // 1000,
                )
            )
            agents, goods = left, goods - len(handed)
        return agents, goods

    def _handed(self, n: int, left: int, gone: list[int]) -> list[tuple[int, int, str]]:
        """Who took what at a level of `n` agents, at what threshold. Adds the goods to `gone`."""
        instance, order = self._instance, self._order
        bundles = self._goods["bundle"].tolist()
        handed, earlier = [], len(gone)
        for seat in range(n - 1, left - 1, -1):
            agent, good = order.item(seat), bundles.index(seat)
            row = instance.row(agent)
            values = [row[other] for other in gone]
            bar = (n - 1) * (sum(row) - sum(values[:earlier])) - n * sum(values[earlier:])
            handed.append((agent, good, exact_text(bar, n * (n - 1) * instance.scales[agent])))
            gone.append(good)
        return handed

    def _cutter(self, agents: int, goods: int) -> Callable[[Level, int], None]:
        """What runs a level of at most this size, given how many seats are up to date.

        Its tables have an entry for each pair of agents, so it is for no more agents than goods.
        """
        seats = np.zeros(agents, SEAT)
        seats["bundle"] = self._bundles["holder"][:agents]
        sums, least = np.empty((agents, agents), np.int64), np.empty((agents, agents), np.int64)
        graph = Graph(self._table, self._order, seats, self._bundles, self._goods, sums, least)
        lists = np.empty((3, agents), np.int64)
        # Room for the most that one level can log. Little of it is ever touched.
        log = np.empty((goods + 1) * (agents + 1), np.int64)

        def cut(level: Level, seated: int) -> None:
            began = perf_counter_ns()
            length = cut_and_choose.run(graph, seated, level.agents, lists, log)
            self.ledger.logs.append((level, log[:length].copy()))
            level.micros += (perf_counter_ns() - began) // 1000

        return cut

    def _cut_nothing(self, level: Level, seated: int) -> None:
        """With no goods in play, everyone accepts any bundle and the chooser takes the spare."""
        level.moves, level.pick = [], [self._order.item(level.agents - 1)]

    def _choose_among_single_goods(self, level: Level) -> None:
        """Where no bundle has two goods, everyone accepts any of them, so (P2) needs no move."""
        chooser = level.agents - 1
        row = self._instance.row(chooser)
        level.moves, level.pick = [], [chooser]
        if best := max(row, default=0):
            holder = min(level.start[good] for good, value in enumerate(row) if value == best)
            level.pick = [chooser, holder]
            self._bundles["holder"][level.pick] = holder, chooser

    def _owners(self) -> Integers:
        return self._order.take(self._bundles["holder"]).take(self._goods["bundle"])


def log_entries(log: Sequence[int]) -> list[Sequence[int]]:
    """Split a log in which each entry follows its length."""
    entries: list[Sequence[int]] = []
    start = 0
    while start < len(log):
        end = start + 1 + log[start]
        entries.append(log[start + 1 : end])
        start = end
    return entries
