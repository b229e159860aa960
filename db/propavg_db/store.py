"""The operations that the CLI and the API share, each checked against who is asking."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from sqlalchemy import Connection

from propavg.errors import NotFoundError
from propavg.formats.draft.options import ReadOptions
from propavg.formats.intake import Intake
from propavg.formats.reader import Item, read_paths
from propavg.instance import Instance
from propavg.levels import Level
from propavg.output.level_stories import level_records
from propavg.protocol import records
from propavg.protocol.queries import (
    BatchOptions,
    EventQuery,
    JobQuery,
    batch_name,
    batch_number,
    job_number,
)
from propavg.settings import Settings
from propavg_db import batches, control, jobs, queue, schema, status, submission, tokens
from propavg_db.access import Principal
from propavg_db.audit import events, export, keyfile, sealer, tree
from propavg_db.database import Database
from propavg_db.models import AnyRow
from propavg_db.status import SolveTime

Waker = Callable[[int], str | None]
"""Tells workers that so many jobs are ready. Never raises: it returns a warning instead."""

_Change = Callable[[Connection, AnyRow, int | None, str], int]


@dataclass(frozen=True, slots=True)
class Store:
    """One database, as one principal may use it."""

    database: Database
    sealer: sealer.Sealer
    principal: Principal
    wake: Waker | None = None

    @classmethod
    def open(cls, settings: Settings, wake: Waker | None = None) -> Self:
        """As the local user, who may do anything."""
        database = Database.of(settings)
        schema.require_current(database)
        signer = sealer.Sealer(database, keyfile.location(settings, database))
        return cls(database, signer, Principal.local(), wake)

    def for_token(self, secret: str) -> Self | None:
        """The same database as a token's holder, or None where the token is not live."""
        with self.database.read() as connection:
            principal = tokens.authenticate(connection, secret)
        return None if principal is None else replace(self, principal=principal)

    def ping(self) -> None:
        """Raises unless the database answers and its schema is this release's."""
        schema.require_current(self.database)

    # Batches

    def submit(self, items: Iterable[Item], options: BatchOptions) -> records.Receipt:
        self.principal.require("submitter", "admin")
        intake = Intake(items, options.skip_invalid, options.solve.settle)
        if options.dry_run:
            return intake.dry_run()
        number, created = submission.submit(self.database, intake, options, self.principal.actor)
        warning = self.wake(intake.accepted) if self.wake and created else None
        return intake.receipt(batch_name(number), created, [warning] if warning else [])

    def submit_paths(
        self, paths: Iterable[str | Path], reading: ReadOptions, options: BatchOptions
    ) -> records.Receipt:
        return self.submit(read_paths(paths, reading), options)

    def status(self, batch: str | None = None) -> records.Status:
        with self.database.read() as connection:
            row = None if batch is None else self._batch(connection, batch)
            return status.status(connection, row, self.principal.owner)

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
            return batches.page(connection, self.principal.owner, after, limit)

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
            return jobs.page(connection, query, self.principal.owner, after, limit, values)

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

    # The audit log

    def events(
        self, query: EventQuery, after: str | None = None, limit: int = 100
    ) -> records.Page[records.Event]:
        """A submitter must name a job or a batch of her own."""
        with self.database.read() as connection:
            if query.job is not None and self.principal.owner:
                self._job(connection, query.job)
            elif query.batch is not None:
                self._batch(connection, query.batch)
            else:
                self.principal.require("auditor", "admin")
            return events.page(connection, query, after, limit)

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

    def _batch(self, connection: Connection, batch: str) -> AnyRow:
        return batches.find(connection, batch_number(batch), self.principal.owner)

    def _job(self, connection: Connection, job: int | str) -> int:
        number = job_number(job)
        batches.find_by_job(connection, number, self.principal.owner)
        return number

    def _change(self, change: _Change, target: int | str) -> int:
        self.principal.require("submitter", "admin")
        with self.database.write() as connection:
            if str(target).startswith("b"):
                batch, job = self._batch(connection, str(target)), None
            else:
                job = job_number(target)
                batch = batches.find_by_job(connection, job, self.principal.owner)
            return change(connection, batch, job, self.principal.actor)
