"""Path and query parameters, made from the same dataclasses that the CLI fills in."""

import inspect
from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, Any, get_origin

from fastapi import Depends, Header, Path, Query, Request, params
from fastapi.dependencies.utils import get_flat_params

from propavg.errors import InputError, Problem
from propavg.options import SolveOptions
from propavg.protocol.queries import (
    MAX_PAGE,
    MAX_PRIORITY,
    BatchOptions,
    EventQuery,
    JobQuery,
    batch_name,
    batch_number,
)
from propavg.protocol.rounds import round_name, round_number
from propavg.protocol.wire import LONGEST_WAIT


async def exact_query(request: Request) -> None:
    """A parameter that would have no effect is refused: a dropped filter gives a wrong answer."""
    declared = {
        field.alias: field.field_info.annotation
        for field in get_flat_params(request.scope["route"].dependant)
        if isinstance(field.field_info, params.Query)
    }
    faults = []
    for name in request.query_params:
        values = request.query_params.getlist(name)
        if name not in declared:
            known = ", ".join(declared) or "none"
            faults.append(f"there is no parameter {name!r:.40}; this route takes {known}")
        elif "" in values:
            faults.append(f"the parameter {name} is empty; give a value or leave it out")
        elif len(values) > 1 and get_origin(declared[name]) is not tuple:
            faults.append(f"the parameter {name} is given {len(values)} times, but takes one value")
    if faults:
        raise InputError(map(Problem, faults[:10]))


def from_query(kind: Callable[..., Any], /, **notes: str | params.Query) -> Any:
    """A dependency that builds `kind` from one query parameter for each field in `notes`."""

    async def build(**given: Any) -> Any:
        return kind(**given)

    fields = inspect.signature(kind).parameters
    queries = {
        name: Query(description=note) if isinstance(note, str) else note
        for name, note in notes.items()
    }
    build.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [
            fields[name].replace(annotation=Annotated[fields[name].annotation, query])
            for name, query in queries.items()
        ]
    )
    return Depends(build)


_SINCE = "From this ISO 8601 date or time on. With no offset it is in UTC."
_UNTIL = "Before this date or time."

_SOLVING = from_query(
    SolveOptions,
    method="The paper's Algorithm 2 (`recursive`) or Algorithm 1 (`charity`).",
    refine="How to raise Nash welfare afterwards. Each keeps the guarantee.",
    time_limit=Query(ge=0, description="Seconds an instance, for `refine=optimal`."),
    prefer="A notion to meet as well, such as `EF`. The first of several that can be met decides.",
    guarantee="`EF1` maximises Nash welfare under EF1 instead. Terms can call for another.",
    settle="The values are money: add payments.",
    seed="Break ties by a draw from this text, whatever the order of rows and columns.",
)
_QUEUEING = from_query(
    BatchOptions,
    priority=Query(ge=-MAX_PRIORITY, le=MAX_PRIORITY, description="Higher goes first."),
    title="What lists and downloads call the batch. By default, its files' names.",
    tags=Query(alias="tag", description="A label to find the batch by."),
    idempotency_key="The same as the header, for a key that a header cannot carry.",
    skip_invalid="Queue the valid instances even if others are bad.",
    dry_run="Only check the input.",
)
_JOB_FILTERS = from_query(
    JobQuery,
    batch="Only this batch's jobs.",
    search="Only where the instance's or an agent's name holds this text, in any letter case.",
    status="Only jobs in this state.",
    name="Only instances with this id.",
    tag="Only jobs of batches with this tag.",
    agent="Only instances with an agent of this name.",
    min_agents=Query(ge=0, description="At least this many agents."),
    max_agents=Query(ge=0, description="At most this many agents."),
    min_goods=Query(ge=0, description="At least this many goods."),
    max_goods=Query(ge=0, description="At most this many goods."),
    since=_SINCE,
    until=_UNTIL,
    guarantee="Only results under this guarantee, such as `terms` or `EF with payments`.",
    preferred="Only results where this came of the first notion that was sought.",
    holds="A notion that the result meets, such as `EF1`.",
    fails="A notion that the result does not meet.",
    sort="`welfare` puts the best first and `margin` the tightest; both list succeeded jobs only.",
    reverse="In the opposite order.",
)
_EVENT_FILTERS = from_query(
    EventQuery,
    job=Query(ge=0, description="Only this job's events."),
    batch="Only this batch's events.",
    actor="Only what this actor did, such as `token:ann`.",
    kind="Only events of this kind.",
    since=_SINCE,
    until=_UNTIL,
    reverse="Newest first.",
)


async def _batch_options(
    solving: Annotated[SolveOptions, _SOLVING],
    queueing: Annotated[BatchOptions, _QUEUEING],
    key: Annotated[
        str | None,
        Header(alias="Idempotency-Key", description="The same key again gives the same batch."),
    ] = None,
) -> BatchOptions:
    if key is None:
        return replace(queueing, solve=solving)
    if queueing.idempotency_key not in (None, key):
        raise InputError("the header and the query give different idempotency keys")
    return replace(queueing, solve=solving, idempotency_key=key)


async def _batch_id(
    batch_id: Annotated[str, Path(description="A batch, such as `b12`.", examples=["b1"])],
) -> str:
    """Always with its `b`, so that it is never taken for a job."""
    return batch_name(batch_number(batch_id))


async def _job_id(
    job_id: Annotated[int, Path(ge=0, description="A job's number.", examples=[1])],
) -> int:
    return job_id


async def _round_id(
    round_id: Annotated[str, Path(description="A round, such as `r3`.", examples=["r1"])],
) -> str:
    return round_name(round_number(round_id))


RoundId = Annotated[str, Depends(_round_id)]
BatchId = Annotated[str, Depends(_batch_id)]
JobId = Annotated[int, Depends(_job_id)]
Queueing = Annotated[BatchOptions, Depends(_batch_options)]
JobFilters = Annotated[JobQuery, _JOB_FILTERS]
EventFilters = Annotated[EventQuery, _EVENT_FILTERS]
After = Annotated[str | None, Query(description="The `next` of the page before.")]
Limit = Annotated[int, Query(ge=1, le=MAX_PAGE, description="The most items on a page.")]
DryRun = Annotated[bool, Query(description="Only count what would go.")]
Wait = Annotated[
    float,
    Query(
        ge=0,
        le=LONGEST_WAIT,
        description="Answer when the batch is done, or after so many seconds.",
    ),
]
