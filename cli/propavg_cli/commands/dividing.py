"""Commands that need no database: solve, check and generate."""

import sys
from collections.abc import Iterator
from contextlib import nullcontext
from typing import TYPE_CHECKING, Annotated

import typer

from propavg.errors import InputError, Problem, SolveError
from propavg_cli.backend import load_settings
from propavg_cli.flags import Files, Format, SolveFlags
from propavg_cli.reading_flags import ReadFlags
from propavg_cli.terminal import line, progress_bar, say

if TYPE_CHECKING:
    from propavg.formats.intake import Intake
    from propavg.instance import Instance
    from propavg.protocol.records import Result
    from propavg.settings import Settings


def solve(files: Files, solving: SolveFlags, reading: ReadFlags, form: Format = "table") -> None:
    """Solve instances here and now, with no database and no certificates."""
    from propavg.formats.intake import spooled
    from propavg.output.export import SOLVE_COLUMNS
    from propavg.output.result_records import failure_record, result_record
    from propavg.solution import solve_instance
    from propavg_cli import views
    from propavg_cli.printing import print_records

    settings, options = load_settings(), solving.options()
    if solving.dry_run:
        check_only(files, reading, solving, settings)
        return
    intake = _intake(files, reading, solving.skip_invalid, settings)
    failed = 0

    def solved(instances: "Iterator[Instance]") -> "Iterator[tuple[Result, Instance]]":
        nonlocal failed
        with progress_bar("solving", with_data=True) as advance:
            for done, instance in enumerate(instances):

                def report(level: int, levels: int, done: int = done) -> None:
                    advance(1000 * done + 1000 * level // levels, 1000 * intake.accepted)

                report(0, 1)
                try:
                    found = solve_instance(instance, options, report)
                    record = result_record(
                        instance, found.allocation, found.report, found.optimality
                    )
                except SolveError as error:
                    failed += 1
                    record = failure_record(instance, error)
                yield record, instance

    with spooled(intake.instances()) as instances:
        views.reading(intake.receipt(None, False, []))
        # The bar and the results cannot share a terminal, so there the results wait for it.
        shared = sys.stdout.isatty() and sys.stderr.isatty()
        with (spooled if shared else nullcontext)(solved(instances)) as pairs:
            if form != "table":
                print_records((record for record, _ in pairs), form, SOLVE_COLUMNS)
            elif intake.accepted > views.MOST_EXPLAINED:
                views.results((record for record, _ in pairs), with_jobs=False)
            else:
                for record, instance in pairs:
                    views.explained(record, instance)
                    line()
                views.guarantee()
    if failed:
        raise SolveError(f"{failed:,} of {intake.accepted:,} could not be solved")


def check(
    file: Annotated[str, typer.Argument(metavar="FILE", help="One instance.")],
    allocation: Annotated[
        str, typer.Argument(metavar="ALLOCATION", help="JSON {agent: [goods]}, or CSV.")
    ],
    reading: ReadFlags,
    form: Format = "table",
) -> None:
    """Judge anyone's allocation by every fairness notion. Exits 1 unless it is PROPavg."""
    from itertools import islice

    from propavg.checker.fairness import judge, owners_of
    from propavg.formats.allocation import read_allocation
    from propavg.output.result_records import check_record
    from propavg_cli import views
    from propavg_cli.printing import print_record

    settings = load_settings()
    intake = _intake([file], reading, False, settings)
    instance, *others = islice(intake.instances(), 2)
    if others:
        raise InputError(Problem("holds more than one instance; `check` takes one", file))
    views.reading(intake.receipt(None, False, []))
    given = read_allocation(allocation, instance, reading.options(settings.limits))
    try:
        report = judge(instance, owners_of(instance, given))
    except InputError as error:
        raise InputError(Problem(each.message, allocation) for each in error.problems) from None
    bundles = {agent: given.get(agent, []) for agent in instance.agents}
    if form == "table":
        views.bundles(instance, bundles, report)
        line()
        views.verdicts(report)
    else:
        print_record(check_record(instance, bundles, report), form)
    if not report.fairness["PROPavg"]:
        say("the allocation is not PROPavg")
        raise typer.Exit(1)


def generate(
    family: Annotated[
        str, typer.Option(help="points, independent, correlated, identical or sparse.")
    ] = "points",
    count: Annotated[int, typer.Option(help="How many instances.")] = 1,
    seed: Annotated[int, typer.Option(help="The same seed gives the same instances.")] = 0,
    agents: Annotated[int | None, typer.Option(help="Agents in each.")] = None,
    goods: Annotated[int | None, typer.Option(help="Goods in each.")] = None,
) -> None:
    """Write seeded random instances as JSON Lines."""
    from propavg.output.random_instances import generate as generated
    from propavg_cli.printing import print_records

    print_records(generated(family, count, seed, agents, goods), "jsonl")


def check_only(
    files: list[str], reading: ReadFlags, solving: SolveFlags, settings: "Settings"
) -> None:
    """`--dry-run`, which touches no database."""
    from propavg_cli import views

    views.receipt(_intake(files, reading, solving.skip_invalid, settings).dry_run())


def _intake(
    files: list[str], reading: ReadFlags, skip_invalid: bool, settings: "Settings"
) -> "Intake":
    from propavg.formats.intake import Intake
    from propavg.formats.reader import read_paths

    return Intake(read_paths(files, reading.options(settings.limits)), skip_invalid)
