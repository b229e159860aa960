"""The operations that the CLI and the API share, each checked against who is asking."""

import time
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from sqlalchemy import Connection

from propavg.errors import AccessError, ErasedError, NotFoundError
from propavg.formats.draft.options import ReadOptions
from propavg.formats.intake import Intake, plain_lines
from propavg.formats.reader import Item, read_paths
from propavg.instance import Instance
from propavg.levels import Level
from propavg.output.event_stories import Story
from propavg.output.level_stories import level_records
from propavg.protocol import records
from propavg.protocol.queries import (
    BatchOptions,
    EventQuery,
    JobQuery,
    batch_name,
    batch_number,
    check_erasure,
    is_batch,
    job_number,
)
from propavg.protocol.rounds import is_round, round_number
from propavg.protocol.times import parse_time
from propavg.settings import Settings
from propavg_db import (
    batches,
    control,
    erasure,
    jobs,
    queue,
    schema,
    sizing,
    status,
    submission,
    tokens,
)
from propavg_db.access import Principal
from propavg_db.audit import events, evidence, export, keyfile, sealer, self_check, tree
from propavg_db.database import Database
from propavg_db.models import AnyRow
from propavg_db.receipts import Receipts
from propavg_db.rounds import rows
from propavg_db.rounds.closing import Closer
from propavg_db.rounds.organiser import Rounds
from propavg_db.rounds.participant import Participant
from propavg_db.status import SolveTime

Waker = Callable[[int], str | None]
"""Tells workers that so many jobs are ready. Never raises: it returns a warning instead."""

_Change = Callable[[Connection, AnyRow, int | None, str], int]


