"""Issuing one agent's receipt. The caller decides who may have it."""

import secrets
from dataclasses import dataclass
from pathlib import Path

import msgspec
from sqlalchemy import Connection, insert, select

from propavg.certificate.checkpoint import PublicKey
from propavg.certificate.document import Entry, Statement
from propavg.certificate.instance_document import ByRow
from propavg.certificate.receipt import ReceiptBody, body_of, receipt_detail, signed
from propavg.errors import AccessError, Flaw, NotFoundError, UnavailableError
from propavg.protocol import records
from propavg.protocol.searching import search_form
from propavg.wording import listed, quoted
from propavg_db import batches, jobs
from propavg_db.audit import events, keyfile, sealer
from propavg_db.database import Database
from propavg_db.dialects import now
from propavg_db.models import Event, EventGroup, IssuedReceipt, Job


@dataclass(frozen=True, slots=True)
class Receipts:
    database: Database
    sealer: sealer.Sealer
    key_path: Path

    def issue(self, job: int, agent: str, actor: str | None) -> records.Document:
        """She has one receipt, logged when first asked for. With no `actor` it must exist."""
        self.sealer.require_key()
        while True:
            with self.database.read() as connection:
                body, issued = _body(connection, job, agent)
                event = _event(connection, body) if issued else None
                public = sealer.public_keys(connection)[0]
            if event is None:
                self._log(job, agent, actor)
            elif event["index"] is None:
                self.sealer.seal()
            else:
                break
        entry = msgspec.convert({key: part for key, part in event.items() if key != "index"}, Entry)
        for key in keyfile.read(self.key_path):
            if PublicKey.of(public.name, key) == public:
                receipt = signed(body, entry, event["index"], public.name, key)
                document: records.Document = msgspec.to_builtins(receipt)
                return document
        raise UnavailableError("the signing key was being replaced: try again")

    def _log(self, job: int, agent: str, actor: str | None) -> None:
        if actor is None:
            raise AccessError("that receipt is not issued yet, which takes a submitter or an admin")
        with self.database.write() as connection:
            batch = batches.hold(connection, batches.find_by_job(connection, job, None).id)
            body, issued = _body(connection, job, agent)
            if not issued:
                place = body.instance.agents.index(body.agent)
                row = {"job_id": job, "agent": place, "salt": body.salt}
                connection.execute(insert(IssuedReceipt), row)
                entries = [(job, receipt_detail(body))]
                events.append(
                    connection, "receipt_issued", actor, now(connection), batch.id, entries
                )


def _body(connection: Connection, job: int, agent: str) -> tuple[ReceiptBody, bool]:
    """Her receipt, and whether it is issued. If not, it has a new salt."""
    batches.find_by_job(connection, job, None)
    statement = msgspec.json.decode(jobs.statement(connection, job), type=Statement)
    text, currency = connection.execute(
        select(Job.instance, Job.currency).where(Job.id == job)
    ).one()
    whole = msgspec.json.decode(text, type=ByRow)
    place = _place(whole.agents, agent, job)
    whole.valuations[place] = msgspec.json.decode(whole.valuations[place])
    hers = IssuedReceipt.job_id == job, IssuedReceipt.agent == place
    salt = connection.scalar(select(IssuedReceipt.salt).where(*hers))
    return body_of(whole, currency, statement, place, salt or secrets.token_hex(16)), bool(salt)


def _place(agents: list[str], agent: str, job: int) -> int:
    """Letter case and Unicode form may differ, where that leaves no doubt."""
    if agent in agents:
        return agents.index(agent)
    alike = [place for place, name in enumerate(agents) if search_form(name) == search_form(agent)]
    if len(alike) != 1:
        known = listed(list(map(quoted, agents)), 10)
        raise NotFoundError(f"job {job} has no agent {quoted(agent)}; it has {known}")
    return alike[0]


def _event(connection: Connection, body: ReceiptBody) -> records.Event:
    issued = events.JOINED.where(Event.job_id == body.job, EventGroup.kind + "" == "receipt_issued")
    detail = receipt_detail(body)
    for event in map(events.record, connection.execute(issued).all()):
        if event["detail"] == detail:
            return event
    raise Flaw(f"the log lacks a receipt of job {body.job}: run `propavg audit verify`")
