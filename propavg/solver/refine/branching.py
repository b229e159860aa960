"""Branch and bound over the goods, for the PROPavg allocation of greatest Nash welfare."""

from propavg.solver.compiler import Entry, step
from propavg.solver.refine.branching_tree import Tree, plant
from propavg.solver.refine.prices import Prices
from propavg.solver.value_table import NONE, Integers, Table

_TINY = 2.0**-900  # Bounds stop here, so that underflow never passes for a proof.
_IMPROVEMENT = 1 + 2.0**-44  # Beyond what rounding could make of an equal product.


@Entry
def search_briefly(tree: Tree, table: Table, prices: Prices, owners: Integers, nodes: int) -> bool:
    """Improve `owners` in place within a number of nodes, and say whether the search ended."""
    values, coarse = table.values, table.coarse
    m, n = values.shape
    plant(tree, values, prices, True)
    for good in range(m):
        tree.agents[owners[good]]["own"] += values[good, owners[good]]
    _adopt(tree)
    for agent in range(n):
        tree.agents[agent]["own"] = 0
        # A rounded row must clear the bar by more than its rounding could account for.
        tree.agents[agent]["need"] += coarse[agent] * n * (m + 2)
    lot = 0
    while True:
        lot, nodes = _branch(tree, lot, _IMPROVEMENT, nodes)
        if lot < m:
            return lot < 0
        _adopt(tree)
        for index in range(m):
            owners[prices.order[index]] = tree.lots[index]["owner"]
        lot -= 1


@Entry
def plant_exactly(tree: Tree, table: Table, prices: Prices) -> None:
    """Fill in a tree so that rounded rows cannot hide a PROPavg allocation from `search_on`."""
    values, coarse = table.values, table.coarse
    m, n = values.shape
    symmetric = True
    for agent in range(n):
        symmetric = symmetric and coarse[agent] == 0
    plant(tree, values, prices, symmetric)
    for agent in range(n):
        tree.agents[agent]["need"] -= coarse[agent] * n * (m + 2)


@Entry
def search_on(tree: Tree, lot: int, bar: float, nodes: int) -> tuple[int, int]:
    """`_branch`, for a caller who judges each contender and keeps every agent's `best`."""
    return _branch(tree, lot, bar, nodes)


@step
def _branch(tree: Tree, lot: int, bar: float, nodes: int) -> tuple[int, int]:
    """Go on depth first from a lot. Returns the lot where it stopped, and the nodes left.

    It stops at the empty last lot on finding a contender, one that serves more agents than the
    best so far or reaches `bar` times its product, and before the first lot when none is left.
    """
    served = _set_factors(tree)
    while 0 <= lot < len(tree.lots) - 1 and nodes > 0:
        record = tree.lots[lot]
        if record["owner"] != NONE:
            _take_back(tree, lot)
        if record["tried"] == len(tree.agents):
            record["tried"] = 0
            lot -= 1
            continue
        agent = tree.cells[lot, record["tried"]]["bidder"]
        record["tried"] += 1
        if not (_wastes_too_much(tree, lot, agent, bar) or _mirrors_another(tree, lot, agent)):
            nodes -= 1
            _award(tree, lot, agent)
            if _may_win(tree, lot + 1, served, bar) and _may_be_fair(tree, lot + 1):
                lot += 1
    return lot, nodes


@step
def _adopt(tree: Tree) -> None:
    for record in tree.agents:
        record["best"] = float(record["own"]) / float(max(record["total"], 1))


@step
def _set_factors(tree: Tree) -> int:
    """Prepare to measure against the best allocation so far, and return how many it serves."""
    served = 0
    for record in tree.agents:
        served += int(record["best"] > 0)
        record["idle"] = 1 / record["best"] if record["best"] > 0 else 1.0
        record["factor"] = record["idle"] / (record["weight"] * max(record["total"], 1))
    # Bounds that were measured against an earlier allocation no longer apply.
    for record in tree.lots:
        record["bound"] = 0.0
    return served


@step
def _wastes_too_much(tree: Tree, lot: int, agent: int, bar: float) -> bool:
    """A quick test that spares most calls to `_bound`.

    The bound's logarithm is concave, so it falls by at least the lot's price less what the lot is
    worth to this agent, both at the margin.
    """
    record, bidder = tree.lots[lot], tree.agents[agent]
    if record["bound"] == 0:
        return False
    offer = tree.cells[lot, agent]["value"] * bidder["weight"]
    fall = record["price"] / record["level"] - offer / max(bidder["wealth"], record["level"])
    return bool(record["bound"] < bar * (1 + fall * (1 + fall / 2)))


