"""Branch and bound over the copies, a block of partial allocations at a time.

Whether a check can still pass is decided in exact integers, so a search that ends with nothing
is a proof that nothing passes. Floats only bound welfare, with a margin.
"""

from collections.abc import Callable
from functools import cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from propavg.solver.general.best import DOUBT, Best
from propavg.solver.general.demands import NOTIONS, Sight, demand_of
from propavg.solver.general.market import Market
from propavg.solver.general.problem import UNSERVED, Array, tables_of

_BLOCK = 150_000  # Values in the tables of one block's children.
_BEAM = 64  # The first dive takes this many at each depth, to have a good allocation early.
_STEP = 20_000  # What a block costs whatever its size, in values looked at.
_DEEPEST = 200  # With more copies than this, no search ends unless it does so at once.


class _Nodes(NamedTuple):
    """Partial allocations, along the last axis."""

    own: Array
    gain: Array  # `own` in floats.
    sizes: Array
    run: Array  # How many of the last lot's kind its owner has been given.
    path: Array  # Each lot's owner, who is `n` where it is left over.
    bound: Array
    worth: Array
    least: Array
    most: Array

    def at(self, places: Array | slice) -> "_Nodes":
        return _Nodes(*(array[..., places] for array in self))


class _Rest(NamedTuple):
    """What the lots from one on can do. Tables are by agent and by how many more she may take."""

    exact: Array
    rough: Array
    money: float
    top: Array
    """Her value for the best of them, which others may get even if she may not."""


def exhaust(best: Best, market: Market, given: int, work: float, tick: Callable[[], None]) -> bool:
    """Improve `best` among allocations of `given` copies. Says whether the search ended."""
    return _Search(best, market, given).run(work, tick)


