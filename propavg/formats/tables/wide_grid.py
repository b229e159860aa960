"""A wide table cut into its header, its row names and its block of values."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Sketch
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.vocabulary import (
    corner_role,
    is_index_heading,
    is_plain_heading,
    role_of,
    summary_kind,
)
from propavg.formats.draft.words import VETO_WORDS
from propavg.formats.tables.columns.choices import lists_in_rows
from propavg.formats.tables.columns.chosen import chosen_ranks
from propavg.formats.tables.columns.direction import check_corner
from propavg.formats.tables.columns.flags import (
    Flags,
    flagged_columns,
    ignored_remarks,
    names_a_heading,
)
from propavg.formats.tables.columns.pool import Plan
from propavg.formats.tables.columns.survey import survey
from propavg.formats.tables.forms import named_rows
from propavg.formats.tables.headings import (
    are_labels,
    is_prose,
    is_row_count,
    is_text,
    is_zero_padded,
    resemble_labels,
)
from propavg.formats.tables.rows import Axis, Grid, Row
from propavg.wording import counted, listed, quoted

_SAMPLE = 200


def cut_grid(
    rows: list[Row], ids: Sequence[str], draft: Draft, remarks: list[str], sketch: Sketch
) -> tuple[Grid, Plan]:
    """Find the header, the names and the values, or refuse where either reading could be meant."""
    rows = _without_prose(rows, draft, remarks)
    options = draft.options
    if turned := lists_in_rows(rows, draft):
        # What is then found out is about other columns than those that the user sees.
        rows, sketch = turned, Sketch()
        remarks.append("a column for each agent")
    flags = flagged_columns([_with_corner(rows[0], rows[1:]), *rows[1:_SAMPLE]], options, ids)
    plan = _flagged_plan(flags, rows, bool(ids), draft)
    columns = [at for at in _used_columns(rows) if at not in plan.left_out + plan.names]
    if not columns:
        draft.refuse("no column is left for the values")
    header = rows[0] if ids or _has_header(rows, [*plan.names[:1], *columns], draft) else None
    sketch.headed = header is not None
    if header is None:
        plan.kept = dict.fromkeys(columns, "")
        _find_bare_lists(rows, plan, draft)
    else:
        rows = rows[1:]
        if not rows:
            draft.refuse("there is a header but no values; is this a table?", header.number)
        header = _with_corner(header, rows)
        sketch.rows[:1] = [header.cells]
        columns = [at for at in _used_columns([header, *rows]) if at not in plan.left_out]
        _check_one_instance(header, plan, draft)
        survey(header, rows, columns, flags, plan, draft)
    columns = sorted(plan.kept)
    if plan.choices:
        rows = [row for row in rows if summary_kind(row.cells[0]) != "total"]
    else:
        _check_lengths(header, rows, sorted([*plan.names, *columns]), draft)
    if columns and not plan.names and _has_row_names(header, rows, columns, draft):
        plan.names = [columns.pop(0)]
        if header and not plan.goods_in_rows:
            check_corner(header, plan.names[0], draft)
    _sketch_roles(sketch, plan, [*columns, *plan.choices])
    remarks += _remarks(header, plan)
    names = None
    if plan.names:
        rows, names = named_rows(rows, plan, bool(ids), draft, remarks)
    down = Axis("row", [row.number for row in rows], names, plan.names[0] + 1 if names else None)
    numbers, cells = [at + 1 for at in columns], [_picked(row, columns) for row in rows]
    labels = None if header is None else [plan.kept[at] for at in columns]
    vouched = {at + 1 for at in flags.get("value", ())}
    if plan.choices:
        goods, ranks = chosen_ranks(rows, plan.choices, draft, remarks)
        draft.ranked = True
        vouched.add(min(plan.choices) + 1)
        numbers += [min(plan.choices) + 1] * len(goods)
        labels = [*(labels or ()), *goods]
        cells = [terms + each for terms, each in zip(cells, ranks, strict=True)]
    across = Axis("column", numbers, labels, header and header.number, frozenset(vouched))
    return Grid(down, across, cells), plan


def _flagged_plan(flags: Flags, rows: Sequence[Row], form: bool, draft: Draft) -> Plan:
    """What the flags settle. A column of numbers that is called a good or an agent is one."""
    if "instance" in flags:
        draft.refuse("--instance-column is for a long table, with one row a value")
    turned, body = draft.options.transpose, rows[1:_SAMPLE]
    texts: dict[str, bool] = {
        role: all(are_labels(_down(body, at)) for at in flags[role])
        for role in ("agent", "good")
        if role in flags
    }
    if texts.get("good") and texts.get("agent") is False:
        turned = True
    elif not turned and "good" in flags and "agent" not in flags:
        people = any(corner_role(heading) == "agent" for heading in rows[0].cells[:20])
        turned = texts["good"] or not people
    naming, other = ("good", "agent") if turned else ("agent", "good")
    if texts.get(other):
        draft.refuse(
            f"--{other}-column names a column of text, but the rows are {naming}s; check"
            " --transpose and --layout"
        )
    flags.setdefault("value", []).extend(flags.pop(other, ()))
    return Plan(turned, flags.get(naming, []), left_out=list(flags.get("ignore", ())), form=form)


def _find_bare_lists(rows: Sequence[Row], plan: Plan, draft: Draft) -> None:
    """With --ranks and no header, a row of text is an agent's name and then her choices."""
    columns = [*plan.names, *plan.kept]
    cells = [row.at(at) for row in rows[:_SAMPLE] for at in columns[1:]]
    if draft.options.ranks and are_labels(cells) and not any(map(draft.knows, filter(None, cells))):
        if not plan.names and draft.options.row_names != "no":
            plan.names = columns[:1]
        chosen = [at for at in columns if at not in plan.names]
        plan.kept, plan.choices = {}, {at: place for place, at in enumerate(chosen, 1)}


