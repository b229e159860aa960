"""The local refinement of many small instances in a few calls. It follows `local` step for step."""

import numpy as np

from propavg.solver.compiler import Call, StackEntry, step
from propavg.solver.refine import local
from propavg.solver.refine.branching import search_briefly
from propavg.solver.refine.branching_tree import BIDDER, CELL, LOT, Tree
from propavg.solver.refine.local import FROM_PRICES, FROM_TURNS, KICKS, NODES, SMALL_ROUNDS
from propavg.solver.refine.prices import Floats, Prices, respond
from propavg.solver.refine.trades import AGENT, ITEM, TALLY, Market
from propavg.solver.value_table import Integers, Table

_respond, _attempt = step(respond.source), step(local.make_attempts.source)
_search_briefly = step(search_briefly.source)


class Searches:
    """`calls` improve `owners` in place, and then `last_calls()` do where that was not the end.

    Each array holds the instances' arrays end to end.
    """

    def __init__(self, starts: Integers, tables: Table, owners: Integers) -> None:
        agents, goods, cells = starts[-1]
        count = len(starts) - 1
        self._starts, self._tables, self._owners = starts, tables, owners
        self._open = np.ones(count, np.int64)
        self._prices = prices = Prices(
            np.zeros(agents), np.zeros(goods), np.empty(cells), np.empty(goods, np.int64)
        )
        trees = Tree(
            np.zeros(agents, BIDDER),
            np.zeros(goods + count, LOT),
            np.zeros(cells + agents, CELL),
            np.zeros((local.SMALL_AGENTS,) * 2, np.int64),
        )
        self.calls: list[Call] = [
            (_price_each, (starts, tables.values, prices)),
            self._attempts(FROM_PRICES),
            (_branch_each, (starts, trees, tables, prices, owners, self._open)),
        ]

    def last_calls(self) -> list[Call]:
        return [self._attempts(FROM_TURNS)] if self._open.any() else []

    def _attempts(self, first: int) -> Call:
        starts, tables = self._starts, self._tables
        markets = Market(
            tables.values,
            np.zeros(starts[-1, 0], AGENT),
            np.empty(starts[-1, 1], ITEM),
            np.zeros(len(starts), TALLY),
            np.empty((local.SMALL_AGENTS + 1) * local.SMALL_AGENTS * 2, np.int64),
        )
        given = (starts, markets, tables.coarse, self._prices, self._owners, self._open, first)
        return _attempt_each, given


@step
def _prices_of(starts: Integers, index: int, prices: Prices) -> Prices:
    first, good, cell = starts[index, 0], starts[index, 1], starts[index, 2]
    n, m = starts[index + 1, 0] - first, starts[index + 1, 1] - good
    return Prices(
        prices.weights[first : first + n],
        prices.prices[good : good + m],
        prices.gains[cell : cell + n * m].reshape(m, n),
        prices.order[good : good + m],
    )


@StackEntry
def _price_each(starts: Integers, values: Integers, all_prices: Prices) -> None:
    for index in range(len(starts) - 1):
        weights, prices, gains, order = _prices_of(starts, index, all_prices)
        table = values[starts[index, 2] : starts[index + 1, 2]].reshape(len(prices), len(weights))
        _respond(table, weights, prices, gains, SMALL_ROUNDS, False)
        _rank(prices, order)


@step
def _rank(prices: Floats, order: Integers) -> None:
    """Dearest first, and the later of two that cost the same."""
    for good in range(len(prices)):
        place = good
        while place > 0 and prices[order[place - 1]] <= prices[good]:
            order[place] = order[place - 1]
            place -= 1
        order[place] = good


@StackEntry
def _attempt_each(
    starts: Integers,
    markets: Market,
    coarse: Integers,
    prices: Prices,
    all_owners: Integers,
    is_open: Integers,
    first_attempt: int,
) -> None:
    for index in range(len(starts) - 1):
        if not is_open[index]:
            continue
        first, good, cell = starts[index, 0], starts[index, 1], starts[index, 2]
        n, m = starts[index + 1, 0] - first, starts[index + 1, 1] - good
        rows = min(n, m) + 1
        market = Market(
            markets.values[cell : cell + n * m].reshape(m, n),
            markets.agents[first : first + n],
            markets.goods[good : good + m],
            markets.tally[index : index + 1],
            markets.least[: rows * n * 2].reshape(rows, n, 2),
        )
        owners, own_prices = all_owners[good : good + m], _prices_of(starts, index, prices)
        stop = FROM_TURNS if first_attempt == FROM_PRICES else KICKS * m
        _attempt(market, coarse, own_prices, owners, owners, first_attempt, stop)


@StackEntry
def _branch_each(
    starts: Integers,
    trees: Tree,
    tables: Table,
    prices: Prices,
    owners: Integers,
    is_open: Integers,
) -> None:
    for index in range(len(starts) - 1):
        first, good, cell = starts[index, 0], starts[index, 1], starts[index, 2]
        n, m = starts[index + 1, 0] - first, starts[index + 1, 1] - good
        tree = Tree(
            trees.agents[first : first + n],
            trees.lots[good + index : good + index + m + 1],
            trees.cells[cell + first : cell + first + (m + 1) * n].reshape(m + 1, n),
            trees.least,
        )
        table = Table(tables.values[cell : cell + n * m].reshape(m, n), tables.coarse, tables.limbs)
        own_prices = _prices_of(starts, index, prices)
        is_open[index] = not _search_briefly(
            tree, table, own_prices, owners[good : good + m], NODES
        )
