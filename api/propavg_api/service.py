"""What one running server holds, and how a route gets at it."""

from dataclasses import dataclass, field
from typing import Annotated, cast

from anyio import CapacityLimiter
from fastapi import Depends, Request

from propavg.settings import Settings
from propavg_api.self_check import SelfChecker
from propavg_api.sessions import Sessions, SignInLink
from propavg_db.store import Store


@dataclass(slots=True)
class Service:
    """`store` may do anything: routes use the caller's own view of it, from `access`.

    Slow work has threads of its own, so that it queues behind its like and holds up nothing else.
    """

    settings: Settings
    store: Store
    sessions: Sessions
    link: SignInLink | None
    closing: bool = False
    checker: SelfChecker = field(default_factory=SelfChecker)
    large_work: CapacityLimiter = field(default_factory=lambda: CapacityLimiter(2))
    small_uploads: CapacityLimiter = field(default_factory=lambda: CapacityLimiter(8))

    def lane(self, size: int) -> CapacityLimiter:
        """The threads for an upload of so many bytes."""
        return self.large_work if size > 2**20 else self.small_uploads


async def _service(request: Request) -> Service:
    return cast(Service, request.app.state.service)


Running = Annotated[Service, Depends(_service)]
