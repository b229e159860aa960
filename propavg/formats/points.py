"""Telling points from money, for one who is settling."""

from fractions import Fraction

from propavg.exact.spelling import fraction_text
from propavg.instance import Instance

_USUAL_TOTALS = (1, 10, 100, 1000)
_HIGHEST_RATING = 10


def points_warning(instance: Instance) -> str | None:
    """Why the values look like points and not money, if they do."""
    if instance.currency or not instance.goods or len(instance.agents) < 2:
        return None
    rows, scales = instance.rows, instance.scales
    counts = instance.counts
    totals = {
        Fraction(sum(value * count for value, count in zip(row, counts, strict=True)), scale)
        for row, scale in zip(rows, scales, strict=True)
    }
    alike = all(row == rows[0] for row in rows)
    if instance.scores:
        why = f"they are scores made from {instance.scores}"
    elif len(totals) == 1 and (not alike or min(totals) in _USUAL_TOTALS):
        why = f"everyone's add up to {fraction_text(min(totals)):.30}"
    elif all(max(row) <= _HIGHEST_RATING * scale for row, scale in zip(rows, scales, strict=True)):
        why = f"none is above {_HIGHEST_RATING}"
    else:
        return None
    return (
        f"the values look like points and not money ({why}), and payments are in the same unit;"
        " to settle, each person should say what each good is worth in money"
    )
