"""The cells of lists of choices, turned into a rank for each good."""

import re
from collections.abc import Iterator, Mapping, Sequence

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.names import folded
from propavg.formats.draft.ranks import declines, may_decline
from propavg.formats.draft.words import is_sheet_error
from propavg.formats.tables.rows import Row
from propavg.wording import counted, listed, quoted

_LIST_MARKS = (";", ">", "\n", "|", ",")


def list_mark(cells: Sequence[str]) -> str | None:
    return next((mark for mark in _LIST_MARKS if any(mark in cell for cell in cells)), None)


def chosen_ranks(
    rows: Sequence[Row], places: Mapping[int, int], draft: Draft, remarks: list[str]
) -> tuple[list[str], list[list[str]]]:
    """The goods that anyone chose, and each row's rank for each, as cells."""
    goods: dict[str, str] = {}
    ranked: list[dict[str, int]] = []
    repeats = []
    declined: dict[str, None] = {}
    lists = list(_choices(rows, places))
    padding = _padding(lists)
    for row, choices in zip(rows, lists, strict=True):
        ranked.append({})
        for place, good in choices:
            if is_sheet_error(good):
                draft.refuse(f"{quoted(good)} is a formula's error, and names no good", row.number)
            if good in padding or declines(good):
                declined.update(dict.fromkeys(filter(None, [good])))
            else:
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
    firsts = {key for each in ranked for key, place in each.items() if place == 1}
    if odd := [
        quoted(good) for key, good in goods.items() if key not in firsts and may_decline(good)
    ]:
        draft.warnings.append(
            f"among the goods, {listed(odd, 4)} may mean no choice; if so, empty those cells"
        )
    if declined:
        remarks.append(f"{listed([quoted(cell) for cell in declined], 4)} as no choice")
    keys = sorted(goods, key=lambda key: key.zfill(20)) if "".join(goods).isdigit() else goods
    cells = [[str(min(each.get(key, 0), len(goods)) or "") for key in keys] for each in ranked]
    return [goods[key] for key in keys], cells


def _padding(lists: Sequence[Sequence[tuple[int, str]]]) -> set[str]:
    """What fills up a list's last places, as '0' and 'No thanks' may, and is nobody's first."""
    ends = {each[-1][1] for each in lists if len(each) > 1 and each[-1][1] == each[-2][1]}
    return set(filter(may_decline, ends)) - {each[0][1] for each in lists if each}


def _choices(rows: Sequence[Row], places: Mapping[int, int]) -> Iterator[list[tuple[int, str]]]:
    columns = sorted(places, key=places.__getitem__)
    if not places[columns[0]]:
        mark = list_mark([row.at(columns[0]) for row in rows]) or ";"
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
