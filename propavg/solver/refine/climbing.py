"""Make improving trades until there are none, with or without regard to PROPavg."""

from propavg.solver.compiler import step
from propavg.solver.refine.trades import (
    Market,
    give,
    margin_of,
    reassess,
    shortfall_after,
    welfare_gain,
)
from propavg.solver.value_table import NONE

_IMPROVEMENT = 1 + 2.0**-46  # Beyond what rounding could make of a trade that changes nothing.
_SWAPS = 64  # About how many goods are tried in exchange for any one, beyond one for each agent.


@step
def draw(market: Market, count: int) -> int:
    """A pseudo-random number below `count`, from Park and Miller's generator."""
    tally = market.tally[0]
    tally["random"] = tally["random"] * 48271 % 2147483647
    return int(tally["random"] * count >> 31)


@step
def climb(market: Market, penalty: float) -> None:
    """Raise `product / (1 + penalty * shortfall)` to a local optimum, or until work runs out.

    With a penalty, the market must have been assessed, and it stays so.
    """
    count = len(market.goods)
    for agent in market.agents:
        agent["changed"] = 0
    for item in market.goods:
        item["tried"] = 0
    good, settled, turn = draw(market, count), 0, 0
    while settled < count and market.tally[0]["work"] > 0:
        turn += 1
        settled = 0 if _trade_away(market, good, penalty, turn) else settled + 1
        good = good + 1 if good + 1 < count else 0


@step
def _trade_away(market: Market, good: int, penalty: float, turn: int) -> bool:
    """Make the best improving trade of one good, if there is any."""
    n, tally = len(market.agents), market.tally[0]
    giver = market.goods[good]["owner"]
    pardon = 1 + penalty * tally["shortfall"]
    asking = market.values[good, giver] * market.agents[giver]["rate"]
    # A trade that gained nothing gains nothing until one of its two bundles changes.
    tried = market.goods[good]["tried"]
    known = tried if market.agents[giver]["changed"] < tried else 0
    best, best_taker, best_back = _IMPROVEMENT, NONE, NONE
    swaps, taker = _SWAPS + n, draw(market, n) if len(market.goods) > _SWAPS else 0
    for _ in range(n):
        taker = taker + 1 if taker + 1 < n else 0
        # A trade raises the product only if one of its goods goes to a higher bidder, so each
        # such trade is met when it is that good's turn.
        outbids = market.values[good, taker] * market.agents[taker]["rate"] > asking
        if taker == giver or not (outbids or pardon > 1) or market.agents[taker]["changed"] < known:
            continue
        back, following = NONE, market.agents[taker]["first"]
        if not (outbids or margin_of(market, taker) < 0 or len(market.goods) <= _SWAPS):
            following = NONE
        while True:
            # Most trades gain nothing. A loop that stores nothing passes over them sooner.
            while True:
                score = welfare_gain(market, good, giver, taker, back) * pardon
                if score > best or following <= NONE or swaps <= 1:
                    break
                back, following, swaps = following, market.goods[following]["next"], swaps - 1
            if penalty > 0 and score > best:
                limit = (score / best - 1) / penalty
                score /= 1 + penalty * shortfall_after(market, good, taker, back, 1.001 * limit)
            if score > best:
                best, best_taker, best_back = score, taker, back
            swaps -= 1
            if following <= NONE or swaps <= 0:
                break
            back, following = following, market.goods[following]["next"]
    tally["work"] -= _SWAPS + 2 * n - swaps
    if best_taker == NONE:
        if swaps > 0 and penalty == 0:
            market.goods[good]["tried"] = turn
        return False
    market.agents[giver]["changed"] = market.agents[best_taker]["changed"] = turn
    give(market, good, best_taker)
    if best_back != NONE:
        give(market, best_back, giver)
    if penalty > 0:
        reassess(market, giver, best_taker)
    return True
