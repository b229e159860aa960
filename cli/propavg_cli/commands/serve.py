"""`propavg serve`: the API and the pages, with workers beside them where there is no broker."""

import ipaddress
import multiprocessing
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from logging import INFO
from typing import TYPE_CHECKING, Annotated

import typer

from propavg.errors import InputError, PropavgError, SetupError
from propavg_cli.backend import load_settings, open_store
from propavg_cli.flags import SettingFlags
from propavg_cli.terminal import Interrupted, say

if TYPE_CHECKING:
    from propavg.settings import Settings
    from propavg_api.sessions import SignInLink
    from propavg_db.store import Store

# Whether the background work still runs, and how to tell it to stop.
_Background = tuple[Callable[[], bool], Callable[[], None]]
_EXIT_SECONDS = 30


def serve(
    _settings: SettingFlags,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 picks a free one.")] = 8000,
) -> None:
    """Serve the HTTP API and the pages. With no broker set, work the queue too."""
    from propavg_api.server import Server
    from propavg_api.service import Service
    from propavg_api.sessions import Sessions, SignInLink
    from propavg_worker import logs
    from propavg_worker.duties import every

    settings = load_settings()
    store = open_store(settings, wakes=True)
    store.sealer.require_key()
    logs.configure(INFO)
    with suppress(Interrupted), _listen(host, port) as listener:
        local = ipaddress.ip_address(listener.getsockname()[0]).is_loopback
        link = SignInLink.offer(store) if local else None
        service = Service(settings, store, Sessions(settings, store), link)
        with (
            _sealing(settings, store) if settings.broker_url else _working(settings, listener)
        ) as background:
            server = Server(service, *background)
            every(1, "closing rounds", store.rounds.closer.close_due)
            _greet(listener, link)
            server.run([listener])
        raise SetupError("the workers ended, so the server stopped too; the log above says why")


def _listen(host: str, port: int) -> socket.socket:
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        reason = str(getattr(error, "strerror", error)).partition(" (")[0].lower()
        raise InputError(
            f"cannot listen on {host} port {port}: {reason}; choose with --host and --port"
        ) from None
    # Connections inherit this. asyncio sets it only on sockets that it made itself.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _greet(listener: socket.socket, link: "SignInLink | None") -> None:
    host, port = listener.getsockname()[:2]
    url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    say(f"propavg is serving on {url} (Ctrl-C stops it)")
    if link:
        say(f"Sign in with this link, which works once: {url}/sign-in?code={link.code}")
    else:
        say("Sign in with a token. To make one: propavg token create NAME --role admin")


@contextmanager
def _sealing(settings: "Settings", store: "Store") -> Iterator[_Background]:
    from propavg_worker.duties import every
    from propavg_worker.sealing import BackgroundSealer

    every(0.25, "sealing", BackgroundSealer(settings, store.database).tend)
    yield (lambda: True), (lambda: None)


@contextmanager
def _working(settings: "Settings", listener: socket.socket) -> Iterator[_Background]:
    """The supervisor forks, so it gets a process of its own before this one has threads."""
    from propavg_worker import stop_signals
    from propavg_worker.process_group import await_exit, child_process

    child = child_process(_supervise, settings, listener)
    try:
        stop_signals.start(child)
        yield child.is_alive, child.terminate
    finally:
        if child.pid is not None:
            child.terminate()
        await_exit([child], _EXIT_SECONDS)


def _supervise(settings: "Settings", listener: socket.socket) -> None:
    from propavg_worker import stop_signals
    from propavg_worker.cores import usable_cores
    from propavg_worker.embedded_worker import supervise

    listener.close()
    # Ctrl-C and the server's own SIGTERM both arrive; the second must not cut the first short.
    signals: list[int] = []

    def note(number: int, _frame: object) -> None:
        signals.append(number)

    stop_signals.handle(note, note)
    server = multiprocessing.parent_process()

    def tick() -> None:
        if signals or not (server and server.is_alive()):
            sys.exit()

    try:
        supervise(settings, usable_cores(), tick=tick)
    except PropavgError as error:
        say(f"error: {error}")
