"""Rankings as numbers: knowing one, and the scores that it becomes."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from propavg.formats.draft.numbers import Value


def is_ranking(row: Sequence[Value | float]) -> bool:
    """Whether the values other than 0 are 1, 2, 3 and so on, with few ties, marked either way."""
    if max(row, default=0) > len(row):
        return False
    given = sorted(filter(None, row))
    steps = enumerate(zip([0, *given], given, strict=False), 1)
    in_step = all(rank in (before, before + 1, place) for place, (before, rank) in steps)
    distinct = len(set(given))
    # Ties beside gaps are what ratings from 0 to 3 look like.
    return in_step and (distinct == len(given) or len(row) == len(given) < 2 * distinct)


def scores_of(ranks: Sequence[Value]) -> list[Value]:
    """Of m goods, rank r is worth m + 1 - r, and a tie the mean of its places. 0 is no rank.

    After a tie for first, the next good is third whether it is marked 2 or 3.
    """
    ties = Counter(filter(None, ranks))
    goods, left, free = len(ranks), ties.total(), 1
    worth: dict[Value, Value] = {}
    for rank in sorted(ties):
        size = ties[rank]
        marked = int(rank) if rank.denominator == 1 else ceil(rank - Fraction(size - 1, 2))
        first = min(max(marked, free), goods - left + 1)
        best = goods + 1 - first
        worth[rank] = best if size == 1 else best - Fraction(size - 1, 2)
        left, free = left - size, first + size
    return [worth.get(rank, rank) for rank in ranks]
