"""Turning records into responses."""

import re
import unicodedata
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote

import msgspec
from fastapi import Response
from typing_extensions import TypedDict

# At four bytes a character, a name stays within the 255 bytes that file systems allow.
_LONGEST_STEM = 50


class Changed(TypedDict):
    """How many jobs the request changed. Those in another state are left as they are."""

    jobs: int


def as_json(
    record: Any,
    status: int = 200,
    headers: Mapping[str, str] | None = None,
    media: str = "application/json",
) -> Response:
    """Encoded here, in the route's thread. FastAPI would validate it on the event loop first."""
    return Response(msgspec.json.encode(record), status, headers, media)


def saved_as(label: str, ending: str) -> dict[str, str]:
    """A download named `label-ending`. Only the words of `label`, a user's text, are kept."""
    letters = (each if unicodedata.category(each)[0] in "LMN" else " " for each in label)
    words = "".join(letters)[:_LONGEST_STEM].split()
    plain = re.findall("[A-Za-z0-9]+", _without_accents(" ".join(words)))
    name, fallback = ("-".join([*each, ending]) for each in (words, plain))
    # RFC 6266: a client that knows the starred form prefers it.
    starred = "" if name == fallback else f"; filename*=UTF-8''{quote(name)}"
    return {"Content-Disposition": f'attachment; filename="{fallback}"{starred}'}


def _without_accents(text: str) -> str:
    return unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
