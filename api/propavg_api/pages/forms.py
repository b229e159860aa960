"""The checks that every page shares: on who asks, on the query, and on a posted form."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from urllib.parse import urlencode

from fastapi import APIRouter, Depends, HTTPException, Request
from fastapi.responses import RedirectResponse
from starlette.datastructures import FormData, UploadFile

from propavg.errors import AccessError
from propavg_api.access import VISITOR
from propavg_api.bodies import bounded
from propavg_api.parameters import exact_query
from propavg_api.sessions import same_secret

SMALL_FORM = 2**13
# Starlette keeps every text field in memory, and up to a megabyte of each file.
_MOST_FILES = 100
MOST_COLUMNS = 200
_MOST_FIELDS = 60 + MOST_COLUMNS
_LONGEST_FIELD = 2**22


def page_router() -> APIRouter:
    checks = [VISITOR, Depends(_without_blanks), Depends(exact_query)]
    return APIRouter(include_in_schema=False, dependencies=checks)


def see(path: str) -> RedirectResponse:
    return RedirectResponse(path, 303)


async def _without_blanks(request: Request) -> None:
    """A browser sends every field of a filter form, filled in or not."""
    given = request.query_params.multi_items()
    if len(filled := [pair for pair in given if pair[1]]) < len(given):
        location = f"{request.url.path}?{urlencode(filled)}".removesuffix("?")
        raise HTTPException(303, headers={"Location": location})


def require_same_origin(request: Request) -> None:
    """Cookies ignore ports and sibling hosts, so SameSite alone lets too much through."""
    site, origin = request.headers.get("Sec-Fetch-Site"), request.headers.get("Origin")
    if site is not None:
        foreign = site not in ("same-origin", "none")
    else:
        foreign = origin is not None and origin.partition("://")[2] != request.headers.get("Host")
    if foreign:
        raise AccessError("this form was sent from another site")


@asynccontextmanager
async def posted(request: Request, fields: int = _MOST_FIELDS) -> AsyncIterator[FormData]:
    """A signed-in visitor's form, if it came from one of that session's own pages."""
    require_same_origin(request)
    async with request.form(
        max_files=_MOST_FILES, max_fields=fields, max_part_size=_LONGEST_FIELD
    ) as form:
        if not same_secret(text_of(form, "csrf"), request.state.csrf):
            raise AccessError("this form has expired: go back, reload the page and try again")
        yield form


async def confirmed(request: Request) -> None:
    """A dependency for a form that is only a button."""
    async with posted(bounded(request, SMALL_FORM)):
        pass


def text_of(form: FormData, name: str) -> str:
    value = form.get(name)
    return value if isinstance(value, str) else ""


def files_of(form: FormData, name: str) -> list[UploadFile]:
    """An input with no file chosen is sent as a file with no name."""
    return [each for each in form.getlist(name) if isinstance(each, UploadFile) and each.filename]
