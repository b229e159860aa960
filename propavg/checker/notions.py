"""The nine notions, as exact margins. An agent's share is `part / whole` of her total."""

from propavg.checker.appraisal import Appraisal


def surpluses(seen: Appraisal, n: int, part: int, whole: int, factor: int) -> tuple[int, ...]:
    """Her margin under each of `NOTIONS`, times that notion's entry in `denominators`.

    Given arrays, it serves for many agents at once.
    """
    beyond_share = whole * seen.own - part * seen.total
    minima, own = whole * seen.minima, seen.own * factor
    return (
        beyond_share,  # PROP
        beyond_share + whole * seen.lowest,  # PROPx
        n * beyond_share + minima,  # Avg-EFX
        (n - (n > 1)) * beyond_share + minima,  # PROPavg
        beyond_share + whole * seen.maximin,  # PROPm
        beyond_share + whole * seen.top,  # PROP1
        own - seen.whole,  # EF
        own - seen.but_best,  # EF1
        own - seen.but_least,  # EFX
    )


def denominators(n: int, whole: int, factor: int) -> tuple[int, ...]:
    return whole, whole, n * whole, (n - 1 or 1) * whole, whole, whole, factor, factor, factor
