"""An allocation under local search, and what a trade would do to its welfare and fairness.

A trade gives one good to another agent, who may give one back. Floats only rank trades: whether
an agent is PROPavg-satisfied is settled in integers.
"""

from typing import NamedTuple

import numpy as np

from propavg.solver.compiler import step
from propavg.solver.value_table import NONE, Integers, Records

AGENT = np.dtype(
    [
        ("own", np.int64),  # Her value for her bundle.
        ("floor", np.float64),  # Stands in for a value of 0, so that serving her comes first.
        ("rate", np.float64),  # 1 / (own + floor): what a unit of value does for the product.
        ("first", np.int64),  # Her bundle is a linked list that starts here.
        ("need", np.int64),  # She is satisfied when `(n - 1) * own + minima` reaches this.
        ("minima", np.int64),  # The sum of her least values in the other bundles.
        ("row", np.int64),  # Where her bundle is in `Market.least`.
        ("short", np.int64),  # Record `k` holds the `k`th agent who is not satisfied.
        ("best", np.int64),  # Her value in the best PROPavg allocation so far.
        ("changed", np.int64),  # In a climb: the last turn that changed her bundle.
        ("hope", np.float64),  # While goods are dealt by price: her value now and to come.
        ("wants", np.int64),  # In the search for an unserved agent's good: who wants hers,
        ("wanted", np.int64),  # and which.
        ("queue", np.int64),
    ]
)
ITEM = np.dtype(
    [
        ("owner", np.int64),
        ("next", np.int64),
        ("previous", np.int64),
        ("best", np.int64),  # Its owner in the best PROPavg allocation so far.
        ("tried", np.int64),  # In a climb: the last turn that tried all its trades in vain.
    ]
)
TALLY = np.dtype(
    [
        ("work", np.int64),  # What is left of the budget, in trades and values looked at.
        ("random", np.int64),
        ("binding", np.int64),  # Whether a better allocation has been seen that was not PROPavg.
        ("at_top", np.int64),  # Whether the best so far is known to be where a climb would end.
        ("short", np.int64),  # How many agents are not satisfied.
        ("shortfall", np.float64),  # The sum of their shortfalls, each as a part of her need.
    ]
)

_NO_GOOD = 1 << 62  # The least value in a bundle that has too few goods to have one.


class Market(NamedTuple):
    values: Integers
    agents: Records
    goods: Records
    tally: Records
    """A single record."""

    least: Integers
    """`least[row, agent]` holds her lowest and second lowest values in a bundle.

    A bundle's row is its holder's number or, where agents outnumber goods, that of a good in it.
    All empty bundles share the last row.
    """


def empty_market(values: Integers) -> Market:
    goods, agents = values.shape
    return Market(
        values,
        np.zeros(agents, AGENT),
        np.empty(goods, ITEM),
        np.zeros(1, TALLY),
        np.empty((min(agents, goods) + 1, agents, 2), np.int64),
    )


@step
def open_market(market: Market, coarse: Integers, owners: Integers) -> None:
    """Start from the given owners."""
    n, m = len(market.agents), len(market.goods)
    for good in range(m):
        for index in range(n):
            market.agents[index]["need"] += market.values[good, index]
    for index in range(n):
        agent = market.agents[index]
        total = agent["need"]
        # A rounded row must clear the bar by more than its rounding could account for.
        agent["need"] = total - total // n + coarse[index] * n * (m + 2)
        agent["floor"] = max(total, 1) * 2.0**-200
        agent["rate"] = 1 / agent["floor"]
        agent["first"] = NONE
    for good in range(m):
        _link(market, good, owners[good])


@step
def give(market: Market, good: int, taker: int) -> None:
    """Change a good's owner. The minima are stale until `assess` or `reassess`."""
    item = market.goods[good]
    giver = market.agents[item["owner"]]
    giver["own"] -= market.values[good, item["owner"]]
    giver["rate"] = 1 / (giver["own"] + giver["floor"])
    if item["previous"] == NONE:
        giver["first"] = item["next"]
    else:
        market.goods[item["previous"]]["next"] = item["next"]
    if item["next"] != NONE:
        market.goods[item["next"]]["previous"] = item["previous"]
    _link(market, good, taker)


@step
def _link(market: Market, good: int, owner: int) -> None:
    item, agent = market.goods[good], market.agents[owner]
    item["owner"], item["next"], item["previous"] = owner, agent["first"], NONE
    if agent["first"] != NONE:
        market.goods[agent["first"]]["previous"] = good
    agent["first"] = good
    agent["own"] += market.values[good, owner]
    agent["rate"] = 1 / (agent["own"] + agent["floor"])


