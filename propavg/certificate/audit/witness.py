"""Making sure that the events shown beside a job or a batch are those in the log.

The log comes by in its order and the jobs in theirs, and neither fits in memory. So each side adds
up a hash of every event, under a secret that the audited side never learns. The sums must agree.
"""

import secrets
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from hashlib import sha256
from operator import itemgetter

import msgspec

from propavg.certificate.checkpoint import Checkpoint
from propavg.certificate.leaves import leaves_of
from propavg.certificate.merkle import HASH_BYTES, root_with
from propavg.errors import Flaw
from propavg.options import SolveOptions
from propavg.protocol.evidence import Excerpt, Group, Logged

_JOB_AND_DETAIL = itemgetter(2, 3)

Told = tuple[Group, int | None, str]
"""An event's group, job and detail."""


def by_group(events: Iterable[Logged]) -> dict[int, list[Logged]]:
    grouped = defaultdict(list)
    for event in events:
        grouped[event[0]].append(event)
    return grouped


def leaves(group: Group, events: Iterable[Logged]) -> list[bytes]:
    try:
        return leaves_of(
            group.kind, group.actor, group.at, group.batch, map(_JOB_AND_DETAIL, events)
        )
    except OverflowError:
        raise Flaw(f"event {group.position} ({group.kind}) has a time that cannot be") from None


def hashes_in(given: list[bytes]) -> Iterator[bytes]:
    """Two of other lengths could be joined into the same bytes as two true ones."""
    return (each for each in given if len(each) == HASH_BYTES)


def detail_of(text: str) -> dict[str, str]:
    try:
        return _DETAIL.decode(text)
    except msgspec.DecodeError:
        raise Flaw("an event's detail is damaged") from None


_DETAIL = msgspec.json.Decoder(dict[str, str])


@dataclass(frozen=True, slots=True)
class Witness:
    """`skipped` covers the events that this audit does not go through."""

    skipped: Checkpoint | None
    secret: bytes = field(default_factory=lambda: secrets.token_bytes(32))

    def sum_of(self, group: Group, events: Iterable[Logged]) -> int:
        key = sha256(self.secret + msgspec.msgpack.encode(group)).digest()[:16]
        encode = msgspec.msgpack.encode
        return sum(map(int.from_bytes, [sha256(key + encode(each)).digest() for each in events]))

    def heard(self, excerpt: Excerpt) -> tuple[list[Told], int]:
        """Its events in the log's order, and the sum of those that the log must answer for."""
        members, start = by_group(excerpt.events), self.skipped.size if self.skipped else 0
        told: list[Told] = []
        total, old = 0, {}
        for group in sorted(excerpt.groups, key=_order):
            events = members.pop(group.id, [])
            told += [(group, job, detail) for _, _, job, detail in events]
            if group.position is None or group.position >= start:
                total += self.sum_of(group, events)
                continue
            for event, leaf in zip(events, leaves(group, events), strict=True):
                if not 0 <= (index := group.position + event[1]) < start or index in old:
                    raise Flaw(f"an earlier {group.kind} event was moved")
                old[index] = leaf
        if old and self.skipped:
            proof = hashes_in(excerpt.proof)
            if root_with(old, start, lambda *_: next(proof, b"")) != self.skipped.root:
                raise Flaw(f"an event from {min(old)} to {max(old)} is not as it was when kept")
        return told, total


def _order(group: Group) -> tuple[bool, int]:
    return group.position is None, group.id if group.position is None else group.position


def logged_options(detail: dict[str, str]) -> SolveOptions:
    """From the detail of a `batch_created` event."""
    asked = msgspec.json.decode(detail.get("choices", "{}"))
    asked |= {name: detail[name] for name in ("method", "refine")}
    return SolveOptions(time_limit=float(detail["time_limit"]), **asked)
