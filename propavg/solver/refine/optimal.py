"""`refine="optimal"`: the PROPavg allocation of greatest Nash welfare, time permitting."""

from collections.abc import Callable
from math import expm1, log, prod
from time import monotonic

import numpy as np

from propavg.allocation import holdings_of, owners_in
from propavg.instance import Instance
from propavg.levels import Optimality
from propavg.solver.compiler import expect
from propavg.solver.optimality import PROGRAM_VALUES, proven_exactly, within
from propavg.solver.refine.branching import plant_exactly, search_on
from propavg.solver.refine.branching_tree import empty_tree
from propavg.solver.refine.incumbent import TOLERANCE, Incumbent
from propavg.solver.refine.prices import Prices, find_prices
from propavg.solver.refine.welfare import Welfare
from propavg.solver.value_table import Integers, Table

_MARGIN = 1e-10  # For each agent. Far more than the floats in a bound can be wrong by.
_BRANCHING_VALUES = 4000  # Beyond this many values, branch and bound is not worth starting.
_BRANCHING_WORK = 20_000_000  # In nodes times agents: a second or two, and then HiGHS does better.
_SLICE = 2000  # Nodes between looks at the clock.
_LEAST_SHARE = 2.0**-500  # Below this, the bounds could leave the range of floats.


def optimise(
    instance: Instance, table: Table, owners: Integers, seconds: float, tick: Callable[[], None]
) -> tuple[list[int], Optimality]:
    """Improve on a PROPavg allocation. `tick` is called often, and may raise to abort."""
    if len(instance.agents) == 1 or not table.values.any() or _is_even_split(table, owners):
        return owners.tolist(), proven_exactly()
    size = table.values.size
    rounds = 4 if size <= 400 else 30
    expect(size * rounds * 4e-6)
    prices = find_prices(table.values, rounds)
    best = Incumbent(instance, owners.tolist())
    deadline = monotonic() + seconds
    if size <= _BRANCHING_VALUES and _branch(best, table, prices, deadline, tick):
        return best.owners, proven_exactly()
    gap = _gap(best, table, prices, _servable(table), 0.0)
    if gap > TOLERANCE and size <= PROGRAM_VALUES and monotonic() < deadline:
        limit = _by_program(best, deadline, tick)
        servable = _servable(table) if limit is None else best.welfare.served
        gap = _gap(best, table, prices, servable, limit or 0.0)
    return best.owners, within(gap)


def _by_program(best: Incumbent, deadline: float, tick: Callable[[], None]) -> float | None:
    """Improve `best` with HiGHS, and give a limit on the logarithm of the product of shares.

    None where it is still open whether more agents could be served.
    """
    # Imported here because HiGHS takes a while to load, and most solves never need it.
    from propavg.solver.general.best import Best
    from propavg.solver.general.optimal import maximise
    from propavg.solver.general.problem import Problem

    problem = Problem(best.instance)
    found, before = Best(problem, ["PROPavg"]), holdings_of(best.owners, problem.n)
    found.offer(problem.counts(before))
    limit = maximise(found, problem.size, deadline, tick)
    if found.counts is not None:
        best.offer(owners_in(best.instance, problem.holdings(found.counts, before)))
    return None if limit is None else limit * problem.n


def _is_even_split(table: Table, owners: Integers) -> bool:
    """Whether identical agents have values that differ by 1 at most, which nothing can beat."""
    if table.coarse.any() or (table.values != table.values[:, :1]).any():
        return False
    values = _table_values(table, owners)
    return max(values) - min(values) <= 1


def _table_values(table: Table, owners: list[int] | Integers) -> list[int]:
    return Welfare.of(table.values.T[np.newaxis], owners).values


def _gap(best: Incumbent, table: Table, prices: Prices, servable: int, limit: float) -> float:
    """The fraction by which Nash welfare may be short, given a limit on the product's logarithm."""
    if best.welfare.served < servable:
        return 1.0
    limit = min(limit, _limit_from_prices(table, prices, servable))
    return -expm1((best.welfare.logarithm - limit) / servable)


def _branch(
    best: Incumbent, table: Table, prices: Prices, deadline: float, tick: Callable[[], None]
) -> bool:
    """Run branch and bound for a while, and say whether it ended."""
    goods, agents = table.values.shape
    tree = empty_tree(agents, goods)
    plant_exactly.run(tree, table, prices)
    lot, work = 0, _BRANCHING_WORK
    while work > 0 and monotonic() < deadline:
        tree.agents["best"] = shares = best.welfare.shares
        if sum(share > _LEAST_SHARE for share in shares) < best.welfare.served:
            return False
        with np.errstate(over="ignore"):
            lot, left = search_on.run(tree, lot, _bar(best, table), _SLICE)
        if lot < 0:
            return True
        if lot == goods:
            best.offer(tree.lots["owner"][prices.order.argsort()].tolist())
            lot -= 1
        work -= _SLICE * agents
        expect((_SLICE - left) * agents * 1e-5)
        tick()
    return False


def _bar(best: Incumbent, table: Table) -> float:
    """The part of the best product that a bound must reach for its branch to be searched."""
    agents = len(table.coarse)
    bar = 1 - _MARGIN * agents
    if best.welfare.served == agents and not table.coarse.any():
        # A better product of integers is better by at least 1, which spares visiting every tie.
        bar *= 1 + 1 / prod(_table_values(table, best.owners))
    return bar


def _servable(table: Table) -> int:
    """No more agents than this can have a positive value at once."""
    return int(min(table.values.any(axis=0).sum(), table.values.any(axis=1).sum()))


def _limit_from_prices(table: Table, prices: Prices, served: int) -> float:
    """A limit on the logarithm of the product of shares: the goods as money, split evenly."""
    worth = np.sort(table.values.sum(axis=0) * prices.weights)
    poorest = worth[worth > 0][:served]
    limit = served * log(prices.prices.sum() / served) - float(np.log(poorest).sum())
    return limit + _MARGIN * served
