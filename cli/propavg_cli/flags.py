"""Flags that several commands share, declared once as dataclasses."""

import inspect
import os
import re
from collections.abc import Callable
from copy import copy
from dataclasses import asdict, dataclass, is_dataclass, replace
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, Literal, get_args, get_origin

import typer
from typer.models import OptionInfo

from propavg.options import DEFAULT_TIME_LIMIT, Asked, Method, Refine, SolveOptions
from propavg.protocol.queries import BatchOptions

Form = Literal["table", "json", "jsonl", "csv"]

Format = Annotated[Form, typer.Option("--format", help="How to print the records.")]
Files = Annotated[
    list[str], typer.Argument(metavar="FILE...", help="Files or folders; - is standard input.")
]
JobId = Annotated[str, typer.Argument(metavar="JOB", help="A job's number.")]
BatchId = Annotated[str | None, typer.Argument(metavar="BATCH", help="A batch, such as b12.")]
Since = Annotated[str | None, typer.Option(metavar="TIME", help="From this ISO time on (UTC).")]
Until = Annotated[str | None, typer.Option(metavar="TIME", help="Before this ISO time (UTC).")]
KeyFile = Annotated[
    Path | None,
    typer.Option("--key", metavar="PUBLIC_KEY_FILE", help="What `propavg audit key` printed."),
]
Reverse = Annotated[bool, typer.Option("--reverse", help="In the opposite order.")]

_METAVARS = {int: "N", float: "NUMBER", Path: "FILE"}


def expanded(command: Callable[..., None]) -> Callable[..., None]:
    """Let a command take a dataclass, and show Typer one flag for each of its fields.

    The help lists each dataclass's flags together, and names their values by their types.
    """
    parameters = inspect.signature(command).parameters.values()
    groups: dict[str, Any] = {
        each.name: each.annotation for each in parameters if is_dataclass(each.annotation)
    }
    members = {name: inspect.signature(group).parameters for name, group in groups.items()}

    @wraps(command)
    def call(**given: Any) -> None:
        for name, group in groups.items():
            given[name] = group(**{field: given.pop(field) for field in members[name]})
        command(**given)

    flat = [_described(each, None) for each in parameters if each.name not in groups]
    # Settings are the same for every command, so they come last.
    for name in sorted(groups, key=lambda name: groups[name] is SettingFlags):
        flat += [_described(field, _heading(groups[name])) for field in members[name].values()]
    call.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    call.__annotations__ = {each.name: each.annotation for each in flat}
    return call


def _heading(group: type) -> str:
    """`ReadFlags` are "Read options", and `JobFilters` are "Job filters"."""
    words = re.findall("[A-Z][a-z]*", group.__name__.replace("Flags", "Options"))
    return " ".join(words).capitalize()


def _described(parameter: inspect.Parameter, heading: str | None) -> inspect.Parameter:
    """Fills in only what the flag's own declaration leaves out."""
    parameter = parameter.replace(kind=parameter.KEYWORD_ONLY)
    annotated = get_origin(parameter.annotation) is Annotated
    kind, option = get_args(parameter.annotation) if annotated else (parameter.annotation, None)
    if not isinstance(option, OptionInfo):
        return parameter
    option, value = copy(option), kind
    option.rich_help_panel = option.rich_help_panel or heading
    while get_origin(value) not in (None, Literal):
        if get_origin(value) is list:
            option.help = f"{option.help or ''} Repeatable.".lstrip()
        value = next(each for each in get_args(value) if each is not type(None))
    if option.metavar is None and value is not bool:
        option.metavar = "|".join(map(str, get_args(value))) or _METAVARS.get(value, "TEXT")
    return parameter.replace(annotation=Annotated[kind, option])


def _setting(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


@dataclass
class SettingFlags:
    """Each sets its `PROPAVG_*` variable, whether it comes before the command or after."""

    database_url: Annotated[str | None, _setting("URL", "The database; default SQLite.")] = None
    broker_url: Annotated[str | None, _setting("URL", "Redis, for Celery workers.")] = None
    signing_key: Annotated[Path | None, _setting("FILE", "The audit log's private key.")] = None
    lease_seconds: Annotated[float | None, _setting("S", "How long a claim lasts.")] = None
    server: Annotated[str | None, _setting("URL", "Use this server, with PROPAVG_TOKEN.")] = None

    def __post_init__(self) -> None:
        for name, value in asdict(self).items():
            if value is not None:
                os.environ[f"PROPAVG_{name.upper()}"] = str(value)


@dataclass
class FairnessFlags:
    settle: Annotated[
        bool, typer.Option("--settle", help="The values are money: add payments that even it out.")
    ] = False
    prefer: Annotated[
        list[str] | None,
        typer.Option(metavar="NOTION", help="Meet this too if possible, such as EF or PROP."),
    ] = None
    guarantee: Annotated[
        Asked, typer.Option(case_sensitive=False, help="What to promise, where no term decides.")
    ] = "PROPavg"

    def options(self) -> SolveOptions:
        prefer = tuple(self.prefer or ())
        return SolveOptions(prefer=prefer, guarantee=self.guarantee, settle=self.settle)


@dataclass
class SolveFlags(FairnessFlags):
    seed: Annotated[
        str | None, typer.Option(help="Break ties by a draw from this, not by row order.")
    ] = None
    method: Annotated[Method, typer.Option(help="The paper's Algorithm 2 or 1.")] = "recursive"
    refine: Annotated[Refine, typer.Option(help="How to raise welfare afterwards.")] = "local"
    time_limit: Annotated[
        float, typer.Option(metavar="S", help="Seconds an instance, for --refine optimal.")
    ] = DEFAULT_TIME_LIMIT
    skip_invalid: Annotated[
        bool, typer.Option("--skip-invalid", help="Go on without the instances that are bad.")
    ] = False
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only check the input.")] = False

    def options(self) -> SolveOptions:
        return replace(
            super().options(),
            seed=self.seed,
            method=self.method,
            refine=self.refine,
            time_limit=self.time_limit,
        )


@dataclass
class QueueFlags:
    title: Annotated[
        str | None, typer.Option(help="What lists call the batch. Default: its files' names.")
    ] = None
    priority: Annotated[int, typer.Option(help="Higher goes first.")] = 0
    tag: Annotated[list[str] | None, typer.Option(help="A label to find it by.")] = None
    idempotency_key: Annotated[
        str | None, typer.Option(metavar="KEY", help="The same key again gives the same batch.")
    ] = None

    def options(self, solving: SolveFlags) -> BatchOptions:
        return BatchOptions(
            solving.options(),
            self.priority,
            tuple(self.tag or ()),
            self.idempotency_key,
            solving.skip_invalid,
            solving.dry_run,
            self.title,
        )


@dataclass
class PageFlags:
    limit: Annotated[int | None, typer.Option(min=1, help="Stop after this many.")] = None
    after: Annotated[
        str | None, typer.Option(metavar="CURSOR", help="Go on from where --limit stopped.")
    ] = None
