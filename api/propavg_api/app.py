"""The application: its routes and pages, and how each answers an error."""

from pathlib import Path
from urllib.parse import urlencode

from fastapi import FastAPI, Request, Response
from fastapi.routing import APIRoute
from fastapi.staticfiles import StaticFiles

from propavg.protocol.wire import PROBLEM_MEDIA
from propavg.version import __version__
from propavg_api import problems
from propavg_api.links import ENTRY_PATH
from propavg_api.pages import audit as audit_pages
from propavg_api.pages import batches as batch_pages
from propavg_api.pages import (
    edit,
    entry,
    levels,
    new_round,
    privacy,
    reference,
    result,
    signin,
    submit,
)
from propavg_api.pages import rounds as round_pages
from propavg_api.pages.forms import see
from propavg_api.pages.rendering import render
from propavg_api.routes import audit, batches, jobs, operations, rounds
from propavg_api.routes.answers import as_json
from propavg_api.routes.contract import complete_schema
from propavg_api.service import Service

ROUTERS = (
    *(batches.router, jobs.router, rounds.router, rounds.entries),
    *(audit.router, operations.router, operations.probes),
    *(
        page.router
        for page in (signin, submit, batch_pages, result, edit, levels, privacy, audit_pages)
    ),
    *(new_round.router, round_pages.router, entry.router),
    reference.router,
)


def create_app(service: Service) -> FastAPI:
    app = FastAPI(
        title="propavg",
        version=__version__,
        summary="Divide indivisible goods fairly, in bulk, and prove it.",
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
        separate_input_output_schemas=False,
    )
    app.state.service = service
    for router in ROUTERS:
        app.include_router(router)
    app.mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    for kind in (*problems.EXPECTED, Exception):
        app.add_exception_handler(kind, _answer_error)
    complete_schema(app)
    return app


async def _answer_error(request: Request, error: Exception) -> Response:
    """A program gets a problem document, and a person the same as a page."""
    document = problems.describe(error)
    status = document["status"]
    headers = problems.headers_for(status) | (getattr(error, "headers", None) or {})
    if status == 405 and (allowed := _methods(request.url.path)):
        headers["Allow"] = ", ".join(sorted(allowed))
    is_page = not getattr(request.scope.get("route"), "include_in_schema", True)
    if not (is_page or "text/html" in request.headers.get("Accept", "")):
        return as_json(document, status, headers, PROBLEM_MEDIA)
    if status == 303:
        return see(headers["Location"])
    # The way back from signing in would carry a link's code.
    if status == 401 and is_page and not request.url.path.startswith(ENTRY_PATH):
        wanted = f"{request.url.path}?{request.url.query}".removesuffix("?")
        returnable = request.method == "GET" and wanted != "/"
        return see(f"/sign-in?{urlencode({'next': wanted})}" if returnable else "/sign-in")
    return render(request, "error.html", status, headers, problem=document)


def _methods(path: str) -> set[str]:
    """Starlette names only those of the first route with this path."""
    routes = (route for router in ROUTERS for route in router.routes if isinstance(route, APIRoute))
    return {
        name for route in routes if route.path_regex.match(path) for name in route.methods or ()
    }