def _check_one_instance(header: Row, plan: Plan, draft: Draft) -> None:
    first = header.filled()[0]
    if (
        draft.options.layout == "auto"
        and first not in plan.left_out + plan.names
        and role_of(header.at(first)) == "instance"
        and any(role_of(cell) == "agent" for cell in header.cells)
    ):
        draft.refuse(
            "several instances in one table need the columns instance, agent, good and value",
            header.number,
        )


def _sketch_roles(sketch: Sketch, plan: Plan, values: Sequence[int]) -> None:
    sketch.roles |= dict.fromkeys(plan.left_out, "ignore") | dict.fromkeys(values, "value")
    sketch.roles |= dict.fromkeys(plan.names, "good" if plan.goods_in_rows else "agent")


def _remarks(header: Row | None, plan: Plan) -> list[str]:
    remarks = ["no header row"] * (header is None)
    if not plan.names:
        remarks.append("no names in the first column")
    elif header and (plan.left_out or len(plan.names) > 1):
        headings = [quoted(header.at(at)) for at in plan.names if header.at(at)]
        remarks += [f"names from {listed(headings)}"] * bool(headings)
    remarks += ["cells name the goods, best first"] * bool(plan.choices)
    return remarks + ignored_remarks(header, plan.left_out)


def _picked(row: Row, columns: Sequence[int]) -> list[str]:
    if columns and columns[-1] - columns[0] + 1 == len(columns) and columns[-1] < len(row.cells):
        return row.cells[columns[0] : columns[-1] + 1]
    return [row.at(column) for column in columns]


def _down(rows: Sequence[Row], column: int) -> list[str]:
    return [row.at(column) for row in rows]


def _used_columns(rows: Sequence[Row]) -> list[int]:
    width = max(len(row.cells) for row in rows)
    return [column for column in range(width) if any(row.at(column) for row in rows)]


def _without_prose(rows: list[Row], draft: Draft, remarks: list[str]) -> list[Row]:
    """Leave out comment lines, and remarks below the table."""
    end = len(rows)
    while end > 2 and _is_footer(rows, end - 1):
        end -= 1
    kept = [rows[0]]
    kept += [row for row in rows[1:end] if not (row.cells[0][:1] in ("#", "/") and is_prose(row))]
    if len(kept) < len(rows):
        remarks.append(f"{counted(len(rows) - len(kept), 'row')} of remarks skipped")
    last = kept[-1]
    gaps = [row for above, row in pairwise(kept[1:]) if row.number > above.number + 1]
    if (
        gaps == [last]
        and len(last.filled()) == 1
        and is_text(label := last.cells[last.filled()[0]])
    ):
        draft.refuse(
            f"{quoted(label)} stands apart and has no values; remove it, or give it a value",
            last.number,
        )
    return kept


def _is_footer(rows: Sequence[Row], index: int) -> bool:
    first, *rest = (cell for cell in rows[index].cells if cell)
    apart = rows[index].number > rows[index - 1].number + 1
    return is_prose(rows[index]) or (
        apart and first.endswith(":") and not any(map(is_number, rest))
    )


