"""Raise welfare with HiGHS until the best is proven or time runs out."""

from collections.abc import Callable
from time import monotonic

import numpy as np

from propavg.solver.general.best import Best
from propavg.solver.general.problem import UNSERVED, Array
from propavg.solver.general.program import INFINITY, SCALE, Program
from propavg.solver.general.program_rows import FOR_AGENT, FOR_ALL
from propavg.terms.flow import Counts

_LEAST_TANGENT = 1e-6  # A steeper tangent would upset HiGHS's numerics.
_SPREAD = np.geomspace(0.002, 2, 14)
_FIRST_TANGENTS = np.exp([*-_SPREAD, 0, *_SPREAD])  # As multiples of the best values so far.
_MOST_ROWS = 400_000


def maximise(
    best: Best, given: int, tolerance: float, deadline: float, tick: Callable[[], None]
) -> float:
    """Improve `best`, and return a limit on any score, to within `tolerance` if time allows."""
    return _Maximiser(Program(best, given, deadline, tick), tolerance).run()


class _Maximiser:
    def __init__(self, program: Program, tolerance: float) -> None:
        self._program, self._best, self._problem = program, program.best, program.problem
        self._tolerance = tolerance
        self._guarded: set[tuple[str, int]] = set()
        self._tangents: set[tuple[int, float]] = set()
        n = self._problem.n
        self._served = program.columns(n, 0, 1, integer=True)
        self._log = program.columns(n, -INFINITY, 0)
        for has, worth, served in zip(program.has, program.worth, self._served, strict=True):
            program.row(0, INFINITY, [*has, served], [*(worth > 0), -1])
        for check in self._best.checks:
            if check in FOR_ALL:
                FOR_ALL[check](program)
        program.highs.setOptionValue("mip_abs_gap", tolerance * SCALE / 2)

    def run(self) -> float:
        """First as many are served as can be, and then their welfare is raised."""
        best, n = self._best, self._problem.n
        if self._count_served() < n:
            most = self._raise(self._served, np.ones(n), self._count_served, 0.5)
            if best.counts is None or most > self._count_served() + 0.5:
                return 0.0
        served = int(self._count_served())
        penalty = UNSERVED * (n - served)
        self._program.row(served, served, self._served)
        for factor in _FIRST_TANGENTS:
            self._add_tangents(factor * np.where(self._own() > 0, self._own(), 1 / n))
        limit = self._raise(
            self._log,
            self._problem.weights,
            lambda: (best.score - penalty) * SCALE,
            self._tolerance * SCALE,
        )
        return min(limit, 0.0) / SCALE + penalty

    def _own(self, counts: Counts | None = None) -> Array:
        own: Array = (self._problem.worth * (self._best.counts if counts is None else counts)).sum(
            1
        )
        return own

    def _count_served(self) -> float:
        return -1 if self._best.counts is None else int(np.count_nonzero(self._own()))

    def _raise(
        self, columns: Array, costs: Array, score: Callable[[], float], slack: float
    ) -> float:
        """Bring a limit on the objective to within `slack` of the best `score` so far."""
        program, limit = self._program, INFINITY
        program.highs.changeColsCost(len(costs), self._served, np.zeros(len(costs)))
        program.highs.changeColsCost(len(costs), columns, costs)
        excluded = False
        while limit > score() + slack and monotonic() < program.deadline:
            bound, answer = program.run()
            # With the best so far among its answers, only bad numerics make a program infeasible.
            if bound is None or (bound == -INFINITY and not excluded):
                break
            limit = min(limit, bound)
            if answer is None:
                break
            if not self._learn_from(answer):
                if not self._exclude(answer):
                    break
                excluded = True
        return max(limit, score())

    def _learn_from(self, answer: Counts) -> bool:
        """Offer an answer, and say whether the program now overrates it less."""
        program, best = self._program, self._best
        if not self._problem.admits(answer, program.given):
            return False
        best.offer(answer)
        rows = program.highs.getNumRow()
        self._add_tangents(self._own(answer))
        shortfalls = best.judged(answer).shortfalls
        for notion in best.notions:
            for agent, name in enumerate(self._problem.instance.agents):
                short = name in shortfalls.get(notion, ()) and (notion, agent) not in self._guarded
                if short and program.highs.getNumRow() + answer.size <= _MOST_ROWS:
                    self._guarded.add((notion, agent))
                    FOR_AGENT[notion](program, agent)
        return bool(program.highs.getNumRow() > rows)

    def _exclude(self, answer: Counts) -> bool:
        """It slipped through on a tolerance, and has been weighed exactly, so it can go.

        One row can say so only where nobody may have two of a kind.
        """
        if self._problem.bounds.ceiling.max() > 1:
            return False
        self._program.row(0, answer.sum() - 1, self._program.has[answer > 0])
        return True

    def _add_tangents(self, own: Array) -> None:
        """`log <= served * (ln p - 1) + value / p`, which binds nobody who is not served."""
        program = self._program
        for agent, point in enumerate(np.clip(own, _LEAST_TANGENT, 1.0).tolist()):
            if (agent, point) not in self._tangents:
                self._tangents.add((agent, point))
                columns = [self._log[agent], self._served[agent], program.value[agent]]
                program.row(-INFINITY, 0, columns, [1, (1 - np.log(point)) * SCALE, -1 / point])
