"""One division problem: named agents, named goods and exact values."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import Any, Self

import numpy.typing as npt


class Instance:
    """Agent `a` values good `g` at `rows[a][g] / scales[a]`.

    The constructors trust their arguments: `propavg.formats` is what validates. Copies of a
    good are separate goods here. `zeroed` counts the negative values that were read as 0.
    """

    __slots__ = ("agents", "goods", "name", "rows", "scales", "zeroed")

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
        self.rows = rows
        self.scales = scales or [1] * len(rows)
        self.zeroed = zeroed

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
        exact = [[Fraction(str(value)) for value in row] for row in values]
        return cls.from_values(name, agents, goods, exact, zeroed)
