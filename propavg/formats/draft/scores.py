"""Rankings as numbers: knowing one, and the scores that it becomes."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from propavg.formats.draft.numbers import Value


def is_in_step(row: Sequence[Value | float]) -> bool:
    """Whether the values other than 0 are 1, 2, 3 and so on, with ties marked either way."""
    if max(row, default=0) > len(row):
        return False
    given = sorted(filter(None, row))
    steps = enumerate(zip([0, *given], given, strict=False), 1)
    return all(rank in (before, before + 1, place) for place, (before, rank) in steps)


def is_ranking(row: Sequence[Value | float], gaps_and_ties: bool = False) -> bool:
    """The same, with few ties. Ties beside gaps are also what ratings from 0 to 3 look like."""
    if not is_in_step(row):
        return False
    given = list(filter(None, row))
    distinct = len(set(given))
    may_tie = gaps_and_ties or len(given) == len(row)
    return distinct == len(given) or (may_tie and len(given) < 2 * distinct)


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