class _Search:
    def __init__(self, best: Best, market: Market, given: int) -> None:
        self._best, self._market = best, market
        self._problem = problem = best.problem
        self._bounds = bounds = problem.bounds
        self._notions = [NOTIONS[name] for name in best.notions]
        self._spare = problem.size - given
        self._order = np.argsort(-market.prices, kind="stable")
        self._free = (bounds.copies - bounds.floor.sum(axis=0))[self._order]
        self._ends = np.array([*accumulate(self._free.tolist())], np.int64)
        self._lots = int(self._free.sum())
        self._allowed = (bounds.ceiling - bounds.floor)[:, self._order]
        self._limited = bool((bounds.most < problem.size).any()) and self._lots <= _DEEPEST
        self._agents = np.arange(problem.n)[:, np.newaxis]
        self._twins = self._find_twins()
        self._rest = cache(self._rest_from)

    def run(self, work: float, tick: Callable[[], None]) -> bool:
        n = self._problem.n
        stack, diving = [self._viable(self._root())], True
        width = max(1, _BLOCK // n**3)
        while stack:
            nodes = stack.pop()
            nodes = nodes.at(nodes.bound >= self._best.score - DOUBT)
            if not nodes.bound.size:
                continue
            if len(nodes.path) == self._lots:
                self._weigh(nodes)
                diving = False
                continue
            if work < n**3 or (self._lots > _DEEPEST and len(nodes.path) > 3):
                return False
            if nodes.bound.size > (taken := min(_BEAM, width) if diving else width):
                order = np.argsort(-nodes.bound, kind="stable")
                stack.append(nodes.at(order[taken:]))
                nodes = nodes.at(order[:taken])
            children = self._children(nodes)
            work -= _STEP + n * n * (4 * nodes.bound.size + children.bound.size)
            stack.append(self._viable(children))
            tick()
        return True

    def _root(self) -> _Nodes:
        problem, floor = self._problem, self._bounds.floor
        tables = tables_of(problem.values, floor)
        own, gain = tables.worth.diagonal(), (problem.worth * floor).sum(axis=1)
        own, gain, sizes, *pairs = (
            array[..., np.newaxis] for array in (own, gain, floor.sum(axis=1), *tables)
        )
        path = np.zeros((0, 1), np.int16)
        return _Nodes(own, gain, sizes, np.zeros(1, int), path, self._bound(0, gain, sizes), *pairs)

    def _children(self, nodes: _Nodes) -> _Nodes:
        """Each way to give out the next lot that could still beat the best."""
        problem, depth = self._problem, len(nodes.path)
        place = int(self._ends.searchsorted(depth, "right"))
        kind = self._order[place]
        repeats = depth > self._ends[place] - self._free[place]
        runs = np.zeros(nodes.sizes.shape, int)
        open_to = nodes.sizes < self._bounds.most[:, np.newaxis]
        if repeats:
            # Copies go to agents in ascending order, and twins start in ascending order.
            runs = (self._agents == nodes.path[-1]) * nodes.run
            open_to &= self._agents >= nodes.path[-1]
        open_to &= runs < self._allowed[:, place, np.newaxis]
        open_to &= (nodes.sizes[self._twins] > 0) | (self._twins[:, np.newaxis] == self._agents)
        if self._spare:
            open_to = np.vstack([open_to, (nodes.path == problem.n).sum(axis=0) < self._spare])
        owners, parents = open_to.nonzero()
        takes = self._agents == owners
        gain = nodes.gain[:, parents] + takes * problem.worth[:, kind, np.newaxis]
        sizes = nodes.sizes[:, parents] + takes
        bound = self._bound(depth + 1, gain, sizes)
        keep = np.flatnonzero(bound >= self._best.score - DOUBT)
        owners, parents, takes = owners[keep], parents[keep], takes[:, keep]
        values = problem.values[:, kind, np.newaxis]
        worth, least, most = (table[..., parents] for table in nodes[-3:])
        given = np.flatnonzero(owners < problem.n)
        bundles = (slice(None), owners[given], given)
        fresh = nodes.sizes[owners[given], parents[given]] == 0
        worth[bundles] += values
        least[bundles] = np.where(fresh, values, np.minimum(least[bundles], values))
        most[bundles] = np.maximum(most[bundles], values)
        return _Nodes(
            nodes.own[:, parents] + takes * values,
            gain[:, keep],
            sizes[:, keep],
            (runs[:, parents] * takes).sum(axis=0) + 1,
            np.vstack([nodes.path[:, parents], owners.astype(np.int16)]),
            bound[keep],
            worth,
            least,
            most,
        )

    def _viable(self, nodes: _Nodes) -> _Nodes:
        """Those for which the lots left could still satisfy the bounds and every notion."""
        scale, depth = self._problem.exact, len(nodes.path)
        rest, left = self._rest(depth), self._lots - depth
        lacking = np.maximum(self._bounds.fewest[:, np.newaxis] - nodes.sizes, 0)
        viable = np.ones(nodes.bound.shape, bool)
        sight = Sight(
            *nodes[-3:],
            (nodes.sizes > 0)[np.newaxis],
            scale.factors[np.newaxis],
            scale.totals[..., np.newaxis],
            rest.top[:, np.newaxis, np.newaxis],
        )
        reach = self._reach(rest.exact, nodes.sizes)
        for notion in self._notions:
            need, per = demand_of(notion, sight, scale)
            short = np.maximum(need - nodes.own * per, 0)
            viable &= (short <= reach * per).all(axis=0)
            lacking = np.maximum(lacking, short > 0)
            # No lot is worth more to anyone than its price, so the prices must cover all needs.
            everything = np.maximum(scale.totals, 1) * per
            needs = (np.minimum(short, everything) / everything).astype(float)
            viable &= self._market.rates @ needs <= rest.money * (1 + 1e-6) + 1e-90
        return nodes.at(viable & (lacking.sum(axis=0) <= left))

    def _reach(self, table: Array, sizes: Array) -> Array:
        """The most that each agent can still gain."""
        if not self._limited:
            return table
        room = np.minimum(self._bounds.most[:, np.newaxis] - sizes, table.shape[1] - 1)
        return np.take_along_axis(table, room, axis=1)

    def _bound(self, depth: int, gain: Array, sizes: Array) -> Array:
        """At least the score of any completion."""
        problem, rest = self._problem, self._rest(depth)
        hope = gain + self._reach(rest.rough, sizes)
        logs = problem.logs(hope)
        bound: Array = logs.sum(axis=0)
        if depth == self._lots:
            return bound
        bound = np.minimum(bound, self._priced(gain, hope, rest.money))
        if self._best.score > UNSERVED:
            unserved = ((gain == 0) & (hope > 0)).sum(axis=0)
            return np.where(unserved > self._lots - depth, UNSERVED, bound)
        # Where not all who hope can be served, it is open who will be, and none has more than 1.
        served = np.minimum((gain > 0).sum(axis=0) + self._lots - depth, problem.servable)
        loose = np.where(gain > 0, logs, 0).sum(axis=0) + UNSERVED * (problem.n - served)
        return np.where((hope > 0).sum(axis=0) > served, loose, bound)

    def _priced(self, gain: Array, hope: Array, money: float) -> Array:
        """The lots left can do no more than their price would. Any `level` gives a bound."""
        weights, rates = self._problem.weights[:, np.newaxis], self._market.rates[:, np.newaxis]
        wealth, poor = gain * rates, hope > gain
        for _ in range(2):
            budget = (weights * poor).sum(axis=0)
            level = (money + (wealth * poor).sum(axis=0) + 1e-90) / np.where(budget, budget, 1)
            poor &= wealth <= level * weights
        raised = np.clip(level * weights / rates, gain, hope)
        unspent = money - ((raised - gain) * rates).sum(axis=0)
        logs = self._problem.logs(np.where(hope > 0, np.maximum(raised, 1e-300), 0))
        bound: Array = logs.sum(axis=0) + unspent / level
        return bound

    def _weigh(self, leaves: _Nodes) -> None:
        best, problem = self._best, self._problem
        for settlement in best.settlements:
            units = problem.money.max(axis=1, initial=0) // np.maximum(
                problem.values.max(axis=1, initial=0), 1
            )
            worth = leaves.worth.astype(problem.money.dtype) * units[:, np.newaxis, np.newaxis]
            leaves = leaves.at(settlement.passes(problem, worth))
        kinds = self._order.repeat(self._free)
        for leaf in np.argsort(-leaves.bound, kind="stable"):
            if leaves.bound[leaf] < best.score - DOUBT:
                break
            if best.would_lose_to(leaves.bound[leaf], leaves.own[:, leaf].tolist()):
                counts = np.vstack([self._bounds.floor, np.zeros_like(self._bounds.copies)])
                np.add.at(counts, (leaves.path[:, leaf], kinds), 1)
                best.offer(counts[:-1])

    def _rest_from(self, depth: int) -> _Rest:
        problem = self._problem
        left = np.clip(self._ends - depth, 0, self._free)
        counts = np.minimum(self._allowed, left)
        tables = []
        for values in (problem.values[:, self._order], problem.worth[:, self._order]):
            if self._limited:
                nothing = np.zeros((problem.n, 1), values.dtype)
                nth = np.array([copy for count in left.tolist() for copy in range(count)], int)
                lots = values.repeat(left, axis=1) * (nth < counts.repeat(left, axis=1))
                sums = np.sort(np.hstack([nothing, lots]))[:, ::-1].cumsum(axis=1)
                tables.append(np.hstack([nothing, sums]))
            else:
                top = (values * (counts > 0)).max(axis=1, initial=0)
                everything = (values * counts).sum(axis=1)
                most = np.minimum(everything, top * self._bounds.most)
                tables.append(most[:, np.newaxis])
        money = float(self._market.prices[self._order] @ left)
        best = problem.values[:, self._order[left > 0]].max(axis=1, initial=0)
        return _Rest(tables[0], tables[1], money, best)

    def _find_twins(self) -> Array:
        """For each agent, the last one before her whom nothing tells from her, or herself."""
        problem, bounds = self._problem, self._bounds
        twins, last = np.arange(problem.n), dict[tuple[object, ...], int]()
        for agent in np.flatnonzero(~bounds.floor.any(axis=1)).tolist():
            traits = (
                problem.instance.limbs[:, agent].tobytes(),
                problem.instance.scales[agent],
                problem.exact.parts.item(agent),
                bounds.ceiling[agent].tobytes(),
                bounds.fewest.item(agent),
                bounds.most.item(agent),
            )
            twins[agent] = last.get(traits, agent)
            last[traits] = agent
        return twins
