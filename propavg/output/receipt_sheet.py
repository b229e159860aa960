"""A receipt in words that fit one sheet. It is made from the receipt alone, so it tells no more."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import msgspec

from propavg.allocation import left_over
from propavg.certificate.receipt import AgentReceipt, view_of
from propavg.checker.guarantees import GUARANTEES
from propavg.checker.own_view import OwnCheck, OwnView
from propavg.output.explanation import Standing, Stock, goods_in_words
from propavg.protocol.records import Document
from propavg.terms.catalogue import TERMS
from propavg.terms.term import Restriction
from propavg.wording import counted, listed

_MOST_BUNDLES = 12
_MOST_TALL_BUNDLES = 8
_LETTERS_OF_GOODS = 1100
_LONGEST_NAME = 60


class Bundle(NamedTuple):
    """`worth` is by her values. She would swap only if its holder's payment passed `tipping`."""

    holder: str
    hers: bool
    goods: str
    worth: str
    tipping: str | None


@dataclass(frozen=True, slots=True)
class Sheet:
    receipt: AgentReceipt
    goods: str
    explanation: list[str]
    bundles: list[Bundle]
    facts: list[str]
    promise: str
    check: OwnCheck


def sheet_of(document: Document) -> Sheet:
    receipt = msgspec.convert(document, AgentReceipt)
    view = view_of(receipt)
    instance, standing = view.instance, _standing(view)
    row, scale, stock = instance.row(0), instance.scales[0], Stock(instance)

    def words(bundle: Mapping[int, int], letters: int, valued: bool = False) -> str:
        counts = stock.tally(bundle)
        worth = stock.tally({good: row[good] * count for good, count in bundle.items()})
        names = [
            _cut(goods_in_words({good: count}, stock.counts))
            + (f" ({standing.spell(Fraction(worth[good], scale))})" if valued else "")
            for good, count in counts.items()
        ]
        return _within(names, letters)

    by_worth = sorted(range(len(view.worth)), key=lambda at: (at != view.place, -view.worth[at]))
    shown = by_worth[:_MOST_BUNDLES]
    if any(len(instance.agents[at]) > _LONGEST_NAME // 2 for at in shown):
        shown = shown[:_MOST_TALL_BUNDLES]
    bundles = []
    for at in shown:
        tipping = None
        if receipt.guarantee == "EF with payments" and at != view.place:
            tipping = _payment(view.value + (view.payment or 0) - view.worth[at], standing)
        goods = words(view.holdings[at], _LETTERS_OF_GOODS // len(shown), valued=True)
        worth = standing.spell(view.worth[at])
        bundles.append(Bundle(_cut(instance.agents[at]), at == view.place, goods, worth, tipping))
    facts = [*_facts(view, standing), *_terms(receipt)]
    if more := len(by_worth) - len(shown):
        facts.insert(
            0, f"The file has {counted(more, 'more bundle')}, worth no more than the last."
        )
    if left := left_over(instance, view.holdings):
        facts.append(f"Unassigned: {words(left, 150)}.")
    return Sheet(
        receipt,
        words(view.holdings[view.place], 150),
        [standing.sentence, *_comparison(view, receipt.guarantee, standing)],
        bundles,
        facts,
        GUARANTEES[receipt.guarantee].promise,
        GUARANTEES[receipt.guarantee].own,
    )


def _standing(view: OwnView) -> Standing:
    return Standing(
        _cut(view.agent),
        view.value,
        view.allowance,
        view.share,
        view.total,
        view.part if view.instance.terms.shares else None,
        None if view.payment is None else round(view.payment, 2),
        view.cash,
        view.instance.currency,
    )


def _comparison(view: OwnView, guarantee: str, standing: Standing) -> Iterator[str]:
    """Her place beside the others, in the guarantee's own measure."""
    if view.payment is not None or not view.best or not view.total:
        return
    if view.instance.terms.shares:
        if guarantee == "weighted PROP1" and view.value < view.share:
            best = standing.spell(max(view.best.values()))
            yield f"The shortfall is at most the best good that others hold, which is worth {best}."
        return
    envied = [holder for holder in view.best if view.worth[holder] > view.value]
    if not envied:
        yield "By these values, nobody else's goods are worth more."
        return
    names = listed([_cut(view.instance.agents[holder]) for holder in envied], 3)
    ends = all(view.worth[holder] - view.best[holder] <= view.value for holder in envied)
    but = ", though not once the best good in a bundle is set aside" * ends
    yield f"By these values, the goods of {names} are worth more{but}."


def _facts(view: OwnView, standing: Standing) -> Iterator[str]:
    instance, terms = view.instance, view.instance.terms
    if instance.scores:
        yield f"The values are scores made from {instance.scores}."
    if terms.cash:
        yield f"Cash of {standing.spell(terms.cash)} was divided as well."
    if view.payment != standing.payment:
        yield "The payment is rounded, and may differ by a cent so that all payments add up."


def _terms(receipt: AgentReceipt) -> Iterator[str]:
    """Those that bear on her."""
    for key, written in receipt.instance.terms().items():
        if isinstance(term := TERMS[key], Restriction):
            entry = term.shape.entry(written, receipt.agent)
            if entry is not None:
                what = _within(list(map(_cut, term.shape.phrases(entry))), 150)
                yield term.words.format(who=_cut(receipt.agent), what=what)


def _payment(amount: Fraction, standing: Standing) -> str:
    if amount < 0:
        return f"they pay less than {standing.spell(-amount)}"
    return f"they receive more than {standing.spell(amount)}"


def _within(names: list[str], letters: int) -> str:
    """As many as fit in so many letters, and how many more there are."""
    for shown, name in enumerate(names):
        if (letters := letters - len(name) - 2) < 0 and shown:
            return f"{', '.join(names[:shown])} and {len(names) - shown:,} more"
    return listed(names, len(names))


def _cut(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
