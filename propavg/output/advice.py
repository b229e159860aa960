"""What a fair-minded adviser would point out about one division, each with its remedy.

It is worked out when a result is shown, within a fixed bound, so bulk runs pay nothing for it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

import numpy as np

from propavg.checker.fairness import judge_holdings
from propavg.checker.guarantees import GUARANTEES
from propavg.checker.measures import welfare_and_margin
from propavg.checker.terms import Rules
from propavg.output.amounts import money
from propavg.output.explanation import Standing, Stock, goods_in_words, standings
from propavg.solver.alternatives import Alternatives
from propavg.solver.division import Division, judged
from propavg.solver.spreading import worthless_goods
from propavg.terms.flow import bounds_of
from propavg.wording import listed

_MOST_NAMED = 5
_MOST_GIFTS = 3
_LARGE_PART = Fraction(1, 20)
_MOST_VALUES = 2_000_000  # Beyond this many, single values are not looked through.

_STRONGER = {
    "EF": "nobody would swap",
    "PROP": "everyone gets at least their share",
    "EFX": "nobody would swap once any one good is set aside",
    "EF1": "nobody would swap once the best good is set aside",
}


@dataclass(frozen=True, slots=True)
class Remedy:
    """An option to divide again with. Where `value` is None, the user chooses it."""

    label: str
    option: str
    value: str | bool | None
    before: tuple[str, ...] = ()
    """The option's earlier values, which it goes ahead of."""

    @property
    def flag(self) -> str:
        values = () if self.value is True else (self.value or "TEXT", *self.before)
        return " ".join(f"--{self.option} {value}" for value in values) or f"--{self.option}"

    @property
    def keyword(self) -> str:
        value = [self.value, *self.before] if self.before else self.value or "TEXT"
        return f"{self.option}={value!r}"


@dataclass(frozen=True, slots=True)
class Remark:
    text: str
    remedy: Remedy | None = None


def advice(division: Division) -> list[Remark]:
    return list(_Adviser(division).remarks())


