"""One division problem: named agents, named goods and exact values."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import Any, Self

import numpy as np
import numpy.typing as npt

from propavg.exact.floats import scale_floats
from propavg.exact.limbs import Limbs, from_integers, from_rows, to_integers


class Instance:
    """Agent `a` values good `g` at `rows[a][g] / scales[a]`, not always in lowest terms.

    The constructors trust their arguments: `propavg.formats` is what validates. Copies of a
    good are separate goods here. `zeroed` counts the negative values that were read as 0.
    `rows` and `limbs` hold the same integers, as lists and as an array; whichever was not given
    is made when first read, and neither may be changed.
    """

    __slots__ = ("_limbs", "_rows", "agents", "goods", "name", "scales", "zeroed")

    def __init__(
        self,
        name: str,
        agents: Sequence[str],
        goods: Sequence[str],
        rows: list[list[int]],
        scales: list[int] | None = None,
        zeroed: int = 0,
    ) -> None:
        self.name = name
        self.agents = tuple(agents)
        self.goods = tuple(goods)
        self.scales = scales or [1] * len(self.agents)
        self.zeroed = zeroed
        self._rows = rows
        self._limbs: Limbs | None = None

    @property
    def rows(self) -> list[list[int]]:
        if not self._rows:
            self._rows = [self.row(agent) for agent in range(len(self.agents))]
        return self._rows

    @property
    def limbs(self) -> Limbs:
        if self._limbs is None:
            self._limbs = from_rows(self._rows)
        return self._limbs

    def row(self, agent: int) -> list[int]:
        """`rows[agent]`, without making the other rows."""
        return self._rows[agent] if self._rows else to_integers(self.limbs[:, agent])

    @classmethod
    def from_values(
        cls,
        name: str,
        agents: Sequence[str],
        goods: Sequence[str],
        values: Sequence[Sequence[int | Fraction]],
        zeroed: int = 0,
    ) -> Self:
        """Scale each agent's fractions to integers."""
        scales = [lcm(*(value.denominator for value in row)) for row in values]
        rows = [
            [value.numerator * (scale // value.denominator) for value in row]
            for row, scale in zip(values, scales, strict=True)
        ]
        return cls(name, agents, goods, rows, scales, zeroed)

    @classmethod
    def from_array(
        cls,
        name: str,
        agents: Sequence[str],
        goods: Sequence[str],
        values: npt.NDArray[Any],
        zeroed: int = 0,
    ) -> Self:
        """Take finite, non-negative integers or floats. A float means its shortest decimal."""
        values = np.asarray(values)
        if values.size == 0 or values.itemsize > 8:
            exact = [[Fraction(str(value)) for value in row] for row in values]
            return cls.from_values(name, agents, goods, exact, zeroed)
        instance = cls(name, agents, goods, [], None, zeroed)
        if values.dtype.kind == "f":
            instance._limbs, instance.scales = scale_floats(values)
        else:
            instance._limbs = from_integers(values)
        return instance
