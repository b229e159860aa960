"""Two batches' summaries side by side, as the command line and the pages show them."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from propavg.options import NOTIONS
from propavg.protocol.records import Summary, unfinished

_COUNTS = ("jobs", "succeeded", "failed", "cancelled", "rejected")
_FIGURES = {"min": "lowest", "median": "median", "mean": "mean", "max": "highest"}
_ABSENT = "-"


class Row(NamedTuple):
    """`change` is the second less the first, and empty where there is none to tell."""

    measure: str
    first: str
    second: str
    change: str


def percent(share: float) -> str:
    """Never rounds "all but a few" up to all, or "a few" down to none."""
    return f"{share:.0%}" if share in (0, 1) else f"{min(max(share, 0.001), 0.999):.1%}"


def compared(first: Summary, second: Summary) -> dict[str, list[Row]]:
    """The rows under each heading."""
    one, other = _facts(first), _facts(second)
    return {
        "Batch": [
            *(Row(name, one[name], other[name], "") for name in ("method", "refine")),
            *(
                Row(name, _option(one[name]), _option(other[name]), "")
                for name in ("guarantee", "prefer", "settle", "seed")
                if one[name] != other[name]
            ),
            *(
                _row(name, one[name], other[name], "{:,}".format, "{:+,}".format)
                for name in (*_COUNTS, "unfinished")
                if one[name] or other[name]
            ),
        ],
        "Results that meet": [
            _row(notion, one["fairness"].get(notion), other["fairness"].get(notion), percent, _gap)
            for notion in NOTIONS
        ],
        **{
            figure.capitalize(): list(_spread(one[figure] or {}, other[figure] or {}))
            for figure in ("welfare", "margin")
        },
    }


def _facts(batch: Summary) -> dict[str, Any]:
    return {**batch, "unfinished": unfinished(batch)}


def _option(value: str | bool | list[str] | None) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return (value if isinstance(value, str) else ", ".join(value or ())) or _ABSENT


def _spread(one: Mapping[str, float], other: Mapping[str, float]) -> Iterator[Row]:
    for key, name in _FIGURES.items():
        # Rounded first, so that the change is that of the figures shown.
        first, second = (round(each[key], 3) if each else None for each in (one, other))
        yield _row(name, first, second, "{:.3f}".format, "{:+.3f}".format)


def _gap(change: float) -> str:
    return f"{100 * change:+.1f} points" if abs(change) >= 0.0005 else "under 0.1 points"


def _row(
    measure: str,
    first: float | None,
    second: float | None,
    spell: Callable[[float], str],
    spell_change: Callable[[float], str],
) -> Row:
    one, other = (_ABSENT if each is None else spell(each) for each in (first, second))
    if first is None or second is None or first == second:
        return Row(measure, one, other, "")
    return Row(measure, one, other, spell_change(second - first))
