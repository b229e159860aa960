"""Nash welfare, exactly.

More agents with a positive value is better; then a greater product of those values, each as a
share of the agent's total so that her units do not matter.
"""

from collections.abc import Sequence
from math import log, prod
from typing import NamedTuple, Self

import numpy as np

from propavg.exact.limbs import Limbs, to_integers
from propavg.instance import Instance
from propavg.solver.value_table import Integers

# Up to here, plain loops cost less than the calls into NumPy: without the rows at hand, and with.
_FEW_VALUES, _SOME_VALUES = 150, 1500


class Welfare(NamedTuple):
    values: list[int]
    totals: list[int]

    @classmethod
    def of(cls, limbs: Limbs, owners: Sequence[int] | Integers) -> Self:
        _, agents, goods = limbs.shape
        values = np.zeros((agents, len(limbs)), np.int64)
        np.add.at(values, owners, limbs[:, owners, np.arange(goods)].T)
        return cls(to_integers(values.T), to_integers(limbs.sum(axis=2, dtype=np.int64)))

    @classmethod
    def under(cls, instance: Instance, owners: Sequence[int]) -> Self:
        most = _SOME_VALUES if instance.has_rows else _FEW_VALUES
        if len(instance.agents) * len(owners) > most:
            return cls.of(instance.limbs, owners)
        rows = instance.rows
        values = [0] * len(rows)
        for good, owner in enumerate(owners):
            values[owner] += rows[owner][good]
        return cls(values, list(map(sum, rows)))

    @property
    def served(self) -> int:
        return len(self.values) - self.values.count(0)

    @property
    def logarithm(self) -> float:
        """Of the product of the positive shares."""
        return sum(log(value) - log(total) for value, total in zip(*self, strict=True) if value)

    @property
    def shares(self) -> list[float]:
        return [value / total if value else 0.0 for value, total in zip(*self, strict=True)]

    def beats(self, other: Self) -> bool:
        if self.served != other.served:
            return self.served > other.served
        return self._product() > other._product()

    def _product(self) -> int:
        """The product of the positive shares, times that of all the positive totals."""
        return prod(value or total or 1 for value, total in zip(*self, strict=True))
