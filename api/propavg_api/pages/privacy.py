"""The pages for each person's receipt, and for erasing a job or a batch."""

from fastapi import Depends, Request, Response

from propavg.output.receipt_sheet import sheet_of
from propavg.protocol.searching import search_form
from propavg_api.access import Visitor
from propavg_api.pages.forms import confirmed, page_router, see
from propavg_api.pages.rendering import render
from propavg_api.pages.windows import PageNumber, Window
from propavg_api.parameters import BatchId, JobId

router = page_router()


@router.get("/jobs/{job_id}/receipts")
def receipts_page(
    request: Request, store: Visitor, number: JobId, page: PageNumber = 1, search: str = ""
) -> Response:
    job, wanted = store.job(number), search_form(search)
    if job["status"] != "succeeded":
        return see(f"/jobs/{number}")
    found = [name for name in store.instance(number).agents if wanted in search_form(name)]
    window = Window(page, len(found))
    agents = [found[place] for place in window.places]
    return render(request, "receipts.html", job=job, window=window, agents=agents)


@router.get("/jobs/{job_id}/receipt")
def receipt_page(
    request: Request, store: Visitor, number: JobId, agent: str | None = None
) -> Response:
    if agent is None:
        return see(f"/jobs/{number}/receipts")
    return render(request, "receipt.html", sheet=sheet_of(store.receipt(number, agent)))


@router.get("/jobs/{job_id}/erase")
def erase_job_page(request: Request, store: Visitor, number: JobId) -> Response:
    job = store.job(number)
    return render(request, "erase.html", job=job, batch=store.batch(job["batch"]))


@router.get("/batches/{batch_id}/erase")
def erase_batch_page(request: Request, store: Visitor, name: BatchId) -> Response:
    return render(request, "erase.html", job=None, batch=store.batch(name))


@router.post("/jobs/{job_id}/erase", dependencies=[Depends(confirmed)])
def erase_job(store: Visitor, job: JobId) -> Response:
    store.erase(job)
    return see(f"/jobs/{job}")


@router.post("/batches/{batch_id}/erase", dependencies=[Depends(confirmed)])
def erase_batch(store: Visitor, batch: BatchId) -> Response:
    store.erase(batch)
    return see(f"/batches/{batch}")
