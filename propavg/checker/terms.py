"""Whether the terms hold, with as many goods given out as they allow."""

from collections.abc import Iterator

from propavg.allocation import Holdings, left_over
from propavg.instance import Instance
from propavg.terms.catalogue import restrictions
from propavg.terms.model import Pair
from propavg.terms.term import Load, Lot


class Rules:
    """An instance's terms, asked about one agent at a time. They know nothing of `Bounds`."""

    def __init__(self, instance: Instance) -> None:
        self._agents, self._goods = instance.agents, instance.goods
        self._terms = restrictions(instance.terms)

    def broken_by(self, holdings: Holdings) -> Iterator[str]:
        if not self._terms:
            return
        lots = [dict(bundle) for bundle in holdings]
        for term, held in self._terms:
            for agent, good in term.owed(held) if term.owed else ():
                lots[agent].setdefault(good, 0)
        for agent, bundle in enumerate(lots):
            for good, copies in sorted(bundle.items()):
                yield from self._lot_breaches(agent, good, copies)
            yield from self._load_breaches(agent, sum(bundle.values()))

    def allow_lot(self, agent: int, good: int, copies: int) -> bool:
        return not self._lot_breaches(agent, good, copies)

    def allow_load(self, agent: int, goods: int) -> bool:
        return not self._load_breaches(agent, goods)

    def _lot_breaches(self, agent: int, good: int, copies: int) -> list[str]:
        lot = Lot(Pair(agent, good), copies, self._agents[agent], self._goods[good])
        found = [term.lot_breach(held, lot) for term, held in self._terms if term.lot_breach]
        return list(filter(None, found))

    def _load_breaches(self, agent: int, goods: int) -> list[str]:
        load = Load(agent, goods, self._agents[agent])
        found = [term.load_breach(held, load) for term, held in self._terms if term.load_breach]
        return list(filter(None, found))


def broken_terms(instance: Instance, holdings: Holdings) -> Iterator[str]:
    return Rules(instance).broken_by(holdings)


def good_with_a_place(instance: Instance, holdings: Holdings) -> int | None:
    """A good left over from which a chain of hand-overs ends at an agent with room.

    Where the terms hold, more can be given out exactly when there is one: it is an augmenting path.
    """
    rules = Rules(instance)
    queue = [(good, good) for good in left_over(instance, holdings)]
    seen = {good for good, _ in queue}
    waiting = list(range(len(holdings)))
    for good, origin in queue:
        unable = []
        for agent in waiting:
            bundle = holdings[agent]
            if not rules.allow_lot(agent, good, bundle.get(good, 0) + 1):
                unable.append(agent)
                continue
            if rules.allow_load(agent, sum(bundle.values()) + 1):
                return origin
            for other, count in bundle.items():
                if other not in seen and rules.allow_lot(agent, other, count - 1):
                    seen.add(other)
                    queue.append((other, origin))
        waiting = unable
    return None
