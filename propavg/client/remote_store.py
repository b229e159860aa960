"""A server's store, reached over HTTP: the same methods, records and errors as the database's."""

import json
import re
import secrets
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import asdict
from datetime import date
from functools import partial
from io import BytesIO
from numbers import Number
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any, cast

import httpx
import msgspec

from propavg.certificate.instance_document import decode_instance
from propavg.client import first_release
from propavg.client.connection import http_client
from propavg.client.upload import pack
from propavg.errors import InputError, Problem, PropavgError, UnavailableError
from propavg.formats.draft.options import ReadOptions
from propavg.formats.reader import Item, Opened, open_paths
from propavg.instance import Instance
from propavg.protocol import evidence, records
from propavg.protocol.queries import (
    BatchOptions,
    EventQuery,
    JobQuery,
    batch_name,
    batch_number,
    check_erasure,
    is_batch,
    job_number,
)
from propavg.protocol.rounds import (
    Round,
    RoundEntry,
    RoundSummary,
    is_round,
    round_name,
    round_number,
)
from propavg.protocol.wire import LONGEST_WAIT, PROBLEM_MEDIA, PROBLEM_TYPES
from propavg.version import __version__

_PAUSES = (0.2, 0.6, 2.0)
_LONGEST_PAUSE = 30
_TRY_AGAIN = (429, 502, 503, 504)
# The server answers a submission only when it has read and stored all of it.
_TIMEOUT = httpx.Timeout(3600, connect=10)
_CHUNK = 2**18
_ERRORS = {kind.uri: kind.error for kind in PROBLEM_TYPES}


