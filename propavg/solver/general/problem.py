"""An instance as the general search sees it: kinds of goods, how many of each, and bounds."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from math import lcm
from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt

from propavg.allocation import Holdings
from propavg.exact.limbs import joined
from propavg.instance import Instance
from propavg.terms.bounds import Counts
from propavg.terms.flow import bounds_of

Array = npt.NDArray[Any]

UNSERVED = -1000.0
"""Stands for the logarithm of 0. It is below any sum of the others, so serving all comes first."""

FAINTEST = 1e-200
"""The least part of a total, or of all shares, that floats are asked to carry."""


class Scale(NamedTuple):
    """The figures that notions are stated in, exact or in floats. Arrays are columns, by agent."""

    totals: Array
    parts: Array
    whole: Any
    """An agent's share is her part over this."""

    factors: Array
    """In proportion to 1 / share."""


class Problem:
    """`values[agent, kind]` is exact, in a type that no check can overflow.

    `worth` is the same in floats, as a part of her total, and `weights` are the shares. Floats
    only guide. Goods that everyone values alike are one kind, unless a term could tell them apart.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.n = n = len(instance.agents)
        terms, values = instance.terms, joined(instance.limbs)
        self._goods = _alike(instance) if instance.copies is None and not terms.restricts else None
        copies = instance.counts
        if self._goods is not None:
            copies = tuple(map(len, self._goods))
            values = values[:, [goods[0] for goods in self._goods]]
        self.bounds = bounds_of(terms, n, copies)
        self.size = instance.size
        parts = instance.parts
        whole, common = sum(parts), lcm(*parts)
        room = 4 * n * max(whole, common) * max(self.size, 1) * max(int(values.max(initial=0)), 1)
        kind = np.int64 if room < 2**63 else object
        self.values: Array = values.astype(kind)
        self.totals: Array = self.values @ np.array(copies, kind)
        columns = (self.totals, parts, [common // part for part in parts])
        totals, shares, factors = (np.array(each, kind).reshape(n, 1) for each in columns)
        self.exact = Scale(totals, shares, whole, factors)
        self.worth = _faint(self.values / np.maximum(totals, 1), self.values > 0)
        self.weights = np.maximum([part / whole for part in parts], FAINTEST)
        weights = self.weights.reshape(n, 1)
        self.rough = Scale((totals > 0).astype(float), weights, 1.0, 1 / weights)

    @cached_property
    def money(self) -> Array:
        """`values` in one unit for all agents, which payments need."""
        scales = self.instance.scales
        unit = lcm(*scales)
        factors = [unit // scale for scale in scales]
        room = 4 * self.n * self.exact.whole * max(int(self.totals.max()), 1) * max(factors)
        kind = np.int64 if room < 2**63 else object
        money: Array = self.values.astype(kind) * np.array(factors, kind)[:, np.newaxis]
        return money

    @cached_property
    def is_limited(self) -> bool:
        """Whether any term limits how many an agent gets."""
        _, ceiling, fewest, most, copies = self.bounds
        rationed = (ceiling > 0) & (ceiling < copies)
        return bool(fewest.any() or (most < self.size).any() or rationed.any())

    @cached_property
    def servable(self) -> int:
        """No more agents than this can have a positive value at once."""
        wanted = (self.worth > 0) & (self.bounds.ceiling > 0)
        takers = np.minimum(wanted.sum(axis=0), self.bounds.copies)
        return int(min(wanted.any(axis=1).sum(), takers.sum()))

    @cached_property
    def is_faint(self) -> bool:
        """Whether some value or share is too small a part of its whole for floats to follow."""
        return bool((self.worth == FAINTEST).any() or (self.weights == FAINTEST).any())

    @property
    def is_small(self) -> bool:
        """Whether branch and bound has a fair chance of ending."""
        return self.n <= 12 and self.size <= 40

    def own(self, counts: Counts) -> list[int]:
        """Each agent's exact value for her bundle."""
        values: list[int] = (self.values * counts).sum(axis=1).tolist()
        return values

    def admits(self, counts: Counts, given: int) -> bool:
        """Whether an allocation keeps within the bounds, and gives out so many goods."""
        bounds, sizes = self.bounds, counts.sum(axis=1)
        return bool(
            ((bounds.floor <= counts) & (counts <= bounds.ceiling)).all()
            and ((bounds.fewest <= sizes) & (sizes <= bounds.most)).all()
            and (counts.sum(axis=0) <= bounds.copies).all()
            and sizes.sum() == given
        )

    def logs(self, worth: Array, agents: Any = None) -> Array:
        """Each agent's term in the logarithm of weighted Nash welfare. Agents run down `worth`."""
        if agents is None:
            weights = self.weights.reshape(-1, *(1,) * (worth.ndim - 1))
        else:
            weights = self.weights[agents]
        return np.where(worth > 0, weights * np.log(np.maximum(worth, FAINTEST)), UNSERVED)

    def score(self, counts: Counts) -> float:
        return float(self.logs((self.worth * counts).sum(axis=1)).sum())

    def counts(self, holdings: Holdings) -> Counts:
        counts = np.zeros(self.values.shape, np.int64)
        kinds = {good: kind for kind, goods in enumerate(self._goods or ()) for good in goods}
        for agent, bundle in enumerate(holdings):
            for good, count in bundle.items():
                counts[agent, kinds.get(good, good)] += count
        return counts

    def holdings(self, counts: Counts, like: Sequence[Iterable[int]] = ()) -> Holdings:
        """Of goods that are alike, each stays with its holder in `like` if it can."""
        holdings: Holdings = [{} for _ in range(self.n)]
        agents, kinds = counts.nonzero()
        parcels = zip(agents.tolist(), kinds.tolist(), counts[agents, kinds].tolist(), strict=True)
        if self._goods is None:
            for agent, kind, count in parcels:
                holdings[agent][kind] = count
            return holdings
        due: list[dict[int, int]] = [{} for _ in self._goods]
        for agent, kind, count in parcels:
            due[kind][agent] = count
        holders = {good: agent for agent, bundle in enumerate(like) for good in bundle}
        owners = {}
        for goods, claims in zip(self._goods, due, strict=True):
            for good in goods:
                if claims.get(holder := holders.get(good, -1)):
                    owners[good] = holder
                    claims[holder] -= 1
            takers = (agent for agent, count in claims.items() for _ in range(count))
            owners.update(zip([good for good in goods if good not in owners], takers, strict=True))
        for good in sorted(owners):
            holdings[owners[good]][good] = 1
        return holdings


