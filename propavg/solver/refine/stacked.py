"""The local refinement of many instances in a few calls. None has agents enough for annealing."""

import numpy as np

from propavg.solver.compiler import Call, StackEntry, step
from propavg.solver.refine.branching import search_briefly
from propavg.solver.refine.branching_tree import BIDDER, CELL, LOT, Tree
from propavg.solver.refine.local import (
    FROM_PRICES,
    FROM_TURNS,
    NODES,
    ROUNDS,
    SMALL_AGENTS,
    SMALL_ROUNDS,
    attempts_for,
    is_small,
    make_attempts,
)
from propavg.solver.refine.prices import Prices, respond
from propavg.solver.refine.trades import AGENT, ITEM, TALLY, Market
from propavg.solver.stack_parts import place_of, table_of
from propavg.solver.value_table import Integers, Table

_respond, _attempt = step(respond.source), step(make_attempts.source)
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
            np.zeros((SMALL_AGENTS,) * 2, np.int64),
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
            np.empty((SMALL_AGENTS + 1) * SMALL_AGENTS * 2, np.int64),
        )
        given = (starts, markets, tables.coarse, self._prices, self._owners, self._open, first)
        return _attempt_each, given


@step
def _prices_of(starts: Integers, index: int, prices: Prices) -> Prices:
    first, good, cell, n, m = place_of(starts, index)
    return Prices(
        prices.weights[first : first + n],
        prices.prices[good : good + m],
        prices.gains[cell : cell + n * m].reshape(m, n),
        prices.order[good : good + m],
    )


@StackEntry
def _price_each(starts: Integers, values: Integers, prices: Prices) -> None:
    for index in range(len(starts) - 1):
        _, _, cell, n, m = place_of(starts, index)
        table = values[cell : cell + n * m].reshape(m, n)
        rounds = SMALL_ROUNDS if is_small(n, m) else ROUNDS
        _respond(table, _prices_of(starts, index, prices), rounds, False)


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
        first, good, cell, n, m = place_of(starts, index)
        rows = min(n, m) + 1
        market = Market(
            markets.values[cell : cell + n * m].reshape(m, n),
            markets.agents[first : first + n],
            markets.goods[good : good + m],
            markets.tally[index : index + 1],
            markets.least[: rows * n * 2].reshape(rows, n, 2),
        )
        owners, own_prices = all_owners[good : good + m], _prices_of(starts, index, prices)
        branches = first_attempt == FROM_PRICES and is_small(n, m)
        stop = FROM_TURNS if branches else attempts_for(n, m)
        _attempt(market, coarse[first : first + n], own_prices, owners, owners, first_attempt, stop)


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
        first, good, cell, n, m = place_of(starts, index)
        if not is_small(n, m):
            is_open[index] = 0
            continue
        tree = Tree(
            trees.agents[first : first + n],
            trees.lots[good + index : good + index + m + 1],
            trees.cells[cell + first : cell + first + (m + 1) * n].reshape(m + 1, n),
            trees.least,
        )
        table, own_prices = table_of(starts, index, tables), _prices_of(starts, index, prices)
        is_open[index] = not _search_briefly(
            tree, table, own_prices, owners[good : good + m], NODES
        )
