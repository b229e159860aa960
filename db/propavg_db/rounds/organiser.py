"""What the organiser of a round can do. `links` hold bare codes, which the server makes URLs of."""

import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from sqlalchemy import insert, select

from propavg.certificate.audit.rounds import code_mark
from propavg.certificate.canonical import canonical, digest
from propavg.certificate.rounds.entries import blank_instance, currency_in, read_entry
from propavg.certificate.rounds.plan import read_plan, salted
from propavg.errors import ConflictError, InputError
from propavg.protocol import records, rounds
from propavg.protocol.rounds import SUBMITTER, round_number
from propavg.protocol.times import parse_time
from propavg.wording import quoted
from propavg_db import erasure, paging, sizing
from propavg_db.access import Principal
from propavg_db.database import Database
from propavg_db.dialects import now
from propavg_db.models import Round, Seat
from propavg_db.rounds import rows, views
from propavg_db.rounds.closing import Closer
from propavg_db.tokens import hash_of

_LATEST = parse_time("9999-01-01")


@dataclass(frozen=True, slots=True)
class Rounds:
    database: Database
    closer: Closer
    principal: Principal

    def open(self, given: Mapping[str, Any]) -> rounds.Round:
        self.principal.require("submitter", "admin")
        plan = read_plan(given, self.principal.role == "admin")
        deadline, actor = _deadline(given.get("deadline")), self.principal.actor
        sizing.require_room(blank_instance(plan, plan.agents), plan.solve_options("any"))
        codes = {agent: rows.new_code() for agent in plan.agents}
        hashes = list(map(hash_of, codes.values()))
        text, seed, salt = canonical(plan).decode(), secrets.token_hex(16), secrets.token_hex(16)
        # Any token can get leaf hashes out of consistency proofs. This secret in the actor keeps
        # that of the job's submission from confirming a guess at the values.
        submitter = SUBMITTER + secrets.token_hex(16)
        with self.database.write() as connection:
            at = now(connection)
            if deadline is not None and deadline <= at:
                raise InputError("the deadline has passed already; a time with no offset is in UTC")
            row = insert(Round).values(
                organiser=actor,
                submitter=submitter,
                opened_at=at,
                state="open",
                deadline=deadline,
                plan=text,
                seed=seed,
                salt=salt,
            )
            number = connection.execute(row.returning(Round.id)).scalar_one()
            seats = [{"agent": place, "code_sha256": each} for place, each in enumerate(hashes)]
            connection.execute(insert(Seat).values(round_id=number), seats)
            detail = {
                "plan_sha256": salted(salt, text),
                "seed_sha256": salted(salt, seed),
                "submitter_sha256": digest(submitter.encode()),
                "codes": " ".join(map(code_mark, hashes)),
                **_stated(deadline),
            }
            rows.log(connection, "round_opened", actor, at, number, detail)
            return {**views.for_organiser(rows.find(connection, number, None)), "links": codes}

    def page(self, after: str | None = None, limit: int = 100) -> records.Page[rounds.RoundSummary]:
        """Newest first."""
        paging.check_limit(limit)
        wanted = select(Round.id).where(Round.state != "erased").order_by(Round.id.desc())
        if owner := self.principal.owner:
            wanted = wanted.where(Round.organiser == owner)
        if cursor := paging.read_cursor(after, int):
            wanted = wanted.where(Round.id < cursor[0])
        with self.database.read() as connection:
            numbers = connection.scalars(wanted.limit(limit + 1)).all()
            items = [views.summary(rows.find(connection, each, None)) for each in numbers[:limit]]
        more = paging.write_cursor([numbers[limit - 1]]) if len(numbers) > limit else None
        return {"items": items, "next": more}

    def get(self, name: str) -> rounds.Round:
        number = round_number(name)
        self.closer.close_due(number)
        with self.database.read() as connection:
            return views.for_organiser(rows.find(connection, number, self.principal.owner))

    def replace_link(self, name: str, agent: str) -> rounds.Round:
        """Her entry goes with the old link: whoever gets the new one must not find it there."""
        code = rows.new_code()
        with self._changing(name) as found:
            hashed = hash_of(code)
            found.change_seat(agent, code_sha256=hashed, replaced_at=found.at, **rows.NO_ENTRY)
            found.log("link_replaced", self.principal.actor, agent, code=code_mark(hashed))
            erasure.owe_scrubbing(self.database, found.connection)
        return {**self.get(name), "links": {agent: code}}

    def move_deadline(self, name: str, given: object) -> rounds.Round:
        """A time that has passed stops entries now. What was decided for the missing is undone."""
        with self._changing(name) as found:
            if (deadline := _deadline(given)) is not None:
                deadline = max(deadline, found.at)
            found.change(deadline=deadline)
            for agent, seat in found.seats.items():
                if seat.absence:
                    found.change_seat(agent, **rows.NO_ENTRY)
            found.log("deadline_moved", self.principal.actor, **_stated(deadline))
        return self.get(name)

    def leave_out(self, name: str, agent: str) -> rounds.Round:
        with self._changing(name) as found:
            _require_absent(found, agent)
            rest = [each for each in found.taking_part if each != agent]
            try:
                blank_instance(found.plan, rest)
            except InputError as error:
                reason = error.problems[0].message if rest else "nobody would be left"
                raise ConflictError(f"{quoted(agent)} cannot be left out: {reason}") from None
            found.change_seat(agent, absence="left_out")
            found.log("absence_decided", self.principal.actor, agent, decision="left_out")
        return self.get(name)

    def enter_equal(self, name: str, agent: str, value: object = None) -> rounds.Round:
        """Money needs a `value`: one taken from the others' entries would give those away."""
        with self._changing(name) as found:
            _require_absent(found, agent)
            plan = found.plan
            if (value is None) == (plan.entry == "money"):
                raise InputError(
                    "in a round of money, and only there, give the value that each good is to have"
                )
            values = dict.fromkeys(plan.good_names, 1 if value is None else value)
            try:
                entry = read_entry(plan, agent, values, currency_in(plan, found.entries))
            except InputError as error:
                raise InputError(error.problems[0]) from None
            hashed = found.put_entry(agent, entry, "equal_values")
            detail = {"decision": "equal_values", "entry_sha256": hashed}
            found.log("absence_decided", self.principal.actor, agent, **detail)
        return self.get(name)

    def call_off(self, name: str) -> rounds.Round:
        """The entries are deleted, and the links say what happened."""
        with self._changing(name) as found:
            for agent in found.seats:
                found.change_seat(agent, **rows.NO_ENTRY)
            found.change(state="called_off")
            found.log("round_called_off", self.principal.actor)
            erasure.owe_scrubbing(self.database, found.connection)
        return self.get(name)

    @contextmanager
    def _changing(self, name: str) -> Iterator[rows.Found]:
        self.principal.require("submitter", "admin")
        with self.database.write() as connection:
            found = rows.find(connection, round_number(name), self.principal.owner, hold=True)
            found.require_open()
            yield found


def _require_absent(found: rows.Found, agent: str) -> None:
    seat = found.seat_of(agent)
    if not found.is_overdue:
        raise ConflictError("that can be decided only once the deadline has passed")
    if seat.entry or seat.absence:
        raise ConflictError(f"{quoted(agent)} is not missing")


def _deadline(given: object) -> int | None:
    if given is None:
        return None
    if not isinstance(given, str) or (deadline := parse_time(given)) > _LATEST:
        raise InputError("the deadline is a time such as 2026-03-01T09:30:00Z, or null for none")
    return deadline


def _stated(deadline: int | None) -> dict[str, str]:
    return {} if deadline is None else {"deadline": str(deadline)}
