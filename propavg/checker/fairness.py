"""The checker: which fairness notions an allocation meets, and its guarantee, in exact integers."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Self

from propavg.allocation import Holdings, holdings_of
from propavg.checker.appraisal import (
    Appraisal,
    appraise,
    appraise_holdings,
    bundle_values,
    envy_factors,
)
from propavg.checker.case import Case
from propavg.checker.guarantees import PROPAVG, Guarantee, guarantee_for, settles
from propavg.checker.notions import denominators, surpluses
from propavg.errors import InputError
from propavg.instance import Instance
from propavg.options import NOTIONS, SolveOptions


class Report:
    """The verdict on one allocation.

    `fairness` says whether each notion holds. `guarantee` names what the allocation must meet,
    and `breaches` says where it does not. `payments` is what each agent receives, where there is
    settling. `values` (her own bundle), `totals` (all goods) and `minima` (the sum of her least
    values in the other bundles) have one integer an agent, in the units of her row.
    """

    def __init__(
        self,
        instance: Instance,
        appraisals: list[Appraisal],
        held: Holdings | tuple[int, ...],
        guarantee: Guarantee = PROPAVG,
        payments: dict[str, Fraction] | None = None,
    ) -> None:
        self._instance, self._held, self._guarantee = instance, held, guarantee
        self.guarantee = guarantee.name
        self.payments = payments
        self.values = [appraisal.own for appraisal in appraisals]
        self.totals = [appraisal.total for appraisal in appraisals]
        self.minima = [appraisal.minima for appraisal in appraisals]
        self._surpluses = _surpluses_of(appraisals, instance.terms.shares)
        least = map(min, zip(*self._surpluses, strict=True))
        self.fairness = {notion: next(least) >= 0 for notion in NOTIONS}

    @classmethod
    def _of_figures(
        cls,
        instance: Instance,
        owners: tuple[int, ...],
        values: list[int],
        totals: list[int],
        minima: list[int],
        fairness: dict[str, bool],
    ) -> Self:
        """For `stacked`, which has appraised many allocations at once under PROPavg."""
        self = cls.__new__(cls)
        self._instance, self._held, self._guarantee = instance, owners, PROPAVG
        self.guarantee, self.payments = PROPAVG.name, None
        self.values, self.totals, self.minima = values, totals, minima
        self._surpluses, self.fairness = [], fairness
        return self

    @cached_property
    def margins(self) -> dict[str, dict[str, Fraction]]:
        """By notion and agent, what she has beyond its demand: negative where she falls short."""
        agents, scales = self._instance.agents, self._instance.scales
        shares = self._instance.parts
        whole = sum(shares)
        margins: dict[str, dict[str, Fraction]] = {notion: {} for notion in NOTIONS}
        each = self._surpluses or _surpluses_of(
            appraise_holdings(self._instance, self._holdings()), ()
        )
        for agent, scale, factor, hers in zip(
            agents, scales, envy_factors(shares), each, strict=True
        ):
            ratios = zip(NOTIONS, hers, denominators(len(agents), whole, factor), strict=True)
            for notion, surplus, denominator in ratios:
                margins[notion][agent] = Fraction(surplus, denominator * scale)
        return margins

    @cached_property
    def shortfalls(self) -> dict[str, dict[str, Fraction]]:
        """For each notion that fails, who falls short and by how much."""
        return {
            notion: {agent: -margin for agent, margin in margins.items() if margin < 0}
            for notion, margins in self.margins.items()
            if not self.fairness[notion]
        }

    @cached_property
    def bundle_values(self) -> list[list[int]]:
        """`[a][b]` is what agent `a` thinks the bundle of `b` is worth, in the units of her row."""
        return bundle_values(self._instance, self._holdings())

    @property
    def breaches(self) -> list[str]:
        """Each way in which the guarantee fails, in words. Empty where it holds."""
        return [] if self._guarantee is PROPAVG and self.fairness["PROPavg"] else self._breaches

    @cached_property
    def _breaches(self) -> list[str]:
        return list(self._guarantee.breaches(Case(self._instance, self._holdings(), self)))

    def _holdings(self) -> Holdings:
        held = self._held
        return holdings_of(held, len(self.values)) if isinstance(held, tuple) else held

    def __repr__(self) -> str:
        met = [notion for notion in NOTIONS if self.fairness[notion]]
        failed = [notion for notion in NOTIONS if not self.fairness[notion]]
        return f"Report(meets={met}, fails={failed})"


def _surpluses_of(appraisals: list[Appraisal], shares: Sequence[int]) -> list[tuple[int, ...]]:
    n = len(appraisals)
    if not shares:
        return [surpluses(seen, n, 1, n, 1) for seen in appraisals]
    whole, each = sum(shares), zip(appraisals, shares, envy_factors(shares), strict=True)
    return [surpluses(seen, n, part, whole, by) for seen, part, by in each]


def judge(instance: Instance, owners: Sequence[int]) -> Report:
    """Judge the allocation that gives good `g` to agent `owners[g]`, as the paper would.

    The instance has no shares and no copies. Raises InputError unless every good has one owner
    among the agents.
    """
    agents, goods = len(instance.agents), len(instance.goods)
    if len(owners) != goods:
        raise InputError(f"there are {goods} goods, but owners for {len(owners)}")
    for owner in set(owners) if set(map(type, owners)) == {int} else owners:
        if type(owner) is not int or not 0 <= owner < agents:
            raise InputError(f"an owner is a number from 0 to {agents - 1}, not {owner!r}")
    return Report(instance, appraise(instance, owners), tuple(owners))


def judge_holdings(
    instance: Instance,
    options: SolveOptions,
    holdings: Holdings,
    payments: Sequence[Fraction] | None = None,
) -> Report:
    """Judge any allocation, under the guarantee that the instance and the options call for.

    Raises InputError where goods are invented, or dropped with no term that could force it.
    """
    given = [0] * len(instance.goods)
    for bundle in holdings:
        for good, count in bundle.items():
            if type(count) is not int or count < 1 or not 0 <= good < len(given):
                raise InputError(f"nobody can hold {count!r} of good number {good!r}")
            given[good] += count
    lax = instance.terms.restricts
    if len(holdings) != len(instance.agents) or not all(
        out == count or (lax and out < count)
        for out, count in zip(given, instance.counts, strict=True)
    ):
        raise InputError("the bundles are not a division of these goods among these agents")
    paid = None
    if settles(instance, options):
        paid = dict(zip(instance.agents, payments, strict=True)) if payments else {}
    elif payments is not None:
        raise InputError("there are payments, but nothing is being settled")
    appraisals = appraise_holdings(instance, holdings)
    return Report(instance, appraisals, holdings, guarantee_for(instance, options), paid)
