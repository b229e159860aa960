"""Reading the small files that the product itself wrote: certificates, keys and checkpoints."""

import codecs
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from propavg.errors import InputError, Problem
from propavg.formats.draft.items import unreadable

Parsed = TypeVar("Parsed")


def parsed(path: Path, parse: Callable[[str], Parsed]) -> Parsed:
    """Parse a file, or `-` for standard input. Errors name the file."""
    try:
        data = sys.stdin.buffer.read() if str(path) == "-" else path.read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(unreadable(path, error)) from None
    try:
        return parse(saved_text(data))
    except InputError as error:
        raise InputError(Problem(str(error), str(path))) from None


def kept(given: str | os.PathLike[str], parse: Callable[[str], Parsed]) -> Parsed:
    """Parse a key or a checkpoint, or the file with one. Each holds a plus sign or a line break."""
    if isinstance(given, str) and ("+" in given or "\n" in given) and not os.path.exists(given):
        return parse(given)
    return parsed(Path(given), parse)


def saved_text(data: bytes) -> str:
    """Undo what a Windows shell or editor does to saved output: UTF-16, a mark, CRLF."""
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    return text.replace("\r\n", "\n").strip() + "\n"
