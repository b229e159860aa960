"""Who holds what: by index for the solver and the checker, and by name for people."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from propavg.errors import InputError, Problem
from propavg.instance import Instance

Holdings = list[dict[int, int]]
"""By agent, how many she has of each good that she has any of, in the order of the goods."""

Quantities = dict[str, dict[str, int]]

_COPY = re.compile(r"(.+) #+([1-9][0-9]*)", re.DOTALL)


class Names(NamedTuple):
    """By count there is no `allocation`, and with no copies there are no `quantities`."""

    allocation: dict[str, list[str]] | None
    quantities: Quantities | None
    unassigned: list[str]


def copy_names(goods: Sequence[str], copies: Sequence[int]) -> list[str]:
    """Name copies 'chair #1', 'chair #2', with more # signs where such a name is taken."""
    taken = set(goods)
    names = []
    for good, count in zip(goods, copies, strict=True):
        batch, mark = [good], "#"
        while count > 1 and not taken.isdisjoint(batch):
            batch = [f"{good} {mark}{number}" for number in range(1, count + 1)]
            mark += "#"
        names += batch
    return names


def original_of(copy: str) -> str | None:
    """The good that `copy_names` would have made this name from."""
    match = _COPY.fullmatch(copy)
    return match[1] if match else None


def holdings_of(owners: Sequence[int], agents: int) -> Holdings:
    """From each good's owner, which is negative where it has none."""
    holdings: Holdings = [{} for _ in range(agents)]
    for good, owner in enumerate(owners):
        if owner >= 0:
            holdings[owner][good] = 1
    return holdings


def left_over(instance: Instance, holdings: Holdings) -> dict[int, int]:
    """How many of each good nobody has."""
    left = list(instance.counts)
    for bundle in holdings:
        for good, count in bundle.items():
            left[good] -= count
    return {good: count for good, count in enumerate(left) if count}


def owners_in(instance: Instance, holdings: Holdings) -> list[int]:
    """Each good's owner, or -1, where there is one of each good."""
    owners = [-1] * len(instance.goods)
    for agent, bundle in enumerate(holdings):
        for good in bundle:
            owners[good] = agent
    return owners


def names_of(instance: Instance, holdings: Holdings) -> Names:
    """Copies take their numbers in the order of the agents' names, whatever that of the rows."""
    agents, left = instance.agents, left_over(instance, holdings)
    order = sorted(range(len(agents)), key=agents.__getitem__)
    *bundles, unassigned = _named(instance, [*(holdings[agent] for agent in order), left])
    by_name = {agents[agent]: bundle for agent, bundle in zip(order, bundles, strict=True)}
    allocation = None if instance.by_count else {agent: by_name[agent] for agent in agents}
    return Names(allocation, quantities_of(instance, holdings), unassigned)


def names_of_owners(instance: Instance, owners: Sequence[int]) -> Names:
    """The same, sooner, where there is one of each good and each has an owner."""
    bundles: list[list[str]] = [[] for _ in instance.agents]
    for good, owner in zip(instance.goods, owners, strict=True):
        bundles[owner].append(good)
    quantities = None
    if may_have_copies("".join(instance.goods)):
        quantities = quantities_of(instance, holdings_of(owners, len(bundles)))
    return Names(dict(zip(instance.agents, bundles, strict=True)), quantities, [])


def _named(instance: Instance, bundles: Iterable[Mapping[int, int]]) -> Iterator[list[str]]:
    """Each bundle's goods. Copies take their numbers in turn, or stand once if they have none."""
    if instance.copies is None or instance.by_count:
        yield from ([instance.goods[good] for good in bundle] for bundle in bundles)
        return
    names = iter(copy_names(instance.goods, instance.copies))
    unused = [iter(list(islice(names, count))) for count in instance.copies]
    for bundle in bundles:
        yield [name for good, count in bundle.items() for name in islice(unused[good], count)]


def may_have_copies(names: str) -> bool:
    """A quick test of any text that holds the names of all the goods."""
    return "#1" in names


def kinds_of(instance: Instance) -> Sequence[str] | None:
    """For each good, what it is a copy of, or its own name. None where there are no copies.

    An instance with no terms spells its copies out, so there they are known by their numbered
    names and equal values.
    """
    if instance.copies is not None:
        return instance.goods
    goods = instance.goods
    if not may_have_copies("".join(goods)):
        return None
    kinds, taken, first = list(goods), set(goods), 0
    while first < len(goods):
        end = first + 1
        if (match := _COPY.fullmatch(goods[first])) and match[2] == "1" and match[1] not in taken:
            stem = goods[first][:-1]
            while end < len(goods) and goods[end] == f"{stem}{end - first + 1}":
                end += 1
            run = instance.limbs[:, :, first:end]
            if end - first > 1 and (run == run[:, :, :1]).all():
                kinds[first:end] = [match[1]] * (end - first)
                taken.add(match[1])
        first = end
    return kinds if len(taken) > len(goods) else None


