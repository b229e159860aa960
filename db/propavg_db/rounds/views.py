"""A round as its people are shown it. Each field of the job is picked here by name."""

from typing import cast

from sqlalchemy import select

from propavg.certificate.rounds.entries import blank_instance, currency_in
from propavg.checker.guarantees import guarantee_for, settles
from propavg.output import round_words
from propavg.protocol import records
from propavg.protocol.rounds import (
    Round,
    RoundEntry,
    RoundFacts,
    RoundState,
    RoundSummary,
    round_name,
)
from propavg.protocol.times import time_text
from propavg_db import jobs
from propavg_db.models import Result
from propavg_db.rounds.rows import Found


def summary(found: Found) -> RoundSummary:
    row = found.row
    return {
        "id": round_name(row.id),
        "name": found.plan.name,
        "state": _state(found),
        "opened_at": time_text(row.opened_at),
        "deadline": None if row.deadline is None else time_text(row.deadline),
        "answered": [name for name, seat in found.seats.items() if seat.entry and not seat.absence],
        "missing": found.missing,
    }


def for_organiser(found: Found) -> Round:
    facts, job = _facts(found)
    shown = cast(Round, facts)
    if job:
        outcomes, asked = job["preferred"] or {}, found.plan.options["prefer"]
        shown["payments"] = job["payments"]
        shown["preferred"] = {notion: outcomes[notion] for notion in asked if notion in outcomes}
    return shown


def for_participant(found: Found, agent: str) -> RoundEntry:
    values = None
    if entry := found.entries.get(agent):
        values = {
            good: entry.values[good] for good in found.plan.good_names if good in entry.values
        }
    return cast(RoundEntry, {**_facts(found)[0], "agent": agent, "values": values})


def _state(found: Found) -> RoundState:
    if found.row.state == "called_off":
        return "called_off"
    if found.missing:
        return "waiting" if found.is_overdue else "open"
    ended = found.connection.scalar(select(Result.status).where(Result.job_id == found.row.job))
    return "dividing" if ended is None else "divided" if ended == "succeeded" else "failed"


def _facts(found: Found) -> tuple[RoundFacts, records.Job | None]:
    plan, seats = found.plan, found.seats
    blank, options = blank_instance(plan, found.taking_part), plan.solve_options()
    guarantee = guarantee_for(blank, options).name
    facts: RoundFacts = {
        **cast(RoundFacts, summary(found)),
        "agents": plan.agents,
        "goods": plan.goods,
        "entry": plan.entry,
        "currency": currency_in(plan, found.entries) or None,
        "terms": plan.terms,
        "options": plan.options,
        "guarantee": guarantee,
        "rule": round_words.rule(guarantee),
        "readers": round_words.readers(plan.by_admin, settles(blank, options)),
        "left_out": [name for name, seat in seats.items() if seat.absence == "left_out"],
        "equal_values": [name for name, seat in seats.items() if seat.absence == "equal_values"],
        "replaced": {
            name: time_text(seat.replaced_at) for name, seat in seats.items() if seat.replaced_at
        },
    }
    if facts["state"] != "divided":
        return facts, None
    job = jobs.detail(found.connection, found.row.job)
    facts["allocation"], facts["quantities"] = job["allocation"], job["quantities"]
    facts["unassigned"] = job["unassigned"]
    return facts, job
