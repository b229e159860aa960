"""Signing in with a token or the one-time link, and signing out."""

import re
from typing import Annotated

from anyio import to_thread
from fastapi import APIRouter, Depends, Query, Request, Response

from propavg_api.access import VISITOR
from propavg_api.bodies import bounded
from propavg_api.pages.forms import SMALL_FORM, confirmed, require_same_origin, see, text_of
from propavg_api.pages.rendering import render
from propavg_api.service import Running, Service

router = APIRouter(include_in_schema=False)

Onward = Annotated[str, Query(alias="next")]

# Browsers read //host and /\host as other sites.
_OWN_PATH = re.compile(r"/(?![/\\])[!-~]*")


@router.get("/sign-in")
def sign_in_page(
    request: Request, service: Running, code: str | None = None, onward: Onward = "/"
) -> Response:
    if code and service.link and (token := service.link.redeem(code)):
        return _enter(request, service, token, onward)
    session = service.sessions.read(request)
    if session and service.store.for_token(session.token):
        return _go_on(onward)
    if code:
        return _form(request, service, "That link has been used, or is from an earlier start.")
    return _form(request, service)


@router.post("/sign-in")
async def sign_in(request: Request, service: Running, onward: Onward = "/") -> Response:
    require_same_origin(request)
    async with bounded(request, SMALL_FORM).form() as form:
        token = text_of(form, "token").strip()
    if await to_thread.run_sync(service.store.for_token, token) is None:
        return _form(request, service, "That token is unknown or revoked.")
    return _enter(request, service, token, onward)


@router.post("/sign-out", dependencies=[VISITOR, Depends(confirmed)])
async def sign_out(service: Running) -> Response:
    response = see("/sign-in")
    service.sessions.end(response)
    return response


def _form(request: Request, service: Service, refusal: str | None = None) -> Response:
    status = 403 if refusal else 200
    return render(request, "sign_in.html", status, refusal=refusal, local=bool(service.link))


def _enter(request: Request, service: Service, token: str, onward: str) -> Response:
    response = _go_on(onward)
    service.sessions.start(request, response, token)
    return response


def _go_on(onward: str) -> Response:
    return see(onward if _OWN_PATH.fullmatch(onward) else "/")
