"""What the searches behind `refine="optimal"` share: when HiGHS is tried, and what is claimed."""

from math import ceil

from propavg.exact.spelling import exact_text
from propavg.levels import Optimality
from propavg.solver.refine.incumbent import TOLERANCE

PROGRAM_VALUES = 40_000
"""Beyond this many, HiGHS overruns its time limit and finds nothing."""

_GAP_PLACES = 9


def proven_exactly() -> Optimality:
    return Optimality(gap="0", proven=True)


def within(gap: float) -> Optimality:
    """From a bound in floats, which never shows a gap of 0."""
    units = max(1, ceil(gap * 10**_GAP_PLACES))
    return Optimality(gap=exact_text(units, 10**_GAP_PLACES), proven=gap <= TOLERANCE)
