"""Submitting batches, following them and stopping them."""

import time
from typing import Annotated

import anyio
from anyio import to_thread
from fastapi import Query, Request, Response

from propavg.protocol import records
from propavg_api.access import Caller
from propavg_api.bodies import bounded_upload, spooled
from propavg_api.parameters import After, BatchId, DryRun, Limit, Queueing, Wait
from propavg_api.reading_parameters import Reading
from propavg_api.routes.answers import Changed, as_json
from propavg_api.routes.contract import BINARY, TEXT, private_router, refusals
from propavg_api.service import Running, Service
from propavg_api.uploads import read_body
from propavg_db.store import Store

router = private_router("Batches")

_EXAMPLE = {
    "id": "flat",
    "valuations": {"Ann": {"sofa": 60, "lamp": 40}, "Bo": {"sofa": 30, "lamp": 70}},
}
_FILES = {"type": "array", "items": BINARY["schema"], "minItems": 1}
_BODY = {
    "required": True,
    "content": {
        "application/json": {"schema": {"type": ["object", "array"]}, "example": _EXAMPLE},
        "application/x-ndjson": TEXT,
        "text/csv": {**TEXT, "example": "agent,sofa,lamp\nAnn,60,40\nBo,30,70\n"},
        "application/octet-stream": BINARY,
        "multipart/form-data": {"schema": {"type": "object", "properties": {"file": _FILES}}},
    },
}


@router.post(
    "/batches",
    status_code=202,
    response_model=records.Receipt,
    response_description="Queued, now or under the same idempotency key before",
    responses={
        200: {"model": records.Receipt, "description": "A dry run found the input usable"},
        202: {"headers": {"Location": {**TEXT, "required": True}}},
        **refusals(403, 409, 413),
    },
    openapi_extra={"requestBody": _BODY},
)
async def submit_batch(
    request: Request,
    store: Caller,
    service: Running,
    options: Queueing,
    reading: Reading,
    filename: Annotated[
        str,
        Query(max_length=500, description="Names the body in errors, and instances with no id."),
    ] = "upload",
) -> Response:
    """The body is one JSON instance, an array of them, `{"instances": [...]}`, JSON Lines, any
    other file that the command line reads, or a multipart form of such files. Either all of it is
    queued or none. Needs the role `submitter` or `admin`."""
    store.principal.require("submitter", "admin")
    async with spooled(bounded_upload(request, service.settings.max_body_bytes)) as (body, size):
        items = read_body(body, request.headers.get("Content-Type"), filename, reading)
        receipt = await to_thread.run_sync(store.submit, items, options, limiter=service.lane(size))
    if receipt["batch"] is None:
        return as_json(receipt)
    return as_json(receipt, 202, {"Location": f"/v1/batches/{receipt['batch']}"})


@router.get("/batches", response_model=records.Page[records.Batch])
def list_batches(store: Caller, after: After = None, limit: Limit = 100) -> Response:
    """Newest first."""
    return as_json(store.batches(after, limit))


@router.get("/batches/{batch_id}", response_model=records.Batch, responses=refusals(404))
async def get_batch(
    request: Request, store: Caller, service: Running, batch: BatchId, wait: Wait = 0
) -> Response:
    """It is done when no job is `queued` or `running`."""
    return as_json(await _awaited(request, service, store, batch, wait))


@router.get("/batches/{batch_id}/status", response_model=records.Status, responses=refusals(404))
async def get_batch_status(
    request: Request, store: Caller, service: Running, batch: BatchId, wait: Wait = 0
) -> Response:
    """Its counts by state, with the rate, the time left and the live workers."""
    if wait:
        await _awaited(request, service, store, batch, wait)
    return as_json(await to_thread.run_sync(store.status, batch))


@router.get("/batches/{batch_id}/summary", response_model=records.Summary, responses=refusals(404))
def get_batch_summary(store: Caller, batch: BatchId) -> Response:
    """The share of its results that meets each notion, and the instances that were skipped."""
    return as_json(store.summary(batch))


@router.post("/batches/{batch_id}/cancel", response_model=Changed, responses=refusals(403, 404))
def cancel_batch(store: Caller, batch: BatchId) -> Response:
    """Stops its queued and running jobs."""
    return as_json(Changed(jobs=store.cancel(batch)))


@router.post("/batches/{batch_id}/retry", response_model=Changed, responses=refusals(403, 404))
def retry_batch(store: Caller, batch: BatchId) -> Response:
    """Queues its failed and cancelled jobs again."""
    return as_json(Changed(jobs=store.retry(batch)))


@router.delete("/batches/{batch_id}", response_model=records.Erasure, responses=refusals(403, 404))
def erase_batch(store: Caller, batch: BatchId, dry_run: DryRun = False) -> Response:
    """Removes its jobs, title and files' names for good, and cancels what is unfinished. The answer
    comes when that is done. If none comes, send it again."""
    return as_json(store.erase(batch, dry_run=dry_run))


@router.delete("/batches", response_model=records.Erasure, responses=refusals(403))
def erase_old_batches(
    store: Caller,
    before: Annotated[str, Query(description="An ISO 8601 date or time.", examples=["2020-01-01"])],
    dry_run: DryRun = False,
) -> Response:
    """Erases every batch that was submitted before a time, and that the token may see."""
    return as_json(store.erase(before=before, dry_run=dry_run))


@router.get("/status", response_model=records.Status)
def get_status(store: Caller) -> Response:
    """The same as a batch's status, over every batch that the token may see."""
    return as_json(store.status())


async def _awaited(
    request: Request, service: Service, store: Store, batch: str, seconds: float
) -> records.Batch:
    """Sleeps on the event loop, so that a waiting caller holds no thread and no connection."""
    start = time.monotonic()
    while True:
        found = await to_thread.run_sync(store.batch, batch)
        waited = time.monotonic() - start
        done = not records.unfinished(found) or waited >= seconds
        if done or service.closing or await request.is_disconnected():
            return found
        await anyio.sleep(min(0.02 + waited / 5, 0.5, seconds - waited))
