"""Recognising a long table, by flags, by headings or by its pairs."""

from collections.abc import Sequence
from itertools import groupby

from propavg.errors import InputError, Problem
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.vocabulary import (
    is_name_heading,
    long_role,
)
from propavg.formats.draft.words import VETO_WORDS, worths
from propavg.formats.tables.columns.flags import Flags, flagged_columns, names_a_heading
from propavg.formats.tables.headings import are_labels
from propavg.formats.tables.long.by_headings import by_headings
from propavg.formats.tables.long_columns import NEEDED, Columns, once_each, with_the_rest
from propavg.formats.tables.rows import Row, cells_down, used_columns

_BY_FLAGS = "--agent-column, --good-column and --value-column"


def find_columns(rows: Sequence[Row], options: ReadOptions, ids: Sequence[str]) -> Columns | None:
    """Judge a table by its opening rows. None if it is wide."""
    if options.layout == "wide":
        return None
    header, body = rows[0], rows[1:]
    flags = flagged_columns(rows, options, ids)
    if "agent" in flags and "good" in flags and _marks_lines(body, flags, options):
        return None
    demanded = options.layout == "long" or "instance" in flags or {"agent", "good"} <= set(flags)
    if len(flags.get("value", ())) > 1:
        if demanded:
            raise InputError("a long table has one column of values; give --value-column once")
        return None
    if options.header != "no" and len(header.filled()) <= 100:
        found = by_headings(header, body, flags, demanded)
        if found is not None and _is_headed(rows, found["value"][0], options, bool(flags)):
            return with_the_rest(header, body, found, flags)
    used = [at for at in used_columns(rows) if at not in flags.get("ignore", ())]
    resembles = len(used) in (3, 4) and not options.repeats and _resembles_long(rows, used)
    if demanded or (resembles and (flags.keys() - {"ignore"} or _hints_at_order(header, used))):
        return _by_position(rows, used, flags, options)
    if resembles:
        raise InputError(
            "this may be a list of pairs, but its columns are not headed agent, good and value;"
            f" say which is which with {_BY_FLAGS}, or pass --layout long if they come in that"
            " order, or --layout wide"
        )
    return None


def _marks_lines(body: Sequence[Row], flags: Flags, options: ReadOptions) -> bool:
    """Whether `--good-column Piano` or `--agent-column Ann` marks a line of a wide table."""
    if options.layout != "auto" or flags.keys() & {"value", "instance"}:
        return False
    turned = options.transpose or len(flags["agent"]) > 1
    return any(
        once_each(body, flags[names])
        and not any(are_labels(cells_down(body, at)) for at in flags[lines])
        for names, lines in [("agent", "good"), *[("good", "agent")] * turned]
    )


def _is_headed(rows: Sequence[Row], value: int, options: ReadOptions, unsure: bool = True) -> bool:
    if options.header != "auto" or not unsure:
        return options.header != "no"
    top = rows[0].at(value)
    if folded(top) in VETO_WORDS or folded(top) in worths(options.values, options.limits):
        return False
    if names_a_heading(options) or long_role(top):
        return True
    if are_labels(cells_down(rows[1:], value)):
        # Among words, a heading is one that never comes again, above names that never do either.
        return not any(rows[0].at(at) in cells_down(rows[1:], at) for at in rows[0].filled())
    return are_labels([top])


def _hints_at_order(header: Row, used: Sequence[int]) -> bool:
    """Whether a heading bears out that three columns are agent, good and value, in that order."""
    roles = ["agent" if is_name_heading(header.at(at)) else long_role(header.at(at)) for at in used]
    fits = all(role in (None, needed) for role, needed in zip(roles, NEEDED, strict=False))
    return len(used) == 3 and fits and any(roles[:2]) and are_labels([header.at(used[-1])])


def _by_position(
    rows: Sequence[Row], used: list[int], flags: Flags, options: ReadOptions
) -> Columns:
    """The columns that no flag names take the roles that are left, in their usual order."""
    found = {role: columns for role, columns in flags.items() if role != "ignore"}
    free = [at for at in used if not any(at in columns for columns in found.values())]
    order = ("good", "agent", "value") if options.transpose else NEEDED
    missing = [role for role in order if role not in found]
    if not found and len(free) == 4:
        missing.insert(0, "instance")
    if missing and len(free) != len(missing):
        message = (
            "a long table has the columns agent, good and value, and perhaps instance first;"
            f" say which is which with {_BY_FLAGS}"
        )
        raise InputError(Problem(message, row=rows[0].number))
    found |= {role: [column] for role, column in zip(missing, free, strict=False)}
    if _is_headed(rows, found["value"][0], options):
        return with_the_rest(rows[0], rows[1:], found, flags)
    ignored = [*free[len(missing) :], *flags.get("ignore", ())]
    agent, good, (value,) = (found[role] for role in NEEDED)
    return Columns(None, agent, good, value, found.get("instance", []), {}, ignored, ignored)


def _resembles_long(rows: Sequence[Row], used: list[int]) -> bool:
    """Whether the columns before the last pair up names that come again and again."""
    body = rows if is_number(rows[0].at(used[-1])) else rows[1:]
    agents, goods = cells_down(body, used[-3]), cells_down(body, used[-2])
    if not once_each(body, used[:-1]) or len(set(agents)) == len(body):
        return False
    recurring = 3 * len(set(agents)) <= 2 * len(body) and len(set(goods)) < len(body)
    if are_labels(goods):
        return recurring or not are_labels(cells_down(body, used[-1]))
    if recurring and len(used) == 3 and are_labels(agents):
        return True
    if recurring and len(used) == 3 and body is rows and len(body) > 7 and _are_in_runs(agents):
        return True
    pairs = len(set(agents)) * len(set(goods))
    return len(body) >= 6 and len(set(agents)) > 1 < len(set(goods)) and len(body) % pairs == 0


def _are_in_runs(cells: Sequence[str]) -> bool:
    """Whether the rows come agent by agent, several each, which a matrix does by no chance."""
    runs = sum(1 for _ in groupby(cells))
    return 2 < runs == len(set(cells)) <= len(cells) / 2
