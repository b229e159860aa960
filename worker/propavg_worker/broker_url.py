"""Reading the broker's URL. An error never quotes it, as any part may be a stray password."""

import math
import re
import ssl
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, quote, unquote, urlencode, urlsplit

from propavg.errors import InputError

_SOCKET = "redis+socket"
_SCHEMES = ("redis", "rediss", _SOCKET, "sentinel")
_NEXT_ADDRESS = re.compile(r";(?=[a-z+]+://)")
_ESCAPE = "in a password, write / as %2F, ? as %3F and # as %23"
# Without them, a server that hangs holds up a submission, the next sentinel and a worker's exit.
_TIMEOUTS = {"socket_timeout": 2, "socket_connect_timeout": 2}
_VERIFYING = {"required": ssl.CERT_REQUIRED, "optional": ssl.CERT_OPTIONAL, "none": ssl.CERT_NONE}
_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


class _Kind(NamedTuple):
    """How to read a parameter's value, and what to say that it takes."""

    read: Callable[[str], object]
    takes: str


def _seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError
    return float(text)


def _whole(text: str) -> int:
    if not (text.isascii() and text.isdecimal()):
        raise ValueError
    return int(text)


_TEXT = _Kind(str, "text")
_SECONDS = _Kind(_seconds, "a number of seconds")
_WHOLE = _Kind(_whole, "a whole number")
_FLAG = _Kind(lambda text: _TRUTH[text.lower()], "true or false")
_TRANSPORT = {
    "client_name": _TEXT,
    "connect_timeout": _SECONDS,
    "global_keyprefix": _TEXT,
    "health_check_interval": _WHOLE,
    "max_connections": _WHOLE,
    "retry_on_timeout": _FLAG,
    "socket_connect_timeout": _SECONDS,
    "socket_keepalive": _FLAG,
    "socket_timeout": _SECONDS,
    "visibility_timeout": _SECONDS,
}
_TLS = {
    "ssl_cert_reqs": _Kind(
        lambda text: _VERIFYING[text.lower().removeprefix("cert_")], "required, optional or none"
    ),
    "ssl_check_hostname": _FLAG,
    **dict.fromkeys(("ssl_ca_certs", "ssl_ca_path", "ssl_ca_data", "ssl_ciphers"), _TEXT),
    **dict.fromkeys(("ssl_certfile", "ssl_keyfile", "ssl_password"), _TEXT),
}
_SENTINEL = dict.fromkeys(("master_name", "sentinel_username", "sentinel_password"), _TEXT)
# Kombu reads these from the URL itself.
_IN_URL = {"heartbeat": _SECONDS, "credential_provider": _TEXT}
_DATABASE = {"db": _WHOLE, "virtual_host": _WHOLE}


class _Address(NamedTuple):
    scheme: str
    user: str
    password: str
    place: str
    database: int | None
    query: list[tuple[str, str]]


@dataclass(frozen=True, slots=True, repr=False)
class Broker:
    """A URL in the parts that Celery takes. `shown` holds no secret."""

    url: str
    transport_options: Mapping[str, Any]
    tls: Mapping[str, Any] | None
    shown: str
    secrets: tuple[str, ...]

    def hiding_secrets(self, text: str) -> str:
        for secret in self.secrets:
            text = text.replace(secret, "**")
        return text


def parse(text: str | None) -> Broker:
    """Several addresses may be joined by `;`. The parameters of each hold for all."""
    addresses = [_address(each) for each in _NEXT_ADDRESS.split(text or "")]
    scheme = addresses[0].scheme
    if any(each.scheme != scheme for each in addresses):
        raise _refusal("must give all of its addresses one scheme")
    given = _parameters([pair for each in addresses for pair in each.query], scheme)
    if "connect_timeout" in given:
        given.setdefault("socket_connect_timeout", given.pop("connect_timeout"))
    given = _TIMEOUTS | given
    options = _among(given, _TRANSPORT)
    tls = _tls(given) if scheme == "rediss" or given.keys() & _TLS else None
    if scheme == "sentinel":
        options |= _sentinel_options(given, tls)
        # The login and the database are the master's, whichever sentinel names it.
        login = next((each for each in addresses if each.password), addresses[0])
        number = next((each.database for each in addresses if each.database), None)
        addresses = [login._replace(place=each.place, database=number) for each in addresses]
    secrets = [each.password for each in addresses]
    secrets += [given.get("sentinel_password", ""), given.get("ssl_password", "")]
    return Broker(
        ";".join(_spelled(each, given) for each in addresses),
        options,
        tls,
        ";".join(f"{scheme}://{each.place}" for each in addresses),
        tuple(filter(None, secrets)),
    )


