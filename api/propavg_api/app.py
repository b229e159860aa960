"""The application: its routes and pages, and how each answers an error."""

from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.staticfiles import StaticFiles

from propavg.version import __version__
from propavg.wire import PROBLEM_MEDIA
from propavg_api import problems
from propavg_api.routes import audit, batches, jobs, operations
from propavg_api.routes.answers import as_json
from propavg_api.routes.contract import complete_schema
from propavg_api.service import Service

_ROUTES = (batches.router, jobs.router, audit.router, operations.router, operations.probes)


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
    for router in _ROUTES:
        app.include_router(router)
    app.mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    for kind in (*problems.EXPECTED, Exception):
        app.add_exception_handler(kind, _answer_error)
    complete_schema(app)
    return app


async def _answer_error(request: Request, error: Exception) -> Response:
    document = problems.describe(error)
    headers = problems.headers_for(document["status"]) | (getattr(error, "headers", None) or {})
    return as_json(document, document["status"], headers, PROBLEM_MEDIA)
