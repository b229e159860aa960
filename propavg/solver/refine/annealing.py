"""Annealing over local optima, for instances too large to branch on and too lumpy for one climb.

Each round disturbs the allocation, by a forced gift or an assignment step, and lets those
concerned trade until they are settled. A loss is accepted less and less as the work runs out.
"""

from typing import Any

import numpy as np

from propavg.solver.compiler import Entry, expect, step
from propavg.solver.refine.assignment import Deal, empty_deal, redeal
from propavg.solver.refine.walk import UNSETTLED, WORK, Walk, chance, empty_walk, hand, unsettle
from propavg.solver.value_table import NONE, Integers

# Work is counted in values and trades looked at. Each value gets more, the more goods there are.
_WORK_PER_GOOD, _WORK_PER_VALUE, _MOST_WORK = 110, 7500, 36_000_000
_SECONDS_PER_WORK = 1e-7  # When interpreted.
_REDEALS = 0.07  # The share of rounds that begin with an assignment step.
_HEAT = 0.5  # The most of the product that a round may lose at first, at one good an agent.
_IMPROVEMENT = 1 + 2.0**-30  # Beyond what rounding the values could make of a tie.
_ALL = -2  # In place of a good: a whole bundle.


def anneal(values: Integers, owners: Integers) -> Integers:
    """The allocation of greatest Nash welfare met on a walk from `owners`, PROPavg or not."""
    goods, agents = values.shape
    # Goods beyond one each are what makes it hard. Without them, assignment steps soon settle it.
    hardness = 2 * goods - agents if goods > agents else goods // 3 + 1
    work = min(min(_WORK_PER_GOOD * hardness, _WORK_PER_VALUE) * values.size, _MOST_WORK)
    expect(work * _SECONDS_PER_WORK)
    walk, deal, plans = empty_walk(values), empty_deal(agents), np.tile(owners, (3, 1))
    run = _anneal.run
    if run is _anneal.source:
        walk = Walk(*(field.tolist() for field in walk))
        deal, plans = Deal(*(field.tolist() for field in deal)), plans.tolist()
    run(walk, deal, plans, work)
    return np.array(plans[0], np.int64)


@Entry
def _anneal(walk: Walk, deal: Deal, plans: Any, work: int) -> None:
    """`plans` holds the start three times over, and ends with the best allocation first."""
    best, accepted, target = plans[0], plans[1], plans[2]
    tally, owner, agents, goods = walk.tally, walk.owner, len(walk.own), len(best)
    tally[WORK] = work
    record = standing = heat = 0.0
    pinned = NONE
    while tally[WORK] > 0:
        for good in range(goods):
            if owner[good] != target[good]:
                hand(walk, good, target[good])
        _settle(walk, pinned)
        product = _product(walk)
        if product > standing * (1 - heat * chance(tally)):
            standing = product
            for good in range(goods):
                accepted[good] = owner[good]
        if product > record * _IMPROVEMENT:
            record = product
            for good in range(goods):
                best[good] = owner[good]
        _return_to(walk, accepted, target)
        tally[WORK] -= 2 * (goods + agents)
        left = tally[WORK] / work
        heat = _HEAT * left * left * min(agents / goods, 1.0)
        if chance(tally) < _REDEALS:
            pinned = NONE
            redeal(walk, deal, heat / 3, target)
        else:
            pinned = _weighty_good(walk)
            target[pinned] = _keen_taker(walk, pinned)


@step
def _product(walk: Walk) -> float:
    """Of the agents' values, in units that keep it within the range of floats for 50 agents."""
    product = 1.0
    for own in walk.own:
        product *= own * 2.0**-32 if own > 1 else 2.0**-20
    return product


