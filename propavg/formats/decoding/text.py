"""Bytes as text: finding the encoding, and reading it in passes."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import BinaryIO

from propavg.errors import InputError, Problem
from propavg.formats.decoding.streams import CHUNK, head
from propavg.formats.draft.options import ReadOptions
from propavg.wording import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CHARACTERS_A_VALUE = 48
_FIELDS_TO_BE_SURE = 3
_BINARY = re.compile("[\0-\x08\x0e-\x19]")


class Text:
    """A stream that is known to decode. Every kind of line end reads as a line feed."""

    def __init__(self, stream: BinaryIO, options: ReadOptions) -> None:
        self._stream = stream
        self._options = options
        self.remarks: tuple[str, ...] = ()
        self.warnings: tuple[str, ...] = ()
        start = head(stream, 4096)
        marked = next((name for mark, name in _MARKS if start.startswith(mark)), None)
        declared = marked or options.encoding or _unmarked_wide(start)
        self._encoding = declared or "utf-8"
        sample = start.decode(self._encoding, "replace")
        if len(_BINARY.findall(sample)) > 2 + len(sample) // 20:
            raise InputError("this is neither text nor a spreadsheet, .npy or gzip file")
        line = self._undecodable_line()
        if line and not declared:
            self._guess_code_page(line)
            line = self._undecodable_line()
        if line:
            message = f"the text is not valid {self._encoding}; name its encoding with --encoding"
            raise InputError(Problem(message, line=line))
        if declared and declared != "utf-8":
            self.remarks = (declared,)

    def chunks(self, size: int = CHUNK) -> Iterator[str]:
        """One pass over the text. Passes may not overlap."""
        started = False
        for chunk in self._decoded(size, "strict"):
            if not started:
                chunk = chunk.lstrip("\ufeff")
                started = bool(chunk)
            if chunk:
                yield chunk

    def start(self, size: int = 1 << 16) -> str:
        """The beginning, from the first line that is not empty."""
        text = ""
        for chunk in self.chunks(size):
            text = (text + chunk).lstrip("\n") if text.strip() else chunk.lstrip("\n")
            if len(text) >= size and text.strip():
                break
        return text

    def lines(self, limit: str = "max_goods") -> Iterator[str]:
        """One pass over the lines, without their ends. `limit` bounds the values on a line."""
        limits = self._options.limits
        longest = 4 * CHUNK + _CHARACTERS_A_VALUE * getattr(limits, limit)
        longest = min(longest, limits.max_unpacked_bytes + CHUNK)
        pieces: list[str] = []
        held = 0
        for chunk in self.chunks(CHUNK // 4):
            *complete, rest = chunk.split("\n")
            if complete:
                complete[0] = "".join([*pieces, complete[0]])
                pieces, held = [], 0
                yield from complete
            pieces.append(rest)
            held += len(rest)
            if held > longest:
                raise InputError(f"a line is too long: {limits.exceeded(limit, 'values')}")
        # DOS programs end a file with Ctrl-Z.
        if last := "".join(pieces).rstrip("\x1a"):
            yield last

    def _decoded(self, size: int, errors: str) -> Iterator[str]:
        decoder = io.IncrementalNewlineDecoder(
            codecs.getincrementaldecoder(self._encoding)(errors), translate=True
        )
        self._stream.seek(0)
        while block := self._stream.read(size):
            yield decoder.decode(block)
        yield decoder.decode(b"", final=True)

    def _undecodable_line(self) -> int | None:
        line = 1
        try:
            for chunk in self._decoded(CHUNK, "strict"):
                line += chunk.count("\n")
        except UnicodeDecodeError as error:
            return line + error.object[: error.start].count(b"\n")
        except UnicodeError:
            return line
        return None

    def _guess_code_page(self, line: int) -> None:
        """`line` is the first that is not UTF-8."""
        from propavg.formats.decoding.code_pages import guess_code_page, is_damaged_utf8

        fields = self._foreign_fields()
        if is_damaged_utf8(fields):
            message = (
                "the text is not valid utf-8 here, though it is elsewhere; retype the line, or name"
                " the encoding with --encoding"
            )
            raise InputError(Problem(message, line=line))
        self._encoding = page = guess_code_page(fields)
        self.remarks = (f"encoding guessed as {page} (see --encoding)",)
        if page != "cp1252" and len(fields) < _FIELDS_TO_BE_SURE:
            self.warnings = (
                f"there is too little text to be sure of its encoding, and {page} gives"
                f" {quoted(fields[0].decode(page, 'replace'))}; if that is garbled, save the file"
                " as UTF-8, or pass --encoding",
            )

    def _foreign_fields(self) -> list[bytes]:
        """The first few hundred that are not ASCII."""
        found: dict[bytes, None] = {}
        self._stream.seek(0)
        while len(found) < 500 and (block := self._stream.read(CHUNK) + self._stream.readline(999)):
            if not block.isascii():
                fields = re.split(rb'[,;\t\r\n":]+', block)
                found.update((field[:200], None) for field in fields if not field.isascii())
        return list(found)[:500]


def _unmarked_wide(start: bytes) -> str | None:
    """UTF-16 and UTF-32 without a mark show by where the zero bytes of digits and commas fall."""
    zeros = [start[offset::4].count(0) for offset in range(4)]
    quarter = len(start) // 4
    if not quarter or sum(zeros) < max(2, len(start) // 10):
        return None
    if min(zeros[2:]) == quarter and zeros[0] < quarter:
        return "utf-32-le"
    if min(zeros[:2]) == quarter and zeros[3] < quarter:
        return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if odd > 4 * even:
        return "utf-16-le"
    return "utf-16-be" if even > 4 * odd else None
