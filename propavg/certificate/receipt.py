"""One agent's receipt, which holds nobody else's values. docs/privacy.md is its specification.

It carries the log's signature on its event, and no inclusion path. The hashes on a path cover
earlier events, such as her own job's submission, and so would confirm a guess at that instance.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Final, Literal

import msgspec
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from propavg.allocation import holdings_of, owners_of
from propavg.certificate.canonical import canonical, digest
from propavg.certificate.checkpoint import PublicKey, from_base64, to_base64
from propavg.certificate.claims import stated_holdings
from propavg.certificate.document import Entry, Statement
from propavg.certificate.instance_document import (
    Closed,
    InstanceDocument,
    Positive,
    Whole,
    instance_of,
)
from propavg.checker.guarantees import broken, guarantee_for
from propavg.checker.own_view import OWN_CHECKS, OwnView
from propavg.errors import Flaw
from propavg.exact.spelling import exact_value
from propavg.options import SolveOptions

RECEIPT_FORMAT: Final = "propavg-receipt/1"


class ReceiptBody(Closed):
    """What the log binds. `instance` has her row alone, and of the vetoes only hers."""

    format: Literal["propavg-receipt/1"]
    job: Whole
    agent: str
    salt: str
    guarantee: str
    instance: InstanceDocument
    allocation: dict[str, list[str]] | None = None
    quantities: dict[str, dict[str, Positive]] | None = None
    unassigned: list[str] | None = None
    payment: str | None = None


class Attestation(Closed):
    """The word of the log named `log` that it holds `event` at `index`."""

    log: str
    index: Whole
    event: Entry
    signature: str


class AgentReceipt(ReceiptBody, kw_only=True):
    """One agent's part of a division, with all that it takes to check it offline."""

    proof: Attestation


def body_of(
    whole: InstanceDocument, currency: str | None, statement: Statement, place: int, salt: str
) -> ReceiptBody:
    """Each field is copied by name, so that one added to an instance later stays private."""
    agent = whole.agents[place]
    # A veto may have been read from a negative value or a word, and so is a private answer.
    vetoes = (whole.forbidden or {}).get(agent)
    hers = InstanceDocument(
        whole.id,
        whole.agents,
        whole.goods,
        [whole.valuations[place]],
        copies=whole.copies,
        by_count=whole.by_count,
        scores=whole.scores,
        currency=currency,
        shares=whole.shares,
        cash=whole.cash,
        fixed=whole.fixed,
        forbidden={agent: vetoes} if vetoes else None,
        at_least=whole.at_least,
        at_most=whole.at_most,
        copies_each=whole.copies_each,
    )
    return ReceiptBody(
        RECEIPT_FORMAT,
        statement.job,
        agent,
        salt,
        statement.guarantee or "PROPavg",
        hers,
        statement.allocation,
        statement.quantities,
        statement.unassigned,
        statement.payments[agent] if statement.payments else None,
    )


def receipt_detail(body: ReceiptBody) -> dict[str, str]:
    """What a `receipt_issued` event says. An agent goes by her row, as events are never erased."""
    bare = ReceiptBody(*(getattr(body, field) for field in ReceiptBody.__struct_fields__))
    row = body.instance.agents.index(body.agent) + 1
    return {"agent": str(row), "receipt_sha256": digest(canonical(bare))}


def signed(
    body: ReceiptBody, event: Entry, index: int, log: str, key: Ed25519PrivateKey
) -> AgentReceipt:
    signature = to_base64(key.sign(_message(log, index, event)))
    proof = Attestation(log, index, event, signature)
    return AgentReceipt(**msgspec.structs.asdict(body), proof=proof)


def view_of(body: ReceiptBody) -> OwnView:
    """Raises Flaw or InputError unless it states a whole division."""
    instance = instance_of(body.instance)
    if body.guarantee == "terms" and not instance.terms.restricts:
        # Only others have vetoes. A limit that cannot bind lets goods be left over all the same.
        instance.terms = replace(instance.terms, copies_each=instance.size)
    if instance.is_simple:
        holdings = holdings_of(owners_of(instance, body.allocation or {}), len(instance.agents))
    else:
        holdings = stated_holdings(instance, body.allocation, body.quantities, body.unassigned)
    try:
        payment = None if body.payment is None else Fraction(exact_value(body.payment))
    except ValueError:
        raise Flaw("the payment is not an exact number") from None
    return OwnView(instance, instance.agents.index(body.agent), holdings, payment)


def check_fairness(body: ReceiptBody) -> None:
    view, paid = view_of(body), body.payment is not None
    asked = SolveOptions(guarantee="EF1" if body.guarantee == "EF1" else "PROPavg", settle=paid)
    if (called_for := guarantee_for(view.instance, asked).name) != body.guarantee:
        raise Flaw(f"these terms call for the guarantee {called_for}")
    if body.instance.cash is not None and not paid:
        raise Flaw("there is cash, but no payment")
    for breach in OWN_CHECKS[called_for].breaches(view):
        raise Flaw(f"the allocation {broken(called_for)}: {breach}")


def check_binding(receipt: AgentReceipt) -> None:
    event = receipt.proof.event
    if (event.kind, event.job) != ("receipt_issued", receipt.job):
        raise Flaw(f"the proof lacks the event that issued a receipt for job {receipt.job}")
    if event.detail != receipt_detail(receipt):
        raise Flaw("the receipt is not the one that its event binds")


def check_attestation(proof: Attestation, keys: Sequence[PublicKey]) -> None:
    message = _message(proof.log, proof.index, proof.event)
    for key in keys:
        try:
            Ed25519PublicKey.from_public_bytes(key.raw).verify(
                from_base64(proof.signature), message
            )
        except (InvalidSignature, ValueError):
            continue
        if key.name == proof.log:
            return
    raise Flaw("the receipt's event was not signed by the given key")


def _message(log: str, index: int, event: Entry) -> bytes:
    """No checkpoint reads like this, so neither signature can pass for the other."""
    return f"{RECEIPT_FORMAT}\n".encode() + canonical({"event": event, "index": index, "log": log})
