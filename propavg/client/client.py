"""`propavg.Client`: a server's queue, results and audit log, from Python."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields
from datetime import datetime
from itertools import chain, count, islice
from math import inf
from typing import Any, Self

from propavg.certificate.audit.auditor import audit
from propavg.certificate.checkpoint import Checkpoint, parse_keys
from propavg.certificate.saved_files import kept
from propavg.certificate.verifier import Check, Verification
from propavg.client.remote_store import Remote
from propavg.errors import Flaw, InputError, Problem
from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.python_values import read_values, sorted_keywords
from propavg.formats.reader import Item, Opened, Rejection, open_paths
from propavg.library import verify
from propavg.options import DEFAULT_TIME_LIMIT, Asked, Method, Refine, SolveOptions
from propavg.protocol import records
from propavg.protocol.queries import MAX_PAGE, BatchOptions, EventQuery, JobQuery
from propavg.protocol.rounds import EntryKind, Round, RoundEntry, RoundSummary
from propavg.settings import Settings
from propavg.wording import counted


class Client:
    """Talks to `propavg serve` at `url`, as the holder of `token`.

    Records are plain dicts, the same as `--format json` prints. A request that fails on the way
    is repeated where that is safe; after that it raises UnavailableError.
    """

    def __init__(self, url: str, token: str) -> None:
        self._remote = Remote(url, token)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._remote.close()

    def submit(
        self,
        *sources: Any,
        method: Method = "recursive",
        refine: Refine = "local",
        time_limit: float = DEFAULT_TIME_LIMIT,
        priority: int = 0,
        tags: Iterable[str] = (),
        idempotency_key: str | None = None,
        skip_invalid: bool = False,
        title: str | None = None,
        prefer: str | Iterable[str] = (),
        guarantee: Asked = "PROPavg",
        settle: bool = False,
        seed: str | None = None,
        **reading: Any,
    ) -> str:
        """Queue one batch, and return its id.

        A source is the path of a file or folder, valuations as `solve` takes them, or a list or
        generator of those. `reading` says how to read them, as in `transpose=True`, and may give
        terms as `solve` does. Lists and downloads call the batch by its `title`, or else its files.

        Raises InputError, and queues nothing, if any instance is bad. With `skip_invalid` it
        warns instead, and `summary` lists what was left out.
        """
        options = BatchOptions(
            SolveOptions(method, refine, time_limit, _several(prefer), guarantee, settle, seed),
            priority,
            _several(tags),
            idempotency_key,
            skip_invalid,
            title=title,
        )
        how, terms = sorted_keywords(reading, Settings.load().limits)
        receipt = self._remote.upload(_pieces(sources, how, terms), how, options)
        for warning in receipt["warnings"]:
            warnings.warn(warning, stacklevel=2)
        if receipt["rejected"]:
            skipped, first = counted(receipt["rejected"], "instance"), receipt["problems"][0]
            warnings.warn(f"skipped {skipped}, first for {Problem(**first)}", stacklevel=2)
        return str(receipt["batch"])

    def wait(self, batch: str, *, timeout: float | None = None) -> records.Status:
        """Return the batch's status once no job is queued or running, or raise TimeoutError."""
        status = self._remote.wait(batch, inf if timeout is None else timeout)
        if left := records.unfinished(status):
            raise TimeoutError(f"batch {batch} still has {counted(left, 'job')} to do")
        return status

    def status(self, batch: str | None = None) -> records.Status:
        """Jobs by state, for one batch or for all that the token may see."""
        return self._remote.status(batch)

    def batches(self) -> Iterator[records.Batch]:
        """Newest first."""
        return records.every_item(self._remote.batches)

    def summary(self, batch: str) -> records.Summary:
        """The share of the batch's results that meets each notion, and what was rejected."""
        return self._remote.summary(batch)

    def results(
        self, batch: str | None = None, *, values: bool = False, **filters: Any
    ) -> Iterator[records.Result]:
        """Every matching job, fetched a page at a time.

        The filters are those of `propavg results`, as in `search="ann"` or `sort="margin"`.
        With `values`, each result also says what each good is worth to its owner.
        """
        notions = {key: _several(filters[key]) for key in ("holds", "fails") if key in filters}
        query = JobQuery(batch, **_known(filters | notions, JobQuery))
        return records.every_item(lambda after: self._remote.jobs(query, after, MAX_PAGE, values))

    def job(self, job: int) -> records.Job:
        """One result, with its attempts."""
        return self._remote.job(job)

    def levels(self, job: int) -> list[records.LevelRecord]:
        """How the job was solved, one record a recursion level."""
        return self._remote.levels(job)

    def certificate(self, job: int, *, with_levels: bool = False) -> records.Document:
        """The document that `propavg.verify` checks."""
        return self._remote.certificate(job, with_levels)

    def receipt(self, job: int, agent: str) -> records.Document:
        """One agent's receipt, which holds nobody else's values. `propavg.verify` checks it."""
        return self._remote.receipt(job, agent)

    def verify(self, job: int, *, key: str | os.PathLike[str] | None = None) -> Verification:
        """Fetch a job's certificate with its levels, and check it here.

        `key` is a public key that you kept, or its file. Without one, the server names its own.
        """
        certificate = self.certificate(job, with_levels=True)
        return verify(certificate, self.public_key() if key is None else key)

    def cancel(self, target: int | str) -> int:
        """Cancel a job (7) or a batch ("b12"). Returns how many jobs that stopped."""
        return self._remote.cancel(target)

    def retry(self, target: int | str) -> int:
        """Queue a failed or cancelled job again, or all those of a batch. Returns how many."""
        return self._remote.retry(target)

    def erase(
        self, target: int | str | None = None, *, before: str | None = None
    ) -> records.Erasure:
        """Erase a job (7), a batch ("b12"), a round ("r3"), or all from before an ISO 8601 time.

        It does not ask, and cannot be undone. Returns how many jobs and batches went.
        """
        return self._remote.erase(target, before)

    def open_round(
        self,
        name: str,
        agents: Iterable[str],
        goods: Iterable[str | Mapping[str, Any]],
        entry: EntryKind = "points",
        **more: Any,
    ) -> Round:
        """Let people enter their own values. Hand out the `links`, which cannot be had again.

        A good is a name, or has a `name`, a `description` and a `quantity`. `more` takes a
        `deadline`, a `currency`, and terms and options as `solve` does, but no seed.
        """
        # The server refuses a text or a dict, which a list would make letters or bare keys of.
        lists = {
            key: given if isinstance(given, str | Mapping) else list(given)
            for key, given in (("agents", agents), ("goods", goods))
        }
        return self._remote.open_round({"name": name, "entry": entry, **lists, **more})

    def rounds(self) -> Iterator[RoundSummary]:
        """Newest first."""
        return records.every_item(self._remote.rounds)

    def round(self, round: str) -> Round:
        """Who has answered, and in the end who gets what. It never holds anyone's values."""
        return self._remote.round(round)

    def replace_link(self, round: str, agent: str) -> str:
        """Her new link. Any entry under the old one is deleted, and everyone is told."""
        return self._remote.change_round(round, "replace-link", agent=agent)["links"][agent]

    def move_deadline(self, round: str, deadline: str | datetime | None) -> Round:
        """None means no deadline, and a time that has passed stops entries now."""
        return self._remote.change_round(round, "deadline", deadline=deadline)

    def leave_out(self, round: str, agent: str) -> Round:
        """Go on without someone who missed the deadline. She gets nothing."""
        return self._remote.change_round(round, "leave-out", agent=agent)

    def enter_equal(self, round: str, agent: str, value: object = None) -> Round:
        """Value every good alike for someone who missed the deadline: in money, at `value`."""
        return self._remote.change_round(round, "enter-equal", agent=agent, value=value)

    def call_off(self, round: str) -> Round:
        """End a round with no division, and delete its entries."""
        return self._remote.change_round(round, "call-off")

    def entry(self) -> RoundEntry:
        """A participant's view, for a client whose token is the `code` of her link."""
        return self._remote.entry()

    def enter(self, values: Mapping[str, Any]) -> RoundEntry:
        """Make or change her entry: `{good: value}`, or `{good: rank}` with 1 the best."""
        return self._remote.enter(values)

    def audit(
        self,
        *,
        key: str | os.PathLike[str] | None = None,
        since: str | os.PathLike[str] | None = None,
        only_new: bool = False,
    ) -> Verification:
        """Recompute the server's whole log and every job here, as `propavg audit verify` does.

        `key` and `since` are what `public_key` and `checkpoint` gave earlier, or their files. With
        `only_new`, it checks only what happened after `since`. Needs an auditor's or admin's token.
        """
        keys = None if key is None else kept(key, parse_keys)
        checkpoint = None if since is None else kept(since, Checkpoint.parse)
        try:
            audited = audit(self._remote.evidence, keys, checkpoint, only_new=only_new)
        except Flaw as flaw:
            return Verification((Check("audit", "failed", str(flaw)),))
        return Verification((Check("audit", "passed", str(audited)),))

    def events(self, **filters: Any) -> Iterator[records.Event]:
        """Audit events, oldest first. The filters are those of `propavg audit log`."""
        query = EventQuery(**_known(filters, EventQuery))
        return records.every_item(lambda after: self._remote.events(query, after, MAX_PAGE))

    def checkpoint(self) -> str:
        """A signed note that covers the whole audit log."""
        return self._remote.checkpoint()

    def public_key(self) -> str:
        """What `propavg audit key` prints."""
        return "".join(f"{key}\n" for key in self._remote.public_keys())


