"""Bytes made ready to read: seekable from position 0, and unpacked within the limit."""

import gzip
import shutil
import zlib
from contextlib import ExitStack
from tempfile import SpooledTemporaryFile
from typing import BinaryIO, cast

from propavg.errors import InputError
from propavg.formats.draft.options import Limits

CHUNK = 1 << 20
_IN_MEMORY = 8 * CHUNK


def prepared(stream: BinaryIO, limits: Limits, stack: ExitStack) -> BinaryIO:
    """Readers make several passes, so a pipe is spooled. `stack` closes what is opened here."""
    if not (hasattr(stream, "seekable") and stream.seekable() and stream.tell() == 0):
        spool = cast(BinaryIO, stack.enter_context(SpooledTemporaryFile(_IN_MEMORY)))  # noqa: SIM115
        shutil.copyfileobj(stream, spool, CHUNK)
        stream = spool
    if head(stream, 2) != b"\x1f\x8b":
        return stream
    unpacked = cast(BinaryIO, stack.enter_context(gzip.GzipFile(fileobj=stream, mode="rb")))
    _measure(unpacked, limits)
    return unpacked


def head(stream: BinaryIO, size: int) -> bytes:
    stream.seek(0)
    start = stream.read(size)
    stream.seek(0)
    return start


def _measure(unpacked: BinaryIO, limits: Limits) -> None:
    """Unpack once and keep nothing, so that a bomb or a cut-off file costs no memory or disk."""
    size = 0
    try:
        while chunk := unpacked.read(CHUNK):
            size += len(chunk)
            if size > limits.max_unpacked_bytes:
                raise InputError(f"unpacks to {limits.exceeded('max_unpacked_bytes', 'bytes')}")
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(f"the gzip file is damaged or cut short ({error})") from None
