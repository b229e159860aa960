"""Why a division is fair, in words that need no mathematics. The CLI and the pages share them."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from propavg.checker.fairness import Report
from propavg.instance import Instance

GUARANTEE = (
    "Goods cannot be cut, so an exactly equal share is not always possible. PROPavg promises each"
    " person, by their own values, an equal share less at most a small allowance: the average of"
    " the least valuable good in each other person's bundle."
)

MEANINGS = {
    "PROP": "everyone gets at least an equal share",
    "PROPx": "an equal share, up to the least valued good that others hold",
    "Avg-EFX": "like PROPavg, with a slightly smaller allowance",
    "PROPavg": "an equal share, up to the average least valued good in the other bundles",
    "PROPm": "an equal share, up to the best of the least valued goods in the other bundles",
    "PROP1": "an equal share, up to the most valued good that others hold",
    "EF": "nobody would rather have another's bundle",
    "EF1": "any envy ends if the best good in the envied bundle is set aside",
    "EFX": "any envy ends if any one good in the envied bundle is set aside",
}


@dataclass(frozen=True, slots=True)
class Standing:
    """One agent's position, in her own units."""

    agent: str
    value: Fraction
    allowance: Fraction
    share: Fraction
    total: Fraction

    @property
    def sentence(self) -> str:
        if not self.total:
            return f"{self.agent} puts no value on any of the goods, so any outcome is fair."
        opening = (
            f"{self.agent} values this at {amount(self.value)}, out of {amount(self.total)} for"
            " everything"
        )
        share, gap = amount(self.share), self.share - self.value
        if gap <= 0:
            return f"{opening}: {'more than' if gap else 'exactly'} an equal share of {share}."
        verdict = "within" if gap <= self.allowance else "more than"
        return (
            f"{opening}: {amount(gap)} short of an equal share of {share}, which is {verdict} the"
            f" allowance of {amount(self.allowance)}."
        )


def standings(instance: Instance, report: Report) -> list[Standing]:
    count = len(instance.agents)
    rows = zip(
        instance.agents, instance.scales, report.values, report.minima, report.totals, strict=True
    )
    return [
        Standing(
            agent,
            Fraction(value, scale),
            Fraction(minima, scale * max(count - 1, 1)),
            Fraction(total, scale * count),
            Fraction(total, scale),
        )
        for agent, scale, value, minima, total in rows
    ]


def amount(number: Fraction | int) -> str:
    """Rounded for reading. Certificates and JSON keep the exact figure."""
    decimal = Decimal(number.numerator) / number.denominator
    if number.denominator == 1 and abs(decimal) < 10**21:
        return f"{number.numerator:,}"
    if 1 <= abs(decimal) < 10**21:
        return f"{decimal:,.2f}"
    return f"{decimal.normalize():.3g}"
