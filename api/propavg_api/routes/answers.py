"""Turning records into responses."""

from collections.abc import Mapping
from typing import Any

import msgspec
from fastapi import Response
from typing_extensions import TypedDict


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


def saved_as(filename: str) -> dict[str, str]:
    """`filename` never holds a user's text."""
    return {"Content-Disposition": f'attachment; filename="{filename}"'}
