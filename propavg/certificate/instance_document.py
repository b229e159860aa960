"""An instance as it is stored and certified. docs/certificate.md is its specification."""

from fractions import Fraction
from math import lcm
from typing import TYPE_CHECKING, Any

import msgspec

from propavg.certificate.canonical import canonical
from propavg.exact.limbs import is_narrow, split, stack
from propavg.exact.spelling import exact_text, exact_value
from propavg.exact.whole import Positive, Whole
from propavg.instance import Instance, Scores
from propavg.terms.catalogue import TERMS, by_index, by_name


class Closed(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    """A part of a certificate: it has no unknown field, and leaves out those that are empty."""


if TYPE_CHECKING:
    _WithTerms = Closed
else:
    _WithTerms = msgspec.defstruct(
        "_WithTerms",
        [(key, term.shape.written_as | None, None) for key, term in TERMS.items()],
        bases=(Closed,),
        kw_only=True,
    )


class InstanceDocument(_WithTerms):
    """The instance as it was submitted, with one row of exact numbers for each agent.

    Its keys are those of an instance file, so it can be submitted again. Only version 2 has the
    fields after `negatives_zeroed`, of which the last are the terms.
    """

    id: str
    agents: list[str]
    goods: list[str]
    valuations: list[list[str]]
    negatives_zeroed: Whole = 0
    copies: list[Positive] | None = None
    by_count: bool = False
    scores: Scores | None = None
    currency: str | None = None

    def terms(self) -> dict[str, Any]:
        """Those that it states, by key."""
        return {key: each for key in TERMS if (each := getattr(self, key)) is not None}


class PlainDocument(Closed):
    """A document with no terms, in canonical order, whose numbers are left as JSON."""

    agents: tuple[str, ...]
    goods: tuple[str, ...]
    id: str
    valuations: msgspec.Raw


class ByRow(InstanceDocument):
    """A document whose rows are left as JSON. As strings, values take 60 bytes each."""

    valuations: list[msgspec.Raw]  # type: ignore[assignment]


_DECODER, _BY_ROW = msgspec.json.Decoder(InstanceDocument), msgspec.json.Decoder(ByRow)
_PLAIN, _TEXTS = msgspec.json.Decoder(PlainDocument), msgspec.json.Decoder(list[str])
_MATRIX, _ROW = msgspec.json.Decoder(list[list[int]]), msgspec.json.Decoder(list[int])
_ENCODER = msgspec.json.Encoder()
_FEW_VALUES, _SHORT = 10_000, 1_000_000


def encode_instance(instance: Instance, with_currency: bool = False) -> bytes:
    """The canonical form, which the queue stores and the log binds.

    Version 1 has no place for a currency, so a plain instance states it only if asked to.
    """
    plain = instance.is_plain and not with_currency
    if plain and not instance.zeroed and (quoted := _whole_numbers(instance)):
        return _ENCODER.encode(
            PlainDocument(instance.agents, instance.goods, instance.name, quoted)
        )
    valuations = [_spell(instance.row(agent), scale) for agent, scale in enumerate(instance.scales)]
    agents, goods = list(instance.agents), list(instance.goods)
    terms = by_name(instance.terms, agents, goods)
    document = ByRow(instance.name, agents, goods, valuations, instance.zeroed, **terms)
    if not plain:
        document.copies = None if instance.copies is None else list(instance.copies)
        document.by_count = instance.by_count
        document.scores = instance.scores
        document.currency = instance.currency or None
    return canonical(document)


def estimated_length(instance: Instance) -> int:
    """About how many bytes its values take when encoded, by a sample of the rows."""
    agents = range(0, count := len(instance.agents), count // 8 + 1)
    rows = [(instance.row(agent)[:_FEW_VALUES], instance.scales[agent]) for agent in agents]
    length, values = sum(len(_spell(*row)) for row in rows), sum(len(row) for row, _ in rows)
    return length * count * len(instance.goods) // max(values, 1)


def decode_instance(encoded: str | bytes) -> Instance:
    """Undo `encode_instance`."""
    if len(encoded) > _SHORT:
        return _decode_by_row(_BY_ROW.decode(encoded))
    try:
        plain = _PLAIN.decode(encoded)
        return Instance(
            plain.id, plain.agents, plain.goods, _MATRIX.decode(_bare(plain.valuations))
        )
    except msgspec.DecodeError:
        return instance_of(_DECODER.decode(encoded))


def _decode_by_row(document: ByRow) -> Instance:
    blocks, scales = [], []
    for text in document.valuations:
        try:
            row = Instance("", (), (), [_ROW.decode(_bare(text))], [1])
        except msgspec.DecodeError:
            row = Instance.from_values("", (), (), [list(map(exact_value, _TEXTS.decode(text)))])
        blocks.append(split(row.limbs[0]) if is_narrow(row.limbs) else row.limbs)
        scales += row.scales
    names = document.id, document.agents, document.goods
    instance = Instance.from_limbs(*names, stack(blocks), scales, document.negatives_zeroed)
    return _with_the_rest(instance, document)


def _whole_numbers(instance: Instance) -> msgspec.Raw | None:
    """Its values as JSON, where they are few and whole."""
    agents = len(instance.agents)
    if not 0 < agents * len(instance.goods) <= _FEW_VALUES or instance.scales.count(1) < agents:
        return None
    try:
        return msgspec.Raw(_quoted(instance.rows))
    except ValueError:  # Python prints no integer of over a few thousand digits.
        return None


def _quoted(rows: list[list[int]]) -> bytes:
    """As JSON, with each number as a string. No row may be empty."""
    numbers = _ENCODER.encode(rows)[2:-2].replace(b",", b'","')
    return b'[["%s"]]' % numbers.replace(b']","[', b'"],["')


def _bare(numbers: msgspec.Raw) -> bytes:
    """Without their quotes, integers are JSON's own, and no other number passes for one."""
    return bytes(numbers).translate(None, b'"')


def instance_of(document: InstanceDocument, max_denominator_digits: int | None = None) -> Instance:
    """Raises ValueError on a value that is no number, a row past the limit or an unknown name."""
    name, agents, goods = document.id, document.agents, document.goods
    try:
        rows = [list(map(int, row)) for row in document.valuations]
    except ValueError:
        values = [list(map(exact_value, row)) for row in document.valuations]
        if max_denominator_digits is not None:
            _bound_denominators(values, max_denominator_digits)
        instance = Instance.from_values(name, agents, goods, values, document.negatives_zeroed)
    else:
        instance = Instance(name, agents, goods, rows, None, document.negatives_zeroed)
    return _with_the_rest(instance, document)


def _with_the_rest(instance: Instance, document: InstanceDocument) -> Instance:
    instance.copies = None if document.copies is None else tuple(document.copies)
    instance.by_count = document.by_count
    instance.scores = document.scores
    instance.currency = document.currency or ""
    if terms := document.terms():
        instance.terms = by_index(terms, document.agents, document.goods)
    return instance


def _spell(row: list[int], scale: int) -> msgspec.Raw:
    if row and scale == 1 and sum(row) < 2**63:
        return msgspec.Raw(_quoted([row])[1:-1])
    return msgspec.Raw(_ENCODER.encode([exact_text(value, scale) for value in row]))


def _bound_denominators(values: list[list[int | Fraction]], digits: int) -> None:
    bound = 10**digits
    for row in values:
        common = 1
        for value in row:
            if (common := lcm(common, value.denominator)) > bound:
                raise ValueError(f"a row's common denominator has over {digits} digits")
