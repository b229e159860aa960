"""Commands that need no database: solve, check and generate."""

import sys
from collections.abc import Iterator
from contextlib import closing, nullcontext
from typing import TYPE_CHECKING, Annotated

import typer

from propavg.errors import InputError, Problem, SolveError
from propavg_cli.backend import load_settings
from propavg_cli.flags import FairnessFlags, Files, Format, SolveFlags
from propavg_cli.reading_flags import ReadFlags
from propavg_cli.terminal import say

if TYPE_CHECKING:
    from propavg.formats.intake import Intake
    from propavg.settings import Settings
    from propavg_cli.local_solving import Pair

_MOST_BREACHES = 10


def solve(files: Files, solving: SolveFlags, reading: ReadFlags, form: Format = "table") -> None:
    """Solve instances here and now, with no database and no certificates."""
    from propavg.formats.intake import spooled
    from propavg.output.export import SOLVE_COLUMNS
    from propavg.solver.division import parcels
    from propavg_cli import views
    from propavg_cli.local_solving import packed, solved
    from propavg_cli.printing import print_records

    settings, options = load_settings(), solving.options()
    intake = intake_of(files, reading, solving.skip_invalid, solving.settle, settings)
    if solving.dry_run:
        views.receipt(intake.dry_run())
        return
    failed = 0

    def counted(pairs: "Iterator[Pair]") -> "Iterator[Pair]":
        nonlocal failed
        for pair in pairs:
            failed += pair[0]["status"] == "failed"
            yield pair

    with spooled(map(packed, parcels(intake.instances(), options))) as spool:
        views.reading(intake.receipt(None, False, []))
        explains = form == "table" and intake.accepted <= views.MOST_EXPLAINED
        # The bar and the results cannot share a terminal, so there the results wait for it.
        shared = sys.stdout.isatty() and sys.stderr.isatty()
        with (
            closing(solved(spool, intake.accepted, options, explains)) as solving_now,
            (spooled if shared else nullcontext)(counted(solving_now)) as pairs,
        ):
            if form != "table":
                print_records((record for record, _ in pairs), form, SOLVE_COLUMNS)
            elif explains:
                views.explained_all(pairs)
            else:
                views.results((record for record, _ in pairs), with_jobs=False)
    if failed:
        raise SolveError(f"{failed:,} of {intake.accepted:,} could not be solved")


def check(
    file: Annotated[str, typer.Argument(metavar="FILE", help="One instance.")],
    allocation: Annotated[
        str, typer.Argument(metavar="ALLOCATION", help="JSON {agent: [goods]}, or CSV.")
    ],
    fairness: FairnessFlags,
    reading: ReadFlags,
    form: Format = "table",
) -> None:
    """Judge anyone's allocation by every fairness notion. Exits 1 if it misses the guarantee."""
    from itertools import islice

    from propavg.allocation import read_holdings
    from propavg.checker.guarantees import broken
    from propavg.formats.allocation import read_allocation
    from propavg.output.account import account_of
    from propavg.output.result_records import check_record
    from propavg.solver.division import judged
    from propavg_cli import views
    from propavg_cli.printing import print_record

    settings, options = load_settings(), fairness.options()
    intake = intake_of([file], reading, False, fairness.settle, settings)
    instance, *others = islice(intake.instances(), 2)
    if others:
        raise InputError(Problem("holds more than one instance; `check` takes one", file))
    views.reading(intake.receipt(None, False, []))
    given, payments = read_allocation(allocation, instance, reading.options(settings.limits))
    try:
        division = judged(instance, options, read_holdings(instance, given), payments)
    except InputError as error:
        raise InputError(Problem(each.message, allocation) for each in error.problems) from None
    if payments is None and division.report.payments:
        say("the allocation states no payments, so these are the ones that it calls for")
    if form == "table":
        views.told(division, account_of(division, advise=False))
        views.verdicts(division)
    else:
        print_record(check_record(division), form)
    if breaches := division.report.breaches:
        say(f"the allocation {broken(division.report.guarantee)}")
        for breach in breaches[:_MOST_BREACHES]:
            say(f"  {breach}")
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


def intake_of(
    files: list[str], reading: ReadFlags, skip_invalid: bool, settle: bool, settings: "Settings"
) -> "Intake":
    from propavg.formats.intake import Intake
    from propavg.formats.reader import read_paths

    return Intake(read_paths(files, reading.options(settings.limits)), skip_invalid, settle)
