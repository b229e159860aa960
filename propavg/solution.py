"""Solve one instance from end to end: the method, the refinement, then the independent check."""

from collections.abc import Callable
from time import perf_counter_ns

from propavg.checker.fairness import Report, judge
from propavg.errors import SolveError
from propavg.instance import Instance
from propavg.levels import Level, Optimality
from propavg.options import SolveOptions
from propavg.solver import compiler
from propavg.solver.paper.recursion import Chain, Ledger
from propavg.solver.refine.local import improve
from propavg.solver.refine.optimal import optimise
from propavg.solver.value_table import tabulate

_SECONDS_PER_VALUE = 5e-5  # What the recursion takes when it is interpreted.
_WORTH_LOADING = 1.0  # Seconds of interpreted work that justify loading, but not compiling.
_SAMPLE = Instance("warm-up", "ab", "xyz", [[2, 2, 1], [1, 2, 2]])
_SHOWN = 12  # The most agents or goods that a repr spells out.


class Solution:
    """A checked PROPavg allocation, and how it was reached.

    allocation  `{agent: [goods]}`, with every agent present
    fairness    whether each notion holds; `report` has the margins
    levels      a record for each level of the recursion by depth, then one for the refinement
    optimality  what `refine="optimal"` established, else None
    owners      each good's owner, as indices
    """

    __slots__ = ("_ledger", "allocation", "fairness", "optimality", "owners", "report")

    def __init__(
        self,
        instance: Instance,
        owners: list[int],
        ledger: Ledger,
        report: Report,
        optimality: Optimality | None,
    ) -> None:
        bundles: list[list[str]] = [[] for _ in instance.agents]
        for good, name in enumerate(instance.goods):
            bundles[owners[good]].append(name)
        self.allocation = dict(zip(instance.agents, bundles, strict=True))
        self.fairness = report.fairness
        self.optimality = optimality
        self.owners = owners
        self.report = report
        self._ledger = ledger

    @property
    def levels(self) -> list[Level]:
        return self._ledger.unpacked()

    def __repr__(self) -> str:
        agents, goods = len(self.allocation), len(self.owners)
        brief = max(agents, goods) > _SHOWN
        shown = f"{goods} goods among {agents} agents" if brief else repr(self.allocation)
        met = ", ".join(notion for notion, holds in self.fairness.items() if holds)
        return f"<Solution {shown}; meets {met}>"


def solve_instance(
    instance: Instance, options: SolveOptions, progress: Callable[[int, int], None] | None = None
) -> Solution:
    """Find a PROPavg allocation and check it.

    `progress(levels done, levels in all)` is called after each level, and repeatedly during a
    long one. It may raise to abort. Raises SolveError if the charity method reaches its work
    limit, or if the checker finds the allocation not to be PROPavg.
    """
    refinements = int(options.refine != "none")

    def report_level(done: int, total: int) -> None:
        if progress:
            progress(done, total + refinements)

    agents, goods = len(instance.agents), len(instance.goods)
    compiler.expect(agents * (agents + goods) * _SECONDS_PER_VALUE)
    table = tabulate(instance.limbs)
    chain = Chain(instance, table)
    method = chain.recurse if options.method == "recursive" else chain.start_from_charity
    start = method(report_level)
    levels, optimality = chain.ledger.levels, None
    owners = before = start.tolist()
    if refinements:
        began, depth = perf_counter_ns(), len(levels)
        improved = improve(instance, table, start)
        owners = improved.tolist()
        if options.refine == "optimal":
            owners, optimality = optimise(
                instance, table, improved, options.time_limit, lambda: report_level(depth, depth)
            )
        levels.append(_refinement(agents, depth, before, owners, began))
        report_level(depth + 1, depth)
    report = judge(instance, owners)
    if not report.fairness["PROPavg"]:
        raise SolveError("the allocation found is not PROPavg, which is a bug: please report it")
    return Solution(instance, owners, chain.ledger, report, optimality)


def warm_up() -> None:
    """Load the kernels, compiling them if they are not cached, so that forks share them."""
    compiler.switch_to_compiled()
    solve_instance(_SAMPLE, SolveOptions(refine="optimal"))


def warm_up_if_cached() -> None:
    """Load what a default solve needs, unless that would mean compiling it all."""
    compiler.expect(_WORTH_LOADING)
    solve_instance(_SAMPLE, SolveOptions())


def _refinement(agents: int, depth: int, before: list[int], after: list[int], began: int) -> Level:
    return Level(
        agents=agents,
        changes=[[good, old, after[good]] for good, old in enumerate(before) if old != after[good]],
        depth=depth,
        goods=len(before),
        kind="refinement",
        micros=(perf_counter_ns() - began) // 1000,
    )
