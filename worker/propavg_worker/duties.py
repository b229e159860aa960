"""Work that is repeated for as long as a process lives: no error ends it, and none goes unsaid."""

import threading
import time
from collections.abc import Callable
from logging import ERROR, INFO, WARNING

from propavg.errors import PropavgError, UnavailableError
from propavg_db.waits import AbandonedError
from propavg_worker.logs import log, where


class Duty:
    """Logs a failure once while it lasts, and then its end."""

    def __init__(self, name: str, work: Callable[[], object]) -> None:
        self._name = name
        self._work = work
        self._failure: object = None

    def __call__(self) -> None:
        try:
            self._work()
        except AbandonedError:
            pass
        except UnavailableError as error:
            self._report("database unavailable", WARNING, reason=str(error))
        except PropavgError as error:
            self._report(f"not {self._name}", WARNING, reason=str(error))
        except Exception as error:
            self._report("unexpected error", ERROR, error=where(error))
        else:
            if self._failure is not None:
                self._failure = None
                log("duty resumed", INFO, duty=self._name)

    def _report(self, event: str, level: int, **facts: object) -> None:
        if facts != self._failure:
            self._failure = facts
            log(event, level, duty=self._name, **facts)


def every(seconds: float, name: str, work: Callable[[], object]) -> None:
    """Repeat a duty in a thread of its own, so that one that blocks holds up no other."""
    duty = Duty(name, work)

    def repeat() -> None:
        while True:
            duty()
            time.sleep(seconds)

    threading.Thread(target=repeat, name=name, daemon=True).start()
