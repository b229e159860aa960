"""Raise Nash welfare within the bounds, with no regard to any notion.

A *move* passes copies from one agent to another. In an *exchange* each agent offers a lot, or
nothing, and an assignment problem deals the offers and the goods left over out again. That finds
the best set of cycles and chains of any length among those offers.
"""

import numpy as np

from propavg.solver.general.problem import Array, Problem
from propavg.terms.bounds import Counts

_GAIN = 1e-11  # Beyond what rounding could make of a step that changes nothing.
_PATIENCE = 9  # Exchanges in a row that gain nothing, before the lots are made smaller.
_STEP = 6000  # What a step costs whatever its size, in values looked at.
_MOST_AGENTS = 400  # Beyond this many, each step is among a sample.
_NOTHING = -1


def climb(problem: Problem, counts: Counts, work: float) -> Counts:
    """As many goods stay given out."""
    counts, random = counts.copy(), np.random.default_rng(0)
    if problem.n <= _MOST_AGENTS:
        _Climb(problem, counts, np.arange(problem.n), random).run(work)
        return counts
    samples = 3 * problem.n // _MOST_AGENTS
    for _ in range(samples):
        agents = np.sort(random.choice(problem.n, _MOST_AGENTS, replace=False))
        _Climb(problem, counts, agents, random).run(work / samples)
    return counts


def less(worth: Array, lost: Array) -> Array:
    """A difference in which what rounding leaves of nothing is 0."""
    left = worth - lost
    return np.where(left > 1e-12 * worth, left, 0.0)


