"""Browser sessions, and the one-time link that starts the first.

A session's cookie is its token, encrypted. So nothing is stored, any replica can read it, and it
is worth nothing once that token is revoked.
"""

import hmac
import secrets
import threading
from base64 import urlsafe_b64encode
from contextlib import suppress
from dataclasses import dataclass
from typing import Self

from cryptography.fernet import Fernet, InvalidToken
from fastapi import Request, Response

from propavg.errors import NotFoundError
from propavg.settings import Settings
from propavg_db.audit import keyfile
from propavg_db.store import Store

_COOKIE = "propavg_session"
_LIFETIME_SECONDS = 7 * 24 * 3600
_LINK_TOKEN = "local sign-in"


def same_secret(given: str, expected: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), expected.encode())


@dataclass(frozen=True, slots=True)
class Session:
    """`csrf` is what each of its forms must send back."""

    csrf: str
    token: str


class Sessions:
    def __init__(self, settings: Settings, store: Store) -> None:
        signing = keyfile.read(keyfile.location(settings, store.database))[0]
        derived = hmac.digest(signing.private_bytes_raw(), b"propavg browser sessions", "sha256")
        self._cipher = Fernet(urlsafe_b64encode(derived))

    def read(self, request: Request) -> Session | None:
        try:
            cookie = request.cookies.get(_COOKIE, "").encode()
            return Session(*self._cipher.decrypt(cookie, _LIFETIME_SECONDS).decode().split(" ", 1))
        except InvalidToken:
            return None

    def start(self, request: Request, response: Response, token: str) -> None:
        sealed = self._cipher.encrypt(f"{secrets.token_urlsafe(24)} {token}".encode())
        response.set_cookie(
            _COOKIE,
            sealed.decode(),
            max_age=_LIFETIME_SECONDS,
            httponly=True,
            samesite="lax",
            secure=request.url.scheme == "https",
        )

    def end(self, response: Response) -> None:
        response.delete_cookie(_COOKIE, httponly=True)


class SignInLink:
    """Lets whoever started a local server in, for as long as nobody has made a token by hand."""

    def __init__(self, store: Store) -> None:
        self.code = secrets.token_urlsafe(24)
        self._store = store
        self._used = False
        self._lock = threading.Lock()

    @classmethod
    def offer(cls, store: Store) -> Self | None:
        live = {token["name"] for token in store.tokens() if token["revoked_at"] is None}
        return cls(store) if live <= {_LINK_TOKEN} else None

    def redeem(self, code: str) -> str | None:
        """An admin's token, once. It replaces that of an earlier link, which lasts until then."""
        with self._lock:
            if self._used or not same_secret(code, self.code):
                return None
            with suppress(NotFoundError):
                self._store.revoke_token(_LINK_TOKEN)
            token = self._store.create_token(_LINK_TOKEN, "admin")
            self._used = True
            return token
