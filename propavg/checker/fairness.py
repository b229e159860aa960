"""The checker: which fairness notions an allocation meets, in exact integers."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property

from propavg.checker.appraisal import Appraisal, appraise, bundle_values
from propavg.errors import InputError, Problem
from propavg.instance import Instance

NOTIONS = ("PROP", "PROPx", "Avg-EFX", "PROPavg", "PROPm", "PROP1", "EF", "EF1", "EFX")


class Report:
    """The verdict on one allocation.

    `fairness` says whether each notion holds. `values` (her own bundle), `totals` (all goods)
    and `minima` (the sum of her least values in the other bundles) have one integer an agent,
    in the units of her row of the instance.
    """

    def __init__(self, instance: Instance, owners: Sequence[int]) -> None:
        self._instance = instance
        self._owners = owners
        self._appraisals = appraisals = appraise(instance, owners)
        self.values = [appraisal.own for appraisal in appraisals]
        self.totals = [appraisal.total for appraisal in appraisals]
        self.minima = [appraisal.minima for appraisal in appraisals]
        surpluses = [_surpluses(len(appraisals), appraisal) for appraisal in appraisals]
        self.fairness = {
            notion: min(surplus) >= 0
            for notion, surplus in zip(NOTIONS, zip(*surpluses, strict=True), strict=True)
        }

    @cached_property
    def margins(self) -> dict[str, dict[str, Fraction]]:
        """By notion and agent, what she has beyond its demand: negative where she falls short."""
        agents, scales = self._instance.agents, self._instance.scales
        n = len(agents)
        margins: dict[str, dict[str, Fraction]] = {notion: {} for notion in NOTIONS}
        for agent, scale, appraisal in zip(agents, scales, self._appraisals, strict=True):
            ratios = zip(NOTIONS, _surpluses(n, appraisal), _denominators(n), strict=True)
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
        return bundle_values(self._instance, self._owners)

    def __repr__(self) -> str:
        met = [notion for notion in NOTIONS if self.fairness[notion]]
        failed = [notion for notion in NOTIONS if not self.fairness[notion]]
        return f"Report(meets={met}, fails={failed})"


def judge(instance: Instance, owners: Sequence[int]) -> Report:
    """Judge the allocation that gives good `g` to agent `owners[g]`.

    Raises InputError unless every good has one owner among the agents.
    """
    agents, goods = len(instance.agents), len(instance.goods)
    if len(owners) != goods:
        raise InputError(f"there are {goods} goods, but owners for {len(owners)}")
    for owner in owners:
        if type(owner) is not int or not 0 <= owner < agents:
            raise InputError(f"an owner is a number from 0 to {agents - 1}, not {owner!r}")
    return Report(instance, tuple(owners))


def owners_of(instance: Instance, allocation: Mapping[str, Iterable[str]]) -> list[int]:
    """Turn `{agent: [goods]}` into each good's owner. An agent left out has nothing.

    Raises InputError naming every unknown agent and every dropped, repeated or invented good.
    """
    agents = {agent: index for index, agent in enumerate(instance.agents)}
    given = [(good, agent) for agent, bundle in allocation.items() for good in bundle]
    times = Counter(good for good, _ in given)
    known = set(instance.goods)
    faults = [f"there is no agent {agent!r}" for agent in allocation if agent not in agents]
    faults += [f"there is no good {good!r}" for good in times if good not in known]
    for good in instance.goods:
        if times[good] == 0:
            faults.append(f"good {good!r} is given to nobody")
        elif times[good] > 1:
            faults.append(f"good {good!r} is given {times[good]} times")
    if faults:
        raise InputError(map(Problem, faults))
    holders = dict(given)
    return [agents[holders[good]] for good in instance.goods]


def _surpluses(n: int, seen: Appraisal) -> tuple[int, ...]:
    """An agent's margin under each of `NOTIONS`, times that notion's entry in `_denominators`."""
    own = seen.own
    beyond_share = n * own - seen.total
    return (
        beyond_share,  # PROP
        beyond_share + n * seen.lowest,  # PROPx
        beyond_share + seen.minima,  # Avg-EFX
        (n - 1) * beyond_share + n * seen.minima,  # PROPavg
        beyond_share + n * seen.maximin,  # PROPm
        beyond_share + n * seen.top,  # PROP1
        own - seen.whole,  # EF
        own - seen.but_best,  # EF1
        own - seen.but_least,  # EFX
    )


def _denominators(n: int) -> tuple[int, ...]:
    return n, n, n, n * max(n - 1, 1), n, n, 1, 1, 1
