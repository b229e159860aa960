"""An operator's commands: worker, warm-up and db upgrade."""

from contextlib import suppress
from typing import Annotated

import typer

from propavg_cli.backend import load_settings, open_store, require_direct
from propavg_cli.flags import SettingFlags
from propavg_cli.terminal import Interrupted, say


def worker(
    _settings: SettingFlags,
    concurrency: Annotated[
        int | None, typer.Option(min=1, max=1024, help="Solver processes. Default: one a core.")
    ] = None,
    drain: Annotated[
        bool, typer.Option("--drain", help="Exit once no job is queued or running.")
    ] = False,
) -> None:
    """Work the queue: under Celery where a broker is set, else embedded."""
    from propavg_worker.cores import usable_cores
    from propavg_worker.sealing import BackgroundSealer

    settings = load_settings()
    store = open_store(settings, wakes=True)  # So a bad broker URL is refused before a key is made.
    BackgroundSealer(settings, store.database).require_key()
    with suppress(Interrupted):
        if settings.broker_url is None:
            from propavg_worker.embedded_worker import supervise

            supervise(settings, concurrency or usable_cores(), drain=drain)
        else:
            from propavg_worker.celery_worker import CeleryWorker

            raise typer.Exit(CeleryWorker(settings, drain).run(concurrency or usable_cores()))


def warm_up() -> None:
    """Compile the solver ahead of time, so that no run has to wait for that."""
    import propavg

    propavg.warm_up()
    say("the solver is ready")


def upgrade(_settings: SettingFlags) -> None:
    """Create the schema, or bring it up to this release."""
    from propavg_db import schema
    from propavg_db.database import Database

    settings = load_settings()
    require_direct(settings)
    database = Database.of(settings)
    say(f"the database {database} is at revision {schema.upgrade(database)}")
