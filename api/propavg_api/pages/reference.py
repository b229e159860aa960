"""The API's reference page, drawn from its OpenAPI document so that it needs no outside script."""

from collections import defaultdict
from contextlib import suppress
from typing import Any

from fastapi import APIRouter, Request, Response
from markupsafe import Markup, escape

from propavg.errors import PropavgError
from propavg.protocol.wire import PROBLEM_TYPES
from propavg_api.access import visitor
from propavg_api.pages.rendering import render
from propavg_api.service import Running

router = APIRouter(include_in_schema=False)


@router.get("/docs")
def reference_page(request: Request, service: Running) -> Response:
    """Open to all, as it holds no data. A visitor who is signed in keeps her menu."""
    with suppress(PropavgError):
        visitor(request, service)
    document = request.app.openapi()
    groups = defaultdict(list)
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            groups[operation["tags"][0]].append((method.upper(), path, operation))
    return render(
        request,
        "reference.html",
        groups=groups,
        schemas=dict(sorted(document["components"]["schemas"].items())),
        problem_types=PROBLEM_TYPES,
        prose=_prose,
        shape=_shape,
    )


def _prose(text: str) -> Markup:
    """Backticks are the only Markdown that descriptions use."""
    pieces = enumerate(text.split("`"))
    return Markup().join(_code(piece) if place % 2 else piece for place, piece in pieces)


def _shape(schema: dict[str, Any]) -> Markup:
    """A JSON Schema in a few words, with links to the records that it names."""
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        return Markup('<a href="#record-{0}">{0}</a>').format(name)
    if "anyOf" in schema:
        return Markup(" or ").join(map(_shape, schema["anyOf"]))
    if "enum" in schema:
        return Markup(", ").join(map(_code, schema["enum"]))
    if isinstance(schema.get("items"), dict):
        return "list of " + _shape(schema["items"])
    if isinstance(schema.get("additionalProperties"), dict):
        return "map to " + _shape(schema["additionalProperties"])
    kind = "file" if schema.get("format") == "binary" else schema.get("type", "anything")
    return escape(" or ".join(kind) if isinstance(kind, list) else kind)


def _code(text: str) -> Markup:
    return Markup("<code>{}</code>").format(text)
