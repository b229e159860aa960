"""The audit log: its events, checkpoint, keys and proofs."""

from collections.abc import Generator
from contextlib import closing
from itertools import chain
from typing import Annotated

from fastapi import Path, Query, Response
from fastapi.responses import PlainTextResponse, StreamingResponse
from starlette.types import Receive, Scope, Send

from propavg.protocol import records
from propavg.protocol.evidence import EVIDENCE_MEDIA, delimited
from propavg_api.access import Caller
from propavg_api.parameters import After, EventFilters, Limit
from propavg_api.routes.answers import as_json
from propavg_api.routes.contract import BINARY, private_router, refusals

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


@router.get(
    "/evidence",
    response_class=Response,
    responses={200: {"content": {EVIDENCE_MEDIA: BINARY}}, **refusals(403)},
)
def get_evidence(
    store: Caller,
    start: Annotated[
        int, Query(ge=0, le=2**53, description="Leave out what only so many first events bind.")
    ] = 0,
) -> Response:
    """One snapshot of the log and all that it binds, streamed for `propavg audit verify` to check.
    Its form is internal. Needs the role `auditor` or `admin`."""
    return _Evidence(store.evidence(start))


class _Evidence(StreamingResponse):
    """Gives its snapshot back as soon as the caller leaves."""

    def __init__(self, frames: Generator[bytes, None, None]) -> None:
        self._frames = frames
        # Whatever can be refused is refused before the status line goes out.
        super().__init__(map(delimited, chain([next(frames)], frames)), media_type=EVIDENCE_MEDIA)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with closing(self._frames):
            await super().__call__(scope, receive, send)
