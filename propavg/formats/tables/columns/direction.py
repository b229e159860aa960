"""Noticing an inventory, with a row for each good, that would be read the wrong way round."""

from collections.abc import Sequence

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.vocabulary import (
    corner_role,
    lone_appraisals,
    long_role,
    words,
)
from propavg.formats.tables.columns import evidence
from propavg.formats.tables.columns.kinds import Column, first_numbers
from propavg.formats.tables.columns.naming import names_goods
from propavg.formats.tables.columns.pool import Pool
from propavg.formats.tables.columns.stems import are_numbered
from propavg.formats.tables.rows import Row
from propavg.formats.tables.terms.labels import agent_term, good_term
from propavg.wording import quoted

# Beyond these a column's cells are only a sample, whose sum means nothing.
_MOST_ROWS, _MOST_CELLS = 199, 5000
_REMEDY = (
    "that the rows are goods; pass --transpose if they are, or --layout wide if they are agents"
)


def check_direction(pool: Pool, terms: Sequence[Column]) -> None:
    """Refuse on strong evidence, and warn on weak."""
    header, draft, plan, options = pool.header, pool.draft, pool.plan, pool.draft.options
    said = plan.goods_in_rows or plan.form or options.agent_column or options.layout != "auto"
    if said or not pool.names or long_role((names := pool.names[0]).heading) == "agent":
        return
    values = [column for column in pool.weighed() if column not in pool.sure]
    signs = [names] * names_goods(names.heading)
    signs += appraisals(values) if len(values) > 2 else []
    signs += [each for each in terms if good_term(each.heading) and not agent_term(each.heading)]
    if signs:
        draft.refuse(_by_heading(signs[0].heading), header.number, signs[0].at + 1)
    why, strong = _by_numbers(names, values)
    if strong:
        draft.refuse(why, header.number, names.at + 1)
    if why or long_role(names.heading) == "good":
        draft.warnings.append(why or _by_heading(names.heading))
    elif not pool.asked and not pool.sure and (why := _by_shape(names, values)):
        draft.warnings.append(f"{why} {_REMEDY}")


def check_corner(header: Row, at: int, draft: Draft) -> None:
    """The same for a table whose rows are named by numbers, in the column `at`."""
    if draft.options.layout == "auto" and names_goods(header.at(at)):
        draft.refuse(_by_heading(header.at(at)), header.number, at + 1)


def appraisals(columns: Sequence[Column]) -> list[Column]:
    return [columns[at] for at in lone_appraisals([column.heading for column in columns])]


def _by_heading(heading: str) -> str:
    return f"the heading {quoted(heading)} suggests {_REMEDY}"


def _by_shape(names: Column, values: Sequence[Column]) -> str:
    """An inventory is long and narrow, and its heirs roughly agree on what is precious."""
    if not 1 < len(values) < 200 or names.kind != "text" or _speaks_of_people(names.heading):
        return ""
    unknown = bool(names.heading) and not names.hint and corner_role(names.heading) != "agent"
    long = len(names.cells) > len(values)
    if not (unknown or long) or any(column.kind == "text" for column in values):
        return ""
    headings = [column.heading for column in values]
    if _speaks_of_people(names.cells[0]) or (
        are_numbered(headings) and not _speaks_of_people(headings[0])
    ):
        return ""
    rows = first_numbers(values)
    if evidence.differ_by_row(rows):
        return "rows that differ greatly in size, while the columns agree, suggest"
    if unknown and long and evidence.common_total(rows) is None:
        return f"more rows than columns, under the heading {quoted(names.heading)}, suggest"
    return ""


def _speaks_of_people(label: str) -> bool:
    return any(long_role(word.rstrip("0123456789")) == "agent" for word in words(label))


def _by_numbers(names: Column, values: Sequence[Column]) -> tuple[str, bool]:
    rows = len(names.cells)
    if 2 < rows <= _MOST_ROWS and 1 < len(values) < min(_MOST_CELLS / rows, 200):
        lines = [list(map(evidence.roughly, column.cells)) for column in values]
        if evidence.common_total(list(zip(*lines, strict=True))) is None:
            budgets = [line for line in lines if evidence.is_budget(sum(line))]
            if 2 * len(budgets) > len(lines) and (total := evidence.common_total(budgets)):
                why = f"columns that each add up to {total:,.0f} suggest {_REMEDY}"
                return why, len(budgets) > 2 and names.hint != "name"
            if evidence.are_orders(lines):
                return f"columns that each hold 1, 2, 3 and so on suggest {_REMEDY}", False
    return "", False
