"""Read whole arrays of binary floats as their shortest decimals, without printing each one."""

from decimal import Decimal
from fractions import Fraction
from functools import cache
from math import ceil, log10
from typing import Any

import numpy as np
import numpy.typing as npt

from propavg.exact import limbs
from propavg.exact.limbs import Integers

Floats = npt.NDArray[np.float64]

_BLOCK = 16_384  # Values at a time, so that the many passes over them stay in the CPU's cache.
_REACH = 250  # The decimal exponent beyond which the products below could overflow or underflow.
_DOUBT = 1e-6  # Far above the arithmetic's error, about 1e-14 of the last digit.


def scale_floats(values: npt.NDArray[Any]) -> tuple[limbs.Limbs, list[int]]:
    """Integers, and a power of ten for each row, whose ratios are the floats' shortest decimals."""
    blocks, scales = [], []
    step = max(1, _BLOCK // values.shape[1])
    for first in range(0, len(values), step):
        block = values[first : first + step]
        digits, exponents = (part.reshape(block.shape) for part in shortest(block.ravel()))
        places = -exponents.min(axis=1, initial=0, keepdims=True)
        blocks.append(limbs.from_decimals(digits, (exponents + places) * (digits > 0)))
        scales += [10**count for count in places.ravel().tolist()]
    return limbs.stack(blocks), scales


def shortest(values: npt.NDArray[Any]) -> tuple[Integers, Integers]:
    """The shortest decimal that reads back as each float, as `digits * 10**exponents`.

    Each value is scaled to an integer part of full length and a fraction. That is rounded to
    fewer and fewer digits for as long as it stays within half the gap between floats. Where a
    decision is too close to call, the value is printed instead.
    """
    kind = np.finfo(values.dtype)
    length = ceil((kind.nmant + 1) * log10(2)) + 1
    wide = values.astype(np.float64)
    ordinary = (wide > max(float(kind.tiny), 10.0**-_REACH)) & (wide < 10.0**_REACH)
    wide[~ordinary] = 1.0
    places = length - 1 - np.floor(np.log10(wide)).astype(np.int64)
    whole, fraction = _times_power_of_ten(wide, places)
    mantissa = np.frexp(wide)[0]
    half_gap = (whole + fraction) / mantissa * 2.0 ** -(kind.nmant + 2)
    # The logarithm may have been rounded across a power of ten.
    unsure = (whole < 10 ** (length - 1)) | (whole >= 10**length) | ~ordinary
    digits = whole
    for dropped in range(length - kind.precision + 1):
        unit = 10**dropped
        rounded = (whole + (fraction >= 0.5) if unit == 1 else whole + unit // 2) // unit * unit
        distance = np.abs(rounded - whole - fraction)
        fits = distance < half_gap
        unsure |= np.abs(distance - half_gap) < _DOUBT
        unsure |= fits & (distance > unit / 2 - _DOUBT)
        digits = np.where(fits, rounded, digits)
    # Below a power of two the gap is half as wide, which matters unless the decimal is exact.
    unsure |= (mantissa == 0.5) & (distance > _DOUBT)
    exponents = -places
    zero = values == 0
    digits[zero] = exponents[zero] = 0
    _strip_zeros(digits, exponents)
    for index in np.flatnonzero(unsure & ~zero):
        digits[index], exponents[index] = _printed(values[index])
    return digits, exponents


def _printed(value: np.floating[Any]) -> tuple[int, int]:
    _, digits, exponent = Decimal(np.format_float_scientific(value, trim="-")).as_tuple()
    return int("".join(map(str, digits))), int(exponent)


def _strip_zeros(digits: Integers, exponents: Integers) -> None:
    for count in (16, 8, 4, 2, 1):
        shorter = digits // 10**count
        divisible = (shorter * 10**count == digits) & (shorter > 0)
        np.copyto(digits, shorter, where=divisible)
        exponents += divisible * count


def _times_power_of_ten(values: Floats, places: Integers) -> tuple[Integers, Floats]:
    """`values * 10**places` to about 100 bits (Dekker's product), as integer part and fraction."""
    power, correction = (part[places + _REACH] for part in _powers_of_ten())
    product = values * power
    (high, low), (power_high, power_low) = _halves(values), _halves(power)
    error = high * power_high - product + high * power_low + low * power_high + low * power_low
    floor = np.floor(product)
    rest = product - floor + (error + values * correction)
    carry = np.floor(rest)
    return floor.astype(np.int64) + carry.astype(np.int64), rest - carry


def _halves(values: Floats) -> tuple[Floats, Floats]:
    """Split into parts of 26 bits, whose products are exact."""
    spread = values * (2.0**27 + 1)
    high = spread - (spread - values)
    return high, values - high


@cache
def _powers_of_ten() -> tuple[Floats, Floats]:
    """The nearest float to each power of ten, and what that leaves over."""
    exact = [Fraction(10) ** places for places in range(-_REACH, _REACH + 20)]
    left_over = [power - Fraction(float(power)) for power in exact]
    return np.array(exact, np.float64), np.array(left_over, np.float64)


def scaled_bits(values: npt.NDArray[Any]) -> int:
    """At least the bits that the widest value will have once `scale_floats` has scaled its row."""
    least = values.min(axis=1, initial=np.inf, where=values > 0)
    (_, top), (_, bottom) = np.frexp(values.max(axis=1)), np.frexp(least)
    # 17 digits take 57 bits, and a row is never scaled down.
    return int((top - np.minimum(bottom - 58, 0)).max())