@dataclass(frozen=True, slots=True)
class Store:
    """One database, as one principal may use it."""

    database: Database
    sealer: sealer.Sealer
    receipts: Receipts
    principal: Principal
    wake: Waker | None = None

    @classmethod
    def open(cls, settings: Settings, wake: Waker | None = None) -> Self:
        """As the local user, who may do anything."""
        database = Database.of(settings)
        schema.require_current(database)
        key_path = keyfile.location(settings, database)
        signer = sealer.Sealer(database, key_path)
        return cls(database, signer, Receipts(database, signer, key_path), Principal.local(), wake)

    def for_token(self, secret: str) -> Self | None:
        """The same database as a token's holder, or None where the token is not live."""
        with self.database.read() as connection:
            principal = tokens.authenticate(connection, secret)
        return None if principal is None else replace(self, principal=principal)

    def ping(self) -> None:
        """Raises unless the database answers and its schema is this release's."""
        schema.require_current(self.database)

    # Batches

    def submit(
        self, items: Iterable[Item], options: BatchOptions, most: int = 0
    ) -> records.Receipt:
        """`most` is for items that a forked process may read first: see `submission.submit`."""
        self.principal.require("submitter", "admin")
        intake = Intake(items, options.skip_invalid, options.solve.settle)
        if options.dry_run:
            return sizing.dry_run(intake, options.solve)
        number, created = submission.submit(
            self.database, intake, options, self.principal.actor, most
        )
        warning = self.wake(intake.accepted) if self.wake and created else None
        return intake.receipt(batch_name(number), created, [warning] if warning else [])

    def submit_paths(
        self, paths: Iterable[str | Path], reading: ReadOptions, options: BatchOptions
    ) -> records.Receipt:
        paths = list(paths)
        return self.submit(read_paths(paths, reading), options, plain_lines(paths, reading))

    def status(self, batch: str | None = None) -> records.Status:
        with self.database.read() as connection:
            row = None if batch is None else self._batch(connection, batch)
            return status.status(connection, row, self.principal)

    def wait(self, batch: str, seconds: float) -> records.Status:
        """The batch's status once it is finished, or after `seconds`."""
        with self.database.read() as connection:
            number = self._batch(connection, batch).id
        start = time.monotonic()
        while not queue.is_drained(self.database, number):
            waited = time.monotonic() - start
            if waited >= seconds:
                break
            time.sleep(min(0.01 + waited / 20, 0.2, seconds - waited))
        return self.status(batch)

    def batches(self, after: str | None = None, limit: int = 100) -> records.Page[records.Batch]:
        with self.database.read() as connection:
            return batches.page(connection, self.principal, after, limit)

    def batch(self, batch: str) -> records.Batch:
        with self.database.read() as connection:
            return batches.describe(connection, [self._batch(connection, batch)])[0]

    def summary(self, batch: str) -> records.Summary:
        with self.database.read() as connection:
            return batches.summary(connection, self._batch(connection, batch))

    def cancel(self, target: int | str) -> int:
        """Cancel a job, or a batch (`b12`). Returns how many jobs that stopped."""
        return self._change(control.cancel, target)

    def retry(self, target: int | str) -> int:
        """Queue a failed or cancelled job again, or all those of a batch. Returns how many."""
        count = self._change(control.retry, target)
        if count and self.wake:
            self.wake(count)
        return count

    def erase(
        self,
        target: int | str | None = None,
        before: str | None = None,
        *,
        dry_run: bool = False,
        progress: Callable[[int], None] = lambda jobs: None,
    ) -> records.Erasure:
        """Erase a job, a batch, a round, or all from before a time. A repeat does no harm."""
        self.principal.require("submitter", "admin")
        check_erasure(target, before)
        targets: erasure.Targets = iter(())
        if before is not None:
            owner = self.principal.owner
            targets = erasure.submitted_before(self.database, parse_time(before), owner)
        elif is_round(target):
            with self.database.read() as connection:
                row = rows.row_of(connection, round_number(str(target)), self.principal.owner)
            targets = iter([erasure.RoundTarget(row.id)])
        elif target is not None:
            with self.database.read() as connection, suppress(ErasedError):
                batch, job = self._target(connection, target)
                targets = iter([erasure.Target(batch.id, job)])
        if dry_run:
            return erasure.extent(self.database, targets)
        return erasure.erase(self.database, targets, self.principal.actor, progress)

    def solve_time(self) -> SolveTime:
        """How many jobs workers have finished, and in how many seconds."""
        self.principal.require("auditor", "admin")
        with self.database.read() as connection:
            return status.solve_time(connection)

    # Jobs

    def jobs(
        self, query: JobQuery, after: str | None = None, limit: int = 100, values: bool = False
    ) -> records.Page[records.Result]:
        """With `values`, each result also says what each good is worth to its owner."""
        with self.database.read() as connection:
            return jobs.page(connection, query, self.principal, after, limit, values)

    def job(self, job: int | str) -> records.Job:
        with self.database.read() as connection:
            return jobs.detail(connection, self._job(connection, job))

    def instance(self, job: int | str) -> Instance:
        with self.database.read() as connection:
            return jobs.instance(connection, self._job(connection, job))

    def stored_levels(self, job: int | str) -> list[Level]:
        with self.database.read() as connection:
            return jobs.levels(connection, self._job(connection, job))

    def levels(self, job: int | str) -> list[records.LevelRecord]:
        return level_records(job_number(job), self.instance(job), self.stored_levels(job))

    def certificate(self, job: int | str, with_levels: bool = False) -> records.Document:
        """Seals first where the job's events wait for that, which takes the signing key."""
        while True:
            with self.database.read() as connection:
                document = export.certificate(connection, self._job(connection, job), with_levels)
            if document is not None:
                return document
            self.sealer.seal()

    def receipt(self, job: int | str, agent: str) -> records.Document:
        """An auditor changes nothing, and so gets only a receipt that is issued already."""
        with self.database.read() as connection:
            number = self._job(connection, job)
        actor = None if self.principal.role == "auditor" else self.principal.actor
        return self.receipts.issue(number, agent, actor)

    # Rounds

    @property
    def rounds(self) -> Rounds:
        return Rounds(self.database, Closer(self.database, self.wake), self.principal)

    def participant(self, code: str) -> Participant:
        """What a link's code opens, whoever the principal is."""
        with self.database.read() as connection:
            number = rows.opened_by(connection, code)
        return Participant(self.database, self.rounds.closer, self.receipts, number, code)

    # The audit log

    def events(
        self, query: EventQuery, after: str | None = None, limit: int = 100
    ) -> records.Page[records.Event]:
        """A submitter must name a job or a batch of her own."""
        with self.database.read() as connection:
            self._require_readable(connection, query)
            return events.page(connection, query, self.principal.actor, after, limit)

    def stories(
        self, query: EventQuery, after: str | None, limit: int, fold: bool
    ) -> records.Page[Story]:
        """The same for people to read. One job's events are never folded."""
        with self.database.read() as connection:
            self._require_readable(connection, query)
            if fold and query.job is None:
                return events.stories(connection, query, self.principal.actor, after, limit)
            page = events.page(connection, query, self.principal.actor, after, limit)
        return {"items": list(map(Story, page["items"])), "next": page["next"]}

    def evidence(self, start: int) -> Generator[bytes, None, None]:
        """What an audit elsewhere needs. It holds a snapshot until it is used up or closed."""
        self.principal.require("auditor", "admin")
        self._require_impartial()
        return evidence.frames(self.database, start)

    def check_self(self, progress: Callable[[int, int], None]) -> None:
        """Audit the database, and keep the verdict."""
        self.principal.require("auditor", "admin")
        self_check.run(self.database, progress)

    def last_self_check(self) -> self_check.Verdict | None:
        """What was found may concern anyone's jobs, so no submitter or organiser is told."""
        with self.database.read() as connection:
            verdict = self_check.latest(connection)
            partial = self.principal.owner or self.principal.organises(connection)
        return verdict._replace(finding="") if verdict and partial else verdict

    def checkpoint(self) -> str:
        """A signed note that covers every event so far."""
        self.sealer.require_key()
        self.sealer.seal()
        with self.database.read() as connection:
            note = tree.latest_checkpoint(connection)
        if note is None:
            raise NotFoundError("the audit log has no checkpoint")
        return note

    def public_keys(self) -> list[str]:
        """The key that signs now, then those that signed before."""
        self.sealer.require_key()
        with self.database.read() as connection:
            return [str(key) for key in sealer.public_keys(connection)]

    def inclusion_proof(self, index: int) -> records.InclusionProof:
        self.principal.require("auditor", "admin")
        self._require_impartial()
        with self.database.read() as connection:
            return export.inclusion(connection, index)

    def consistency_proof(self, old_size: int) -> records.ConsistencyProof:
        with self.database.read() as connection:
            return export.consistency(connection, old_size)

    # Tokens

    def create_token(self, name: str, role: records.Role) -> str:
        self.principal.require("admin")
        with self.database.write() as connection:
            return tokens.create(connection, name, role, self.principal.actor)

    def revoke_token(self, name: str) -> None:
        self.principal.require("admin")
        with self.database.write() as connection:
            tokens.revoke(connection, name, self.principal.actor)

    def tokens(self) -> list[records.Token]:
        self.principal.require("admin")
        with self.database.read() as connection:
            return tokens.listing(connection)

    def _require_impartial(self) -> None:
        with self.database.read() as connection:
            if self.principal.organises(connection):
                raise AccessError(
                    "this could give away the entries of a round that you organised; it needs"
                    " an auditor's token"
                )

    def _batch(self, connection: Connection, batch: str) -> AnyRow:
        return batches.find(connection, batch_number(batch), self.principal)

    def _job(self, connection: Connection, job: int | str) -> int:
        number = job_number(job)
        batches.find_by_job(connection, number, self.principal)
        return number

    def _target(self, connection: Connection, target: int | str) -> tuple[AnyRow, int | None]:
        if is_batch(target):
            return self._batch(connection, str(target)), None
        job = job_number(target)
        return batches.find_by_job(connection, job, self.principal), job

    def _change(self, change: _Change, target: int | str) -> int:
        self.principal.require("submitter", "admin")
        with self.database.write() as connection:
            return change(connection, *self._target(connection, target), self.principal.actor)

    def _require_readable(self, connection: Connection, query: EventQuery) -> None:
        """Events outlast an erasure, and stay open to whoever could read what was erased."""
        with suppress(ErasedError):
            if query.job is not None and self.principal.owner:
                self._job(connection, query.job)
            elif query.batch is not None:
                self._batch(connection, query.batch)
            else:
                self.principal.require("auditor", "admin")
