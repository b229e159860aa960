"""Rounds for their organisers, and one entry for whoever has its link."""

from typing import Annotated, Any, get_args

from fastapi import APIRouter, Depends, Request, Response

from propavg.certificate.rounds.plan import MOST_AGENTS, MOST_GOODS
from propavg.errors import InputError
from propavg.protocol import records
from propavg.protocol.rounds import EntryKind, OwnLink, Round, RoundEntry, RoundSummary
from propavg.wording import listed
from propavg_api.access import LINK_HOLDER, Caller, LinkHolder
from propavg_api.bodies import json_object
from propavg_api.links import link_to, with_links
from propavg_api.parameters import After, DryRun, Limit, RoundId, exact_query
from propavg_api.routes.answers import as_json
from propavg_api.routes.contract import private_router, refusals

router = private_router("Rounds")
entries = APIRouter(
    prefix="/v1",
    tags=["Rounds"],
    dependencies=[LINK_HOLDER, Depends(exact_query)],
    responses=refusals(401, 422, 503),
)

_REFUSALS = refusals(403, 404, 409, 413)
_TEXT, _TIME = {"type": "string"}, {"type": ["string", "null"]}
_NUMBER = {"type": ["number", "string", "null"]}
_PLAN = {
    "name": _TEXT,
    "agents": {"type": "array", "minItems": 1, "maxItems": MOST_AGENTS},
    "goods": {"type": "array", "minItems": 1, "maxItems": MOST_GOODS},
    "entry": {"enum": get_args(EntryKind)},
    "deadline": _TIME,
}


async def _organiser_s_body(request: Request, store: Caller) -> dict[str, Any]:
    store.principal.require("submitter", "admin")
    return await json_object(request)


Body = Annotated[dict[str, Any], Depends(_organiser_s_body)]


def _taking(fields: dict[str, Any], **example: Any) -> dict[str, Any]:
    """The fields of the example are those that are required."""
    schema = {"type": "object", "properties": fields, "required": list(example)}
    content = {"application/json": {"schema": schema, "example": example}}
    return {"requestBody": {"required": True, "content": content}}


def _field(body: dict[str, Any], key: str, *optional: str) -> Any:
    if key not in body or body.keys() - {key, *optional}:
        raise InputError(f"the body is an object with {listed([key, *optional])}, and no other key")
    return body[key]


def _agent(body: dict[str, Any], *optional: str) -> str:
    if not isinstance(agent := _field(body, "agent", *optional), str):
        raise InputError("the agent is a name")
    return agent


@router.post(
    "/rounds",
    status_code=201,
    response_model=Round,
    responses=refusals(403, 413),
    openapi_extra=_taking(
        _PLAN, name="The flat", agents=["Ann", "Bo"], goods=["sofa", "lamp"], entry="points"
    ),
)
def open_round(request: Request, store: Caller, body: Body) -> Response:
    """A good is a name, or an object with `name`, `description` and `quantity`. It also takes a
    `currency`, an instance's terms, and `prefer`, `guarantee`, `settle`, `method` and `refine`.
    The `links` are for you to hand out, and cannot be had again."""
    opened = with_links(request, store.rounds.open(body))
    return as_json(opened, 201, {"Location": f"/v1/rounds/{opened['id']}"})


@router.get("/rounds", response_model=records.Page[RoundSummary])
def list_rounds(store: Caller, after: After = None, limit: Limit = 100) -> Response:
    """Newest first."""
    return as_json(store.rounds.page(after, limit))


@router.get("/rounds/{round_id}", response_model=Round, responses=refusals(404))
def get_round(store: Caller, name: RoundId) -> Response:
    """Who has answered, and once it is divided who gets what. Never anyone's values."""
    return as_json(store.rounds.get(name))


@router.post(
    "/rounds/{round_id}/replace-link",
    response_model=Round,
    responses=_REFUSALS,
    openapi_extra=_taking({"agent": _TEXT}, agent="Bo"),
)
def replace_link(request: Request, store: Caller, name: RoundId, body: Body) -> Response:
    """The old link ends, any entry under it is deleted, and every participant is told."""
    return as_json(with_links(request, store.rounds.replace_link(name, _agent(body))))


@router.post(
    "/rounds/{round_id}/deadline",
    response_model=Round,
    responses=_REFUSALS,
    openapi_extra=_taking({"deadline": _TIME}, deadline="2099-03-01T18:00:00Z"),
)
def move_deadline(store: Caller, name: RoundId, body: Body) -> Response:
    """Null means none, and a time that has passed stops entries now. It undoes what was decided
    for those who are missing."""
    return as_json(store.rounds.move_deadline(name, _field(body, "deadline")))


@router.post(
    "/rounds/{round_id}/leave-out",
    response_model=Round,
    responses=_REFUSALS,
    openapi_extra=_taking({"agent": _TEXT}, agent="Bo"),
)
def leave_out(store: Caller, name: RoundId, body: Body) -> Response:
    """Go on without someone who missed the deadline. Refused if she has a bequest."""
    return as_json(store.rounds.leave_out(name, _agent(body)))


@router.post(
    "/rounds/{round_id}/enter-equal",
    response_model=Round,
    responses=_REFUSALS,
    openapi_extra=_taking({"agent": _TEXT, "value": _NUMBER}, agent="Bo"),
)
def enter_equal_values(store: Caller, name: RoundId, body: Body) -> Response:
    """Value every good alike for someone who missed the deadline: in money, at `value`."""
    return as_json(store.rounds.enter_equal(name, _agent(body, "value"), body.get("value")))


@router.post("/rounds/{round_id}/call-off", response_model=Round, responses=_REFUSALS)
def call_off_round(store: Caller, name: RoundId) -> Response:
    """Ends it with no division, and deletes its entries."""
    return as_json(store.rounds.call_off(name))


@router.delete("/rounds/{round_id}", response_model=records.Erasure, responses=refusals(403, 404))
def erase_round(store: Caller, name: RoundId, dry_run: DryRun = False) -> Response:
    """Removes its names, links, entries and job for good."""
    return as_json(store.erase(name, dry_run=dry_run))


@entries.get("/entry", response_model=RoundEntry)
def get_entry(participant: LinkHolder) -> Response:
    """With a link's `code` as the token: that participant's view, and in the end her receipt."""
    return as_json(participant.view())


@entries.put(
    "/entry",
    response_model=RoundEntry,
    responses=refusals(409, 413),
    openapi_extra=_taking(
        {"values": {"type": "object", "additionalProperties": _NUMBER}},
        values={"sofa": 600, "lamp": 400},
    ),
)
def put_entry(
    participant: LinkHolder, body: Annotated[dict[str, Any], Depends(json_object)]
) -> Response:
    """Replaces her whole entry, until the round closes. A value is for one copy, a rank of 1 is
    the best, and a good that is left out is worth 0."""
    return as_json(participant.enter(_field(body, "values")))


@entries.post("/entry/link", response_model=OwnLink, responses=refusals(409))
def renew_link(request: Request, participant: LinkHolder) -> Response:
    """Swaps her link for one that the organiser never had. Her entry stays."""
    return as_json(OwnLink(link=link_to(request, participant.renew())))
