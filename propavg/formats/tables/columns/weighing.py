"""Whether a column of numbers is a good, going by its heading, its digits and its neighbours."""

import re
from collections.abc import Sequence
from typing import Literal

from propavg.formats.draft.vocabulary import inherits, is_costly
from propavg.formats.tables.columns import evidence
from propavg.formats.tables.columns.evidence import Oddity
from propavg.formats.tables.columns.kinds import Column, first_numbers
from propavg.formats.tables.columns.pool import Pool
from propavg.formats.tables.columns.stems import are_numbered, asks, asks_for_values, leads_numbered
from propavg.wording import quoted

_FACTS = ("id", "trait", "maybe trait")
_OWN_QUESTION = "it asks a question of its own"
_OWN_SCALE = re.compile(r"(\(|\bscale (of |from )?)[01] ?([-–=]|to) ?\w")
_YEAR = re.compile(r"(19|20)[0-9][0-9]")


def weigh_numbers(pool: Pool) -> None:
    columns = pool.weighed()
    rows = first_numbers(columns) if len(pool.header.cells) <= evidence.MOST_WEIGHED else []
    total = None if pool.plan.goods_in_rows else evidence.common_total(rows)
    sure = set(pool.sure) | set(() if pool.names else pool.open[:1])
    hinted = _hinted(pool, columns, total)
    if _leave_out_facts(pool, columns, hinted) or (total is None and _leave_out_asides(pool)):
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
        if column in sure:
            continue
        if oddity := odd.get(column):
            leading = bool(goods) and next(iter(odd)).at < goods[0].at
            verdict = "out" if column in hinted else _verdict(pool, column, oddity, goods, leading)
            _act(pool, column, oddity.why, verdict)
        elif column.hint == "maybe trait" and column in hinted:
            shares = " (call it 'Share' to weigh the agents by it)" * (not pool.plan.goods_in_rows)
            pool.doubt(column, f"its heading suggests a fact about the row{shares}")
        elif (
            column in questions and len(questions) < len(columns) and not evidence.is_budget(total)
        ):
            pool.doubt(column, _OWN_QUESTION)
        elif pool.names and column.at < pool.names[0].at < columns[-1].at:
            pool.doubt(column, "it stands apart from the others, before the names")
        elif column is columns[0] and total is None and _leads_numbered_goods(pool, columns, rows):
            pool.doubt(column, "it comes first, and the other goods are numbered")


def _hinted(pool: Pool, columns: Sequence[Column], total: float | None) -> list[Column]:
    """Whatever it is called, a column on which people spent their points is a good."""
    facts = (*_FACTS, "status") if pool.plan.form else _FACTS
    return [
        column
        for column in columns
        if column.hint in facts
        and column.kind == "value"
        and column not in pool.sure
        and (total is None or (len(set(column.filled)) == 1 and not evidence.is_budget(total)))
    ]


def _leave_out_facts(pool: Pool, columns: Sequence[Column], hinted: Sequence[Column]) -> bool:
    facts = [c for c in hinted if c.hint == "trait" or (c.hint == "id" and c.is_whole)]
    if pool.plan.goods_in_rows:
        facts += [c for c in hinted if c not in facts and all(map(_YEAR.fullmatch, c.filled))]
    if not 0 < len(facts) < len(columns):
        return False
    pool.leave_out(facts)
    return True


def _leave_out_asides(pool: Pool) -> bool:
    """A form's few questions about something else, among goods that have plain names."""
    if not (pool.plan.form and pool.names) or pool.asked:
        return False
    columns = pool.weighed()
    questions = [column for column in columns if asks(column.heading)]
    asides = [each for each in questions if each not in pool.sure and _is_aside(each.heading)]
    if not asides or len(columns) - len(questions) < max(2, len(questions)):
        return False
    pool.leave_out(asides, _OWN_QUESTION)
    return True


def _is_aside(question: str) -> bool:
    """A book's title may be a question too, but has its longer words in capitals."""
    sentence = any(word.islower() and len(word) > 3 for word in question.split())
    return sentence and not asks_for_values(question)


def _is_question(pool: Pool, heading: str) -> bool:
    return asks(heading) or (pool.plan.form and bool(_OWN_SCALE.search(heading)))


def _leads_numbered_goods(pool: Pool, columns: Sequence[Column], rows: evidence.Numbers) -> bool:
    return (
        not pool.plan.goods_in_rows
        and leads_numbered([column.heading for column in columns])
        and evidence.are_counts([row[0] for row in rows])
    )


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
    if not (leading or (pool.plan.form and small)) or (is_costly(column.heading) and not small):
        return "kept"
    headings = [each.heading for each in goods]
    apart = pool.plan.form or (are_numbered(headings) and not are_numbered([column.heading]))
    if not oddity.off_total:
        return "unsure" if apart else "kept"
    # Ids are as a rule of one length, and prices need not be.
    return "out" if small or (apart and len(set(map(len, column.filled))) == 1) else "unsure"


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