class _Adviser:
    def __init__(self, division: Division) -> None:
        self._division, self._instance = division, division.instance
        self._report, self._holdings = division.report, division.holdings
        self._everyone = standings(division)
        self._alternatives = Alternatives(division)
        self._stock, self._rules = Stock(self._instance), Rules(self._instance)
        self._goods = self._stock.kinds

    def remarks(self) -> Iterator[Remark]:
        instance = self._instance
        if len(instance.agents) == 1:
            return
        looks = len(instance.agents) * len(instance.goods) <= _MOST_VALUES
        if self._report.payments is None:
            stronger = list(self._stronger())
            yield from self._outsized() if looks else ()
            yield from stronger
        elif looks and instance.terms.restricts:
            yield from self._out_of_reach()
        yield from self._tie()
        yield from islice(self._gifts(), _MOST_GIFTS) if looks else ()
        yield from self._unwanted()

    def _stronger(self) -> Iterator[Remark]:
        met, known = self._report.fairness, self._division.preferred
        if met["EF"]:
            return
        # Only a notion above the strongest that is met would be a stronger division.
        ladder = [*_STRONGER][: 1 if met["PROP"] else None]
        sought = [notion for notion in ladder if not met[notion] and notion not in known]
        if (found := self._alternatives.stronger(sought)) is None:
            return
        notion, other = found
        shares = self._instance.terms.shares
        before, after = (
            welfare_and_margin(each, shares)[0] for each in (self._report, other.report)
        )
        cost = "Overall welfare would be no lower."
        if after < before:
            fall = f"{1 - after / before:.1%}".replace(
                "0.0%", "under 0.1%", after > before * 0.9995
            )
            cost = f"Overall welfare would be {fall} lower."
        yield Remark(
            f"There is a division in which {_STRONGER[notion]} ({notion}). In it,"
            f" {self._differences(other)}. {cost}",
            Remedy(
                f"Prefer that {_STRONGER[notion]}", "prefer", notion, self._division.options.prefer
            ),
        )

    def _differences(self, other: Division) -> str:
        pairs = zip(self._everyone, standings(other), strict=True)
        changed = [(now, then) for now, then in pairs if now.value != then.value]
        changed.sort(key=lambda pair: -abs(pair[0].value - pair[1].value) / pair[0].total)
        told = [
            f"{now.agent} has {now.spell(then.value)} instead of {now.spell(now.value)}"
            for now, then in changed
        ]
        return listed(told, _MOST_NAMED) if told else "everyone's own goods are worth the same"

    def _outsized(self) -> Iterator[Remark]:
        """A good that someone who is short, and lacks it, values above her whole share."""
        instance, outcomes = self._instance, self._division.preferred | self._alternatives.preferred
        if self._report.fairness["PROP"] or instance.scores:
            return
        if "PROP" not in outcomes and self._alternatives.preferred:
            return
        claimants: dict[int, list[tuple[Standing, Fraction]]] = {}
        for agent, her in enumerate(self._everyone):
            if her.value < her.share:
                row = instance.row(agent)
                good = row.index(max(row))
                worth = Fraction(row[good], instance.scales[agent])
                if worth > her.share and self._rules.allow_lot(agent, good, 1):
                    claimants.setdefault(good, []).append((her, worth))
        if not claimants:
            return
        good = max(claimants, key=lambda good: len(claimants[good]))
        her, worth = claimants[good][0]
        who = listed([each.agent for each, _ in claimants[good]], _MOST_NAMED)
        whose = f"to {her.agent}, " if claimants[good][1:] else ""
        within = " within these terms" * instance.terms.restricts
        proven = outcomes.get("PROP") == "impossible"
        yield Remark(
            f"{self._goods[good]} is worth more than a whole share to {who} ({whose}"
            f"{her.spell(worth)} against a share of {her.spell(her.share)}). "
            + ("No division of the goods alone can" if proven else "Other goods may be unable to")
            + f" make up for that{within}. Payments {'may' if within else 'can'}, if the values are"
            " money.",
            Remedy("Even it out with payments", "settle", True),
        )

    def _out_of_reach(self) -> Iterator[Remark]:
        """The value that does most to raise a share, though its good can never be that agent's.

        It is told where it is large or leaves everyone short, as nothing holds her to it.
        """
        instance = self._instance
        bounds = bounds_of(instance.terms, len(instance.agents), instance.counts)
        for_others = bounds.floor.sum(axis=0) - bounds.floor
        beyond = np.maximum(bounds.copies - bounds.ceiling, for_others)

        def worth(agent: int, good: int) -> Fraction:
            return Fraction(instance.rows[agent][good], instance.scales[agent])

        realised = [Fraction(0)] * len(instance.goods)
        for holder, bundle in enumerate(self._holdings):
            for good in bundle:
                realised[good] = max(realised[good], worth(holder, good))
        excesses = {
            (agent, good): (worth(agent, good) - realised[good]) * beyond.item(agent, good)
            for agent, good in np.argwhere(beyond).tolist()
            if instance.rows[agent][good] and good not in self._holdings[agent]
        }
        if (excess := max(excesses.values(), default=0)) <= 0:
            return
        agent, good = max(excesses, key=excesses.__getitem__)
        her, paid = self._everyone[agent], self._report.payments or {}
        is_short = her.value + paid[her.agent] < her.share + her.cash
        if is_short or excess > her.total * _LARGE_PART:
            held = f", and it is worth {her.spell(realised[good])} to its holder"
            yield Remark(
                f"{her.agent} values {self._goods[good]} at {her.spell(worth(agent, good))}, though"
                f" the terms keep it from them{held * bool(realised[good])}. Such a value costs"
                " nothing to give, and can raise what the others pay. Agree on one value for it,"
                " enter that for everyone, and divide again."
            )

    def _tie(self) -> Iterator[Remark]:
        division = self._division
        if division.options.seed is not None or (tied := self._alternatives.tie()) is None:
            return
        other = judged(self._instance, division.options, tied)
        before = "" if self._report.payments is None else ", before payments"
        yield Remark(
            "Row order decided this outcome: another division is just as good by every rule. In"
            f" it, {self._differences(other)}{before}. A draw is fairer, from a seed that all"
            " agree on beforehand.",
            Remedy("Break the tie by a draw", "seed", None),
        )

    def _gifts(self) -> Iterator[Remark]:
        """Goods held by someone who values them at 0, while another wants them."""
        instance, told = self._instance, set()
        rows, totals = instance.rows, self._report.totals
        unwanted = set(worthless_goods(instance))
        for holder, bundle in enumerate(self._holdings):
            for good in bundle:
                if rows[holder][good] or good in unwanted or self._goods[good] in told:
                    continue
                keen = [agent for agent, row in enumerate(rows) if row[good]]
                keen.sort(key=lambda agent: -Fraction(rows[agent][good], totals[agent]))
                keen.sort(key=lambda agent: not self._has_room(agent, good))
                worth = money(
                    Fraction(rows[keen[0]][good], instance.scales[keen[0]]), instance.currency
                )
                why, remedy = self._why_not(good, holder, keen[0])
                told.add(self._goods[good])
                yield Remark(
                    f"{instance.agents[holder]} gets {self._goods[good]} and values it at 0, while"
                    f" {instance.agents[keen[0]]} values it at {worth}. {why}",
                    remedy,
                )

    def _has_room(self, agent: int, good: int) -> bool:
        rules, bundle = self._rules, self._holdings[agent]
        lot, load = bundle.get(good, 0) + 1, sum(bundle.values()) + 1
        return rules.allow_lot(agent, good, lot) and rules.allow_load(agent, load)

    def _why_not(self, good: int, holder: int, taker: int) -> tuple[str, Remedy | None]:
        instance, options = self._instance, self._division.options
        moved = [dict(bundle) for bundle in self._holdings]
        moved[taker][good] = moved[taker].get(good, 0) + 1
        moved[holder][good] -= 1
        moved[holder] = {kind: count for kind, count in moved[holder].items() if count}
        if any(self._rules.broken_by(moved)):
            return "The terms do not let it change hands.", None
        after = judge_holdings(instance, options, moved)
        kept = GUARANTEES[self._report.guarantee].keeps or GUARANTEES[options.guarantee].keeps
        for notion in (*self._division.preferred, *kept):
            if self._report.fairness[notion] and not after.fairness[notion]:
                short = listed([*after.shortfalls[notion]], _MOST_NAMED)
                why = f"{notion} forces this: if it changed hands, {short} would fall short of it"
                if notion != "PROPavg" or notion in options.prefer or self._report.payments:
                    return f"{why}.", None
                return (
                    f"{why}, as the allowance rests on the least valued good in each other bundle.",
                    Remedy("Guarantee EF1 instead", "guarantee", "EF1"),
                )
        if self._report.payments is not None:
            return "The bundles were matched so that payments could be fair.", None
        more = "local" if options.refine == "none" else "optimal"
        return "The search stopped short of moving it.", Remedy("Search further", "refine", more)

    def _unwanted(self) -> Iterator[Remark]:
        instance = self._instance
        if not (goods := worthless_goods(instance)):
            return
        counts = instance.counts
        stock = self._stock.tally({good: counts[good] for good in goods})
        held = [sum(bundle.get(good, 0) for good in goods) for bundle in self._holdings]
        how = ""
        if sum(held) > 1 and self._division.options.refine != "none":
            how = " They are spread evenly."
            if max(held) - min(held) > 1:
                how = (
                    " They are spread as evenly as the terms and fairness allowed."
                    if instance.terms.restricts
                    else " They are spread as evenly as fairness allowed: holding one shrinks the"
                    " others' allowances."
                )
        yield Remark(
            f"Nobody valued {goods_in_words(stock, stock)}.{how} If any values were left out by"
            " mistake, add them and divide again."
        )
