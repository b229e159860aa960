"""What each agent thinks of the bundles: the figures that the checker works from."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from math import lcm
from operator import mul
from typing import Any, NamedTuple

import msgspec
import numpy as np
import numpy.typing as npt

from propavg.allocation import Holdings
from propavg.exact.limbs import Limbs, flattened, is_narrow, joined
from propavg.instance import Instance


class Appraisal(msgspec.Struct, gc=False):
    """One agent's figures. All but the first two are over the others' non-empty bundles, and 0
    where there are none. With shares, the last three are times that bundle's `envy_factors`."""

    own: int
    total: int
    minima: int  # The sum of her least values, one for each bundle.
    lowest: int  # The smallest of those least values.
    maximin: int  # The greatest of them.
    top: int  # Her greatest value for a good.
    whole: int  # Her greatest value for a bundle.
    but_best: int  # The same, with each bundle's best good set aside.
    but_least: int  # The same, with each bundle's least good set aside.


Matrix = npt.NDArray[Any]
_Seen = tuple[int, int, int, int]
"""A non-empty bundle's holder, and to one agent its value, its least good and its best."""

_FEW_VALUES = 300  # Up to here, plain loops cost less than the calls into NumPy.
_SOME_VALUES = 3000  # Up to here, they do for wide values, and for a few agents' bundles.
_FEW_AGENTS = 14
_GATHERS = np.add, np.minimum, np.maximum
_BLOCK = 65_536  # Values at a time, which bounds the memory used.


class _Block(NamedTuple):
    """By agent and non-empty bundle: whether it is hers, its value, its least good and its best."""

    hers: Matrix
    sums: Matrix
    least: Matrix
    most: Matrix


def appraise(instance: Instance, owners: Sequence[int]) -> list[Appraisal]:
    """Each agent's appraisal of an allocation."""
    agents, size = len(instance.agents), len(instance.agents) * len(owners)
    some = size <= _SOME_VALUES
    if size <= _FEW_VALUES or (some and instance.has_rows and instance.bits > 64):
        bundles = _bundles(owners)
        return [_summed_up(at, _seen_in(row, bundles)) for at, row in enumerate(instance.rows)]
    if some and agents <= _FEW_AGENTS and is_narrow(instance.limbs):
        return list(
            map(_summed_up, range(agents), _seen_by_all(instance.limbs[0], _bundles(owners)))
        )
    return [
        appraisal
        for block in _blocks(instance.limbs, owners)
        for appraisal in _appraise_block(*block, block.sums.sum(axis=1), None)
    ]


def appraise_holdings(instance: Instance, holdings: Holdings) -> list[Appraisal]:
    """The same, where there may be shares, several copies of a good, and goods with no owner."""
    factors = envy_factors(instance.terms.shares)
    if len(holdings) * sum(map(len, holdings)) <= _FEW_VALUES:
        return [
            _appraise_counted_row(row, agent, holdings, instance.counts, factors)
            for agent, row in enumerate(instance.rows)
        ]
    weights = [factors[holder] for holder, bundle in enumerate(holdings) if bundle and factors]
    appraisals: list[Appraisal] = []
    for total, block in _counted_blocks(instance, holdings, max(factors, default=1)):
        appraisals += _appraise_block(
            *block, total, np.array(weights, total.dtype) if weights else None
        )
    return appraisals