@step
def _mirrors_another(tree: Tree, lot: int, agent: int) -> bool:
    """Equal goods go to agents in ascending order, and equal agents start in ascending order."""
    if tree.lots[lot]["repeats"] and agent < tree.lots[lot - 1]["owner"]:
        return True
    twin = tree.agents[agent]["twin"]
    return bool(twin != NONE and tree.agents[twin]["size"] == 0)


@step
def _award(tree: Tree, lot: int, owner: int) -> None:
    record = tree.agents[owner]
    for agent in range(len(tree.agents)):
        cell, least = tree.cells[lot, agent], tree.least[owner, agent]
        cell["undo"] = least
        tree.least[owner, agent] = min(least, cell["value"]) if record["size"] else cell["value"]
    record["own"] += tree.cells[lot, owner]["value"]
    record["wealth"] = record["own"] * record["weight"]
    record["size"] += 1
    tree.lots[lot]["owner"] = owner


@step
def _take_back(tree: Tree, lot: int) -> None:
    owner = tree.lots[lot]["owner"]
    for agent in range(len(tree.agents)):
        tree.least[owner, agent] = tree.cells[lot, agent]["undo"]
    record = tree.agents[owner]
    record["own"] -= tree.cells[lot, owner]["value"]
    record["wealth"] = record["own"] * record["weight"]
    record["size"] -= 1
    tree.lots[lot]["owner"] = NONE


@step
def _may_be_fair(tree: Tree, lot: int) -> bool:
    """Whether each agent could be satisfied if everything from this lot on went her way."""
    n = len(tree.agents)
    for agent in range(n):
        record, cell = tree.agents[agent], tree.cells[lot, agent]
        margin = (n - 1) * (record["own"] + cell["rest"]) - record["need"]
        for holder in range(n):
            if margin >= 0:
                break
            if holder != agent:
                margin += tree.least[holder, agent] if tree.agents[holder]["size"] else cell["top"]
        if margin < 0:
            return False
    return True


@step
def _may_win(tree: Tree, lot: int, served: int, bar: float) -> bool:
    """Whether giving out everything from this lot on could make a contender."""
    have = hope = 0
    for agent in range(len(tree.agents)):
        has = tree.agents[agent]["own"] > 0
        have += int(has)
        hope += int((tree.cells[lot, agent]["rest"] > 0) > has)
    record = tree.lots[lot]
    record["bound"] = 0.0
    most = have + min(hope, len(tree.lots) - 1 - lot)
    if most != served:
        return most > served
    if have + hope > served:
        return _loose_bound(tree, lot) >= bar
    record["level"] = _water_level(tree, lot)
    record["bound"] = _bound(tree, lot, record["level"])
    return bool(record["bound"] >= bar)


@step
def _bound(tree: Tree, lot: int, level: float) -> float:
    """At least the ratio of a completion's product to the best, if all who can be are served.

    The lots left can do no more than their price would, poured over the poorest.
    """
    bound = 1.0
    for agent in range(len(tree.agents)):
        record = tree.agents[agent]
        wealth = max(record["wealth"], level if tree.cells[lot, agent]["rest"] > 0 else 0.0)
        bound = max(bound * (wealth * record["factor"] if wealth > 0 else record["idle"]), _TINY)
    return bound


@step
def _loose_bound(tree: Tree, lot: int) -> float:
    """The same where it is open who will be served: each at best gets all that is left."""
    bound = 1.0
    for agent in range(len(tree.agents)):
        record = tree.agents[agent]
        wealth = (record["own"] + tree.cells[lot, agent]["rest"]) * record["weight"]
        served = record["own"] > 0
        bound = max(bound * (wealth * record["factor"] if served else record["idle"]), _TINY)
    return bound


@step
def _water_level(tree: Tree, lot: int) -> float:
    """The wealth up to which the money left can raise all who still value something."""
    level, previous = 1 / _TINY, len(tree.agents) + 1
    while True:
        poor, pot = 0, tree.lots[lot]["money"]
        for agent in range(len(tree.agents)):
            wealth = tree.agents[agent]["wealth"]
            below = (tree.cells[lot, agent]["rest"] > 0) & (wealth <= level)
            poor += int(below)
            pot += wealth if below else 0.0
        if poor == 0 or poor >= previous:
            return level
        level, previous = pot / poor, poor
