"""Finding the rows or columns that only add up the others."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import median

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.numbers import Value
from propavg.formats.draft.problems import Place
from propavg.formats.draft.vocabulary import statistic_kind, summary_kind, words
from propavg.wording import quoted

# Totals are worked out before the cells are rounded for display.
_ROUNDING = Fraction(2, 100)
_MOST_TOTALS = 100
_REMEDY = "--totals yes leaves it out and --totals no keeps it"


@dataclass(frozen=True, slots=True)
class Lines:
    """The rows of a table, or its columns. `value(line, position)` is None if it has no number."""

    noun: str
    labels: Sequence[str] | None
    count: int
    length: int
    value: Callable[[int, int], Value | None]
    place: Callable[[int], Place]
    vouched: Collection[int] = ()
    """The lines that are known to be no totals."""


def labelled_totals(lines: Lines, draft: Draft) -> list[int]:
    """The lines that are called totals or averages, and are."""
    if lines.labels is None or draft.options.totals == "no":
        return []
    kinds = {line: kind for line, label in enumerate(lines.labels) if (kind := summary_kind(label))}
    kinds = {line: kind for line, kind in kinds.items() if line not in lines.vouched}
    if len(kinds) > _MOST_TOTALS:
        # So many are goods with 'total' in their names, and each would be summed against all.
        kinds = {line: kind for line, kind in kinds.items() if kind != "perhaps"}
    if len(kinds) > _MOST_TOTALS:
        draft.refuse(f"over {_MOST_TOTALS} {lines.noun}s look like totals; --totals no keeps them")
    parts = [line for line in range(lines.count) if kinds.get(line) not in ("total", "average")]
    found: list[int] = []
    for line, kind in kinds.items():
        others = [part for part in parts if part != line and part not in found]
        section = [part for part in others if max(found, default=-1) < part < line]
        if kind == "perhaps":
            if any(_adds_up(lines, line, group, _ROUNDING) for group in (others, section)):
                found.append(line)
        elif draft.options.totals == "yes" or _is_summary(lines, line, kind, (others, section)):
            found.append(line)
        else:
            draft.refuse(
                f"the {lines.noun} {quoted(lines.labels[line])} is not the {kind} of the others;"
                f" {_REMEDY}",
                *lines.place(line),
            )
    if found and kinds[last := max(found)] == "total" and "sub" not in lines.labels[last].lower():
        counted = [part for part in parts if part not in found]
        after = [part for part in counted if part > last and part not in lines.vouched]
        if after and _stops_short(lines, last, counted):
            draft.warnings.append(
                f"{quoted(lines.labels[after[0]])} was kept, though it stands after"
                f" {quoted(lines.labels[last])} and is no part of it; remove it if it is a check"
            )
    return found


def _stops_short(lines: Lines, total: int, parts: Sequence[int]) -> bool:
    """Whether a total adds up the lines before it, and not those after it."""
    before = [part for part in parts if part < total]
    return _adds_up(lines, total, before, 0) and not _adds_up(lines, total, parts, 0)


def labelled_statistics(lines: Lines, draft: Draft) -> list[int]:
    """The agents that are only the highest, the lowest or the median of the others."""
    if lines.labels is None or draft.options.totals == "no":
        return []
    labels = lines.labels
    kinds = {line: kind for line, label in enumerate(labels) if (kind := statistic_kind(label))}
    if not 0 < len(kinds) <= _MOST_TOTALS:
        return []
    others = [at for at in range(lines.count) if at not in kinds and not summary_kind(labels[at])]
    rows = [_values(lines, line) for line in others]
    found = []
    for line, kind in kinds.items():
        own = _values(lines, line)
        if line in lines.vouched or len(rows) < 2 or not any(own) or own != _statistic(kind, rows):
            continue
        if words(labels[line]) not in (("max",), ("min",)):
            found.append(line)
        elif (lines.length > 3 or len(kinds) > 1) and own not in rows and line > max(others):
            draft.warnings.append(
                f"{quoted(labels[line])} was taken for an agent, but has the {kind} of the others'"
                f" values for each good; call the {lines.noun} {kind.title()!r} to leave it out,"
                " or pass --totals no to keep it without this warning"
            )
    return found


def _values(lines: Lines, line: int) -> list[Fraction]:
    return [Fraction(lines.value(line, position) or 0) for position in range(lines.length)]


def _statistic(kind: str, rows: Sequence[Sequence[Fraction]]) -> list[Fraction]:
    columns = zip(*rows, strict=True)
    if kind == "median":
        return [median(column) for column in columns]
    return [max(column) if kind == "highest" else min(column) for column in columns]


def unlabelled_total(lines: Lines, draft: Draft) -> list[int]:
    """The last line, if it is the sum of the others although its label does not say so."""
    last, others = lines.count - 1, range(lines.count - 1)
    if draft.options.totals == "no" or last in lines.vouched or draft.ranked:
        return []
    if len(others) < 2 or not _adds_up(lines, last, others, 0):
        return []
    if draft.options.totals == "yes" or (lines.labels is not None and not lines.labels[last]):
        return [last]
    sums = {
        tuple(terms)
        for position in range(lines.length)
        if len(terms := [term for line in others if (term := lines.value(line, position))]) > 1
    }
    # One or two short sums, such as 25 + 25 = 50, are often chance.
    if len(sums) > 1 and sum(map(len, sums)) > 4:
        draft.refuse(
            f"the last {lines.noun} is the sum of the others, so it may be a total; {_REMEDY}",
            *lines.place(last),
        )
    return []


def _is_summary(lines: Lines, line: int, kind: str, groups: Sequence[Sequence[int]]) -> bool:
    # A formula that was never worked out leaves zeros or text.
    if not any(lines.value(line, position) for position in range(lines.length)):
        return True
    return any(
        _adds_up(lines, line, group, _ROUNDING, len(group) if kind == "average" else 1)
        for group in groups
    )


def _adds_up(
    lines: Lines, line: int, parts: Sequence[int], tolerance: Value, divisor: int = 1
) -> bool:
    checked = False
    for position in range(lines.length):
        stated = lines.value(line, position)
        if stated is None and tolerance:
            continue
        total = sum(lines.value(part, position) or 0 for part in parts)
        if abs(Fraction(stated or 0) * divisor - total) > tolerance * abs(Fraction(total)):
            return False
        checked = checked or total != 0
    return checked
