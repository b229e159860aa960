"""Where a command's data lives: the database itself, or a server that stands before it."""

from typing import TYPE_CHECKING

from propavg.errors import InputError
from propavg_cli.terminal import say

if TYPE_CHECKING:
    from propavg.client.remote_store import Remote
    from propavg.settings import Settings
    from propavg_db.store import Store, Waker


def load_settings() -> "Settings":
    from propavg.settings import Settings

    return Settings.load()


def connect(settings: "Settings", wakes: bool = False) -> "Store | Remote":
    """Both have the same methods, so a command need not know which it has."""
    warn_of_idle_token(settings)
    if settings.server is None:
        return open_store(settings, wakes)
    from propavg.client.remote_store import Remote

    if settings.token is None:
        raise InputError("--server needs a token in PROPAVG_TOKEN")
    return Remote(settings.server, settings.token)


def warn_of_idle_token(settings: "Settings") -> None:
    """Someone who forgot the address must not take a local database's answers for the server's."""
    if settings.token is not None and settings.server is None:
        say(
            "warning: PROPAVG_TOKEN is set, but neither --server nor PROPAVG_SERVER is, so this"
            " uses the database directly"
        )


def open_store(settings: "Settings", wakes: bool = False) -> "Store":
    """`wakes` is for a command that queues jobs, which is then worth importing Celery for."""
    from propavg_db.store import Store

    require_direct(settings)
    return Store.open(settings, _waker(settings) if wakes else None)


def require_direct(settings: "Settings") -> None:
    if settings.server is not None:
        raise InputError("this command needs the database itself, so it cannot use --server")


def _waker(settings: "Settings") -> "Waker | None":
    if settings.broker_url is None:
        return None
    from propavg_worker.broker import Waker

    return Waker(settings.broker_url)
