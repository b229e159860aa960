"""Picking in turns, which reaches weighted PROP1, and EF1 where the shares are equal."""

import heapq
from collections import defaultdict
from fractions import Fraction
from math import ceil

import numpy as np

from propavg.solver.general.problem import Problem
from propavg.terms.bounds import Counts

_PLENTY = 4  # From this many copies for each agent and kind, turns are taken many at once.


def pick_in_turns(problem: Problem) -> Counts:
    """Next is the agent with the least (goods picked + 1) / share, and she takes her best good."""
    return _Picking(problem).run()


class _Picking:
    def __init__(self, problem: Problem) -> None:
        self._factors: list[int] = problem.exact.factors[:, 0].tolist()
        self._wishes = np.argsort(-problem.values, axis=1, kind="stable")
        self._passed = [0] * problem.n
        self._picked = [0] * problem.n
        self._left: list[int] = problem.bounds.copies.tolist()
        self._remaining = problem.size
        self._counts = np.zeros(problem.values.shape, np.int64)

    def run(self) -> Counts:
        n = len(self._picked)
        while self._remaining:
            singly = self._remaining
            if self._remaining > _PLENTY * (n + len(self._left)):
                self._leap()
                singly = n
            turns = [(self._turn(agent), agent) for agent in range(n)]
            heapq.heapify(turns)
            for _ in range(min(singly, self._remaining)):
                self._take(agent := turns[0][1], 1)
                heapq.heapreplace(turns, (self._turn(agent), agent))
        return self._counts

    def _turn(self, agent: int) -> int:
        """The time of her next pick."""
        return (self._picked[agent] + 1) * self._factors[agent]

    def _leap(self) -> None:
        """Make every pick that comes before a time at which no kind can have run out."""
        rivals = defaultdict(list)
        for agent in range(len(self._picked)):
            rivals[self._wish(agent)].append(agent)
        until = min(self._lasts_until(kind, agents) for kind, agents in rivals.items())
        for kind, agents in rivals.items():
            for agent in agents:
                due = ceil(Fraction(until, self._factors[agent])) - 1
                self._take(agent, max(due - self._picked[agent], 0), kind)

    def _lasts_until(self, kind: int, agents: list[int]) -> Fraction:
        pace = sum(Fraction(1, self._factors[agent]) for agent in agents)
        picks = self._left[kind] + sum(self._picked[agent] for agent in agents)
        return max(picks / Fraction(pace), Fraction(min(map(self._turn, agents))))

    def _wish(self, agent: int) -> int:
        while not self._left[kind := self._wishes.item(agent, self._passed[agent])]:
            self._passed[agent] += 1
        return int(kind)

    def _take(self, agent: int, count: int, kind: int | None = None) -> None:
        kind = self._wish(agent) if kind is None else kind
        self._counts[agent, kind] += count
        self._left[kind] -= count
        self._picked[agent] += count
        self._remaining -= count
