"""The role of each column of a wide table that has a header.

Flags come first. Where the evidence against a column is strong it is left out, and the note says
so; where it is weak the column stays, with a warning.
"""

from collections.abc import Sequence
from functools import lru_cache

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.vocabulary import is_constraint, summary_kind
from propavg.formats.tables.columns import evidence
from propavg.formats.tables.columns.bookkeeping import (
    is_bookkeeping,
    leave_out_places,
    leave_out_text,
    warn_of_bequests,
)
from propavg.formats.tables.columns.choices import take_choices
from propavg.formats.tables.columns.direction import check_direction
from propavg.formats.tables.columns.flags import Flags
from propavg.formats.tables.columns.kinds import Column, hint_of, kind_of_cells
from propavg.formats.tables.columns.naming import find_names
from propavg.formats.tables.columns.pool import Plan, Pool
from propavg.formats.tables.columns.questions import (
    answer_columns,
    bare_agents,
    good_labels,
    keep_to_the_question,
)
from propavg.formats.tables.columns.screening import is_plain_label
from propavg.formats.tables.columns.weighing import weigh_numbers
from propavg.formats.tables.headings import is_row_count
from propavg.formats.tables.rows import SAMPLE, Row, cells_down
from propavg.formats.tables.terms.labels import NAMING_TERMS, agent_term, good_term

_CELLS_SAMPLED = 20_000
_EDGE = 50


def survey(
    header: Row, rows: Sequence[Row], used: Sequence[int], flags: Flags, plan: Plan, draft: Draft
) -> None:
    """Fill the plan in. It has no names if only numbers could be the names."""
    sample = rows[: min(SAMPLE, 20 + _CELLS_SAMPLED // len(header.cells))]
    sample = [row for row in sample if not any(map(_is_aside, row.cells[:2]))] or sample
    bulk = {} if plan.form else _bulk(header, sample[0], used, flags)
    pool = _pool(header, sample, [at for at in used if at not in bulk], flags, plan, draft)
    terms = pool.take(column for column in pool.open if _is_term(pool, column))
    answers = answer_columns(pool)
    find_names(pool, answers)
    pool.leave_out(column for column in pool.open if is_bookkeeping(pool, column))
    take_choices(pool)
    if not plan.choices:
        keep_to_the_question(pool)
        leave_out_text(pool, answers)
        leave_out_places(pool)
        check_direction(pool, terms)
        weigh_numbers(pool)
    values = sorted([*pool.open, *pool.sure], key=lambda column: column.at)
    labels = good_labels(pool, values)
    if plan.goods_in_rows and any(good_term(c.heading) in NAMING_TERMS for c in terms):
        labels = bare_agents(labels)
    warn_of_bequests(pool, bare_agents(labels).values() if plan.goods_in_rows else labels.values())
    plan.kept = labels | {column.at: column.heading for column in terms} | bulk
    plan.left_out += [column.at for column in pool.gone]
    plan.contacts = [column.at for column in pool.gone if _tells_people_apart(pool, column)]


def _pool(
    header: Row, rows: Sequence[Row], used: Sequence[int], flags: Flags, plan: Plan, draft: Draft
) -> Pool:
    columns = {}
    for at in (*used, *plan.names):
        heading, cells = str(header.at(at)), cells_down(rows, at)
        kind = kind_of_cells(cells) if at in used[:1] else kind_of_cells(cells, draft.knows)
        columns[at] = Column(at, heading, cells, kind, hint_of(heading))
    records = sum(column.hint == "export" for column in columns.values())
    clocks = [c.at for c in columns.values() if c.kind == "time" and ":" in c.filled[0]]
    exported = plan.form or records > 1
    plan.form = not plan.goods_in_rows and bool(plan.form or records or clocks)
    plan.times = next(iter(clocks), None)
    flagged = {at for role in flags for at in flags[role]}
    unflagged = [column for at, column in columns.items() if at not in flagged]
    sure = [columns[at] for at in flags.get("value", ()) if at in columns]
    return Pool(header, plan, draft, unflagged, sure, [columns[at] for at in plan.names], exported)


def _bulk(header: Row, first: Row, used: Sequence[int], flags: Flags) -> dict[int, str]:
    """The middle of a very wide table, where nearly all is plain numbers under plain names."""
    if len(used) <= evidence.MOST_WEIGHED or flags.keys() - {"value", "ignore"}:
        return {}
    bulk = {
        at: str(header.at(at))
        for at in used[_EDGE:-_EDGE]
        if is_plain_label(header.at(at)) and is_number(first.at(at) or "0")
    }
    return bulk if len(used) - len(bulk) < 3 * _EDGE else {}


def _is_term(pool: Pool, column: Column) -> bool:
    """Or a constraint that is refused by name, once the table is turned the right way."""
    term = (good_term if pool.plan.goods_in_rows else agent_term)(column.heading)
    if term in NAMING_TERMS:
        return True
    if column.kind == "text" and column.at == 0:
        return False
    misplaced = column.kind == "text" and good_term(column.heading) in NAMING_TERMS
    return bool(term) or misplaced or is_constraint(column.heading)


def _tells_people_apart(pool: Pool, column: Column) -> bool:
    # A form's own 'ID' numbers the answers, not the people.
    personal = column.hint == "id" and (len(column.heading) > 3 or not pool.plan.form)
    return column.kind == "address" or (personal and not is_row_count(column.cells))


@lru_cache(maxsize=4096)
def _is_aside(cell: str) -> bool:
    """Whether a row with this label holds terms or totals, which say nothing of its columns."""
    if not cell or cell.isdigit():
        return False
    return bool(good_term(cell) or agent_term(cell) or summary_kind(cell) in ("total", "average"))