def envy_factors(shares: Sequence[int]) -> list[int]:
    """Whole numbers in proportion to 1 / share, as envy compares value over share."""
    common = lcm(*shares)
    return [common // share for share in shares]


def bundle_values(instance: Instance, holdings: Holdings) -> list[list[int]]:
    """Each agent's value for each agent's bundle."""
    table = np.zeros((len(holdings),) * 2, object)
    if holders := [holder for holder, bundle in enumerate(holdings) if bundle]:
        blocks = _counted_blocks(instance, holdings, 1)
        table[:, holders] = np.vstack([block.sums for _, block in blocks])
    values: list[list[int]] = table.tolist()
    return values


def _appraise_counted_row(
    row: list[int], agent: int, holdings: Holdings, copies: Sequence[int], factors: Sequence[int]
) -> Appraisal:
    own, others = 0, []
    for holder, bundle in enumerate(holdings):
        if seen := [row[good] for good in bundle]:
            worth = sum(map(mul, seen, bundle.values()))
            if holder == agent:
                own = worth
                continue
            least, most, factor = min(seen), max(seen), factors[holder] if factors else 1
            envied = (factor * (worth - aside) for aside in (0, most, least))
            others.append((least, most, *envied))
    leasts, *rest = zip(*others, strict=True) if others else [(0,)] * 5
    total = sum(map(mul, row, copies))
    return Appraisal(own, total, sum(leasts), min(leasts), max(leasts), *map(max, rest))


def _counted_blocks(
    instance: Instance, holdings: Holdings, factor: int
) -> Iterator[tuple[Matrix, _Block]]:
    """Some agents' totals and their block, in a type that holds any total times `factor`."""
    limbs = instance.limbs
    small = is_narrow(limbs) and max(int(limbs.max()), 1) * instance.size * factor < 2**63
    kind = np.int64 if small else object
    holders = np.array([holder for holder, bundle in enumerate(holdings) if bundle])
    goods = np.array([good for bundle in holdings for good in bundle])
    counts = np.array([count for bundle in holdings for count in bundle.values()], kind)
    starts = np.cumsum([0, *(len(bundle) for bundle in holdings if bundle)])[:-1]
    copies = np.array(instance.counts, kind)
    step = max(1, _BLOCK // max(len(goods), len(copies)))
    for first in range(0, len(holdings), step):
        rows = joined(limbs[:, first : first + step]).astype(kind)
        seen = rows.take(goods, axis=1)
        yield (
            rows @ copies,
            _Block(
                np.arange(first, first + len(rows))[:, np.newaxis] == holders,
                np.add.reduceat(seen * counts, starts, axis=1),
                np.minimum.reduceat(seen, starts, axis=1),
                np.maximum.reduceat(seen, starts, axis=1),
            ),
        )


def _bundles(owners: Sequence[int]) -> dict[int, list[int]]:
    bundles: dict[int, list[int]] = {holder: [] for holder in set(owners)}
    for good, owner in enumerate(owners):
        bundles[owner].append(good)
    return bundles


def _seen_by_all(values: Matrix, bundles: dict[int, list[int]]) -> Iterator[Iterable[_Seen]]:
    order: list[int] = []
    firsts = []
    for bundle in bundles.values():
        firsts.append(len(order))
        order += bundle
    indices = flattened((order, firsts))
    grouped, starts = values.take(indices[: len(order)], 1), indices[len(order) :]
    figures = [each.reduceat(grouped, starts, 1).tolist() for each in _GATHERS]
    return map(zip, repeat(bundles), *figures)


def _seen_in(row: list[int], bundles: dict[int, list[int]]) -> list[_Seen]:
    seen = []
    for holder, bundle in bundles.items():
        worth, least, most = 0, row[bundle[0]], 0
        for good in bundle:
            value = row[good]
            worth += value
            least = value if value < least else least
            most = value if value > most else most
        seen.append((holder, worth, least, most))
    return seen


def _summed_up(agent: int, seen: Iterable[_Seen]) -> Appraisal:
    """Comparisons are spelled out because, on a few goods, calling min and max costs far more."""
    own = others = minima = maximin = top = whole = but_best = but_least = 0
    lowest = None
    for holder, worth, least, most in seen:
        if holder == agent:
            own = worth
            continue
        others += worth
        minima += least
        if lowest is None or least < lowest:
            lowest = least
        if least > maximin:
            maximin = least
        if most > top:
            top = most
        if worth > whole:
            whole = worth
        if worth - most > but_best:
            but_best = worth - most
        if worth - least > but_least:
            but_least = worth - least
    total = own + others
    return Appraisal(own, total, minima, lowest or 0, maximin, top, whole, but_best, but_least)


def _appraise_block(
    hers: Matrix, sums: Matrix, least: Matrix, most: Matrix, total: Matrix, factors: Matrix | None
) -> Iterator[Appraisal]:
    table = np.array((least, most, sums, sums - most, sums - least))
    own = (sums * hers).sum(axis=1)
    table *= ~hers
    minima = table[0].sum(axis=1)
    lowest = np.where(hers, minima[:, np.newaxis], least).min(axis=1)
    if factors is not None:
        table[2:] *= factors
    columns = (column.tolist() for column in (own, total, minima, lowest))
    return map(Appraisal, *columns, *table.max(axis=2).tolist())


def _blocks(limbs: Limbs, owners: Sequence[int]) -> Iterator[_Block]:
    holding = np.fromiter(owners, np.int64, len(owners))
    order, counts = holding.argsort(), np.bincount(holding)
    (holders,) = counts.nonzero()
    sizes = counts[holders]
    starts = sizes.cumsum() - sizes
    step = max(1, _BLOCK // len(owners))
    for first in range(0, limbs.shape[1], step):
        grouped = limbs[:, first : first + step].take(order, axis=2)
        hers = np.arange(first, first + grouped.shape[1])[:, np.newaxis] == holders
        if is_narrow(limbs):
            yield _Block(hers, *(each.reduceat(grouped[0], starts, axis=1) for each in _GATHERS))
            continue
        sums = np.add.reduceat(grouped, starts, axis=2, dtype=np.int64)
        # Inverting every bit reverses the order, so the least is found as the greatest is.
        least, most = ~_greatest(~grouped, starts, sizes), _greatest(grouped, starts, sizes)
        yield _Block(hers, joined(sums), joined(least), joined(most))


def _greatest(grouped: Limbs, starts: Matrix, sizes: Matrix) -> Limbs:
    """The greatest value in each bundle, settled from the most significant limb down."""
    found = [np.maximum.reduceat(grouped[-1], starts, axis=1)]
    level = np.ones(grouped.shape[1:], bool)
    for index in reversed(range(len(grouped) - 1)):
        level &= grouped[index + 1] == found[-1].repeat(sizes, axis=1)
        found.append(np.maximum.reduceat(grouped[index] * level, starts, axis=1))
    return np.array(found[::-1])