class Remote:
    """Every request is tried up to four times, unless a second one could do a thing twice."""

    def __init__(self, url: str, token: str) -> None:
        if not isinstance(token, str) or not re.fullmatch(r"\s*[!-~]+\s*", token):
            raise InputError("the token is not one that `propavg token create` printed")
        self._url = _server_url(url)
        headers = {
            "Authorization": f"Bearer {token.strip()}",
            "User-Agent": f"propavg/{__version__}",
        }
        self._http = http_client(f"{self._url}/v1", headers, _TIMEOUT)

    def close(self) -> None:
        self._http.close()

    # Batches

    def submit_paths(
        self, paths: Iterable[str | Path], reading: ReadOptions, options: BatchOptions
    ) -> records.Receipt:
        return self.upload(open_paths(paths), reading, options)

    def upload(
        self, pieces: Iterable[Opened | Item], reading: ReadOptions, options: BatchOptions
    ) -> records.Receipt:
        """The server reads the files, under its own limits."""
        query = _chosen(reading, "limits") | _chosen(options.solve) | _chosen(options, "solve")
        query["tag"] = query.pop("tags", None)
        query["idempotency_key"] = options.idempotency_key or f"once-{secrets.token_hex(16)}"
        with TemporaryFile() as body:
            headers = {"Content-Type": pack(pieces, body), "Content-Length": str(body.tell())}
            receipt: records.Receipt = self._json(
                self._send("POST", "batches", query, body, headers)
            )
        if options.idempotency_key is None and receipt["batch"] is not None:
            # Only an earlier try of this very call can have used its key.
            receipt["created"] = True
        return receipt

    def status(self, batch: str | None = None) -> records.Status:
        path = "status" if batch is None else f"{_batch(batch)}/status"
        return cast(records.Status, first_release.status(self._get(path)))

    def wait(self, batch: str, seconds: float) -> records.Status:
        deadline = time.monotonic() + seconds
        while True:
            left = max(deadline - time.monotonic(), 0)
            # Half the longest wait stays within the time that proxies allow by default.
            wait = round(min(left, LONGEST_WAIT / 2), 3)
            status = first_release.status(self._get(f"{_batch(batch)}/status", wait=wait))
            if not records.unfinished(status) or time.monotonic() >= deadline:
                return cast(records.Status, status)

    def batches(self, after: str | None = None, limit: int = 100) -> records.Page[records.Batch]:
        page = self._get("batches", after=after, limit=limit)
        return {"items": list(map(first_release.batch, page["items"])), "next": page["next"]}

    def batch(self, batch: str) -> records.Batch:
        return cast(records.Batch, first_release.batch(self._get(_batch(batch))))

    def summary(self, batch: str) -> records.Summary:
        return cast(records.Summary, first_release.batch(self._get(f"{_batch(batch)}/summary")))

    def cancel(self, target: int | str) -> int:
        return self._change(target, "cancel")

    def retry(self, target: int | str) -> int:
        return self._change(target, "retry")

    def erase(
        self,
        target: int | str | None = None,
        before: str | None = None,
        *,
        dry_run: bool = False,
        progress: Callable[[int], None] = lambda jobs: None,
    ) -> records.Erasure:
        """The server answers when it is done, so that is all the `progress` there is."""
        check_erasure(target, before)
        path = "batches"
        if target is not None:
            path = _round(str(target)) if is_round(target) else _either(target)
        done: records.Erasure = self._json(
            self._send("DELETE", path, {"before": before, "dry_run": dry_run})
        )
        progress(done["jobs"])
        return done

    # Jobs

    def jobs(
        self, query: JobQuery, after: str | None = None, limit: int = 100, values: bool = False
    ) -> records.Page[records.Result]:
        page = self._get("jobs", **asdict(query), after=after, limit=limit, values=values)
        return {"items": list(map(first_release.result, page["items"])), "next": page["next"]}

    def job(self, job: int | str) -> records.Job:
        return cast(records.Job, first_release.job(self._get(_job(job))))

    def instance(self, job: int | str) -> Instance:
        return decode_instance(self._send("GET", f"{_job(job)}/instance").content)

    def levels(self, job: int | str) -> list[records.LevelRecord]:
        return cast(list[records.LevelRecord], self._get(f"{_job(job)}/levels"))

    def certificate(self, job: int | str, with_levels: bool = False) -> records.Document:
        document = self._get(f"{_job(job)}/certificate", with_levels=with_levels)
        return cast(records.Document, document)

    def receipt(self, job: int | str, agent: str) -> records.Document:
        return cast(records.Document, self._get(f"{_job(job)}/receipt", agent=agent))

    # Rounds

    def rounds(self, after: str | None = None) -> records.Page[RoundSummary]:
        return cast(records.Page[RoundSummary], self._get("rounds", after=after))

    def round(self, name: str) -> Round:
        return cast(Round, self._get(_round(name)))

    def open_round(self, plan: Mapping[str, Any]) -> Round:
        return cast(Round, self._tell("POST", "rounds", plan))

    def change_round(self, name: str, verb: str, **fields: Any) -> Round:
        return cast(Round, self._tell("POST", f"{_round(name)}/{verb}", fields))

    def entry(self) -> RoundEntry:
        return cast(RoundEntry, self._get("entry"))

    def enter(self, values: Mapping[str, Any]) -> RoundEntry:
        return cast(RoundEntry, self._tell("PUT", "entry", {"values": values}))

    def _tell(self, method: str, path: str, fields: Mapping[str, Any]) -> Any:
        # msgspec would send NaN as null, which the server takes for something left unsaid.
        body = json.dumps(fields, default=_plain).encode()
        headers = {"Content-Type": "application/json", "Content-Length": str(len(body))}
        return self._json(self._send(method, path, None, BytesIO(body), headers))

    # The audit log

    def events(
        self, query: EventQuery, after: str | None = None, limit: int = 100
    ) -> records.Page[records.Event]:
        page = self._get("audit", **asdict(query), after=after, limit=limit)
        return cast(records.Page[records.Event], page)

    def checkpoint(self) -> str:
        return self._send("GET", "audit/checkpoint").text

    def public_keys(self) -> list[str]:
        return self._send("GET", "audit/keys").text.split()

    def evidence(self, start: int) -> Iterator[bytes]:
        with closing(self._send("GET", "audit/evidence", {"start": start}, stream=True)) as answer:
            if answer.headers.get("Content-Type") != evidence.EVIDENCE_MEDIA:
                raise self._stranger(answer)
            try:
                yield from evidence.frames_in(answer.iter_bytes())
            except httpx.RequestError as error:
                raise UnavailableError(f"the server {self._url} broke off: {error}") from error

    def _change(self, target: int | str, verb: str) -> int:
        return int(self._json(self._send("POST", f"{_either(target)}/{verb}"))["jobs"])

    def _get(self, path: str, /, **query: Any) -> Any:
        return self._json(self._send("GET", path, query))

    def _json(self, response: httpx.Response) -> Any:
        try:
            return msgspec.json.decode(response.content)
        except msgspec.DecodeError:
            raise self._stranger(response) from None

    def _send(
        self,
        method: str,
        path: str,
        query: Mapping[str, Any] | None = None,
        body: IO[bytes] | None = None,
        headers: Mapping[str, str] | None = None,
        stream: bool = False,
    ) -> httpx.Response:
        given = {name: value for name, value in (query or {}).items() if value is not None}
        repeatable = method in ("GET", "DELETE") or "idempotency_key" in given
        pauses = iter(_PAUSES)
        while True:
            pause, content = next(pauses, None), None
            if body is not None:
                body.seek(0)
                content = iter(partial(body.read, _CHUNK), b"")
            try:
                request = self._http.build_request(
                    method, path, params=given, content=content, headers=headers
                )
                response = self._http.send(request, stream=stream)
                if not response.is_success:
                    response.read()
            except (httpx.InvalidURL, UnicodeEncodeError) as error:
                raise InputError(f"an option cannot be sent: {error}") from None
            except httpx.RequestError as error:
                unsent = isinstance(error, httpx.ConnectError | httpx.ConnectTimeout)
                if pause is None or not (repeatable or unsent):
                    reason = str(error) or type(error).__name__
                    message = f"cannot reach the server {self._url}: {reason}"
                    raise UnavailableError(message) from error
            else:
                if response.is_success:
                    return response
                refused = response.status_code in (_TRY_AGAIN if repeatable else (429, 503))
                if pause is None or not refused:
                    raise self._error(response)
                asked = response.headers.get("Retry-After", "")
                pause = min(int(asked), _LONGEST_PAUSE) if asked.isdecimal() else pause
            time.sleep(pause)

    def _error(self, response: httpx.Response) -> PropavgError:
        if response.headers.get("Content-Type") != PROBLEM_MEDIA:
            return self._stranger(response)
        document = self._json(response)
        kind = _ERRORS.get(document.get("type"))
        if kind is None and response.status_code in (404, 405):
            return InputError(
                f"the server {self._url} has no such route: is that the right address, with no"
                f" path, and is its release as new as this one, {__version__}?"
            )
        if kind is None:
            return self._stranger(response)
        if issubclass(kind, InputError):
            return kind(msgspec.convert(document["errors"], list[Problem]))
        return kind(document["detail"])

    def _stranger(self, response: httpx.Response) -> PropavgError:
        """An answer from a proxy, from another program, or from a server in trouble."""
        answer = f"the server {self._url} answered {response.status_code} {response.reason_phrase}"
        if response.is_server_error or response.status_code in _TRY_AGAIN:
            return UnavailableError(answer)
        if response.status_code == httpx.codes.REQUEST_ENTITY_TOO_LARGE:
            return InputError(answer)
        return InputError(f"{answer}, not as propavg does: is that the right address?")


