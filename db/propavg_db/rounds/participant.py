"""All that a link's code opens: one entry, and its result."""

from dataclasses import dataclass

from propavg.certificate.audit.rounds import code_mark
from propavg.certificate.rounds.entries import currency_in, read_entry
from propavg.errors import ConflictError
from propavg.protocol.rounds import RoundEntry
from propavg_db import erasure
from propavg_db.database import Database
from propavg_db.receipts import Receipts
from propavg_db.rounds import rows, views
from propavg_db.rounds.closing import Closer
from propavg_db.tokens import hash_of


@dataclass(frozen=True, slots=True)
class Participant:
    """Each method checks the code again in its own transaction, as it may have been replaced."""

    database: Database
    closer: Closer
    receipts: Receipts
    number: int
    code: str

    def view(self) -> RoundEntry:
        self.closer.close_due(self.number)
        with self.database.read() as connection:
            found = rows.find(connection, self.number, None)
            shown = views.for_participant(found, agent := found.holder(self.code))
        if shown["state"] == "divided" and agent not in shown["left_out"]:
            shown["receipt"] = self.receipts.issue(found.row.job, agent, found.actor_of(agent))
        return shown

    def enter(self, values: object) -> RoundEntry:
        with self.database.write() as connection:
            found = rows.find(connection, self.number, None, hold=True)
            agent, others = found.holder(self.code), found.entries
            found.require_open()
            if found.is_overdue:
                raise ConflictError("the deadline has passed; only the organiser can extend it")
            if others.pop(agent, None):
                erasure.owe_scrubbing(self.database, connection)
            entry = read_entry(found.plan, agent, values, currency_in(found.plan, others))
            hashed = found.put_entry(agent, entry)
            found.log("entered", found.actor_of(agent), agent, entry_sha256=hashed)
        return self.view()

    def renew(self) -> str:
        """A code that the organiser never had. The entry stays, and the old code opens nothing."""
        code = rows.new_code()
        with self.database.write() as connection:
            found = rows.find(connection, self.number, None, hold=True)
            agent, hashed = found.holder(self.code), hash_of(code)
            found.require_open()
            found.change_seat(agent, code_sha256=hashed)
            found.log("link_renewed", found.actor_of(agent), agent, code=code_mark(hashed))
        return code
