"""Commands that put jobs in the queue or take them out: run, submit, cancel and retry."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, cast

import typer

from propavg.protocol.queries import BatchOptions, JobQuery
from propavg_cli.backend import connect, load_settings
from propavg_cli.commands.dividing import intake_of
from propavg_cli.flags import Files, Form, Format, PageFlags, QueueFlags, SettingFlags, SolveFlags
from propavg_cli.reading_flags import ReadFlags
from propavg_cli.terminal import Interrupted, line, paragraph, progress_bar, say

if TYPE_CHECKING:
    from propavg.client.remote_store import Remote
    from propavg.protocol import records
    from propavg.settings import Settings
    from propavg_db.store import Store

Target = Annotated[str, typer.Argument(metavar="JOB|BATCH", help="Such as 7 or b12.")]


def run(
    files: Files,
    solving: SolveFlags,
    queueing: QueueFlags,
    reading: ReadFlags,
    _settings: SettingFlags,
    form: Format = "table",
) -> None:
    """Submit instances, see them solved, and print the certified results."""
    from propavg.protocol.wire import says_unwoken
    from propavg_cli import waiting

    settings, options = load_settings(), queueing.options(solving)
    backend = _connect_or_check(files, reading, solving, options, settings)
    store = None if settings.server else cast("Store", backend)
    if store:
        store.sealer.require_key()
    receipt = _submit(backend, files, reading, options, settings)
    if (batch := receipt["batch"]) is None:
        return
    embedded = store if settings.broker_url is None else None
    resume = "`propavg worker --drain`" if embedded else f"`propavg status {batch} --watch`"
    with _on_interruption(
        f"batch {batch} is kept; resume with {resume}, then `propavg results {batch}`"
    ):
        if embedded:
            status = waiting.work_off(embedded, settings, batch)
        else:
            status = waiting.watch(backend, batch, broker_down=says_unwoken(receipt["warnings"]))
        if store:
            waiting.through_outages(store.sealer.seal)
    _print_batch(backend, batch, form)
    _exit_unless_all_succeeded(status)


def submit(
    files: Files,
    solving: SolveFlags,
    queueing: QueueFlags,
    reading: ReadFlags,
    _settings: SettingFlags,
    wait: Annotated[bool, typer.Option("--wait", help="Return when workers finish it.")] = False,
) -> None:
    """Queue instances as one batch, and print its id."""
    from propavg_cli import waiting

    settings, options = load_settings(), queueing.options(solving)
    backend = _connect_or_check(files, reading, solving, options, settings)
    if batch := _submit(backend, files, reading, options, settings)["batch"]:
        print(batch, flush=True)
        if wait:
            with _on_interruption(f"batch {batch} stays queued; see `propavg status {batch}`"):
                _exit_unless_all_succeeded(waiting.watch(backend, batch))


def cancel(target: Target, _settings: SettingFlags) -> None:
    """Cancel a queued or running job, or all those of a batch."""
    from propavg.wording import counted

    say(f"cancelled {counted(connect(load_settings()).cancel(target), 'job')}")


def retry(target: Target, _settings: SettingFlags) -> None:
    """Queue a failed or cancelled job again, or all those of a batch."""
    from propavg.wording import counted

    say(f"queued {counted(connect(load_settings(), wakes=True).retry(target), 'job')} again")


def _connect_or_check(
    files: list[str],
    reading: ReadFlags,
    solving: SolveFlags,
    options: BatchOptions,
    settings: "Settings",
) -> "Store | Remote":
    """A dry run needs no database, so with no server it ends the command here."""
    if options.dry_run and settings.server is None:
        from propavg_cli import views
        from propavg_db import sizing

        intake = intake_of(files, reading, solving.skip_invalid, solving.settle, settings)
        views.receipt(sizing.dry_run(intake, options.solve))
        raise typer.Exit
    return connect(settings, wakes=True)


def _submit(
    backend: "Store | Remote",
    files: list[str],
    reading: ReadFlags,
    options: BatchOptions,
    settings: "Settings",
) -> "records.Receipt":
    from propavg_cli import views

    with progress_bar("submitting", pulse=True):
        receipt = backend.submit_paths(files, reading.options(settings.limits), options)
    views.receipt(receipt)
    return receipt


def _print_batch(backend: "Store | Remote", batch: str, form: Form) -> None:
    from propavg.output.export import RESULT_COLUMNS
    from propavg_cli import views
    from propavg_cli.printing import paged, print_records

    query = JobQuery(batch=batch)
    results = paged(lambda after, limit: backend.jobs(query, after, limit), PageFlags())
    if form != "table":
        print_records(results, form, RESULT_COLUMNS)
    elif backend.batch(batch)["jobs"] <= views.MOST_EXPLAINED:
        jobs = [backend.job(result["job"]) for result in results]
        views.explained_jobs(backend, jobs)
        say(f"For the proof: propavg certificate {jobs[-1]['job']}")
    else:
        views.summary(backend.summary(batch))
        line()
        paragraph(
            f"Next: `propavg results {batch}` lists them (try --fails EF1, --sort margin or"
            " --output results.xlsx), and `propavg show JOB` explains one."
        )


def _exit_unless_all_succeeded(status: "records.Status") -> None:
    if status["failed"] or status["cancelled"]:
        say(f"error: {status['failed']:,} failed and {status['cancelled']:,} cancelled")
        raise typer.Exit(1)


@contextmanager
def _on_interruption(advice: str) -> Iterator[None]:
    try:
        yield
    except Interrupted:
        say(f"interrupted: {advice}")
        raise
