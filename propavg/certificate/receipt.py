"""One agent's receipt, which holds nobody else's values. docs/privacy.md is its specification.

It carries the log's signature on its event, and no inclusion path. The hashes on a path cover
earlier events, such as her own job's submission, and so would confirm a guess at that instance.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated, Any, Final, Literal, cast, get_args

import msgspec
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from propavg.allocation import holdings_of, owners_of
from propavg.certificate.canonical import canonical, digest
from propavg.certificate.checkpoint import PublicKey, from_base64, to_base64
from propavg.certificate.claims import stated_holdings
from propavg.certificate.document import FILLED, Entry, Statement
from propavg.certificate.instance_document import Closed, InstanceDocument, instance_of
from propavg.checker.guarantees import broken, guarantee_for
from propavg.checker.own_view import OwnView
from propavg.errors import Flaw
from propavg.exact.spelling import exact_value
from propavg.exact.whole import Positive, Whole
from propavg.options import Asked, SolveOptions
from propavg.terms.catalogue import TERMS
from propavg.terms.model import Terms
from propavg.terms.term import Restriction

RECEIPT_FORMAT: Final = "propavg-receipt/1"


class ReceiptBody(Closed):
    """What the log binds. `instance` has her row alone, and of a private term only her entry."""

    format: Literal["propavg-receipt/1"]
    job: Whole
    agent: str
    salt: str
    guarantee: str
    instance: InstanceDocument
    allocation: dict[str, list[str]] | None = None
    quantities: dict[str, dict[str, Positive]] | None = None
    unassigned: Annotated[list[str], FILLED] | None = None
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
    hers = InstanceDocument(
        whole.id,
        whole.agents,
        whole.goods,
        [whole.valuations[place]],
        copies=whole.copies,
        by_count=whole.by_count,
        scores=whole.scores,
        currency=currency,
        **{key: _shown(key, written, agent) for key, written in whole.terms().items()},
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


def _shown(key: str, written: Any, agent: str) -> Any:
    term = TERMS[key]
    if not (isinstance(term, Restriction) and term.private):
        return written
    return {agent: written[agent]} if agent in written else None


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
        # All are others' private terms. A limit that cannot bind lets goods be left over as well.
        instance.terms = Terms(**instance.terms.stated, copies_each=instance.size)
    if instance.is_simple and body.quantities is None and body.unassigned is None:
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
    asked = cast(Asked, body.guarantee) if body.guarantee in get_args(Asked) else "PROPavg"
    guarantee = guarantee_for(view.instance, SolveOptions(guarantee=asked, settle=paid))
    if guarantee.name != body.guarantee:
        raise Flaw(f"these terms call for the guarantee {guarantee.name}")
    if view.instance.terms.cash is not None and not paid:
        raise Flaw("there is cash, but no payment")
    for breach in guarantee.own.breaches(view):
        raise Flaw(f"the allocation {broken(guarantee.name)}: {breach}")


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
