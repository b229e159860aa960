"""Proofs from the stored tree, and the certificate that carries them."""

from collections.abc import Iterable

import msgspec
from sqlalchemy import Connection

from propavg.certificate import merkle
from propavg.certificate.checkpoint import Checkpoint, to_base64
from propavg.errors import Flaw, InputError, NotFoundError
from propavg.protocol import records
from propavg_db import jobs
from propavg_db.audit import events, tree
from propavg_db.models import Event, EventGroup

_BINDING = ("submitted", "succeeded")


def certificate(connection: Connection, job: int, with_levels: bool) -> records.Document | None:
    """The whole certificate, or None while the job's events are not sealed."""
    document: records.Document = msgspec.json.decode(jobs.statement(connection, job))
    rows = connection.execute(events.JOINED.where(Event.job_id == job))
    bound = {row.kind: events.record(row) for row in rows if row.kind in _BINDING}
    if len(bound) != len(_BINDING):
        raise Flaw(f"the log lacks an event of job {job}: run `propavg audit verify`")
    if any(event["index"] is None for event in bound.values()):
        return None
    note, size = _signed(connection)
    nodes = tree.Nodes(connection)
    document["instance"] = msgspec.json.decode(jobs.stored_instance(connection, job))
    document["proof"] = {"checkpoint": note} | {
        kind: _inclusion(bound[kind], nodes, size) for kind in _BINDING
    }
    if with_levels:
        document["levels"] = msgspec.to_builtins(jobs.levels(connection, job))
    return document


def inclusion(connection: Connection, index: int) -> records.InclusionProof:
    """The event at `index`, and its path to the latest checkpoint."""
    note, size = _signed(connection)
    if not 0 <= index < size:
        raise NotFoundError(f"there is no sealed event {index}")
    group = events.JOINED.with_only_columns(EventGroup.id, EventGroup.position)
    found = connection.execute(
        group.where(EventGroup.position <= index).order_by(EventGroup.position.desc()).limit(1)
    ).one()
    row = connection.execute(
        events.JOINED.where(EventGroup.id == found.id, Event.ordinal == index - found.position)
    ).one()
    proof = _inclusion(events.record(row), tree.Nodes(connection), size)
    return {"event": proof["event"], "index": index, "path": proof["path"], "checkpoint": note}


def consistency(connection: Connection, old_size: int) -> records.ConsistencyProof:
    """That the latest checkpoint's tree extends that of the first `old_size` events."""
    note, size = _signed(connection)
    if not 0 < old_size <= size:
        raise InputError(f"the older size is from 1 to {size}")
    path = merkle.consistency_proof(tree.Nodes(connection), old_size, size)
    return {"old_size": old_size, "path": _spelled(path), "checkpoint": note}


def _signed(connection: Connection) -> tuple[str, int]:
    note = tree.latest_checkpoint(connection)
    if note is None:
        raise NotFoundError("the audit log has no checkpoint")
    return note, Checkpoint.parse(note).size


def _inclusion(event: records.Event, nodes: tree.Nodes, size: int) -> records.Document:
    entry: records.Document = dict(event)
    index = entry.pop("index")
    path = merkle.inclusion_proof(nodes, index, size)
    return {"event": entry, "index": index, "path": _spelled(path)}


def _spelled(path: Iterable[bytes]) -> list[str]:
    return [to_base64(step) for step in path]
