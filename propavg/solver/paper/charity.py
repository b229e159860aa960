"""EFX with charity (Theorem 6 of the paper), which Algorithm 1 starts from.

Chaudhury, Kavitha, Mehlhorn and Sgouritsa, "A Little Charity Guarantees Almost Envy-Freeness".
Three rules keep the allocation EFX. The first takes a good from the pool and hurts nobody; the
others make somebody better off and nobody worse off. So they run out, in pseudo-polynomial time.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import numpy.typing as npt

from propavg.errors import SolveError
from propavg.exact.limbs import Limbs, joined
from propavg.solver.value_table import NONE

WORK_LIMIT = 4_000_000_000
"""In values looked at. A step also counts as `_STEP_WORK`, for the calls that it makes."""

_STEP_WORK = 10_000

Values = npt.NDArray[Any]


def efx_with_charity(limbs: Limbs, tick: Callable[[], None]) -> list[int]:
    """Each good's owner, or NONE for fewer goods than agents, which nobody envies.

    Calls `tick` at every step. Raises SolveError at `WORK_LIMIT`.
    """
    if limbs.shape[1] >= limbs.shape[2]:
        return _one_each(limbs, tick)
    values = joined(limbs)
    division = _Division(values, tick)
    while division.give_one_good() or division.trade_for_pool() or division.trade_round_cycle():
        pass
    owners = [NONE] * values.shape[1]
    for agent, bundle in enumerate(division.bundles):
        for good in bundle:
            owners[good] = agent
    return owners


def _one_each(limbs: Limbs, tick: Callable[[], None]) -> list[int]:
    """What rule 0 comes to while someone has nothing: the agents in turn take their best good."""
    owners = np.full(limbs.shape[2], NONE)
    for agent in range(len(owners)):
        pool = np.flatnonzero(owners == NONE)
        owners[pool[joined(limbs[:, agent, pool]).argmax()]] = agent
        tick()
    found: list[int] = owners.tolist()
    return found


class _Division:
    """An EFX allocation of some goods, and the pool of the rest."""

    def __init__(self, values: Values, tick: Callable[[], None]) -> None:
        agents, goods = values.shape
        self.bundles: list[list[int]] = [[] for _ in range(agents)]
        self._values = values
        self._pooled = np.ones(goods, bool)
        self._sums = np.zeros((agents, agents), values.dtype)  # By agent, then by holder.
        self._own = self._sums.diagonal()
        self._tick = tick
        self._work = 0

    def give_one_good(self) -> bool:
        """Rule 0: an unenvied agent takes her best good among those that keep EFX."""
        pool = np.flatnonzero(self._pooled)
        if not len(pool):
            return False
        self._remove_envy_cycles()
        for agent in sorted(self._sources(), key=lambda agent: len(self.bundles[agent])):
            offers = self._seen(pool)
            harmless = pool
            if bundle := self.bundles[agent]:
                least = self._seen(bundle).min(axis=1, keepdims=True)
                room = (self._own - self._sums[:, agent])[:, np.newaxis] + least
                room[agent] = offers[agent].max()
                harmless = pool[(offers <= room).all(axis=0)]
            if len(harmless):
                self._assign({agent: [*bundle, harmless[self._values[agent, harmless].argmax()]]})
                return True
        return False

    def trade_for_pool(self) -> bool:
        """Rule 1: if the pool is envied, a least envied part of it replaces an envier's bundle."""
        pool = np.flatnonzero(self._pooled).tolist()
        if not (self._seen(pool).sum(axis=1) > self._own).any():
            return False
        agent, part = self._champion(pool)
        self._assign({agent: part})
        return True

    def trade_round_cycle(self) -> bool:
        """Rule 2: with a pooled good for every source, champions and envy paths close a cycle.

        Rule 0 has failed, so any source's bundle with any pooled good is envied.
        """
        pool = np.flatnonzero(self._pooled).tolist()
        if len(pool) < len(self.bundles):
            return False
        envy = self._envy()
        trades: dict[int, dict[int, list[int]]] = {}
        source = self._sources()[0]
        while source not in trades:
            agent, part = self._champion([*self.bundles[source], pool.pop()])
            trade = trades[source] = {agent: part}
            while envy[:, agent].any():
                envier = int(envy[:, agent].argmax())
                trade[envier] = self.bundles[agent]
                agent = envier
            source = agent
        # Each agent leads back to one source only, so the paths of the cycle share nobody.
        cycle = list(trades.values())[list(trades).index(source) :]
        self._assign({agent: bundle for trade in cycle for agent, bundle in trade.items()})
        return True

    def _champion(self, goods: list[int]) -> tuple[int, list[int]]:
        """Shrink an envied set until nobody envies a part of it, and say who still envies it."""
        seen = self._seen(goods)
        lead = seen.sum(axis=1) - self._own
        kept = []
        for index in np.argsort(seen[(lead > 0).argmax()], kind="stable"):
            self._spend(len(lead))
            if (lead > seen[:, index]).any():
                lead = lead - seen[:, index]
            else:
                kept.append(goods[index])
        return int((lead > 0).argmax()), kept

    def _remove_envy_cycles(self) -> None:
        while cycle := self._envy_cycle():
            takers = [*cycle[1:], cycle[0]]
            self._assign({a: self.bundles[b] for a, b in zip(takers, cycle, strict=True)})

    def _envy_cycle(self) -> list[int]:
        """Agents each envied by the next, or nobody."""
        envy = self._envy()
        left = np.ones(len(envy), bool)
        enviers = envy.sum(axis=0)
        while (peeled := left & (enviers == 0)).any():
            left &= ~peeled
            enviers -= envy[peeled].sum(axis=0)
            self._spend(len(envy))
        if not left.any():
            return []
        path, agent = [], int(left.argmax())
        while agent not in path:
            path.append(agent)
            agent = int((envy[:, agent] & left).argmax())
        return path[path.index(agent) :]

    def _envy(self) -> npt.NDArray[np.bool_]:
        self._spend(self._sums.size)
        return self._sums > self._own[:, np.newaxis]

    def _sources(self) -> list[int]:
        sources: list[int] = np.flatnonzero(~self._envy().any(axis=0)).tolist()
        return sources

    def _assign(self, bundles: dict[int, list[int]]) -> None:
        for agent in bundles:
            self._pooled[self.bundles[agent]] = True
        for agent, bundle in bundles.items():
            self.bundles[agent] = bundle
            self._pooled[bundle] = False
            self._sums[:, agent] = self._seen(bundle).sum(axis=1)

    def _seen(self, goods: list[int] | npt.NDArray[np.intp]) -> Values:
        self._spend(len(self.bundles) * len(goods))
        return self._values[:, goods]

    def _spend(self, work: int) -> None:
        self._tick()
        self._work += work + _STEP_WORK
        if self._work > WORK_LIMIT:
            raise SolveError(
                "the charity method reached its work limit on this instance; "
                "the recursive method gives the same guarantee in polynomial time"
            )
