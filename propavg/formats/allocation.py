"""Someone's allocation of an instance, read from JSON or a table so that it can be judged."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack
from fractions import Fraction
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from propavg.allocation import copy_names
from propavg.errors import InputError, Problem
from propavg.formats.decoding.streams import head, prepared
from propavg.formats.decoding.text import Text
from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Rejection, unreadable
from propavg.formats.draft.names import folded, storable
from propavg.formats.draft.notation import given_number
from propavg.formats.draft.numbers import BadValueError, kind_of
from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.json_syntax import Parser, Scanner
from propavg.formats.tables.bundles import Entry, Names, table_entries
from propavg.formats.tables.delimited import delimited_table
from propavg.formats.tables.rows import Row
from propavg.formats.workbooks.reader import is_workbook, only_sheet
from propavg.instance import Instance
from propavg.wording import quoted

Given = dict[str, Any]
"""`{agent: [goods]}` or `{agent: {good: count}}`."""

_SHAPE = "an allocation is {agent: [goods]} or {agent: {good: count}}"
_NOBODY = ("", "-", "unassigned", "(unassigned)", "nobody", "none")


class Proposal(NamedTuple):
    bundles: Given
    payments: list[Fraction] | None
    """Where the file is a result record that states any."""


def read_allocation(path: str | Path, instance: Instance, options: ReadOptions) -> Proposal:
    """Each agent's goods under the instance's own names. `-` is standard input.

    They are counted where the instance counts its copies, and listed otherwise.

    Raises InputError for a file that cannot be read or that names an unknown agent or good.
    Goods that are left out or given twice are for the checker to find.
    """
    try:
        with ExitStack() as stack:
            stream = sys.stdin.buffer if str(path) == "-" else stack.enter_context(open(path, "rb"))
            return _read(prepared(stream, options.limits, stack), instance, options)
    except InputError as error:
        raise InputError(Rejection.of(error, file=storable(str(path))).problems) from None
    except OSError as error:
        raise InputError(unreadable(path, error)) from None


def _read(stream: BinaryIO, instance: Instance, options: ReadOptions) -> Proposal:
    names = instance.goods
    if instance.copies is not None and not instance.by_count:
        names = tuple(dict.fromkeys([*names, *copy_names(names, instance.copies)]))
    agents, goods = Names(instance.agents), Names(names)
    content = _content(stream, instance, options)
    if isinstance(content, list):
        record, entries = {}, table_entries(content, instance, agents, goods)
    else:
        record, entries = content, _json_entries(content)
    bundles = _bundles(entries, instance, agents, goods, Draft(instance.name, ReadOptions()))
    stated = record.get("payments") if record.keys() & {"allocation", "quantities"} else None
    return Proposal(bundles, read_payments(stated, instance))


def _content(
    stream: BinaryIO, instance: Instance, options: ReadOptions
) -> dict[str, Any] | list[Row]:
    """A document, or the rows of a table."""
    if is_workbook(head(stream, 8)):
        rows = only_sheet(stream, options.limits)
    else:
        text = Text(stream, options)
        opening = text.start().lstrip()[:1]
        if not opening:
            raise InputError("the file is empty")
        if opening in "{[":
            return _chosen_document(text, instance, options)
        # --delimiter describes the instance's file, which need not be written like this one.
        rows = list(delimited_table(text, ReadOptions(limits=options.limits)).rows())
    if rows and "name" in rows[0].cells and {"allocation", "quantities"} & set(rows[0].cells):
        return _exported_record(rows, instance, options)
    return rows


def read_payments(stated: object, instance: Instance) -> list[Fraction] | None:
    """From `{agent: amount}`, positive to receive. An agent left out has 0."""
    if stated is None:
        return None
    if not isinstance(stated, Mapping):
        raise InputError("the payments are {agent: amount}, positive to receive")
    payments, options = dict.fromkeys(instance.agents, Fraction(0)), ReadOptions()
    for agent, given in stated.items():
        if str(agent) not in payments:
            raise InputError(f"the payments name {quoted(str(agent))}, who is not an agent")
        try:
            read = given_number(given, options)
        except (BadValueError, InputError) as error:
            raise InputError(f"the payment of {quoted(str(agent))}: {error}") from None
        payments[str(agent)] = Fraction(read)
    return list(payments.values())


def _bundles(
    entries: Iterable[Entry], instance: Instance, agents: Names, goods: Names, draft: Draft
) -> Given:
    counted = []
    for agent, good, row, copies in entries:
        if instance.terms.restricts and agent not in agents and folded(agent) in _NOBODY:
            continue
        if len(agents.matches(agent)) != 1:
            draft.complain(f"there is no agent {quoted(agent)} in the instance", row)
        elif good is not None and good not in goods:
            draft.complain(f"there is no good {quoted(good)} in the instance", row)
        elif good is not None and copies not in (0, "0", "0.0"):
            counted.append(
                (agents.matches(agent)[0], goods.matches(good), draft.count(copies, row))
            )
    draft.raise_problems()
    if instance.copies is not None:
        quantities: dict[str, Counter[str]] = {agent: Counter() for agent in instance.agents}
        for agent, matches, count in counted:
            quantities[agent][matches[0]] += count
        return {agent: dict(bundle) for agent, bundle in quantities.items()}
    # One more than there are is enough for the checker to report.
    claims = [
        (agent, matches)
        for agent, matches, count in counted
        for _ in range(min(count, len(matches) + 1))
    ]
    named = {matches[0] for _, matches in claims if len(matches) == 1}
    free: dict[str, Iterator[str]] = {}
    bundles: dict[str, list[str]] = {agent: [] for agent in instance.agents}
    for agent, matches in claims:
        spare = free.setdefault(matches[0], (copy for copy in matches if copy not in named))
        # With no copy left one is given twice, which the checker reports.
        bundles[agent].append(matches[0] if len(matches) == 1 else next(spare, matches[-1]))
    return bundles


def _chosen_document(text: Text, instance: Instance, options: ReadOptions) -> dict[str, Any]:
    """The file's one document, or among several result records the one for this instance."""
    scanner = Scanner(text.chunks(), options.limits)
    documents: list[Any] = []
    while opening := scanner.peek():
        if opening == "[":
            documents += [element for _, element in scanner.elements()]
        else:
            documents.append(scanner.value())
    for document in documents:
        if isinstance(document, InputError):
            raise document
        if not isinstance(document, dict):
            raise InputError(f"{_SHAPE}, not a list of lists or values")
    if len(documents) != 1:
        documents = [document for document in documents if document.get("name") == instance.name]
    if len(documents) != 1:
        raise InputError(f"{_SHAPE}, or one result record named {quoted(instance.name)}")
    return dict(documents[0])


