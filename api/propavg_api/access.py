"""Who is calling. Each dependency here gives the store as that caller may use it."""

from typing import Annotated

from fastapi import Depends, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from propavg.protocol.wire import AuthenticationError
from propavg_api.service import Running, Service
from propavg_db.rounds.participant import Participant
from propavg_db.store import Store

_BEARER = HTTPBearer(
    auto_error=False, scheme_name="token", description="From `propavg token create`."
)
_CODE = HTTPBearer(
    auto_error=False, scheme_name="code", description="The `code` in a participant's link."
)


def _caller(
    request: Request,
    service: Running,
    bearer: Annotated[HTTPAuthorizationCredentials | None, Depends(_BEARER)],
) -> Store:
    """A session may read the API, which is how pages offer downloads, but never write to it."""
    if bearer is not None:
        return _holder(request, service, bearer.credentials)
    if request.method == "GET" and service.sessions.read(request):
        return visitor(request, service)
    raise AuthenticationError("send a token, as the header `Authorization: Bearer TOKEN`")


def visitor(request: Request, service: Running) -> Store:
    session = service.sessions.read(request)
    if session is None:
        raise AuthenticationError("sign in first")
    store = _holder(request, service, session.token)
    request.state.csrf = session.csrf
    return store


def _holder(request: Request, service: Service, token: str) -> Store:
    store = service.store.for_token(token)
    if store is None:
        raise AuthenticationError("the token is unknown or revoked")
    request.state.principal = store.principal
    return store


def _link_holder(
    service: Running, bearer: Annotated[HTTPAuthorizationCredentials | None, Depends(_CODE)]
) -> Participant:
    if bearer is None:
        raise AuthenticationError("send your link's code, as `Authorization: Bearer CODE`")
    return service.store.participant(bearer.credentials)


LINK_HOLDER = Depends(_link_holder)
LinkHolder = Annotated[Participant, LINK_HOLDER]
CALLER = Depends(_caller)
VISITOR = Depends(visitor)
Caller = Annotated[Store, CALLER]
Visitor = Annotated[Store, VISITOR]
