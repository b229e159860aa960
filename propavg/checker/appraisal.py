"""What each agent thinks of the bundles: the figures that the checker works from."""

from collections.abc import Iterator, Sequence
from typing import Any

import msgspec
import numpy as np
import numpy.typing as npt

from propavg.exact.limbs import Limbs, joined
from propavg.instance import Instance


class Appraisal(msgspec.Struct, gc=False):
    """One agent's figures. All but the first two are over the others' non-empty bundles, and 0
    where there are none."""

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

_FEW_VALUES = 300  # Up to here, plain loops cost less than the calls into NumPy.
_BLOCK = 65_536  # Values at a time, which bounds the memory used.


def appraise(instance: Instance, owners: Sequence[int]) -> list[Appraisal]:
    """Each agent's appraisal of an allocation."""
    if len(instance.agents) * len(owners) <= _FEW_VALUES:
        return _appraise_rows(instance.rows, owners)
    return [
        appraisal
        for block in _blocks(instance.limbs, owners)
        for appraisal in _appraise_block(*block)
    ]


def bundle_values(instance: Instance, owners: Sequence[int]) -> list[list[int]]:
    """Each agent's value for each agent's bundle."""
    table = np.zeros((len(instance.agents),) * 2, object)
    holders = sorted(set(owners))
    if holders:
        table[:, holders] = np.vstack([block[1] for block in _blocks(instance.limbs, owners)])
    values: list[list[int]] = table.tolist()
    return values


def _appraise_rows(rows: list[list[int]], owners: Sequence[int]) -> list[Appraisal]:
    bundles: dict[int, list[int]] = {}
    for good, owner in enumerate(owners):
        bundles.setdefault(owner, []).append(good)
    return [_appraise_row(row, agent, bundles) for agent, row in enumerate(rows)]


def _appraise_row(row: list[int], agent: int, bundles: dict[int, list[int]]) -> Appraisal:
    """Comparisons are spelled out because, on a few goods, calling min and max costs far more."""
    total = lowest = sum(row)
    own = minima = maximin = top = whole = but_best = but_least = 0
    for holder, bundle in bundles.items():
        worth, least, most = 0, total, 0
        for good in bundle:
            value = row[good]
            worth += value
            least = value if value < least else least
            most = value if value > most else most
        if holder == agent:
            own = worth
            continue
        minima += least
        lowest = least if least < lowest else lowest
        maximin = least if least > maximin else maximin
        top = most if most > top else top
        whole = worth if worth > whole else whole
        but_best = worth - most if worth - most > but_best else but_best
        but_least = worth - least if worth - least > but_least else but_least
    lowest = lowest if minima else 0
    return Appraisal(own, total, minima, lowest, maximin, top, whole, but_best, but_least)


def _appraise_block(hers: Matrix, sums: Matrix, least: Matrix, most: Matrix) -> Iterator[Appraisal]:
    total = sums.sum(axis=1)
    for matrix in (sums, least, most):
        matrix[hers] = 0
    minima = least.sum(axis=1)
    lowest = np.where(hers, minima[:, np.newaxis], least).min(axis=1)
    greatest = (matrix.max(axis=1) for matrix in (least, most, sums, sums - most, sums - least))
    columns = (total - sums.sum(axis=1), total, minima, lowest, *greatest)
    return map(Appraisal, *(column.tolist() for column in columns))


def _blocks(limbs: Limbs, owners: Sequence[int]) -> Iterator[tuple[Matrix, Matrix, Matrix, Matrix]]:
    """By agent and non-empty bundle: whether it is hers, its value, its least good and its best."""
    holding = np.array(owners)
    order, counts = holding.argsort(), np.bincount(holding)
    holders = np.flatnonzero(counts)
    sizes = counts[holders]
    starts = sizes.cumsum() - sizes
    step = max(1, _BLOCK // len(owners))
    for first in range(0, limbs.shape[1], step):
        grouped = limbs[:, first : first + step].take(order, axis=2)
        hers = np.arange(first, first + grouped.shape[1])[:, np.newaxis] == holders
        sums = np.add.reduceat(grouped, starts, axis=2, dtype=np.int64)
        # Inverting every bit reverses the order, so the least is found as the greatest is.
        least, most = ~_greatest(~grouped, starts, sizes), _greatest(grouped, starts, sizes)
        yield hers, joined(sums), joined(least), joined(most)


def _greatest(grouped: Limbs, starts: Matrix, sizes: Matrix) -> Limbs:
    """The greatest value in each bundle, settled from the most significant limb down."""
    found = [np.maximum.reduceat(grouped[-1], starts, axis=1)]
    level = np.ones(grouped.shape[1:], bool)
    for index in reversed(range(len(grouped) - 1)):
        level &= grouped[index + 1] == found[-1].repeat(sizes, axis=1)
        found.append(np.maximum.reduceat(grouped[index] * level, starts, axis=1))
    return np.array(found[::-1])
