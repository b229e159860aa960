"""Which columns name the rows of a wide table."""

from collections.abc import Sequence
from itertools import pairwise

from propavg.formats.draft.vocabulary import corner_role, is_annotation, long_role, words
from propavg.formats.tables.columns.kinds import Column
from propavg.formats.tables.columns.pool import Pool

_LONGEST_NAME = 5
_DESCRIPTIONS = {("description",), ("beschreibung",), ("bezeichnung",), ("descripción",)}


def find_names(pool: Pool, answers: Sequence[Column]) -> None:
    plan, answered = pool.plan, set(answers)
    if plan.names or pool.draft.options.row_names == "no":
        return
    valued = [c.at for c in pool.open if c in answered or (c.kind == "value" and not c.hint)]
    # Numbers in front of the first text are more likely lots or ids than the first goods.
    text = next((c.at for c in pool.open if c.kind == "text" and c not in answered), -1)
    first_value = next((at for at in valued if at > text), len(pool.header.cells) + 1)
    candidates = [column for column in pool.open if column not in answered]
    pool.names = pool.take(_name_columns(candidates, first_value, plan.goods_in_rows, plan.form))
    plan.names = [column.at for column in pool.names]
    if pool.names and pool.names[0].kind == "time" and plan.form:
        pool.draft.warnings.append(
            "the agents are named by when they answered, so someone who answered twice has two"
            " shares; --agent-column says where the names are"
        )


def _name_columns(
    columns: Sequence[Column], first_value: int, goods_in_rows: bool, form: bool
) -> list[Column]:
    """The best of `columns`, or first and last names. Nothing if none can name the rows."""
    usable = [
        column
        for column in columns
        if column.kind != "empty"
        and (column is columns[0] or 2 * len(column.filled) > len(column.cells))
        and (column.kind != "value" or column.hint in ("id", "export") or _counts_rows(column))
        and set(column.cells) != {"anonymous"}
    ]
    texts = [column for column in usable if column.kind == "text"]
    if not goods_in_rows and (pair := full_name(texts)):
        return pair
    ranked = [
        (standing, not _varies(column), column.at, column)
        for column in usable
        if (standing := _standing(column, column.at < first_value, goods_in_rows, form))
    ]
    if not ranked:
        return []
    best = min(ranked)[-1]
    # In 'Item, Owner, Ann, Ben' the rows are goods all the same.
    for column in texts:
        if column.at < best.at and column.is_unique and corner_role(column.heading) == "good":
            return [column]
    return _unheaded_full_name(best, texts) or [best]


def full_name(columns: Sequence[Column]) -> list[Column]:
    """Beside a first name, 'Name' or 'Nom' is the last one, and the other way round."""
    given, family, plain = (
        next((column for column in columns if column.hint == hint), None)
        for hint in ("given", "family", "name")
    )
    if given and family:
        return [given, family]
    if plain and given and not all(map(str.__contains__, plain.cells, given.cells)):
        return [given, plain]
    if plain and family and not all(map(str.__contains__, plain.cells, family.cells)):
        return [plain, family]
    return []


def names_goods(heading: str) -> bool:
    return corner_role(heading) == "good" or words(heading) in _DESCRIPTIONS


def _counts_rows(column: Column) -> bool:
    return corner_role(column.heading) == "agent" and column.is_whole and column.is_unique


def _varies(column: Column) -> bool:
    return 2 * len(set(column.filled)) > len(column.filled)


def _standing(column: Column, leading: bool, goods_in_rows: bool, form: bool) -> int:
    """The lower, the likelier it is to hold the names. 0 rules a column out."""
    role = corner_role(column.heading)
    if column.kind == "time":
        return 9 * leading
    if column.hint == "export":
        return 7 * (_varies(column) and "id" in words(column.heading))
    if column.kind == "address":
        return 4
    if column.kind == "value":
        return (8 if words(column.heading) == ("id",) else 6) * (leading and form)
    if column.hint == "id":
        return 3
    if goods_in_rows and role == "good":
        return 1
    if role == "agent" or column.hint in ("name", "given", "family"):
        return 2 if goods_in_rows or not _varies(column) else 1
    if names_goods(column.heading):
        return 2
    if goods_in_rows and column.is_unique and long_role(column.heading) == "good":
        return 3
    if is_annotation(column.heading, ()):
        return 10 * leading
    if not leading or (form and column.hint == "status"):
        return 0
    short = all(len(cell.split()) <= _LONGEST_NAME for cell in column.cells)
    return 3 if column.is_unique and short and (not form or len(column.heading) < 30) else 5


def _unheaded_full_name(best: Column, texts: Sequence[Column]) -> list[Column]:
    """Two columns of single words under unknown headings, of which neither tells all apart."""
    for pair in pairwise(texts):
        if (
            best in pair
            and pair[1].at == pair[0].at + 1
            and not any(each.is_unique for each in pair)
            and not any(each.hint or long_role(each.heading) for each in pair)
            and all(cell.istitle() and " " not in cell for each in pair for cell in each.cells)
            and len(set(zip(pair[0].cells, pair[1].cells, strict=True))) == len(best.cells)
        ):
            return list(pair)
    return []
