"""The form that opens a round. It shows how the lists were read before it asks for the terms."""

from collections.abc import Iterator
from typing import Any

from anyio import to_thread
from fastapi import Request, Response
from starlette.datastructures import FormData

from propavg.certificate.canonical import digest
from propavg.certificate.rounds.plan import MOST_AGENTS, MOST_GOODS, Plan, read_plan
from propavg.errors import InputError
from propavg.formats.intake import problem_record
from propavg.options import SolveOptions
from propavg_api.access import Visitor
from propavg_api.bodies import ROUND_BYTES, bounded
from propavg_api.links import with_links
from propavg_api.pages.forms import page_router, posted, text_of
from propavg_api.pages.inventory import read_inventory
from propavg_api.pages.rendering import render
from propavg_api.pages.rounds import round_response
from propavg_api.pages.solving import solve_options
from propavg_api.pages.typed_numbers import typed_amount
from propavg_db.store import Store

router = page_router()

_MOST_FIELDS = 10 * (MOST_AGENTS + MOST_GOODS)
# Beyond this many pairs of a person and a good, names are typed instead of chosen.
_MOST_CHOICES = 2000
_RECENT = 20


@router.get("/rounds/new")
async def new_round_page(request: Request) -> Response:
    return render(request, "new_round.html", entered={}, plan=None, problems=[])


@router.post("/rounds/new")
async def new_round(request: Request, store: Visitor) -> Response:
    store.principal.require("submitter", "admin")
    async with posted(bounded(request, ROUND_BYTES), _MOST_FIELDS) as form:
        return await to_thread.run_sync(_answer, request, store, form)


def _answer(request: Request, store: Store, form: FormData) -> Response:
    plan, problems, seen, twin = None, [], "", None
    try:
        lists = _lists(form)
        plan, seen = read_plan(lists, False), _key(repr(lists))
        twin = _twin(store, plan)
        if (text_of(form, "seen"), text_of(form, "twin")) == (seen, twin or ""):
            terms = _terms(form, plan.agents, plan.good_names)
            return round_response(request, with_links(request, store.rounds.open(lists | terms)))
    except InputError as error:
        problems = list(map(problem_record, error.problems))
    return render(
        request,
        "new_round.html",
        422 if problems else 200,
        entered=form,
        plan=plan,
        problems=problems,
        seen=seen,
        twin=twin,
        typed=plan and len(plan.agents) * len(plan.goods) > _MOST_CHOICES,
        key=_key,
        named=lambda field: _people(form, field, plan.agents if plan else []),
    )


def _twin(store: Store, plan: Plan) -> str | None:
    """The newest open round of this name and these people.

    A reload sends the form again, and the links of two rounds would split the people among them.
    """
    for round in store.rounds.page(None, _RECENT)["items"]:
        people = {*round["answered"], *round["missing"]}
        if (round["state"], round["name"], people) == ("open", plan.name, set(plan.agents)):
            return round["id"]
    return None


def _key(name: str) -> str:
    """Fields go by name, so that a term stays with its person or good when the lists change."""
    return digest(name.encode(errors="replace"))[:16]


def _lists(form: FormData) -> dict[str, Any]:
    people = (" ".join(line.split()) for line in text_of(form, "agents").splitlines())
    goods = read_inventory(text_of(form, "goods"))
    return {
        "name": text_of(form, "name").strip(),
        "agents": list(filter(None, people)),
        "goods": goods,
        # No page of a round names one copy.
        "by_count": any(good.get("quantity") not in (None, "1") for good in goods),
        "entry": text_of(form, "entry"),
    }


def _terms(form: FormData, agents: list[str], goods: list[str]) -> dict[str, Any]:
    def filled(field: str) -> str | None:
        return typed_amount(text_of(form, field).strip()) or None

    options = solve_options(form, SolveOptions())
    terms: dict[str, Any] = {
        **{key: getattr(options, key) for key in ("prefer", "guarantee", "settle")},
        **{key: filled(key) for key in ("deadline", "currency", "cash", "copies_each")},
    }
    for term in ("shares", "at_least", "at_most"):
        terms[term] = {who: text for who in agents if (text := filled(f"{term}-{_key(who)}"))}
    for term in ("fixed", "forbidden"):
        terms[term] = {}
        for good in goods:
            for who in _people(form, f"{term}-{_key(good)}", agents):
                terms[term].setdefault(who, []).append(good)
    return terms


def _people(form: FormData, field: str, agents: list[str]) -> Iterator[str]:
    """Chosen one by one, or typed with semicolons between. The plan refuses one who is unknown."""
    for text in form.getlist(field):
        if isinstance(text, str):
            yield from [text] if text in agents else filter(None, map(str.strip, text.split(";")))
