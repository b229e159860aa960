"""One job's page: who gets what, how fair that is, and what else could be done."""

import secrets
from dataclasses import replace
from typing import Any

from anyio import to_thread
from fastapi import Depends, Request, Response

from propavg.certificate.canonical import canonical, digest
from propavg.errors import InputError
from propavg.options import NOTIONS
from propavg.output.account import account_of
from propavg.output.explanation import meaning
from propavg.output.result_records import stored_division, stored_options
from propavg.protocol.queries import BatchOptions
from propavg.protocol.searching import search_form
from propavg_api.access import Visitor
from propavg_api.bodies import bounded
from propavg_api.pages.figures import all_have_their_share, bars, heat_map, table_as_read
from propavg_api.pages.forms import SMALL_FORM, confirmed, page_router, posted, see, text_of
from propavg_api.pages.rendering import render
from propavg_api.pages.solving import see_job_of
from propavg_api.pages.windows import PageNumber, Window
from propavg_api.parameters import JobId
from propavg_db.store import Store

router = page_router()


@router.get("/jobs/{job_id}")
def job_page(
    request: Request, store: Visitor, number: JobId, page: PageNumber = 1, search: str = ""
) -> Response:
    """`search` keeps the agents whose names hold it."""
    job = store.job(number)
    if job["status"] != "succeeded":
        return render(request, "unsolved.html", job=job, status=store.status(job["batch"]))
    division = stored_division(job, store.instance(number))
    instance, account = division.instance, account_of(division, certified=True)
    wanted = search_form(search)
    found = [place for place, name in enumerate(instance.agents) if wanted in search_form(name)]
    window = Window(page, len(found))
    places = [found[place] for place in window.places]
    return render(
        request,
        "result.html",
        job=job,
        window=window,
        account=account,
        even=all_have_their_share(division, account.standings),
        report=division.report,
        meanings={notion: meaning(notion, instance) for notion in NOTIONS},
        bars=bars(division, account.standings, places),
        heat=heat_map(division, places),
        read=table_as_read(instance, places),
    )


@router.post("/jobs/{job_id}/again")
async def divide_again(request: Request, store: Visitor, number: JobId) -> Response:
    """The same instance, with the one option that a remedy changes."""
    store.principal.require("submitter", "admin")
    async with posted(bounded(request, SMALL_FORM)) as form:
        option, value = text_of(form, "option"), text_of(form, "value").strip()
    return await to_thread.run_sync(_divide_again, store, number, option, value)


def _divide_again(store: Store, number: int, option: str, value: str) -> Response:
    job, instance = store.job(number), store.instance(number)
    instance.currency = job["currency"] or ""
    before = stored_options(job)
    changes: dict[str, dict[str, Any]] = {
        "settle": {"settle": True},
        "prefer": {
            "prefer": (value, *before.prefer),
            "refine": before.refine.replace("none", "local"),
        },
        "guarantee": {"guarantee": value},
        "refine": {"refine": value},
        "seed": {"seed": value or secrets.token_hex(8)},
    }
    if option not in changes:
        raise InputError(f"{option!r:.40} is not an option to divide again with")
    # Going back and pressing the button again must not draw a second time.
    key = "again-" + digest(canonical([number, option, value]))
    if option == "seed" and not value:
        for later in map(store.job, job["revised_as"]):
            if later["options"]["seed"] is not None:
                return see(f"/jobs/{later['job']}")
    options = BatchOptions(replace(before, **changes[option]), idempotency_key=key, revises=number)
    return see_job_of(store, store.submit([instance], options)["batch"])


@router.post("/jobs/{job_id}/cancel", dependencies=[Depends(confirmed)])
def cancel_job(store: Visitor, job: JobId) -> Response:
    store.cancel(job)
    return see(f"/jobs/{job}")


@router.post("/jobs/{job_id}/retry", dependencies=[Depends(confirmed)])
def retry_job(store: Visitor, job: JobId) -> Response:
    store.retry(job)
    return see(f"/jobs/{job}")
