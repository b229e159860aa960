"""The instances in a submission's body: one file of any format, or a multipart list of them."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from tempfile import SpooledTemporaryFile
from typing import BinaryIO, cast
from urllib.parse import unquote

import msgspec
from python_multipart.exceptions import FormParserError
from python_multipart.multipart import MultipartParser, parse_options_header

from propavg.client.upload import INSTANCES_MEDIA
from propavg.errors import InputError
from propavg.formats.draft.options import ReadOptions
from propavg.formats.reader import Item, Note, Rejection, read_stream
from propavg.protocol.wire import NOTE_MEDIA, REJECTION_MEDIA

_CHUNK = 2**16
_IN_MEMORY = 2**20
_LONGEST_REMARK = 2**18
_REMARKS: dict[bytes, type[Note | Rejection]] = {
    NOTE_MEDIA.encode(): Note,
    REJECTION_MEDIA.encode(): Rejection,
}


def read_body(
    body: BinaryIO, content_type: str | None, filename: str, options: ReadOptions
) -> Iterator[Item]:
    """The content says what format it has: clients name too many things wrongly."""
    media, parameters = parse_options_header(content_type)
    if media != b"multipart/form-data":
        if options.encoding is None and parameters.get(b"charset"):
            options = replace(options, encoding=parameters[b"charset"].decode("latin-1"))
        yield from read_stream(body, filename, options)
        return
    if not parameters.get(b"boundary"):
        raise InputError("the multipart body's Content-Type names no boundary")
    for part in _Splitter().parts(body, parameters[b"boundary"]):
        with part.content:
            part.content.seek(0)
            yield from _read_part(part, filename, options)


@dataclass(slots=True)
class _Part:
    headers: dict[bytes, bytes] = field(default_factory=dict)
    content: BinaryIO = field(
        default_factory=lambda: cast(BinaryIO, SpooledTemporaryFile(_IN_MEMORY))  # noqa: SIM115
    )


def _read_part(part: _Part, unnamed: str, options: ReadOptions) -> Iterator[Item]:
    _, disposition = parse_options_header(part.headers.get(b"content-disposition"))
    name = disposition.get(b"name", b"").decode(errors="replace")
    media = part.headers.get(b"content-type", b"")
    if media == INSTANCES_MEDIA.encode():
        options = ReadOptions(limits=options.limits)
    if kind := _REMARKS.get(media):
        yield _remark(part.content.read(_LONGEST_REMARK), kind)
    elif b"filename" in disposition or name == "file":
        filename = unquote(disposition.get(b"filename", b"").decode(errors="replace"))
        yield from read_stream(part.content, filename or unnamed, options)
    else:
        raise InputError(f"the form field {name!r:.40} is no file; options go in the URL's query")


def _remark(content: bytes, kind: type[Note | Rejection]) -> Item:
    try:
        remark = msgspec.json.decode(content, type=kind)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise InputError(f"a {kind.__name__.lower()} part cannot be read: {error}") from None
    if isinstance(remark, Rejection) and not remark.problems:
        raise InputError("a rejection part names no problem")
    return remark


class _Splitter:
    """Gives parts one at a time. Starlette's parser holds them all, which a folder outgrows."""

    def __init__(self) -> None:
        self._done: deque[_Part] = deque()
        self._part = _Part()
        self._header = [b"", b""]
        self._ended = False

    def parts(self, body: BinaryIO, boundary: bytes) -> Iterator[_Part]:
        try:
            parser = MultipartParser(
                boundary,
                {
                    "on_header_field": lambda data, start, end: self._extend(0, data[start:end]),
                    "on_header_value": lambda data, start, end: self._extend(1, data[start:end]),
                    "on_header_end": self._end_header,
                    "on_part_data": self._write,
                    "on_part_end": self._end_part,
                    "on_end": self._end,
                },
            )
            while chunk := body.read(_CHUNK):
                parser.write(chunk)
                while self._done:
                    yield self._done.popleft()
        except FormParserError:
            raise InputError("the multipart body is malformed") from None
        finally:
            for part in (self._part, *self._done):
                part.content.close()
        if not self._ended:
            raise InputError("the multipart body ends before its last boundary")

    def _extend(self, half: int, data: bytes) -> None:
        self._header[half] += data

    def _end_header(self) -> None:
        name, value = self._header
        self._part.headers[name.lower()] = value
        self._header = [b"", b""]

    def _write(self, data: bytes, start: int, end: int) -> None:
        self._part.content.write(data[start:end])

    def _end_part(self) -> None:
        self._done.append(self._part)
        self._part = _Part()

    def _end(self) -> None:
        self._ended = True
