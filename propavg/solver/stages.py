"""How each guarantee is reached: a start, one search, and the settling. Each leaves a record."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from time import perf_counter_ns

from propavg.allocation import Holdings, holdings_of, left_over
from propavg.checker.fairness import judge_holdings
from propavg.checker.guarantees import GUARANTEES, Guarantee, guarantee_for, settles
from propavg.checker.guarantees.model import Start
from propavg.checker.terms import broken_terms
from propavg.instance import Instance
from propavg.levels import NOBODY, Level, Optimality, StageKind
from propavg.options import NOTIONS, Outcome, SolveOptions
from propavg.solver.general.counted_recursion import recurse_on_counts
from propavg.solver.general.picking import pick_in_turns
from propavg.solver.general.problem import Problem
from propavg.solver.general.search import Aims, search
from propavg.solver.general.settling import NO_ENVY, SETTLEMENTS, SHARES_IN_FULL, payments_for
from propavg.solver.paper_way import Progress, solve_by_paper
from propavg.solver.spreading import spread, worthless_goods
from propavg.terms.bounds import Counts
from propavg.terms.flow import fullest_allocation

_PAPER_AIMS = Aims(("PROPavg",), ())


class Stages:
    """One solve under way. Nothing here is checked: `division.divide` sees to that."""

    def __init__(self, instance: Instance, options: SolveOptions, progress: Progress) -> None:
        self.instance, self.options, self._progress = instance, options, progress
        self.problem = Problem(instance)
        self.holdings: Holdings = [{} for _ in instance.agents]
        self.levels: list[Level] = []
        self.preferred: dict[str, Outcome] = {}
        self.optimality: Optimality | None = None
        self._began = perf_counter_ns()

    def run(self) -> None:
        self._follow(guarantee_for(self.instance, self.options))

    def payments(self, holdings: Holdings) -> list[Fraction] | None:
        if not settles(self.instance, self.options):
            return None
        return payments_for(self.problem, self.problem.counts(holdings))

    def refine(self, aims: Aims) -> None:
        """Search, unless nothing is left to search for, and say what came of each preference."""
        options, problem = self.options, self.problem
        refined = aims.settled or (self.levels[-1].kind == "refinement" and aims == _PAPER_AIMS)
        searching = options.refine != "none" and bool(options.prefer or not refined)
        holdings, failures = self.holdings, {}
        if searching:
            found = search(problem, problem.counts(holdings), aims, options, self.tick)
            holdings, failures = problem.holdings(found.counts, holdings), found.preferred
            self.optimality = found.optimality or (
                None if holdings != self.holdings else self.optimality
            )
        sought = [*options.prefer, *(() if aims.settled else aims.implied)]
        fairness = judge_holdings(self.instance, options, holdings).fairness
        self.preferred = _outcomes(sought, options, fairness, failures)
        if searching:
            kept = [
                check for check in (*aims.required, *aims.implied, *sought) if fairness.get(check)
            ]
            self.record("search", self._spread(holdings, kept))

    def record(self, kind: StageKind, after: Holdings | Counts) -> None:
        if not isinstance(after, list):
            after = self.problem.holdings(after, self.holdings)
        level = Level(
            agents=len(after),
            depth=len(self.levels),
            goods=self.instance.size,
            kind=kind,
            micros=(perf_counter_ns() - self._began) // 1000,
            transfers=_transfers(self.instance, self.holdings, after) or (),
        )
        self.holdings, self._began = after, perf_counter_ns()
        self.levels.append(level)
        self.tick()

    def tick(self) -> None:
        self._progress(len(self.levels), len(self.levels) + 1)

    def start_by_paper(self) -> None:
        """Reaches PROPavg, where there are no terms."""
        if self.instance.copies is not None:
            self.record("counted-recursion", recurse_on_counts(self.problem, self.tick))
            return
        options = _before_preferences(self.options)
        owners, ledger, self.optimality = solve_by_paper(self.instance, options, self._progress)
        self.holdings, self.levels = holdings_of(owners, self.problem.n), ledger.unpacked()
        self._began = perf_counter_ns()

    def start_by_picking(self) -> None:
        """Reaches weighted PROP1, and EF1 where the shares are equal."""
        self.record("picking", pick_in_turns(self.problem))

    def start_by_flow(self) -> None:
        """Keeps every term, and gives out as many goods as they allow."""
        self.record("flow", fullest_allocation(self.problem.bounds))

    def start_by_settling(self) -> None:
        """Divide as if there were no money and no preference, then change only what must be."""
        asked = self.options
        self.options = _before_preferences(asked)
        self._follow(unsettled_guarantee(self.instance, asked))
        self.options = asked
        before = self.problem.counts(self.holdings)
        after = SETTLEMENTS[_settlement(self.instance)].reach(self.problem, before)
        if (after != before).any():
            self.optimality = None
        self.record("settling", after)

    def _follow(self, guarantee: Guarantee) -> None:
        _STARTS[guarantee.start](self)
        self.refine(aims_of(guarantee, self.instance, self.options))

    def _spread(self, holdings: Holdings, notions: list[str]) -> Holdings:
        instance = self.instance

        def passes(dealt: Holdings) -> bool:
            fairness = judge_holdings(instance, self.options, dealt).fairness
            return all(map(fairness.get, notions)) and not any(broken_terms(instance, dealt))

        worthless = worthless_goods(instance)
        return spread(instance, holdings, worthless, passes) if worthless else holdings


_STARTS: dict[Start, Callable[[Stages], None]] = {
    "paper": Stages.start_by_paper,
    "picking": Stages.start_by_picking,
    "flow": Stages.start_by_flow,
    "settling": Stages.start_by_settling,
}


def aims_of(guarantee: Guarantee, instance: Instance, options: SolveOptions) -> Aims:
    """Where another guarantee goes before the one that was asked for, that one is still sought."""
    asked = [each for each in GUARANTEES[options.guarantee].keeps if each not in guarantee.keeps]
    if guarantee.start == "settling":
        return Aims([_settlement(instance)], asked, settled=True)
    if guarantee.start == "flow" and settles(instance, options):
        asked.insert(0, _settlement(instance))
    return Aims(guarantee.keeps, tuple(asked))


def unsettled_guarantee(instance: Instance, options: SolveOptions) -> Guarantee:
    """The one that settling starts from."""
    others = (each for each in GUARANTEES.values() if each.start != "settling")
    return next(each for each in others if each.applies(instance, options))


def _before_preferences(options: SolveOptions) -> SolveOptions:
    """Where there is a preference, the time for `optimal` is kept for that."""
    hurried = options.refine == "optimal" and options.prefer
    return replace(options, prefer=(), refine="local" if hurried else options.refine)


def _settlement(instance: Instance) -> str:
    return SHARES_IN_FULL if instance.terms.shares else NO_ENVY


def _outcomes(
    sought: list[str],
    options: SolveOptions,
    fairness: dict[str, bool],
    failures: dict[str, Outcome],
) -> dict[str, Outcome]:
    """A preference after the first that was met is not looked for, so it is named only if met."""
    first = next((at for at, wish in enumerate(options.prefer) if fairness[wish]), len(sought))
    passed_over = set(options.prefer[first:]) - set(sought[len(options.prefer) :])
    return {
        notion: "met" if fairness[notion] else failures.get(notion, "not found")
        for notion in sought
        if notion in NOTIONS and (fairness[notion] or notion not in passed_over)
    }


def _transfers(instance: Instance, before: Holdings, after: Holdings) -> list[list[int]]:
    changes: dict[int, list[list[int]]] = {}
    pools = left_over(instance, before), left_over(instance, after)
    for holder, (old, new) in [(NOBODY, pools), *enumerate(zip(before, after, strict=True))]:
        for good in old.keys() | new.keys():
            if change := new.get(good, 0) - old.get(good, 0):
                changes.setdefault(good, []).append([holder, change])
    transfers = []
    for good, holders in sorted(changes.items()):
        givers = [[holder, -change] for holder, change in holders if change < 0]
        for taker, due in holders:
            while due > 0:
                count = min(due, givers[-1][1])
                transfers.append([good, givers[-1][0], taker, count])
                due, givers[-1][1] = due - count, givers[-1][1] - count
                if not givers[-1][1]:
                    givers.pop()
    return transfers
