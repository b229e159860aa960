"""Checking the log itself: every event against the tree, and the tree against every checkpoint."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import msgspec
from sqlalchemy import Connection, func, select

from propavg.certificate.checkpoint import Checkpoint, PublicKey
from propavg.certificate.merkle import Frontier
from propavg.errors import Flaw, InputError
from propavg_db import models
from propavg_db.audit import events, sealer, tree
from propavg_db.models import AnyRow, AnySelect, Event, EventGroup

_PAGE = 500


def in_order(connection: Connection, statement: AnySelect, key: Any) -> Iterator[AnyRow]:
    """All rows by a unique column, a page at a time."""
    ordered = statement.order_by(key).limit(_PAGE)
    rows = connection.execute(ordered).all()
    while rows:
        yield from rows
        rows = connection.execute(ordered.where(key > getattr(rows[-1], key.key))).all()


def events_of_kind(connection: Connection, *kinds: str) -> Iterator[AnyRow]:
    """For the kinds that are written one to a group."""
    return in_order(connection, events.JOINED.where(EventGroup.kind.in_(kinds)), EventGroup.id)


def verify_log(
    connection: Connection,
    trusted: Sequence[PublicKey] | None,
    since: Checkpoint | None,
    advance: Callable[[int], None],
) -> tuple[int, int]:
    """Returns how many events are sealed, and how many wait to be. Raises Flaw."""
    keys = sealer.public_keys(connection)
    frontier, nodes = Frontier(), tree.Nodes(connection)
    notes = in_order(connection, select(models.Checkpoint), models.Checkpoint.size)
    note = next(notes, None)
    signed = 0
    placed = select(EventGroup).where(~sealer.UNSEALED)
    for group in in_order(connection, placed, EventGroup.position):
        if group.position != frontier.size:
            raise Flaw(f"event {frontier.size} is missing or was moved")
        members = _whole_group(connection, group)
        for member, leaf in zip(members, events.leaves(group, members), strict=True):
            _check_leaf(frontier, nodes, leaf, group, member)
        if note is not None and note.size <= frontier.size:
            _check_note(note, frontier, trusted or keys)
            signed, note = frontier.size, next(notes, None)
        if since is not None and since.size == frontier.size and since.root == frontier.root():
            _check_kept(since, trusted or keys)
            since = None
        advance(len(members))
    if note is not None:
        raise Flaw(f"event {frontier.size} is missing: a checkpoint covers {note.size} events")
    if signed != frontier.size:
        raise Flaw(f"event {signed} has a place in the tree, but no checkpoint covers it")
    if since is not None:
        raise Flaw(_broken_promise(since, frontier.size, keys))

    waiting = 0
    for group in in_order(connection, select(EventGroup).where(sealer.UNSEALED), EventGroup.id):
        waiting += len(_whole_group(connection, group))
    advance(waiting)
    if connection.scalar(select(func.count()).select_from(Event)) != signed + waiting:
        raise Flaw("there are events that belong to no group")
    _check_keys(connection, keys)
    return signed, waiting


def _whole_group(connection: Connection, group: AnyRow) -> Sequence[AnyRow]:
    members = events.members(connection, group.id)
    ordinals = [member.ordinal for member in members]
    if len(ordinals) == group.size and ordinals == list(range(group.size)):
        return members
    gap = next((place for place, each in enumerate(ordinals) if place != each), len(ordinals))
    if group.position is None:
        raise Flaw(f"an unsealed {group.kind} event is missing or was added")
    raise Flaw(f"event {group.position + gap} ({group.kind}) is missing or was added")


def _check_leaf(
    frontier: Frontier, nodes: tree.Nodes, leaf: bytes, group: AnyRow, member: AnyRow
) -> None:
    index = frontier.size
    for height, node in enumerate(frontier.append(leaf)):
        if nodes(height, index >> height) != node:
            if height:
                first = index + 1 - (1 << height)
                raise Flaw(f"the tree does not match events {first} to {index}")
            about = "" if member.job_id is None else f", job {member.job_id}"
            raise Flaw(f"event {index} ({group.kind}{about}) was changed or moved after sealing")


def _check_note(note: AnyRow, frontier: Frontier, keys: Sequence[PublicKey]) -> None:
    try:
        checkpoint = Checkpoint.parse(note.note)
    except InputError:
        raise Flaw(f"the checkpoint at event {note.size} is damaged") from None
    if not note.size == checkpoint.size == frontier.size or checkpoint.root != frontier.root():
        raise Flaw(f"the first {note.size} events do not match their checkpoint")
    if not checkpoint.signed_by(keys):
        raise Flaw(f"the checkpoint at event {note.size} was not signed by the log's key")


def _check_kept(since: Checkpoint, keys: Sequence[PublicKey]) -> None:
    if not since.signed_by(keys):
        raise Flaw("the kept checkpoint was signed by a key that this log does not have")


def _broken_promise(since: Checkpoint, size: int, keys: Sequence[PublicKey]) -> str:
    if keys and since.origin != keys[0].name:
        return f"the kept checkpoint is of the log {since.origin}, and this is {keys[0].name}"
    if size < since.size:
        return f"the log was cut: it has {size} events, and the kept checkpoint {since.size}"
    return (
        f"the log was rewritten: its first {since.size} events are not those of the kept checkpoint"
    )


def _check_keys(connection: Connection, keys: Sequence[PublicKey]) -> None:
    announced = [msgspec.json.decode(row.detail) for row in events_of_kind(connection, "key_added")]
    if announced != [{"public_key": str(key)} for key in reversed(keys)]:
        raise Flaw("the log's public keys are not those that its events announce")
