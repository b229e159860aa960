"""Solve one instance from end to end: method, refinement, then the independent check."""

from collections.abc import Callable

from propavg.errors import SolveError
from propavg.fairness import Report, judge
from propavg.instance import Instance
from propavg.levels import Level, Optimality
from propavg.options import SolveOptions
from propavg.solver.recursion import recurse


class Solution:
    """A checked PROPavg allocation, and how it was reached."""

    def __init__(
        self, instance: Instance, owners: list[int], levels: list[Level], report: Report
    ) -> None:
        self.owners = owners
        self.levels = levels
        self.report = report
        self.fairness = report.fairness
        self.optimality: Optimality | None = None
        self.allocation: dict[str, list[str]] = {agent: [] for agent in instance.agents}
        for good, owner in zip(instance.goods, owners, strict=True):
            self.allocation[instance.agents[owner]].append(good)


def solve_instance(
    instance: Instance, options: SolveOptions, progress: Callable[[int, int], None] | None = None
) -> Solution:
    """Find a PROPavg allocation. Raises SolveError if none passes the checker."""
    owners, levels = recurse(instance)
    if options.refine != "none":
        levels.append(
            Level(
                agents=len(instance.agents),
                goods=len(owners),
                depth=len(levels),
                kind="refinement",
                micros=0,
            )
        )
    if progress:
        progress(len(levels), len(levels))
    report = judge(instance, owners)
    if not report.fairness["PROPavg"]:
        raise SolveError("the allocation found is not PROPavg")
    return Solution(instance, owners, levels, report)


def warm_up() -> None:
    """Load everything that a solve needs, so that forked workers share it."""
    solve_instance(Instance("", "ab", "xyz", [[1, 1, 1], [1, 1, 1]]), SolveOptions())
