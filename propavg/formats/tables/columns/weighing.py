"""Whether a column of numbers is a good, going by its heading, its digits and its neighbours."""

import re
from collections.abc import Sequence
from typing import Literal

from propavg.formats.draft.vocabulary import inherits
from propavg.formats.tables.columns import evidence
from propavg.formats.tables.columns.evidence import Oddity
from propavg.formats.tables.columns.kinds import Column
from propavg.formats.tables.columns.pool import Pool
from propavg.formats.tables.columns.stems import are_numbered, asks
from propavg.wording import quoted

_FACTS = ("id", "status", "trait", "maybe trait")
_OWN_SCALE = re.compile(r"\([01] ?([-–=]|to) ?\w")
_YEAR = re.compile(r"(19|20)[0-9][0-9]")


def weigh_numbers(pool: Pool) -> None:
    columns = pool.weighed()
    rows = _numbers(columns) if len(pool.header.cells) <= evidence.MOST_WEIGHED else []
    total = None if pool.plan.goods_in_rows else evidence.common_total(rows)
    sure = set(pool.sure)
    hinted = [c for c in columns if c.hint in _FACTS and c.kind == "value" and c not in sure]
    # Whatever it is called, a column on which people spent their points is a good.
    if total is not None:
        hinted = [column for column in hinted if len(set(column.filled)) == 1]
        hinted *= not evidence.is_budget(total)
    facts = [c for c in hinted if c.hint == "trait" or (c.hint == "id" and c.is_whole)]
    if facts and len(facts) < len(columns):
        pool.leave_out(facts)
        weigh_numbers(pool)
        return
    if pool.plan.goods_in_rows:
        oddities = evidence.identifiers(rows) + evidence.beside_budgets(rows) if rows else []
    else:
        oddities = evidence.odd_columns(rows)
    odd = {columns[each.position]: each for each in oddities}
    goods = [column for column in columns if column not in odd]
    questions = {c for c in columns if c not in pool.asked and _is_question(pool, c.heading)}
    for column in columns:
        if column in sure or (not pool.names and column in pool.open[:1]):
            continue
        if oddity := odd.get(column):
            leading = bool(goods) and next(iter(odd)).at < goods[0].at
            verdict = "out" if column in hinted else _verdict(pool, column, oddity, goods, leading)
            _act(pool, column, oddity.why, verdict)
        elif column.hint == "maybe trait" and column in hinted:
            pool.doubt(column, "its heading suggests a fact about the row")
        elif (
            column in questions and len(questions) < len(columns) and not evidence.is_budget(total)
        ):
            pool.doubt(column, "it asks a question of its own")
        elif pool.names and column.at < pool.names[0].at < columns[-1].at:
            pool.doubt(column, "it stands apart from the others, before the names")


def _is_question(pool: Pool, heading: str) -> bool:
    return asks(heading) or (pool.plan.form and bool(_OWN_SCALE.search(heading)))


def _numbers(columns: Sequence[Column]) -> evidence.Numbers:
    count = evidence.rows_weighed(len(columns))
    lines = (map(evidence.roughly, each.cells[:count]) for each in columns)
    return list(zip(*lines, strict=True))


Verdict = Literal["kept", "out", "unsure"]


def _verdict(
    pool: Pool, column: Column, oddity: Oddity, goods: Sequence[Column], leading: bool
) -> Verdict:
    """A house is as unlike the lamps as an id is, so large numbers never settle it alone."""
    numbers = list(map(evidence.roughly, column.filled))
    estate = any(inherits(each.heading) for each in pool.names)
    # Currency signs, separators and round figures belong to estimates.
    estimated = not column.is_whole or evidence.are_round(numbers)
    years = all(map(_YEAR.fullmatch, column.filled))
    if not oddity.strong or pool.plan.goods_in_rows or estate or (estimated and not years):
        return "kept"
    small = years or max(numbers) <= 100
    if not (leading or (pool.plan.form and small)):
        return "kept"
    headings = [each.heading for each in goods]
    apart = pool.plan.form or (are_numbered(headings) and not are_numbered([column.heading]))
    if not oddity.off_total:
        return "unsure" if apart else "kept"
    return "out" if apart or small else "unsure"


def _act(pool: Pool, column: Column, why: str, verdict: Verdict) -> None:
    if verdict == "out":
        pool.leave_out([column], why)
    elif verdict == "kept":
        pool.doubt(column, why)
    else:
        pool.draft.refuse(
            f"{quoted(column.heading)} may be a good or a fact about the row: {why}; pass"
            f" --value-column {column.at + 1} to divide it, or --ignore-column {column.at + 1} to"
            " leave it out",
            pool.header.number,
            column.at + 1,
        )
