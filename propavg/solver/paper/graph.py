"""The PROPavg-graph of Section 3, kept as running sums and minima.

Agents sit in the order in which the recursion returns to them, so at a level with `n` agents the
seats and bundles below `n` are in play. The last seat is the chooser's and the last bundle is the
spare, the paper's `r`.
"""

from math import gcd
from typing import NamedTuple

import numpy as np

from propavg.solver.compiler import step
from propavg.solver.value_table import NONE, Integers, Records, Table, outweighs_zero, prefers

SEAT = np.dtype(
    [
        ("bundle", np.int64),  # The bundle that she is matched to.
        ("total", np.int64),  # Her value for the goods in play.
        ("minima", np.int64),  # The sum of her least values in the bundles, the spare excepted.
        ("need", np.int64),  # An edge needs `appeal + minima` to reach this.
        ("doubt", np.int64),  # How far rounding may have moved that comparison.
        ("best", np.int64),  # The greatest appeal to her of a bundle that the search has freed.
        ("via", np.int64),  # The bundle that she would take if hers were chosen.
        ("next", np.int64),  # The seat that she points to in the walk that finds a move.
        ("walk", np.int64),  # The last walk that passed her.
    ]
)
BUNDLE = np.dtype([("holder", np.int64), ("first", np.int64)])
GOOD = np.dtype([("bundle", np.int64), ("next", np.int64), ("weight", np.int64)])


class Graph(NamedTuple):
    table: Table
    order: Integers
    """The agent in each seat."""

    seats: Records
    bundles: Records
    goods: Records
    """Each bundle is a linked list, from its `first` through each good's `next`."""

    sums: Integers
    """`sums[bundle, seat]` is the paper's `v_i(X_u)`."""

    least: Integers
    """`least[bundle, seat]` is the paper's `m_i(X_u)`, but 0 for the spare."""


@step
def link_bundles(graph: Graph) -> None:
    """List each bundle's goods, in a scattered order.

    Moves take goods from the front. In sorted input those would always be the least valued, whose
    loss forces a rescan of the bundle.
    """
    count = len(graph.goods)
    stride = count * 5 // 8 + 1
    while gcd(stride, count) != 1:
        stride += 1
    for bundle in graph.bundles:
        bundle["first"] = NONE
    good = 0
    for _ in range(count):
        good = (good + stride) % count
        _push(graph, good, graph.goods[good]["bundle"])


@step
def admit(graph: Graph, newcomer: int) -> None:
    """Bring the next seat, and the bundle of the same number, into play."""
    for seat in range(newcomer):
        _appraise(graph, newcomer, seat)
    graph.seats[newcomer]["total"] = graph.seats[newcomer]["minima"] = 0
    for bundle in range(newcomer + 1):
        _appraise(graph, bundle, newcomer)


@step
def open_spare(graph: Graph, n: int) -> None:
    """Set the edges' terms for a level of `n` agents, in which the spare's minima do not count."""
    for index in range(n):
        seat = graph.seats[index]
        seat["minima"] -= graph.least[n - 1, index]
        graph.least[n - 1, index] = 0
        seat["need"] = seat["total"] - seat["total"] // n
        seat["doubt"] = graph.table.coarse[graph.order[index]] * n * (len(graph.goods) + 2)


@step
def close_spare(graph: Graph, n: int) -> None:
    """Make the spare an ordinary bundle."""
    for seat in range(n):
        graph.seats[seat]["total"] -= graph.sums[n - 1, seat]
        _appraise(graph, n - 1, seat)


@step
def appeal(graph: Graph, n: int, seat: int, bundle: int) -> int:
    """The part of an edge's inequality that depends on the bundle, times `n - 1`."""
    return int((n - 1) * graph.sums[bundle, seat] - graph.least[bundle, seat])


@step
def accepts(graph: Graph, n: int, seat: int, bundle: int, without: int) -> bool:
    """Whether the seat has an edge to the bundle, less the good `without` unless that is NONE."""
    record = graph.seats[seat]
    margin = appeal(graph, n, seat, bundle) + record["minima"] - record["need"]
    if without > NONE:
        margin -= (n - 1) * graph.table.values[without, graph.order[seat]]
    if -record["doubt"] <= margin < record["doubt"]:
        return _accepts_exactly(graph, n, seat, bundle, without)
    return bool(margin >= 0)


