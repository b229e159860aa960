"""The audit of a database that is at hand."""

from collections.abc import Sequence
from contextlib import ExitStack, closing

from propavg.certificate.audit.auditor import Audited, Progress, audit
from propavg.certificate.checkpoint import Checkpoint, PublicKey
from propavg_db.audit import evidence
from propavg_db.database import Database


def verify_database(
    database: Database,
    trusted: Sequence[PublicKey] | None = None,
    since: Checkpoint | None = None,
    progress: Progress = lambda done, total: None,
    *,
    only_new: bool = False,
    processes: int = 1,
) -> Audited:
    """Raises Flaw, naming the first event or job that is wrong. Changes nothing."""
    with ExitStack() as snapshot:
        return audit(
            lambda start: snapshot.enter_context(closing(evidence.frames(database, start))),
            trusted,
            since,
            progress,
            only_new=only_new,
            processes=processes,
        )