def _refusal(fault: str) -> InputError:
    return InputError(f"PROPAVG_BROKER_URL {fault}")


def _address(text: str) -> _Address:
    if not text.startswith(tuple(f"{scheme}://" for scheme in _SCHEMES)):
        raise _refusal("must be a Redis URL, such as redis://HOST:6379/0")
    try:
        parts = urlsplit(text)
        (parts.hostname or "").encode("idna")
        port = parts.port
    except ValueError:
        raise _refusal(f"has no valid host and port; {_ESCAPE}") from None
    query = parse_qsl(parts.query, keep_blank_values=True)
    on_socket = parts.scheme == _SOCKET
    stray = parts.fragment + "".join(name for name, _ in query) + ("" if on_socket else parts.path)
    if "@" in stray or port == 0 or ";" in (parts.hostname or ""):
        raise _refusal(f"has no valid host and port; {_ESCAPE}")
    login = unquote(parts.username or ""), unquote(parts.password or "")
    if on_socket:
        return _Address(parts.scheme, *login, parts.path, None, query)
    try:
        database = _whole(number) if (number := parts.path.strip("/")) else None
    except ValueError:
        raise _refusal("must name its database by a number, as in redis://HOST:6379/0") from None
    return _Address(parts.scheme, *login, parts.netloc.rpartition("@")[2], database, query)


def _parameters(pairs: list[tuple[str, str]], scheme: str) -> dict[str, Any]:
    known = _TRANSPORT | _IN_URL | _DATABASE
    known |= {} if scheme == _SOCKET else _TLS
    known |= _SENTINEL if scheme == "sentinel" else {}
    given = {}
    for name, text in pairs:
        if name not in known:
            # With an @ after it, the name may be the middle of a password.
            shown = "" if any("@" in value for _, value in pairs) else f" {name!r}"
            raise _refusal(f"has a parameter{shown} that {scheme}:// does not take")
        try:
            given[name] = known[name].read(text)
        except (KeyError, ValueError):
            raise _refusal(f"must give {name} as {known[name].takes}") from None
    return given


def _among(given: Mapping[str, Any], names: Mapping[str, _Kind]) -> dict[str, Any]:
    return {name: value for name, value in given.items() if name in names}


def _tls(given: Mapping[str, Any]) -> dict[str, Any]:
    """Kombu alone would accept any certificate."""
    tls = {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": True} | _among(given, _TLS)
    if tls["ssl_cert_reqs"] == ssl.CERT_NONE:
        tls["ssl_check_hostname"] = False
    trial = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    loaders: dict[str, Callable[[str], object]] = {
        "ssl_ca_certs": trial.load_verify_locations,
        "ssl_certfile": lambda file: trial.load_cert_chain(
            file, given.get("ssl_keyfile"), given.get("ssl_password", "")
        ),
    }
    for name in loaders.keys() & given.keys():
        try:
            loaders[name](given[name])
        except OSError as error:
            unread = isinstance(error, ssl.SSLError)
            reason = "it is not in PEM form, or lacks its key" if unread else error.strerror
            raise _refusal(f"has {name}={given[name]}, which cannot be used: {reason}") from None
    return tls


def _sentinel_options(given: Mapping[str, Any], tls: Mapping[str, Any] | None) -> dict[str, Any]:
    if not given.get("master_name"):
        raise _refusal("must name the master, as in sentinel://HOST:26379/0?master_name=NAME")
    reaching = {
        **{name: given[name] for name in _TIMEOUTS},
        "username": given.get("sentinel_username"),
        "password": given.get("sentinel_password"),
        **({"ssl": True, **tls} if tls else {}),
    }
    return {"master_name": given["master_name"], "sentinel_kwargs": reaching}


def _spelled(address: _Address, given: Mapping[str, Any]) -> str:
    user, password = (quote(each, safe="") for each in (address.user, address.password))
    start = f"{address.scheme}://{f'{user}:{password}@' if user or password else ''}{address.place}"
    database = given.get("db", given.get("virtual_host", address.database or 0))
    query = _among(given, _IN_URL)
    if address.scheme == _SOCKET:
        return f"{start}?{urlencode({**query, 'virtual_host': database})}"
    return f"{start}/{database}?{urlencode(query)}".removesuffix("?")
