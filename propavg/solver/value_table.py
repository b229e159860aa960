"""The values as kernels see them: int64, with the exact integers behind where they do not fit.

A row is divided by its greatest common divisor. If it is still too large it is made coarse: each
value becomes its share of the row's total, rounded up to about 50 bits. Either way the row does
not depend on the agent's units. A comparison that rounding leaves in doubt goes to the limbs.
"""

from math import gcd
from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt

from propavg.exact.limbs import BITS, MASK, Limbs, is_narrow, split, to_integers
from propavg.solver.compiler import Entry, step

Integers = npt.NDArray[np.int64]
Records = npt.NDArray[Any]
"""A structured array: one record for each agent, good or bundle."""

NONE = -1
"""No agent, good or bundle. Hot loops test `> NONE`, which tells Numba that an index cannot count
from the end."""

_COARSE_BITS = 50
_SHORT_ROW = 50
NO_LIMBS = np.zeros((0, 0, 0), np.uint32)


class Table(NamedTuple):
    values: Integers
    """`values[good, agent]`. Any agent's total, times the number of agents, is below 2**62."""

    coarse: Integers
    """By agent: 1 if her values were rounded up, each by less than 1, else 0."""

    limbs: Limbs
    """The exact values in wide form, or nothing if no row is coarse."""


def tabulate(limbs: Limbs) -> Table:
    """Make the table of an instance's values."""
    _, agents, goods = limbs.shape
    values, coarse = np.empty((goods, agents), np.int64), np.zeros(agents, np.int64)
    if is_narrow(limbs):
        if reduce_rows.run(limbs, 1 << _room(agents), values, coarse):
            return Table(values, coarse, NO_LIMBS)
        limbs = split(limbs[0])
    else:
        coarse[:] = 1
    if goods <= _SHORT_ROW:
        values.T[:], coarse[:] = fitted_rows(to_integers(limbs))
        return Table(values, coarse, limbs)
    totals = to_integers(limbs.sum(axis=2, dtype=np.int64))
    for agent in np.flatnonzero(coarse):
        row, total = limbs[:, agent], totals[agent]
        if (divisor := _divisor_that_fits(row, total, 1 << _room(agents))) is None:
            values[:, agent] = _shares(row, total, min(_COARSE_BITS, _room(agents)))
        else:
            values[:, agent] = [value // divisor for value in to_integers(row)]
            coarse[agent] = 0
    return Table(values, coarse, limbs)


def fitted_rows(rows: list[list[int]]) -> tuple[list[list[int]], list[int]]:
    """The rows as a table has them, and its `coarse`. On short rows this is quicker than NumPy."""
    room = _room(len(rows))
    bits, fitted, coarse = min(_COARSE_BITS, room), [], []
    for row in rows:
        total, divisor = sum(row), gcd(*row) or 1
        if too_large := total >= divisor << room:
            fitted.append([-((value << bits) // -total) for value in row])
        else:
            fitted.append([value // divisor for value in row])
        coarse.append(int(too_large))
    return fitted, coarse


def _room(agents: int) -> int:
    """How many bits a row's total may have."""
    return 61 - agents.bit_length()


@Entry
def reduce_rows(limbs: Limbs, limit: int, values: Integers, coarse: Integers) -> bool:
    """Fill in the rows, in lowest terms unless coarse, and say whether they all fit.

    One that adds up to `limit` or more does not, and is marked as coarse.
    """
    goods, agents = values.shape
    all_fit = True
    for agent in range(agents):
        divisor, total = coarse[agent], 0
        for good in range(goods):
            total += limbs[0, agent, good]
            if divisor != 1:
                divisor = gcd(divisor, limbs[0, agent, good])
        for good in range(goods):
            value = limbs[0, agent, good]
            values[good, agent] = value // divisor if divisor > 1 else value
        if total // max(divisor, 1) >= limit:
            coarse[agent], all_fit = 1, False
    return all_fit


def _divisor_that_fits(row: Limbs, total: int, limit: int) -> int | None:
    """The row's greatest common divisor, if that brings its total below `limit`."""
    divisor = total
    for good in np.flatnonzero(row.any(axis=0)):
        divisor = gcd(divisor, _exact(row, good))
        if total >= divisor * limit:
            return None
    return divisor or 1


def _shares(row: Limbs, total: int, bits: int) -> Integers:
    """Exactly `ceil(value * 2**bits / total)` for each value."""
    length = total.bit_length()
    estimate = np.zeros(row.shape[1])
    for index in range(max(0, length // BITS - 4), min(len(row), length // BITS + 1)):
        estimate += row[index] * ((1 << BITS * index + bits) / total)
    # The estimate is a sum of at most five rounded terms, and lacks limbs worth under 2**-70.
    error = estimate * 2.0**-50 + 2.0**-60
    shares: Integers = np.ceil(estimate + error).astype(np.int64)
    for good in np.flatnonzero(np.maximum(np.ceil(estimate - error), 1) != shares):
        shares[good] = -(-(_exact(row, good) << bits) // total)
    shares *= row.any(axis=0)
    return shares


def _exact(row: Limbs, good: np.intp) -> int:
    return int.from_bytes(row[:, good].astype("<u4").tobytes(), "little")


@step
def prefers(table: Table, agent: int, good: int, other: int) -> bool:
    """Whether the agent values `good` strictly more than `other`."""
    difference = table.values[good, agent] - table.values[other, agent]
    limb = len(table.limbs) * table.coarse[agent]
    while limb > 0 and difference == 0:
        limb -= 1
        difference = np.int64(table.limbs[limb, agent, good]) - table.limbs[limb, agent, other]
    return bool(difference > 0)


@step
def outweighs_zero(limbs: Limbs, agent: int, goods: Records) -> bool:
    """Whether her exact values, each times its good's `weight` (under 2**31), sum to 0 or more."""
    carry = 0
    for limb in range(len(limbs)):
        low, high = carry, 0
        for good in range(len(goods)):
            term = goods[good]["weight"] * np.int64(limbs[limb, agent, good])
            low += term & MASK
            high += term >> BITS
        carry = high + (low >> BITS)
    return carry >= 0
