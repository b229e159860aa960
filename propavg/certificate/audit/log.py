"""Checking the log itself: every event against the tree, and the tree against every checkpoint."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, get_args

from propavg.certificate.audit.witness import Told, Witness, by_group, hashes_in, leaves
from propavg.certificate.checkpoint import Checkpoint, PublicKey
from propavg.certificate.merkle import HASH_BYTES, Frontier
from propavg.errors import Flaw, InputError
from propavg.protocol.evidence import (
    BATCH_KINDS,
    REGISTER_KINDS,
    Group,
    Head,
    Logged,
    Stretch,
    opened,
)
from propavg.protocol.records import EventKind
from propavg.protocol.rounds import SUBMITTER

_KINDS = get_args(EventKind)


class Hashed(NamedTuple):
    """The leaves of a stretch's groups, and the sum of its events of jobs and batches."""

    leaves: list[list[bytes]]
    owed: int


def hash_stretch(frame: bytes, witness: Witness) -> Hashed:
    """Most of the work on a stretch, which needs no state."""
    stretch = opened(frame, Stretch)
    members, hashes, owed = by_group(stretch.events), [], 0
    for group in stretch.groups:
        events = members[group.id]
        hashes.append([] if group.position is None else leaves(group, events))
        if group.kind not in BATCH_KINDS:
            events = [event for event in events if event[2] is not None]
        owed += witness.sum_of(group, events)
    return Hashed(hashes, owed)


class LogCheck:
    """Takes the stretches in order. `owed` is the sum of the events of jobs and batches."""

    def __init__(
        self,
        head: Head,
        trusted: Sequence[PublicKey] | None,
        since: Checkpoint | None,
        witness: Witness,
    ) -> None:
        try:
            self._own = [PublicKey.parse(text) for text in head.keys]
        except InputError:
            raise Flaw("one of the log's public keys is damaged") from None
        self._keys = trusted or self._own
        self._head, self._since = head, since
        self._frontier = Frontier()
        if witness.skipped:
            peaks = hashes_in(head.peaks)
            self._frontier = Frontier.load(lambda *_: next(peaks, b""), witness.skipped.size)
            self._meet_kept()
            self._require_kept(head.covered)
        self.registered: list[Told] = witness.heard(head.earlier)[0]
        if any(not self._is_skipped(group) for group, _, _ in self.registered):
            raise Flaw("an event is shown as an earlier one, and is not")
        self.sealed, self.unsealed, self.owed = self._frontier.size, 0, 0
        self.checkpoint: str | None = None

    def take(self, stretch: Stretch, hashed: Hashed) -> None:
        members, notes = by_group(stretch.events), stretch.checkpoints[::-1]
        used: dict[int, int] = defaultdict(int)
        self.owed += hashed.owed
        for group, its_leaves in zip(stretch.groups, hashed.leaves, strict=True):
            if group.position not in (None, self._frontier.size):
                raise Flaw(f"event {self._frontier.size} is missing or was moved")
            events = _whole(group, members[group.id])
            if group.position is None:
                self.unsealed += len(events)
            else:
                self._grow(group, events, its_leaves, stretch.nodes, used)
                while notes and notes[-1][0] <= self._frontier.size:
                    self._check_note(*notes.pop())
                self._meet_kept()
            if group.kind not in _KINDS:
                raise Flaw(f"this release knows no event of the kind {group.kind!r:.40}")
            if group.kind in REGISTER_KINDS or group.actor.startswith(SUBMITTER):
                self.registered += ((group, job, detail) for _, _, job, detail in events)

    def finish(self) -> None:
        size, covered = self._frontier.size, self._head.covered
        if covered > size:
            raise Flaw(f"event {size} is missing: a checkpoint covers {covered} events")
        if self.sealed != size:
            raise Flaw(f"event {self.sealed} has a place in the tree, but no checkpoint covers it")
        self._require_kept(size)

    def _is_skipped(self, group: Group) -> bool:
        return group.position is not None and group.position < self._frontier.size

    def _grow(
        self,
        group: Group,
        events: list[Logged],
        its_leaves: list[bytes],
        nodes: list[bytes],
        used: dict[int, int],
    ) -> None:
        """The stored tree proves nothing, but it serves proofs, and shows which event is wrong."""
        first, grown = self._frontier.size, self._frontier.extend(its_leaves)
        for height, hashes in enumerate(grown):
            expected, start = b"".join(hashes), used[height]
            used[height] += len(expected)
            stored = nodes[height][start : used[height]] if height < len(nodes) else b""
            if stored == expected:
                continue
            at = next(
                at for at, node in enumerate(hashes) if not stored.startswith(node, at * HASH_BYTES)
            )
            index = ((first >> height) + at) << height
            if len(stored) < (at + 1) * HASH_BYTES:
                raise Flaw(f"the log's tree lacks the hash over event {index}")
            if height:
                raise Flaw(f"the tree does not match events {index} to {index + (1 << height) - 1}")
            about = "" if events[at][2] is None else f", job {events[at][2]}"
            raise Flaw(f"event {index} ({group.kind}{about}) was changed or moved after sealing")

    def _check_note(self, size: int, note: str) -> None:
        try:
            checkpoint = Checkpoint.parse(note)
        except InputError:
            raise Flaw(f"the checkpoint at event {size} is damaged") from None
        if not size == checkpoint.size == self._frontier.size or (
            checkpoint.root != self._frontier.root()
        ):
            raise Flaw(f"the first {size} events do not match their checkpoint")
        if not checkpoint.signed_by(self._keys):
            raise Flaw(f"the checkpoint at event {size} was not signed by the log's key")
        self.sealed, self.checkpoint = size, note

    def _meet_kept(self) -> None:
        since, frontier = self._since, self._frontier
        if since is not None and since.size == frontier.size and since.root == frontier.root():
            if not since.signed_by(self._keys):
                raise Flaw("the kept checkpoint was signed by a key that this log does not have")
            self._since = None

    def _require_kept(self, size: int) -> None:
        if (since := self._since) is None:
            return
        if self._own and since.origin != (name := self._own[0].name):
            raise Flaw(f"the kept checkpoint is of the log {since.origin}, and this is {name}")
        if size < since.size:
            raise Flaw(
                f"the log was cut: it has {size} events, and the kept checkpoint {since.size}"
            )
        raise Flaw(
            f"the log was rewritten: its first {since.size} events are not those of the kept"
            " checkpoint"
        )


def _whole(group: Group, events: list[Logged]) -> list[Logged]:
    if len(events) == group.size and [event[1] for event in events] == list(range(len(events))):
        return events
    gap = next((at for at, event in enumerate(events) if at != event[1]), len(events))
    if group.position is None:
        raise Flaw(f"an unsealed {group.kind} event is missing or was added")
    raise Flaw(f"event {group.position + gap} ({group.kind}) is missing or was added")
