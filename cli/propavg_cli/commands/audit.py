"""`propavg audit`: reviewing and checking the audit log."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated

import typer

from propavg.protocol.queries import EventQuery
from propavg.protocol.records import EventKind
from propavg_cli.backend import connect, load_settings, open_store, require_direct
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
    filters: EventFilters, paging: PageFlags, _settings: SettingFlags, form: Format = "table"
) -> None:
    """List audit events, oldest first."""
    from propavg_cli.printing import paged, print_records

    backend, query = connect(load_settings()), EventQuery(**asdict(filters))
    events = paged(lambda after, limit: backend.events(query, after, limit), paging)
    if form != "table":
        print_records(events, form, _EVENT_COLUMNS)
        return
    details = (
        event | {"detail": " ".join(f"{key}={text}" for key, text in event["detail"].items())}
        for event in events
    )
    table(_EVENT_COLUMNS, ([event[column] for column in _EVENT_COLUMNS] for event in details))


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
) -> None:
    """Check every event, job and result in the database. Exits 1 at the first that is wrong."""
    from propavg.certificate.checkpoint import Checkpoint, parse_keys
    from propavg.certificate.saved_files import parsed
    from propavg.wording import counted
    from propavg_db.audit import archive
    from propavg_db.audit.verify import verify_database

    keys = parsed(key_file, parse_keys) if key_file else None
    kept = parsed(since, Checkpoint.parse) if since else None
    settings = load_settings()
    require_direct(settings)
    with archive.opened(settings) as database, progress_bar("verifying") as advance:
        audited = verify_database(database, keys, kept, advance)
    sealed = counted(audited.sealed_events, "sealed event")
    line(f"Verified {sealed} and {counted(audited.jobs, 'job')}.")
    if kept:
        line(f"The log only grew since the kept checkpoint of {kept.size:,} events.")
    if audited.unsealed_events:
        line(f"{audited.unsealed_events:,} newer events match the data, but are not sealed yet.")
    if not (keys or kept):
        say("The database supplied its own public key: --key and --since hold it to yours.")


def rotate_key(_settings: SettingFlags) -> None:
    """Replace the signing key, and print the public keys. Old certificates stay valid."""
    store = open_store(load_settings())
    store.sealer.rotate(store.principal.actor)
    for text in store.public_keys():
        line(text)
