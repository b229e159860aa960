"""Checking a certificate or a receipt by itself, with no database, network or solver."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal, TypeVar

import msgspec

from propavg.certificate import receipt
from propavg.certificate.canonical import canonical, digest
from propavg.certificate.checkpoint import Checkpoint, PublicKey, from_base64
from propavg.certificate.claims import Claims
from propavg.certificate.document import (
    FULL_FORMAT,
    PLAIN_FORMAT,
    Certificate,
    Inclusion,
    Statement,
    levels_digest,
)
from propavg.certificate.instance_document import InstanceDocument, encode_instance, instance_of
from propavg.certificate.merkle import leaf_hash, proves_inclusion
from propavg.checker.guarantees import GUARANTEES, PROPAVG, Guarantee
from propavg.errors import Flaw, InputError
from propavg.exact.garbage import uncollected
from propavg.formats.draft.options import Limits
from propavg.instance import Instance
from propavg.wording import listed, quoted


@dataclass(frozen=True, slots=True)
class Check:
    """One part of a verification, and what came of it."""

    name: str
    outcome: Literal["passed", "failed", "skipped"]
    detail: str


@dataclass(frozen=True, slots=True)
class Verification:
    """The checks made on a certificate or a receipt. True where none failed."""

    checks: tuple[Check, ...]

    @property
    def ok(self) -> bool:
        return all(check.outcome != "failed" for check in self.checks)

    def __bool__(self) -> bool:
        return self.ok


class ReceiptVerification(Verification):
    """The checks made on one agent's receipt."""

    __slots__ = ()


class _Checks(list[Check]):
    def run(self, name: str, check: Callable[[], object], success: str) -> bool:
        try:
            check()
        except (Flaw, InputError) as flaw:
            self.append(Check(name, "failed", str(flaw)))
            return False
        self.append(Check(name, "passed", success))
        return True

    def run_with_keys(
        self, check: Callable[[Sequence[PublicKey]], None], keys: Sequence[PublicKey] | None
    ) -> None:
        if keys is None:
            self.append(Check("signature", "skipped", _NO_KEY))
        else:
            self.run("signature", lambda: check(keys), "the given key signed it")


@uncollected()
def verify_certificate(
    text: str | bytes, keys: Sequence[PublicKey] | None, limits: Limits
) -> Verification:
    """Run every check that applies. Raises InputError only if it is no certificate or receipt."""
    try:
        document = _parse(text)
        if document["format"] == receipt.RECEIPT_FORMAT:
            return _verify_receipt(document, keys, limits)
        certificate = _shaped(document, Certificate)
        instance = _valid_instance(certificate.instance, len(certificate.instance.agents), limits)
        guarantee = _known(PROPAVG.name if certificate.guarantee is None else certificate.guarantee)
        claims = Claims(certificate, instance)
    except Flaw as flaw:
        return Verification((Check("format", "failed", str(flaw)),))

    checks = _Checks(
        [Check("format", "passed", f"{certificate.format}, for job {certificate.job}")]
    )
    run = checks.run
    over = certificate.unassigned
    complete = run(
        "completeness",
        claims.check_allocation,
        "every good has one owner, or is listed as unassigned"
        if over
        else "every good has exactly one owner",
    )
    if complete:
        scores = f", which are scores made from {instance.scores}" if instance.scores else ""
        confirmed = f"{guarantee.confirmed}, recomputed from the valuations{scores}"
        run("fairness", claims.check, confirmed)
    else:
        checks.append(Check("fairness", "skipped", "the allocation is not complete"))
    run("hashes", lambda: _check_hashes(certificate), "instance and result match their log events")
    run("inclusion", lambda: _check_inclusion(certificate), "both events are under the checkpoint")
    checks.run_with_keys(partial(_check_signature, certificate), keys)
    if certificate.levels is not None and complete:
        run(
            "levels",
            lambda: claims.check_levels(certificate.levels or []),
            "the levels replay to the allocation",
        )
    return Verification(tuple(checks))


def _verify_receipt(
    document: dict[str, Any], keys: Sequence[PublicKey] | None, limits: Limits
) -> Verification:
    try:
        hers = _shaped(document, receipt.AgentReceipt)
        _valid_instance(hers.instance, 1, limits)
        if hers.agent not in hers.instance.agents:
            raise Flaw("it names an agent that there is not")
        own = _known(hers.guarantee).own
    except Flaw as flaw:
        return ReceiptVerification((Check("format", "failed", str(flaw)),))
    subject = f"{hers.format}, for {quoted(hers.agent)} in job {hers.job}"
    checks = _Checks([Check("format", "passed", subject)])
    if checks.run("completeness", lambda: receipt.view_of(hers), "every good is accounted for"):
        confirmed = f"{own.confirmed}, recomputed from their own values"
        checks.run("fairness", lambda: receipt.check_fairness(hers), confirmed)
    else:
        checks.append(Check("fairness", "skipped", "the allocation is not complete"))
    checks.run("hashes", lambda: receipt.check_binding(hers), "the receipt matches its log event")
    checks.run_with_keys(partial(receipt.check_attestation, hers.proof), keys)
    checks.append(Check("others", "skipped", f"a receipt cannot show {own.unconfirmed}"))
    return ReceiptVerification(tuple(checks))


