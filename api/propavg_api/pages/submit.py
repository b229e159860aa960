"""The submit page: take files or pasted cells, show how they were read, and queue them."""

import hashlib
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from typing import Any

from anyio import to_thread
from fastapi import Request, Response
from starlette.datastructures import FormData

from propavg.errors import InputError
from propavg.formats.draft.items import Sketch
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.intake import problem_record
from propavg.formats.reader import Item, Note, read_stream
from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.protocol.queries import BatchOptions
from propavg_api.access import Visitor
from propavg_api.bodies import bounded_upload
from propavg_api.pages.columns import chosen_roles, column_table
from propavg_api.pages.figures import Table, table_as_read
from propavg_api.pages.forms import files_of, page_router, posted, see, text_of
from propavg_api.pages.rendering import render
from propavg_api.pages.solving import fingerprint, see_job_of, solve_options
from propavg_api.service import Running
from propavg_db.store import Store

router = page_router()

_SHOWN_AGENTS = 8
_SHOWN_GOODS = 12
_EXAMPLE = FormData(
    name="Moving out",
    cells="""\
Flatmate,Sofa,Piano,Bicycle,Stereo,Desk,Armchair,Rug,Fern
Amara,320,180,90,140,60,110,70,30
Björn,250,60,280,210,80,50,40,30
Chen,300,220,120,30,150,60,35,85
""",
)


class _UnseenWarningsError(Exception):
    """Divide was pressed before the page had shown what may have been misread."""


@dataclass(slots=True)
class _Preview:
    """The top left corner of the first instance that passes through, and of its table."""

    instance: Instance | None = None
    sketch: Sketch = field(default_factory=Sketch)
    warned: str = "none"
    """Stands for the warnings, so that the form can say which it has shown."""

    def watch(self, items: Iterable[Item], seen: str) -> Iterator[Item]:
        """Nothing is stored before the last item is read, so this can still stop a batch."""
        for item in items:
            if self.instance is None and isinstance(item, Instance):
                self.instance = item
            elif isinstance(item, Note) and item.warnings:
                self.warned = hashlib.sha256(
                    ascii((self.warned, item.warnings)).encode()
                ).hexdigest()
            yield item
        if seen and self.warned not in ("none", seen):
            raise _UnseenWarningsError

    def corner(self) -> Table | None:
        if (instance := self.instance) is None:
            return None
        return table_as_read(instance, range(len(instance.agents))[:_SHOWN_AGENTS], _SHOWN_GOODS)


@router.get("/")
def submit_page(
    request: Request, store: Visitor, service: Running, example: bool = False
) -> Response:
    if store.principal.role == "auditor":
        return see("/batches")
    if example:
        return _take(request, store, _EXAMPLE, service.settings.limits)
    return _page(request, FormData())


@router.post("/")
async def submit(request: Request, store: Visitor, service: Running) -> Response:
    store.principal.require("submitter", "admin")
    async with posted(bounded_upload(request, service.settings.max_body_bytes)) as form:
        lane = service.lane(sum(file.size or 0 for file in files_of(form, "file")))
        limits = service.settings.limits
        return await to_thread.run_sync(_take, request, store, form, limits, limiter=lane)


def _take(
    request: Request, store: Store, form: FormData, limits: Limits, held: bool = False
) -> Response:
    """`held` shows the preview instead of dividing."""
    preview = _Preview()
    dividing = text_of(form, "action") == "divide" and not held
    try:
        options = BatchOptions(
            solve_options(form, SolveOptions()),
            tags=tuple(filter(None, map(str.strip, text_of(form, "tags").split(",")))),
            idempotency_key=fingerprint(form) if dividing else None,
            skip_invalid="skip_invalid" in form,
            dry_run=not dividing,
            title=text_of(form, "title").strip() or None,
        )
        items = _items(form, limits, preview.sketch)
        receipt = store.submit(preview.watch(items, text_of(form, "seen") * dividing), options)
    except _UnseenWarningsError:
        return _take(request, store, form, limits, held=True)
    except InputError as error:
        problems = list(map(problem_record, error.problems))
        return _page(request, form, 422, problems=problems, table=column_table(preview.sketch))
    batch = receipt["batch"]
    if batch is None:
        return _page(
            request,
            form,
            receipt=receipt,
            first=preview.instance,
            read=preview.corner(),
            most_agents=_SHOWN_AGENTS,
            table=column_table(preview.sketch),
            warned=preview.warned,
            held=held,
        )
    if receipt["jobs"] + receipt["rejected"] > 1:
        return see(f"/batches/{batch}")
    return see_job_of(store, batch)


def _page(request: Request, form: FormData, status: int = 200, **outcome: Any) -> Response:
    entered = {name: text_of(form, name) for name in form}
    outcome = {"problems": None, "receipt": None, "table": None, "warned": "none"} | outcome
    corrected = any(chosen_roles(form).values()) or bool(_chosen(form, "ranks", "transpose"))
    return render(request, "submit.html", status, entered=entered, corrected=corrected, **outcome)


def _chosen(form: FormData, *names: str) -> dict[str, Any]:
    return {name: value for name in names if (value := text_of(form, name).strip())}


def _items(form: FormData, limits: Limits, sketch: Sketch) -> Iterator[Item]:
    chosen = _chosen(form, *(each.name for each in fields(ReadOptions)))
    chosen.update(
        {each.name: each.name in form for each in fields(ReadOptions) if each.type is bool}
    )
    chosen["ranks"] = {"true": True, "false": False}.get(text_of(form, "ranks"))
    chosen.update(chosen_roles(form), limits=limits)
    options = ReadOptions(**chosen)
    files, cells = files_of(form, "file"), text_of(form, "cells")
    if not files and not cells.strip():
        raise InputError("there is nothing to read yet: choose a file or paste some cells")
    for file in files:
        file.file.seek(0)
        yield from read_stream(file.file, file.filename or "", options, sketch)
    if cells.strip():
        # The reader names an instance as it would a file's, without folder or extension.
        name = re.sub(r"[/\\]", "-", text_of(form, "name").strip()) or "Pasted cells"
        name += ".txt" * ("." in name)
        pasted = io.BytesIO(cells.encode(errors="replace"))
        yield from read_stream(pasted, name, replace(options, encoding=None), sketch)
