"""Payments: which allocations they can make fair, how to reach one, and who pays what.

Payments can end envy exactly when no cycle of envy has a positive sum (Halpern and Shah, "Fair
Division with Subsidy", 2019).
"""

from collections.abc import Callable
from fractions import Fraction
from math import lcm
from typing import NamedTuple

import numpy as np

from propavg.solver.general.problem import Array, Problem, tables_of
from propavg.terms.bounds import Counts


class Settlement(NamedTuple):
    """A check that only a whole allocation can be put to."""

    passes: Callable[[Problem, Array], Array]
    """Given what each agent thinks each bundle is worth in money, by allocation last."""

    reach: Callable[[Problem, Counts], Counts]
    """An allocation near this one that passes, whatever that does to bequests and limits."""

    def holds(self, problem: Problem, counts: Counts) -> bool:
        return bool(self.passes(problem, _worth(problem, counts)[..., np.newaxis])[0])


def payments_for(problem: Problem, counts: Counts) -> list[Fraction]:
    """What each agent receives. They add up to the cash."""
    instance, worth = problem.instance, _worth(problem, counts)
    unit, cash = lcm(*instance.scales), instance.terms.cash or Fraction(0)
    if not instance.terms.shares and not (paths := _longest_paths(worth)).cycle:
        subsidies = [Fraction(need, unit) for need in paths.needs.tolist()]
        each = (cash - sum(subsidies)) / problem.n
        return [subsidy + each for subsidy in subsidies]
    whole = problem.exact.whole
    beyond = _beyond_shares(problem, worth.diagonal()[:, np.newaxis])[:, 0].tolist()
    pot = cash + Fraction(sum(beyond), whole * unit)
    return [
        pot * part / whole - Fraction(hers, whole * unit)
        for part, hers in zip(problem.exact.parts[:, 0].tolist(), beyond, strict=True)
    ]


def _worth(problem: Problem, counts: Counts) -> Array:
    return tables_of(problem.money, counts).worth


def _can_end_envy(worth: Array) -> Array:
    """For each allocation, whether the paths of envy end, by Bellman and Ford."""
    if worth.shape[-1] == 1:
        return np.array([not _longest_paths(worth[..., 0]).cycle])
    envy = worth - worth.diagonal().T[:, np.newaxis]
    needs = np.zeros_like(envy[0])
    ended: Array
    for _ in envy:
        before, needs = needs, (envy + needs).max(axis=1)
        if (ended := (needs == before).all(axis=0)).all():
            break
    return ended


def _rematched(problem: Problem, counts: Counts) -> Counts:
    """The same bundles, matched to the agents for the most total value."""
    worth = _worth(problem, counts)
    if not _longest_paths(worth).cycle:
        return counts
    from scipy.optimize import linear_sum_assignment  # It takes a while to load.

    _, bundles = linear_sum_assignment((worth / worth.max()).astype(float), maximize=True)
    # Floats found that matching. Any gain that they could not see is taken exactly.
    while cycle := _longest_paths(worth[:, bundles]).cycle:
        bundles[cycle] = bundles[np.roll(cycle, -1)]
    rematched: Counts = counts[bundles]
    return rematched


class _Paths(NamedTuple):
    needs: Array
    """Each agent's longest path of envy, if there is no cycle."""

    cycle: list[int]
    """Agents who would gain in all if each took the next one's bundle."""


def _longest_paths(worth: Array) -> _Paths:
    """A cycle among the paths' first steps has a positive sum, and mostly shows in a few rounds."""
    agents, lots = np.arange(len(worth)), np.empty(worth.shape, worth.dtype)
    needs, envied = np.zeros_like(worth[0]), agents.copy()
    while True:
        best = np.add(worth, needs, out=lots).argmax(axis=1)
        longest = lots[agents, best] - worth.diagonal()
        if not (grown := longest > needs).any():
            return _Paths(needs, [])
        needs, envied[grown] = longest, best[grown]
        agent, visits = int(grown.argmax()), dict[int, int]()
        while agent not in visits:
            visits[agent], agent = len(visits), int(envied[agent])
        if len(cycle := list(visits)[visits[agent] :]) > 1:
            return _Paths(needs, cycle)


def _beyond_shares(problem: Problem, own: Array) -> Array:
    """What each has beyond her share, in money times the sum of the parts."""
    money, scale = problem.money, problem.exact
    totals = money @ problem.bounds.copies.astype(money.dtype)
    beyond: Array = scale.whole * own - scale.parts.astype(money.dtype) * totals[:, np.newaxis]
    return beyond


def _with_surplus(problem: Problem, counts: Counts) -> Counts:
    """Move goods to whoever values them most, greatest gain first, until nothing is short."""
    money, counts, whole = problem.money, counts.copy(), problem.exact.whole
    own = _worth(problem, counts).diagonal()[:, np.newaxis]
    short = -int(_beyond_shares(problem, own).sum())
    holders, kinds = counts.nonzero()
    takers = money.argmax(axis=0)[kinds]
    gains = money[takers, kinds] - money[holders, kinds]
    for parcel in np.argsort(-gains, kind="stable"):
        if short <= 0 or not (gain := int(gains[parcel]) * whole):
            break
        moved = min(int(counts[holders[parcel], kinds[parcel]]), -(-short // gain))
        counts[holders[parcel], kinds[parcel]] -= moved
        counts[takers[parcel], kinds[parcel]] += moved
        short -= moved * gain
    return counts


NO_ENVY = "payments can end envy"
SHARES_IN_FULL = "payments can bring all to their shares"

SETTLEMENTS = {
    NO_ENVY: Settlement(lambda problem, worth: _can_end_envy(worth), _rematched),
    SHARES_IN_FULL: Settlement(
        lambda problem, worth: _beyond_shares(problem, worth.diagonal().T).sum(axis=0) >= 0,
        _with_surplus,
    ),
}
