"""Exact numbers as text: the one spelling that certificates and level records use."""

import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import gcd

_SPELLING = re.compile(r"(-?[0-9]+)(?:\.([0-9]+)|/([1-9][0-9]*))?")


# Points, ratings and prices give the same few figures again and again.
@lru_cache(maxsize=1 << 14)
def exact_text(numerator: int, denominator: int = 1) -> str:
    """Spell a ratio as an integer, else as a terminating decimal, else in lowest terms."""
    common = gcd(numerator, denominator)
    numerator //= common
    places, shift, suffix = _form(denominator // common)
    if not places:
        return _digits(numerator) + suffix
    digits = _digits(abs(numerator) * shift).zfill(places + 1)
    return f"{'-' if numerator < 0 else ''}{digits[:-places]}.{digits[-places:].rstrip('0')}"


def fraction_text(number: Fraction) -> str:
    return exact_text(number.numerator, number.denominator)


@lru_cache(maxsize=1024)
def _form(denominator: int) -> tuple[int, int, str]:
    """Decimal places and the factor that gives them; or none, and what follows the numerator."""
    if denominator == 1:
        return 0, 1, ""
    places = denominator.bit_length()
    shift, left_over = divmod(10**places, denominator)
    return (0, 1, f"/{_digits(denominator)}") if left_over else (places, shift, "")


def exact_value(text: str) -> int | Fraction:
    """Read what `exact_text` writes. Raises ValueError for anything else."""
    match = _SPELLING.fullmatch(text)
    if match is None:
        raise ValueError(f"{text[:40]!r} is not an exact number")
    whole, decimals, denominator = match.groups()
    if decimals:
        return Fraction(_integer(whole + decimals), 10 ** len(decimals))
    if denominator:
        return Fraction(_integer(whole), _integer(denominator))
    return _integer(whole)


# str() and int() refuse more than a few thousand digits; Decimal converts any number of them.
def _digits(number: int) -> str:
    return str(number) if number.bit_length() < 2000 else str(Decimal(number))


def _integer(digits: str) -> int:
    return int(digits) if len(digits) < 600 else int(Decimal(digits))
