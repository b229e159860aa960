"""Prices in a market where each agent has one unit of money and goods can be split.

Its equilibrium maximises Nash welfare over split goods (Eisenberg and Gale), so prices near it
both guide the search for whole goods and bound what that search can find.
"""

from typing import NamedTuple

import numpy as np
import numpy.typing as npt

from propavg.solver.compiler import Entry, step
from propavg.solver.value_table import Integers

Floats = npt.NDArray[np.float64]


class Prices(NamedTuple):
    weights: Floats
    """By agent: what she would pay for a unit of her value."""

    prices: Floats
    """By good: the most that anyone would pay for it."""

    gains: Floats
    """`gains[good, agent]` is the value to her of the part that she buys."""

    order: Integers
    """The goods, dearest first."""


def find_prices(values: Integers, rounds: int) -> Prices:
    """Approach the equilibrium for a number of rounds."""
    goods, agents = values.shape
    weights, prices, gains = np.zeros(agents), np.zeros(goods), np.empty((goods, agents))
    _respond.run(values, weights, prices, gains, rounds)
    return Prices(weights, prices, gains, prices.argsort(kind="stable")[::-1].copy())


@Entry
def _respond(values: Integers, weights: Floats, prices: Floats, gains: Floats, rounds: int) -> None:
    """Proportional response: each agent bids on each good in proportion to what it gave her."""
    goods, agents = values.shape
    for good in range(goods):
        for agent in range(agents):
            gains[good, agent] = values[good, agent]
    for _ in range(rounds):
        _spread_money(gains, weights)
        for good in range(goods):
            _share_out(values[good], weights, gains[good])
    _spread_money(gains, weights)
    for good in range(goods):
        for agent in range(agents):
            prices[good] = max(prices[good], values[good, agent] * weights[agent])


@step
def _spread_money(gains: Floats, weights: Floats) -> None:
    for agent in range(len(weights)):
        weights[agent] = 0.0
    for good in range(len(gains)):
        for agent in range(len(weights)):
            weights[agent] += gains[good, agent]
    for agent in range(len(weights)):
        weights[agent] = 1 / weights[agent] if weights[agent] > 0 else 1.0


@step
def _share_out(values: Integers, weights: Floats, gains: Floats) -> None:
    spent = 0.0
    for agent in range(len(weights)):
        # The small extra keeps a losing bid from shrinking into slow, subnormal numbers.
        gains[agent] = gains[agent] * weights[agent] + 2.0**-200
        spent += gains[agent]
    per_unit = 1 / spent
    for agent in range(len(weights)):
        gains[agent] *= per_unit * values[agent]
