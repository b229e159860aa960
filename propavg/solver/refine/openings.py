"""Good places for the local search to start from."""

from propavg.solver.compiler import step
from propavg.solver.refine.prices import Prices
from propavg.solver.refine.trades import Market, give
from propavg.solver.value_table import NONE, Integers


@step
def follow_prices(market: Market, prices: Prices) -> None:
    """Round the market's split goods, dearest first, each to whom it raises by the most."""
    for agent in range(len(market.agents)):
        market.agents[agent]["hope"] = 1.001 / prices.weights[agent]
    for good in prices.order:
        taker, most = 0, -1.0
        for agent in range(len(market.agents)):
            record, value = market.agents[agent], market.values[good, agent]
            record["hope"] -= prices.gains[good, agent]
            if value > most * record["hope"]:
                taker, most = agent, value / record["hope"]
        market.agents[taker]["hope"] += market.values[good, taker]
        give(market, good, taker)


@step
def take_turns(market: Market, prices: Prices, left: Integers) -> None:
    """Round robin: the agents in turn take their best remaining good. `left` is scratch space.

    Nobody would pay more than its price for a good, so a search from the dearest soon ends. Of
    equals she takes the cheapest, which the others miss least.
    """
    count = len(market.goods)
    for place in range(count):
        left[place] = prices.order[place]
    for turn in range(count):
        agent = turn % len(market.agents)
        best, most = turn, market.values[left[turn], agent]
        for place in range(turn + 1, count):
            if prices.prices[left[place]] < most * prices.weights[agent]:
                break
            value = market.values[left[place], agent]
            best, most = place if value >= most else best, max(value, most)
        give(market, left[best], agent)
        for place in range(best, turn, -1):
            left[place] = left[place - 1]


@step
def serve_everyone(market: Market) -> None:
    """Give a positive value to as many agents as can have one, along augmenting paths."""
    changed = True
    for agent in range(len(market.agents)):
        if market.agents[agent]["own"] == 0:
            # Agents that a failed search passed are dead ends until something changes.
            if changed:
                for other in market.agents:
                    other["wants"] = NONE
            changed = _serve(market, agent)


@step
def _serve(market: Market, unserved: int) -> bool:
    """Search breadth first for an owner who can do without a good, then pass goods back."""
    agents = market.agents
    agents[0]["queue"] = agents[unserved]["wants"] = unserved
    position, queued = 0, 1
    while position < queued:
        seeker = agents[position]["queue"]
        position += 1
        for good in range(len(market.goods)):
            owner = market.goods[good]["owner"]
            if market.values[good, seeker] == 0 or owner == seeker:
                continue
            if not 0 < agents[owner]["own"] == market.values[good, owner]:
                give(market, good, seeker)
                while seeker != unserved:
                    give(market, agents[seeker]["wanted"], agents[seeker]["wants"])
                    seeker = agents[seeker]["wants"]
                return True
            if agents[owner]["wants"] == NONE:
                agents[owner]["wants"], agents[owner]["wanted"] = seeker, good
                agents[queued]["queue"] = owner
                queued += 1
    return False
