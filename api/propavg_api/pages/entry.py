"""A participant's page. Her link's code is all that lets her in, so it needs no cookie."""

from fractions import Fraction
from typing import Annotated

from anyio import to_thread
from fastapi import APIRouter, Depends, Request, Response
from starlette.datastructures import FormData

from propavg.errors import ConflictError, InputError, NotFoundError
from propavg.exact.spelling import fraction_text
from propavg.formats.draft.notation import given_number
from propavg.formats.draft.options import ReadOptions
from propavg.output.amounts import in_cents
from propavg.output.receipt_sheet import sheet_of
from propavg.protocol.rounds import POINTS, RoundEntry
from propavg.protocol.wire import AuthenticationError
from propavg_api.bodies import bounded
from propavg_api.links import ENTRY_PATH
from propavg_api.pages.forms import see, text_of
from propavg_api.pages.rendering import render
from propavg_api.pages.typed_numbers import as_typed, typed_amount, ungrouped
from propavg_api.routes.answers import as_json, saved_as
from propavg_api.service import Running
from propavg_db.rounds.participant import Participant

# Unknown parameters are let through here, as mail and chat programs add their own to a link.
router = APIRouter(prefix=ENTRY_PATH, include_in_schema=False)

_LONGEST_FORM = 2**16


def _holder(service: Running, code: str = "") -> Participant:
    try:
        return service.store.participant(code)
    except AuthenticationError as error:
        raise NotFoundError(f"{error}. Ask the organiser") from None


Holder = Annotated[Participant, Depends(_holder)]


@router.get("")
def entry_page(request: Request, participant: Holder) -> Response:
    return _page(request, participant)


@router.post("")
async def enter(request: Request, participant: Holder) -> Response:
    async with bounded(request, _LONGEST_FORM).form(max_files=0) as form:
        return await to_thread.run_sync(_answer, request, participant, form)


@router.get("/receipt")
def download_receipt(participant: Holder) -> Response:
    view = participant.view()
    if "receipt" not in view:
        raise ConflictError("there is no receipt for this link")
    return as_json(view["receipt"], headers=saved_as(view["agent"], "receipt.json"))


@router.get("/key", dependencies=[Depends(_holder)])
def download_key(service: Running) -> Response:
    keys = "".join(f"{key}\n" for key in service.store.public_keys())
    return Response(keys, headers=saved_as("", "key.txt"), media_type="text/plain")


def _answer(request: Request, participant: Participant, form: FormData) -> Response:
    view, action = participant.view(), text_of(form, "action")
    texts = (text_of(form, f"good-{at}").strip() for at in range(len(view["goods"])))
    typed = {good["name"]: text for good, text in zip(view["goods"], texts, strict=True) if text}
    try:
        if action == "renew":
            return see(f"{ENTRY_PATH}?code={participant.renew()}&done=renewed")
        amounts = {good: typed_amount(text) for good, text in typed.items()}
        if action == "rescale":
            return _page(request, participant, _rescaled(view, amounts))
        participant.enter(amounts)
    except InputError as error:
        return _page(request, participant, typed, 422, *(each.message for each in error.problems))
    except ConflictError as error:
        return _page(request, participant, None, 409, str(error))
    return see(f"{ENTRY_PATH}?code={participant.code}&done=saved")


def _page(
    request: Request,
    participant: Participant,
    unsaved: dict[str, str] | None = None,
    status: int = 200,
    *problems: str,
) -> Response:
    view = participant.view()
    saved = {good: as_typed(value) for good, value in (view["values"] or {}).items()}
    values = saved if unsaved is None else unsaved
    return render(
        request,
        "entry.html",
        status,
        round=view,
        code=participant.code,
        values=values,
        unsaved=unsaved is not None,
        problems=problems,
        points=POINTS,
        left=POINTS - _spent(view, _numbers(values)),
        sheet=sheet_of(view["receipt"]) if "receipt" in view else None,
    )


def _numbers(typed: dict[str, str]) -> dict[str, Fraction]:
    """Those that can be read. Saving says what is wrong with the others."""
    numbers = {}
    for good, text in typed.items():
        try:
            numbers[good] = Fraction(given_number(ungrouped(text), ReadOptions()))
        except ValueError:
            continue
    return {good: number for good, number in numbers.items() if number >= 0}


def _spent(view: RoundEntry, numbers: dict[str, Fraction]) -> Fraction:
    return Fraction(sum(numbers.get(good["name"], 0) * good["quantity"] for good in view["goods"]))


def _rescaled(view: RoundEntry, typed: dict[str, str]) -> dict[str, str]:
    """Whole points that add up, unless copies or a very small value call for decimals."""
    numbers = _numbers(typed)
    if not (spent := _spent(view, numbers)):
        raise InputError("give some points first, on any scale that suits you")
    exact = {good: number * POINTS / spent for good, number in numbers.items()}
    if spent == sum(numbers.values()) and not any(0 < each < 1 for each in exact.values()):
        cents = in_cents({good: each / 100 for good, each in exact.items()})
        return typed | {good: str(100 * each) for good, each in cents.items()}
    rounded = {good: round(each, 2) or round(each, 12) for good, each in exact.items()}
    return typed | {good: fraction_text(each) for good, each in rounded.items()}