@step
def _return_to(walk: Walk, accepted: Any, target: Any) -> None:
    """Go back to an allocation in which everyone was settled, and make it the `target`."""
    for good in range(len(target)):
        target[good] = accepted[good]
        if walk.owner[good] != accepted[good]:
            hand(walk, good, accepted[good])
    for place in range(walk.tally[UNSETTLED]):
        walk.stacked[walk.unsettled[place]] = 0
    walk.tally[UNSETTLED] = 0


@step
def _weighty_good(walk: Walk) -> int:
    """Of three random goods, the one that means most to its owner. Small ones follow by trade."""
    chosen, most = NONE, -1.0
    for _ in range(3):
        good = int(chance(walk.tally) * len(walk.owner))
        if walk.worth[good][walk.owner[good]] > most:
            chosen, most = good, walk.worth[good][walk.owner[good]]
    return chosen


@step
def _keen_taker(walk: Walk, good: int) -> int:
    """One of the others whom the good would raise by the most."""
    worth, taker, most = walk.worth[good], NONE, -1.0
    for agent in range(len(worth)):
        bid = worth[agent] / walk.own[agent] * (1 + 3 * chance(walk.tally))
        if bid > most and agent != walk.owner[good]:
            taker, most = agent, bid
    return taker


@step
def _settle(walk: Walk, pinned: int) -> None:
    """Trade until nobody is unsettled: first around the pinned good, and then with it."""
    tally = walk.tally
    while tally[UNSETTLED] > 0 and tally[WORK] > 0:
        tally[UNSETTLED] -= 1
        agent = walk.unsettled[tally[UNSETTLED]]
        walk.stacked[agent] = 0
        _trade(walk, agent, pinned)
        if tally[UNSETTLED] == 0 and pinned != NONE:
            unsettle(walk, walk.owner[pinned])
            pinned = NONE


@step
def _trade(walk: Walk, agent: int, pinned: int) -> None:
    """Make an agent's best trade, in either direction, in which a good goes to a higher bidder.

    No other gift or swap can raise the product.
    """
    own, owner = walk.own, walk.owner
    best, best_good, best_taker, best_back = _IMPROVEMENT, NONE, NONE, NONE
    for good in range(len(owner)):
        giver, worth = owner[good], walk.worth[good]
        asking, taker, stop = worth[giver] / own[giver], agent, agent + 1
        if giver == agent:
            taker, stop = 0, len(own)
            walk.tally[WORK] -= stop
        while taker < stop:
            if worth[taker] > asking * own[taker] and taker != giver and good != pinned:
                gain, back = _best_return(walk, good, taker, pinned)
                if gain > best:
                    best, best_good, best_taker, best_back = gain, good, taker, back
            taker += 1
    walk.tally[WORK] -= len(owner)
    if best_good == NONE:
        return
    back = walk.first[best_taker] if best_back == _ALL else best_back
    while back != NONE:
        hand(walk, back, owner[best_good])
        back = walk.first[best_taker] if best_back == _ALL else NONE
    hand(walk, best_good, best_taker)


@step
def _best_return(walk: Walk, good: int, taker: int, pinned: int) -> tuple[float, int]:
    """The greatest factor by which handing over a good can multiply the product.

    Also what must come back for that: nothing, one good or the taker's whole bundle.
    """
    own, worth, giver = walk.own, walk.worth, walk.owner[good]
    left, gained = own[giver] - worth[good][giver], own[taker] + worth[good][taker]
    most, back, with_all = left * gained, NONE, left
    candidate, work = walk.first[taker], 2
    while candidate != NONE:
        returned = worth[candidate]
        with_all += returned[giver]
        product = (left + returned[giver]) * (gained - returned[taker])
        if product > most and candidate != pinned:
            most, back = product, candidate
        candidate, work = walk.following[candidate], work + 2
    walk.tally[WORK] -= work
    product = with_all * (1 + worth[good][taker])
    if product > most and (pinned == NONE or walk.owner[pinned] != taker):
        most, back = product, _ALL
    return most / (own[giver] * own[taker]), back
