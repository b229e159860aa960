"""Instances from xlsx, xls and ods workbooks, one a sheet."""

import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

from propavg.errors import InputError, Problem
from propavg.formats.draft.items import Item, Note, Rejection, Source
from propavg.formats.draft.names import storable
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.numbers import Numeral
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.tables.reader import read_table
from propavg.formats.tables.rows import Row, Table, trimmed
from propavg.wording import quoted

_BASE_MEMORY = 256 * 2**20
_MEMORY_A_PACKED_BYTE = 200
_MEMORY_A_CELL = 120
_ONE_EACH = "each sheet is divided alone: terms go beside the values, and a hidden sheet is skipped"
_UNREADABLE = "this is not a readable xlsx, xls or ods workbook"


@dataclass(frozen=True, slots=True)
class _Sheet:
    path: Path
    name: str
    hidden: bool
    width: int

    def rows(self) -> Iterator[Row]:
        with self.path.open(encoding="ascii") as lines:
            for line in lines:
                number, found = json.loads(line, parse_float=Numeral)
                cells = [_text(cell) for cell in found]
                if any(cells):
                    yield Row(number, cells + [""] * (self.width - len(cells)))

    def has_numbers(self) -> bool:
        return any(any(map(is_number, row.cells)) for row in self.rows())


def _text(cell: object) -> str:
    return cell if isinstance(cell, Numeral) else trimmed(str(cell))


def is_workbook(opening: bytes) -> bool:
    """Whether a file begins as a zip archive or an old Office file does."""
    return opening.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(stream: BinaryIO, source: Source, options: ReadOptions) -> Iterator[Item]:
    with _sheets(stream, options.limits) as sheets:
        filled = [sheet for sheet in sheets if sheet.width]
        tables = [sheet for sheet in filled if sheet.has_numbers()] or filled
        for sheet in sheets:
            if sheet in tables:
                yield from _read_sheet(sheet, source, len(tables) > 1, options)
            elif sheet.hidden or sheet.width:
                reason = "is hidden" if sheet.hidden else "has no numbers"
                yield Note(source.file, f"sheet {quoted(sheet.name)} skipped: it {reason}")


def only_sheet(stream: BinaryIO, limits: Limits) -> list[Row]:
    with _sheets(stream, limits) as sheets:
        first, *others = (sheet for sheet in sheets if sheet.width)
        if others:
            raise InputError("the workbook has several sheets; hide all but the one that is meant")
        return list(first.rows())


@contextmanager
def _sheets(stream: BinaryIO, limits: Limits) -> Iterator[list[_Sheet]]:
    with TemporaryDirectory(prefix="propavg-") as folder:
        path = Path(folder, "workbook")
        with path.open("wb") as copy:
            shutil.copyfileobj(stream, copy)
        _check_unpacked_size(path, limits)
        sheets = _unpacked(path, limits)
        if not any(sheet.width for sheet in sheets):
            raise InputError("every visible sheet is empty")
        yield sheets


def _read_sheet(sheet: _Sheet, book: Source, several: bool, options: ReadOptions) -> Iterator[Item]:
    name = sheet.name.strip()[: options.limits.max_name_length] if several else ""
    source = Source(
        f"{book.file}, sheet {quoted(sheet.name)}", name or book.name, sketch=book.sketch
    )
    try:
        for item in read_table(Table(sheet.rows), source, options):
            yield Rejection.of(item, sheet=sheet.name) if isinstance(item, Rejection) else item
    except InputError as error:
        *problems, last = error.problems
        if several:
            last = replace(last, message=f"{last.message} ({_ONE_EACH})")
        yield Rejection.of(InputError([*problems, last]), sheet=sheet.name)


def _check_unpacked_size(path: Path, limits: Limits) -> None:
    with path.open("rb") as file:
        if file.read(2) != b"PK":
            return
    try:
        with zipfile.ZipFile(path) as archive:
            size = sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError(f"{_UNREADABLE}: it is damaged or cut short") from None
    if size > limits.max_unpacked_bytes:
        raise InputError(f"unpacks to {limits.exceeded('max_unpacked_bytes', 'bytes')}")


def _unpacked(path: Path, limits: Limits) -> list[_Sheet]:
    """Run the sheet process, with memory and time in proportion to the size of the file."""
    size = path.stat().st_size
    memory = _BASE_MEMORY + min(_MEMORY_A_PACKED_BYTE * size, _MEMORY_A_CELL * limits.max_cells)
    seconds = 20 + size // 50_000
    search_path = os.pathsep.join(filter(None, sys.path))
    process = subprocess.run(
        [
            sys.executable,
            "-P",
            "-m",
            f"{__package__}.sheet_process",
            path,
            str(memory),
            str(seconds),
        ],
        # Printing a backtrace needs memory, which may be just what has run out.
        env={**os.environ, "PYTHONPATH": search_path, "RUST_BACKTRACE": "0"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        check=False,
    )
    lines = [json.loads(line) for line in process.stdout.splitlines()]
    if process.returncode:
        sheet = storable(lines[-1]["name"]) if len(lines) % 2 else None
        raise InputError(Problem(_failure(process.returncode, process.stderr), sheet=sheet))
    return [
        _Sheet(path.with_name(str(index)), storable(begun["name"]), begun["hidden"], **finished)
        for index, (begun, finished) in enumerate(zip(lines[::2], lines[1::2], strict=True))
    ]


def _failure(status: int, errors: bytes) -> str:
    if b"PasswordError" in errors:
        return "the workbook is protected by a password; save a copy without one"
    if status < 0 or re.search(rb"MemoryError|memory allocation|Cell limit", errors):
        return (
            "far more cells than a file of this size can fill; delete any stray cell far from"
            " the table, or save the sheet as CSV"
        )
    return _UNREADABLE
