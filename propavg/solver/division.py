"""Divide one instance from end to end. The independent checker has the last word."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise

from propavg.allocation import Holdings, Names, holdings_of, names_of, names_of_owners
from propavg.checker.fairness import Report, judge, judge_holdings
from propavg.checker.guarantees import broken, settles
from propavg.checker.stacked import judge_stack
from propavg.errors import SolveError
from propavg.exact.stack import ROW_LIMIT, Stack
from propavg.instance import Instance
from propavg.levels import Level, Optimality
from propavg.options import Outcome, SolveOptions
from propavg.solver.paper.ledger import Ledger
from propavg.solver.paper_way import Progress, solve_by_paper
from propavg.solver.stacked_way import Solved, is_stackable, solve_stack, solve_wide, stacks_under

FEWEST_TOGETHER = 16
"""Fewer instances gain too little from a stack."""

_WIDEST = 1 << 256  # For a row in a stack, where every value takes the room of the widest.
_PARCEL = 60_000  # In values: about a thousand small instances.
_LEAST_LOAD, _SLOW_FACTOR = 20, 40


@dataclass(slots=True)
class Division:
    """A checked allocation, and how it was reached."""

    instance: Instance
    options: SolveOptions
    report: Report
    ledger: Ledger
    optimality: Optimality | None
    owners: list[int] | None = None
    """Each good's owner, where the paper's way alone was taken. Else there is `held`."""

    held: Holdings | None = None
    preferred: dict[str, Outcome] = field(default_factory=dict)

    @property
    def holdings(self) -> Holdings:
        return self.held or holdings_of(self.owners or (), len(self.instance.agents))

    @property
    def levels(self) -> list[Level]:
        return self.ledger.unpacked()

    def names(self) -> Names:
        if self.owners is None:
            return names_of(self.instance, self.holdings)
        return names_of_owners(self.instance, self.owners)


def divide(instance: Instance, options: SolveOptions, progress: Progress | None = None) -> Division:
    """Find an allocation with the guarantee that the instance and the options call for.

    `progress(levels done, levels in all)` is called after each level, and repeatedly during a
    long one. It may raise to abort. Raises SolveError if the charity method reaches its work
    limit, or if the checker finds the guarantee broken.
    """
    progress = progress or _unheard
    if instance.is_simple and options.is_plain:
        owners, ledger, optimality = solve_by_paper(instance, options, progress)
        division = Division(instance, options, judge(instance, owners), ledger, optimality, owners)
    else:
        division = _in_stages(instance, options, progress)
    if division.report.breaches:
        verdict = broken(division.report.guarantee)
        raise SolveError(f"the allocation found {verdict}, which is a bug: please report it")
    return division


def divide_together(instances: Sequence[Instance], options: SolveOptions) -> list[Division | None]:
    """What `divide` gives, for those that are quicker done together. It leaves None for the rest.

    That includes any that the checker refuses, so that `divide` raises for that one alone.
    """
    divisions: list[Division | None] = [None] * len(instances)
    if not stacks_under(options):
        return divisions
    narrow, wide = list[int](), list[int]()
    for place, instance in enumerate(instances):
        if is_stackable(instance) and (total := max(map(sum, instance.rows))) < _WIDEST:
            (narrow if total < ROW_LIMIT else wide).append(place)
    if len(narrow) + len(wide) < FEWEST_TOGETHER:
        return divisions
    for places, way in ((narrow, _narrow_together), (wide, _wide_together)):
        if chosen := [instances[place] for place in places]:
            solved, reports = way(chosen, options)
            each = zip(places, chosen, reports, _owners_of_each(solved), strict=True)
            for index, (place, instance, report, owners) in enumerate(each):
                if report.fairness["PROPavg"]:
                    ledger = Ledger(solved.levels.of_one, instance, index)
                    divisions[place] = Division(instance, options, report, ledger, None, owners)
    return divisions


def _owners_of_each(solved: Solved) -> list[list[int]]:
    owners, firsts = solved.owners.tolist(), solved.levels.stack.starts[:, 1].tolist()
    return [owners[first:end] for first, end in pairwise(firsts)]


def _narrow_together(
    instances: list[Instance], options: SolveOptions
) -> tuple[Solved, list[Report]]:
    stack = Stack.of([instance.rows for instance in instances])
    solved = solve_stack(instances, stack, options)
    return solved, judge_stack(instances, stack, solved.owners)


def _wide_together(instances: list[Instance], options: SolveOptions) -> tuple[Solved, list[Report]]:
    solved = solve_wide(instances, options)
    return solved, list(map(judge, instances, _owners_of_each(solved)))


def parcels(instances: Iterable[Instance], options: SolveOptions) -> Iterator[list[Instance]]:
    """Group instances, in order, into what takes a moment to divide."""
    factor = 1 if stacks_under(options) else _SLOW_FACTOR
    parcel, load = list[Instance](), 0
    for instance in instances:
        parcel.append(instance)
        load += factor * (_LEAST_LOAD + len(instance.agents) * len(instance.goods))
        if load >= _PARCEL:
            yield parcel
            parcel, load = [], 0
    if parcel:
        yield parcel


def judged(
    instance: Instance,
    options: SolveOptions,
    holdings: Holdings,
    payments: list[Fraction] | None = None,
) -> Division:
    """Anyone's allocation, which may break its guarantee.

    Stated `payments` imply settling. Without them, it gets those that it calls for.
    """
    if payments is not None:
        options = replace(options, settle=True)
    elif settles(instance, options):
        from propavg.solver.general.problem import Problem
        from propavg.solver.general.settling import payments_for

        problem = Problem(instance)
        payments = payments_for(problem, problem.counts(holdings))
    report = judge_holdings(instance, options, holdings, payments)
    met: dict[str, Outcome] = {
        notion: "met" for notion in options.prefer if report.fairness[notion]
    }
    return Division(instance, options, report, Ledger(), None, None, holdings, met)


def _in_stages(instance: Instance, options: SolveOptions, progress: Progress) -> Division:
    # A plain solve should not wait for these to load.
    from propavg.solver.draw import Draw
    from propavg.solver.stages import Stages

    draw = None if options.seed is None else Draw(instance, options.seed)
    solve = Stages(draw.instance if draw else instance, options, progress)
    solve.run()
    holdings, payments = solve.holdings, solve.payments(solve.holdings)
    if draw:
        holdings, payments = draw.holdings(holdings), payments and draw.by_agent(payments)
        for level in solve.levels:
            draw.restore(level)
    ledger = Ledger(list, solve.levels)
    progress(len(solve.levels), len(solve.levels))
    report = judge_holdings(instance, options, holdings, payments)
    return Division(
        instance, options, report, ledger, solve.optimality, None, holdings, solve.preferred
    )


def _unheard(done: int, total: int) -> None:
    pass
