"""The audit log: its events, checkpoint, keys and proofs."""

from typing import Annotated

from fastapi import Path, Response
from fastapi.responses import PlainTextResponse

from propavg.protocol import records
from propavg_api.access import Caller
from propavg_api.parameters import After, EventFilters, Limit
from propavg_api.routes.answers import as_json
from propavg_api.routes.contract import private_router, refusals

router = private_router("Audit", "/v1/audit")


@router.get("", response_model=records.Page[records.Event], responses=refusals(403, 404))
def list_events(
    store: Caller, query: EventFilters, after: After = None, limit: Limit = 100
) -> Response:
    """Oldest first. A submitter must name a `job` or a `batch` of their own."""
    return as_json(store.events(query, after, limit))


@router.get("/checkpoint", response_class=PlainTextResponse)
def get_checkpoint(store: Caller) -> str:
    """A signed note that covers every event so far. Keep it, for `propavg audit verify --since`."""
    return store.checkpoint()


@router.get("/keys", response_class=PlainTextResponse)
def get_public_keys(store: Caller) -> str:
    """The key that signs now, then any that signed before: the file for `propavg verify --key`."""
    return "".join(f"{key}\n" for key in store.public_keys())


@router.get(
    "/inclusion/{index}", response_model=records.InclusionProof, responses=refusals(403, 404)
)
def get_inclusion_proof(
    store: Caller,
    index: Annotated[int, Path(ge=0, description="The event's place in the log.", examples=[0])],
) -> Response:
    """That an event is under the latest checkpoint. Needs the role `auditor` or `admin`."""
    return as_json(store.inclusion_proof(index))


@router.get(
    "/consistency/{old_size}", response_model=records.ConsistencyProof, responses=refusals(404)
)
def get_consistency_proof(
    store: Caller,
    old_size: Annotated[
        int, Path(ge=1, description="The size that an older checkpoint names.", examples=[1])
    ],
) -> Response:
    """That the log has only grown since an older checkpoint."""
    return as_json(store.consistency_proof(old_size))
