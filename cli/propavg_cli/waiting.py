"""Seeing a batch through: working it off here, or watching others do so."""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, TypeVar

from propavg.errors import UnavailableError
from propavg.protocol import records
from propavg.protocol.queries import batch_number
from propavg.settings import Settings
from propavg_cli.solving_bar import solving_bar
from propavg_cli.terminal import say

if TYPE_CHECKING:
    from propavg.client.remote_store import Remote
    from propavg_db.store import Store

_OUTAGE_SECONDS = 120
_PATIENCE_SECONDS = 10
_REFRESH_SECONDS = 0.3

Answer = TypeVar("Answer")


def through_outages(ask: Callable[[], Answer]) -> Answer:
    """Waits out a restart or a failover of the database or the server."""
    deadline, warned = time.monotonic() + _OUTAGE_SECONDS, False
    while True:
        try:
            return ask()
        except UnavailableError as error:
            if time.monotonic() > deadline:
                raise
            if not warned:
                warned = True
                say(f"warning: {error}; trying again for {_OUTAGE_SECONDS} seconds")
            time.sleep(1)


def work_off(store: "Store", settings: Settings, batch: str) -> records.Status:
    from propavg_worker.cores import usable_cores
    from propavg_worker.embedded_worker import supervise

    with _showing() as show:
        due = 0.0

        def tick() -> None:
            nonlocal due
            if time.monotonic() >= due:
                with suppress(UnavailableError):
                    show(store.status(batch))
                due = time.monotonic() + _REFRESH_SECONDS

        number = batch_number(batch)
        supervise(
            settings, usable_cores(), drain=True, batch=number, log_level=logging.WARNING, tick=tick
        )
    return through_outages(lambda: store.status(batch))


def watch(backend: "Store | Remote", batch: str, broker_down: bool = False) -> records.Status:
    """Waits out a restart of the database or server, but not a fleet with no sign of life."""
    started = time.monotonic()
    warned = False
    with _showing() as show:
        while True:
            status = through_outages(lambda: backend.wait(batch, 1))
            if not records.unfinished(status):
                return status
            show(status)
            waited = time.monotonic() - started
            if not (warned or status["workers"]) and waited > _PATIENCE_SECONDS:
                if broker_down:
                    raise UnavailableError(
                        f"the broker cannot be reached and no worker is running; batch {batch}"
                        " stays queued"
                    )
                warned = True
                say("warning: no worker is running; start one with `propavg worker`")


@contextmanager
def _showing() -> Iterator[Callable[[records.Status], None]]:
    """Long jobs count in part, by the levels they have done."""
    with solving_bar() as advance:

        def show(status: records.Status) -> None:
            total, reports = sum(status[state] for state in records.STATES), status["progress"]
            partly = sum(1000 * job["levels_done"] // job["levels_total"] for job in reports)
            done = 1000 * (total - records.unfinished(status)) + partly
            advance(done, 1000 * total, any(job.get("preparing") for job in reports))

        yield show
