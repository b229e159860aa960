"""The Spliddit layout: `n m`, then `n` rows of `m` values, then the copies of each good."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise

from propavg.formats.decoding.text import Text
from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Item, Source, Tally
from propavg.formats.draft.names import default_names
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.stated_terms import Stated
from propavg.wording import counted

_SIZES = re.compile(r"([0-9]{1,18})\s+([0-9]{1,18})")


def looks_like_spliddit(start: str) -> bool:
    """Whether the first line announces the rows that follow, and is not itself one of them."""
    first, *rest = start.strip().split("\n")
    sizes = _SIZES.fullmatch(first.strip())
    rows = [line.split() for line in rest if line.strip()]
    if sizes is None or not rows or len(rows[0]) != int(sizes[2]):
        return False
    return len(rows[0]) != 2 or (not rest[0].strip() and len(rows) - int(sizes[1]) in (0, 1))


def read_spliddit(text: Text, source: Source, options: ReadOptions) -> Iterator[Item]:
    draft = Draft(source.name, options)
    draft.require_no_column_flags()
    lines = (
        (number, content)
        for number, line in enumerate(text.lines(), 1)
        if (content := line.strip()) and not content.startswith("#")
    )
    number, first = next(lines, (1, ""))
    sizes = _SIZES.fullmatch(first)
    if sizes is None:
        draft.refuse("a .instance file begins with the numbers of agents and goods", number)
    agents, goods = int(sizes[1]), int(sizes[2])
    draft.check_size(agents, goods)
    rows = list(islice(lines, agents)) if goods else [(number, "")] * agents
    last = next(lines, None)
    # A missing row must not be made up for by the line of copies.
    found = len(rows) - (last is None and _ends_apart([number for number, _ in rows]))
    if found < agents:
        draft.refuse(f"expected {counted(agents, 'row')} of values, found {found:,}")
    if extra := next(lines, None):
        draft.refuse(
            f"more follows the {counted(agents, 'row')} of values and the copies", extra[0]
        )
    values = [
        [draft.value(field, *place, None) for field, place in _fields(row, goods, draft)]
        for row in rows
    ]
    copies = last and [draft.count(field, *place) for field, place in _fields(last, goods, draft)]
    # The format always has this line, so ones alone leave room for --copies.
    if copies and max(copies) > 1:
        draft.stated.append(Stated("copies", copies, "the last line"))
    draft.raise_problems()
    tally = Tally()
    names = default_names("agent", agents), default_names("good", goods)
    yield tally.add(draft.finish(*names, values))
    tally.warn(*draft.warnings)
    yield from tally.notes(source, [] if copies else ["no line of copies"])


def _ends_apart(numbers: list[int]) -> bool:
    """Whether a blank line stands before the last of these lines, and before no other."""
    gaps = [after > before + 1 for before, after in pairwise(numbers)]
    return any(gaps[-1:]) and not any(gaps[:-1])


def _fields(line: tuple[int, str], goods: int, draft: Draft) -> list[tuple[str, tuple[int, int]]]:
    """Each number on a line, with its row and column."""
    number, content = line
    found = content.split(maxsplit=goods)
    if len(found) != goods:
        amount = "more" if len(found) > goods else f"{len(found):,}"
        draft.complain(f"expected {counted(goods, 'number')}, found {amount}", number)
    return [(field, (number, column)) for column, field in enumerate(found[:goods], 1)]
