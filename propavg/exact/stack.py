"""Many small matrices of small integers in one array, so that one call can work through all."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple, Self

import numpy as np
import numpy.typing as npt

from propavg.exact.limbs import flattened

ROW_LIMIT = 1 << 50
"""For the checker, each row adds up to less: int64 then has room for factors of up to 2**12."""


class Stack(NamedTuple):
    cells: npt.NDArray[np.int64]
    """Row after row, and matrix after matrix."""

    starts: npt.NDArray[np.int64]
    """For each matrix, and once more for the end: how many rows, columns and cells come before."""

    @classmethod
    def of(cls, matrices: Sequence[Sequence[list[int]]]) -> Self:
        sizes = np.zeros((len(matrices) + 1, 3), np.int64)
        sizes[1:, 0] = list(map(len, matrices))
        sizes[1:, 1] = [len(matrix[0]) for matrix in matrices]
        sizes[:, 2] = sizes[:, 0] * sizes[:, 1]
        return cls(flattened(chain.from_iterable(matrices)), sizes.cumsum(axis=0))
