"""Two figures for sorting and summarising results. They are floats, and decide nothing."""

from math import exp, log

from propavg.checker.fairness import Report


def welfare_and_margin(report: Report) -> tuple[float, float]:
    """Both are relative to the proportional share, and leave out agents who value nothing.

    Welfare is the geometric mean of value / share: 1 where all get exactly their share, and 0
    where someone gets nothing that she values. The margin is the least, over the agents, of
    (value + allowance - share) / share: PROPavg means that it is not negative.
    """
    count = len(report.values)
    others = max(count - 1, 1)
    logs = 0.0
    margins = []
    for value, minima, total in zip(report.values, report.minima, report.totals, strict=True):
        if total:
            logs += log(value * count) - log(total) if value else float("-inf")
            margins.append(((value * others + minima) * count - total * others) / (total * others))
    if not margins:
        return 1.0, 0.0
    return round(exp(logs / len(margins)), 6), round(min(margins), 6)
