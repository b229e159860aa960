"""One refinement for every guarantee: the best allocation that passes as many checks as it can."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import compress, product
from math import comb, expm1, inf, log
from time import monotonic
from typing import NamedTuple

import numpy as np

from propavg.levels import Optimality
from propavg.options import Outcome, SolveOptions
from propavg.solver.general.best import Best
from propavg.solver.general.climbing import climb
from propavg.solver.general.demands import NOTIONS
from propavg.solver.general.exhaustive import exhaust
from propavg.solver.general.market import Market, open_market, rounded, within_limits
from propavg.solver.general.picking import pick_in_turns
from propavg.solver.general.problem import UNSERVED, Problem
from propavg.solver.general.repairing import repair
from propavg.solver.optimality import PROGRAM_VALUES, proven_exactly, within
from propavg.terms.bounds import Counts

# Work is counted in values looked at, about 30 million a second.
_ENUMERABLE = 2_000_000  # With no more allocations than this, the search always ends.
_ENUMERABLE_AGENTS = 20
_BRANCHING, _BRANCHING_LONGER = 4_000_000, 60_000_000
_BRANCHING_AGENTS = 300  # Its tables are for each pair of agents, as are those of the repair.
_REPAIRING_AGENTS = 1000
_CLIMBING, _REPAIRING = 40_000_000, 16_000_000
_MANY_EACH = 16  # Goods an agent, from which exchanges alone are slow to mend a flow.


class Aims(NamedTuple):
    """Checks, each a key of `NOTIONS` or of `SETTLEMENTS`."""

    required: Sequence[str]
    """The guarantee's, which the start passes."""

    implied: Sequence[str] = ()
    """Kept as well wherever they can be, the first before all others."""

    settled: bool = False
    """Whether the start stands unless a preference can be met."""


class Found(NamedTuple):
    counts: Counts
    preferred: dict[str, Outcome]
    optimality: Optimality | None


def search(
    problem: Problem, start: Counts, aims: Aims, options: SolveOptions, tick: Callable[[], None]
) -> Found:
    """Try each preference in turn, then none, each with as much of what is implied as can be."""
    attempts = _Attempts(problem, start, options, tick)
    preferred: dict[str, Outcome] = {}
    for wish in [*options.prefer, *([] if aims.settled else [None])]:
        for kept in _subsets(aims.implied):
            wanted = [*kept, *filter(None, [wish])]
            best, limit = attempts.best_of([*aims.required, *wanted])
            if len(set(wanted)) == 1 and wanted[0] in NOTIONS:
                preferred[wanted[0]] = "impossible" if limit == -inf else "not found"
            if best.counts is not None:
                for notion in set(aims.implied).intersection(NOTIONS) - {*kept, *preferred}:
                    if not aims.settled and attempts.rule_out([*aims.required, notion]):
                        preferred[notion] = "impossible"
                return Found(best.counts, preferred, attempts.optimality(best, limit))
    return Found(start, preferred, None)


def _subsets(checks: Sequence[str]) -> Iterator[list[str]]:
    """From all to none, giving up later checks first."""
    return (list(compress(checks, keep)) for keep in product((True, False), repeat=len(checks)))


