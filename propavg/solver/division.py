"""Divide one instance from end to end. The independent checker has the last word."""

from dataclasses import dataclass, field

from propavg.allocation import Holdings, Names, holdings_of, names_of, names_of_owners
from propavg.checker.fairness import Report, judge, judge_holdings
from propavg.checker.guarantees import broken, settles
from propavg.errors import SolveError
from propavg.instance import Instance
from propavg.levels import Level, Optimality
from propavg.options import Outcome, SolveOptions
from propavg.solver.paper.recursion import Ledger
from propavg.solver.paper_way import Progress, solve_by_paper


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


def judged(instance: Instance, options: SolveOptions, holdings: Holdings) -> Division:
    """Anyone's allocation, with the payments that it calls for. It may break its guarantee."""
    payments = None
    if settles(instance, options):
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
    ledger = Ledger()
    ledger.levels = solve.levels
    progress(len(solve.levels), len(solve.levels))
    report = judge_holdings(instance, options, holdings, payments)
    return Division(
        instance, options, report, ledger, solve.optimality, None, holdings, solve.preferred
    )


def _unheard(done: int, total: int) -> None:
    pass