@step
def can_spare(graph: Graph, n: int, seat: int, bundle: int, thorough: bool) -> bool:
    """Whether the seat keeps an edge to the bundle when her least valued good leaves it.

    Where rounding leaves that in doubt, the answer is no unless `thorough`.
    """
    record = graph.seats[seat]
    margin = appeal(graph, n, seat, bundle) + record["minima"] - record["need"]
    margin -= (n - 1) * graph.least[bundle, seat]
    if -record["doubt"] <= margin < record["doubt"]:
        return thorough and _accepts_exactly(
            graph, n, seat, bundle, _least_good(graph, seat, bundle)
        )
    return bool(margin >= 0)


@step
def likes_more(graph: Graph, seat: int, bundle: int, other: int) -> bool:
    """Whether the seat values `bundle` strictly more than `other`."""
    lead = graph.sums[bundle, seat] - graph.sums[other, seat]
    if abs(lead) >= graph.seats[seat]["doubt"]:
        return bool(lead > 0)
    for good in graph.goods:
        good["weight"] = 1 if good["bundle"] == other else -1 if good["bundle"] == bundle else 0
    return not outweighs_zero(graph.table.limbs, graph.order[seat], graph.goods)


@step
def move_to_spare(graph: Graph, n: int, good: int, before: int, scratch: Integers) -> None:
    """Move a good from a bundle of two or more, where it follows `before` or else is first."""
    bundle = graph.goods[good]["bundle"]
    if before > NONE:
        graph.goods[before]["next"] = graph.goods[good]["next"]
    else:
        graph.bundles[bundle]["first"] = graph.goods[good]["next"]
    _push(graph, good, n - 1)
    stale = 0
    for seat in range(n):
        value = graph.table.values[good, graph.order[seat]]
        graph.sums[bundle, seat] -= value
        graph.sums[n - 1, seat] += value
        scratch[stale] = seat
        stale += value == graph.least[bundle, seat]
    for seat in scratch[:stale]:
        _raise_least(graph, bundle, seat)


@step
def _raise_least(graph: Graph, bundle: int, seat: int) -> None:
    agent, old = graph.order[seat], graph.least[bundle, seat]
    least, good = graph.sums[bundle, seat], graph.bundles[bundle]["first"]
    while good > NONE and least > old:
        least = min(least, graph.table.values[good, agent])
        good = graph.goods[good]["next"]
    graph.least[bundle, seat] = least
    graph.seats[seat]["minima"] += least - old


@step
def _appraise(graph: Graph, bundle: int, seat: int) -> None:
    """Count a bundle that is not yet in the seat's totals."""
    agent, good = graph.order[seat], graph.bundles[bundle]["first"]
    total = 0
    least = 0 if good == NONE else graph.table.values[good, agent]
    while good > NONE:
        total += graph.table.values[good, agent]
        least = min(least, graph.table.values[good, agent])
        good = graph.goods[good]["next"]
    graph.sums[bundle, seat], graph.least[bundle, seat] = total, least
    graph.seats[seat]["total"] += total
    graph.seats[seat]["minima"] += least


@step
def _accepts_exactly(graph: Graph, n: int, seat: int, bundle: int, without: int) -> bool:
    for good in graph.goods:
        good["weight"] = 0 if good["bundle"] >= n else 1 - n
        if good["bundle"] == bundle:
            good["weight"] += n * (n - 1)
    if without != NONE:
        graph.goods[without]["weight"] -= n * (n - 1)
    for other in range(n - 1):
        if other != bundle and graph.bundles[other]["first"] != NONE:
            graph.goods[_least_good(graph, seat, other)]["weight"] += n
    return outweighs_zero(graph.table.limbs, graph.order[seat], graph.goods)


@step
def _least_good(graph: Graph, seat: int, bundle: int) -> int:
    least = good = graph.bundles[bundle]["first"]
    while good > NONE:
        if prefers(graph.table, graph.order[seat], least, good):
            least = good
        good = graph.goods[good]["next"]
    return int(least)


@step
def _push(graph: Graph, good: int, bundle: int) -> None:
    graph.goods[good]["bundle"] = bundle
    graph.goods[good]["next"] = graph.bundles[bundle]["first"]
    graph.bundles[bundle]["first"] = good
