"""Finding a round and its seats, and logging what happens to them."""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, select, update

from propavg.certificate.canonical import canonical
from propavg.certificate.rounds.entries import Entered, entered
from propavg.certificate.rounds.plan import Plan, plan_of, salted
from propavg.errors import ConflictError, ErasedError, NotFoundError
from propavg.protocol import records
from propavg.protocol.rounds import Absence, round_name
from propavg.protocol.wire import AuthenticationError
from propavg.wording import quoted
from propavg_db.audit import events
from propavg_db.dialects import now
from propavg_db.models import AnyRow, Round, Seat
from propavg_db.tokens import hash_of

NO_ENTRY = {"entry": None, "salt": None, "absence": None}
UNDECIDED = Seat.entry.is_(None) & Seat.absence.is_(None)


@dataclass(frozen=True, slots=True)
class Found:
    """A round as one transaction sees it at the time `at`. `seats` are by name."""

    connection: Connection
    row: AnyRow
    plan: Plan
    seats: Mapping[str, AnyRow]
    at: int

    @property
    def missing(self) -> list[str]:
        return [name for name, seat in self.seats.items() if not (seat.entry or seat.absence)]

    @property
    def taking_part(self) -> list[str]:
        return [name for name, seat in self.seats.items() if seat.absence != "left_out"]

    @property
    def is_overdue(self) -> bool:
        return self.row.deadline is not None and self.row.deadline <= self.at

    @property
    def entries(self) -> dict[str, Entered]:
        return {name: entered(seat.entry) for name, seat in self.seats.items() if seat.entry}

    def require_open(self) -> None:
        """The last answer ends it, even where the job is yet to be submitted."""
        if self.row.state == "called_off":
            raise ConflictError("this round was called off")
        if self.row.state != "open" or not self.missing:
            raise ConflictError("this round has closed, so nothing in it can change")

    def holder(self, code: str) -> str:
        for name, seat in self.seats.items():
            if seat.code_sha256 == hash_of(code):
                return name
        raise _unknown_code()

    def change(self, **columns: Any) -> None:
        self.connection.execute(update(Round).where(Round.id == self.row.id).values(columns))

    def seat_of(self, agent: str) -> AnyRow:
        if agent not in self.seats:
            raise NotFoundError(f"this round has nobody called {quoted(agent)}")
        return self.seats[agent]

    def change_seat(self, agent: str, **columns: Any) -> None:
        hers = Seat.round_id == self.row.id, Seat.agent == self.seat_of(agent).agent
        self.connection.execute(update(Seat).where(*hers).values(columns))

    def put_entry(self, agent: str, entry: Entered, absence: Absence | None = None) -> str:
        """Returns its hash. The salt goes with it, so that the log tells nothing of an old one."""
        text, salt = canonical(entry).decode(), secrets.token_hex(16)
        self.change_seat(agent, entry=text, salt=salt, absence=absence)
        return salted(salt, text)

    def actor_of(self, agent: str) -> str:
        return f"participant:{self.seats[agent].agent + 1} of {round_name(self.row.id)}"

    def log(
        self, kind: records.EventKind, actor: str, agent: str | None = None, **detail: str
    ) -> None:
        if agent is not None:
            detail["agent"] = str(self.seats[agent].agent + 1)
        log(self.connection, kind, actor, self.at, self.row.id, detail)


def log(
    connection: Connection,
    kind: records.EventKind,
    actor: str,
    at: int,
    number: int,
    detail: dict[str, str],
) -> None:
    stated = {"round": round_name(number), **detail}
    events.append(connection, kind, actor, at, None, [(None, stated)])


def row_of(connection: Connection, number: int, owner: str | None, hold: bool = False) -> AnyRow:
    """Every change holds the row first, so that changes to one round take turns."""
    statement = select(Round).where(Round.id == number)
    row = connection.execute(statement.with_for_update() if hold else statement).first()
    if row is None or owner not in (None, row.organiser):
        raise NotFoundError(f"there is no round {round_name(number)}")
    return row


def find(connection: Connection, number: int, owner: str | None, hold: bool = False) -> Found:
    row = row_of(connection, number, owner, hold)
    if row.state == "erased":
        raise ErasedError(f"round {round_name(number)} was erased, with all its entries")
    plan = plan_of(row.plan)
    seats = connection.execute(select(Seat).where(Seat.round_id == number).order_by(Seat.agent))
    by_name = {plan.agents[seat.agent]: seat for seat in seats}
    return Found(connection, row, plan, by_name, now(connection))


def new_code() -> str:
    return secrets.token_urlsafe(24)


def opened_by(connection: Connection, code: str) -> int:
    number = connection.scalar(select(Seat.round_id).where(Seat.code_sha256 == hash_of(code)))
    if number is None:
        raise _unknown_code()
    return number


def _unknown_code() -> AuthenticationError:
    return AuthenticationError(
        "this link opens nothing: it was cut short or replaced, or its round was erased"
    )
