"""A division in words that need no mathematics. The CLI, the pages and Python share them."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from propavg.allocation import kinds_of, left_over, tally
from propavg.checker.case import Case
from propavg.checker.settlement import envy_breaches
from propavg.checker.terms import broken_terms
from propavg.instance import Instance
from propavg.output.amounts import amount, in_cents, money
from propavg.solver.division import Division
from propavg.wording import copies_of, counted, listed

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

_MOST_GOODS = 40
_MOST_NAMED = 6


@dataclass(frozen=True, slots=True)
class Standing:
    """One agent's position, in her own units. `share` and `total` are of the goods alone."""

    agent: str
    value: Fraction
    allowance: Fraction
    share: Fraction
    total: Fraction
    part: Fraction | None
    """Her part of everything, where shares are unequal."""

    payment: Fraction | None
    """What she receives, in whole cents that add up over all agents."""

    cash: Fraction
    """Her share of the cash."""

    currency: str

    @property
    def her_share(self) -> str:
        return "an equal share" if self.part is None else f"their {_part(self.part)} share"

    @property
    def sentence(self) -> str:
        if self.payment is not None:
            return self._settled(self.payment)
        if not self.total:
            return f"{self.agent} puts no value on any of the goods, so any outcome is fair."
        value, total, allowance = map(self.spell, (self.value, self.total, self.allowance))
        opening = f"{self.agent} values this at {value}, out of {total} for everything"
        share, gap = f"{self.her_share} of {self.spell(self.share)}", self.share - self.value
        if gap <= 0:
            return f"{opening}: {'more than' if gap else 'exactly'} {share}."
        verdict = "within" if gap <= self.allowance else "more than"
        hollow = self.share <= 2 * gap <= 2 * self.allowance
        return (
            f"{opening}: {self.spell(gap)} short of {share}, which is {verdict} the allowance of"
            f" {allowance}{'. An allowance so large promises little' * hollow}."
        )

    def spell(self, number: Fraction | int) -> str:
        return money(number, self.currency)

    def _settled(self, payment: Fraction) -> str:
        ends, due = self.value + payment, self.share + self.cash
        paid = f"{'pays' if payment < 0 else 'receives'} {self.spell(abs(payment))}"
        gap = round(due - ends, 2) if abs(due - ends) >= Fraction(1, 100) else 0
        verdict = f"{self.spell(gap)} short of" if gap > 0 else "more than" if gap else "exactly"
        verdict = "to the cent," if ends != due and not gap else verdict
        return (
            f"{self.agent} values this at {self.spell(self.value)} and"
            f" {paid if payment else 'pays nothing'}, so ends with {self.spell(ends)}: {verdict}"
            f" {self.her_share} of {self.spell(due)}."
        )


def standings(division: Division) -> list[Standing]:
    instance, report = division.instance, division.report
    count, shares = len(instance.agents), instance.terms.shares
    whole, payments = sum(shares), in_cents(report.payments or {})
    found = []
    for at, (agent, scale) in enumerate(zip(instance.agents, instance.scales, strict=True)):
        part = Fraction(shares[at], whole) if shares else Fraction(1, count)
        total = Fraction(report.totals[at], scale)
        found.append(
            Standing(
                agent,
                Fraction(report.values[at], scale),
                Fraction(report.minima[at], scale * max(count - 1, 1)),
                total * part,
                total,
                part if shares else None,
                payments.get(agent),
                part * (instance.terms.cash or 0),
                instance.currency,
            )
        )
    return found


def headline(division: Division, everyone: list[Standing]) -> str:
    """The strongest thing that is true."""
    report, terms = division.report, division.instance.terms
    if not division.instance.goods and report.payments is None:
        return "There are no goods to divide."
    share = "their own share" if terms.shares else "an equal share"
    if report.payments is None:
        said = _of_the_goods(division, everyone, share)
    elif not terms.shares and not any(envy_breaches(Case(division.instance, [], report))):
        said = (
            "Nobody would swap: with the payments, each person does at least as well, by their own"
            " values, as they would in anyone else's place."
        )
    else:
        said = _of_the_shares(report.payments, everyone, share)
    if terms.restricts:
        broken = report.breaches and any(broken_terms(division.instance, division.holdings))
        said += " Not every term holds." if broken else " Every term holds."
    return said


def _of_the_shares(payments: Mapping[str, Fraction], everyone: list[Standing], share: str) -> str:
    beyond = {
        each.agent: each.value + payments[each.agent] - each.share - each.cash for each in everyone
    }
    short = [agent for agent, hers in beyond.items() if hers < 0]
    if not short:
        return f"With the payments, everyone ends with at least {share}, by their own values."
    # Only payments that someone proposed can leave some short and others not, or fail to add up.
    if len(short) < len(everyone) or sum(payments.values()) != sum(each.cash for each in everyone):
        return f"With the payments, {listed(short, _MOST_NAMED)} would end short of {share}."
    return (
        f"Even with the payments, everyone ends short of {share}: the goods are not with those who"
        " value them most, and each bears their part of that loss."
    )