def _has_header(rows: Sequence[Row], columns: Sequence[int], draft: Draft) -> bool:
    if draft.options.header != "auto":
        return draft.options.header == "yes"
    if names_a_heading(draft.options):
        return True
    first, body = rows[0], rows[1:_SAMPLE]
    corner, *labels = cells = _picked(first, columns)
    names_below = are_labels(_down(body, columns[0]))
    if not labels:
        return is_text(corner)
    if corner and not corner_role(corner) and all(_is_valued(cell, draft) for cell in labels):
        return False
    if corner and not corner_role(corner) and are_labels(labels) and _recur(labels, body):
        return False
    if are_labels(labels) or (not corner and names_below):
        return True
    role = corner_role(corner) if body else None
    if role in ("agent", "good") and is_plain_heading(corner):
        return True
    if body and not names_below and are_labels(cells):
        return True
    skip = int(not is_number(corner))
    others = [_picked(row, columns[skip:]) for row in body]
    if body and any(map(is_zero_padded, cells[skip:])) and not _any_zero_padded(others):
        return True
    if not corner and body and is_row_count(labels) and is_row_count(_down(body, columns[0])):
        return True
    suspect = resemble_labels(cells[skip:], others, 2 if role or cells[0] == "0" else 3)
    if suspect and role:
        return True
    # 'Partner' may head the names, or be one of them.
    doubtful_corner = bool(body) and (not corner or role in ("agent", "good"))
    if suspect or (doubtful_corner and _could_all_be_labels(labels, _down(body, columns[0]))):
        draft.refuse(
            "the first row may name the columns with numbers, or hold values;"
            " say which with --header yes or --header no",
            first.number,
        )
    return False


def _recur(labels: Sequence[str], body: Sequence[Row]) -> bool:
    """Whether most of a row's words come again below, as choices do and headings do not."""
    if not body or not are_labels(body[0].cells[1:100]):
        return False
    below = {cell for row in body for cell in row.cells[1:]}
    filled = [label for label in labels if label]
    return 2 * sum(label in below for label in filled) > len(filled)


def _is_valued(cell: str, draft: Draft) -> bool:
    """Whether a cell is a word that has been given a value, and so is no heading."""
    return not is_number(cell) and (folded(cell) in draft.worths or folded(cell) in VETO_WORDS)


def _could_all_be_labels(*lines: Sequence[str]) -> bool:
    return all(all(line) and len(set(line)) == len(line) for line in lines)


def _any_zero_padded(lines: Sequence[Sequence[str]]) -> bool:
    return any(is_zero_padded(cell) for line in lines for cell in line)


def _with_corner(header: Row, rows: Sequence[Row]) -> Row:
    """R, and text aligned with spaces, leave the corner cell out."""
    corner = header.cells[0]
    if (
        corner
        and rows
        and header.cells[-1]
        and not corner_role(corner)
        and all(len(row.cells) == len(header.cells) + 1 for row in rows)
        and any(row.cells[-1] for row in rows)
        and are_labels(_down(rows, 0))
    ):
        return Row(header.number, ["", *header.cells])
    return header


def _check_lengths(
    header: Row | None, rows: Sequence[Row], columns: Sequence[int], draft: Draft
) -> None:
    """A row may end in spare empty cells, but may not stop short or go on with values."""
    if header is None:
        ((width, _),) = Counter(len(row.cells) for row in rows).most_common(1)
        needed, model = min(width, columns[-1] + 1), "the other rows have"
    else:
        width, model = len(header.cells), "the header has"
        needed = max((column + 1 for column in columns if header.at(column)), default=0)
    # A column of totals may have been added without a heading.
    extended = len(rows) > 1 and all(row.at(width) for row in rows)
    for row in rows:
        if len(row.cells) < needed or any(row.cells[width + extended :]):
            hint = "; are numbers with commas in quotes?" * (len(row.cells) > width)
            draft.complain(
                f"{counted(len(row.cells), 'cell')}, but {model} {width:,}{hint}",
                row.number,
                min(len(row.cells), width) + 1,
            )
    draft.raise_problems()


def _has_row_names(
    header: Row | None, rows: Sequence[Row], columns: Sequence[int], draft: Draft
) -> bool:
    if draft.options.row_names != "auto":
        return draft.options.row_names == "yes"
    cells = _down(rows, columns[0])
    if are_labels(cells):
        return True
    if header is not None:
        corner = header.at(columns[0])
        if is_index_heading(corner) or corner_role(corner) == "agent":
            return True
        if corner_role(corner) == "good" and (draft.options.transpose or is_plain_heading(corner)):
            return True
    others = [_down(rows, column) for column in columns[1:_SAMPLE]]
    if others and any(map(is_zero_padded, cells)) and not _any_zero_padded(others):
        return True
    if any(map(is_text, cells)) and len(columns) > 1:
        row = next(row for row in rows if is_text(row.at(columns[0])))
        draft.refuse(
            f"{quoted(row.at(columns[0]))} is not a number; if the first column holds names,"
            " pass --row-names yes",
            row.number,
            columns[0] + 1,
        )
    if resemble_labels(cells, others, 3 if header is None else 2):
        turn = ", and pass --transpose if the rows are goods" * (not draft.options.transpose)
        draft.refuse(
            "the first column may name the rows with numbers, or hold values;"
            f" say which with --row-names yes or --row-names no{turn}",
            column=columns[0] + 1,
        )
    return False
