"""Submitting a round's one job, in the same transaction that records it as closed."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from sqlalchemy import select

from propavg.certificate.rounds.entries import instance_from
from propavg.errors import ErasedError, InputError, SetupError
from propavg.formats.intake import Intake
from propavg.protocol.queries import BatchOptions
from propavg.protocol.rounds import round_name
from propavg_db import batches, submission
from propavg_db.database import Database
from propavg_db.models import Round, Seat
from propavg_db.rounds import rows

_DUE = select(Round.id).where(
    Round.state == "open", ~select(Seat).where(Seat.round_id == Round.id, rows.UNDECIDED).exists()
)


@dataclass(frozen=True, slots=True)
class Closer:
    database: Database
    wake: Callable[[int], object] | None

    def close_due(self, number: int | None = None) -> None:
        """This round, or every one, that waits for nobody. One that fails holds up no other."""
        with self.database.read() as connection:
            due = connection.scalars(
                _DUE if number is None else _DUE.where(Round.id == number)
            ).all()
        refused = []
        for each in due:
            try:
                with suppress(ErasedError):
                    self._close(each)
            except InputError:
                refused.append(round_name(each))
        if refused:
            # The reason could quote an entry.
            raise SetupError(f"round {refused[0]} passes this server's limits on a job's size")

    def _close(self, number: int) -> None:
        with self.database.write() as connection:
            found = rows.find(connection, number, None, hold=True)
            if found.row.state != "open" or found.missing:
                return
            intake = Intake([instance_from(found.plan, found.entries)], False, False)
            options = BatchOptions(found.plan.solve_options(found.row.seed))
            joined = self.database.within(connection)
            batch, _ = submission.submit(joined, intake, options, found.row.submitter)
            job = batches.find(connection, batch, None).first_job
            found.change(state="closed", job=job)
            found.log("round_closed", "server", job=str(job))
        if self.wake:
            self.wake(1)
