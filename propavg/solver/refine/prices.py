"""Prices in a market where each agent has one unit of money and goods can be split.

Its equilibrium maximises Nash welfare over split goods (Eisenberg and Gale), so prices near it
both guide the search for whole goods and bound what that search can find.
"""

from typing import NamedTuple

import numpy as np
import numpy.typing as npt

from propavg.solver.compiler import Entry, step
from propavg.solver.value_table import NONE, Integers

Floats = npt.NDArray[np.float64]

MOST_RANKED = 150
"""`respond` puts up to this many goods in order itself, by comparing each pair."""


class Prices(NamedTuple):
    weights: Floats
    """By agent: what she would pay for a unit of her value."""

    prices: Floats
    """By good: the most that anyone would pay for it."""

    gains: Floats
    """`gains[good, agent]` is the value to her of the part that she buys."""

    order: Integers
    """The goods, dearest first, and the later of two that cost the same."""


def find_prices(values: Integers, rounds: int, capped: bool = False) -> Prices:
    """Approach the equilibrium for a number of rounds.

    In a `capped` market no good takes more than one agent's money (Cole and Gkatzelis). That
    stops many from living off shares of a great good, which only one of them can have.
    """
    goods, agents = values.shape
    found = Prices(
        np.zeros(agents), np.zeros(goods), np.empty((goods, agents)), np.empty(goods, np.int64)
    )
    respond.run(values, found, rounds, capped)
    if goods > MOST_RANKED:
        found.order[:] = found.prices.argsort(kind="stable")[::-1]
    return found


@Entry
def respond(values: Integers, found: Prices, rounds: int, capped: bool) -> None:
    """Proportional response: each agent bids on each good in proportion to what it gave her."""
    goods, agents = values.shape
    weights, prices, gains, order = found
    for good in range(goods):
        for agent in range(agents):
            gains[good, agent] = values[good, agent]
    for left in range(rounds - 1, -1, -1):
        _spread_money(gains, weights)
        for good in range(goods):
            spent = _bid(weights, gains[good])
            # Until the end, `prices` holds the surcharges that drive the excess bids away.
            prices[good] = max(prices[good] * spent, 1.0) if capped and left else 1.0
            per_unit = 1 / (spent * prices[good])
            for agent in range(agents):
                gains[good, agent] *= per_unit * values[good, agent]
    _spread_money(gains, weights)
    for good in range(goods):
        prices[good] = 0.0
        for agent in range(agents):
            prices[good] = max(prices[good], values[good, agent] * weights[agent])
    if goods <= MOST_RANKED:
        for good in range(goods):
            order[good] = NONE
        for good in range(goods - 1, -1, -1):
            place, price = 0, prices[good]
            for other in range(goods):
                place += prices[other] > price
            while order[place] != NONE:
                place += 1
            order[place] = good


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
def _bid(weights: Floats, gains: Floats) -> float:
    """Turn the gains from one good into bids for it, and return their sum."""
    spent = 0.0
    for agent in range(len(weights)):
        # The small extra keeps a losing bid from shrinking into slow, subnormal numbers.
        gains[agent] = gains[agent] * weights[agent] + 2.0**-200
        spent += gains[agent]
    return spent
