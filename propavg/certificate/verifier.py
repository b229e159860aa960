"""Checking a certificate from the document alone, with no database, network or solver."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import msgspec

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
from propavg.checker.guarantees import GUARANTEES, PROPAVG
from propavg.errors import Flaw, InputError
from propavg.formats.draft.options import Limits
from propavg.instance import Instance


@dataclass(frozen=True, slots=True)
class Check:
    """One part of a verification, and what came of it."""

    name: str
    outcome: Literal["passed", "failed", "skipped"]
    detail: str


@dataclass(frozen=True, slots=True)
class Verification:
    """The checks made on a certificate. True where none failed."""

    checks: tuple[Check, ...]

    @property
    def ok(self) -> bool:
        return all(check.outcome != "failed" for check in self.checks)

    def __bool__(self) -> bool:
        return self.ok


def verify_certificate(
    text: str | bytes, keys: Sequence[PublicKey] | None, limits: Limits
) -> Verification:
    """Run every check that applies. Raises InputError only where `text` is no certificate."""
    try:
        certificate = _parse(text)
        instance = _valid_instance(certificate.instance, limits)
        claims = Claims(certificate, instance)
    except Flaw as flaw:
        return Verification((Check("format", "failed", str(flaw)),))

    checks = [Check("format", "passed", f"{certificate.format}, for job {certificate.job}")]

    def run(name: str, check: Callable[[], object], success: str) -> bool:
        try:
            check()
        except (Flaw, InputError) as flaw:
            checks.append(Check(name, "failed", str(flaw)))
            return False
        checks.append(Check(name, "passed", success))
        return True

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
        confirmed = GUARANTEES.get(certificate.guarantee or "", PROPAVG).confirmed
        run("fairness", claims.check, f"{confirmed}, recomputed from the valuations{scores}")
    else:
        checks.append(Check("fairness", "skipped", "the allocation is not complete"))
    run("hashes", lambda: _check_hashes(certificate), "instance and result match their log events")
    run("inclusion", lambda: _check_inclusion(certificate), "both events are under the checkpoint")
    if keys is None:
        checks.append(Check("signature", "skipped", _NO_KEY))
    else:
        run("signature", lambda: _check_signature(certificate, keys), "the given key signed it")
    if certificate.levels is not None and complete:
        run(
            "levels",
            lambda: claims.check_levels(certificate.levels or []),
            "the levels replay to the allocation",
        )
    return Verification(tuple(checks))


_NO_KEY = "the origin was not checked: with no public key, anyone could have made this file"


def _parse(text: str | bytes) -> Certificate:
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise InputError(f"not a certificate: this is not JSON ({error})") from None
    if not isinstance(document, dict) or not document.keys() & {"format", "proof"}:
        raise InputError("not a certificate: expected what `propavg certificate JOB` prints")
    if (stated := document.get("format")) not in (PLAIN_FORMAT, FULL_FORMAT):
        raise Flaw(f"this release reads {PLAIN_FORMAT} and {FULL_FORMAT}, not {stated!r:.60}")
    try:
        certificate = msgspec.convert(document, Certificate)
        # A default spelled out would be dropped before hashing, and so pass unnoticed.
        if canonical(certificate) != canonical(document):
            raise Flaw("an optional field is present but empty")
    except (msgspec.MsgspecError, UnicodeError, RecursionError) as error:
        raise Flaw(str(error)) from None
    return certificate


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(merged := dict(pairs)) != len(pairs):
        raise Flaw("an object repeats a key, so two readers could see different contents")
    return merged


def _valid_instance(document: InstanceDocument, limits: Limits) -> Instance:
    agents, goods, rows = document.agents, document.goods, document.valuations
    if not agents or len(set(agents)) != len(agents) or len(set(goods)) != len(goods):
        raise Flaw("the instance needs at least one agent, and no name twice")
    if len(rows) != len(agents) or any(len(row) != len(goods) for row in rows):
        raise Flaw("the valuations are not one row an agent and one column a good")
    if any(value.startswith("-") for row in rows for value in row):
        raise Flaw("a valuation is negative")
    copies = document.copies
    if (copies is None and document.by_count) or (copies is not None and len(copies) != len(goods)):
        raise Flaw("the copies are not one count a good")
    if (document.cash or "").startswith("-"):
        raise Flaw("the cash is negative")
    try:
        instance = instance_of(document, limits.max_denominator_digits)
    except ValueError as error:
        raise Flaw(f"in the instance, {error}") from None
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
