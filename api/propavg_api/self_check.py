"""The server's own audit, which runs behind the requests, one at a time."""

import logging
import threading

from propavg.errors import PropavgError
from propavg_db.store import Store

_LOGGER = logging.getLogger("propavg.api")


class SelfChecker:
    """`done` is how far a running check has come. `broke` is set if the last could not end."""

    def __init__(self) -> None:
        self.done: float | None = None
        self.broke = False
        self._running = threading.Lock()

    def start(self, store: Store) -> None:
        store.principal.require("auditor", "admin")
        if self._running.acquire(blocking=False):
            self.done, self.broke = 0.0, False
            threading.Thread(target=self._run, args=(store,), daemon=True).start()

    def _run(self, store: Store) -> None:
        ended = False
        try:
            store.check_self(self._advance)
            ended = True
        except PropavgError as error:
            _LOGGER.warning("cannot check the log", extra={"facts": {"reason": str(error)}})
        finally:
            self.done, self.broke = None, not ended
            self._running.release()

    def _advance(self, done: int, total: int) -> None:
        self.done = min(done / max(total, 1), 1)
