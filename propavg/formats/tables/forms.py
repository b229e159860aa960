"""What exports of forms bring: several header rows, trial runs, and people who answer twice."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import is_number
from propavg.formats.tables.columns.kinds import hint_of, is_time
from propavg.formats.tables.columns.pool import Plan
from propavg.formats.tables.rows import Row, Table
from propavg.wording import counted, quoted

_IMPORT_ID = re.compile(r'\{\s*"+ImportId"+\s*:\s*"+([^"]*)')
_WHOLE_ANSWER = ("", "response", "open-ended response")
_TRIALS = {"Survey Preview", "Survey Test", "preview"}


def with_one_header(table: Table, opening: Sequence[Row]) -> Table | None:
    """The table with its two or three header rows made one, if it has several."""
    if len(opening) < 3 or len(opening[0].cells) > 5000:
        return None
    first, second, third = opening[:3]
    imports = [match[1] if (match := _IMPORT_ID.match(cell)) else "" for cell in third.cells]
    if any(imports):
        count, headings = 3, _question_texts(first, second, imports)
    elif not _is_second_header(first, second, opening[2:6]):
        return None
    elif second.cells[0]:
        count, headings = 2, _question_texts(first, second, [])
    else:
        count, headings = 2, list(_questions_and_parts(first, second))

    def rows() -> Iterator[Row]:
        yield Row(first.number, headings)
        yield from islice(table.rows(), count, None)

    return Table(rows, table.delimiter, tuple(first.cells))


def _is_second_header(first: Row, second: Row, body: Sequence[Row]) -> bool:
    """Whether the second row lacks the time or the id that every answer has."""
    if not first.cells[0] or any(map(is_time, second.cells)):
        return False
    stamped = [
        at
        for at, heading in enumerate(first.cells[:30])
        if heading
        and not is_time(heading)
        and all(row.at(at) for row in body)
        and (all(is_time(row.at(at)) for row in body) or hint_of(heading) == "export")
    ]
    if not stamped:
        return False
    if second.cells[0]:
        echoed = any(is_time(body[0].at(at)) or hint_of(second.at(at)) for at in stamped)
        complete = all(second.at(at) for at in first.filled())
        return echoed and complete and not any(map(is_number, second.cells))
    spans = any(not first.at(at) for at in second.filled())
    whole = all(second.at(at).lower() in _WHOLE_ANSWER for at in second.filled())
    return not any(map(second.at, stamped)) and (spans or whole)


def _question_texts(ids: Row, texts: Row, imports: Sequence[str]) -> list[str]:
    """Qualtrics translates the texts of its own columns, but not their ids."""
    return [
        key
        if hint_of(key) in ("export", "status") or (own and not own.startswith("QID"))
        else text or key
        for key, text, own in zip_longest(ids.cells, texts.cells, imports, fillvalue="")
    ]


def _questions_and_parts(questions: Row, parts: Row) -> Iterator[str]:
    """SurveyMonkey writes a question once, above the first of its columns."""
    current = ""
    for question, part in zip_longest(questions.cells, parts.cells, fillvalue=""):
        current = question or current
        yield question if part.lower() in _WHOLE_ANSWER else f"{current} [{part}]"


def named_rows(
    rows: list[Row], plan: Plan, exported: bool, draft: Draft, remarks: list[str]
) -> tuple[list[Row], list[str]]:
    """One row an agent, and her name. `exported` says that the table had a form's header rows."""
    answers = [*plan.kept, *plan.choices]
    if plan.form:
        kept = [
            row
            for row in rows
            if _TRIALS.isdisjoint(map(row.at, plan.left_out))
            and (any(map(row.at, answers)) or (_name(row, plan) and not exported))
        ]
        if len(kept) < len(rows):
            remarks.append(f"{counted(len(rows) - len(kept), 'empty or trial answer')} skipped")
        rows = kept
    names = [_name(row, plan) for row in rows]
    if plan.goods_in_rows:
        return rows, names
    contacts = [next(filter(None, map(row.at, plan.contacts)), "") for row in rows]
    if plan.form:
        names = [name or contact for name, contact in zip(names, contacts, strict=True)]
    names = _told_apart(names, contacts, draft)
    chosen = _one_each(rows, names, contacts, plan, draft)
    if len(chosen) < len(rows):
        skipped = "earlier answer" if draft.options.repeats == "last" else "later answer"
        remarks.append(f"{counted(len(rows) - len(chosen), skipped)} skipped")
    return [rows[index] for index in chosen], [names[index] for index in chosen]