_NO_KEY = "the origin was not checked: with no public key, anyone could have made this file"
_FORMATS = (PLAIN_FORMAT, FULL_FORMAT, receipt.RECEIPT_FORMAT)

_Shape = TypeVar("_Shape")


def _parse(text: str | bytes) -> dict[str, Any]:
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise InputError(f"not a certificate or receipt: this is not JSON ({error})") from None
    if not isinstance(document, dict) or not document.keys() & {"format", "proof"}:
        raise InputError(
            "not a certificate or receipt: expected what `propavg certificate` or `propavg receipt`"
            " prints"
        )
    if (stated := document.get("format")) not in _FORMATS:
        raise Flaw(f"this release reads {listed(_FORMATS)}, not {stated!r:.60}")
    return document


def _known(guarantee: str) -> Guarantee:
    if guarantee not in GUARANTEES:
        raise Flaw(f"this release knows no guarantee {guarantee!r:.60}; a later one may")
    return GUARANTEES[guarantee]


def _shaped(document: dict[str, Any], shape: type[_Shape]) -> _Shape:
    try:
        shaped = msgspec.convert(document, shape)
        # A default spelled out would be dropped before hashing, and so pass unnoticed.
        if canonical(shaped) != canonical(document):
            raise Flaw("an optional field is present but empty")
    except (msgspec.MsgspecError, UnicodeError, RecursionError) as error:
        raise Flaw(str(error)) from None
    return shaped


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(merged := dict(pairs)) != len(pairs):
        raise Flaw("an object repeats a key, so two readers could see different contents")
    return merged


def _valid_instance(document: InstanceDocument, row_count: int, limits: Limits) -> Instance:
    agents, goods, rows = document.agents, document.goods, document.valuations
    if not agents or len(set(agents)) != len(agents) or len(set(goods)) != len(goods):
        raise Flaw("the instance needs at least one agent, and no name twice")
    if len(rows) != row_count or any(len(row) != len(goods) for row in rows):
        raise Flaw("the valuations are not one row an agent and one column a good")
    if any(value.startswith("-") for row in rows for value in row):
        raise Flaw("a valuation is negative")
    copies = document.copies
    if (copies is None and document.by_count) or (copies is not None and len(copies) != len(goods)):
        raise Flaw("the copies are not one count a good")
    try:
        instance = instance_of(document, limits.max_denominator_digits)
    except ValueError as error:
        raise Flaw(f"in the instance, {error}") from None
    instance.scales = instance.scales[:row_count]
    if encode_instance(instance, with_currency=True) != canonical(document):
        raise Flaw("a valuation or a term is not in its canonical spelling")
    return instance


def _check_hashes(certificate: Certificate) -> None:
    if digest(canonical(certificate.instance)) != certificate.instance_sha256:
        raise Flaw("the instance is not the one that was solved")
    levels = certificate.levels
    if levels is not None and levels_digest(map(canonical, levels)) != certificate.levels_sha256:
        raise Flaw("the level records are not those that were logged")
    statement = Statement(*(getattr(certificate, field) for field in Statement.__struct_fields__))
    proof = certificate.proof
    for kind, inclusion, what, expected in (
        ("submitted", proof.submitted, "instance", certificate.instance_sha256),
        ("succeeded", proof.succeeded, "certificate", digest(canonical(statement))),
    ):
        event = inclusion.event
        if (event.kind, event.job) != (kind, certificate.job):
            raise Flaw(f"the proof lacks the {kind} event of job {certificate.job}")
        if event.detail.get(f"{what}_sha256") != expected:
            raise Flaw(f"the {what} is not the one that the {kind} event binds")


def _check_inclusion(certificate: Certificate) -> None:
    proof = certificate.proof
    checkpoint = Checkpoint.parse(proof.checkpoint)
    for inclusion in (proof.submitted, proof.succeeded):
        if not _included(inclusion, checkpoint):
            raise Flaw(f"the {inclusion.event.kind} event's path does not lead to the checkpoint")


def _included(inclusion: Inclusion, checkpoint: Checkpoint) -> bool:
    try:
        path = [from_base64(step) for step in inclusion.path]
    except ValueError:
        return False
    leaf = leaf_hash(canonical(inclusion.event))
    return all(len(step) == len(leaf) for step in path) and proves_inclusion(
        leaf, inclusion.index, checkpoint.size, path, checkpoint.root
    )


def _check_signature(certificate: Certificate, keys: Sequence[PublicKey]) -> None:
    if not Checkpoint.parse(certificate.proof.checkpoint).signed_by(keys):
        raise Flaw("the checkpoint was not signed by the given key")
