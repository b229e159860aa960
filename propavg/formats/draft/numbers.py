"""One value as an exact number, within the limits on digits and exponents."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import gcd
from typing import NamedTuple

import numpy as np

from propavg.formats.draft.options import Limits
from propavg.wording import quoted

Value = int | Fraction

_PLAIN = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")
_RATIO = re.compile(r"([+-]?[0-9]+) ?/ ?([0-9]+)")
_SIMPLE_ROW = re.compile(r"[0-9]{1,20}+(?:\.[0-9]{1,20}+)?+(?:,[0-9]{1,20}+(?:\.[0-9]{1,20}+)?+)*+")
_SIMPLE_DIGITS = 40


class Scaled(NamedTuple):
    """An agent's values as integers over their least common denominator."""

    integers: list[int]
    scale: int


class BadValueError(ValueError):
    """Why something is not a usable value. The caller knows where it stands."""


class Numeral(str):
    """A number as a JSON file spells it, kept as text so that no binary float comes between."""

    __slots__ = ()


@lru_cache(maxsize=16)
def power_of_ten(digits: int) -> int:
    """The least number with more than `digits` digits."""
    return int(10**digits)


def is_plain(text: str) -> bool:
    """Whether `text` is spelled like 12, 1.5, 2e-3 or 1/3."""
    return bool(_PLAIN.fullmatch(text) or _RATIO.fullmatch(text))


def plain_value(text: str, limits: Limits) -> Value:
    """Read 12, 1.5, 2e-3 or 1/3. The limits are checked before any large number is built."""
    if match := _PLAIN.fullmatch(text):
        sign, whole, decimals, exponent = match.groups("")
        decimals = decimals.rstrip("0")
        number = _integer(sign + whole + decimals, limits)
        magnitude = exponent.lstrip("+-").lstrip("0") or "0"
        if len(magnitude) > 18 or int(magnitude) > limits.max_exponent:
            raise BadValueError(
                f"{quoted(text)} has an exponent of {limits.exceeded('max_exponent', 'places')}"
            )
        shift = (-int(magnitude) if exponent.startswith("-") else int(magnitude)) - len(decimals)
        return number * int(10**shift) if shift >= 0 else Fraction(number, 10**-shift)
    if match := _RATIO.fullmatch(text):
        denominator = _integer(match[2], limits)
        if not denominator:
            raise BadValueError(f"{quoted(text)} divides by zero")
        return Fraction(_integer(match[1], limits), denominator)
    if text.lstrip("+-").lower() in ("inf", "infinity", "∞"):
        raise BadValueError(f"{quoted(text)} is not a finite number")
    raise BadValueError(f"{quoted(text)} is not a number")


def simple_row(texts: Sequence[str], limits: Limits) -> Scaled | None:
    """Read a whole row of short unsigned decimals without fractions. None for any other row."""
    joined = ",".join(texts)
    if (
        min(limits.max_digits, limits.max_denominator_digits) < _SIMPLE_DIGITS
        or joined.count(",") != len(texts) - 1
        or not _SIMPLE_ROW.fullmatch(joined)
    ):
        return None
    if "." not in joined:
        return Scaled(list(map(int, texts)), 1)
    parts = [text.partition(".") for text in texts]
    places = max(len(decimals) for _, _, decimals in parts)
    integers = [int(whole + decimals.ljust(places, "0")) for whole, _, decimals in parts]
    common = gcd(10**places, *integers)
    return Scaled([integer // common for integer in integers], 10**places // common)


def scalar_value(value: object, limits: Limits) -> Value:
    """Read a Python or NumPy number. A binary float means its shortest decimal form."""
    if isinstance(value, bool | np.bool_):
        raise BadValueError(f"{str(value).lower()} is not a number; write 1 or 0")
    if isinstance(value, int | np.integer) and not isinstance(value, np.timedelta64):
        return _bounded(int(value), limits)
    if isinstance(value, float):
        return plain_value(float.__repr__(value), limits)
    if isinstance(value, np.floating | Decimal):
        return plain_value(str(value), limits)
    if isinstance(value, Fraction):
        return Fraction(
            _bounded(int(value.numerator), limits), _bounded(int(value.denominator), limits)
        )
    if value is None or value is np.ma.masked:
        raise BadValueError("the value is missing; write 0 for a good that is worth nothing")
    raise BadValueError(f"expected a number, found {kind_of(value)}")


def kind_of(value: object) -> str:
    """Name a value's type in words that fit JSON as well as Python."""
    if value is None:
        return "null"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float | Numeral | Decimal | Fraction | np.number):
        return "a number"
    if isinstance(value, str):
        return f"the text {quoted(value)}"
    if isinstance(value, dict):
        return "an object"
    return "a list" if isinstance(value, list) else f"a value of type {type(value).__name__}"


def _integer(digits: str, limits: Limits) -> int:
    if len(digits.lstrip("+-")) > limits.max_digits:
        raise BadValueError(f"a number has {limits.exceeded('max_digits', 'digits')}")
    # int() refuses a few thousand digits, which a raised limit may allow.
    return int(Decimal(digits)) if len(digits) > 600 else int(digits if digits.strip("+-") else 0)


def _bounded(number: int, limits: Limits) -> int:
    if abs(number) >= power_of_ten(limits.max_digits):
        raise BadValueError(f"a number has {limits.exceeded('max_digits', 'digits')}")
    return number
