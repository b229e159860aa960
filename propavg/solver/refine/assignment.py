"""The assignment step: everyone offers part of her bundle, and the offers are dealt out again.

The best deal is an assignment problem, so one step finds cycles of exchanges of any length. The
Hungarian method runs on products, because logarithms are not the same on every machine.
"""

from typing import Any, NamedTuple

import numpy as np

from propavg.solver.compiler import step
from propavg.solver.refine.walk import WORK, Walk, chance
from propavg.solver.value_table import NONE

_NO_OFFER = 0.7  # How likely an agent is to offer nothing, beside any one of her goods.


class Deal(NamedTuple):
    """Room for one step. An offer has the number of the agent who makes it."""

    gains: Any
    """`gains[offer][agent]` is the factor by which taking it would multiply her value."""

    kept: Any
    """By agent: what the rest of her bundle is worth to her."""

    taker: Any
    """By offer."""

    taken: Any
    """By agent: the offer that she has."""

    discount: Any
    """By agent: her dual variable, which falls as offers compete for her."""

    reach: Any
    """By agent: the discounted gain along the best path that ends with her,"""

    via: Any
    """the last offer on that path,"""

    order: Any
    """and the agents, those whose paths are final first."""


def empty_deal(agents: int) -> Deal:
    kept, discount, reach = np.empty((3, agents))
    taker, taken, via, order = np.empty((4, agents), np.int64)
    return Deal(np.empty((agents, agents)), kept, taker, taken, discount, reach, via, order)


@step
def redeal(walk: Walk, deal: Deal, restlessness: float, target: Any) -> None:
    """Set each good's `target` to its owner after a step.

    Taking back one's own offer counts for less than it is worth, by up to `restlessness`.
    """
    agents = len(walk.own)
    halves = chance(walk.tally) < 0.5
    for agent in range(agents):
        _make_offer(walk, deal, agent, halves, target)
        deal.taker[agent] = deal.taken[agent] = NONE
        deal.discount[agent], deal.order[agent] = 1.0, agent
    kept, own = deal.kept, walk.own
    for offer in range(agents):
        gains = deal.gains[offer]
        for agent in range(agents):
            gains[agent] = (gains[agent] + kept[agent]) / own[agent]
        gains[offer] *= 1 - restlessness * chance(walk.tally)
        walk.tally[WORK] -= agents * (2 + _place(deal, offer))
    for good in range(len(target)):
        if target[good] == NONE:
            target[good] = deal.taker[walk.owner[good]]


@step
def _make_offer(walk: Walk, deal: Deal, agent: int, halves: bool, target: Any) -> None:
    """Offer each good at even odds, or else one at most. Those offered get NONE as `target`."""
    gains, size, good = deal.gains[agent], 0, walk.first[agent]
    for other in range(len(gains)):
        gains[other] = 0.0
    while good != NONE:
        size, good = size + 1, walk.following[good]
    countdown, good = int(chance(walk.tally) * (size + _NO_OFFER)), walk.first[agent]
    while good != NONE:
        target[good] = agent
        if chance(walk.tally) < 0.5 if halves else countdown == 0:
            target[good], worth = NONE, walk.worth[good]
            for other in range(len(gains)):
                gains[other] += worth[other]
        countdown, good = countdown - 1, walk.following[good]
    deal.kept[agent] = walk.own[agent] - gains[agent]


@step
def _place(deal: Deal, new: int) -> int:
    """Add an offer to the best assignment of those before it. Returns how many offers it tried."""
    discount, reach, via, order = deal.discount, deal.reach, deal.via, deal.order
    for agent in range(len(reach)):
        reach[agent] = 0.0
    offer, scale, final, most, end = new, 1.0, 0, 0.0, 0
    while offer != NONE:
        gains, most, best = deal.gains[offer], 0.0, final
        for place in range(final, len(order)):
            agent = order[place]
            gain = scale * gains[agent] * discount[agent]
            if gain > reach[agent]:
                reach[agent], via[agent] = gain, offer
            if reach[agent] > most:
                most, best = reach[agent], place
        end = order[best]
        order[best], order[final] = order[final], end
        final, offer = final + 1, deal.taken[end]
        if offer != NONE:
            scale = most / (deal.gains[offer][end] * discount[end])
    for place in range(final):
        discount[order[place]] *= most / reach[order[place]]
    while end != NONE:
        offer = via[end]
        deal.taken[end] = offer
        deal.taker[offer], end = end, deal.taker[offer]
    return final
