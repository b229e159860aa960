"""The audit log's page, the server's own check, and the check of a certificate or a receipt."""

from dataclasses import replace
from typing import get_args

import msgspec
from anyio import to_thread
from fastapi import Depends, Request, Response

from propavg.certificate.checkpoint import Checkpoint, parse_keys
from propavg.certificate.saved_files import saved_text
from propavg.certificate.verifier import ReceiptVerification, Verification, verify_certificate
from propavg.errors import Flaw, InputError
from propavg.protocol.records import EventKind
from propavg_api.access import Visitor
from propavg_api.bodies import bounded
from propavg_api.pages.forms import confirmed, files_of, page_router, posted, see
from propavg_api.pages.rendering import render
from propavg_api.parameters import After, EventFilters, JobId
from propavg_api.service import Running, Service
from propavg_db.store import Store

router = page_router()

_PAGE = 50
# A certificate is parsed in memory, where it takes many times its size.
_LARGEST_CERTIFICATE = 2**24


@router.get("/audit")
def audit_page(
    request: Request,
    store: Visitor,
    service: Running,
    query: EventFilters,
    after: After = None,
    each: bool = False,
) -> Response:
    """Unlike the API, it lists the newest first unless reversed, and folds unless told `each`."""
    checking, broke = service.checker.done, service.checker.broke
    # A log that cannot be sealed is when this page is needed most.
    try:
        note = store.checkpoint()
    except Flaw:
        note = None
    page = None
    if store.principal.owner is None or query.job is not None or query.batch is not None:
        page = store.stories(replace(query, reverse=not query.reverse), after, _PAGE, not each)
    return render(
        request,
        "audit.html",
        page=page,
        kinds=get_args(EventKind),
        note=note,
        size=note and _size_of(note),
        verdict=store.last_self_check(),
        checking=checking,
        broke=broke,
    )


@router.post("/audit/check", dependencies=[Depends(confirmed)])
def start_check(store: Visitor, service: Running) -> Response:
    service.checker.start(store)
    return see("/audit")


def _size_of(note: str) -> int | None:
    try:
        return Checkpoint.parse(note).size
    except InputError:
        return None


@router.get("/verify")
async def verify_page(request: Request) -> Response:
    return render(request, "verify.html", verification=None, refusal=None)


@router.post("/verify")
async def verify_upload(request: Request, store: Visitor, service: Running) -> Response:
    limit = min(_LARGEST_CERTIFICATE, service.settings.max_body_bytes)
    advice = "; check so large a certificate with `propavg verify`"
    try:
        async with posted(bounded(request, limit, advice)) as form:
            if not (files := files_of(form, "certificate")):
                raise InputError("choose a certificate's or a receipt's file first")
            content = await files[0].read()
        lane = service.lane(len(content))
        checked = await to_thread.run_sync(_check, store, service, content, limiter=lane)
    except InputError as error:
        return render(request, "verify.html", 422, verification=None, refusal=str(error))
    subject = "receipt" if isinstance(checked, ReceiptVerification) else "certificate"
    return render(request, "verify.html", refusal=None, verification=checked, subject=subject)


@router.get("/jobs/{job_id}/certificate")
def certificate_page(request: Request, store: Visitor, service: Running, number: JobId) -> Response:
    content = msgspec.json.encode(store.certificate(number))
    checked = _check(store, service, content)
    return render(request, "certificate.html", job=store.job(number), verification=checked)


def _check(store: Store, service: Service, content: bytes) -> Verification:
    keys = parse_keys(" ".join(store.public_keys()))
    return verify_certificate(saved_text(content), keys, service.settings.limits)
