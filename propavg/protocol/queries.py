"""What a user can ask for: ids, filters and the options of a batch, validated in one place."""

import re
from dataclasses import dataclass, field
from typing import Literal, get_args

from propavg.errors import InputError
from propavg.options import Outcome, SolveOptions
from propavg.protocol.records import STATES, EventKind, State
from propavg.protocol.searching import search_form
from propavg.wording import UNSTORABLE

Sort = Literal["submitted", "welfare", "margin"]

MAX_PRIORITY = 1000
MAX_PAGE = 1000
_MAX_LABEL = 200
_MAX_TAGS = 32
_MAX_SEARCH = 1000
_NOT_IN_A_LINE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def batch_name(number: int) -> str:
    """Batches are `b1`, `b2` and jobs are plain numbers, so that an id says what it names."""
    return f"b{number}"


def is_batch(target: int | str) -> bool:
    return str(target).startswith("b")


def batch_number(name: str) -> int:
    if match := re.fullmatch(r"b?([0-9]{1,15})", name):
        return int(match[1])
    raise InputError(f"{name!r:.40} is not a batch id; those look like b12")


def job_number(job: int | str) -> int:
    if re.fullmatch(r"[0-9]{1,15}", str(job)):
        return int(job)
    raise InputError(f"{job!r:.40} is not a job id; those are numbers, listed by `propavg results`")


def check_erasure(target: int | str | None, before: str | None) -> None:
    if (target is None) == (before is None):
        raise InputError(
            "name one thing to erase: a job, a batch or a round, or else a time to erase before"
        )


def check_label(what: str, text: str) -> None:
    """Tags, keys and token names are short text that both databases can index."""
    if not 0 < len(text) <= _MAX_LABEL or not text.isprintable():
        raise InputError(f"{what} is 1 to {_MAX_LABEL} printable characters, not {text!r:.40}")


def _check_title(title: str) -> None:
    """Prose, so it may hold the joiners and fixed spaces that a label may not."""
    if not title.strip() or len(title) > _MAX_LABEL or _NOT_IN_A_LINE.search(title):
        raise InputError(f"a title is one line of 1 to {_MAX_LABEL} characters, not {title!r:.40}")


def _check_filters(**filters: str | None) -> None:
    for name, text in filters.items():
        if text == "":
            raise InputError(f"the {name} filter is empty")
        if text is not None and UNSTORABLE.search(text):
            raise InputError(f"the {name} filter holds a character that no stored text can")


def _check_choice(name: str, given: str | None, choices: tuple[str, ...]) -> None:
    if given is not None and given not in choices:
        raise InputError(f"{name} is one of {', '.join(choices)}, not {given!r:.40}")


@dataclass(frozen=True, slots=True)
class BatchOptions:
    """How a batch is to be queued and solved. A higher priority goes first."""

    solve: SolveOptions = field(default_factory=SolveOptions)
    priority: int = 0
    tags: tuple[str, ...] = ()
    idempotency_key: str | None = None
    skip_invalid: bool = False
    dry_run: bool = False
    title: str | None = None
    revises: int | None = None
    """The job that this batch was edited from."""

    def __post_init__(self) -> None:
        if abs(self.priority) > MAX_PRIORITY:
            raise InputError(f"the priority is from -{MAX_PRIORITY} to {MAX_PRIORITY}")
        if len(self.tags) > _MAX_TAGS:
            raise InputError(f"a batch takes at most {_MAX_TAGS} tags")
        for tag in self.tags:
            check_label("a tag", tag)
        if self.idempotency_key is not None:
            check_label("an idempotency key", self.idempotency_key)
        if self.title is not None:
            _check_title(self.title)


@dataclass(frozen=True, slots=True)
class JobQuery:
    """Filters on jobs, which all apply, and their order. Times are those of submission."""

    batch: str | None = None
    status: State | None = None
    name: str | None = None
    tag: str | None = None
    agent: str | None = None
    min_agents: int | None = None
    max_agents: int | None = None
    min_goods: int | None = None
    max_goods: int | None = None
    since: str | None = None
    until: str | None = None
    holds: tuple[str, ...] = ()
    fails: tuple[str, ...] = ()
    sort: Sort = "submitted"
    reverse: bool = False
    search: str | None = None
    guarantee: str | None = None
    preferred: Outcome | None = None

    def __post_init__(self) -> None:
        _check_filters(name=self.name, tag=self.tag, agent=self.agent, search=self.search)
        _check_choice("preferred", self.preferred, get_args(Outcome))
        if self.search is not None and not 0 < len(search_form(self.search)) <= _MAX_SEARCH:
            raise InputError(f"a search is 1 to {_MAX_SEARCH:,} characters, not all of them spaces")
        _check_choice("status", self.status, STATES)
        _check_choice("sort", self.sort, get_args(Sort))
        for size in (self.min_agents, self.max_agents, self.min_goods, self.max_goods):
            if size is not None and not 0 <= size < 2**31:
                raise InputError(f"a size filter is from 0 to {2**31 - 1}")


@dataclass(frozen=True, slots=True)
class EventQuery:
    """Filters on audit events, which all apply."""

    job: int | None = None
    batch: str | None = None
    actor: str | None = None
    kind: EventKind | None = None
    since: str | None = None
    until: str | None = None
    reverse: bool = False

    def __post_init__(self) -> None:
        _check_filters(actor=self.actor)
        _check_choice("kind", self.kind, get_args(EventKind))
        if self.job is not None:
            job_number(self.job)
