"""The leaf hashes of events that were written together."""

from collections.abc import Iterable

from propavg.certificate.canonical import canonical
from propavg.certificate.merkle import leaf_hash
from propavg.protocol.queries import batch_name
from propavg.protocol.times import time_text


def leaves_of(
    kind: str, actor: str, at: int, batch: int | None, events: Iterable[tuple[int | None, str]]
) -> list[bytes]:
    """Each is that of the canonical `Entry`, given its job and its detail in canonical JSON."""
    name = None if batch is None else batch_name(batch)
    head = canonical({"actor": actor, "at": time_text(at), "batch": name})[:-1]
    tail = canonical(kind)
    return [
        leaf_hash(
            b'%s,"detail":%s,"job":%s,"kind":%s}'
            % (head, detail.encode(), b"null" if job is None else b"%d" % job, tail)
        )
        for job, detail in events
    ]
