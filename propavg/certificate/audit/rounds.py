"""Checking each round against its events, and its one job against its entries."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import msgspec

from propavg.certificate.audit.witness import Told, detail_of, logged_options
from propavg.certificate.canonical import digest
from propavg.certificate.instance_document import encode_instance
from propavg.certificate.rounds.entries import entered, instance_from
from propavg.certificate.rounds.plan import plan_of, salted
from propavg.errors import Flaw, InputError
from propavg.protocol.evidence import ROUND_KINDS, Group, RoundPart
from propavg.protocol.rounds import SUBMITTER, round_name

_ENDS = {"round_closed": "closed", "round_called_off": "called_off", "round_erased": "erased"}

_Event = tuple[Group, int | None, dict[str, str]]


@dataclass(slots=True)
class _Seat:
    entry_sha256: str | None = None
    absence: str | None = None
    replaced_at: int | None = None


@dataclass(slots=True)
class _Replayed:
    """A round as its events leave it. Seats go by their place, from 1."""

    state: str = "open"
    deadline: int | None = None
    job: int | None = None
    seats: dict[str, _Seat] = field(default_factory=lambda: defaultdict(_Seat))
    codes: dict[str, str] = field(default_factory=dict)

    def take(self, group: Group, detail: dict[str, str]) -> None:
        kind, agent = group.kind, detail.get("agent", "")
        if self.state != "open" and (kind != "round_erased" or self.state == "erased"):
            raise Flaw(f"the log has a {kind} event after its end")
        if kind in ("round_opened", "deadline_moved"):
            self.deadline = int(detail["deadline"]) if "deadline" in detail else None
            for seat in self.seats.values():
                if seat.absence:
                    seat.entry_sha256 = seat.absence = None
        if kind == "round_opened":
            self.codes = {str(at): code for at, code in enumerate(detail["codes"].split(), 1)}
        elif kind in ("entered", "absence_decided"):
            self.seats[agent].entry_sha256 = detail.get("entry_sha256")
            self.seats[agent].absence = detail.get("decision")
        elif kind in ("link_replaced", "link_renewed"):
            self.codes[agent] = detail["code"]
            if kind == "link_replaced":
                self.seats[agent] = _Seat(replaced_at=group.at)
        elif kind == "round_closed":
            self.job = int(detail["job"])
        elif kind == "round_called_off":
            for seat in self.seats.values():
                seat.entry_sha256 = seat.absence = None
        self.state = _ENDS.get(kind, self.state)


def code_mark(code_sha256: str) -> str:
    """Enough of a code's hash for the log to show that another was put in its place."""
    return code_sha256[:32]


class RoundCheck:
    """Takes the stored rounds one at a time."""

    def __init__(self, events: Sequence[Told]) -> None:
        self._events: dict[str, list[_Event]] = defaultdict(list)
        self._submissions: dict[str, list[_Event]] = defaultdict(list)
        for group, job, text in events:
            if group.kind in ROUND_KINDS:
                detail = detail_of(text)
                self._events[detail.get("round", "")].append((group, job, detail))
            elif group.actor.startswith(SUBMITTER):
                self._submissions[group.actor].append((group, job, detail_of(text)))

    def take(self, part: RoundPart) -> None:
        name = round_name(part.id)
        try:
            _check(part, self._events.pop(name, []), self._submissions.pop(part.submitter, []))
        except Flaw as flaw:
            raise Flaw(f"round {name}: {flaw}") from None
        except (InputError, ValueError, LookupError, TypeError, msgspec.DecodeError):
            raise Flaw(f"round {name}: its records are damaged") from None

    def finish(self) -> None:
        for name in self._events:
            raise Flaw(f"round {name}: it was opened, but is gone")
        if self._submissions:
            raise Flaw("a job was submitted for a round that the log does not have")


def _check(part: RoundPart, events: list[_Event], submission: list[_Event]) -> None:
    if [at for at, event in enumerate(events) if event[0].kind == "round_opened"] != [0]:
        raise Flaw("the log does not open it exactly once")
    logged, (opening, _, bound) = _Replayed(), events[0]
    for group, _, detail in events:
        logged.take(group, detail)
    told = (opening.actor, opening.at, logged.state, logged.deadline, logged.job)
    if (part.organiser, part.opened_at, part.state, part.deadline, part.job) != told or (
        digest(part.submitter.encode()) != bound["submitter_sha256"]
    ):
        raise Flaw("it is not as the log records it")
    jobs = [job for _, job, _ in submission if job is not None]
    if jobs != ([] if logged.job is None else [logged.job]):
        raise Flaw("it has another job than the one that closed it")
    if part.state == "erased":
        if part.plan or part.seed or part.salt or part.seats:
            raise Flaw("it was erased, but some of it is still stored")
        return
    for what, text in (("plan", part.plan), ("seed", part.seed)):
        if salted(part.salt, text) != bound[f"{what}_sha256"]:
            raise Flaw(f"its {what} is not the one that it opened with")
    _check_seats(part, logged)
    if jobs:
        _check_job(part, {group.kind: detail for group, _, detail in submission})


def _check_seats(part: RoundPart, logged: _Replayed) -> None:
    if {str(seat.agent + 1): code_mark(seat.code_sha256) for seat in part.seats} != logged.codes:
        raise Flaw("its links are not those that the log records")
    for seat in part.seats:
        hashed = None if seat.entry is None else salted(seat.salt, seat.entry)
        if _Seat(hashed, seat.absence, seat.replaced_at) != logged.seats[str(seat.agent + 1)]:
            raise Flaw(f"the entry of agent {seat.agent + 1} is not as the log records it")


def _check_job(part: RoundPart, details: dict[str, dict[str, str]]) -> None:
    plan, batch = plan_of(part.plan or ""), details["batch_created"]
    entries = {plan.agents[seat.agent]: entered(seat.entry) for seat in part.seats if seat.entry}
    made = encode_instance(instance_from(plan, entries), with_currency=True)
    if digest(made) != details["submitted"]["instance_sha256"]:
        raise Flaw("its job is not what its entries make")
    # A round has no time limit of its own.
    logged, planned = logged_options(batch), plan.solve_options(part.seed)
    if replace(logged, time_limit=planned.time_limit) != planned:
        raise Flaw("its job has other options or another seed than it opened with")
