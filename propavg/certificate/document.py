"""The shape of a certificate, version 1. docs/certificate.md is its specification."""

from collections.abc import Iterable
from fractions import Fraction
from math import lcm
from typing import Annotated, Final, Literal

import msgspec

from propavg.certificate.canonical import canonical, digest
from propavg.exact.spelling import exact_text, exact_value
from propavg.instance import Instance
from propavg.levels import Level, Optimality
from propavg.options import Method, Refine

FORMAT: Final = "propavg-certificate/1"

Whole = Annotated[int, msgspec.Meta(ge=0, lt=2**53)]


class _Closed(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    pass


class InstanceDocument(_Closed):
    """The instance as it was submitted, with one row of exact numbers for each agent."""

    id: str
    agents: list[str]
    goods: list[str]
    valuations: list[list[str]]
    negatives_zeroed: Whole = 0


class Inequality(_Closed):
    """One agent's PROPavg inequality, in her own units: value + allowance >= share."""

    agent: str
    value: str
    allowance: str
    share: str


class Options(_Closed):
    """How the instance was to be solved. The time limit is in seconds."""

    method: Method
    refine: Refine
    time_limit: str


class Statement(_Closed):
    """What a worker asserts. Its canonical form is what is stored and what the log binds."""

    format: Literal["propavg-certificate/1"]
    job: Whole
    instance_sha256: str
    allocation: dict[str, list[str]]
    fairness: dict[str, bool]
    inequalities: list[Inequality]
    options: Options
    solver: str
    levels_sha256: str
    optimality: Optimality | None = None


class Entry(_Closed):
    """An audit event. Its canonical form is a leaf of the log."""

    kind: str
    at: str
    actor: str
    batch: str | None
    job: Whole | None
    detail: dict[str, str]


class Inclusion(_Closed):
    """An event, its place in the log, and its RFC 9162 inclusion proof in base64."""

    event: Entry
    index: Whole
    path: list[str]


class Proof(_Closed):
    """Ties the instance and the statement to one signed checkpoint."""

    checkpoint: str
    submitted: Inclusion
    succeeded: Inclusion


class Certificate(Statement, kw_only=True):
    """A statement with all that it takes to check it offline."""

    instance: InstanceDocument
    proof: Proof
    levels: list[Level] | None = None


def encode_instance(instance: Instance) -> bytes:
    """The canonical form, which the queue stores and the log binds."""
    valuations = [
        _spell(row, scale) for row, scale in zip(instance.rows, instance.scales, strict=True)
    ]
    agents, goods = list(instance.agents), list(instance.goods)
    return canonical(InstanceDocument(instance.name, agents, goods, valuations, instance.zeroed))


def decode_instance(encoded: str | bytes) -> Instance:
    """Undo `encode_instance`."""
    return instance_of(_INSTANCE_DECODER.decode(encoded))


def instance_of(document: InstanceDocument, max_denominator_digits: int | None = None) -> Instance:
    """Raises ValueError on a value that is no number, or a row past the limit."""
    name, agents, goods = document.id, document.agents, document.goods
    try:
        rows = [list(map(int, row)) for row in document.valuations]
    except ValueError:
        values = [list(map(exact_value, row)) for row in document.valuations]
        if max_denominator_digits is not None:
            _bound_denominators(values, max_denominator_digits)
        return Instance.from_values(name, agents, goods, values, document.negatives_zeroed)
    return Instance(name, agents, goods, rows, None, document.negatives_zeroed)


def levels_digest(encoded_levels: Iterable[bytes]) -> str:
    """The hash of the canonical array of records, given each one's canonical form."""
    return digest(b"[" + b",".join(encoded_levels) + b"]")


_INSTANCE_DECODER = msgspec.json.Decoder(InstanceDocument)


def _spell(row: list[int], scale: int) -> list[str]:
    if scale == 1 and sum(row) < 2**64:
        return list(map(str, row))
    return [exact_text(value, scale) for value in row]


def _bound_denominators(values: list[list[int | Fraction]], digits: int) -> None:
    bound = 10**digits
    for row in values:
        common = 1
        for value in row:
            if (common := lcm(common, value.denominator)) > bound:
                raise ValueError(f"a row's common denominator has over {digits} digits")
