"""What else could have come out, for the advice on one division. The work is bounded."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from propavg.allocation import Holdings
from propavg.checker.guarantees import GUARANTEES
from propavg.options import Outcome
from propavg.solver.division import Division, judged
from propavg.solver.general.best import DOUBT, Best
from propavg.solver.general.exhaustive import exhaust
from propavg.solver.general.market import open_market
from propavg.solver.general.problem import Problem, tables_of
from propavg.solver.general.search import Aims, search
from propavg.solver.general.settling import SETTLEMENTS
from propavg.solver.refine.welfare import Welfare
from propavg.solver.stages import aims_of, unsettled_guarantee
from propavg.terms.bounds import Counts

_MOST_VALUES = 4_000_000  # Beyond this many, nothing is looked for.
_MOST_SEARCHED = 5000
_MOST_SWAPPED = 300  # Agents.
_MOST_SWAPS = 20
_TIE_WORK = 3_000_000


class Alternatives:
    def __init__(self, division: Division) -> None:
        self._division, instance = division, division.instance
        self.preferred: dict[str, Outcome] = {}
        """What came of looking for stronger notions."""

        self._problem = None
        if 1 < len(instance.agents) <= _MOST_VALUES // max(len(instance.goods), 1):
            self._problem = problem = Problem(instance)
            self._counts = problem.counts(division.holdings)
            self._aims = aims_of(GUARANTEES[division.report.guarantee], instance, division.options)

    def stronger(self, notions: list[str]) -> tuple[str, Division] | None:
        """The best that is found to meet the first of these notions that can be met.

        None too where that would leave someone with nothing who now has something.
        """
        problem, division = self._problem, self._division
        if problem is None or self._counts.size > _MOST_SEARCHED or not notions:
            return None
        options = replace(division.options, prefer=tuple(notions), refine="local")
        found = search(problem, self._counts, self._aims._replace(settled=True), options, _no_tick)
        other = judged(division.instance, options, problem.holdings(found.counts))
        met = [notion for notion in notions if other.report.fairness[notion]]
        self.preferred = {key: value for key, value in found.preferred.items() if key not in met}
        served = (sum(map(bool, each.report.values)) for each in (other, division))
        return (met[0], other) if met and next(served) >= next(served) else None

    def tie(self) -> Holdings | None:
        """An allocation that is just as good by every rule, and worth more or less to someone."""
        problem, options = self._problem, self._division.options
        if problem is None or problem.n > _MOST_SWAPPED:
            return None
        tied = _tie(problem, self._counts, self._aims, options.prefer)
        if tied is None and self._aims.settled and problem.is_small:
            tied = self._tie_before_settling(problem)
        return None if tied is None else problem.holdings(tied)

    def _tie_before_settling(self, problem: Problem) -> Counts | None:
        """Two divisions that tie can be rematched into two that do not."""
        division = self._division
        if division.options.refine == "none" or "met" in division.preferred.values():
            return None
        options = replace(division.options, prefer=(), refine="local")
        aims = aims_of(unsettled_guarantee(problem.instance, options), problem.instance, options)
        best = search(problem, self._counts, aims, options, _no_tick).counts
        if (tied := _tie(problem, best, aims, ())) is None:
            return None
        settled = (
            SETTLEMENTS[self._aims.required[0]].reach(problem, each) for each in (best, tied)
        )
        own = division.report.values
        return next((each for each in settled if problem.own(each) != own), None)


def _tie(problem: Problem, given: Counts, aims: Aims, prefer: Sequence[str]) -> Counts | None:
    kept = [check for check in (*aims.implied, *prefer) if Best(problem, [check]).passes(given)]
    rival = _Rival(problem, [*aims.required, *kept], given)
    # Branch and bound passes over twins, and does not end on a large instance, so swaps come first.
    worth = tables_of(problem.worth, given).worth
    changes = problem.logs(worth) - problem.logs(worth.diagonal())[:, np.newaxis]
    level = (abs(changes + changes.T) < DOUBT) & (changes != 0)
    pairs = [pair for pair in combinations(range(problem.n), 2) if level[pair]]
    for pair in sorted(pairs, key=lambda pair: -abs(changes[pair]))[:_MOST_SWAPS]:
        swapped = given.copy()
        swapped[[*pair]] = swapped[[*pair[::-1]]]
        if problem.admits(swapped, int(given.sum())) and rival.offer(swapped):
            return swapped
    if problem.is_small:
        exhaust(rival, open_market(problem, 4), int(given.sum()), _TIE_WORK, _no_tick)
    return rival.counts


class _Rival(Best):
    """Takes the first allocation that ties with a given one and differs in its values."""

    def __init__(self, problem: Problem, checks: list[str], given: Counts) -> None:
        super().__init__(problem, checks)
        self.score = problem.score(given)
        self._given = Welfare(problem.own(given), problem.totals.tolist())

    def would_lose_to(self, score: float, own: list[int]) -> bool:
        if self.counts is not None or own == self._given.values or abs(score - self.score) > DOUBT:
            return False
        other = self._given._replace(values=own)
        weighted = bool(self.problem.instance.terms.shares)
        return weighted or not (other.beats(self._given) or self._given.beats(other))


def _no_tick() -> None:
    pass
