"""The paper's own problem, by the compiled kernels: a method, then the refinement under PROPavg."""

from collections.abc import Sequence
from time import perf_counter_ns
from typing import NamedTuple

from propavg.instance import Instance
from propavg.levels import Level, Optimality
from propavg.options import SolveOptions
from propavg.solver import compiler
from propavg.solver.paper.ledger import Ledger
from propavg.solver.paper.recursion import Progress, recurse, start_from_charity
from propavg.solver.refine.local import improve
from propavg.solver.refine.optimal import optimise
from propavg.solver.spreading import spread_owners, worthless_goods
from propavg.solver.value_table import Integers, tabulate

__all__ = ["Progress", "Solved", "refinement_level", "solve_by_paper"]

_SECONDS_PER_VALUE = 5e-5  # What the recursion takes when it is interpreted.


class Solved(NamedTuple):
    owners: list[int]
    ledger: Ledger
    optimality: Optimality | None


def solve_by_paper(instance: Instance, options: SolveOptions, progress: Progress) -> Solved:
    """A PROPavg allocation of an instance with one of each good. Its terms are not looked at."""
    agents, goods = len(instance.agents), len(instance.goods)
    compiler.expect(agents * (agents + goods) * _SECONDS_PER_VALUE)
    table = tabulate(instance.limbs)
    method = recurse if options.method == "recursive" else start_from_charity
    if options.refine == "none":
        start, ledger, _ = method(instance, table, progress)
        return Solved(start.tolist(), ledger, None)
    start, ledger, depth = method(instance, table, lambda done, total: progress(done, total + 1))
    began = perf_counter_ns()
    improved = improve(instance, table, start)
    owners, optimality = improved.tolist(), None
    if options.refine == "optimal":
        owners, optimality = optimise(
            instance, table, improved, options.time_limit, lambda: progress(depth, depth + 1)
        )
    if len(worthless := worthless_goods(instance)) > 1:
        owners = spread_owners(instance, owners, worthless)
    micros = (perf_counter_ns() - began) // 1000
    progress(depth + 1, depth + 1)
    return Solved(owners, Ledger(_levels, ledger, agents, start, tuple(owners), micros), optimality)


def _levels(
    ledger: Ledger, agents: int, before: Integers, after: Sequence[int], micros: int
) -> list[Level]:
    levels = ledger.unpacked()
    return [*levels, refinement_level(agents, len(levels), before.tolist(), after, micros)]


def refinement_level(
    agents: int, depth: int, before: Sequence[int], after: Sequence[int], micros: int
) -> Level:
    return Level(
        agents=agents,
        changes=[[good, old, after[good]] for good, old in enumerate(before) if old != after[good]],
        depth=depth,
        goods=len(before),
        kind="refinement",
        micros=micros,
    )
