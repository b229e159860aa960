"""The best allocation so far among those that pass some checks, which are decided exactly."""

from collections.abc import Sequence
from math import inf

from propavg.checker.fairness import Report, judge_holdings
from propavg.options import SolveOptions
from propavg.solver.general.demands import NOTIONS
from propavg.solver.general.problem import UNSERVED, Problem
from propavg.solver.general.settling import SETTLEMENTS
from propavg.solver.refine.welfare import Welfare
from propavg.terms.bounds import Counts

DOUBT = 1e-10
"""Far more than a score, or a bound on one, can be wrong by."""

_ANY_OPTIONS = SolveOptions()


class Best:
    """A check is a key of `NOTIONS` or of `SETTLEMENTS`. `counts` is None until one passes."""

    def __init__(self, problem: Problem, checks: Sequence[str]) -> None:
        self.problem, self.checks = problem, checks
        self.notions = [check for check in dict.fromkeys(checks) if check in NOTIONS]
        self.settlements = [SETTLEMENTS[check] for check in checks if check not in NOTIONS]
        self.counts: Counts | None = None
        self.score = -inf
        self._own: list[int] = []

    @property
    def penalty(self) -> float:
        """The part of the score that stands for the agents who are not served."""
        return UNSERVED * self._own.count(0)

    def would_lose_to(self, score: float, own: list[int]) -> bool:
        """Equal shares are compared exactly. Powers of unequal ones are left to floats."""
        if abs(score - self.score) > DOUBT or self.problem.instance.terms.shares:
            return score > self.score + DOUBT / 100
        totals = self.problem.totals.tolist()
        return Welfare(own, totals).beats(Welfare(self._own, totals))

    def offer(self, counts: Counts) -> bool:
        """Take an allocation within the bounds, if it is better and passes."""
        problem = self.problem
        score, own = problem.score(counts), problem.own(counts)
        if not (self.would_lose_to(score, own) and self.passes(counts)):
            return False
        self.counts, self.score, self._own = counts.copy(), score, own
        return True

    def passes(self, counts: Counts) -> bool:
        if not all(settlement.holds(self.problem, counts) for settlement in self.settlements):
            return False
        return not self.notions or all(map(self.judged(counts).fairness.get, self.notions))

    def judged(self, counts: Counts) -> Report:
        return judge_holdings(self.problem.instance, _ANY_OPTIONS, self.problem.holdings(counts))