@step
def welfare_gain(market: Market, good: int, giver: int, taker: int, back: int) -> float:
    """The factor by which a trade multiplies the product of the agents' values."""
    one, other = market.agents[giver], market.agents[taker]
    left, gained = (
        one["own"] - market.values[good, giver],
        other["own"] + market.values[good, taker],
    )
    if back > NONE:
        left += market.values[back, giver]
        gained -= market.values[back, taker]
    return float((left + one["floor"]) * one["rate"] * ((gained + other["floor"]) * other["rate"]))


@step
def assess(market: Market) -> None:
    """Work out all the minima, and who is not satisfied."""
    for agent in range(len(market.agents)):
        market.agents[agent]["minima"] = 0
        market.least[-1, agent, 0] = market.least[-1, agent, 1] = _NO_GOOD
    for holder in range(len(market.agents)):
        _count_bundle(market, holder)
    _list_short(market)


@step
def reassess(market: Market, giver: int, taker: int) -> None:
    """`assess`, when only two bundles have changed since it last ran."""
    for holder in (giver, taker):
        row = market.agents[holder]["row"]
        for agent in range(len(market.agents)):
            if agent != holder:
                market.agents[agent]["minima"] -= _or_zero(market.least[row, agent, 0])
    for holder in (giver, taker):
        _count_bundle(market, holder)
    _list_short(market)


@step
def shortfall_after(market: Market, good: int, taker: int, back: int, limit: float) -> float:
    """The total shortfall that a trade would leave, or any figure from `limit` up if it is more.

    Those who are short now are counted first, since they rule out most trades.
    """
    tally, n = market.tally[0], len(market.agents)
    total = 0.0
    for index in range(-tally["short"], n):
        agent = market.agents[-1 - index]["short"] if index < 0 else index
        if index == 0:
            total = 0.0
        tally["work"] -= 2
        margin = _margin_after(market, agent, good, taker, back)
        if margin < 0:
            total -= margin / market.agents[agent]["need"]
            if total >= limit:
                break
    return total


@step
def margin_of(market: Market, index: int) -> int:
    """By how much an agent is PROPavg-satisfied, times `n - 1`."""
    agent = market.agents[index]
    return int((len(market.agents) - 1) * agent["own"] + agent["minima"] - agent["need"])


@step
def _margin_after(market: Market, agent: int, good: int, taker: int, back: int) -> int:
    out = market.values[good, agent]
    returned = _NO_GOOD if back == NONE else market.values[back, agent]
    return (
        margin_of(market, agent)
        + _margin_change(market, agent, market.goods[good]["owner"], out, returned)
        + _margin_change(market, agent, taker, returned, out)
    )


@step
def _margin_change(market: Market, agent: int, holder: int, leaving: int, entering: int) -> int:
    """What it does for an agent when goods of these values to her leave and enter a bundle."""
    if agent == holder:
        return (len(market.agents) - 1) * (_or_zero(entering) - _or_zero(leaving))
    row = market.agents[holder]["row"]
    lowest = market.least[row, agent, 0]
    staying = market.least[row, agent, 1] if leaving == lowest else lowest
    return _or_zero(min(staying, entering)) - _or_zero(lowest)


@step
def _count_bundle(market: Market, holder: int) -> None:
    n, least = len(market.agents), market.least
    good = market.agents[holder]["first"]
    row = len(least) - 1 if good == NONE else good if n > len(market.goods) else holder
    market.agents[holder]["row"] = row
    if good == NONE:
        return
    for agent in range(n):
        least[row, agent, 0] = least[row, agent, 1] = _NO_GOOD
    while good > NONE:
        for agent in range(n):
            value, lowest = market.values[good, agent], least[row, agent, 0]
            least[row, agent, 0] = min(lowest, value)
            least[row, agent, 1] = min(least[row, agent, 1], max(lowest, value))
        market.tally[0]["work"] -= n
        good = market.goods[good]["next"]
    for agent in range(n):
        if agent != holder:
            market.agents[agent]["minima"] += _or_zero(least[row, agent, 0])


@step
def _list_short(market: Market) -> None:
    tally = market.tally[0]
    tally["short"], tally["shortfall"] = 0, 0.0
    for agent in range(len(market.agents)):
        margin = margin_of(market, agent)
        if margin < 0:
            market.agents[tally["short"]]["short"] = agent
            tally["short"] += 1
            tally["shortfall"] -= margin / market.agents[agent]["need"]


@step
def _or_zero(value: int) -> int:
    return 0 if value == _NO_GOOD else value
