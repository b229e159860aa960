"""Climb toward the notions: trades are charged for each agent's shortfall.

A trade passes copies to another agent, or to the pool of goods left over, and may take as many of
another kind back. Where no trade gains, those who are still short are charged more. This is all
in floats, and `Best` has the last word.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from propavg.solver.general.best import Best
from propavg.solver.general.climbing import less
from propavg.solver.general.demands import NOTIONS, Notion, Sight
from propavg.solver.general.problem import Array
from propavg.terms.bounds import Counts

_SLACK = 1e-13  # A shortfall below this may be rounding.
_GAIN = 1e-11
_STEP = 40_000  # What a step costs whatever its size, in values looked at.
_MOST_TRADES = 6000  # Of each sort. Beyond this many, a step weighs a sample.
_JUDGED = 24_000  # Trades times agents for which a step works out the shortfalls.
_HARSHEST = 2.0**24  # A charge at which the search gives up, and starts anew nearby.
_RESTARTS = 6  # In a row that find nothing better.
_NONE = -1


class _Trades(NamedTuple):
    giver: Array
    kind: Array
    taker: Array
    back: Array
    size: Array

    def at(self, places: Array) -> "_Trades":
        return _Trades(*(each[places] for each in self))


def repair(best: Best, counts: Counts, work: float, tick: Callable[[], None]) -> None:
    """Improve `best`, from an allocation within the bounds."""
    search = _Repair(best, counts)
    problem, charges, restarts = best.problem, search.mild(), 0
    while work > 0 and restarts < _RESTARTS:
        tick()
        trades = search.trades()
        if not trades.size.size:
            break
        work -= _STEP + 4 * len(trades.size) + 3 * problem.n * len(search.holders)
        work -= min(_JUDGED, problem.n * len(trades.size)) * len(best.notions) * 2
        if search.step(trades, charges):
            continue
        short = search.shortfalls > 0
        if short.any() and charges.max() < _HARSHEST:
            charges = np.where(short, 3 * charges, charges)
            continue
        restarts = 0 if not short.any() and best.offer(search.counts[:-1]) else restarts + 1
        search.kick(search.counts[:-1] if best.counts is None else best.counts)
        charges = search.mild() * 3 ** (restarts % 3)
    if not search.shortfalls.any():
        best.offer(search.counts[:-1])


class _Repair:
    """The last row of each array by holder is the pool's."""

    def __init__(self, best: Best, counts: Counts) -> None:
        self._problem = problem = best.problem
        self._notions = [NOTIONS[name] for name in best.notions]
        self._random = np.random.default_rng(0)
        bounds = problem.bounds
        self._floor = np.vstack([bounds.floor, np.zeros_like(bounds.copies)])
        self._ceiling = np.vstack([bounds.ceiling, bounds.copies])
        self._factors = np.append(problem.rough.factors, 0)
        self._start(counts)

    def mild(self) -> Array:
        """The first charges for a shortfall, as a part of an agent's total."""
        return np.full(self._problem.n, 0.5)

    def kick(self, counts: Counts) -> None:
        self._start(counts)
        for _ in range(3):
            if (trades := self.trades()).size.size:
                self._make(trades, int(self._random.integers(len(trades.size))))

    def trades(self) -> _Trades:
        """Moves and swaps that keep within the bounds, and give out as many goods."""
        n, bounds, random = self._problem.n, self._problem.bounds, self._random
        spare = self.counts - self._floor
        holders, kinds = spare.nonzero()
        parcel, taker = self._pairs(len(holders), n)
        one, other = self._pairs(len(holders), len(holders))
        one, other = one[holders[one] < holders[other]], other[holders[one] < holders[other]]
        parcel, taker = (each[holders[parcel] < n] for each in (parcel, taker))
        giver, kind = (np.concatenate([each[parcel], each[one]]) for each in (holders, kinds))
        back = np.concatenate([np.full(len(parcel), _NONE), kinds[other]])
        sizes = self.counts.sum(axis=1)[:-1]
        movable = np.minimum((sizes - bounds.fewest)[holders[parcel]], (bounds.most - sizes)[taker])
        taker, room = np.concatenate([taker, holders[other]]), self._ceiling - self.counts
        returnable = np.minimum(
            spare[holders[other], kinds[other]], room[holders[one], kinds[other]]
        )
        size = np.minimum(spare[giver, kind], room[taker, kind])
        size = np.minimum(size, np.concatenate([movable, returnable]))
        trades = _Trades(giver, kind, taker, back, size)
        trades = trades.at(np.flatnonzero((size > 0) & (giver != taker) & (kind != back)))
        if trades.size.max(initial=0) > 1:
            lots = (trades.size + 0.99) ** random.random(len(trades.size))
            trades = trades._replace(size=lots.astype(np.int64))
        return trades

    def step(self, trades: _Trades, charges: Array) -> bool:
        """Make the trade that gains most after the charges, if any gains."""
        gains = self._gains(trades)
        owed = float(charges @ self.shortfalls)
        hopeful = np.flatnonzero(gains > _GAIN - owed)
        if len(hopeful) > (most := max(_JUDGED // self._problem.n, 30)):
            short = np.append(self.shortfalls > 0, False)
            order = hopeful[np.argsort(-gains[hopeful], kind="stable")]
            helps = short[trades.taker[order]] | short[trades.giver[order]] & (
                trades.back[order] >= 0
            )
            picks = (
                order[helps][: most // 2],
                order[: most // 4],
                self._random.choice(order, most // 4),
            )
            hopeful = np.concatenate(picks)
        if not hopeful.size:
            return False
        trades = trades.at(hopeful)
        merits = gains[hopeful] + owed - charges @ self._shortfalls_after(trades)
        if merits.max() <= _GAIN * (1 + owed):
            return False
        self._make(trades, int(merits.argmax()))
        return True

    def _pairs(self, rows: int, columns: int) -> tuple[Array, Array]:
        if rows * columns <= _MOST_TRADES:
            return np.divmod(np.arange(rows * columns), max(columns, 1))
        return np.divmod(self._random.integers(rows * columns, size=_MOST_TRADES), columns)

    def _start(self, counts: Counts) -> None:
        self.counts = np.vstack([counts, self._problem.bounds.copies - counts.sum(axis=0)])
        self._survey()

    def _make(self, trades: _Trades, at: int) -> None:
        giver, kind, taker, back, size = (each[at] for each in trades)
        self.counts[[giver, taker], kind] += (-size, size)
        if back != _NONE:
            self.counts[[giver, taker], back] += (size, -size)
        self._survey()

    def _survey(self) -> None:
        """Each bundle's value to each agent, its two least kinds and its two best."""
        problem, n = self._problem, self._problem.n
        self.holders, kinds = self.counts.nonzero()
        filled, starts = np.unique(self.holders, return_index=True)
        seen, bundle = problem.worth[:, kinds], filled.searchsorted(self.holders)
        self._worth = np.zeros((n, n + 1))
        self._worth[:, filled] = np.add.reduceat(seen * self.counts[self.holders, kinds], starts, 1)
        # By sign, so that the best is the least of the negated values.
        self._ends = np.full((2, 2, n, n + 1), np.inf)
        for ends, values in zip(self._ends, (seen, -seen), strict=True):
            ends[0][:, filled] = first = np.minimum.reduceat(values, starts, axis=1)
            tied = values == first[:, bundle]
            second = np.minimum.reduceat(np.where(tied, np.inf, values), starts, axis=1)
            twice = np.add.reduceat(tied, starts, axis=1, dtype=int) > 1
            ends[1][:, filled] = np.where(twice, first, second)
        self._own = self._worth.diagonal()
        sight = self._sight(self._worth, self._ends[0, 0], self._ends[1, 0], self._factors)
        apart = ~np.eye(n, n + 1, dtype=bool) & (self._factors > 0)
        self._figures = [
            notion.figure(sight) * apart if notion.figure else np.zeros((n, n + 1))
            for notion in self._notions
        ]
        gathered = [
            notion.gather.reduce(figures, axis=1, keepdims=True)
            for notion, figures in zip(self._notions, self._figures, strict=True)
        ]
        self.shortfalls = self._short(self._own[:, np.newaxis], gathered)[:, 0]

    def _sight(self, worth: Array, least: Array, negated_most: Array, factors: Array) -> Sight:
        filled = np.isfinite(least)
        least, most = np.where(filled, least, 0), np.where(filled, -negated_most, 0)
        return Sight(worth, least, most, filled, factors, self._problem.rough.totals)

    def _short(self, own: Array, gathered: list[Array]) -> Array:
        short = np.zeros(own.shape)
        for notion, figure in zip(self._notions, gathered, strict=True):
            need, per = notion.demand(figure, self._problem.rough)
            short += np.maximum(need / per - own - _SLACK, 0)
        return short

    def _gains(self, trades: _Trades) -> Array:
        problem, gains = self._problem, np.zeros(len(trades.size))
        for holder, out, back in self._sides(trades):
            agent = np.minimum(holder, problem.n - 1)
            lost, got = (problem.worth[agent, kind] * (kind != _NONE) for kind in (out, back))
            own = self._own[agent]
            after = less(own, trades.size * lost) + trades.size * got
            gains += (problem.logs(after, agent) - problem.logs(own, agent)) * (holder == agent)
        return gains

    def _sides(self, trades: _Trades) -> list[tuple[Array, Array, Array]]:
        """For either party: who it is, the kind that leaves, and the kind that enters."""
        return [(trades.giver, trades.kind, trades.back), (trades.taker, trades.back, trades.kind)]

    def _shortfalls_after(self, trades: _Trades) -> Array:
        """By agent and trade. Only two bundles change, so the rest are not looked at again."""
        worth, agents = self._problem.worth, np.arange(self._problem.n)[:, np.newaxis]
        own = np.repeat(self._own[:, np.newaxis], len(trades.size), axis=1)
        gathered = [
            _without_two(notion, figures, trades.giver, trades.taker)
            for notion, figures in zip(self._notions, self._figures, strict=True)
        ]
        for holder, out, back in self._sides(trades):
            leaves, enters = out != _NONE, back != _NONE
            lost, got = worth[:, out], worth[:, back]
            after = self._worth[:, holder] + trades.size * (got * enters - lost * leaves)
            emptied = leaves & (self.counts[holder, out] == trades.size)
            ends = []
            for sign, (first, second) in zip((1, -1), self._ends[..., holder], strict=True):
                staying = np.where(emptied & (sign * lost == first), second, first)
                ends.append(np.where(enters, np.minimum(staying, sign * got), staying))
            sight = self._sight(after, ends[0], ends[1], self._factors[holder])
            own = np.where(agents == holder, after, own)
            apart = (agents != holder) & (holder < len(agents))
            for at, notion in enumerate(self._notions):
                if notion.figure:
                    gathered[at] = notion.gather(gathered[at], notion.figure(sight) * apart)
        return self._short(own, gathered)


def _without_two(notion: Notion, figures: Array, one: Array, other: Array) -> Array:
    """A notion's figures gathered over all bundles but two, by agent and pair."""
    if notion.gather is np.add:
        rest: Array = figures.sum(axis=1, keepdims=True) - figures[:, one] - figures[:, other]
        return rest
    rest, agents = np.zeros((len(figures), len(one))), np.arange(len(figures))
    for holder in np.argsort(figures, axis=1)[:, -3:].T:
        stays = (holder[:, np.newaxis] != one) & (holder[:, np.newaxis] != other)
        rest = np.where(stays, figures[agents, holder, np.newaxis], rest)
    return rest
