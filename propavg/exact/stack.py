"""Many small matrices of small integers in one array, so that one call can work through all."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple, Self

import numpy as np

from propavg.exact.limbs import Integers, flattened

ROW_LIMIT = 1 << 50
"""For the checker, each row adds up to less: int64 then has room for factors of up to 2**12."""


class Stack(NamedTuple):
    cells: Integers
    """Row after row, and matrix after matrix."""

    starts: Integers
    """For each matrix, and once more for the end: how many rows, columns and cells come before."""

    @classmethod
    def of(cls, matrices: Sequence[Sequence[list[int]]]) -> Self:
        heights, widths = list(map(len, matrices)), [len(matrix[0]) for matrix in matrices]
        return cls.shaped(flattened(chain.from_iterable(matrices)), heights, widths)

    @classmethod
    def shaped(cls, cells: Integers, heights: list[int], widths: list[int]) -> Self:
        sizes = np.zeros((len(heights) + 1, 3), np.int64)
        sizes[1:, 0], sizes[1:, 1] = heights, widths
        sizes[:, 2] = sizes[:, 0] * sizes[:, 1]
        return cls(cells, sizes.cumsum(axis=0))

    def shapes(self) -> tuple[Integers, Integers]:
        """How many rows each matrix has, and how many columns."""
        heights, widths, _ = np.diff(self.starts, axis=0).T
        return heights, widths
