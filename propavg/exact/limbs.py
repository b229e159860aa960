"""A matrix of non-negative integers of any size, held in one NumPy array.

The shape is (limbs, agents, goods). A narrow matrix has one int64 limb, and any row of it adds up
without overflow. A wide matrix has uint32 limbs, least significant first.
"""

from array import array
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import numpy.typing as npt

Integers = npt.NDArray[np.int64]
Limbs = npt.NDArray[Any]

BITS = 32
MASK = (1 << BITS) - 1


def is_narrow(limbs: Limbs) -> bool:
    return limbs.itemsize == 8


def flattened(rows: Iterable[list[int]]) -> Integers:
    """Rows end to end. A value out of range raises OverflowError, or comes out negative."""
    values = array("Q")  # This takes a list in a quarter of the time that NumPy does.
    for row in rows:
        values.fromlist(row)
    return np.frombuffer(values, np.int64)


def from_rows(rows: Sequence[list[int]], wide: bool = False) -> Limbs:
    """Pack Python integers, in the narrow form if they fit it and `wide` is not asked for."""
    if len(set(map(len, rows))) > 1:
        raise ValueError("the rows differ in length")
    most = max(map(sum, rows))
    if most < 1 << 63 and not wide:
        return flattened(rows).reshape(1, len(rows), len(rows[0]))
    count = -(-most.bit_length() // BITS)
    limbs = np.empty((count, len(rows), len(rows[0])), np.uint32)
    for agent, row in enumerate(rows):
        packed = b"".join([value.to_bytes(4 * count, "little") for value in row])
        limbs[:, agent] = np.frombuffer(packed, "<u4").reshape(-1, count).T
    return limbs


def from_integers(values: npt.NDArray[Any]) -> Limbs:
    """Copy a matrix of machine integers."""
    if int(values.max(initial=0)) * values.shape[1] < 1 << 63:
        return values.astype(np.int64, order="C")[np.newaxis]
    return split(values)


def split(values: npt.NDArray[Any]) -> Limbs:
    """The wide form of a matrix of 64-bit integers."""
    return np.array((values & MASK, values >> BITS), np.uint32, order="C")


def from_decimals(digits: npt.NDArray[np.int64], shifts: npt.NDArray[np.int64]) -> Limbs:
    """The wide form of `digits * 10**shifts`."""
    limbs = [digits & MASK, digits >> BITS]
    powers = 10 ** np.arange(10, dtype=np.int64)
    while shifts.any():
        step = np.minimum(shifts, len(powers) - 1)
        factors = powers[step]
        shifts = shifts - step
        carry = np.zeros_like(digits)
        for limb in limbs:
            carry += limb * factors
            np.bitwise_and(carry, MASK, out=limb)
            carry >>= BITS
        if carry.any():
            limbs.append(carry)
    return np.array(limbs, np.uint32)


def stack(blocks: Sequence[Limbs]) -> Limbs:
    """Join wide blocks of rows into one matrix, which is narrow if it can be."""
    agents = sum(block.shape[1] for block in blocks)
    limbs = np.zeros((max(map(len, blocks)), agents, blocks[0].shape[2]), np.uint32)
    first = 0
    for block in blocks:
        limbs[: len(block), first : first + block.shape[1]] = block
        first += block.shape[1]
    if len(limbs) > 2:
        return limbs
    return from_integers(limbs[1].astype(np.uint64) << BITS | limbs[0])


def joined(limbs: npt.NDArray[Any]) -> npt.NDArray[Any]:
    """Whole numbers: Python integers if there are several limbs, which may be uncarried sums."""
    whole: npt.NDArray[Any] = limbs[-1].astype(object) if len(limbs) > 1 else limbs[0]
    for limb in limbs[-2::-1]:
        whole = (whole << BITS) + limb
    return whole


def to_integers(limbs: npt.NDArray[Any]) -> Any:
    """`joined`, as nested lists."""
    return joined(limbs).tolist()
