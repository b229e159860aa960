"""Spread the goods that nobody values as evenly as fairness allows.

Such a good makes its bundle's least value 0, which shrinks everyone else's allowance. So not every
agent can hold one, and the search is for the most who can.
"""

import heapq
from collections.abc import Callable, Collection, Sequence
from itertools import combinations, cycle, islice, repeat

import numpy as np

from propavg.allocation import Holdings
from propavg.instance import Instance
from propavg.solver.refine.welfare import Welfare
from propavg.terms.flow import bounds_of

_WORK = 5_000_000  # Values that the checks of all attempts may look at.
_MOST_GROUPS = 500
_MOST_WEIGHED = 1_000_000  # Values, in the rows of those who need their allowance.
_FEW_VALUES = 150


def worthless_goods(instance: Instance) -> list[int]:
    if instance.has_rows and all(instance.rows[0]):
        return []
    if len(instance.agents) * len(instance.goods) <= _FEW_VALUES:
        wanted = list(map(any, zip(*instance.rows, strict=True)))
    else:
        wanted = np.maximum.reduce(instance.limbs, (0, 1)).tolist()
    return [good for good, by_anyone in enumerate(wanted) if not by_anyone]


def spread_owners(instance: Instance, owners: list[int], goods: list[int]) -> list[int]:
    """Deal these goods out again, where there is one of each and only PROPavg must be kept."""
    agents = len(instance.agents)
    tallies = [0] * agents
    for good in goods:
        tallies[owners[good]] += 1
    if max(tallies) - min(tallies) <= 1:
        return owners
    sizes = [-tally for tally in tallies]
    for owner in owners:
        sizes[owner] += 1
    # Those who have the fewest other goods come first.
    line = sorted(range(agents), key=sizes.__getitem__)
    shortfalls = {
        agent: total - agents * value
        for agent, (value, total) in enumerate(zip(*Welfare.under(instance, owners), strict=True))
        if agents * value < total
    }
    if len(shortfalls) * len(owners) > _MOST_WEIGHED:
        # These bundles add nothing to anyone's allowance as it is.
        line = [agent for agent in line if tallies[agent] or not sizes[agent]]
    elif shortfalls:
        barred = _barred(instance, owners, set(goods), line, shortfalls)
        line = [agent for agent in line if agent not in barred]
    dealt = list(owners)
    for good, taker in zip(goods, cycle(line)):
        dealt[good] = taker
    return dealt


def _barred(
    instance: Instance,
    owners: list[int],
    worthless: set[int],
    line: list[int],
    shortfalls: dict[int, int],
) -> set[int]:
    """The fewest agents who must hold no worthless good, for the allowances to be enough."""
    allowances = [
        _allowance(instance.row(agent), agent, owners, worthless, len(line), shortfall)
        for agent, shortfall in shortfalls.items()
    ]

    def works(takers: Collection[int]) -> bool:
        return all(sum(map(least.get, takers, repeat(0))) <= spare for least, spare in allowances)

    counted_on = {holder for least, _ in allowances for holder, value in least.items() if value}
    costly = [agent for agent in line if agent in counted_on]
    holders = counted_on.intersection(map(owners.__getitem__, worthless))
    enough = len(worthless) - (len(line) - len(costly))
    attempts = _WORK // (len(allowances) * len(costly) or 1)
    return counted_on.difference(_largest_group(costly, sorted(holders), enough, works, attempts))


def _allowance(
    row: list[int], agent: int, owners: list[int], worthless: set[int], n: int, shortfall: int
) -> tuple[dict[int, int], int]:
    """For one whom her own goods leave `shortfall / n` below her share.

    Her least value in each other bundle, without the worthless goods, and how much of their sum
    she can do without.
    """
    least: dict[int, int] = {}
    for good, owner in enumerate(owners):
        if good not in worthless and least.setdefault(owner, row[good]) > row[good]:
            least[owner] = row[good]
    least.pop(agent, None)
    return least, (n * sum(least.values()) - (n - 1) * shortfall) // n


def spread(
    instance: Instance, holdings: Holdings, goods: list[int], passes: Callable[[Holdings], bool]
) -> Holdings:
    """Deal these goods out again. `passes` says whether an allocation keeps all that it must."""
    dealer = _Dealer(instance, holdings, goods)
    best, agents = holdings, range(len(holdings))

    def works(takers: Collection[int]) -> bool:
        nonlocal best
        dealt = dealer.deal(takers)
        if dealt is None or not passes(dealt):
            return False
        best = min(best, dealt, key=dealer.unevenness)
        return True

    if not (dealer.is_even(holdings) or works(agents)):
        holders, line = dealer.holders(holdings), sorted(agents, key=dealer.sizes.__getitem__)
        works(holders)
        attempts = _WORK // (len(holdings) * len(instance.goods))
        _largest_group(line, holders, dealer.count, works, attempts)
    return best


def _largest_group(
    line: list[int],
    start: Sequence[int],
    enough: int,
    works: Callable[[Collection[int]], bool],
    attempts: int,
) -> Sequence[int]:
    """The most agents of `line` that can be found to work together, as those of `start` do."""

    def tried(takers: Collection[int]) -> bool:
        nonlocal attempts
        attempts -= 1
        return attempts >= 0 and works(takers)

    takers = dict.fromkeys(start)
    for agent in line:
        if len(takers) >= enough or attempts <= 0:
            break
        if agent not in takers and tried([*takers, agent]):
            takers[agent] = None
    # No agent can join these, but another group may be larger.
    able = sorted(agent for agent in line if agent in takers or tried([agent]))
    best = tuple(takers)
    for size in range(len(best) + 1, min(len(able), enough) + 1):
        if not (group := next(filter(tried, islice(combinations(able, size), _MOST_GROUPS)), ())):
            break
        best = group
    return best


class _Dealer:
    def __init__(self, instance: Instance, holdings: Holdings, goods: list[int]) -> None:
        self._goods, self._bounds = set(goods), None
        if instance.terms.restricts:
            self._bounds = bounds_of(instance.terms, len(holdings), instance.counts)
        self._kept = [dict(bundle) for bundle in holdings]
        self._loose = dict.fromkeys(goods, 0)
        for agent, bundle in enumerate(self._kept):
            for good in self._goods & bundle.keys():
                self._loose[good] += bundle.pop(good)
                if self._bounds and (bequest := self._bounds.floor.item(agent, good)):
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
        bounds, chosen = self._bounds, set(takers)
        dealt, sizes = [dict(bundle) for bundle in self._kept], list(self.sizes)
        tallies = self._tallies(dealt)

        def turn(agent: int) -> tuple[bool, bool, int, int, int]:
            has_enough = not bounds or sizes[agent] >= bounds.fewest.item(agent)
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
        if (bounds := self._bounds) is None:
            return self.count
        of_good: int = bounds.ceiling.item(agent, good) - dealt[agent].get(good, 0)
        in_all: int = bounds.most.item(agent) - sizes[agent]
        return min(of_good, in_all)
