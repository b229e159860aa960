"""Seeing a batch through: working it off here, or watching others do so."""

import logging
import time
from contextlib import suppress
from typing import TYPE_CHECKING

from propavg.errors import UnavailableError
from propavg.protocol import records
from propavg.protocol.queries import batch_number
from propavg.settings import Settings
from propavg_cli.terminal import Advance, progress_bar, say

if TYPE_CHECKING:
    from propavg.client.remote_store import Remote
    from propavg_db.store import Store

_OUTAGE_SECONDS = 120
_PATIENCE_SECONDS = 10
_REFRESH_SECONDS = 0.3


def work_off(store: "Store", settings: Settings, batch: str) -> records.Status:
    from propavg_worker.embedded_worker import supervise
    from propavg_worker.process_group import usable_cores

    with progress_bar("solving") as advance:
        due = 0.0

        def tick() -> None:
            nonlocal due
            if time.monotonic() >= due:
                with suppress(UnavailableError):
                    _show(store.status(batch), advance)
                due = time.monotonic() + _REFRESH_SECONDS

        number = batch_number(batch)
        supervise(
            settings, usable_cores(), drain=True, batch=number, log_level=logging.WARNING, tick=tick
        )
    return store.status(batch)


def watch(backend: "Store | Remote", batch: str, broker_down: bool = False) -> records.Status:
    """Waits out a restart of the database or server, but not a fleet with no sign of life."""
    heard = started = time.monotonic()
    warned = False
    with progress_bar("solving") as advance:
        while True:
            try:
                status = backend.wait(batch, 1)
            except UnavailableError:
                if time.monotonic() - heard > _OUTAGE_SECONDS:
                    raise
                time.sleep(1)
                continue
            heard = time.monotonic()
            if not records.unfinished(status):
                return status
            _show(status, advance)
            if not (warned or status["workers"]) and heard - started > _PATIENCE_SECONDS:
                if broker_down:
                    raise UnavailableError(
                        f"the broker cannot be reached and no worker is running; batch {batch}"
                        " stays queued"
                    )
                warned = True
                say("warning: no worker is running; start one with `propavg worker`")


def _show(status: records.Status, advance: Advance) -> None:
    """Long jobs count in part, by the levels they have done."""
    total = sum(status[state] for state in records.STATES)
    partly = sum(1000 * job["levels_done"] // job["levels_total"] for job in status["progress"])
    advance(1000 * (total - records.unfinished(status)) + partly, 1000 * total)
