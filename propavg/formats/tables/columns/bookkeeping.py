"""Columns that their cells show to be no values: a form's records, keys and text."""

from collections.abc import Iterable, Sequence

from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.ranks import is_no_choice, written_rank
from propavg.formats.draft.vocabulary import is_annotation, is_appraisal, long_role
from propavg.formats.tables.columns.direction import appraisals
from propavg.formats.tables.columns.kinds import Column
from propavg.formats.tables.columns.pool import Pool
from propavg.formats.tables.columns.stems import asks
from propavg.formats.tables.headings import is_row_count
from propavg.wording import quoted


def is_bookkeeping(pool: Pool, column: Column) -> bool:
    if column.kind == "address" or column.hint == "export":
        return True
    # Among the values, a date is more likely a number that a spreadsheet has mangled.
    if column.kind == "time" and (":" in column.filled[0] or _precedes_values(pool, column)):
        return True
    # With numbers in it, 'Notes' may be a good, but no person.
    among_people = pool.plan.goods_in_rows and pool.names
    if is_annotation(column.heading, () if among_people else column.cells):
        return True
    if column.kind != "value" and pool.plan.form and column.hint:
        return column.kind != "empty" or pool.exported or _precedes_values(pool, column)
    if pool.plan.goods_in_rows and is_appraisal(column.heading):
        return column in appraisals(pool.open)
    if among_people and long_role(column.heading) == "good":
        return True
    leading = bool(pool.names) and column.at < pool.names[0].at
    if pool.plan.form and column.hint == "status":
        return pool.exported or leading or "/" in column.filled[0]
    return leading and column.kind == "value" and _is_a_key(pool, column)


def _precedes_values(pool: Pool, column: Column) -> bool:
    earlier = (each for each in pool.open if each.at < column.at and not each.hint)
    return all(each.kind != "value" for each in earlier)


def _is_a_key(pool: Pool, column: Column) -> bool:
    """Whether numbers in front of the names only number the rows."""
    if not column.heading or column.hint == "id":
        return True
    if not (column.is_whole and column.is_unique) or pool.open[-1].at < pool.names[0].at:
        return False
    numbers = [int(cell) for cell in column.cells if cell.isascii() and len(cell) < 19]
    rising = len(numbers) > 2 and numbers == sorted(numbers)
    return is_row_count(column.cells) or (rising and pool.plan.goods_in_rows)


def _is_unanswered(pool: Pool, column: Column) -> bool:
    return column.kind == "empty" or (
        column not in pool.asked and all(map(is_no_choice, column.filled))
    )


def _is_place(cell: str) -> bool:
    return not cell.isdigit() and written_rank(cell) is not None


def leave_out_places(pool: Pool) -> None:
    """One column of '1st' and '2nd', for a year of study, must not make ranks of the rest."""
    columns = [column for column in pool.open if column.kind == "value"]
    places = [each for each in columns if all(map(_is_place, each.filled))]
    if 3 * len(places) <= len(columns) and not (pool.asked or pool.draft.options.ranks):
        pool.leave_out(places, "it holds places such as '2nd', and the other columns do not")


def warn_of_bequests(pool: Pool, labels: Iterable[str]) -> None:
    """A column that was left out, and whose cells name those that were kept, may be a will."""
    texts = [column for column in pool.gone if column.kind == "text" and not pool.plan.form]
    known = set(map(folded, labels)) if texts else set()
    named, headings = "goods", "'Bequests' or 'Conflicts'"
    if pool.plan.goods_in_rows:
        named, headings = "agents", "'Left to' or 'Not for'"
    for column in texts:
        if 2 * sum(folded(cell) in known for cell in column.filled) > len(column.filled):
            pool.draft.warnings.append(
                f"{quoted(column.heading)} names {named}, but was left out; head it {headings} if"
                " it gives bequests or vetoes, or pass --ignore-column"
            )


def leave_out_text(pool: Pool, answers: Sequence[Column]) -> None:
    draft, form = pool.draft, pool.plan.form
    numbers = [c.at for c in (*pool.open, *pool.sure) if c.kind == "value" and not c.hint]
    answers = [column for column in answers if column in pool.open]
    worded = len(answers) > len(numbers) or not numbers
    starts = [column.at for column in answers] if worded else numbers
    first = min(starts, default=max(pool.plan.names, default=-1))
    if form:
        start = first if pool.exported else min(pool.plan.names, default=-1)
        questions = (c for c in pool.open if c.at < start or asks(c.heading))
        pool.leave_out(column for column in questions if _is_unanswered(pool, column))
    texts = [column for column in pool.open if column.kind == "text"]
    texts = [column for column in texts if not any(map(draft.knows, column.filled))]
    if texts:
        # Words that also stand among numbers are answers like them.
        among = {c for each in pool.open if each.kind == "value" for c in each.filled}
        texts = [c for c in texts if c not in pool.asked and among.isdisjoint(c.cells)]
    # A first column with some numbers in it is for --row-names to settle.
    texts = [column for column in texts if pool.names or column is not pool.open[0]]
    slips = [c for c in texts if len(c.cells) < 2 or any(map(is_number, c.cells))]
    texts = [column for column in texts if form or column not in slips]
    pool.leave_out(column for column in texts if column.at < first)
    later = [column for column in texts if column.at > first and column not in answers * worded]
    if worded:
        later = [column for column in later if form and answers]
    doubt = "" if form else "text is no value, unless --values says what it is worth"
    pool.leave_out(later, doubt)