def quantities_of(instance: Instance, holdings: Holdings) -> Quantities | None:
    """`{agent: {good: count}}`, where the instance has copies."""
    if (kinds := kinds_of(instance)) is None:
        return None
    return {
        agent: tally(kinds, bundle) for agent, bundle in zip(instance.agents, holdings, strict=True)
    }


def tally(kinds: Sequence[str], bundle: Mapping[int, int]) -> dict[str, int]:
    counts: dict[str, int] = {}
    for good, count in bundle.items():
        counts[kinds[good]] = counts.get(kinds[good], 0) + count
    return counts


def read_holdings(
    instance: Instance, given: Mapping[str, Iterable[str] | Mapping[str, int]]
) -> Holdings:
    """From `{agent: [goods]}` or `{agent: {good: count}}`. An agent left out has nothing.

    A good's own name stands for any one of its copies. Raises InputError naming every unknown
    agent and every invented or repeated good, and each dropped one unless terms may force that.
    """
    places = {agent: index for index, agent in enumerate(instance.agents)}
    faults = [f"there is no agent {agent!r}" for agent in given if agent not in places]
    bundles = {agent: Counter(bundle) for agent, bundle in given.items()}
    stock = _Stock(instance, {name for bundle in bundles.values() for name in bundle})
    holdings: Holdings = [{} for _ in places]
    for agent, bundle in bundles.items():
        held: Counter[int] = Counter()
        for name, count in bundle.items():
            held.update(stock.take(name, count))
        if agent in places:
            holdings[places[agent]] = {good: held[good] for good in sorted(held) if held[good]}
    faults += stock.faults(complete=not instance.terms.restricts)
    if faults:
        raise InputError(map(Problem, faults))
    return holdings


def owners_of(instance: Instance, allocation: Mapping[str, Sequence[str]]) -> list[int]:
    """Each good's owner, where there is one of each good and all are given out by their names.

    Raises InputError as `read_holdings` does.
    """
    places = {agent: index for index, agent in enumerate(instance.agents)}
    holders = {good: agent for agent, bundle in allocation.items() for good in bundle}
    once = sum(map(len, allocation.values())) == len(instance.goods)
    if once and allocation.keys() <= places.keys() and holders.keys() == set(instance.goods):
        return [places[holders[good]] for good in instance.goods]
    read_holdings(instance, allocation)
    raise InputError("a copy is not given by its own name")


class _Stock:
    """Keeps count of the goods that an allocation names, in any of the ways that it may."""

    def __init__(self, instance: Instance, mentioned: set[str]) -> None:
        self._instance = instance
        self._goods = {good: index for index, good in enumerate(instance.goods)}
        self._numbered: dict[str, int] = {}
        self._unnamed: dict[str, list[int]] = {}
        self._times: Counter[str] = Counter()
        self._taken = [0] * len(instance.goods)
        self._unknown: dict[str, None] = {}
        if mentioned <= self._goods.keys() or instance.by_count:
            return
        if instance.copies is not None:
            columns = (good for good, count in enumerate(instance.copies) for _ in range(count))
            names = copy_names(instance.goods, instance.copies)
            self._numbered = dict(zip(names, columns, strict=True))
        elif kinds := kinds_of(instance):
            for good in reversed(range(len(kinds))):
                free = self._unnamed.setdefault(kinds[good], [])
                if instance.goods[good] not in mentioned:
                    free.append(good)

    def take(self, name: str, count: int) -> dict[int, int]:
        if name in self._goods:
            taken = {self._goods[name]: count}
        elif name in self._numbered:
            taken = {self._numbered[name]: count}
            self._times[name] += count
        elif name in self._unnamed:
            free = self._unnamed[name]
            taken = {free.pop(): 1 for _ in range(min(count, len(free)))}
            if len(taken) < count:
                self._unknown[f"{name!r} is given more often than it has copies"] = None
        else:
            taken = {}
            self._unknown[f"there is no good {name!r}"] = None
        for good, copies in taken.items():
            self._taken[good] += copies
        return taken

    def faults(self, complete: bool) -> Iterator[str]:
        yield from self._unknown
        for name, times in self._times.items():
            if times > 1:
                yield f"good {name!r} is given {times} times"
        instance = self._instance
        for good, taken, count in zip(instance.goods, self._taken, instance.counts, strict=True):
            if taken == 0 and complete:
                yield f"good {good!r} is given to nobody"
            elif taken > count or (taken < count and complete):
                copies = f", and has {count} copies" * (count > 1)
                yield f"good {good!r} is given {taken} times{copies}"