def _of_the_goods(division: Division, everyone: list[Standing], share: str) -> str:
    met = division.report.fairness
    weighted = ", allowing for the shares" if division.instance.terms.shares else ""
    if len(everyone) == 1:
        what = "all that is of value" if met["PROP"] else "part of the goods"
        return f"{everyone[0].agent} is the only person, and gets {what}."
    if met["EF"]:
        also = f", and gets at least {share}" if met["PROP"] else ""
        return (
            f"Nobody would swap{weighted}: by their own values, each person likes their own goods"
            f" at least as much as anyone else's{also}."
        )
    envious = listed([*division.report.shortfalls["EF"]], _MOST_NAMED)
    aside = "any one" if met["EFX"] else "the best"
    envy = f"{envious} would rather have someone else's goods{weighted}"
    envy += f", though not once {aside} of those is set aside." if met["EF1"] else "."
    if met["PROP"]:
        return f"Everyone gets at least {share}, by their own values. {envy}"
    short = [each for each in everyone if each.value < each.share]
    worst = min(short, key=lambda each: each.value / each.share)
    reached = int(100 * worst.value / worst.share)
    percent = f"{reached}%" if reached else "under 1%" if worst.value else "none"
    others = f" In all, {len(short):,} people fall short." if short[1:] else ""
    return (
        f"Not everyone gets {share}: {worst.agent} gets {percent} of it, by their own values."
        f"{others} {envy}"
    )


def bundles_in_words(division: Division, agents: range) -> list[str]:
    """Such as "Piano and 14,648 Rice"."""
    holdings, stock = division.holdings, Stock(division.instance)
    return [goods_in_words(stock.tally(holdings[agent]), stock.held_counts) for agent in agents]


class Stock:
    """An instance's goods as people speak of them: by `kinds`, which copies share."""

    def __init__(self, instance: Instance) -> None:
        self._instance, self._copied = instance, kinds_of(instance)
        self.kinds = self._copied or instance.goods

    @cached_property
    def counts(self) -> dict[str, int]:
        return self.tally(dict(enumerate(self._instance.counts))) if self._copied else {}

    @property
    def held_counts(self) -> dict[str, int]:
        """For telling of a bundle. Where nobody may have two of a good, a count says nothing."""
        return {} if self._instance.terms.copies_each == 1 else self.counts

    def columns(self) -> dict[str, int]:
        """One good for each kind."""
        return {kind: good for good, kind in enumerate(self.kinds)}

    def tally(self, bundle: Mapping[int, int]) -> dict[str, int]:
        return tally(self.kinds, bundle)

    def words(self, bundle: Mapping[int, int]) -> str:
        return goods_in_words(self.tally(bundle), self.counts)


def goods_in_words(bundle: Mapping[str, int], stock: Mapping[str, int]) -> str:
    """A good is counted where there are several of it in `stock`."""
    names = [
        copies_of(count, good) if stock.get(good, 1) > 1 else good for good, count in bundle.items()
    ]
    return listed(names, _MOST_GOODS)


def facts(division: Division) -> list[str]:
    """What the reader should know of the values, the goods left over and the preferences."""
    instance, options, said = division.instance, division.options, []
    if instance.scores:
        said.append(
            f"The values are scores made from {instance.scores}, and the guarantee is about those"
            " scores."
        )
    if instance.zeroed:
        said.append(f"{counted(instance.zeroed, 'negative value')} counted as 0.")
    if left := left_over(instance, division.holdings):
        why = "" if division.report.breaches else ", as the terms leave no room for them"
        said.append(f"Unassigned{why}: {Stock(instance).words(left)}.")
    for notion, outcome in division.preferred.items():
        implied = notion not in options.prefer
        if outcome != "met" or not implied:
            gave_way = implied and outcome == "not found" and _has_earlier_aim(division)
            words = _GAVE_WAY if gave_way else _OUTCOMES[outcome]
            said.append(words.format(f"{notion} ({meaning(notion, instance)})"))
    if options.seed is not None:
        said.append(f"Any ties were broken by a draw with the seed {options.seed!r}.")
    return said


_OUTCOMES = {
    "met": "As preferred, it meets {}.",
    "impossible": "No division under this guarantee meets {}: all were ruled out.",
    "not found": "The search found no division that meets {}, though one may exist.",
}


_GAVE_WAY = "It does not meet {}, which comes after the preferences and any payments."


def _has_earlier_aim(division: Division) -> bool:
    return division.report.payments is not None or "met" in division.preferred.values()


def meaning(notion: str, instance: Instance) -> str:
    if not instance.terms.shares:
        return MEANINGS[notion]
    if "EF" in notion and notion != "Avg-EFX":
        return f"{MEANINGS[notion]}, allowing for the shares"
    return MEANINGS[notion].replace("an equal share", "their own share")


def verdict(division: Division, certified: bool) -> str:
    """The notions, which come second."""
    report, instance = division.report, division.instance
    met = [notion for notion, holds in report.fairness.items() if holds]
    missed = [notion for notion in report.fairness if notion not in met]
    said = f"{'Certified' if certified else 'Checked'} in exact arithmetic"
    said += "." if report.guarantee == "PROPavg" else f", under the guarantee '{report.guarantee}'."
    subject = " Meets" if report.payments is None else " Without the payments, it meets"
    weighted = " (all weighted by the shares)" if instance.terms.shares else ""
    if not met:
        return f"{said}{subject} none of the nine notions{weighted}."
    return f"{said}{subject} {listed(met)}{'; not ' * bool(missed)}{', '.join(missed)}{weighted}."


def optimality(division: Division) -> str | None:
    if (best := division.optimality) is None:
        return None
    if not best.proven:
        return f"Not proven the best: Nash welfare may be up to {float(best.gap):.2%} short."
    plain = division.report.guarantee == "PROPavg" and not division.preferred
    among = "any PROPavg allocation" if plain else "any allocation that meets the same"
    within = "" if best.gap == "0" else f", to within a fraction {best.gap}"
    return f"Proven to have the highest Nash welfare of {among}{within}."


def _part(part: Fraction) -> str:
    if (100 * part).denominator > 1 and part.denominator <= 24:
        return str(part)
    return f"{amount(100 * part)}%"
