"""The audit log's page, and the check of a certificate."""

from dataclasses import replace
from typing import get_args

import msgspec
from anyio import to_thread
from fastapi import Request, Response

from propavg.certificate.checkpoint import Checkpoint, parse_keys
from propavg.certificate.saved_files import saved_text
from propavg.certificate.verifier import Verification, verify_certificate
from propavg.errors import InputError
from propavg.protocol.records import EventKind
from propavg_api.access import Visitor
from propavg_api.bodies import bounded
from propavg_api.pages.forms import files_of, page_router, posted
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
    request: Request, store: Visitor, query: EventFilters, after: After = None
) -> Response:
    """Unlike the API, it lists the newest first unless reversed."""
    note = store.checkpoint()
    page = None
    if store.principal.owner is None or query.job is not None or query.batch is not None:
        page = store.events(replace(query, reverse=not query.reverse), after, _PAGE)
    return render(
        request,
        "audit.html",
        page=page,
        kinds=get_args(EventKind),
        note=note,
        size=Checkpoint.parse(note).size,
    )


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
                raise InputError("choose a certificate's file first")
            content = await files[0].read()
        lane = service.lane(len(content))
        checked = await to_thread.run_sync(_check, store, service, content, limiter=lane)
    except InputError as error:
        return render(request, "verify.html", 422, verification=None, refusal=str(error))
    return render(request, "verify.html", refusal=None, verification=checked)


@router.get("/jobs/{job_id}/certificate")
def certificate_page(request: Request, store: Visitor, service: Running, number: JobId) -> Response:
    content = msgspec.json.encode(store.certificate(number))
    checked = _check(store, service, content)
    return render(request, "certificate.html", job=store.job(number), verification=checked)


def _check(store: Store, service: Service, content: bytes) -> Verification:
    keys = parse_keys(" ".join(store.public_keys()))
    return verify_certificate(saved_text(content), keys, service.settings.limits)
