"""What one agent can confirm of a guarantee from her own values, and what she cannot."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from propavg.allocation import Holdings
from propavg.exact.spelling import fraction_text
from propavg.instance import Instance

OTHERS = "that the same holds for the others, which takes their values"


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

    def short_of(self, due: Fraction | int) -> Iterator[str]:
        """A breach, unless her goods are worth so much to her."""
        if self.value < due:
            yield f"{self.agent!r} falls short by {fraction_text(due - self.value)}"


class OwnCheck(NamedTuple):
    """Her side of a guarantee, with words for what that shows and what it cannot."""

    breaches: Callable[[OwnView], Iterator[str]]
    confirmed: str
    unconfirmed: str = OTHERS


SHARE_WITH_PAYMENT = OwnCheck(
    lambda view: view.short_of(view.share + view.cash - (view.payment or 0)),
    "with the payment, this person has at least their share of the goods and any cash",
)
