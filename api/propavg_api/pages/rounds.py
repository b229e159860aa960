"""The organiser's pages: her rounds, and what she can do with one."""

from fractions import Fraction

from anyio import to_thread
from fastapi import Depends, Request, Response
from starlette.datastructures import FormData

from propavg.errors import ConflictError, InputError
from propavg.output.amounts import who_pays_whom
from propavg.protocol.rounds import Round
from propavg_api.access import Visitor
from propavg_api.bodies import bounded
from propavg_api.links import with_links
from propavg_api.pages.forms import SMALL_FORM, confirmed, page_router, posted, see, text_of
from propavg_api.pages.rendering import render
from propavg_api.pages.typed_numbers import typed_amount
from propavg_api.parameters import After, RoundId
from propavg_db.store import Store

router = page_router()

_PAGE = 50
_LOOPBACK = ("127.0.0.1", "localhost", "::1")


@router.get("/rounds")
def rounds_page(request: Request, store: Visitor, after: After = None) -> Response:
    return render(request, "rounds.html", page=store.rounds.page(after, _PAGE))


@router.get("/rounds/{round_id}")
def round_page(request: Request, store: Visitor, name: RoundId) -> Response:
    return round_response(request, store.rounds.get(name))


@router.post("/rounds/{round_id}")
async def change_round(request: Request, store: Visitor, name: RoundId) -> Response:
    store.principal.require("submitter", "admin")
    async with posted(bounded(request, SMALL_FORM)) as form:
        return await to_thread.run_sync(_change, request, store, name, form)


@router.post("/rounds/{round_id}/call-off", dependencies=[Depends(confirmed)])
def call_off(store: Visitor, name: RoundId) -> Response:
    store.rounds.call_off(name)
    return see(f"/rounds/{name}")


@router.post("/rounds/{round_id}/erase", dependencies=[Depends(confirmed)])
def erase_round(store: Visitor, name: RoundId) -> Response:
    store.erase(name)
    return see(f"/rounds/{name}")


def _change(request: Request, store: Store, name: str, form: FormData) -> Response:
    """People go by their place, as a form cannot carry every name unchanged."""
    rounds, action = store.rounds, text_of(form, "action")
    round = rounds.get(name)
    places = {str(at): agent for at, agent in enumerate(round["agents"])}
    agent = places.get(text_of(form, "agent"))
    try:
        if action in ("deadline", "stop"):
            deadline = "1970-01-01" if action == "stop" else text_of(form, "deadline")
            rounds.move_deadline(name, deadline or None)
        elif agent is None:
            raise InputError("choose a person first")
        elif action == "replace":
            # A reload sends the form again, and would end the link that was just handed out.
            if text_of(form, "seen") != _last_replaced(round):
                raise ConflictError("a link was replaced since that page, so nothing was changed")
            return round_response(request, with_links(request, rounds.replace_link(name, agent)))
        elif action == "leave-out":
            rounds.leave_out(name, agent)
        elif action == "equal":
            rounds.enter_equal(name, agent, typed_amount(text_of(form, "value").strip()) or None)
    except (InputError, ConflictError) as error:
        status = 422 if isinstance(error, InputError) else 409
        return round_response(request, rounds.get(name), status, str(error))
    return see(f"/rounds/{name}")


def _last_replaced(round: Round) -> str:
    return max(round["replaced"].values(), default="")


def round_response(
    request: Request, round: Round, status: int = 200, refusal: str | None = None
) -> Response:
    payments = {agent: Fraction(paid) for agent, paid in (round.get("payments") or {}).items()}
    return render(
        request,
        "round.html",
        status,
        round=round,
        refusal=refusal,
        last_replaced=_last_replaced(round),
        payments=list(who_pays_whom(payments, round["currency"] or "")) if payments else [],
        loopback=request.url.hostname in _LOOPBACK,
    )
