"""The audit that a server makes of its own database, and the verdict that it keeps."""

import re
from typing import NamedTuple

from sqlalchemy import Connection, delete, insert, select

from propavg.certificate.audit.auditor import Progress
from propavg.errors import Flaw
from propavg.protocol.times import time_text
from propavg.wording import counted
from propavg_db.audit.verify import verify_database
from propavg_db.database import Database
from propavg_db.dialects import now
from propavg_db.models import SelfCheck


class Verdict(NamedTuple):
    """`at` is when the check began, so nothing later is covered."""

    at: str
    intact: bool
    finding: str


def run(database: Database, progress: Progress) -> None:
    with database.read() as connection:
        at = now(connection)
    try:
        audited = verify_database(database, progress=progress)
        events = counted(audited.sealed_events + audited.unsealed_events, "event")
        intact, finding = True, f"{events} and {counted(audited.jobs, 'job')} were in order"
    except Flaw as flaw:
        # What is wrong with a job may quote its names, which must not outlast its erasure.
        job = re.match(r"job \d+(?=:)", str(flaw))
        intact, finding = False, f"{job[0]} is not as the log records it" if job else str(flaw)
    with database.write() as connection:
        connection.execute(delete(SelfCheck).where(SelfCheck.at < at))
        connection.execute(insert(SelfCheck).values(at=at, intact=intact, finding=finding))


def latest(connection: Connection) -> Verdict | None:
    row = connection.execute(select(SelfCheck).order_by(SelfCheck.at.desc()).limit(1)).first()
    return Verdict(time_text(row.at), row.intact, row.finding) if row else None
