"""An instance as it is stored and certified. docs/certificate.md is its specification."""

from collections.abc import Mapping
from fractions import Fraction
from math import lcm
from typing import Annotated

import msgspec

from propavg.certificate.canonical import canonical
from propavg.exact.limbs import is_narrow, split, stack
from propavg.exact.spelling import exact_text, exact_value, fraction_text
from propavg.instance import Instance, Scores
from propavg.terms.model import Pair, Terms, whole_shares

Whole = Annotated[int, msgspec.Meta(ge=0, lt=2**53)]
Positive = Annotated[int, msgspec.Meta(ge=1, lt=2**53)]


class Closed(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    """A part of a certificate: it has no unknown field, and leaves out those that are empty."""


class InstanceDocument(Closed):
    """The instance as it was submitted, with one row of exact numbers for each agent.

    Its keys are those of an instance file, so it can be submitted again. Only version 2 has the
    fields after `negatives_zeroed`.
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
    shares: dict[str, str] | None = None
    cash: str | None = None
    fixed: dict[str, dict[str, Positive]] | None = None
    forbidden: dict[str, list[str]] | None = None
    at_least: dict[str, Positive] | None = None
    at_most: dict[str, Whole] | None = None
    copies_each: Positive | None = None


class _Plain(Closed):
    """A document with no terms, in canonical order, whose numbers are left as JSON."""

    agents: tuple[str, ...]
    goods: tuple[str, ...]
    id: str
    valuations: msgspec.Raw


class _ByRow(InstanceDocument):
    """A document whose rows are left as JSON. As strings, values take 60 bytes each."""

    valuations: list[msgspec.Raw]  # type: ignore[assignment]


_DECODER, _BY_ROW = msgspec.json.Decoder(InstanceDocument), msgspec.json.Decoder(_ByRow)
_PLAIN, _TEXTS = msgspec.json.Decoder(_Plain), msgspec.json.Decoder(list[str])
_MATRIX, _ROW = msgspec.json.Decoder(list[list[int]]), msgspec.json.Decoder(list[int])
_ENCODER = msgspec.json.Encoder()
_FEW_VALUES, _SHORT = 10_000, 1_000_000


def encode_instance(instance: Instance, with_currency: bool = False) -> bytes:
    """The canonical form, which the queue stores and the log binds.

    Version 1 has no place for a currency, so a plain instance states it only if asked to.
    """
    plain = instance.is_plain and not with_currency
    if plain and not instance.zeroed and _is_small_and_whole(instance):
        quoted = msgspec.Raw(_quoted(instance.rows))
        return _ENCODER.encode(_Plain(instance.agents, instance.goods, instance.name, quoted))
    valuations = [_spell(instance.row(agent), scale) for agent, scale in enumerate(instance.scales)]
    agents, goods = list(instance.agents), list(instance.goods)
    document = _ByRow(instance.name, agents, goods, valuations, instance.zeroed)
    if not plain:
        document.copies = None if instance.copies is None else list(instance.copies)
        document.by_count = instance.by_count
        document.scores = instance.scores
        document.currency = instance.currency or None
        _state_terms(document, instance.terms)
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


def _decode_by_row(document: _ByRow) -> Instance:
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
    return _with_the_rest(instance, document, None)


def _is_small_and_whole(instance: Instance) -> bool:
    small = 0 < len(instance.agents) * len(instance.goods) <= _FEW_VALUES
    return small and max(instance.scales) == 1 and max(map(sum, instance.rows)) < 2**63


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
    return _with_the_rest(instance, document, max_denominator_digits)


def _with_the_rest(
    instance: Instance, document: InstanceDocument, max_denominator_digits: int | None
) -> Instance:
    if any(msgspec.structs.astuple(document)[5:]) or document.copies is not None:
        instance.copies = None if document.copies is None else tuple(document.copies)
        instance.by_count = document.by_count
        instance.scores = document.scores
        instance.currency = document.currency or ""
        try:
            instance.terms = _terms_of(document, max_denominator_digits)
        except KeyError as error:
            raise ValueError(f"the terms have no place for {error.args[0]!r:.60}") from None
    return instance


def _state_terms(document: InstanceDocument, terms: Terms) -> None:
    agents, goods = document.agents, document.goods

    def by_name(limits: Mapping[int, int]) -> dict[str, int] | None:
        return {agents[agent]: limit for agent, limit in limits.items()} or None

    if terms.shares:
        document.shares = dict(zip(agents, map(exact_text, terms.shares), strict=True))
    if terms.cash is not None:
        document.cash = fraction_text(terms.cash)
    fixed: dict[str, dict[str, int]] = {}
    for (agent, good), count in terms.fixed.items():
        fixed.setdefault(agents[agent], {})[goods[good]] = count
    forbidden: dict[str, list[str]] = {}
    for agent, good in sorted(terms.forbidden):
        forbidden.setdefault(agents[agent], []).append(goods[good])
    document.fixed, document.forbidden = fixed or None, forbidden or None
    document.at_least, document.at_most = by_name(terms.at_least), by_name(terms.at_most)
    document.copies_each = terms.copies_each


def _terms_of(document: InstanceDocument, max_denominator_digits: int | None) -> Terms:
    agents = {agent: index for index, agent in enumerate(document.agents)}
    goods = {good: index for index, good in enumerate(document.goods)}
    stated = document.shares
    shares = [exact_value(stated[agent]) for agent in agents] if stated else []
    if max_denominator_digits is not None:
        _bound_denominators([shares], max_denominator_digits)
    if any(share <= 0 for share in shares):
        raise ValueError("a share is not positive")
    return Terms(
        whole_shares(shares),
        None if document.cash is None else Fraction(exact_value(document.cash)),
        {
            Pair(agents[agent], goods[good]): count
            for agent, bequests in (document.fixed or {}).items()
            for good, count in bequests.items()
        },
        frozenset(
            Pair(agents[agent], goods[good])
            for agent, vetoes in (document.forbidden or {}).items()
            for good in vetoes
        ),
        {agents[agent]: limit for agent, limit in (document.at_least or {}).items()},
        {agents[agent]: limit for agent, limit in (document.at_most or {}).items()},
        document.copies_each,
    )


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
