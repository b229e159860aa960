"""Spread the goods that nobody values as evenly as fairness allows.

Such a good makes its bundle's least value 0, which shrinks everyone else's allowance. So not every
agent can hold one, and the search is for the most who can.
"""

import heapq
from collections.abc import Callable, Collection
from itertools import combinations, cycle, islice

import numpy as np

from propavg.allocation import Holdings
from propavg.instance import Instance
from propavg.terms.model import Pair

_WORK = 5_000_000  # Values that the checks of all attempts may look at.
_MOST_GROUPS = 500
_FEW_VALUES = 150


def worthless_goods(instance: Instance) -> list[int]:
    if len(instance.agents) * len(instance.goods) <= _FEW_VALUES:
        return [good for good, seen in enumerate(zip(*instance.rows, strict=True)) if not any(seen)]
    limbs = instance.limbs
    if np.count_nonzero(limbs[0, 0]) == len(instance.goods):
        return []
    return np.flatnonzero(~limbs.any(axis=(0, 1))).tolist()


def dealt_in_turns(agents: int, owners: list[int], goods: list[int]) -> list[int]:
    """Where nothing stands in the way. Those who have the fewest other goods come first."""
    sizes, tallies = [0] * agents, [0] * agents
    for owner in owners:
        sizes[owner] += 1
    for good in goods:
        tallies[owners[good]] += 1
    if max(tallies) - min(tallies) <= 1:
        return owners
    dealt, line = list(owners), sorted(range(agents), key=lambda at: sizes[at] - tallies[at])
    for good, taker in zip(goods, cycle(line)):
        dealt[good] = taker
    return dealt


def spread(
    instance: Instance, holdings: Holdings, goods: list[int], passes: Callable[[Holdings], bool]
) -> Holdings:
    """Deal these goods out again. `passes` says whether an allocation keeps all that it must."""
    dealer = _Dealer(instance, holdings, goods)
    best, agents = holdings, range(len(holdings))
    attempts = max(_WORK // (len(holdings) * len(instance.goods)), 2)

    def works(takers: Collection[int]) -> bool:
        nonlocal best, attempts
        attempts -= 1
        dealt = dealer.deal(takers) if attempts >= 0 else None
        if dealt is None or not passes(dealt):
            return False
        best = min(best, dealt, key=dealer.unevenness)
        return True

    if dealer.is_even(holdings) or works(agents):
        return best
    takers = dealer.holders(holdings)
    works(takers)
    for agent in sorted(set(agents) - set(takers), key=dealer.sizes.__getitem__):
        if len(takers) < dealer.count and attempts > 0 and works([*takers, agent]):
            takers.append(agent)
    # No agent can join these, but another group may be larger.
    able = [agent for agent in agents if attempts > 0 and (agent in takers or works([agent]))]
    for size in range(len(takers) + 1, min(len(able), dealer.count) + 1):
        if not any(map(works, islice(combinations(able, size), _MOST_GROUPS))):
            break
    return best


class _Dealer:
    def __init__(self, instance: Instance, holdings: Holdings, goods: list[int]) -> None:
        self._terms, self._goods = instance.terms, set(goods)
        self._kept = [dict(bundle) for bundle in holdings]
        self._loose = dict.fromkeys(goods, 0)
        for agent, bundle in enumerate(self._kept):
            for good in self._goods & bundle.keys():
                self._loose[good] += bundle.pop(good)
                if bequest := self._terms.fixed.get(Pair(agent, good)):
                    bundle[good] = bequest
                    self._loose[good] -= bequest
        self._before = self.holders(holdings)
        self.sizes = [sum(bundle.values()) for bundle in self._kept]
        self.count = sum(self._loose.values())

    def _tallies(self, holdings: Holdings) -> list[int]:
        return [sum(bundle[good] for good in self._goods & bundle.keys()) for bundle in holdings]

    def holders(self, holdings: Holdings) -> list[int]:
        return [agent for agent, tally in enumerate(self._tallies(holdings)) if tally]

    def is_even(self, holdings: Holdings) -> bool:
        tallies = self._tallies(holdings)
        return max(tallies) - min(tallies) <= 1

    def unevenness(self, holdings: Holdings) -> int:
        return sum(tally * tally for tally in self._tallies(holdings))

    def deal(self, takers: Collection[int]) -> Holdings | None:
        """To these agents, and to those who held some only where the terms leave no other way."""
        terms, chosen = self._terms, set(takers)
        dealt, sizes = [dict(bundle) for bundle in self._kept], list(self.sizes)
        tallies = self._tallies(dealt)

        def turn(agent: int) -> tuple[bool, bool, int, int, int]:
            has_enough = sizes[agent] >= terms.at_least.get(agent, 0)
            return has_enough, agent not in chosen, tallies[agent], sizes[agent], agent

        line = sorted(map(turn, chosen.union(self._before)))
        for good, left in self._loose.items():
            unable = []
            while left:
                if not line:
                    return None
                agent = heapq.heappop(line)[-1]
                lot = min(
                    max(left // (2 * len(chosen) or 1), 1), self._room(agent, good, dealt, sizes)
                )
                if not lot:
                    unable.append(agent)
                    continue
                dealt[agent][good] = dealt[agent].get(good, 0) + lot
                sizes[agent] += lot
                tallies[agent] += lot
                left -= lot
                heapq.heappush(line, turn(agent))
            for agent in unable:
                heapq.heappush(line, turn(agent))
        return [dict(sorted(bundle.items())) for bundle in dealt]

    def _room(self, agent: int, good: int, dealt: Holdings, sizes: list[int]) -> int:
        terms, room = self._terms, self.count
        if Pair(agent, good) in terms.forbidden:
            return 0
        if terms.copies_each is not None:
            room = terms.copies_each - dealt[agent].get(good, 0)
        return min(room, terms.at_most.get(agent, sizes[agent] + room) - sizes[agent])
