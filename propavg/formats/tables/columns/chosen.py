"""The cells of lists of choices, turned into a rank for each good."""

from collections.abc import Iterator, Mapping, Sequence

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.names import folded, whole_name
from propavg.formats.draft.ranks import declines, is_filler, may_decline
from propavg.formats.draft.words import is_sheet_error, values_flag
from propavg.formats.tables.rows import Row
from propavg.wording import counted, listed, quoted

_LIST_MARKS = (";", ">", "\n", "|", ",")

Choices = list[tuple[int, str]]
"""One agent's list: each place, and what she wrote there."""


def list_mark(cells: Sequence[str]) -> str | None:
    return next((mark for mark in _LIST_MARKS if any(mark in cell for cell in cells)), None)


def names_no_good(cell: str, draft: Draft) -> bool:
    """`--values Pass=0` says so of a word that is not known for it."""
    return declines(cell) or draft.worths.get(folded(cell)) == 0


def chosen_ranks(
    rows: Sequence[Row], places: Mapping[int, int], draft: Draft, remarks: list[str]
) -> tuple[list[str], list[list[str]]]:
    """The goods that anyone chose, and each row's rank for each, as cells."""
    lists = [[(place, whole_name(cell)) for place, cell in each] for each in _choices(rows, places)]
    for row, each in zip(rows, lists, strict=True):
        for error in filter(is_sheet_error, (cell for _, cell in each)):
            draft.refuse(f"{quoted(error)} is a formula's error, and names no good", row.number)
    lists = _without_fillers(lists, draft, remarks)
    # From here on the cells are ranks, which no word in --values is meant for.
    draft.worths = {word: worth for word, worth in draft.worths.items() if not word.isdigit()}
    goods: dict[str, str] = {}
    ranked: list[dict[str, int]] = []
    repeats = []
    for row, each in zip(rows, lists, strict=True):
        ranked.append({})
        for place, good in each:
            goods.setdefault(key := folded(good), str(good))
            if ranked[-1].setdefault(key, place) != place:
                repeats.append(f"row {row.number} chooses {quoted(good)} twice")
    draft.check_size(len(rows), len(goods))
    if repeats:
        more = f", like {counted(len(repeats) - 1, 'other')}" * (len(repeats) > 1)
        draft.warnings.append(f"{repeats[0]}{more}; the better place counts")
    _doubt_last_resorts(lists, goods, draft, remarks)
    keys = sorted(goods, key=lambda key: key.zfill(20)) if "".join(goods).isdigit() else goods
    cells = [[str(min(each.get(key, 0), len(goods)) or "") for key in keys] for each in ranked]
    return [goods[key] for key in keys], cells


def _firsts(lists: Sequence[Choices]) -> set[str]:
    return {folded(cell) for each in lists for place, cell in each if place == 1}


def _doubled_ends(lists: Sequence[Choices]) -> set[str]:
    """What stands in both of some list's last two places."""
    return {each[-1][1] for each in lists if len(each) > 1 and each[-1][1] == each[-2][1]}


def _without_fillers(lists: Sequence[Choices], draft: Draft, remarks: list[str]) -> list[Choices]:
    cells = dict.fromkeys(cell for each in lists for _, cell in each)
    firsts = _firsts(lists)
    suspects = {*filter(is_filler, cells), *filter(may_decline, _doubled_ends(lists))}
    fillers = {
        cell: None
        for cell in cells
        if names_no_good(cell, draft) or (cell in suspects and folded(cell) not in firsts)
    }
    if shown := [quoted(cell) for cell in fillers if cell]:
        remarks.append(f"{listed(shown, 4)} as no choice")
    return [[choice for choice in each if choice[1] not in fillers] for each in lists]


def _doubt_last_resorts(
    lists: Sequence[Choices], goods: Mapping[str, str], draft: Draft, remarks: list[str]
) -> None:
    """A word for no choice, in any language, only ever ends a list. So may an unloved good."""
    firsts, doubled = _firsts(lists), set(map(folded, _doubled_ends(lists)))
    inner = {folded(cell) for each in lists for _, cell in each if cell != each[-1][1]}
    numbered = all(any(map(str.isdigit, key)) for key in firsts | inner)
    odd, last = [], []
    for key, good in goods.items():
        trailing = key not in firsts and key not in inner
        unlike = key in doubled or (numbered and not any(map(str.isdigit, key)))
        if (trailing and unlike) or (key not in firsts and may_decline(good)):
            odd.append(good)
        elif trailing and not numbered:
            last.append(good)
    if odd:
        draft.warnings.append(
            f"among the goods, {listed(list(map(quoted, odd)), 4)} may mean no choice; if so, pass"
            f" {values_flag(f'{good[:60]}=0' for good in odd[:4])}"
        )
    if last:
        remarks.append(
            f"{listed(list(map(quoted, last)), 4)} only ever chosen last (--values WORD=0 makes a"
            " word no choice)"
        )


def _choices(rows: Sequence[Row], places: Mapping[int, int]) -> Iterator[Choices]:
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
