"""What the forms that divide share: the options that they offer, and where they lead."""

import hashlib
from dataclasses import replace
from typing import Any

from fastapi import Response
from starlette.datastructures import FormData

from propavg.options import SolveOptions
from propavg.protocol.queries import JobQuery
from propavg_api.pages.forms import files_of, see, text_of
from propavg_db.store import Store

_NOT_CONTENT = ("action", "seen")
_PREFERENCES = ("prefer", "otherwise")


def solve_options(form: FormData, before: SolveOptions) -> SolveOptions:
    """From the fields of `solving.html`. What it has no field for stays as it was `before`."""
    given: dict[str, Any] = {name: text_of(form, name).strip() for name in form}
    wishes = tuple(filter(None, map(given.get, _PREFERENCES)))
    kept = before.prefer[len(wishes) :] if len(wishes) == len(_PREFERENCES) else ()
    return replace(
        before,
        **{name: given[name] for name in ("method", "refine", "guarantee") if given.get(name)},
        prefer=(*wishes, *kept),
        settle="settle" in form,
        seed=given.get("seed") or None,
    )


def option_fields(options: SolveOptions) -> dict[str, str]:
    return {
        **dict(zip(_PREFERENCES, options.prefer, strict=False)),
        "method": options.method,
        "refine": options.refine,
        "guarantee": options.guarantee,
        "settle": "true" * options.settle,
        "seed": options.seed or "",
    }


def see_job_of(store: Store, batch: str | None) -> Response:
    return see(f"/jobs/{store.jobs(JobQuery(batch))['items'][0]['job']}")


def fingerprint(form: FormData) -> str:
    """The same for the same files and fields in one session, whose `csrf` is among them.

    So going back and pressing Divide again leads to the batch that exists.
    """
    texts = [(name, text_of(form, name)) for name in sorted(form) if name not in _NOT_CONTENT]
    parts = [each for each in texts if each[1]]
    for file in files_of(form, "file"):
        file.file.seek(0)
        digest = hashlib.sha256()
        while chunk := file.file.read(2**20):
            digest.update(chunk)
        parts.append((file.filename or "", digest.hexdigest()))
    return f"page-{hashlib.sha256(ascii(parts).encode()).hexdigest()[:40]}"