def _exported_record(rows: list[Row], instance: Instance, options: ReadOptions) -> dict[str, Any]:
    """The export with one row a job holds each allocation as JSON in a cell."""
    header, *jobs = rows
    name = header.cells.index("name")
    if len(jobs) != 1:
        jobs = [job for job in jobs if job.at(name).removeprefix("'") == instance.name]
    if len(jobs) != 1:
        raise InputError(f"expected one row for the instance {quoted(instance.name)}")
    held = [header.cells.index(key) for key in ("allocation", "quantities") if key in header.cells]
    allocation = next((column for column in held if jobs[0].at(column)), held[0])
    document = Parser(options.limits).parse_line(jobs[0].at(allocation))
    if not isinstance(document, dict):
        raise InputError(Problem(_SHAPE, row=jobs[0].number, column=allocation + 1))
    paid = jobs[0].at(header.cells.index("payments")) if "payments" in header.cells else ""
    return {
        "allocation": document,
        "payments": Parser(options.limits).parse_line(paid) if paid else None,
    }


def _json_entries(document: dict[str, Any]) -> Iterator[Entry]:
    inner = document.get("allocation", [])
    if not isinstance(inner, dict) and isinstance(quantities := document.get("quantities"), dict):
        inner = quantities
    if inner is None:
        raise InputError("the record has no allocation")
    for agent, bundle in (inner if isinstance(inner, dict) else document).items():
        yield Entry(agent, None)
        if isinstance(bundle, dict):
            yield from (Entry(agent, good, None, count) for good, count in bundle.items())
            continue
        for good in bundle if isinstance(bundle, list) else [bundle]:
            if isinstance(good, bool) or not isinstance(good, str | int):
                raise InputError(f"{_SHAPE}, but {quoted(agent)} has {kind_of(good)} for a good")
            yield Entry(agent, str(good))
