"""Commands that ask about jobs and batches: status, batches, results, show and levels."""

import sys
import time
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated, Literal

import typer

from propavg.errors import InputError
from propavg.options import Outcome
from propavg.protocol.queries import JobQuery, Sort
from propavg.protocol.records import State, unfinished
from propavg_cli.backend import connect, load_settings
from propavg_cli.flags import (
    BatchId,
    Format,
    JobId,
    PageFlags,
    Reverse,
    SettingFlags,
    Since,
    Until,
)
from propavg_cli.terminal import say, table

ExportFormat = Literal["table", "json", "jsonl", "csv", "xlsx"]
_Notions = list[str] | None


@dataclass
class JobFilters:
    search: Annotated[
        str | None, typer.Option(help="Part of an instance's or agent's name, in any letter case.")
    ] = None
    status: Annotated[State | None, typer.Option(help="Only jobs in this state.")] = None
    name: Annotated[str | None, typer.Option(help="Only instances with this id.")] = None
    tag: Annotated[str | None, typer.Option(help="Only batches with this tag.")] = None
    agent: Annotated[str | None, typer.Option(help="Only instances with this agent.")] = None
    min_agents: Annotated[int | None, typer.Option(help="At least this many agents.")] = None
    max_agents: Annotated[int | None, typer.Option(help="At most this many agents.")] = None
    min_goods: Annotated[int | None, typer.Option(help="At least this many goods.")] = None
    max_goods: Annotated[int | None, typer.Option(help="At most this many goods.")] = None
    since: Since = None
    until: Until = None
    holds: Annotated[_Notions, typer.Option(metavar="NOTION", help="Meets it.")] = None
    fails: Annotated[_Notions, typer.Option(metavar="NOTION", help="Fails it.")] = None
    guarantee: Annotated[
        str | None, typer.Option(metavar="NAME", help="Only results under it, such as terms.")
    ] = None
    preferred: Annotated[
        Outcome | None, typer.Option(help="What came of the first notion that was sought.")
    ] = None
    sort: Annotated[
        Sort, typer.Option(help="Best welfare or tightest margin first; succeeded jobs only.")
    ] = "submitted"
    reverse: Reverse = False

    def query(self, batch: str | None) -> JobQuery:
        given = asdict(self)
        given.update(holds=tuple(self.holds or ()), fails=tuple(self.fails or ()))
        return JobQuery(batch=batch, **given)


def status(
    _settings: SettingFlags,
    batch: BatchId = None,
    watch: Annotated[bool, typer.Option("--watch", help="Repeat until all is done.")] = False,
    form: Format = "table",
) -> None:
    """Count jobs by state, with the rate, the time left and the live workers."""
    from propavg_cli import views
    from propavg_cli.printing import print_record

    backend = connect(load_settings())
    while True:
        state = backend.status(batch)
        if form != "table":
            print_record(state, form)
        else:
            if watch and sys.stdout.isatty():
                print("\x1b[H\x1b[J", end="")
            views.status(state)
        if not (watch and unfinished(state)):
            return
        sys.stdout.flush()
        time.sleep(1)


def batches(
    paging: PageFlags,
    _settings: SettingFlags,
    batch: Annotated[
        list[str] | None,
        typer.Argument(metavar="BATCH [BATCH]", help="One to summarise, or two to compare."),
    ] = None,
    form: Format = "table",
) -> None:
    """List batches, summarise the fairness of one, or compare two."""
    from propavg_cli import views
    from propavg_cli.printing import paged, print_record, print_records

    if batch and len(batch) > 2:
        raise InputError("name one batch for its summary, or two to compare them")
    backend = connect(load_settings())
    summaries = [backend.summary(name) for name in batch or ()]
    if form != "table" and len(summaries) == 1:
        print_record(summaries[0], form)
    elif form != "table":
        print_records(summaries or paged(backend.batches, paging), form)
    elif len(summaries) == 2:
        views.comparison(*summaries)
    elif summaries:
        views.summary(summaries[0])
        if summaries[0]["succeeded"] > 1:
            name = summaries[0]["batch"]
            say(f"The worst first: propavg results {name} --sort welfare --reverse")
    else:
        views.batches(paged(backend.batches, paging))


def results(
    filters: JobFilters,
    paging: PageFlags,
    _settings: SettingFlags,
    batch: BatchId = None,
    form: Annotated[
        ExportFormat | None,
        typer.Option("--format", help="Default: as --output's extension says, else table."),
    ] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write this file.")] = None,
    by_good: Annotated[
        bool, typer.Option("--per-good", help="One row an assigned good, not one a job.")
    ] = False,
) -> None:
    """Filter and export results, in submission order."""
    from propavg.output.export import GOOD_COLUMNS, RESULT_COLUMNS, per_good, write_xlsx
    from propavg_cli import views
    from propavg_cli.printing import paged, print_records, save_records, saying_if_none

    backend, query = connect(load_settings()), filters.query(batch)
    found = paged(lambda after, limit: backend.jobs(query, after, limit, by_good), paging)
    found = saying_if_none(found, "No jobs yet." if query == JobQuery() else "No job matches.")
    file = None if str(output) == "-" else output
    kind = form or (file.suffix.lower().lstrip(".") if file else "table")
    rows, columns = (per_good(found, kind), GOOD_COLUMNS) if by_good else (found, RESULT_COLUMNS)
    if file:
        save_records(rows, kind, columns, file)
    elif form == "xlsx":
        if sys.stdout.isatty():
            raise InputError("xlsx is not for a terminal: add --output FILE")
        write_xlsx(rows, columns, sys.stdout.buffer)
    elif form is not None and form != "table":
        print_records(rows, form, columns)
    elif by_good:
        table(columns, (list(row.values()) for row in rows), empty=None)
    else:
        views.results(found)


def show(job: JobId, _settings: SettingFlags, form: Format = "table") -> None:
    """Explain one result: who gets what, and why that is fair."""
    from propavg_cli import views
    from propavg_cli.printing import print_record

    backend = connect(load_settings())
    found = backend.job(job)
    if form != "table":
        print_record(found, form)
        return
    views.explained_jobs(backend, [found])
    views.attempts(found)


def levels(job: JobId, _settings: SettingFlags, form: Format = "table") -> None:
    """Tell how one job was solved, recursion level by level."""
    from propavg_cli import views
    from propavg_cli.printing import print_records

    told = connect(load_settings()).levels(job)
    if form == "table":
        views.levels(told)
    else:
        print_records(told, form)
