"""The paper's own problem, by the compiled kernels: a method, then the refinement under PROPavg."""

from collections.abc import Callable
from time import perf_counter_ns
from typing import NamedTuple

import numpy as np

from propavg.allocation import Holdings, holdings_of, owners_in
from propavg.checker.fairness import judge
from propavg.instance import Instance
from propavg.levels import Level, Optimality
from propavg.options import SolveOptions
from propavg.solver import compiler
from propavg.solver.paper.recursion import Chain, Ledger
from propavg.solver.refine.local import improve
from propavg.solver.refine.optimal import optimise
from propavg.solver.refine.welfare import Welfare
from propavg.solver.spreading import dealt_in_turns, spread, worthless_goods
from propavg.solver.value_table import tabulate

Progress = Callable[[int, int], None]

_SECONDS_PER_VALUE = 5e-5  # What the recursion takes when it is interpreted.


class Solved(NamedTuple):
    owners: list[int]
    ledger: Ledger
    optimality: Optimality | None


def solve_by_paper(instance: Instance, options: SolveOptions, progress: Progress) -> Solved:
    """A PROPavg allocation of an instance with one of each good. Its terms are not looked at."""
    refinements = int(options.refine != "none")
    agents, goods = len(instance.agents), len(instance.goods)
    compiler.expect(agents * (agents + goods) * _SECONDS_PER_VALUE)
    table = tabulate(instance.limbs)
    chain = Chain(instance, table)
    method = chain.recurse if options.method == "recursive" else chain.start_from_charity
    start = method(lambda done, total: progress(done, total + refinements))
    levels, optimality = chain.ledger.levels, None
    owners = before = start.tolist()
    if refinements:
        began, depth = perf_counter_ns(), len(levels)
        improved = improve(instance, table, start)
        owners = improved.tolist()
        if options.refine == "optimal":
            owners, optimality = optimise(
                instance, table, improved, options.time_limit, lambda: progress(depth, depth + 1)
            )
        if len(worthless := worthless_goods(instance)) > 1:
            owners = spread_owners(instance, owners, worthless)
        micros = (perf_counter_ns() - began) // 1000
        levels.append(refinement_level(agents, depth, before, owners, micros))
        progress(depth + 1, depth + 1)
    return Solved(owners, chain.ledger, optimality)


def spread_owners(instance: Instance, owners: list[int], worthless: list[int]) -> list[int]:
    """`spread`, for one of each good under PROPavg."""
    agents = len(instance.agents)
    values, totals = Welfare.of(instance.limbs, np.array(owners))
    if all(agents * value >= total for value, total in zip(values, totals, strict=True)):
        # Nobody needs an allowance, so anyone may hold these goods.
        return dealt_in_turns(agents, owners, worthless)

    def passes(holdings: Holdings) -> bool:
        return bool(judge(instance, owners_in(instance, holdings)).fairness["PROPavg"])

    holdings = holdings_of(owners, agents)
    return owners_in(instance, spread(instance, holdings, worthless, passes))


def refinement_level(
    agents: int, depth: int, before: list[int], after: list[int], micros: int
) -> Level:
    return Level(
        agents=agents,
        changes=[[good, old, after[good]] for good, old in enumerate(before) if old != after[good]],
        depth=depth,
        goods=len(before),
        kind="refinement",
        micros=micros,
    )
