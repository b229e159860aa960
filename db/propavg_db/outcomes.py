"""Writing final states: results, certificates, levels, audit events and the batch's counts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from sqlalchemy import Connection, update

from propavg.protocol.columns import FIGURES
from propavg_db.audit import events
from propavg_db.dialects import insert_rows
from propavg_db.models import Batch, Certificate, Level, Result

_LEVEL_COLUMNS = ("job_id", "depth", "parent", "kind", "record")

LevelRow = tuple[int, int, int | None, str, str]


@dataclass(slots=True)
class Success:
    """A checked solution, ready to store. `figures` fills the columns `FIGURES`."""

    job: int
    statement: str
    statement_sha256: str
    figures: tuple[Any, ...]
    levels: Sequence[LevelRow]


@dataclass(frozen=True, slots=True)
class Failure:
    """A job that will not succeed by trying again."""

    job: int
    reason: str


def write_successes(
    connection: Connection, batch: int, successes: Sequence[Success], actor: str, at: int
) -> None:
    if not successes:
        return
    insert_rows(
        connection,
        Result,
        ("job_id", "status", "finished_at", *FIGURES),
        ((one.job, "succeeded", at, *one.figures) for one in successes),
    )
    statements = ((one.job, one.statement) for one in successes)
    insert_rows(connection, Certificate, ("job_id", "statement"), statements)
    levels = (level for one in successes for level in one.levels)
    insert_rows(connection, Level, _LEVEL_COLUMNS, levels)
    hashes = [(one.job, {"certificate_sha256": one.statement_sha256}) for one in successes]
    events.append(connection, "succeeded", actor, at, batch, hashes)


def write_unsuccessful(
    connection: Connection,
    batch: int,
    status: Literal["failed", "cancelled"],
    jobs: Sequence[tuple[int, str | None]],
    actor: str,
    at: int,
) -> None:
    """End each (job, reason)."""
    if not jobs:
        return
    rows = ((job, status, at, reason) for job, reason in jobs)
    insert_rows(connection, Result, ("job_id", "status", "finished_at", "error"), rows)
    details = [(job, {"reason": reason} if reason else {}) for job, reason in jobs]
    events.append(connection, status, actor, at, batch, details)


def count(connection: Connection, batch: int, status: str, change: int) -> None:
    """Follows each write above. Workers share this row's lock, so it comes last before a commit."""
    if change:
        column = getattr(Batch, status)
        connection.execute(update(Batch).where(Batch.id == batch).values({column: column + change}))
