"""Holding what a statement says against its instance, with nothing taken on trust."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from propavg.allocation import Holdings, Quantities, holdings_of, names_of, owners_of, read_holdings
from propavg.certificate.document import FULL_FORMAT, PLAIN_FORMAT, Statement
from propavg.certificate.statement import inequalities, options_of, spelled_payments
from propavg.checker.fairness import Report, judge, judge_holdings
from propavg.checker.guarantees import broken
from propavg.checker.replay import ReplayError, replay
from propavg.checker.stages import after_each
from propavg.errors import Flaw, InputError
from propavg.exact.spelling import exact_value
from propavg.instance import Instance
from propavg.levels import Level, paper_and_stages

_GAP = re.compile(r"[01]|0\.[0-9]+")
_ADDED = Statement.__struct_fields__[Statement.__struct_fields__.index("guarantee") :]


class Claims:
    """Raises Flaw if the format does not fit. Each method raises Flaw or InputError on a fault."""

    def __init__(self, statement: Statement, instance: Instance) -> None:
        self._statement, self._instance = statement, instance
        self._plain = plain = statement.format == PLAIN_FORMAT
        try:
            self._options = options_of(statement.options)
        except InputError as error:
            raise Flaw(f"in the options, {error}") from None
        asked = statement.options
        if asked.guarantee == "PROPavg" or tuple(asked.prefer or ()) != self._options.prefer:
            raise Flaw("the options are not in their canonical spelling")
        if plain != (instance.is_plain and self._options.is_plain):
            fitting = FULL_FORMAT if plain else PLAIN_FORMAT
            raise Flaw(f"this instance and these options call for {fitting}")
        added = (getattr(statement, name) is not None for name in _ADDED)
        if plain and (instance.currency or any(added)):
            raise Flaw(f"it has a field that {PLAIN_FORMAT} lacks")

    def check_allocation(self) -> None:
        _ = self._owners if self._plain else self._holdings

    def check(self) -> Report:
        """Judge the allocation afresh, and hold the guarantee, numbers and flags against that."""
        statement, instance = self._statement, self._instance
        if self._plain:
            report = judge(instance, self._owners)
        else:
            report = judge_holdings(instance, self._options, self._holdings, self._payments())
            self._check_additions(report)
        if (best := statement.optimality) and not (
            self._options.refine == "optimal" and _GAP.fullmatch(best.gap)
        ):
            raise Flaw("no solve with these options makes that claim of optimality")
        if report.breaches:
            raise Flaw(f"the allocation {broken(report.guarantee)}: {report.breaches[0]}")
        if statement.inequalities != inequalities(instance, report):
            raise Flaw("the stated inequalities are not those that the valuations give")
        if statement.fairness != report.fairness:
            raise Flaw("the stated fairness notions are not those that the allocation meets")
        return report

    def check_levels(self, levels: Sequence[Level]) -> None:
        """The paper's levels are checked step by step, and each later stage is followed."""
        instance, (paper, stages) = self._instance, paper_and_stages(levels)
        if stages and self._plain:
            raise Flaw("a level is of a kind that this solve cannot have had")
        if paper and instance.copies is not None:
            raise Flaw("the paper's levels do not count copies")
        try:
            owners = replay(instance, paper) if paper or not stages else []
        except ReplayError as error:
            raise Flaw(str(error)) from None
        for depth, stage in enumerate(stages, len(paper)):
            if stage != _bare(stage, depth, instance):
                raise Flaw(f"level {depth}: it is not the record of a stage of this solve")
        if self._plain:
            ends_well = owners == self._owners
        else:
            start = holdings_of(owners, len(instance.agents))
            ends_well = [start, *after_each(instance, start, stages)][-1] == self._holdings
        if not ends_well:
            raise Flaw("the levels end in another allocation")

    @cached_property
    def _owners(self) -> list[int]:
        allocation = self._statement.allocation or {}
        owners = owners_of(self._instance, allocation)
        if len(allocation) != len(self._instance.agents):
            raise Flaw("the allocation leaves out an agent")
        return owners

    @cached_property
    def _holdings(self) -> Holdings:
        stated = self._statement
        return stated_holdings(
            self._instance, stated.allocation, stated.quantities, stated.unassigned
        )

    def _payments(self) -> list[Fraction] | None:
        if (stated := self._statement.payments) is None:
            return None
        try:
            return [Fraction(exact_value(stated[agent])) for agent in self._instance.agents]
        except (KeyError, ValueError):
            raise Flaw("the payments are not one exact number an agent") from None

    def _check_additions(self, report: Report) -> None:
        statement, instance = self._statement, self._instance
        if statement.guarantee != report.guarantee:
            raise Flaw(f"this instance and these options call for the guarantee {report.guarantee}")
        if report.payments and statement.payments != spelled_payments(report):
            raise Flaw("the payments are not one exact number an agent")
        if statement.scores != instance.scores:
            raise Flaw("what the values stand for is not as the instance says")
        preferred = statement.preferred or {}
        for notion, outcome in preferred.items():
            if report.fairness.get(notion) != (outcome == "met"):
                raise Flaw(f"the preference {notion!r:.40} is wrongly said to be {outcome}")
        for notion in statement.options.prefer or ():
            if notion not in preferred:
                raise Flaw(f"it does not say what came of the preference {notion!r:.40}")
            if preferred[notion] == "met":
                break


def stated_holdings(
    instance: Instance,
    allocation: dict[str, list[str]] | None,
    quantities: Quantities | None,
    unassigned: list[str] | None,
) -> Holdings:
    """Who holds what, which must be listed in the one way that version 2 allows."""
    unassigned = unassigned or []
    if instance.by_count:
        holdings = read_holdings(instance, quantities or {})
    else:
        # The names are counted first, so that a few bytes cannot ask for billions of them.
        bundles = allocation or {}
        if (named := sum(map(len, [*bundles.values(), unassigned]))) != instance.size:
            raise Flaw(f"there are {instance.size:,} goods, but {named:,} are named")
        holdings = read_holdings(instance, bundles)
    names = names_of(instance, holdings)
    counted = names.quantities if instance.by_count else None
    if (allocation, quantities, unassigned) != (names.allocation, counted, names.unassigned):
        raise Flaw("the agents' goods, or those left over, are not listed as they must be")
    return holdings


def _bare(stage: Level, depth: int, instance: Instance) -> Level | None:
    """The record as it should be, if it is that of a stage."""
    if paper_and_stages([stage])[0]:
        return None
    return Level(
        agents=len(instance.agents),
        depth=depth,
        goods=instance.size,
        kind=stage.kind,
        micros=stage.micros,
        transfers=stage.transfers,
    )
