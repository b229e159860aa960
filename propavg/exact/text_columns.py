"""Columns of text for many records at once, where making each by itself would take longer."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from propavg.exact.limbs import Integers
from propavg.exact.spelling import exact_text

_HALF = 31  # Bits for each of two numbers that share an int64.


def taken(texts: Sequence[str], places: Integers) -> list[str]:
    chosen: list[str] = np.array(texts, object)[places].tolist()
    return chosen


def spelled(numerators: Integers, denominators: Integers) -> list[str]:
    """`exact_text` of each ratio. A small one that recurs is spelled once."""
    if max(np.abs(numerators).max(initial=0), denominators.max(initial=0)) >> _HALF:
        return list(map(exact_text, numerators.tolist(), denominators.tolist()))
    pairs, places = np.unique(numerators << _HALF | denominators, return_inverse=True)
    halves = (half.tolist() for half in divmod(pairs, 1 << _HALF))
    return taken(list(map(exact_text, *halves)), places)


def joined(texts: list[str], bounds: Iterable[int], between: str = ",") -> list[str]:
    """One text from each bound to the next."""
    return [between.join(texts[first:end]) for first, end in pairwise(bounds)]


def bounds_of(counts: Integers) -> list[int]:
    """Where runs of these lengths begin, and where the last one ends."""
    return [0, *counts.cumsum().tolist()]
