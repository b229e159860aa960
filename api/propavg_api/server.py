"""Running the application under uvicorn."""

import socket
import sys
from collections.abc import Callable

import uvicorn

from propavg_api.app import create_app
from propavg_api.middleware import guarded
from propavg_api.service import Service

_GRACE_SECONDS = 5
# A request gives up the interpreter at each query, and would wait 5 ms to get it back from a
# thread that is parsing an upload.
_SWITCH_SECONDS = 0.0002


class Server(uvicorn.Server):
    """Serves until a signal comes or `carry_on` says no. `on_stop` runs before requests drain."""

    def __init__(
        self, service: Service, carry_on: Callable[[], bool], on_stop: Callable[[], None]
    ) -> None:
        super().__init__(
            uvicorn.Config(
                guarded(create_app(service)),
                lifespan="off",
                ws="none",
                log_config=None,
                access_log=False,
                server_header=False,
                timeout_graceful_shutdown=_GRACE_SECONDS,
            )
        )
        self._service = service
        self._carry_on = carry_on
        self._on_stop = on_stop

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        sys.setswitchinterval(_SWITCH_SECONDS)
        await super().startup(sockets)

    async def on_tick(self, counter: int) -> bool:
        return await super().on_tick(counter) or not self._carry_on()

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._service.closing = True
        self._on_stop()
        await super().shutdown(sockets)
