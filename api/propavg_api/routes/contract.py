"""What the routes that need a token share: their checks, and the errors that they declare."""

from typing import Any

import msgspec
from fastapi import APIRouter, Depends, FastAPI
from pydantic import TypeAdapter

from propavg.certificate.document import Certificate
from propavg.certificate.receipt import AgentReceipt
from propavg.protocol.wire import PROBLEM_MEDIA, PROBLEM_TYPES, ProblemDocument
from propavg_api.access import CALLER
from propavg_api.parameters import exact_query
from propavg_api.problems import headers_for

_SCHEMAS = "#/components/schemas/"
TEXT = {"schema": {"type": "string"}}
BINARY = {"schema": {"type": "string", "format": "binary"}}


def private_router(tag: str, prefix: str = "/v1") -> APIRouter:
    """The token is checked before anything else is looked at."""
    return APIRouter(
        prefix=prefix,
        tags=[tag],
        dependencies=[CALLER, Depends(exact_query)],
        responses=refusals(401, 422, 503),
    )


def shaped_as(schema: str) -> dict[str, Any]:
    return {"schema": {"$ref": _SCHEMAS + schema}}


def refusals(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """What may be absent may also have been erased."""
    return {
        kind.status: {
            "description": kind.title,
            "content": {PROBLEM_MEDIA: shaped_as("ProblemDocument")},
            "headers": {name: {**TEXT, "required": True} for name in headers_for(kind.status)},
        }
        for kind in PROBLEM_TYPES
        if kind.status in statuses or (kind.status == 410 and 404 in statuses)
    }


def complete_schema(app: FastAPI) -> None:
    """Add the schemas that FastAPI cannot find by itself. It keeps the document that it made."""
    problem = TypeAdapter(ProblemDocument).json_schema(ref_template=_SCHEMAS + "{model}")
    _, documents = msgspec.json.schema_components(
        [Certificate, AgentReceipt], ref_template=_SCHEMAS + "{name}"
    )
    schemas = app.openapi()["components"]["schemas"]
    schemas |= problem.pop("$defs") | {"ProblemDocument": problem} | documents