class Tables(NamedTuple):
    """By agent and bundle: its value to her, and that of its least good and its best, or 0."""

    worth: Array
    least: Array
    most: Array


def tables_of(values: Array, counts: Counts) -> Tables:
    tables = Tables(*np.zeros((3, len(values), len(counts)), values.dtype))
    holders, kinds = counts.nonzero()
    if len(holders):
        filled, starts = np.unique(holders, return_index=True)
        seen = values[:, kinds]
        sizes = counts[holders, kinds].astype(values.dtype)
        tables.worth[:, filled] = np.add.reduceat(seen * sizes, starts, axis=1)
        tables.least[:, filled] = np.minimum.reduceat(seen, starts, axis=1)
        tables.most[:, filled] = np.maximum.reduceat(seen, starts, axis=1)
    return tables


def _alike(instance: Instance) -> list[list[int]] | None:
    """The goods in groups of equal values, or None where they all differ."""
    groups: dict[bytes, list[int]] = {}
    for good, column in enumerate(np.ascontiguousarray(instance.limbs.transpose(2, 0, 1))):
        groups.setdefault(column.tobytes(), []).append(good)
    return list(groups.values()) if len(groups) < len(instance.goods) else None


def _faint(parts: Array, positive: Array) -> Array:
    """A positive value stays positive, however small a part of its total it is."""
    return np.where(positive, np.maximum(parts.astype(float), FAINTEST), 0.0)
