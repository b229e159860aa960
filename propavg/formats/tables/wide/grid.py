"""A wide table cut into its header, its row names and its block of values."""

from collections import Counter
from collections.abc import Sequence

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Sketch
from propavg.formats.draft.vocabulary import (
    corner_role,
    role_of,
    summary_kind,
)
from propavg.formats.tables.columns.choices import lists_in_rows
from propavg.formats.tables.columns.chosen import chosen_ranks
from propavg.formats.tables.columns.direction import check_corner
from propavg.formats.tables.columns.flags import (
    Flags,
    flagged_columns,
    ignored_remarks,
)
from propavg.formats.tables.columns.pool import Plan
from propavg.formats.tables.columns.survey import survey
from propavg.formats.tables.forms import named_rows
from propavg.formats.tables.headings import (
    are_labels,
)
from propavg.formats.tables.rows import SAMPLE, Axis, Grid, Row, cells_down, used_columns
from propavg.formats.tables.wide.asides import without_prose
from propavg.formats.tables.wide.edges import has_header, has_row_names, with_corner
from propavg.wording import counted, listed, quoted


def cut_grid(
    rows: list[Row], ids: Sequence[str], draft: Draft, remarks: list[str], sketch: Sketch
) -> tuple[Grid, Plan]:
    """Find the header, the names and the values, or refuse where either reading could be meant."""
    rows = without_prose(rows, draft, remarks)
    options = draft.options
    if turned := lists_in_rows(rows, draft):
        # What is then found out is about other columns than those that the user sees.
        rows, sketch = turned, Sketch()
        remarks.append("a column for each agent")
    flags = flagged_columns([with_corner(rows[0], rows[1:]), *rows[1:SAMPLE]], options, ids)
    plan = _flagged_plan(flags, rows, bool(ids), draft)
    columns = [at for at in used_columns(rows) if at not in plan.left_out + plan.names]
    if not columns:
        draft.refuse("no column is left for the values")
    header = rows[0] if ids or has_header(rows, [*plan.names[:1], *columns], draft) else None
    sketch.headed = header is not None
    if header is None:
        plan.kept = dict.fromkeys(columns, "")
        _find_bare_lists(rows, plan, draft)
    else:
        rows = rows[1:]
        if not rows:
            draft.refuse("there is a header but no values; is this a table?", header.number)
        header = with_corner(header, rows)
        sketch.rows[:1] = [header.cells]
        columns = [at for at in used_columns([header, *rows]) if at not in plan.left_out]
        _check_one_instance(header, plan, draft)
        survey(header, rows, columns, flags, plan, draft)
    columns = sorted(plan.kept)
    if plan.choices:
        rows = [row for row in rows if summary_kind(row.cells[0]) != "total"]
    else:
        _check_lengths(header, rows, sorted([*plan.names, *columns]), draft)
    if columns and not plan.names and has_row_names(header, rows, columns, draft):
        plan.names = [columns.pop(0)]
        if header and not plan.goods_in_rows:
            check_corner(header, plan.names[0], draft)
    _sketch_roles(sketch, plan, [*columns, *plan.choices])
    remarks += _remarks(header, plan)
    names = None
    if plan.names:
        rows, names = named_rows(rows, plan, bool(ids), draft, remarks)
    down = Axis("row", [row.number for row in rows], names, plan.names[0] + 1 if names else None)
    numbers, cells = [at + 1 for at in columns], [row.picked(columns) for row in rows]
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
    turned, body = draft.options.transpose, rows[1:SAMPLE]
    texts: dict[str, bool] = {
        role: all(are_labels(cells_down(body, at)) for at in flags[role])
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
    cells = [row.at(at) for row in rows[:SAMPLE] for at in columns[1:]]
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
