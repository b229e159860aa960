"""What one agent can confirm of a guarantee from her own values, and what she cannot."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from propavg.allocation import Holdings
from propavg.checker.terms import broken_terms
from propavg.exact.spelling import fraction_text
from propavg.instance import Instance


class OwnView:
    """A division as the agent at `place` sees it. `instance` has one row of values: hers."""

    def __init__(
        self, instance: Instance, place: int, holdings: Holdings, payment: Fraction | None
    ) -> None:
        self.instance, self.place, self.holdings, self.payment = instance, place, holdings, payment
        self.agent = instance.agents[place]
        row, scale, shares = instance.row(0), instance.scales[0], instance.terms.shares

        def worth(bundle: dict[int, int]) -> Fraction:
            return Fraction(sum(row[good] * count for good, count in bundle.items()), scale)

        self.worth = list(map(worth, holdings))
        self.value = self.worth[place]
        self.total = worth(dict(enumerate(instance.counts)))
        self.part = Fraction(shares[place], sum(shares)) if shares else Fraction(1, len(holdings))
        self.share = self.total * self.part
        self.cash = self.part * (instance.terms.cash or 0)
        others = {
            holder: [row[good] for good in bundle]
            for holder, bundle in enumerate(holdings)
            if bundle and holder != place
        }
        minima = sum(map(min, others.values()))
        self.allowance = Fraction(minima, scale * max(len(holdings) - 1, 1))
        self.best = {holder: Fraction(max(seen), scale) for holder, seen in others.items()}


class OwnCheck(NamedTuple):
    breaches: Callable[[OwnView], Iterator[str]]
    confirmed: str
    unconfirmed: str


def _short(view: OwnView, gap: Fraction) -> Iterator[str]:
    if gap > 0:
        yield f"{view.agent!r} falls short by {fraction_text(gap)}"


def _beyond_allowance(view: OwnView) -> Iterator[str]:
    return _short(view, view.share - view.value - view.allowance)


def _beyond_one_good(view: OwnView) -> Iterator[str]:
    return _short(view, view.share - view.value - max(view.best.values(), default=0))


def _envy_beyond_one_good(view: OwnView) -> Iterator[str]:
    rest = (view.worth[holder] - best for holder, best in view.best.items())
    return _short(view, max(rest, default=0) - view.value)


def _short_with_payment(view: OwnView) -> Iterator[str]:
    """Ending envy implies this too: the lots add up to all there is, and hers is the best."""
    return _short(view, view.share + view.cash - view.value - (view.payment or 0))


_OTHERS = "that the same holds for the others, which takes their values"
_HER_SHARE = "with the payment, this person has at least their share of the goods and any cash"

OWN_CHECKS = {
    "terms": OwnCheck(
        lambda view: broken_terms(view.instance, view.holdings),
        "every bequest and limit holds, and so do this person's vetoes",
        "the others' vetoes, that no more goods could be given out, or the size of any payment,"
        " which take the others' answers",
    ),
    "weighted PROP with payments": OwnCheck(
        _short_with_payment,
        _HER_SHARE,
        f"that what is over was split by the shares, or {_OTHERS}",
    ),
    "EF with payments": OwnCheck(
        _short_with_payment,
        _HER_SHARE,
        "that this person would swap with nobody, as the others' payments would give their values"
        f" away, or {_OTHERS}",
    ),
    "weighted PROP1": OwnCheck(
        _beyond_one_good, "this person is within one good of their share", _OTHERS
    ),
    "EF1": OwnCheck(
        _envy_beyond_one_good, "any envy of this person's ends if one good is set aside", _OTHERS
    ),
    "PROPavg": OwnCheck(
        _beyond_allowance, "this person has an equal share, less at most the allowance", _OTHERS
    ),
}
"""One for each of `GUARANTEES`."""