class _Climb:
    """Among some of the agents, on `everyone`'s counts in place."""

    def __init__(
        self, problem: Problem, everyone: Counts, agents: Array, random: np.random.Generator
    ) -> None:
        self._problem, self._everyone, self._random = problem, everyone, random
        self._agents, self._column = agents, agents[:, np.newaxis]
        self._floor, self._ceiling, self._fewest, self._most = (
            each[agents] for each in problem.bounds[:4]
        )
        self._worth, self._weights = problem.worth[agents], problem.weights[agents]
        self._counts = everyone[agents]
        self._left = problem.bounds.copies - everyone.sum(axis=0)
        self._update()

    def run(self, work: float) -> None:
        lot = 1 << max(int(self._counts.max(initial=0)).bit_length() - 2, 0)
        stalled, moving = 0, True
        while work > 0 and lot and self._counts.any():
            work -= _STEP + len(self._agents) * np.count_nonzero(self._counts)
            if moving:
                moving = self._move(lot // 2 if self._problem.is_limited else 0)
            elif self._exchange(lot, stalled):
                stalled, moving = 0, True
            elif (stalled := stalled + 1) == (_PATIENCE if lot == 1 else 2):
                stalled, lot = 0, lot // 2
        self._everyone[self._agents] = self._counts

    def _update(self) -> None:
        self._own = (self._worth * self._counts).sum(axis=1)
        self._sizes = self._counts.sum(axis=1)
        self._logs = self._problem.logs(self._own, self._agents)

    def _move(self, smallest: int) -> bool:
        """Make the best moves that share no agent, and say whether there were any.

        Where limits leave little room, small moves would use up the work that exchanges need.
        """
        counts, own, weights = self._counts, self._own, self._weights
        room, spare = self._most - self._sizes, self._sizes - self._fewest
        givers, kinds = ((counts > self._floor) & (spare > 0)[:, np.newaxis]).nonzero()
        if not (givers.size and room.any()):
            return False
        sizes = np.minimum((counts - self._floor)[givers, kinds], spare[givers])
        sizes = np.minimum(np.minimum((self._ceiling - counts)[:, kinds], room[:, None]), sizes)
        gained, lost = self._worth[:, kinds], self._worth[givers, kinds]
        if sizes.max() > 1:
            # So many make the two agents' marginal gains equal.
            pull, push = weights[:, None] * gained, weights[givers] * lost
            both = np.maximum(pull * lost + push * gained, 1e-290)
            ideal = (pull * own[givers] - push * own[:, None]) / both
            sizes = np.minimum(sizes, np.clip(ideal.round(), 1, 2**31).astype(np.int64))
        sizes *= sizes >= smallest
        logs = self._problem.logs
        gains = logs(own[:, None] + sizes * gained, self._column) - self._logs[:, None]
        gains += logs(less(own[givers], sizes * lost), self._agents[givers]) - self._logs[givers]
        gains[givers, np.arange(len(givers))] = 0
        takers, parcels = (gains > _GAIN).nonzero()
        busy: set[int] = set()
        for at in np.argsort(-gains[takers, parcels], kind="stable")[: 20 * len(own)].tolist():
            taker, parcel = takers.item(at), parcels.item(at)
            if taker not in busy and (giver := givers.item(parcel)) not in busy:
                busy.update((taker, giver))
                counts[giver, kinds[parcel]] -= sizes[taker, parcel]
                counts[taker, kinds[parcel]] += sizes[taker, parcel]
        self._update()
        return bool(busy)

    def _exchange(self, lot: int, attempt: int) -> bool:
        """Deal one round of offers out again, and say whether that gained anything."""
        from scipy.optimize import linear_sum_assignment  # It takes a while to load.

        counts, n = self._counts, len(self._agents)
        can_take = counts + lot <= self._ceiling
        grows, shrinks = self._sizes + lot <= self._most, self._sizes - lot >= self._fewest
        offers = self._offers(lot, can_take, attempt)
        if attempt % 2 and shrinks.any():
            offers[grows & (self._random.random(n) < 0.3)] = _NOTHING
        pool = np.arange(len(self._left)).repeat(np.minimum(self._left // lot, n))
        if len(pool) > (most := max(3 * n, 200)):
            pool = self._random.choice(pool, most, replace=False)
        kinds, offering = np.concatenate([offers, pool]), offers != _NOTHING
        real = kinds != _NOTHING
        kept = less(self._own, lot * self._worth[np.arange(n), offers] * offering)
        after = kept[:, None] + lot * self._worth[:, kinds] * real
        takes = (can_take[:, kinds] | (kinds == offers[:, None])) & (offering | grows)[:, None]
        allowed = np.where(real, takes, (~offering | shrinks)[:, None])
        gains = self._problem.logs(after, self._column) - self._logs[:, None]
        gains[np.arange(n), np.arange(n)] = -_GAIN / (4 * n)  # Among equals, drift.
        agents, taken = linear_sum_assignment(np.where(allowed, gains, -np.inf), maximize=True)
        before = self._logs.sum()
        counts[agents[offering], offers[offering]] -= lot
        np.add.at(self._left, offers[offering], lot)
        counts[agents[real[taken]], kinds[taken][real[taken]]] += lot
        np.subtract.at(self._left, kinds[taken][real[taken]], lot)
        self._update()
        return bool(self._logs.sum() > before + _GAIN)

    def _offers(self, lot: int, can_take: Array, attempt: int) -> Array:
        """What each agent offers: what a cycle would take of her if gains were linear, if any."""
        from scipy.optimize import linear_sum_assignment

        n, random = len(self._agents), self._random
        offers = np.full(n, _NOTHING)
        givers, kinds = (self._counts - self._floor >= lot).nonzero()
        if not givers.size:
            return offers
        filled, starts = np.unique(givers, return_index=True)
        rates = self._weights / (self._own + 1e-9) * random.uniform(1, 1.001 + attempt / 30, n)
        appeal = np.where(can_take, rates[:, None] * self._worth, -np.inf)
        losses = rates[givers] * self._worth[givers, kinds] * random.uniform(1, 1.001, len(kinds))
        # The last taker and giver is the pool of goods left over.
        gains = np.vstack([appeal[:, kinds] - losses, -losses])
        takers = np.full(n + 1, n)
        if attempt % 3 < 2:
            edges = np.full((n + 1, n + 1), -np.inf)
            edges[:, filled] = np.maximum.reduceat(gains, starts, axis=1)
            edges[:n, n] = appeal[:, self._left >= lot].max(axis=1, initial=-np.inf)
            np.fill_diagonal(edges, 0)
            takers = linear_sum_assignment(edges.T, maximize=True)[1]
            merit = gains[takers[givers], np.arange(len(kinds))]
            merit = np.where(takers[givers] == givers, gains.max(axis=0), merit)
        else:
            merit = random.random(len(kinds))
        offers[filled] = kinds[np.lexsort((-merit, givers))[starts]]
        return offers
