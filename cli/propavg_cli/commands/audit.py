"""`propavg audit`: reviewing and checking the audit log."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated

import typer

from propavg.errors import InputError
from propavg.protocol.queries import EventQuery
from propavg.protocol.records import EventKind
from propavg.protocol.times import to_the_second
from propavg_cli.backend import connect, load_settings, open_store, warn_of_idle_token
from propavg_cli.flags import Format, KeyFile, PageFlags, Reverse, SettingFlags, Since, Until
from propavg_cli.terminal import line, progress_bar, say, table

_EVENT_COLUMNS = ("index", "at", "kind", "actor", "batch", "job", "detail")


@dataclass
class EventFilters:
    job: Annotated[int | None, typer.Option(help="Only this job's.")] = None
    batch: Annotated[str | None, typer.Option(help="Only this batch's.")] = None
    actor: Annotated[str | None, typer.Option(help="Such as token:ann or local:ann.")] = None
    kind: Annotated[EventKind | None, typer.Option(help="Only this kind.")] = None
    since: Since = None
    until: Until = None
    reverse: Reverse = False


def log(
    filters: EventFilters,
    paging: PageFlags,
    _settings: SettingFlags,
    each: Annotated[
        bool, typer.Option("--each", help="A line for each event, with none folded together.")
    ] = False,
    form: Format = "table",
) -> None:
    """List audit events, oldest first. Formats other than the table have every hash."""
    from propavg.output.event_stories import Story, folded
    from propavg_cli.printing import paged, print_records

    backend, query = connect(load_settings()), EventQuery(**asdict(filters))
    events = paged(lambda after, limit: backend.events(query, after, limit), paging)
    if form != "table":
        print_records(events, form, _EVENT_COLUMNS)
        return
    stories = map(Story, events) if each or query.job is not None else folded(events)
    rows = (
        (
            told.event["index"],
            to_the_second(told.event["at"]),
            told.event["kind"],
            told.sentence,
        )
        for told in stories
    )
    table(("index", "at (UTC)", "kind", "what happened"), rows)


def checkpoint(_settings: SettingFlags) -> None:
    """Print a signed checkpoint of the whole log. Keep it, for `audit verify --since`."""
    for text in connect(load_settings()).checkpoint().splitlines():
        line(text)


def key(_settings: SettingFlags) -> None:
    """Print the log's public key, and below it any that signed before."""
    for text in connect(load_settings()).public_keys():
        line(text)


def verify(
    _settings: SettingFlags,
    since: Annotated[
        Path | None,
        typer.Option(metavar="CHECKPOINT_FILE", help="Also prove that the log only grew since."),
    ] = None,
    key_file: KeyFile = None,
    only_new: Annotated[
        bool, typer.Option("--only-new", help="Check only what happened after --since.")
    ] = False,
    save: Annotated[
        Path | None,
        typer.Option(metavar="CHECKPOINT_FILE", help="Keep the verified checkpoint for next time."),
    ] = None,
) -> None:
    """Check every event, job and result, on this machine. Exits 1 at the first that is wrong."""
    from propavg.certificate.audit.auditor import audit
    from propavg.certificate.checkpoint import Checkpoint, parse_keys
    from propavg.certificate.saved_files import parsed
    from propavg.wording import counted
    from propavg_worker.cores import usable_cores

    if only_new and since is None:
        raise InputError("--only-new needs --since, the checkpoint that an earlier audit saved")
    if save and (save.is_dir() or not save.parent.is_dir()):
        raise InputError(f"{save}: --save needs a file's name, in a folder that exists")
    keys = parsed(key_file, parse_keys) if key_file else None
    kept = parsed(since, Checkpoint.parse) if since else None
    settings, cores = load_settings(), usable_cores()
    warn_of_idle_token(settings)
    with progress_bar("verifying") as advance:
        if settings.server is None:
            from propavg_db.audit import archive
            from propavg_db.audit.verify import verify_database

            with archive.opened(settings) as database:
                audited = verify_database(
                    database, keys, kept, advance, only_new=only_new, processes=cores
                )
        else:
            source = connect(settings).evidence
            audited = audit(source, keys, kept, advance, only_new=only_new, processes=cores)
    line(f"Verified {audited}{' that are new or changed' * only_new}.")
    if audited.erased_jobs:
        line(f"The log accounts for the erasure of {counted(audited.erased_jobs, 'more job')}.")
    if kept:
        line(f"The log only grew since the kept checkpoint of {kept.size:,} events.")
    if audited.unsealed_events:
        newer = counted(audited.unsealed_events, "newer event")
        line(f"The data also matches {newer}, not sealed yet.")
    if not (keys or kept):
        audited_side = "database" if settings.server is None else "server"
        say(f"The {audited_side} supplied its own public key: --key and --since hold it to yours.")
    if save and (note := audited.checkpoint or (kept and kept.note)):
        draft = save.with_name(f".{save.name}.new")
        draft.write_text(note, encoding="utf-8")
        draft.replace(save)


def rotate_key(_settings: SettingFlags) -> None:
    """Replace the signing key, and print the public keys. Old certificates stay valid."""
    store = open_store(load_settings())
    store.sealer.rotate(store.principal.actor)
    for text in store.public_keys():
        line(text)
