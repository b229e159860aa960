"""Printing records in the format asked for, a page at a time."""

import os
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar, cast, get_args

from propavg.errors import InputError
from propavg.output.escaping import inert_json
from propavg.output.export import Record, TextFormat, as_text, write_xlsx
from propavg.protocol.queries import MAX_PAGE
from propavg.protocol.records import Page
from propavg_cli.flags import PageFlags
from propavg_cli.terminal import say

Item = TypeVar("Item")


def paged(fetch: Callable[[str | None, int], Page[Item]], flags: PageFlags) -> Iterator[Item]:
    """Every item, or up to the limit; then it says how to go on."""
    after, left = flags.after, flags.limit or sys.maxsize
    while left:
        page = fetch(after, min(left, MAX_PAGE))
        yield from page["items"]
        after, left = page["next"], left - len(page["items"])
        if after is None:
            return
    say(f"There are more: add --after={after}")


def saying_if_none(items: Iterable[Item], message: str) -> Iterator[Item]:
    for item in items:
        message = ""
        yield item
    if message:
        say(message)


def print_records(
    records: Iterable[Record], form: TextFormat, columns: Sequence[str] | None = None
) -> None:
    sys.stdout.writelines(as_text(records, form, columns))


def print_record(record: Record, form: TextFormat) -> None:
    """As JSON, a lone record is an object and not a list of one."""
    if form == "json":
        print(inert_json(record, indent=2))
    else:
        print_records([record], form)


def save_records(records: Iterable[Record], form: str, columns: Sequence[str], path: Path) -> None:
    """The file appears whole or not at all."""
    if form != "xlsx" and form not in get_args(TextFormat):
        raise InputError(f"{path}: a file is json, jsonl, csv or xlsx; say which with --format")
    target = path.resolve()
    if (target.exists() and not target.is_file()) or not target.parent.is_dir():
        raise InputError(f"{path}: --output needs a file's name, in a folder that exists")
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".propavg-") as folder:
        draft = Path(folder, "export")
        with draft.open("wb") as file:
            if form == "xlsx":
                write_xlsx(records, columns, file)
            else:
                pieces = as_text(records, cast(TextFormat, form), columns)
                file.writelines(piece.encode() for piece in pieces)
        os.replace(draft, target)
