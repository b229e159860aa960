"""The list of batches, one batch, two compared, and the search over all jobs."""

from dataclasses import replace

from fastapi import Depends, Request, Response

from propavg.output.comparison import compared
from propavg.protocol import records
from propavg_api.access import Visitor
from propavg_api.pages.forms import confirmed, page_router, see
from propavg_api.pages.rendering import render
from propavg_api.parameters import After, BatchId, JobFilters

router = page_router()

_PAGE = 50
# A summary reads every result, which is too much to repeat each second for a large batch.
_MOST_SUMMARISED_LIVE = 10_000


@router.get("/batches")
def batches_page(request: Request, store: Visitor, after: After = None) -> Response:
    return render(request, "batches.html", page=store.batches(after, _PAGE))


@router.get("/batches/compare")
def compare_page(
    request: Request, store: Visitor, first: str | None = None, second: str | None = None
) -> Response:
    pair = [store.summary(name.strip().lower()) for name in (first, second) if name]
    return render(
        request,
        "compare.html",
        pair=pair,
        comparison=compared(*pair) if len(pair) == 2 else None,
        recent=store.batches(None, _PAGE)["items"],
    )


@router.get("/batches/{batch_id}")
def batch_page(
    request: Request, store: Visitor, name: BatchId, query: JobFilters, after: After = None
) -> Response:
    batch, summary = store.batch(name), None
    if not records.unfinished(batch) or batch["jobs"] <= _MOST_SUMMARISED_LIVE:
        batch = summary = store.summary(name)
    return render(
        request,
        "batch.html",
        batch=batch,
        summary=summary,
        status=store.status(name),
        page=store.jobs(replace(query, batch=name), after, _PAGE),
    )


@router.post("/batches/{batch_id}/cancel", dependencies=[Depends(confirmed)])
def cancel_batch(store: Visitor, batch: BatchId) -> Response:
    store.cancel(batch)
    return see(f"/batches/{batch}")


@router.post("/batches/{batch_id}/retry", dependencies=[Depends(confirmed)])
def retry_batch(store: Visitor, batch: BatchId) -> Response:
    store.retry(batch)
    return see(f"/batches/{batch}")


@router.get("/jobs")
def jobs_page(request: Request, store: Visitor, query: JobFilters, after: After = None) -> Response:
    return render(request, "jobs.html", page=store.jobs(query, after, _PAGE))
