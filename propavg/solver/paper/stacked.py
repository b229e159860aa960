"""Algorithm 2 on many small instances, in two calls."""

from typing import NamedTuple

import numpy as np

from propavg.solver.compiler import Call, StackEntry, step
from propavg.solver.paper.cutting import cut_levels, log_room
from propavg.solver.paper.graph import BUNDLE, GOOD, SEAT, Graph
from propavg.solver.paper.preprocessing import CLAIM, preprocess
from propavg.solver.stack_parts import place_of, table_of
from propavg.solver.value_table import Integers, Records, Table, reduce_rows

_reduce_rows, _preprocess = step(reduce_rows.source), step(preprocess.source)
_cut_levels = step(cut_levels.source)


class Trace(NamedTuple):
    """What the records of all the instances are made from."""

    claims: Integers
    """A `Claim` in each row. Its bar is in the units of `cells`."""

    log: Integers

    ends: Integers
    """Where each instance's claims and log begin, and where the last one's end."""

    def first_claims(self, agents: Integers) -> Integers:
        """The places of the claims that begin a preprocessing level."""
        gone = np.diff(self.ends[:, 0])
        in_play = (agents + self.ends[:-1, 0]).repeat(gone) - np.arange(len(self.claims))
        return np.flatnonzero(self.claims[:, 0] == in_play)

    def count_levels(self, agents: Integers) -> tuple[int, int]:
        """How many levels are preprocessing, and how many cut-and-choose."""
        return len(self.first_claims(agents)), int((agents - 1).sum()) - len(self.claims)


class Recursions:
    """`calls` fill in the values of `tables` from `cells`, and then `owners`."""

    def __init__(self, cells: Integers, starts: Integers, tables: Table) -> None:
        agents, goods, _ = starts[-1]
        n, m, _ = np.diff(starts, axis=0).T
        self.owners = np.empty(goods, np.int64)
        self._trace = notes, log, ends = Trace(
            np.zeros((agents, 4), np.int64),
            np.empty((n * log_room(n, m)).sum(), np.int64),
            np.zeros((len(starts), 2), np.int64),
        )
        order, lots = np.empty(agents, np.int64), np.zeros(goods, GOOD)
        sums, least = np.empty((2, n.max(), n.max()), np.int64)
        seats, bundles = np.zeros(agents, SEAT), np.zeros(agents, BUNDLE)
        graphs = Graph(tables, order, seats, bundles, lots, sums, least)
        lists, claims = np.empty((3, n.max()), np.int64), np.zeros(agents, CLAIM)
        self.calls: list[Call] = [
            (_preprocess_each, (cells, starts, tables, order, claims, lots, notes, ends)),
            (_cut_each, (starts, graphs, lists, log, ends, self.owners)),
        ]

    def trace(self) -> Trace:
        claims, log, ends = self._trace
        return Trace(claims[: ends[-1, 0]].copy(), log[: ends[-1, 1]].copy(), ends)


@StackEntry
def _preprocess_each(
    cells: Integers,
    starts: Integers,
    tables: Table,
    orders: Integers,
    claims: Records,
    lots: Records,
    notes: Integers,
    ends: Integers,
) -> None:
    noted = 0
    for index in range(len(starts) - 1):
        first, good, cell, agents, m = place_of(starts, index)
        rows, table = cells[cell : cell + agents * m], table_of(starts, index, tables)
        _reduce_rows(rows.reshape(1, agents, m), 1 << 62, table.values, table.coarse)
        order, goods = orders[first : first + agents], lots[good : good + m]
        n = agents
        while n > 1:
            left = _preprocess(table, order, claims[first : first + agents], goods, n)
            if left == n:
                break
            for seat in range(n - 1, left - 1, -1):
                _note_claim(rows, goods, order[seat], seat, n, notes[noted])
                noted += 1
            n = left
        ends[index + 1, 0] = noted


@step
def _note_claim(
    rows: Integers, goods: Records, agent: int, seat: int, n: int, claim: Integers
) -> None:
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
    lists: Integers,
    log: Integers,
    ends: Integers,
    owners: Integers,
) -> None:
    for index in range(len(starts) - 1):
        first, good, _, n, m = place_of(starts, index)
        graph = Graph(
            table_of(starts, index, graphs.table),
            graphs.order[first : first + n],
            graphs.seats[first : first + n],
            graphs.bundles[first : first + n],
            graphs.goods[good : good + m],
            graphs.sums,
            graphs.least,
        )
        gone, written = ends[index + 1, 0] - ends[index, 0], ends[index, 1]
        ends[index + 1, 1] = written + _cut_levels(
            graph, 0, 2, n - gone, m - gone, lists, log[written:], owners[good : good + m]
        )
