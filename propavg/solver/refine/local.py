"""`refine="local"`: raise Nash welfare among PROPavg allocations, within a fixed amount of work."""

from math import frexp

import numpy as np

from propavg.instance import Instance
from propavg.solver.compiler import Entry, expect, step
from propavg.solver.refine.annealing import anneal
from propavg.solver.refine.branching import search_briefly
from propavg.solver.refine.branching_tree import empty_tree
from propavg.solver.refine.climbing import climb, draw
from propavg.solver.refine.incumbent import Incumbent
from propavg.solver.refine.openings import follow_prices, serve_everyone, take_turns
from propavg.solver.refine.prices import Prices, find_prices
from propavg.solver.refine.trades import Market, assess, empty_market, give, open_market
from propavg.solver.refine.welfare import Welfare
from propavg.solver.value_table import Integers, Table, tabulate

# The attempts, in order. Each further attempt kicks the best allocation so far.
FROM_RIVAL, FROM_PRICES, FROM_TURNS, FROM_BEST, FROM_KICK = range(-1, 4)

SMALL_AGENTS, _SMALL_GOODS = 12, 36  # Up to here, branch and bound usually ends within `NODES`.
NODES = 8000
SMALL_ROUNDS, ROUNDS = 4, 10  # Of bidding, for the prices of a small instance and of any other.
_KICKS = 10  # The most attempts for each good.
_MIDDLING_AGENTS, _MIDDLING_GOODS = 50, 32  # The most for annealing: agents, and goods for each.
_DEAR = 0.5  # A good that costs this part of an agent's money is hard to place, even among plenty.
_SIDE_WORK = 100_000  # The most for the attempts that seldom help a large instance.
_TURNS, _TURN_GOODS = 32, 4000  # Round robin is quadratic: the most goods an agent, and in all.
_BLURRED = 1 << 20  # A rounded value below this has too few digits to guide the search.
_FAINT = 1 << 16  # Only a bundle worth under one part in this many of her total can be blurred.
_PLENTY = 8  # From this many goods an agent, one climb leaves kicks almost nothing to find.
_THOROUGH = 128  # Up to this many goods, a climb that ends leaves next to no trade untried.
_NEAR = 1e-7  # Within this part of the best possible, no other start is worth a climb.
_KICK = 4  # How many goods a kick gives away.
_MILD, _SEVERE, _FORBIDDING = 1.0, 1000.0, 2.0**500  # Penalties for falling short of PROPavg.


def improve(instance: Instance, table: Table, owners: Integers) -> Integers:
    """A PROPavg allocation no worse than `owners`, which is one."""
    found = _search(table, owners)
    if table.limbs.size and table.coarse.any():
        return past_rounding(instance, owners.tolist(), found.tolist(), table)
    return found


def past_rounding(
    instance: Instance, start: list[int], found: list[int], table: Table | None = None
) -> Integers:
    """Finish a search on rounded rows, which can make a worse allocation look better."""
    welfare, before = Welfare.under(instance, found), Welfare.under(instance, start)
    if not welfare.beats(before):
        found, welfare = start, before
    owners = np.array(found, np.int64)
    if sum(value * _FAINT < total for value, total in zip(*welfare, strict=True)) < 2:
        return owners
    return _look_closer(instance, table or tabulate(instance.limbs), owners)


def _look_closer(instance: Instance, table: Table, owners: Integers) -> Integers:
    """Search again among the agents whose bundles are all but lost in their rows' rounding.

    That happens beside an enormous good. Without it, their rows can be rounded more finely.
    """
    agents, goods = np.arange(len(instance.agents)), np.arange(len(owners))
    while True:
        values = Welfare.of(table.values.T[np.newaxis], agents.searchsorted(owners[goods])).values
        blurred = agents[(table.coarse == 1) & (np.array(values) < _BLURRED)]
        if not 1 < len(blurred) < len(agents):
            return owners
        agents, goods = blurred, np.flatnonzero(np.isin(owners, blurred))
        table = tabulate(np.ascontiguousarray(instance.limbs[:, agents][:, :, goods]))
        best, rival = Incumbent(instance, owners.tolist()), owners.copy()
        rival[goods] = agents[_search(table, agents.searchsorted(owners[goods]))]
        best.offer(rival.tolist())
        owners = np.array(best.owners, np.int64)


def _search(table: Table, owners: Integers) -> Integers:
    goods, agents = table.values.shape
    if agents == 1 or goods == 0:
        return owners
    small = is_small(agents, goods)
    expect(goods * agents * (3e-4 if small else 8e-4))
    prices = find_prices(table.values, SMALL_ROUNDS if small else ROUNDS)
    found, stop = owners.copy(), attempts_for(agents, goods)

    def attempt(first: int, stop: int, rival: Integers = found) -> None:
        make_attempts.run(
            empty_market(table.values), table.coarse, prices, found, rival, first, stop
        )

    if small:
        attempt(FROM_PRICES, FROM_TURNS)
        if not search_briefly.run(empty_tree(agents, goods), table, prices, found, NODES):
            expect(0.5)
            attempt(FROM_TURNS, stop)
    elif _is_middling(agents, goods) and (
        goods < _PLENTY * agents or prices.prices[prices.order[0]] > _DEAR
    ):
        prices = find_prices(table.values, 50, capped=True)
        attempt(FROM_PRICES, FROM_TURNS)
        attempt(FROM_RIVAL, stop, anneal(table.values, found))
    else:
        attempt(FROM_PRICES, stop)
    return found


