"""The cut-and-choose levels of a replay, with the recorded holders as the witness of (P1).

A move changes the value of one held bundle, and lowers no least value unless it empties that
bundle. So only the agents in its cycle are looked at again, and least values are brought up to
date only when the old ones, which are lower, do not satisfy someone.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from propavg.checker.appraisal import Matrix
from propavg.checker.level_form import ReplayError, distinct_among, require
from propavg.checker.level_states import SPARE, Bundles
from propavg.levels import Level


def needs(totals: Matrix, n: int) -> Matrix:
    """`(n - 1) / n` of each total, rounded up: what `(n - 1) * own + minima` must reach."""
    bars: Matrix = totals - totals // n
    return bars


class _Bundle:
    """Goods, with each agent's value for them all and for the least of them."""

    __slots__ = ("goods", "least", "sums")

    def __init__(self, goods: Iterable[int], sums: Matrix, least: Matrix) -> None:
        self.goods, self.sums, self.least = set(goods), sums, least


class Cut:
    """The bundles in play, from the deepest level up. Only those with goods take any room."""

    def __init__(self, values: Matrix, bundles: Bundles) -> None:
        self._values = values
        self._zeros = np.zeros(values.shape[1], values.dtype)
        self._empty = _Bundle((), self._zeros, self._zeros)
        self._spare = bundles.get(SPARE, [])
        self._held = {
            holder: self._bundle(goods) for holder, goods in bundles.items() if holder != SPARE
        }
        self._has_goods = any(bundles.values())
        self._totals = sum((held.sums for held in self._held.values()), values[self._spare].sum(0))
        self._minima = sum((held.least for held in self._held.values()), self._zeros)
        self._needs = self._zeros
        self._shrunk: set[_Bundle] = set()

    def write_owners(self, owners: list[int]) -> None:
        for holder, bundle in self._held.items():
            for good in bundle.goods:
                owners[good] = holder

    def check_charity(self) -> None:
        """The three conditions of EFX with charity (Theorem 6)."""
        but_least, spare = self._zeros, self._bundle(self._spare)
        for bundle in set(self._held.values()):
            but_least = np.maximum(but_least, bundle.sums - bundle.least)
        for agent in sorted(self._held):
            own = self._held[agent].sums[agent]
            require(own >= but_least[agent], f"the start is not EFX for agent {agent}")
            require(own >= spare.sums[agent], f"agent {agent} envies the unallocated goods")
        require(len(self._spare) < len(self._held), "too many goods are unallocated")

    def replay(self, level: Level) -> None:
        """Lines 17 to 22 of Algorithm 2, or Algorithm 1 after its first line."""
        if self._has_goods:
            self._needs = needs(self._totals, level.agents)
            require(self._accept_their_own(self._held), "(P1) does not hold at the start")
        for number, move in enumerate(level.moves, 1):
            self._move(number, move)
        self._update_minima()
        spare = self._bundle(self._spare)
        # The spare's least value counts for nothing until somebody holds it.
        least, spare.least = spare.least, self._zeros
        if self._has_goods:
            require(self._all_are_reached(spare), "(P2) does not hold after the last move")
        self._pick(level.pick, spare)
        if spare.goods:
            spare.least, self._minima, self._spare = least, self._minima + least, []

    def _bundle(self, goods: list[int]) -> _Bundle:
        if not goods:
            return self._empty
        values = self._values.take(goods, axis=0)
        return _Bundle(goods, values.sum(axis=0), values.min(axis=0))

    def _move(self, number: int, move: Sequence[int]) -> None:
        held, cycle = self._held, move[1:]
        if not (cycle and distinct_among(cycle, held)):
            raise ReplayError(f"move {number} has no proper cycle")
        good, source, passed = move[0], None, held[cycle[0]]
        for taker in reversed(cycle):
            if good in passed.goods:
                source = passed
            held[taker], passed = passed, held[taker]
        if source is None:
            raise ReplayError(f"move {number} takes a good that its agents do not hold")
        source.goods.remove(good)
        source.sums -= self._values[good]
        self._spare.append(good)
        self._shrunk.add(source)
        if not (source.goods and self._accept_their_own(cycle)):
            self._update_minima()
            if not self._accept_their_own(cycle if source.goods else held):
                raise ReplayError(f"(P1) does not hold after move {number}")

    def _update_minima(self) -> None:
        for bundle in self._shrunk:
            least = self._zeros
            if bundle.goods:
                least = self._values.take(list(bundle.goods), axis=0).min(axis=0)
            self._minima = self._minima + (least - bundle.least)
            bundle.least = least
        self._shrunk.clear()

    def _accept_their_own(self, agents: Iterable[int]) -> bool:
        held, others = self._held, len(self._held)
        for agent in agents:  # noqa: SIM110 (twice as quick as `all`, and run for every move)
            if not self._accepts(agent, held[agent], others):
                return False
        return True

    def _accepts(self, agent: int, bundle: _Bundle, others: int) -> bool:
        """Whether the PROPavg-graph has this edge (Section 3)."""
        minima = self._minima.item(agent) - bundle.least.item(agent)
        return bool(others * bundle.sums.item(agent) + minima >= self._needs.item(agent))

    def _all_are_reached(self, spare: _Bundle) -> bool:
        """(P2), given (P1): alternating paths from the spare reach every holder (Lemma 5)."""
        waiting = np.array(list(self._held))
        bars = (self._needs - self._minima)[waiting]
        freed = [spare]
        while freed and len(waiting):
            bundle = freed.pop()
            reached = len(self._held) * bundle.sums[waiting] - bundle.least[waiting] >= bars
            if agents := waiting[reached].tolist():
                freed += map(self._held.__getitem__, agents)
                waiting, bars = waiting[~reached], bars[~reached]
        return not len(waiting)

    def _pick(self, pick: Sequence[int], spare: _Bundle) -> None:
        """Lemma 8: the chooser takes her best bundle and those she displaces accept their next."""
        held, (chooser, *displaced) = self._held, pick
        require(distinct_among(displaced, held), "the pick names the wrong agents")
        taken = {taker: held[giver] for taker, giver in pairwise(pick)} | {pick[-1]: spare}
        if self._has_goods:
            best = max(bundle.sums.item(chooser) for bundle in (spare, *held.values()))
            require(taken[chooser].sums[chooser] == best, "the chooser has a better pick")
        for agent in sorted(displaced):
            require(
                self._accepts(agent, taken[agent], len(held)),
                f"the final matching gives agent {agent} a bundle that she does not accept",
            )
        held.update(taken)
