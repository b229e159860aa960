"""The search tree of `branching`: the order of the goods and bidders, and what is left below."""

from typing import NamedTuple

import numpy as np

from propavg.solver.compiler import step
from propavg.solver.refine.prices import Prices
from propavg.solver.value_table import NONE, Integers, Records

BIDDER = np.dtype(
    [
        ("total", np.int64),
        ("weight", np.float64),  # What she would pay for a unit of her value.
        ("own", np.int64),  # Her value for the goods that she has been given.
        ("size", np.int64),  # How many those are.
        ("need", np.int64),  # She is satisfied when `(n - 1) * own + minima` reaches this.
        ("twin", np.int64),  # The last agent before her with the same values.
        ("wealth", np.float64),  # `own * weight`.
        ("best", np.float64),  # Her share of her total in the best allocation so far.
        ("idle", np.float64),  # Her factor in the ratio to that allocation, if she goes unserved.
        ("factor", np.float64),  # Otherwise, her factor for each unit of wealth.
    ]
)
LOT = np.dtype(
    [
        ("price", np.float64),
        ("money", np.float64),  # The price of this lot and all after it.
        ("repeats", np.int64),  # Whether everyone values it as they do the lot before.
        ("tried", np.int64),  # How many of its bidders have had it.
        ("owner", np.int64),
        ("bound", np.float64),  # What `_bound` gave just before this lot, or 0 without a level.
        ("level", np.float64),  # And the water level there.
    ]
)
CELL = np.dtype(
    [
        ("value", np.int64),
        ("rest", np.int64),  # Her value for this lot and all after it.
        ("top", np.int64),  # Her value for the best of those.
        ("undo", np.int64),  # Her least value in the owner's bundle before this lot joined it.
        ("bidder", np.int64),  # Cell `k` of a lot holds its `k`th highest bidder.
    ]
)


class Tree(NamedTuple):
    """Lots are the goods in the order in which they are given out, with an empty one last."""

    agents: Records
    lots: Records
    cells: Records
    """By lot, then by agent."""

    least: Integers
    """`least[holder, agent]` is her least value in that bundle, if it has any goods."""


def empty_tree(agents: int, goods: int) -> Tree:
    return Tree(
        np.zeros(agents, BIDDER),
        np.zeros(goods + 1, LOT),
        np.zeros((goods + 1, agents), CELL),
        np.zeros((agents, agents), np.int64),
    )


@step
def plant(tree: Tree, values: Integers, prices: Prices, symmetric: bool) -> None:
    """Fill in an empty tree. With `symmetric`, equal rows and columns count as interchangeable."""
    for agent in range(len(tree.agents)):
        tree.agents[agent]["weight"] = prices.weights[agent]
    for lot in range(len(values) - 1, -1, -1):
        tree.lots[lot]["price"] = prices.prices[prices.order[lot]]
        _fill_lot(tree, values[prices.order[lot]], lot)
    for agent in range(len(tree.agents)):
        record = tree.agents[agent]
        record["total"] = tree.cells[0, agent]["rest"]
        record["need"] = record["total"] - record["total"] // len(tree.agents)
        record["twin"] = NONE
        for other in range(agent if symmetric else 0):
            if _equal(values[:, agent], values[:, other]):
                record["twin"] = other
    for lot in range(1, len(values) if symmetric else 0):
        good, before = prices.order[lot], prices.order[lot - 1]
        tree.lots[lot]["repeats"] = _equal(values[good], values[before])


@step
def _fill_lot(tree: Tree, values: Integers, lot: int) -> None:
    record, cells = tree.lots[lot], tree.cells
    record["money"] = record["price"] + tree.lots[lot + 1]["money"]
    record["owner"] = NONE
    for agent in range(len(tree.agents)):
        cell, value = cells[lot, agent], values[agent]
        cell["value"] = value
        cell["rest"] = value + cells[lot + 1, agent]["rest"]
        cell["top"] = max(value, cells[lot + 1, agent]["top"])
        rank = agent
        while rank > 0 and _offer(tree, lot, cells[lot, rank - 1]["bidder"]) < _offer(
            tree, lot, agent
        ):
            cells[lot, rank]["bidder"] = cells[lot, rank - 1]["bidder"]
            rank -= 1
        cells[lot, rank]["bidder"] = agent


@step
def _offer(tree: Tree, lot: int, agent: int) -> float:
    return float(tree.cells[lot, agent]["value"] * tree.agents[agent]["weight"])


@step
def _equal(one: Integers, other: Integers) -> bool:
    index = 0
    while index < len(one) and one[index] == other[index]:
        index += 1
    return index == len(one)
