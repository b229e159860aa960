"""Taking in a request's body, up to a limit."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from tempfile import SpooledTemporaryFile
from typing import Any, BinaryIO, cast

from fastapi import Request, UploadFile
from starlette.types import Message

from propavg.errors import InputError
from propavg.formats.draft.options import Limits
from propavg.formats.objects.json_syntax import Parser
from propavg.protocol.wire import TooLargeError

_IN_MEMORY = 2**20
ROUND_BYTES = 2**20


def bounded(request: Request, limit: int, advice: str = "") -> Request:
    """The same request, whose body raises TooLargeError as soon as it is known to be too long.

    Starlette's own limit answers in plain text, and before the token is checked.
    """
    refusal = TooLargeError(f"the body is longer than {limit:,} bytes{advice}")
    if int(request.headers.get("Content-Length", 0)) > limit:
        raise refusal
    size = 0

    async def receive() -> Message:
        nonlocal size
        message = await request.receive()
        size += len(message.get("body", b""))
        if size > limit:
            raise refusal
        return message

    return Request(request.scope, receive)


def bounded_upload(request: Request, limit: int) -> Request:
    return bounded(request, limit, " (the limit is the server's PROPAVG_MAX_BODY_BYTES)")


async def json_object(request: Request) -> dict[str, Any]:
    """A small body, read as instances are: with exact numbers, and no key given twice."""
    try:
        text = (await bounded(request, ROUND_BYTES).body()).decode()
    except UnicodeError:
        raise InputError("the body is not UTF-8") from None
    found = Parser(Limits()).parse_line(text)
    if not isinstance(found, dict):
        raise found if isinstance(found, InputError) else InputError("the body is a JSON object")
    return found


@asynccontextmanager
async def spooled(request: Request) -> AsyncIterator[tuple[BinaryIO, int]]:
    """The whole body and its size. No thread waits on a slow sender, and no parser either."""
    with SpooledTemporaryFile(_IN_MEMORY) as file:
        spool = UploadFile(cast(BinaryIO, file))
        async for chunk in request.stream():
            await spool.write(chunk)
        size = file.tell()
        file.seek(0)
        yield spool.file, size
