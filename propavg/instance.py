"""One division problem: named agents, named goods and exact values."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import Any, Literal, Self

import numpy as np
import numpy.typing as npt

from propavg.exact.floats import scale_floats
from propavg.exact.limbs import Limbs, from_integers, from_rows, to_integers
from propavg.terms.model import NO_TERMS

Scores = Literal["ranks", "words"]

_BLOCK = 65_536


class Instance:
    """Agent `a` values good `g` at `rows[a][g] / scales[a]`, not always in lowest terms.

    The constructors trust their arguments: `propavg.formats` is what validates. `rows` and
    `limbs` hold the same integers, as lists and as an array; whichever was not given is made when
    first read, and neither may be changed.

    zeroed    how many negative values were read as 0
    terms     what is demanded beyond the values
    copies    how many there are of each good. An instance with no terms that is not `by_count`
              has None, and each copy as a good of its own, as version 1 of the certificate does
    by_count  whether copies have no names, which takes `copies`
    scores    what the values were made from, where people did not give them as numbers
    currency  the sign or code that the values came with, if any
    """

    __slots__ = (
        "_limbs",
        "_rows",
        "agents",
        "by_count",
        "copies",
        "currency",
        "goods",
        "name",
        "scales",
        "scores",
        "terms",
        "zeroed",
    )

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
        self.terms = NO_TERMS
        self.copies: tuple[int, ...] | None = None
        self.by_count = False
        self.scores: Scores | None = None
        self.currency = ""
        self._rows = rows
        self._limbs: Limbs | None = None

    @property
    def counts(self) -> tuple[int, ...]:
        """How many there are of each good."""
        return self.copies or (1,) * len(self.goods)

    @property
    def parts(self) -> tuple[int, ...]:
        """Each agent's share, out of their sum."""
        return self.terms.shares or (1,) * len(self.agents)

    @property
    def size(self) -> int:
        """How many goods there are, counting copies."""
        return len(self.goods) if self.copies is None else sum(self.copies)

    @property
    def is_simple(self) -> bool:
        """Whether it is the paper's problem: no terms, and one of each good."""
        return self.copies is None and (self.terms is NO_TERMS or not self.terms)

    @property
    def is_plain(self) -> bool:
        """Whether version 1 of the certificate can state it."""
        return self.is_simple and self.scores is None

    @property
    def has_rows(self) -> bool:
        """Whether `rows` costs nothing to read."""
        return bool(self._rows)

    @property
    def rows(self) -> list[list[int]]:
        if not self._rows:
            # A block at a time, as wide values pass through several arrays of Python integers.
            limbs, step = self.limbs, max(1, _BLOCK // (len(self.goods) or 1))
            blocks = (limbs[:, first : first + step] for first in range(0, limbs.shape[1], step))
            self._rows = [row for block in blocks for row in to_integers(block)]
        return self._rows

    @property
    def limbs(self) -> Limbs:
        if self._limbs is None:
            self._limbs = from_rows(self._rows)
        return self._limbs

    @property
    def bits(self) -> int:
        """About how many bits each value takes in `limbs`, without making them."""
        if self._limbs is not None:
            return len(self._limbs) * self._limbs.itemsize * 8
        return max(max(map(sum, self._rows)).bit_length(), 64)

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
        limbs, scales = (
            scale_floats(values) if values.dtype.kind == "f" else (from_integers(values), None)
        )
        return cls.from_limbs(name, agents, goods, limbs, scales, zeroed)

    @classmethod
    def from_limbs(
        cls,
        name: str,
        agents: Sequence[str],
        goods: Sequence[str],
        limbs: Limbs,
        scales: list[int] | None,
        zeroed: int,
    ) -> Self:
        instance = cls(name, agents, goods, [], scales, zeroed)
        instance._limbs = limbs
        return instance
