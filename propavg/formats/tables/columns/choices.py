"""Tables whose cells name the goods, best first: in a column for each choice, or as one list."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.names import folded
from propavg.formats.draft.ranks import (
    choice_number,
    is_bare_ordinal,
    is_no_choice,
    nth_choice,
    speaks_of_ranks,
    written_rank,
)
from propavg.formats.draft.words import is_sheet_error
from propavg.formats.tables.columns.evidence import common_total, is_budget, roughly
from propavg.formats.tables.columns.kinds import Column
from propavg.formats.tables.columns.screening import is_plain_label
from propavg.formats.tables.headings import are_labels
from propavg.formats.tables.rows import Row
from propavg.wording import counted, quoted

_OPINIONS = re.compile(
    r"yes|no|maybe|ja|nein|oui|non|s[íi]|high|medium|low|love|like|dislike|neutral|true|false|x"
)
_LIST_MARKS = (";", ">", "\n", "|", ",")


def choice_places(columns: Sequence[Column], draft: Draft) -> dict[int, int]:
    """The place that each column of choices stands for. 0 marks one that holds a whole list."""
    if draft.options.ranks is False:
        return {}
    columns = [column for column in columns if column.kind in ("text", "value", "empty")]
    numbers = sum(column.kind == "value" and not column.hint for column in columns)
    tried = [each for each in columns if each.kind != "value" or not is_plain_label(each.heading)]
    for place_of in (nth_choice, choice_number, _lone_number):
        places = {each: place for each in tried if (place := place_of(each.heading))}
        # 'Second' is as likely a good, unless all that have numbers are called so.
        bare = [each for each in places if each.kind == "value" and is_bare_ordinal(each.heading)]
        if place_of is _lone_number or (bare and not 1 < numbers == len(bare)):
            places = {each: place for each, place in places.items() if each.kind != "value"}
        if (len(places) > 1 or numbers <= len(places)) and _are_choices(places, place_of, draft):
            return {column.at: place for column, place in places.items()}
    texts = [column for column in columns if column.kind == "text" and not column.hint]
    for column in texts:
        if _is_ordered_list(column, numbers, draft):
            return {column.at: 0}
    shared = sharing_words(texts)
    if draft.options.ranks and not draft.worths and shared and numbers < 2:
        return {column.at: place for place, column in enumerate(texts[texts.index(shared[0]) :], 1)}
    return {}


def lists_in_rows(rows: Sequence[Row], draft: Draft) -> list[Row] | None:
    """A table with a row for each place and a column for each agent, turned the usual way."""
    header, *body = rows
    corner, width = header.cells[0], len(header.cells)
    said = draft.options.ranks or speaks_of_ranks(corner) or choice_number(f"{corner} 1")
    if not said or draft.options.ranks is False or draft.options.column_flags or len(body) < 2:
        return None
    if any(
        row.cells[0] != str(place) and written_rank(row.cells[0]) != place
        for place, row in enumerate(body, 1)
    ):
        return None
    goods = [cell for row in body for cell in row.cells[1:] if cell]
    if not are_labels(goods) or any(map(draft.knows, goods)) or choice_number(header.at(1)):
        return None
    if nth_choice(header.at(1)) or len(set(goods)) == len(goods):
        return None
    places = [f"Choice {place}" for place in range(1, len(body) + 1)]
    lists = (Row(header.number, [row.at(at) for row in rows]) for at in range(1, width))
    return [Row(header.number, ["Name", *places]), *(row for row in lists if any(row.cells))]


def sharing_words(columns: Sequence[Column]) -> list[Column]:
    """The columns that have a word in common with another, as answers to one question do."""
    found = [set(map(folded, column.filled)) for column in columns]
    uses = Counter(word for each in found for word in each)
    return [
        column
        for column, each in zip(columns, found, strict=True)
        if any(uses[word] > 1 for word in each)
    ]


@lru_cache(maxsize=4096)
def _lone_number(heading: str) -> int | None:
    found = re.findall(r"[0-9]+", heading[:200])
    return int(found[0]) if len(found) == 1 else None


def _are_choices(places: Mapping[Column, int], place_of: object, draft: Draft) -> bool:
    if not places or set(places.values()) != set(range(1, max(places.values()) + 1)[: len(places)]):
        return False
    if 2 * len(set(places.values())) <= len(places):
        return False
    cells = zip(*(column.cells for column in places), strict=True)
    rows = [[cell for cell in row if not is_no_choice(cell)] for row in cells]
    distinct = sum(len(set(row)) == len(row) for row in rows)
    everything = [cell for row in rows for cell in row]
    if not everything or any(map(draft.knows, everything)):
        return False
    texts = any(column.kind == "text" for column in places)
    if place_of is _lone_number:
        opinions = any(_OPINIONS.fullmatch(folded(cell)) for cell in everything)
        plain = len(places) > 1 and distinct == len(rows) and bool(sharing_words(list(places)))
        if opinions or not plain:
            return False
    elif texts:
        return True
    else:
        total = common_total([list(map(roughly, row)) for row in rows])
        if is_budget(total):
            return False
        # 'First' and 'Second' alone may be two goods, and so may 'Choice 1' and 'Choice 2'.
        if place_of is nth_choice and not all(is_bare_ordinal(each.heading) for each in places):
            return True
        if not all(map(str.isdigit, everything)) or 4 * distinct < 3 * len(rows):
            return False
    if not draft.options.ranks:
        draft.warnings.append(
            f"the cells under {quoted(next(iter(places)).heading)} and its like were read as goods,"
            " best first; pass --no-ranks if they are values"
        )
    return True


def _list_mark(cells: Sequence[str]) -> str | None:
    return next((mark for mark in _LIST_MARKS if any(mark in cell for cell in cells)), None)


def _is_ordered_list(column: Column, numbers: int, draft: Draft) -> bool:
    """Ticked boxes are exported as lists too, but as different goods in one order."""
    if (mark := _list_mark(column.cells)) is None:
        return False
    lists = [tuple(filter(None, map(str.strip, cell.split(mark)))) for cell in column.filled]
    if speaks_of_ranks(column.heading) or (draft.options.ranks and numbers < 2):
        return len({good for each in lists for good in each}) < sum(map(len, lists))
    return numbers < 2 and len(set(map(frozenset, lists))) == 1 < len(set(lists))


def chosen_ranks(
    rows: Sequence[Row], places: Mapping[int, int], draft: Draft
) -> tuple[list[str], list[list[str]]]:
    """The goods that anyone chose, and each row's rank for each, as cells."""
    goods: dict[str, str] = {}
    ranked: list[dict[str, int]] = []
    repeats = []
    for row, choices in zip(rows, _choices(rows, places), strict=True):
        ranked.append({})
        for place, good in choices:
            if is_sheet_error(good):
                draft.refuse(f"{quoted(good)} is a formula's error, and names no good", row.number)
            if not is_no_choice(good):
                # One gap makes pandas write a whole column as 12.0.
                good = re.sub(r"^([0-9]+)\.0$", r"\1", good)
                key = folded(good)
                goods.setdefault(key, str(good))
                if ranked[-1].setdefault(key, place) != place:
                    repeats.append(f"row {row.number} chooses {quoted(good)} twice")
    draft.check_size(len(rows), len(goods))
    if repeats:
        more = f", like {counted(len(repeats) - 1, 'other')}" * (len(repeats) > 1)
        draft.warnings.append(f"{repeats[0]}{more}; the better place counts")
    keys = sorted(goods, key=lambda key: key.zfill(20)) if "".join(goods).isdigit() else goods
    cells = [[str(min(each.get(key, 0), len(goods)) or "") for key in keys] for each in ranked]
    return [goods[key] for key in keys], cells


def _choices(rows: Sequence[Row], places: Mapping[int, int]) -> Iterator[list[tuple[int, str]]]:
    columns = sorted(places, key=places.__getitem__)
    if not places[columns[0]]:
        mark = _list_mark([row.at(columns[0]) for row in rows]) or ";"
        for row in rows:
            ties = enumerate(filter(str.strip, row.at(columns[0]).split(mark)), 1)
            yield [(place, good.strip()) for place, tie in ties for good in tie.split(" = ")]
        return
    alone = {folded(row.at(column)) for row in rows for column in columns}
    for row in rows:
        yield [(places[at], good) for at in columns for good in _tied(row.at(at), alone)]


def _tied(cell: str, alone: set[str]) -> list[str]:
    """'Piano; Clock' is a tie if each is also someone's choice on its own."""
    for mark in ";=|,/":
        parts = [part.strip() for part in cell.split(mark) if part.strip()]
        if len(parts) > 1 and all(folded(part) in alone for part in parts):
            return parts
    return [cell]
