"""Jobs: their results, instances, levels and certificates, one at a time or as an export."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from tempfile import TemporaryFile
from typing import Annotated, Literal

from anyio import to_thread
from fastapi import Query, Response
from fastapi.responses import StreamingResponse

from propavg.certificate.instance_document import encode_instance
from propavg.output import export
from propavg.protocol import records
from propavg.protocol.queries import MAX_PAGE
from propavg_api.access import Caller
from propavg_api.parameters import After, DryRun, JobFilters, JobId, Limit
from propavg_api.routes.answers import Changed, as_json, saved_as
from propavg_api.routes.contract import BINARY, TEXT, private_router, refusals, shaped_as
from propavg_api.service import Running

router = private_router("Jobs")

Format = Literal["json", "jsonl", "csv", "xlsx"]

_CHUNK = 2**18
_EXTENSION = re.compile(r"\.[A-Za-z]{2,8}(\.gz)?(?=,| and |$)")
_MEDIA = {
    "json": "application/json",
    "jsonl": "application/x-ndjson",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_EXPORTED = {
    _MEDIA["json"]: {"schema": {"type": "array", "items": {"type": "object"}}},
    _MEDIA["jsonl"]: {},
    _MEDIA["csv"]: TEXT,
    _MEDIA["xlsx"]: BINARY,
}


@router.get("/jobs", response_model=records.Page[records.Result], responses=refusals(404))
def list_jobs(
    store: Caller,
    query: JobFilters,
    after: After = None,
    limit: Limit = 100,
    values: Annotated[bool, Query(description="Add what each good is worth to its owner.")] = False,
) -> Response:
    """All filters apply. A page of very large instances is cut short, so follow `next` until it
    is null."""
    return as_json(store.jobs(query, after, limit, values))


@router.get(
    "/export", response_class=Response, responses={200: {"content": _EXPORTED}} | refusals(404)
)
async def export_jobs(
    store: Caller,
    service: Running,
    query: JobFilters,
    form: Annotated[Format, Query(alias="format", description="The kind of file.")] = "jsonl",
    per_good: Annotated[
        bool, Query(description="One row an assigned good, not one a job.")
    ] = False,
    after: After = None,
    limit: Annotated[
        int | None, Query(ge=1, le=2**31, description="Stop after so many jobs.")
    ] = None,
) -> Response:
    """Every matching job in one streamed file, as `propavg results` writes it. One batch's file
    is named after it."""
    size = min(limit or MAX_PAGE, MAX_PAGE)
    found = records.every_item(lambda mark: store.jobs(query, mark or after, size, per_good))
    pieces = _export(islice(found, limit), form, per_good)
    # Whatever can be refused is refused before the status line goes out.
    lane = service.large_work if form == "xlsx" else None
    first = await to_thread.run_sync(next, pieces, b"", limiter=lane)
    label, ending = "", f"{'goods' if per_good else 'results'}.{form}"
    if query.batch is not None:
        batch = await to_thread.run_sync(store.batch, query.batch)
        label = batch["title"] or _EXTENSION.sub("", batch["label"])
        ending = f"{batch['batch']}-{ending}"
    headers = saved_as(label, ending)
    return StreamingResponse(chain([first], pieces), headers=headers, media_type=_MEDIA[form])


@router.get("/jobs/{job_id}", response_model=records.Job, responses=refusals(404))
def get_job(store: Caller, job: JobId) -> Response:
    """Its result, with the history of its attempts."""
    return as_json(store.job(job))


@router.get(
    "/jobs/{job_id}/instance",
    response_class=Response,
    responses={200: {"content": {_MEDIA["json"]: shaped_as("InstanceDocument")}}, **refusals(404)},
)
def get_instance(store: Caller, job: JobId) -> Response:
    """The valuations as they were read, in exact numbers."""
    return Response(encode_instance(store.instance(job)), media_type=_MEDIA["json"])


@router.get(
    "/jobs/{job_id}/levels", response_model=list[records.LevelRecord], responses=refusals(404, 409)
)
def get_levels(store: Caller, job: JobId) -> Response:
    """How a succeeded job was solved: one record a recursion level, the refinement last."""
    return as_json(store.levels(job))


@router.get(
    "/jobs/{job_id}/certificate",
    response_class=Response,
    responses={200: {"content": {_MEDIA["json"]: shaped_as("Certificate")}}, **refusals(404, 409)},
)
def get_certificate(
    store: Caller,
    job: JobId,
    with_levels: Annotated[bool, Query(description="Add the levels, for a full replay.")] = False,
) -> Response:
    """What `propavg verify` checks offline. It holds every agent's valuations."""
    return as_json(store.certificate(job, with_levels))


@router.get(
    "/jobs/{job_id}/receipt",
    response_class=Response,
    responses={
        200: {"content": {_MEDIA["json"]: shaped_as("AgentReceipt")}},
        **refusals(403, 404, 409),
    },
)
def get_receipt(
    store: Caller, job: JobId, agent: Annotated[str, Query(description="Whose it is.")]
) -> Response:
    """One agent's part, which `propavg verify` checks offline. It holds nobody else's values. The
    first request issues it, which an auditor may not."""
    receipt = store.receipt(job, agent)
    return as_json(receipt, headers=saved_as(receipt["agent"], f"receipt-{job}.json"))


@router.delete("/jobs/{job_id}", response_model=records.Erasure, responses=refusals(403, 404))
def erase_job(store: Caller, job: JobId, dry_run: DryRun = False) -> Response:
    """Removes its names, values and result for good. A batch goes with its last job."""
    return as_json(store.erase(job, dry_run=dry_run))


@router.post("/jobs/{job_id}/cancel", response_model=Changed, responses=refusals(403, 404))
def cancel_job(store: Caller, job: JobId) -> Response:
    """Stops it, if it is queued or running."""
    return as_json(Changed(jobs=store.cancel(job)))


@router.post("/jobs/{job_id}/retry", response_model=Changed, responses=refusals(403, 404))
def retry_job(store: Caller, job: JobId) -> Response:
    """Queues it again, if it failed or was cancelled."""
    return as_json(Changed(jobs=store.retry(job)))


def _export(results: Iterator[records.Result], form: Format, per_good: bool) -> Iterator[bytes]:
    rows = export.per_good(results, form) if per_good else results
    columns = export.GOOD_COLUMNS if per_good else export.RESULT_COLUMNS
    if form != "xlsx":
        yield from (piece.encode() for piece in export.as_text(rows, form, columns))
        return
    with TemporaryFile() as file:
        export.write_xlsx(rows, columns, file)
        file.seek(0)
        while chunk := file.read(_CHUNK):
            yield chunk
