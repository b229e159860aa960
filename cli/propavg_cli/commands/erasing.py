"""`propavg erase`: removing jobs, batches and rounds for good."""

import sys
from typing import Annotated

import typer

from propavg.errors import InputError
from propavg.protocol.records import Erasure
from propavg.wording import counted, listed
from propavg_cli.backend import connect, load_settings
from propavg_cli.flags import SettingFlags
from propavg_cli.terminal import progress_bar, say


def erase(
    _settings: SettingFlags,
    target: Annotated[
        str | None, typer.Argument(metavar="JOB|BATCH|ROUND", help="Such as 7, b12 or r3.")
    ] = None,
    before: Annotated[
        str | None,
        typer.Option(metavar="TIME", help="Every batch and round from before this ISO time (UTC)."),
    ] = None,
    yes: Annotated[bool, typer.Option("--yes", "-y", help="Do not ask first.")] = False,
) -> None:
    """Remove the names, values and results of a job, batch or round. The log stays whole."""
    backend = connect(load_settings())
    extent = backend.erase(target, before, dry_run=True)
    if any(extent.values()) and not yes:
        _ask(f"Erase {_spelled(extent)} for good? [y/N] ")
    with progress_bar("erasing", pulse=True) as advance:
        done = backend.erase(target, before, progress=lambda jobs: advance(jobs, extent["jobs"]))
    if any(done.values()):
        say(f"erased {_spelled(done)}")
    else:
        say(f"{target} is erased already" if target else f"no batch is from before {before}")


def _spelled(erasure: Erasure) -> str:
    jobs, batches = counted(erasure["jobs"], "job"), erasure["batches"]
    rounds = erasure.get("rounds", 0)
    parts = {
        jobs: erasure["jobs"] or not rounds,
        f"{batches:,} batch{'es' * (batches > 1)}": batches,
        counted(rounds, "round"): rounds,
    }
    return listed([words for words, count in parts.items() if count])


def _ask(question: str) -> None:
    print(question, end="", file=sys.stderr, flush=True)
    answer = sys.stdin.readline() if sys.stdin else ""
    if not (answer and sys.stdin.isatty()):
        print(file=sys.stderr)
    if not answer:
        raise InputError("nothing was erased, as there was no answer: add --yes")
    if answer.strip().lower() not in ("y", "yes"):
        say("nothing was erased")
        raise typer.Exit(1)
