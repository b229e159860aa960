"""The best PROPavg allocation as a mixed integer program for HiGHS.

The program is a relaxation that tightens as answers come back. Each logarithm is bounded by its
tangents, and an agent's PROPavg rows, one for every other agent and good, are added only once an
answer has left her short. Values are shares of each agent's total.
"""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from time import monotonic
from typing import Any

import highspy
import numpy as np
import numpy.typing as npt

from propavg.checker.fairness import judge
from propavg.solver.refine.incumbent import TOLERANCE, Incumbent
from propavg.solver.refine.welfare import Welfare
from propavg.solver.value_table import Table

_SCALE = 1000.0  # Lifts the rows and the objective clear of HiGHS's absolute tolerances.
_LEAST_TANGENT = 1e-6  # A steeper tangent would upset HiGHS's numerics.
_SPREAD = np.geomspace(0.002, 2, 14)
_FIRST_TANGENTS = np.exp([*-_SPREAD, 0, *_SPREAD])  # As multiples of the incumbent's values.
_MOST_FAIRNESS_ROWS = 400_000
_INFINITY = highspy.kHighsInf
_STATUS = highspy.HighsModelStatus


class Program:
    """Columns: who has each good, and for each agent her share, its logarithm and if it is > 0."""

    def __init__(
        self, table: Table, best: Incumbent, deadline: float, tick: Callable[[], None]
    ) -> None:
        self._shares = (table.values / np.maximum(table.values.sum(axis=0), 1)).T
        self._best, self._deadline, self._tick = best, deadline, tick
        self._guarded: set[int] = set()
        self._excluded: list[list[int]] = []
        self._tangents: set[tuple[int, float]] = set()
        self._highs = _quiet_highs()
        agents, goods = self._shares.shape
        self._has = self._columns(agents * goods, 0, 1, integer=True).reshape(agents, goods)
        self._served = self._columns(agents, 0, 1, integer=True)
        self._value = self._columns(agents, 0, _SCALE)
        self._log = self._columns(agents, -_INFINITY, 0)
        for good in range(goods):
            self._row(1, 1, self._has[:, good], np.ones(agents))
        for agent, shares in enumerate(self._shares):
            self._row(0, 0, [*self._has[agent], self._value[agent]], [*shares * _SCALE, -1])
            self._row(0, _INFINITY, [*self._has[agent], self._served[agent]], [*(shares > 0), -1])

    def solve(self, servable: int) -> tuple[int, float]:
        """Improve the incumbent until the deadline, given a limit on how many can be served.

        Returns that limit, perhaps lowered, and a limit on the logarithm of the product.
        """
        best = self._best
        if best.welfare.served < servable:
            most = self._maximise(self._served, lambda: best.welfare.served, 0.5)
            if most > best.welfare.served + 0.5:
                return servable, 0.0
        served = best.welfare.served
        self._row(served, served, self._served, np.ones(len(self._served)))
        for factor in _FIRST_TANGENTS:
            self._add_tangents([factor * (share or 1 / served) for share in best.welfare.shares])
        slack = TOLERANCE * served * _SCALE
        limit = self._maximise(self._log, lambda: best.welfare.logarithm * _SCALE, slack)
        return served, limit / _SCALE

    def _maximise(
        self, columns: npt.NDArray[Any], score: Callable[[], float], slack: float
    ) -> float:
        """Bring a limit on the columns' sum to within `slack` of the incumbent's `score`."""
        highs, limit = self._highs, _INFINITY
        highs.changeColsCost(len(columns), self._served, np.zeros(len(columns)))
        highs.changeColsCost(len(columns), columns, np.ones(len(columns)))
        while limit > score() + slack and monotonic() < self._deadline:
            status = self._run()
            if status == _STATUS.kInfeasible and self._best.owners in self._excluded:
                return score()
            if status not in (_STATUS.kOptimal, _STATUS.kTimeLimit, _STATUS.kInterrupt):
                break
            info = highs.getInfo()
            limit = min(limit, info.mip_dual_bound)
            if info.primal_solution_status == highspy.kSolutionStatusFeasible:
                self._learn_from(np.array(highs.getSolution().col_value)[self._has].argmax(axis=0))
        return max(limit, score())

    def _run(self) -> highspy.HighsModelStatus:
        """Solve from the incumbent. An error in `tick`, or Ctrl-C, stops HiGHS and is raised."""
        highs, has = self._highs, np.zeros(self._has.shape)
        has[self._best.owners, np.arange(has.shape[1])] = 1
        highs.setOptionValue("time_limit", max(self._deadline - monotonic(), 0.0))
        highs.setSolution(has.size, self._has.ravel(), has.ravel())
        with ThreadPoolExecutor(1) as pool:
            running = pool.submit(highs.run)
            try:
                while wait([running], timeout=0.05).not_done and monotonic() < self._deadline:
                    self._tick()
            finally:
                if not running.done():
                    highs.cancelSolve()  # type: ignore[no-untyped-call]
        return highs.getModelStatus()

    def _learn_from(self, answer: npt.NDArray[np.intp]) -> None:
        """Offer an answer, and tighten the program so that it is not overrated again."""
        instance, owners = self._best.instance, answer.tolist()
        self._best.offer(owners)
        size = self._highs.getNumRow()
        self._add_tangents(Welfare.of(instance.limbs, owners).shares)
        short = judge(instance, owners).shortfalls.get("PROPavg", {})
        for agent, name in enumerate(instance.agents):
            room = (len(self._guarded) + 1) * self._has.size <= _MOST_FAIRNESS_ROWS
            if name in short and agent not in self._guarded and room:
                self._require_propavg(agent)
        if self._highs.getNumRow() == size:
            # It slipped through on a tolerance. It has been weighed exactly, so it can go.
            goods = len(owners)
            self._row(0, goods - 1, self._has[owners, np.arange(goods)], np.ones(goods))
            self._excluded.append(owners)

    def _add_tangents(self, shares: Sequence[float]) -> None:
        """`log <= served * (ln p - 1) + value / p`, which binds nobody who is not served."""
        for agent, share in enumerate(shares):
            point = min(max(share, _LEAST_TANGENT), 1.0)
            if (agent, point) not in self._tangents:
                self._tangents.add((agent, point))
                columns = [self._log[agent], self._served[agent], self._value[agent]]
                self._row(-_INFINITY, 0, columns, [1, (1 - np.log(point)) * _SCALE, -1 / point])

    def _require_propavg(self, agent: int) -> None:
        """Her least value in a bundle is at most that of any good in it, and at most their sum."""
        self._guarded.add(agent)
        n, values = len(self._shares), self._shares[agent] * _SCALE
        top = values.max()
        least = self._columns(n - 1, 0, top)
        for column, has in zip(least, np.delete(self._has, agent, axis=0), strict=True):
            self._row(0, _INFINITY, [*has, column], [*values, -1])
            for good in np.flatnonzero(values < top):
                self._row(-_INFINITY, top, [column, has[good]], [1, top - values[good]])
        need = _SCALE * (n - 1) / n
        self._row(need - 1e-6, _INFINITY, [self._value[agent], *least], [n - 1] + [1] * (n - 1))

    def _columns(
        self, count: int, lower: float, upper: float, integer: bool = False
    ) -> npt.NDArray[np.int32]:
        first = self._highs.getNumCol()
        columns = np.arange(first, first + count, dtype=np.int32)
        self._highs.addVars(count, np.full(count, lower, float), np.full(count, upper, float))
        if integer:
            kinds = np.full(count, highspy.HighsVarType.kInteger.value, np.uint8)
            self._highs.changeColsIntegrality(count, columns, kinds)
        return columns

    def _row(self, lower: float, upper: float, columns: Any, factors: Any) -> None:
        indices = np.array(columns, np.int32)
        self._highs.addRow(lower, upper, len(indices), indices, np.array(factors, float))


def _quiet_highs() -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_abs_gap", TOLERANCE * _SCALE / 2)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    highs.HandleUserInterrupt = True
    return highs