def _chosen(options: Any, *others: str) -> dict[str, Any]:
    """The fields that are not as by default, since a server refuses one that it does not know."""
    usual = asdict(type(options)())
    given = asdict(options).items()
    return {name: value for name, value in given if value != usual[name] and name not in others}


def _server_url(text: str) -> str:
    try:
        url = httpx.URL(text)
        if url.scheme in ("http", "https") and url.host and not (url.userinfo or url.query):
            return str(url).rstrip("/").removesuffix("/v1")
    except (httpx.InvalidURL, TypeError, UnicodeError):
        pass
    raise InputError("a server's address looks like http://127.0.0.1:8000 or https://HOST")


def _batch(batch: str) -> str:
    return f"batches/{batch_name(batch_number(str(batch)))}"


def _job(job: int | str) -> str:
    return f"jobs/{job_number(job)}"


def _round(name: str) -> str:
    return f"rounds/{round_name(round_number(name))}"


def _plain(given: Any) -> Any:
    """What JSON has no form for: fractions, times, sets, NumPy's values and other mappings."""
    if hasattr(given, "items"):
        return dict(given.items())
    if hasattr(given, "tolist"):
        return given.tolist()
    if isinstance(given, set | frozenset):
        return list(given)
    if isinstance(given, Number | date):
        return str(given)
    raise InputError(f"a value of type {type(given).__name__} cannot be sent")


def _either(target: int | str) -> str:
    return _batch(str(target)) if is_batch(target) else _job(target)
