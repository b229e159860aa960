"""Tables whose cells name the goods, best first: in a column for each choice, or as one list."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.names import folded, whole_name
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.ranks import (
    choice_number,
    choice_stem,
    is_bare_ordinal,
    nth_choice,
    written_rank,
)
from propavg.formats.draft.scales import better_end, speaks_of_aversion, speaks_of_ranks
from propavg.formats.draft.scores import is_ranking
from propavg.formats.tables.columns.chosen import list_mark, names_no_good
from propavg.formats.tables.columns.evidence import common_total, is_budget, roughly
from propavg.formats.tables.columns.kinds import Column, first_numbers
from propavg.formats.tables.columns.pool import Pool
from propavg.formats.tables.columns.screening import is_plain_label
from propavg.formats.tables.columns.stems import asks
from propavg.formats.tables.headings import are_labels
from propavg.formats.tables.rows import Row
from propavg.wording import listed, quoted

_OPINIONS = re.compile(
    r"yes|no|maybe|ja|nein|oui|non|s[íi]|high|medium|low|love|like|dislike|neutral|true|false|x"
)
# A pick or a place may be a good itself.
_PLAINLY_CHOSEN = re.compile(r"choice|pref|wish|wunsch|wahl|choix", re.IGNORECASE)


def take_choices(pool: Pool) -> None:
    """If some columns hold choices, they give all the values."""
    plan, options = pool.plan, pool.draft.options
    if plan.goods_in_rows or len(pool.sure) > 1 or options.ranks is False:
        return
    plan.choices = _choice_places(pool)
    if not plan.choices:
        return
    taken = pool.take(column for column in pool.open if column.at in plan.choices)
    first = min(taken, key=lambda column: plan.choices[column.at]).heading
    if not options.ranks and speaks_of_aversion(first) and better_end(first) != "low":
        pool.draft.warnings.append(
            f"the goods under {quoted(first)} were read as those most wanted; if they are unwanted,"
            " head the column 'Conflicts' or leave it out, and otherwise pass --ranks"
        )
    if not plan.names and options.row_names != "no":
        ids = [c for c in pool.open[:1] if c.at < min(plan.choices) and all(c.cells)]
        plan.names = [column.at for column in pool.take(ids)]
    numbers = [c for c in pool.open if c.kind == "value" and not c.hint]
    pool.leave_out(numbers, "the choices give the values")
    goods = {
        folded(cell)
        for column in taken
        for cell in column.filled
        if not names_no_good(cell, pool.draft)
    }
    alike = [c for c in pool.open if not goods.isdisjoint(map(folded, c.filled))]
    pool.leave_out(alike, "it names goods, but its heading gives them no place")
    pool.leave_out(pool.open)


def _choice_places(pool: Pool) -> dict[int, int]:
    """The place that each column of choices stands for. 0 marks one that holds a whole list."""
    draft = pool.draft
    columns = [column for column in pool.open if column.kind in ("text", "value", "empty")]
    numbers = sum(column.kind == "value" and not column.hint for column in columns)
    tried = [each for each in columns if each.kind != "value" or not is_plain_label(each.heading)]
    for place_of in (nth_choice, choice_number, _lone_number):
        places = {each: place for each in tried if (place := place_of(each.heading))}
        # 'Second' is as likely a good, unless all that have numbers are called so.
        bare = [each for each in places if each.kind == "value" and is_bare_ordinal(each.heading)]
        if place_of is _lone_number or (bare and not 1 < numbers == len(bare)):
            places = {each: place for each, place in places.items() if each.kind != "value"}
        if (len(places) > 1 or numbers <= len(places)) and _are_choices(places, place_of, pool):
            return {column.at: place for column, place in places.items()}
    texts = [column for column in columns if column.kind == "text" and not column.hint]
    for column in texts:
        if is_ordered_list(column, numbers, draft):
            return {column.at: 0}
    shared = sharing_words(texts)
    if draft.options.ranks and not any(draft.worths.values()) and shared and numbers < 2:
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


def _are_choices(places: Mapping[Column, int], place_of: object, pool: Pool) -> bool:
    draft = pool.draft
    if not places or set(places.values()) != set(range(1, max(places.values()) + 1)[: len(places)]):
        return False
    cells = zip(*(column.cells for column in places), strict=True)
    rows = [[cell for cell in row if not names_no_good(cell, draft)] for row in cells]
    everything = [cell for row in rows for cell in row]
    if not everything or any(map(draft.knows, everything)):
        return False
    texts = any(column.kind == "text" for column in places)
    if not texts:
        rows = [[cell for cell in row if cell != "0"] for row in rows]
        if len(places) > 1 == max(places.values()):
            return False
    if place_of is not _lone_number and (texts or draft.options.ranks):
        _check_one_list(places, pool)
    doubled = 2 * len(set(places.values())) <= len(places)
    first = next(iter(places)).heading
    if place_of is _lone_number:
        opinions = any(_OPINIONS.fullmatch(folded(cell)) for cell in everything)
        distinct = all(len(set(row)) == len(row) for row in rows)
        if doubled or opinions or not (distinct and sharing_words(list(places))):
            return False
    elif texts:
        return not doubled
    elif not _numbers_name_goods(places, rows, doubled, pool):
        return False
    elif place_of is nth_choice and len(rows) > 2 and _PLAINLY_CHOSEN.search(first):
        return True
    if not draft.options.ranks:
        draft.warnings.append(
            f"the cells under {quoted(first)} and its like were read as goods, best first; pass"
            " --no-ranks if they are values, or --ranks if they are goods"
        )
    return True


def _check_one_list(places: Mapping[Column, int], pool: Pool) -> None:
    """Two first choices, for autumn and for spring, begin two lists that must not be merged."""
    firsts = {choice_stem(each.heading): each for each, place in places.items() if place == 1}
    if len(firsts) > 1:
        kept = next(iter(firsts))
        others = [each for each in places if choice_stem(each.heading) in firsts.keys() - {kept}]
        headings = [quoted(each.heading) for each in firsts.values()]
        flags = " ".join(f"--ignore-column {each.at + 1}" for each in others[:20])
        pool.draft.refuse(
            f"{listed(headings, 4)} each begin a list of choices; divide one list at a time, as"
            f" with {flags}",
            pool.header.number,
        )


def _numbers_name_goods(
    places: Mapping[Column, int], rows: Sequence[Sequence[str]], doubled: bool, pool: Pool
) -> bool:
    """'1st pick' may be a good, with prices below. Goods' numbers are whole and come again."""
    numbers = [[roughly(cell) for cell in row if is_number(cell)] for row in rows]
    if is_budget(common_total(numbers)):
        return False
    uses = Counter(number for row in numbers for number in set(row))
    steps = [before > after for row in numbers for before, after in pairwise(row)]
    others = pool.open if pool.names else pool.open[1:]
    beside = any(
        each.kind == "value" and not (each in places or each.hint or asks(each.heading))
        for each in others
    )
    bare = all(written_rank(each.heading) for each in places)
    if pool.draft.options.ranks and not doubled:
        whole_rows = first_numbers([each for each in pool.open if not each.hint])
        return bare or not beside or not all(map(is_ranking, whole_rows))
    signs_of_values = (
        doubled,
        beside,
        any(is_number(cell) and not whole_name(cell).isdigit() for row in rows for cell in row),
        2 * sum(count for count in uses.values() if count > 1) < uses.total(),
        4 * sum(len(set(row)) == len(row) for row in rows) < 3 * len(rows),
        all(number % 5 == 0 for number in uses),
        len(steps) > 3 and all(steps),
    )
    if any(signs_of_values) and (bare or pool.plan.form or sum(signs_of_values) == 1):
        pool.draft.warnings.append(
            f"{quoted(next(iter(places)).heading)} and its like were taken for goods, with values"
            " below; pass --ranks if the cells name goods, best first, or --no-ranks if not"
        )
    return not any(signs_of_values)


def is_ordered_list(column: Column, numbers: int, draft: Draft) -> bool:
    """Ticked boxes are exported as lists too, but as different goods in one order."""
    if (mark := list_mark(column.cells)) is None:
        return False
    lists = [tuple(filter(None, map(str.strip, cell.split(mark)))) for cell in column.filled]
    if speaks_of_ranks(column.heading) or (draft.options.ranks and numbers < 2):
        return len({good for each in lists for good in each}) < sum(map(len, lists))
    return numbers < 2 and len(set(map(frozenset, lists))) == 1 < len(set(lists))
