"""Two figures for sorting and summarising results. They are floats, and decide nothing."""

from collections.abc import Sequence
from math import exp, inf, log

from propavg.checker.fairness import Report

# Shares can be so unequal that a ratio would leave the range of floats.
_TINY, _HUGE, _LOG_HUGE = 1e-300, 10**12, 27


def welfare_and_margin(report: Report, shares: Sequence[int]) -> tuple[float, float]:
    """Both are relative to each agent's share, and leave out agents who value nothing.

    Welfare is the geometric mean of value / share, weighted by the shares: 1 where all get exactly
    their share, and 0 where someone gets nothing that she values. The margin is the least, over
    the agents, of (value + allowance - share) / share: PROPavg means that it is not negative.
    """
    count = len(report.values)
    others = max(count - 1, 1)
    parts = shares or (1,) * count
    whole, largest = sum(parts), max(parts)
    logs = weights = 0.0
    margins = []
    for value, minima, total, part in zip(
        report.values, report.minima, report.totals, parts, strict=True
    ):
        if due := total * part:
            weight = 1.0 if part == largest else max(part / largest, _TINY)
            logs += weight * (log(value * whole) - log(due)) if value else -inf
            weights += weight
            due *= others
            spare = (value * others + minima) * whole - due
            margins.append(spare / due if spare < due * _HUGE else float(_HUGE))
    if not margins:
        return 1.0, 0.0
    return round(exp(min(logs / weights, _LOG_HUGE)), 6), round(min(margins), 6)
