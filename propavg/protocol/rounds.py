"""What the organiser of a round and its participants are shown. No record has another's values."""

import re
from typing import Any, Literal, NotRequired

from typing_extensions import TypedDict

from propavg.errors import InputError
from propavg.options import Outcome

EntryKind = Literal["points", "money", "ranks"]
Absence = Literal["left_out", "equal_values"]
RoundState = Literal[
    "open",  # entries can be made and changed
    "waiting",  # the deadline has passed with someone missing, and the organiser must decide
    "dividing",  # closed, and its job is queued or running
    "divided",
    "failed",  # its job failed or was cancelled, and the operator can retry it
    "called_off",
]

POINTS = 1000
"""What the pages give each person to spend. Only the proportions count."""

SUBMITTER = "round:"
"""How the actor starts under which a round submits its job."""


def round_name(number: int) -> str:
    return f"r{number}"


def round_number(name: str) -> int:
    if match := re.fullmatch(r"r?([0-9]{1,15})", str(name)):
        return int(match[1])
    raise InputError(f"{name!r:.40} is not a round id; those look like r3")


def is_round(target: object) -> bool:
    return str(target).startswith("r")


class RoundGood(TypedDict):
    """A value is for one of its `quantity`."""

    name: str
    description: str
    quantity: int


class RoundSummary(TypedDict):
    """A round in a list."""

    id: str
    name: str
    state: RoundState
    opened_at: str
    deadline: str | None
    answered: list[str]
    missing: list[str]


class RoundFacts(RoundSummary):
    """`replaced` says when the organiser last replaced each link. `readers` can read an entry."""

    agents: list[str]
    goods: list[RoundGood]
    entry: EntryKind
    currency: str | None
    terms: dict[str, Any]
    options: dict[str, Any]
    guarantee: str
    rule: str
    readers: list[str]
    left_out: list[str]
    equal_values: list[str]
    replaced: dict[str, str]
    allocation: NotRequired[dict[str, list[str]] | None]
    quantities: NotRequired[dict[str, dict[str, int]] | None]
    unassigned: NotRequired[list[str] | None]


class Round(RoundFacts):
    """As its organiser sees it. The division is there once it is `divided`.

    `links` has those that this very request made. They cannot be had again.
    """

    payments: NotRequired[dict[str, str] | None]
    preferred: NotRequired[dict[str, Outcome]]
    links: NotRequired[dict[str, str]]


class RoundEntry(RoundFacts):
    """As one participant sees it, with her own `values`, and once it is `divided` her `receipt`."""

    agent: str
    values: dict[str, str] | None
    receipt: NotRequired[dict[str, Any]]


class OwnLink(TypedDict):
    """A link that only its participant has seen."""

    link: str
