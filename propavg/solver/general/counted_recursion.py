"""Algorithm 2 of the paper on counts of copies, so that nothing is held for each copy.

Any move that keeps (P1) and grows the spare bundle will do (Proposition 9), so here an agent puts
in the spare all that she can do without, at once.
"""

from collections.abc import Callable

import numpy as np

from propavg.solver.general.problem import Array, Problem, tables_of
from propavg.terms.bounds import Counts


def recurse_on_counts(problem: Problem, tick: Callable[[], None]) -> Counts:
    """A PROPavg allocation. `tick` is called at each level, and may raise to abort."""
    values, left = problem.values, problem.bounds.copies.copy()
    counts = np.zeros(values.shape, np.int64)
    agents = list(range(problem.n))
    while len(agents) > 1 and _hand_out(values, agents, left, counts):
        tick()
    playing = values[agents]
    totals = playing @ left.astype(values.dtype)
    bundles = left[np.newaxis]
    for n in range(2, len(agents) + 1):
        bundles = _cut_and_choose(playing[:n], totals[:n], bundles)
        tick()
    counts[agents] = bundles
    return counts


def _hand_out(values: Array, agents: list[int], left: Counts, counts: Counts) -> bool:
    """Lines 5 to 10: an agent whom one good satisfies takes it and leaves. Says whether any did."""
    n = len(agents)
    bars = (n - 1) * (values @ left.astype(values.dtype))
    while len(agents) > 1 and (kinds := np.flatnonzero(left)).size:
        offers = values[agents][:, kinds]
        satisfied = n * (n - 1) * offers.max(axis=1) >= bars[agents]
        if not satisfied.any():
            break
        seat = int(satisfied.argmax())
        kind = kinds[offers[seat].argmax()]
        counts[agents.pop(seat), kind] = 1
        left[kind] -= 1
        bars = bars - n * values[:, kind]
    return len(agents) < n


def _cut_and_choose(values: Array, totals: Array, below: Counts) -> Counts:
    """From a PROPavg allocation among all but the last agent, to one among all."""
    n = len(values)
    spare, cutters = n - 1, np.arange(n - 1)
    bundles = np.vstack([below, np.zeros_like(below[0])])
    while True:
        worth, least, _ = tables_of(values, bundles)
        least[:, spare] = 0
        allowance = least.sum(axis=1, keepdims=True) - least
        slack = (n * (n - 1) * worth + n * allowance - (n - 1) * totals[:, np.newaxis])[:spare]
        takes = _paths_from_spare(slack >= 0)
        stuck = np.flatnonzero(takes < 0)
        if not stuck.size:
            break
        # No single good satisfies anyone here, so a bundle that is accepted less one never empties.
        sparing = (slack >= n * (n - 1) * least[:spare]) & bundles.any(axis=1)
        if (able := stuck[sparing[cutters, cutters][stuck]]).size:
            for agent in able:
                _shed(values[agent], bundles, agent, slack[agent, agent] // (n * (n - 1)))
        else:
            cycle = _cycle(np.where(sparing, slack, -1).argmax(axis=1), int(stuck[0]))
            bundles[cycle] = bundles[np.roll(cycle, -1)]
    order, taker, choice = np.arange(n), spare, int(worth[spare].argmax())
    while choice != spare:
        order[taker], taker, choice = choice, choice, int(takes[choice])
    order[taker] = spare
    return bundles[order]


def _paths_from_spare(accepts: Array) -> Array:
    """For each agent, a freed bundle that she accepts, or -1. (P2) holds when all have one."""
    takes = np.full(len(accepts), -1)
    freed = np.array([len(accepts)])
    while freed.size:
        offered = accepts[:, freed]
        reached = np.flatnonzero(offered.any(axis=1) & (takes < 0))
        takes[reached] = freed[offered[reached].argmax(axis=1)]
        freed = reached
    return takes


def _shed(values: Array, bundles: Counts, agent: int, slack: int) -> None:
    """Put her least valued goods in the spare, up to a value of `slack`."""
    held = np.flatnonzero(bundles[agent])
    for kind in held[values[held].argsort(kind="stable")]:
        count = int(bundles[agent, kind])
        if values[kind]:
            count = min(count, slack // values[kind])
        bundles[agent, kind] -= count
        bundles[-1, kind] += count
        slack -= count * values[kind]


def _cycle(following: Array, agent: int) -> list[int]:
    """Each agent who is not reached can spare a good of some other such agent's (Lemma 10)."""
    walk: dict[int, int] = {}
    while agent not in walk:
        walk[agent] = len(walk)
        agent = int(following[agent])
    return list(walk)[walk[agent] :]
