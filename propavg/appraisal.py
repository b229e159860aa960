"""What each agent thinks of each bundle: the figures that the checker works from."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import numpy.typing as npt

from propavg.instance import Instance
from propavg.limbs import Limbs, to_integers

Appraisal = tuple[list[int], list[int], list[int]]
"""One agent's value for each non-empty bundle, for its least good and for its best good."""

_FEW_VALUES = 400  # Up to here, plain loops cost less than the calls into NumPy.
_BLOCK = 65_536  # Values at a time, which bounds the memory used.


def appraise(
    instance: Instance, owners: Sequence[int], places: Mapping[int, int]
) -> Iterator[Appraisal]:
    """Yield each agent's appraisal. `places` numbers the agents who hold anything from 0."""
    bundles = [places[owner] for owner in owners]
    if len(instance.agents) * len(owners) <= _FEW_VALUES:
        return _appraise_rows(instance.rows, bundles, len(places))
    return _appraise_limbs(instance.limbs, np.array(bundles))


def _appraise_rows(rows: list[list[int]], bundles: list[int], count: int) -> Iterator[Appraisal]:
    for row in rows:
        sums, least, most = [0] * count, [sum(row)] * count, [0] * count
        for good, bundle in enumerate(bundles):
            value = row[good]
            sums[bundle] += value
            if value > most[bundle]:
                most[bundle] = value
            if value < least[bundle]:
                least[bundle] = value
        yield sums, least, most


def _appraise_limbs(limbs: Limbs, bundles: npt.NDArray[np.int64]) -> Iterator[Appraisal]:
    order, sizes = np.argsort(bundles), np.bincount(bundles)
    starts = sizes.cumsum() - sizes
    step = max(1, _BLOCK // len(bundles))
    for first in range(0, limbs.shape[1], step):
        grouped = limbs[:, first : first + step].take(order, axis=2)
        sums = np.add.reduceat(grouped, starts, axis=2, dtype=np.int64)
        # Inverting every bit reverses the order, so the least is found as the greatest is.
        least, most = ~_greatest(~grouped, starts, sizes), _greatest(grouped, starts, sizes)
        yield from zip(to_integers(sums), to_integers(least), to_integers(most), strict=True)


def _greatest(grouped: Limbs, starts: npt.NDArray[np.int64], sizes: npt.NDArray[np.int64]) -> Limbs:
    """The greatest value in each bundle, settled from the most significant limb down."""
    found = [np.maximum.reduceat(grouped[-1], starts, axis=1)]
    level = np.ones(grouped.shape[1:], bool)
    for index in reversed(range(len(grouped) - 1)):
        level &= grouped[index + 1] == found[-1].repeat(sizes, axis=1)
        found.append(np.maximum.reduceat(grouped[index] * level, starts, axis=1))
    return np.array(found[::-1])
