"""Lines 5 to 10 of Algorithm 2: hand a single good to whoever it satisfies."""

import numpy as np

from propavg.solver.compiler import Entry, step
from propavg.solver.value_table import NONE, Integers, Records, Table, outweighs_zero, prefers

CLAIM = np.dtype(
    [
        ("total", np.int64),  # Her value for the goods in play on entry to the level.
        ("handed", np.int64),  # Her value for those handed out since.
        ("top", np.int64),  # At least her value for the best good left.
    ]
)


@Entry
def preprocess(table: Table, order: Integers, claims: Records, goods: Records, n: int) -> int:
    """Run one level's loop on the agents `order[:n]`, and return how many are left.

    An agent who takes a good goes to the last place in play, and that place becomes her good's
    `bundle`; goods in play have bundle 0. `claims` carries over from the level above. The loop
    stops at one agent, or the remaining goods would have no owner. The top level fills in `order`.
    """
    if n == len(order):
        for agent in range(n):
            order[agent] = agent
        _survey(table, claims)
    left, place, refusals = n, 0, 0
    while left > 1 and refusals < left:
        place %= left
        good = _good_that_satisfies(table, claims, goods, order[place], n)
        if good == NONE:
            place += 1
            refusals += 1
        else:
            _hand_out(table, order, claims, good, place, left)
            left -= 1
            goods[good]["bundle"] = left
            refusals = 0
    for agent in order[:left]:
        claims[agent]["total"] -= claims[agent]["handed"]
        claims[agent]["handed"] = 0
    return left


@step
def _survey(table: Table, claims: Records) -> None:
    for good in range(len(table.values)):
        for agent in range(len(claims)):
            claim = claims[agent]
            claim["total"] += table.values[good, agent]
            claim["top"] = max(claim["top"], table.values[good, agent])


@step
def _good_that_satisfies(table: Table, claims: Records, goods: Records, agent: int, n: int) -> int:
    """The agent's best good if it meets her threshold at line 7, else NONE."""
    claim = claims[agent]
    need = claim["total"] - claim["total"] // n - claim["handed"]
    doubt = table.coarse[agent] * (len(goods) + 2 * n)
    if (n - 1) * claim["top"] < need - doubt:
        return NONE
    best = _favourite(table, goods, agent)
    if best == NONE:
        return NONE
    claim["top"] = table.values[best, agent]
    margin = (n - 1) * claim["top"] - need
    if -doubt <= margin < doubt:
        return best if _meets_threshold_exactly(table, goods, agent, best, n) else NONE
    return best if margin >= 0 else NONE


@step
def _favourite(table: Table, goods: Records, agent: int) -> int:
    best = NONE
    for good in range(len(goods)):
        if goods[good]["bundle"] == 0 and (best == NONE or prefers(table, agent, good, best)):
            best = good
    return best


@step
def _meets_threshold_exactly(table: Table, goods: Records, agent: int, best: int, n: int) -> bool:
    for good in goods:
        good["weight"] = 0 if good["bundle"] >= n else 1 if good["bundle"] > 0 else 1 - n
    goods[best]["weight"] += n * (n - 1)
    return outweighs_zero(table.limbs, agent, goods)


@step
def _hand_out(
    table: Table, order: Integers, claims: Records, good: int, place: int, left: int
) -> None:
    taker = order[place]
    for later in range(place, left - 1):
        order[later] = order[later + 1]
    order[left - 1] = taker
    for agent in order[: left - 1]:
        claims[agent]["handed"] += table.values[good, agent]
