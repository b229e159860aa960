"""Edit one job's table, terms and options, and divide again. The two results are linked."""

import re
from dataclasses import dataclass
from typing import Any

from anyio import to_thread
from fastapi import Request, Response
from starlette.datastructures import FormData

from propavg.errors import InputError
from propavg.exact.spelling import exact_text, fraction_text
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.objects.envelope import unwrap
from propavg.formats.objects.python_values import read_envelope
from propavg.instance import Instance
from propavg.output.explanation import Stock
from propavg.output.result_records import stored_options
from propavg.protocol import records
from propavg.protocol.queries import BatchOptions
from propavg.terms.model import Pair
from propavg.wording import quoted
from propavg_api.access import Visitor
from propavg_api.bodies import bounded
from propavg_api.pages.forms import page_router, posted, see, text_of
from propavg_api.pages.rendering import render
from propavg_api.pages.solving import fingerprint, option_fields, see_job_of, solve_options
from propavg_api.pages.typed_numbers import as_typed, typed_amount
from propavg_api.parameters import JobId
from propavg_api.service import Running
from propavg_db.store import Store

router = page_router()

_MOST_CELLS = 5000
_LARGEST_FORM = 2**23
_BY_AGENT = ("shares", "at_least", "at_most")
_FLAG_ADVICE = re.compile(r"; [^;]*--[a-z].*")
_CELL = re.compile(r"(.*?)\s*(?:\b(never)|\b(left)\s*([0-9]{0,10}))?", re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True, slots=True)
class _Grid:
    """A form's fields. Its last agent and its last good are blank, for adding one."""

    fields: dict[str, str]

    def places(self, kind: str) -> range:
        return range(sum(name.startswith(f"{kind}-") for name in self.fields))

    def named(self, kind: str) -> dict[int, str]:
        """One whose name is cleared is left out."""
        names = {place: self.fields.get(f"{kind}-{place}", "") for place in self.places(kind)}
        return {place: name for place, name in names.items() if name.strip()}

    def text(self, name: str) -> str:
        return self.fields.get(name, "").strip()

    def amount(self, name: str) -> str:
        return typed_amount(self.text(name))


@router.get("/jobs/{job_id}/edit")
def edit_page(request: Request, store: Visitor, number: JobId) -> Response:
    job = store.job(number)
    if store.principal.role == "auditor":
        return see(f"/jobs/{number}")
    grid = _grid_of(store.instance(number))
    if grid is not None:
        grid.fields.update(option_fields(stored_options(job)))
    return _page(request, job, grid)


@router.post("/jobs/{job_id}/edit")
async def divide_edited(
    request: Request, store: Visitor, service: Running, number: JobId
) -> Response:
    store.principal.require("submitter", "admin")
    async with posted(bounded(request, _LARGEST_FORM), fields=4 * _MOST_CELLS) as form:
        limits = service.settings.limits
        return await to_thread.run_sync(_divide, request, store, number, form, limits)


def _divide(
    request: Request, store: Store, number: int, form: FormData, limits: Limits
) -> Response:
    job, grid = store.job(number), _Grid({name: text_of(form, name) for name in form})
    try:
        document = _document(grid, job)
        instance = read_envelope(
            unwrap(document), job["name"], ReadOptions(limits=limits), _unheard
        )
        solve = solve_options(form, stored_options(job))
        options = BatchOptions(
            solve, idempotency_key=f"{fingerprint(form)}-{number}", revises=number
        )
        return see_job_of(store, store.submit([instance], options)["batch"])
    except InputError as error:
        return _page(request, job, grid, error)


def _page(
    request: Request, job: records.Job, grid: _Grid | None, error: InputError | None = None
) -> Response:
    # The reader's rows are not this table's, and its flags have no place here.
    causes = (each.message for each in error.problems) if error else ()
    problems = [{"message": _FLAG_ADVICE.sub("", cause)} for cause in causes]
    entered = grid.fields if grid else {}
    status = 422 if error else 200
    return render(
        request, "edit.html", status, job=job, grid=grid, entered=entered, problems=problems
    )


def _grid_of(instance: Instance) -> _Grid | None:
    """None where the table is too large for a form."""
    stock, terms = Stock(instance), instance.terms
    goods = stock.columns()
    if (len(instance.agents) + 2) * (len(goods) + 2) > _MOST_CELLS:
        return None
    fields = {"name": instance.name, "by_count": "true" * instance.by_count}
    fields["cash"] = "" if terms.cash is None else as_typed(fraction_text(terms.cash))
    fields["copies_each"] = str(terms.copies_each or "")
    for place, name in enumerate([*goods, ""]):
        fields |= {f"good-{place}": name, f"copies-{place}": str(stock.counts.get(name, ""))}
    by_agent = dict(enumerate(terms.shares)), terms.at_least, terms.at_most
    for agent, name in enumerate([*instance.agents, ""]):
        fields[f"agent-{agent}"] = name
        for term, stated in zip(_BY_AGENT, by_agent, strict=True):
            fields[f"{term}-{agent}"] = str(stated.get(agent, ""))
    for agent, (row, scale) in enumerate(zip(instance.rows, instance.scales, strict=True)):
        for place, good in enumerate(goods.values()):
            left = terms.fixed.get(Pair(agent, good), 0)
            word = " never" if Pair(agent, good) in terms.forbidden else " left" * bool(left)
            fields[f"cell-{agent}-{place}"] = (
                as_typed(exact_text(row[good], scale)) + word + f" {left}" * (left > 1)
            )
    return _Grid(fields)


def _document(grid: _Grid, job: records.Job) -> dict[str, Any]:
    """The instance as a JSON file would give it, so that the one reader checks it."""
    agents, goods = grid.named("agent"), grid.named("good")
    if len(agents) * len(goods) > _MOST_CELLS:
        raise InputError(f"a table of more than {_MOST_CELLS:,} values goes in a file")
    document: dict[str, Any] = {
        "id": grid.fields.get("name") or job["name"],
        "agents": [*agents.values()],
        "goods": [*goods.values()],
        "valuations": [],
        "copies": [grid.amount(f"copies-{good}") or 1 for good in goods],
        "fixed": {},
        "forbidden": {},
    }
    for agent, name in agents.items():
        row = []
        for place, good in goods.items():
            parts = _CELL.fullmatch(grid.text(f"cell-{agent}-{place}"))
            assert parts, "every part of the pattern is optional"
            try:
                row.append(typed_amount(parts[1]) or 0)
            except InputError as error:
                raise InputError(f"{quoted(name)} for {quoted(good)}: {error}") from None
            if parts[2]:
                document["forbidden"].setdefault(name, []).append(good)
            elif parts[3]:
                document["fixed"].setdefault(name, {})[good] = int(parts[4] or 1)
        document["valuations"].append(row)
    stated: dict[str, Any] = {
        term: {name: text for at, name in agents.items() if (text := grid.amount(f"{term}-{at}"))}
        for term in _BY_AGENT
    }
    stated |= {name: grid.amount(name) for name in ("cash", "copies_each")}
    stated |= {
        "by_count": bool(grid.text("by_count")),
        "scores": job["scores"],
        "currency": job["currency"],
    }
    return document | {key: value for key, value in stated.items() if value}


def _unheard(*_warnings: str) -> None:
    """The reader guesses nothing here: each field says what it is."""
