"""Raise welfare with HiGHS until the best is proven or time runs out."""

from collections.abc import Callable
from time import monotonic

import numpy as np

from propavg.solver.general.best import Best
from propavg.solver.general.problem import Array
from propavg.solver.general.program import INFINITY, SCALE, Program
from propavg.solver.general.program_rows import FOR_AGENT, FOR_ALL
from propavg.solver.refine.incumbent import TOLERANCE
from propavg.terms.bounds import Counts

_LEAST_TANGENT = 1e-6  # A steeper tangent would upset HiGHS's numerics.
_SPREAD = np.geomspace(0.002, 2, 14)
_FIRST_TANGENTS = np.exp([*-_SPREAD, 0, *_SPREAD])  # As multiples of the best values so far.
_MOST_ROWS = 400_000
_MOST_TOLD = 1000  # Copies of a kind, among which HiGHS still tells one count from the next.


def maximise(best: Best, given: int, deadline: float, tick: Callable[[], None]) -> float | None:
    """Improve `best`, and give a limit on any score less its penalty: tight, if time allows.

    None where nothing was found, or it is still open whether more agents could be served.
    """
    return _Maximiser(Program(best, given, deadline, tick)).run()


class _Maximiser:
    def __init__(self, program: Program) -> None:
        self._program, self._best, self._problem = program, program.best, program.problem
        self._excluded: set[bytes] = set()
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

    def run(self) -> float | None:
        """First as many are served as can be, and then their welfare is raised."""
        best, problem = self._best, self._problem
        if self._count_served() < problem.servable:
            most = self._raise(self._served, np.ones(problem.n), self._count_served, 0.5)
            if most > self._count_served() + 0.5:
                return None
        if best.counts is None:
            return None
        served, own = self._count_served(), self._own(best.counts)
        self._program.row(served, served, self._served)
        for factor in _FIRST_TANGENTS:
            self._add_tangents(factor * np.where(own > 0, own, 1 / max(served, 1)))
        heaviest = problem.weights.max()
        costs, unit = problem.weights / heaviest, SCALE / heaviest
        # The gap is a mean over those who are served, who may be the ones with the least shares.
        slack = 0.99 * TOLERANCE * SCALE * np.sort(costs)[:served].sum()
        limit = self._raise(self._log, costs, lambda: (best.score - best.penalty) * unit, slack)
        return float(min(limit, 0.0) / unit)

    def _own(self, counts: Counts) -> Array:
        own: Array = (self._problem.worth * counts).sum(axis=1)
        return own

    def _count_served(self) -> int:
        counts = self._best.counts
        return -1 if counts is None else int(np.count_nonzero(self._own(counts)))

    def _raise(
        self, columns: Array, costs: Array, score: Callable[[], float], slack: float
    ) -> float:
        """Bring a limit on the objective to within `slack` of the best `score` so far."""
        program, limit = self._program, INFINITY
        program.highs.changeColsCost(len(costs), self._served, np.zeros(len(costs)))
        program.highs.changeColsCost(len(costs), columns, costs)
        program.highs.setOptionValue("mip_abs_gap", slack / 2)
        while limit > score() + slack and monotonic() < program.deadline:
            bound, answer = program.run()
            # With the best so far among its answers, only bad numerics make a program infeasible.
            if bound is None or (bound == -INFINITY and not self._is_best_excluded()):
                break
            limit = min(limit, bound)
            if answer is None or not self._problem.admits(answer, program.given):
                break
            if not (self._learn_from(answer) or self._exclude(answer)):
                break
        return max(limit, score())

    def _learn_from(self, answer: Counts) -> bool:
        """Offer an answer, and say whether the program now overrates it less."""
        program, best = self._program, self._best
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

        Any other allocation of as many goods gives someone fewer of some kind. Says whether it
        could be ruled out.
        """
        if answer.tobytes() in self._excluded or self._problem.bounds.ceiling.max() > _MOST_TOLD:
            return False
        self._excluded.add(answer.tobytes())
        lots = [(*pair, answer.item(*pair)) for pair in np.argwhere(answer).tolist()]
        self._program.row(0, len(lots) - 1, [self._program.reaches(*lot) for lot in lots])
        return True

    def _is_best_excluded(self) -> bool:
        counts = self._best.counts
        return counts is not None and counts.tobytes() in self._excluded

    def _add_tangents(self, own: Array) -> None:
        """`log <= served * (ln p - 1) + value / p`, which binds nobody who is not served."""
        program = self._program
        for agent, point in enumerate(np.clip(own, _LEAST_TANGENT, 1.0).tolist()):
            if (agent, point) not in self._tangents:
                self._tangents.add((agent, point))
                columns = [self._log[agent], self._served[agent], program.value[agent]]
                program.row(-INFINITY, 0, columns, [1, (1 - np.log(point)) * SCALE, -1 / point])