def _name(row: Row, plan: Plan) -> str:
    return " ".join(filter(None, map(row.at, plan.names)))


def _told_apart(names: list[str], contacts: Sequence[str], draft: Draft) -> list[str]:
    """Namesakes with different addresses or ids are different people."""
    known: dict[str, set[str]] = {}
    for name, contact in zip(names, contacts, strict=True):
        if name and contact:
            known.setdefault(name, set()).add(folded(contact))
    shared = {name: None for name, each in known.items() if len(each) > 1}
    for name in list(shared)[:3]:
        draft.warnings.append(
            f"{quoted(name)} has {len(known[name])} addresses or ids, and was taken for as many"
            " people; if she is one, remove a row"
        )
    return [
        f"{name} ({contact})" if name in shared and contact else name
        for name, contact in zip(names, contacts, strict=True)
    ]


def _one_each(
    rows: Sequence[Row], names: Sequence[str], contacts: Sequence[str], plan: Plan, draft: Draft
) -> list[int]:
    repeats = draft.options.repeats
    order = list(range(len(rows)))
    if repeats and plan.times is not None and (moments := _moments(rows, plan.times)):
        order.sort(key=moments.__getitem__)
    by_name: dict[str, int] = {}
    by_address: dict[str, int] = {}
    chosen = []
    for index in order[:: -1 if repeats == "last" else 1]:
        name = folded(names[index]) if plan.form or repeats else names[index]
        address = folded(contacts[index]) if "@" in contacts[index] else ""
        same_name = by_name.setdefault(name, index) if name else index
        same_address = by_address.setdefault(address, index) if address else index
        if same_name != index and not repeats:
            draft.complain(
                f"the agent {quoted(names[index])} is named twice, first in row"
                f" {rows[same_name].number}; --repeats first or --repeats last says which answer"
                " counts, and --agent-column where the names are",
                rows[index].number,
                plan.names[0] + 1,
            )
            draft.raise_problems()
        if same_address != index and not repeats:
            draft.warnings.append(
                f"{quoted(names[same_address])} and {quoted(names[index])} have one address; if one"
                " person answered twice, pass --repeats first or --repeats last"
            )
        if not repeats or same_name == same_address == index:
            chosen.append(index)
    return sorted(chosen)


def _moments(rows: Sequence[Row], column: int) -> list[list[int]] | None:
    """When each row was sent, since some exports put the newest first. None if that is unclear."""
    stamps = []
    for row in rows:
        cell = row.at(column)
        numbers = [int(digits) for digits in re.findall(r"[0-9]{1,9}", cell)[:6]]
        if not is_time(cell) or len(numbers) < 5 or not re.match(r"[0-9]+[-/.] ?[0-9]", cell):
            return None
        if half := re.search(r"\b([ap])\.? ?m\b|(?<=[0-9])([ap])m", cell, re.IGNORECASE):
            numbers[3] = numbers[3] % 12 + 12 * ((half[1] or half[2]).lower() == "p")
        stamps.append(numbers)
    if all(stamp[0] > 31 for stamp in stamps):
        return stamps
    readings = [
        [[stamp[2], stamp[month], stamp[1 - month], *stamp[3:]] for stamp in stamps]
        for month in (0, 1)
        if all(stamp[month] <= 12 for stamp in stamps)
    ]
    in_order = [each for each in readings if sorted(each) in (each, each[::-1])]
    return next(iter(readings if len(readings) == 1 else in_order), None)