def _several(given: Iterable[str]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)


def _known(given: dict[str, Any], kind: type[Any]) -> dict[str, Any]:
    names = [field.name for field in fields(kind)]
    if unknown := sorted(given.keys() - names):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}; try {', '.join(names)}")
    return given


def _pieces(
    sources: Iterable[Any], how: ReadOptions, terms: dict[str, Any]
) -> Iterator[Opened | Item]:
    numbers = count(1)
    for source in chain.from_iterable(map(_unnested, sources)):
        if isinstance(source, str | os.PathLike):
            if terms:
                raise InputError(
                    f"{min(terms)} by name is for Python values; a file states its own"
                )
            yield from open_paths([os.fsdecode(source)])
            continue
        name = f"instance-{next(numbers)}"
        try:
            yield read_values(source, name=name, options=how, **terms)
        except InputError as error:
            yield Rejection.of(error, instance=name)


def _unnested(source: Any) -> Iterator[Any]:
    """The paths and instances in a source. A list of rows is one instance."""
    if isinstance(source, Mapping) and source.keys() == {"instances"}:
        source = source["instances"]
    if not _is_collection(source) or isinstance(source, Mapping) or getattr(source, "ndim", 0) == 2:
        yield source
        return
    members = iter(source)
    first = list(islice(members, 1))
    if not first or isinstance(first[0], str | os.PathLike) or _holds_rows(first[0]):
        yield from chain(first, members)
    else:
        yield [*first, *members]


def _is_collection(given: object) -> bool:
    plain = isinstance(given, str | bytes) or getattr(given, "ndim", 1) == 0
    return isinstance(given, Iterable) and not plain


def _holds_rows(given: Any) -> bool:
    if hasattr(given, "ndim"):
        return bool(given.ndim > 1)
    members = given.values() if isinstance(given, Mapping) else given
    return _is_collection(given) and any(map(_is_collection, members))
