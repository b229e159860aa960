"""The draw behind `--seed`: an order of agents and goods that follows from their names alone."""

from collections.abc import Sequence
from hashlib import sha256
from typing import TypeVar

from propavg.allocation import Holdings
from propavg.instance import Instance
from propavg.levels import NOBODY, Level
from propavg.terms.catalogue import by_index, by_name

Item = TypeVar("Item")


class Draw:
    """The solver works on `instance`, which is in the drawn order. The methods undo that."""

    def __init__(self, given: Instance, seed: str) -> None:
        self._agents = agents = _order(seed, "agent", given.agents)
        self._goods = goods = _order(seed, "good", given.goods)
        self._seats = {agent: seat for seat, agent in enumerate(agents)}
        self.instance = drawn = Instance(
            given.name,
            [given.agents[agent] for agent in agents],
            [given.goods[good] for good in goods],
            [[row[good] for good in goods] for row in map(given.row, agents)],
            [given.scales[agent] for agent in agents],
        )
        drawn.by_count = given.by_count
        drawn.copies = given.copies and tuple(given.copies[good] for good in goods)
        named = by_name(given.terms, given.agents, given.goods)
        drawn.terms = by_index(named, drawn.agents, drawn.goods)

    def by_agent(self, drawn: Sequence[Item]) -> list[Item]:
        return [drawn[self._seats[agent]] for agent in range(len(drawn))]

    def holdings(self, drawn: Holdings) -> Holdings:
        return [
            dict(sorted((self._goods[good], count) for good, count in bundle.items()))
            for bundle in self.by_agent(drawn)
        ]

    def restore(self, level: Level) -> None:
        """Make a record speak of the instance as it was given, in place."""
        goods = self._goods

        def agents(seats: Sequence[int]) -> list[int]:
            return [NOBODY if seat == NOBODY else self._agents[seat] for seat in seats]

        # An empty field must stay the very default, to be left out of the record.
        if level.handed:
            level.handed = [(self._agents[a], goods[g], bar) for a, g, bar in level.handed]
        if level.moves:
            level.moves = [[goods[good], *agents(cycle)] for good, *cycle in level.moves]
        if level.pick:
            level.pick = agents(level.pick)
        if level.start:
            level.start = [
                owner for _, owner in sorted(zip(goods, agents(level.start), strict=True))
            ]
        if level.changes:
            level.changes = sorted([goods[good], *agents(both)] for good, *both in level.changes)
        if level.transfers:
            level.transfers = sorted(
                [goods[good], *agents(both), count] for good, *both, count in level.transfers
            )


def _order(seed: str, kind: str, names: Sequence[str]) -> list[int]:
    """By SHA-256 of the seed, the kind and the name, with a NUL between each."""
    lots = [sha256(f"{seed}\0{kind}\0{name}".encode()).digest() for name in names]
    return sorted(range(len(names)), key=lots.__getitem__)
