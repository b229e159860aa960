"""The one reader: files, folders and streams in; instances, rejections and notes out."""

import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from propavg.errors import InputError, Problem
from propavg.formats.decoding.streams import head, prepared
from propavg.formats.decoding.text import Text
from propavg.formats.draft.items import Item, Note, Rejection, Sketch, Source, unreadable
from propavg.formats.draft.names import storable
from propavg.formats.draft.options import InputFormat, ReadOptions
from propavg.formats.objects.json_instances import read_json
from propavg.formats.objects.npy import read_npy
from propavg.formats.spliddit import looks_like_spliddit, read_spliddit
from propavg.formats.tables.delimited import delimited_table, delimiter_remarks
from propavg.formats.tables.preflib import KINDS, looks_like_preflib, read_preflib
from propavg.formats.tables.reader import read_table
from propavg.formats.workbooks.reader import is_workbook, read_workbook

__all__ = ["Item", "Note", "Opened", "Rejection", "open_paths", "read_paths", "read_stream"]

Opened = tuple[BinaryIO, str]
"""A stream and its file name."""

_EXTENSIONS: dict[str, InputFormat] = {
    ".csv": "csv",
    ".tsv": "csv",
    ".tab": "csv",
    ".json": "json",
    ".jsonl": "jsonl",
    ".ndjson": "jsonl",
    ".instance": "instance",
    ".xlsx": "xlsx",
    ".xlsm": "xlsx",
    ".xls": "xls",
    ".ods": "ods",
    ".npy": "npy",
    **{f".{kind}": "preflib" for kind in KINDS},
}
_JSON_OPENING = re.compile(r'\s*(\{\s*["}]|\[\s*([\[{\]]|$))')
_MARKUP_OPENING = re.compile(r"\s*(<\?xml|<!doctype|<html|<table|%PDF-)", re.IGNORECASE)
_SKIPPED_SHOWN = 3


def read_paths(paths: Iterable[str | Path], options: ReadOptions) -> Iterator[Item]:
    """Read files, folders and `-` for standard input. Bad input is yielded, never raised."""
    for found in open_paths(paths):
        if isinstance(found, tuple):
            yield from read_stream(*found, options)
        else:
            yield found


def open_paths(paths: Iterable[str | Path]) -> Iterator[Opened | Item]:
    """The files that `read_paths` reads, each open until the next is asked for."""
    for path in map(str, paths):
        if path == "-":
            yield sys.stdin.buffer, "stdin"
        elif os.path.isdir(path):
            yield from _open_folder(path)
        else:
            yield from _open_file(path)


def read_stream(
    stream: BinaryIO, filename: str, options: ReadOptions, sketch: Sketch | None = None
) -> Iterator[Item]:
    """Read an open stream, which stays open. `filename` is a label and a hint at the format.

    An empty `sketch` is filled in from the first table, if there is one.
    """
    file = storable(filename)
    stem, extension = _split_name(file)
    source = Source(
        file, stem[: options.limits.max_name_length].strip() or "instance", sketch=sketch
    )
    try:
        with ExitStack() as stack:
            stream = prepared(stream, options.limits, stack)
            for item in _read_content(stream, source, _EXTENSIONS.get(extension), options):
                yield Rejection.of(item, file=file) if type(item) is Rejection else item
    except InputError as error:
        yield Rejection.of(error, file=file)
    except OSError as error:
        yield _unreadable(file, error)


def _open_file(path: str) -> Iterator[Opened | Item]:
    try:
        stream = open(path, "rb")  # noqa: SIM115
    except (OSError, ValueError) as error:
        yield _unreadable(path, error)
        return
    with stream:
        yield stream, path


def _open_folder(folder: str) -> Iterator[Opened | Item]:
    """Every file with a known extension, at any depth, with 2 before 10."""
    failures: list[OSError] = []
    files, skipped = [], []
    for parent, folders, names in os.walk(folder, onerror=failures.append):
        folders[:] = [name for name in folders if not _is_hidden(name)]
        for name in names:
            path = os.path.join(parent, name)
            if _is_hidden(name):
                continue
            special = os.path.exists(path) and not os.path.isfile(path)
            if _split_name(name)[1] in _EXTENSIONS and not special:
                files.append(path)
            else:
                skipped.append(storable(name))
    yield from (_unreadable(failure.filename, failure) for failure in failures)
    if not files:
        message = f"the folder has no files that end in {', '.join(_EXTENSIONS)}"
        yield Rejection((Problem(message, storable(folder)),))
    elif skipped:
        shown = ", ".join(sorted(skipped)[:_SKIPPED_SHOWN])
        more = f" and {len(skipped) - _SKIPPED_SHOWN:,} more" * (len(skipped) > _SKIPPED_SHOWN)
        yield Note(storable(folder), f"skipped for their extensions: {shown}{more}")
    for path in sorted(files, key=_natural_order):
        yield from _open_file(path)


def _is_hidden(name: str) -> bool:
    """Dot files, and what Office and macOS leave beside real ones."""
    return name.startswith((".", "~$", "__MACOSX"))


def _natural_order(path: str) -> tuple[str, str]:
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), path), path


def _split_name(file: str) -> tuple[str, str]:
    name = re.split(r"[/\\]", file)[-1]
    stem, extension = os.path.splitext(name[:-3] if name.lower().endswith(".gz") else name)
    return stem, extension.lower()


def _unreadable(file: str, error: Exception) -> Rejection:
    return Rejection((unreadable(file, error),))


def _read_content(
    stream: BinaryIO, source: Source, hint: InputFormat | None, options: ReadOptions
) -> Iterator[Item]:
    """Content decides before the extension does: many an .xls file is really a CSV."""
    chosen = options.input_format
    magic = head(stream, 8)
    if not magic:
        raise InputError("the file is empty")
    if magic.startswith(b"\x93NUMPY") or chosen == "npy":
        return read_npy(stream, source, options)
    if is_workbook(magic) or chosen in ("xlsx", "xls", "ods"):
        return read_workbook(stream, source, options)
    text = Text(stream, options)
    source = replace(source.remarking(*text.remarks), warnings=text.warnings)
    start = text.start()
    if not start.strip():
        raise InputError("the file is empty")
    if chosen == "auto":
        chosen = _text_format(start, hint)
    if chosen in ("json", "jsonl"):
        return read_json(text, source, options, named_jsonl=hint == "jsonl")
    if chosen == "instance":
        return read_spliddit(text, source, options)
    if chosen == "preflib":
        return read_preflib(text, source, options)
    table = delimited_table(text, options)
    return read_table(table, source.remarking(*delimiter_remarks(table)), options)


def _text_format(start: str, hint: InputFormat | None) -> InputFormat:
    if _JSON_OPENING.match(start):
        return "json"
    if _MARKUP_OPENING.match(start):
        raise InputError("this is HTML, XML or PDF; save the table as xlsx or CSV")
    if looks_like_preflib(start):
        return "preflib"
    if hint in ("json", "jsonl", "instance", "preflib"):
        return hint
    if hint is None and start.lstrip().startswith(("{", "[")):
        return "json"
    return "instance" if looks_like_spliddit(start) else "csv"
