"""Who is asking, and what each role may do."""

import getpass
from dataclasses import dataclass
from typing import Self

from sqlalchemy import ColumnElement, Connection, select
from sqlalchemy.orm import aliased

from propavg.errors import AccessError
from propavg.protocol.records import Role
from propavg.protocol.rounds import SUBMITTER
from propavg_db.models import AnySelect, Batch, EventGroup, Round


@dataclass(frozen=True, slots=True)
class Principal:
    """`actor` is how the audit log names her, such as `token:ann` or `local:ann`."""

    actor: str
    role: Role

    @classmethod
    def local(cls) -> Self:
        """Whoever holds the database's own credentials can do anything."""
        try:
            user = getpass.getuser()
        except (KeyError, OSError):
            user = "unknown"
        return cls(f"local:{user.encode(errors='replace').decode()}", "admin")

    @property
    def owner(self) -> str | None:
        """The only submitter whose batches she may see, or None for everyone's."""
        return self.actor if self.role == "submitter" else None

    def batches(self, connection: Connection) -> list[ColumnElement[bool]]:
        """What a batch must meet for her to see it. For most who see all, that is nothing."""
        if self.owner is not None:
            return [Batch.submitted_by == self.owner]
        return [Batch.id.not_in(withheld(self.actor))] if self.organises(connection) else []

    def organises(self, connection: Connection) -> bool:
        hers = select(Round.id).where(Round.organiser == self.actor)
        return connection.scalar(hers.limit(1)) is not None

    def sees(self, connection: Connection, submitter: str) -> bool:
        """Whether she may see what was submitted under this actor."""
        if self.owner is not None or not submitter.startswith(SUBMITTER):
            return self.owner in (None, submitter)
        its = select(Round.organiser).where(Round.submitter == submitter)
        return connection.scalar(its) != self.actor

    def require(self, *roles: Role) -> None:
        if self.role not in roles:
            raise AccessError(f"this needs the role {' or '.join(roles)}, not {self.role}")


def withheld(actor: str) -> AnySelect:
    """The batches of the rounds that she organised, which no role of hers opens to her.

    They are found by their events, which outlast an erasure.
    """
    hers = select(Round.submitter).where(Round.organiser == actor)
    created = aliased(EventGroup)
    return select(created.batch_id).where(
        created.actor.in_(hers), created.kind + "" == "batch_created"
    )
