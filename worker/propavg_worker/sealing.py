"""Sealing in the background, by a process that solves nothing."""

import time

from propavg.errors import UnavailableError
from propavg.settings import Settings
from propavg_db import queue
from propavg_db.audit import keyfile
from propavg_db.audit.sealer import ROUND_EVENTS, Sealer
from propavg_db.database import Database
from propavg_worker.duties import Duty

_SEAL_SECONDS = 1.0
# Between the rounds of a backlog, so that SQLite's other writers get the lock too.
_CATCH_UP_SECONDS = 0.3


class BackgroundSealer:
    """Seals if this host has the key, or is where the key belongs.

    A worker on Postgres with no key configured makes none: on a fleet, the first worker to start
    would take the log's identity with it. Whoever does hold the key seals for it.
    """

    def __init__(self, settings: Settings, database: Database) -> None:
        self._path = keyfile.location(settings, database)
        self._keyholder = settings.signing_key is not None or database.file is not None
        self._sealer = Sealer(database, self._path)
        self._due = 0.0
        self._behind = False
        self._round = Duty("sealing", self._seal_round)

    def require_key(self) -> None:
        if self._keyholder:
            self._sealer.require_key()

    def tend(self) -> None:
        """Call often. It seals about once a second, and never raises."""
        if time.monotonic() >= self._due:
            self._behind = False
            self._round()
            self._due = time.monotonic() + (_CATCH_UP_SECONDS if self._behind else _SEAL_SECONDS)

    def finish(self) -> None:
        """Seal all that is left, at once."""
        Duty("sealing", self._seal_all)()

    def _has_key(self) -> bool:
        return self._keyholder or self._path.exists()

    def _seal_all(self) -> None:
        if self._has_key():
            self._sealer.seal()

    def _seal_round(self) -> None:
        self._behind = self._has_key() and self._sealer.seal_round() >= ROUND_EVENTS


def is_drained(database: Database, batch: int | None) -> bool:
    """An outage is not an empty queue."""
    try:
        return queue.is_drained(database, batch)
    except UnavailableError:
        return False
