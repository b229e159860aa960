"""Packing files and instances into the multipart body of a submission."""

import re
import secrets
import shutil
from collections.abc import Iterable
from itertools import groupby
from typing import IO, cast

import msgspec

from propavg.certificate.instance_document import encode_instance
from propavg.formats.draft.names import storable
from propavg.formats.intake import MAX_PROBLEMS, problem_record
from propavg.formats.reader import Item, Note, Opened, Rejection
from propavg.instance import Instance
from propavg.protocol.wire import NOTE_MEDIA, REJECTION_MEDIA

INSTANCES_MEDIA = "application/vnd.propavg.instances+jsonl"
"""Instances that the client has read, to which the reading options must not be applied again."""

_UNSAFE_IN_HEADER = re.compile(r'[%"\\\x00-\x1f]')


def pack(pieces: Iterable[Opened | Item], body: IO[bytes]) -> str:
    """Write one part a file, in order, and return the content type.

    httpx's own encoder needs every file open at once, and cannot send a pipe a second time.
    """
    boundary = secrets.token_hex(16)

    def begin(filename: str, media: str = "application/octet-stream") -> None:
        name = _UNSAFE_IN_HEADER.sub(lambda found: f"%{ord(found[0]):02X}", storable(filename))
        body.write(
            f'--{boundary}\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n'
            f"Content-Type: {media}\r\n\r\n".encode()
        )

    # Instances in a row share a part; all else stands alone.
    runs = groupby(enumerate(pieces), lambda each: -1 if type(each[1]) is Instance else each[0])
    for _, run in runs:
        _, piece = next(run)
        if isinstance(piece, Instance):
            begin("values.jsonl", INSTANCES_MEDIA)
            body.write(encode_instance(piece, with_currency=True))
            for _, more in run:
                body.write(b"\n" + encode_instance(cast(Instance, more), with_currency=True))
        elif isinstance(piece, Note):
            begin("note", NOTE_MEDIA)
            body.write(msgspec.json.encode(piece))
        elif isinstance(piece, Rejection):
            begin("rejection", REJECTION_MEDIA)
            problems = [problem_record(problem) for problem in piece.problems[:MAX_PROBLEMS]]
            body.write(msgspec.json.encode({"problems": problems}))
        else:
            begin(piece[1])
            shutil.copyfileobj(piece[0], body)
        body.write(b"\r\n")
    body.write(f"--{boundary}--\r\n".encode())
    return f"multipart/form-data; boundary={boundary}"
