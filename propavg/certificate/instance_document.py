"""An instance as it is stored and certified. docs/certificate.md is its specification."""

from collections.abc import Mapping
from fractions import Fraction
from math import lcm
from typing import Annotated

import msgspec

from propavg.certificate.canonical import canonical
from propavg.exact.spelling import exact_text, exact_value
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


_DECODER = msgspec.json.Decoder(InstanceDocument)


def encode_instance(instance: Instance, with_currency: bool = False) -> bytes:
    """The canonical form, which the queue stores and the log binds.

    Version 1 has no place for a currency, so a plain instance states it only if asked to.
    """
    valuations = [
        _spell(row, scale) for row, scale in zip(instance.rows, instance.scales, strict=True)
    ]
    agents, goods = list(instance.agents), list(instance.goods)
    document = InstanceDocument(instance.name, agents, goods, valuations, instance.zeroed)
    if with_currency or not instance.is_plain:
        document.copies = None if instance.copies is None else list(instance.copies)
        document.by_count = instance.by_count
        document.scores = instance.scores
        document.currency = instance.currency or None
        _state_terms(document, instance.terms)
    return canonical(document)


def decode_instance(encoded: str | bytes) -> Instance:
    """Undo `encode_instance`."""
    return instance_of(_DECODER.decode(encoded))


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
        document.cash = exact_text(*terms.cash.as_integer_ratio())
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
