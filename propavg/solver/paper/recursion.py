"""Algorithms 1 and 2 of the paper, level by level.

Kobayashi and Mahara, "Proportional Allocation of Indivisible Goods up to the Least Valued Good
on Average", arXiv 2205.00236.
"""

from collections.abc import Callable
from time import perf_counter_ns
from typing import NamedTuple

import numpy as np

from propavg.instance import Instance
from propavg.levels import Level
from propavg.solver.paper.charity import efx_with_charity
from propavg.solver.paper.cutting import cut_levels, log_room
from propavg.solver.paper.graph import BUNDLE, GOOD, SEAT, Graph
from propavg.solver.paper.ledger import Ledger, exact_claims, log_entries, recursion_levels
from propavg.solver.paper.preprocessing import CLAIM, preprocess
from propavg.solver.value_table import NONE, Integers, Records, Table

Progress = Callable[[int, int], None]

_BRIEF = 4000  # Up to this many values in play, a level takes little longer than a call.


class Found(NamedTuple):
    owners: Integers
    ledger: Ledger
    levels: int


class _Handout(NamedTuple):
    """A preprocessing level: the agents in play before it and after, and its time."""

    agents: int
    left: int
    micros: int


def recurse(instance: Instance, table: Table, progress: Progress) -> Found:
    """Algorithm 2. Each of its calls makes one call at most, so loops walk down and back up.

    Once a level hands out nothing, no lower one does: they have the same goods, and fewer agents
    make the threshold higher. So the preprocessing levels all come first.
    """
    m, n = table.values.shape
    order, goods, owners = np.zeros(n, np.int64), np.zeros(m, GOOD), np.empty(m, np.int64)
    handouts = _hand_out(table, order, goods)
    agents = handouts[-1].left if handouts else n
    top, in_play = len(handouts), m - (n - agents)
    # Preprocessing leaves one agent, no goods, or more goods than agents.
    graph, lists = _empty_graph(table, order, goods, agents if in_play else 0)
    at_once = agents if agents * in_play <= _BRIEF else 1
    log = np.empty(at_once * log_room(agents, in_play), np.int64)
    logs = []
    times: list[int] = []
    for done in range(0, agents, at_once):
        began, first, last = perf_counter_ns(), max(done + 1, 2), done + at_once
        seated = done if done > 1 else 0
        length = cut_levels.run(graph, seated, first, last, in_play, lists, log, owners)
        if count := last + 1 - first:
            times += [(perf_counter_ns() - began) // (1000 * count)] * count
        logs.append(log[:length].copy())
        for level in range(done + 1, last + 1):
            progress(top + level, top + agents)
    ledger = Ledger(_levels, instance, handouts, order, goods, logs, times)
    return Found(owners, ledger, top + agents)


def start_from_charity(instance: Instance, table: Table, progress: Progress) -> Found:
    """Algorithm 1."""
    m, n = table.values.shape
    if n == 1:
        return recurse(instance, table, progress)
    began = perf_counter_ns()
    start = efx_with_charity(instance.limbs[:, :-1], lambda: progress(0, 1))
    level = Level(agents=n, depth=0, goods=m, kind="charity", micros=0, start=start)
    owners = np.array([n - 1 if owner == NONE else owner for owner in start], np.int64)
    if m < n:
        _choose_among_single_goods(instance, level, owners)
    else:
        goods, log = np.zeros(m, GOOD), np.empty(log_room(n, m), np.int64)
        goods["bundle"] = owners
        graph, lists = _empty_graph(table, np.arange(n), goods, n)
        length = cut_levels.run(graph, 0, n, n, m, lists, log, owners)
        *level.moves, level.pick = log_entries(log[1:length].tolist())
    level.micros = (perf_counter_ns() - began) // 1000
    progress(1, 1)
    return Found(owners, Ledger(list, [level]), 1)


def _hand_out(table: Table, order: Integers, goods: Records) -> list[_Handout]:
    """Walk down the preprocessing levels."""
    agents, handouts = len(order), []
    claims = np.zeros(agents, CLAIM)
    while agents > 1:
        began = perf_counter_ns()
        left = preprocess.run(table, order, claims, goods, agents)
        if left == agents:
            break
        handouts.append(_Handout(agents, left, (perf_counter_ns() - began) // 1000))
        agents = left
    return handouts


def _empty_graph(
    table: Table, order: Integers, goods: Records, seats: int
) -> tuple[Graph, Integers]:
    """With room for three lists of seats. It has tables with an entry for each pair of them."""
    records = np.zeros(seats, SEAT), np.zeros(len(order), BUNDLE)
    pairs = np.empty((seats, seats), np.int64), np.empty((seats, seats), np.int64)
    return Graph(table, order, *records, goods, *pairs), np.empty((3, seats), np.int64)


def _choose_among_single_goods(instance: Instance, level: Level, owners: Integers) -> None:
    """Where no bundle has two goods, everyone accepts any of them, so (P2) needs no move."""
    chooser = level.agents - 1
    row = instance.row(chooser)
    level.moves, level.pick = [], [chooser]
    if best := max(row, default=0):
        holder = min(level.start[good] for good, value in enumerate(row) if value == best)
        level.pick = [chooser, holder]
        owners[owners == holder] = chooser


def _levels(
    instance: Instance,
    handouts: list[_Handout],
    order: Integers,
    goods: Records,
    logs: list[Integers],
    times: list[int],
) -> list[Level]:
    """An agent who left at preprocessing still has that seat, and its number is on her good."""
    taken = {seat: good for good, seat in enumerate(goods["bundle"].tolist())}
    claims = [
        (n, order.item(seat), taken[seat])
        for n, left, _ in handouts
        for seat in range(n - 1, left - 1, -1)
    ]
    handing, log = (each.micros for each in handouts), np.concatenate(logs).tolist()
    return recursion_levels(instance, exact_claims(instance, claims), log, handing, iter(times))
