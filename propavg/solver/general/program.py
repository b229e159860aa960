"""The best allocation that passes some checks, as a mixed integer program for HiGHS.

The program is a relaxation that tightens as answers come back. Each logarithm is bounded by its
tangents, and an agent's rows for a notion are added only once an answer has left her short.
Values are parts of each agent's total. Every answer is weighed exactly before it counts.
"""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from time import monotonic
from typing import Any

import highspy
import numpy as np

from propavg.solver.general.best import Best
from propavg.solver.general.problem import Array
from propavg.terms.bounds import Counts

SCALE = 1000.0  # Lifts the rows and the objective clear of HiGHS's absolute tolerances.
INFINITY = highspy.kHighsInf

_STATUS = highspy.HighsModelStatus


class Program:
    """Columns: how many of each kind each agent has, and what that is worth to her."""

    def __init__(self, best: Best, given: int, deadline: float, tick: Callable[[], None]) -> None:
        self.problem = problem = best.problem
        self.best, self.given, self.deadline, self._tick = best, given, deadline, tick
        self.highs = _quiet_highs()
        bounds, self.worth = problem.bounds, problem.worth * SCALE
        self.has = self.columns(
            bounds.floor.size, bounds.floor.ravel(), bounds.ceiling.ravel(), True
        )
        self.has = self.has.reshape(bounds.floor.shape)
        self.value = self.columns(problem.n, 0, SCALE)
        self._reached: dict[tuple[int, int, int], Any] = {}
        for kind, copies in enumerate(bounds.copies):
            self.row(copies if given == problem.size else 0, copies, self.has[:, kind])
        if given < problem.size:
            self.row(given, given, self.has.ravel())
        for agent, has in enumerate(self.has):
            self.row(0, 0, [*has, self.value[agent]], [*self.worth[agent], -1])
            if problem.is_limited:
                self.row(bounds.fewest[agent], bounds.most[agent], has)

    def reaches(self, agent: int, kind: int, count: int = 1) -> Any:
        """A column that is 1 if she has so many of this kind, or more."""
        has, ceiling = self.has[agent, kind], self.problem.bounds.ceiling[agent, kind]
        if ceiling <= 1:
            return has
        if (key := (agent, kind, count)) not in self._reached:
            self._reached[key] = column = self.columns(1, 0, 1, integer=True)[0]
            self.row(1 - count, INFINITY, [column, has], [ceiling - count + 1, -1])
        return self._reached[key]

    def columns(self, count: int, lower: Any, upper: Any, integer: bool = False) -> Array:
        first = self.highs.getNumCol()
        columns = np.arange(first, first + count, dtype=np.int32)
        self.highs.addVars(count, np.full(count, lower, float), np.full(count, upper, float))
        if integer:
            kinds = np.full(count, highspy.HighsVarType.kInteger.value, np.uint8)
            self.highs.changeColsIntegrality(count, columns, kinds)
        return columns

    def row(
        self, lower: float, upper: float, columns: Sequence[Any] | Array, factors: Any = 1.0
    ) -> None:
        indices = np.array(columns, np.int32)
        self.highs.addRow(
            lower, upper, len(indices), indices, np.full(len(indices), factors, float)
        )

    def run(self) -> tuple[float | None, Counts | None]:
        """Solve from the best so far. Gives a limit on the objective, and an answer if any.

        The limit is None where HiGHS failed. An error in `tick`, or Ctrl-C, stops it and is raised.
        """
        highs = self.highs
        highs.setOptionValue("time_limit", max(self.deadline - monotonic(), 0.0))
        if self.best.counts is not None:
            highs.setSolution(
                self.has.size, self.has.ravel(), self.best.counts.ravel().astype(float)
            )
        with ThreadPoolExecutor(1) as pool:
            running = pool.submit(highs.run)
            try:
                while wait([running], timeout=0.05).not_done and monotonic() < self.deadline:
                    self._tick()
            finally:
                if not running.done():
                    highs.cancelSolve()  # type: ignore[no-untyped-call]
        status, info = highs.getModelStatus(), highs.getInfo()
        if status == _STATUS.kInfeasible:
            return -INFINITY, None
        if status not in (_STATUS.kOptimal, _STATUS.kTimeLimit, _STATUS.kInterrupt):
            return None, None
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            return info.mip_dual_bound, None
        answer = np.array(highs.getSolution().col_value)[self.has]
        return info.mip_dual_bound, answer.round().astype(np.int64)


def _quiet_highs() -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    highs.HandleUserInterrupt = True
    return highs