class _Attempts:
    """What the searches for different checks share."""

    def __init__(
        self, problem: Problem, start: Counts, options: SolveOptions, tick: Callable[[], None]
    ) -> None:
        self._problem, self._start, self._tick = problem, start, tick
        self._given = int(start.sum())
        self._optimal = options.refine == "optimal"
        self._deadline = monotonic() + options.time_limit
        self._tried: dict[frozenset[str], tuple[Best, float]] = {}

    def best_of(self, checks: Sequence[str]) -> tuple[Best, float]:
        """The best found, and a limit on any score: its own where the search ended."""
        if (key := frozenset(checks)) not in self._tried:
            self._tried[key] = self._search(Best(self._problem, checks))
        return self._tried[key]

    def rule_out(self, checks: Sequence[str]) -> bool:
        """Whether nothing passes, where that is quick to know."""
        return self._is_enumerable and self.best_of(checks)[1] == -inf

    def optimality(self, best: Best, limit: float) -> Optimality | None:
        if not self._optimal:
            return None
        problem = self._problem
        if limit == best.score and not problem.instance.terms.shares and not problem.is_faint:
            return proven_exactly()
        served = float(problem.weights @ (problem.worth * best.counts).any(axis=1)) or 1.0
        return within(1.0 if problem.is_faint else -expm1(min(best.score - limit, 0) / served))

    def _search(self, best: Best) -> tuple[Best, float]:
        best.offer(self._start)
        if self._exhaust(best, inf if self._is_enumerable else 0):
            return best, best.score
        self._search_locally(best)
        if self._exhaust(best, self._branching_work(best)):
            return best, best.score
        limit = self._priced_limit
        in_time = self._optimal and monotonic() < self._deadline
        if in_time and self._start.size <= PROGRAM_VALUES:
            # Imported here because HiGHS takes a while to load, and most solves never need it.
            from propavg.solver.general.optimal import maximise

            # A wish that nothing is known to meet leaves time for those after it.
            share = (self._deadline - monotonic()) / (2 if best.counts is None else 1)
            if (logs := maximise(best, self._given, monotonic() + share, self._tick)) is not None:
                limit = min(limit, logs + best.penalty)
        return best, limit + 1e-12 if limit <= best.score else limit

    def _search_locally(self, best: Best) -> None:
        problem, free = self._problem, self._free
        if best.offer(free) or best.score >= problem.score(free):
            return
        starts = [free]
        if not problem.instance.terms.restricts:
            starts.append(self._picked)
            best.offer(self._picked)
        for settlement in best.settlements:
            if problem.admits(mended := settlement.reach(problem, free), self._given):
                best.offer(mended)
        if best.notions and problem.n <= _REPAIRING_AGENTS:
            repair(best, free, _REPAIRING, self._tick)
            last = starts[-1] if best.counts is None else best.counts
            repair(best, last, _REPAIRING / 4, self._tick)

    def _exhaust(self, best: Best, work: float) -> bool:
        small = self._problem.n <= _BRANCHING_AGENTS
        return small and exhaust(best, self._market, self._given, work, self._tick)

    def _branching_work(self, best: Best) -> float:
        """A search among many agents and goods would not end, except by finding nothing at once."""
        if not self._problem.is_small:
            return _BRANCHING / 20 if best.counts is None else 0
        return _BRANCHING_LONGER if self._optimal and monotonic() < self._deadline else _BRANCHING

    @cached_property
    def _is_enumerable(self) -> bool:
        problem, bounds = self._problem, self._problem.bounds
        free = bounds.copies - bounds.floor.sum(axis=0)
        if problem.n > _ENUMERABLE_AGENTS or free.sum() > 64:
            return False
        takers = (bounds.ceiling > bounds.floor).sum(axis=0) + (self._given < problem.size)
        ways = (
            comb(count + among - 1, count)
            for count, among in zip(free, takers, strict=True)
            if count
        )
        return sum(map(log, ways)) <= log(_ENUMERABLE) + 1e-9

    @cached_property
    def _market(self) -> Market:
        problem = self._problem
        plenty = problem.size > 4 * problem.values.shape[1]
        rounds = min(2000 if plenty else 8, 1 + 10_000_000 // max(problem.values.size, 2500))
        return open_market(problem, 4 if self._is_enumerable else max(rounds, 4))

    @cached_property
    def _free(self) -> Counts:
        """The best that is found with no check to pass."""
        problem, start = self._problem, self._start
        if not problem.is_limited:
            start = max(start, rounded(problem, self._market), key=problem.score)
        elif problem.size > _MANY_EACH * problem.n:
            opening = within_limits(problem, rounded(problem, self._market))
            if problem.admits(opening, self._given):
                start = max(start, opening, key=problem.score)
        self._tick()
        return climb(problem, start, _CLIMBING)

    @cached_property
    def _picked(self) -> Counts:
        return pick_in_turns(self._problem)

    @cached_property
    def _priced_limit(self) -> float:
        """A limit on any score where all are served: the goods as money, split by the shares."""
        problem, market = self._problem, self._market
        bounds, weights = problem.bounds, problem.weights
        money = market.prices @ (bounds.copies - bounds.floor.sum(axis=0))
        money += market.rates @ (problem.worth * bounds.floor).sum(axis=1)
        if problem.score(self._free) <= UNSERVED:
            return 0.0
        return float(weights @ np.log(money * weights / market.rates)) + 1e-10