@step
def is_small(agents: int, goods: int) -> bool:
    return agents <= SMALL_AGENTS and goods <= _SMALL_GOODS


@step
def attempts_for(agents: int, goods: int) -> int:
    """The number of the attempt before which to stop."""
    return _KICKS * goods if is_small(agents, goods) or goods < _PLENTY * agents else FROM_KICK


def _is_middling(agents: int, goods: int) -> bool:
    return SMALL_AGENTS < agents <= _MIDDLING_AGENTS and goods <= _MIDDLING_GOODS * agents


@Entry
def make_attempts(
    market: Market,
    coarse: Integers,
    prices: Prices,
    owners: Integers,
    rival: Integers,
    first: int,
    stop: int,
) -> None:
    """Make the attempts numbered from `first` to before `stop`, and improve `owners` in place."""
    tally = market.tally[0]
    side_work = min(4000 + 15 * market.values.size, _SIDE_WORK)
    main_work = max(side_work, 8 * market.values.size)
    tally["random"] = 220500236
    open_market(market, coarse, owners)
    _keep(market)
    for attempt in range(first, stop):
        if attempt == FROM_TURNS and stop == FROM_KICK and _is_all_but_best(market, prices):
            side_work = 0
        if attempt == FROM_BEST and tally["at_top"] and not tally["binding"]:
            continue
        main = attempt <= FROM_PRICES or (attempt == FROM_BEST and tally["binding"])
        if attempt <= FROM_KICK:
            tally["work"] = main_work if main else side_work
        elif tally["work"] <= 0:
            break
        _settle(
            market, _start(market, prices, owners, rival, attempt), 6 * main_work if main else 0
        )
    for good in range(len(owners)):
        owners[good] = market.goods[good]["best"]


@step
def _start(
    market: Market, prices: Prices, scratch: Integers, rival: Integers, attempt: int
) -> float:
    """Set up an attempt, and return the penalty with which it starts."""
    goods, agents = market.values.shape
    if attempt == FROM_PRICES:
        follow_prices(market, prices)
    elif attempt == FROM_TURNS and goods <= min(_TURNS * agents, _TURN_GOODS):
        take_turns(market, prices, scratch)
    else:
        for good in range(goods):
            owner = rival[good] if attempt == FROM_RIVAL else market.goods[good]["best"]
            if market.goods[good]["owner"] != owner:
                give(market, good, owner)
    if attempt < FROM_BEST:
        serve_everyone(market)
        return 0.0
    if attempt == FROM_BEST:
        return _FORBIDDING if market.tally[0]["binding"] else 0.0
    for _ in range(_KICK):
        give(market, draw(market, goods), draw(market, agents))
    # Where PROPavg binds, a free climb tends to return to the same unfair optimum.
    return _MILD if market.tally[0]["binding"] and attempt % 2 else 0.0


@step
def _settle(market: Market, penalty: float, repair_work: int) -> None:
    """Climb under ever higher penalties, until the allocation is PROPavg or no longer the best."""
    tally = market.tally[0]
    if penalty > 0:
        assess(market)
    while True:
        climb(market, penalty)
        if not _beats_best(market):
            return
        if penalty == 0:
            assess(market)
        if tally["short"] == 0:
            _keep(market)
            tally["at_top"] = tally["work"] > 0 and len(market.goods) <= _THOROUGH
            return
        tally["binding"] = 1
        if penalty > _SEVERE:
            return
        if penalty == 0:
            tally["work"] += repair_work
        penalty = max(_MILD, 4 * penalty)


@step
def _is_all_but_best(market: Market, prices: Prices) -> bool:
    """Whether the prices show that the best so far is within `_NEAR` of any allocation.

    At best each agent gets an even part of all the money. Near that, where `x` is her wealth over
    that part, `(1 / x - x) / 2` is what the logarithm of the product loses by her.
    """
    part = loss = 0.0
    for good in range(len(market.goods)):
        part += prices.prices[good] / len(market.agents)
    for index in range(len(market.agents)):
        agent = market.agents[index]
        ratio = (agent["best"] + agent["floor"]) * prices.weights[index] / max(part, 1.0)
        loss += (1 / ratio - ratio) / 2
    return bool(loss < _NEAR * len(market.agents))


@step
def _keep(market: Market) -> None:
    for agent in market.agents:
        agent["best"] = agent["own"]
    for good in market.goods:
        good["best"] = good["owner"]


@step
def _beats_best(market: Market) -> bool:
    """Whether welfare is above the best so far, by more than rounding could account for."""
    served, ratio, exponent = 0, 0.5, 1
    for agent in market.agents:
        now, before = agent["own"], agent["best"]
        if now != before:
            served += int(now > 0) - int(before > 0)
            ratio, shift = frexp(ratio * (now + agent["floor"]) / (before + agent["floor"]))
            exponent += shift
    if served != 0:
        return served > 0
    return exponent > 1 or (exponent == 1 and ratio > 0.5 + len(market.agents) * 2.0**-50)
