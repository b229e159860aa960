"""Finding the rows or columns that only add up the others."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.numbers import Value
from propavg.formats.draft.problems import Place
from propavg.formats.draft.vocabulary import summary_kind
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
    return found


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
