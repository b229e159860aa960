"""The table of commands, and how errors become messages and exit codes."""

import atexit
import gc
import io
import os
import signal
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from propavg.errors import Flaw, PropavgError, SolveError, UnavailableError
from propavg.version import __version__
from propavg_cli.commands import (
    audit,
    dividing,
    erasing,
    operations,
    proof,
    queries,
    queueing,
    serve,
    token,
)
from propavg_cli.flags import SettingFlags, expanded
from propavg_cli.helping import Command, Group
from propavg_cli.interruption import insist
from propavg_cli.terminal import Interrupted, say

app = typer.Typer(
    help="Divide indivisible goods fairly, in bulk, and prove it.",
    no_args_is_help=True,
    cls=Group,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"propavg {__version__}")
        raise typer.Exit


@app.callback()
@expanded
def _before_any_command(
    _settings: SettingFlags,
    _version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the release number."
        ),
    ] = False,
) -> None:
    pass


def _group(name: str, description: str, *commands: Callable[..., None]) -> None:
    group = typer.Typer(help=description, no_args_is_help=True, cls=Group)
    _add(group, "Commands", *commands)
    app.add_typer(group, name=name, rich_help_panel=_OPERATING)


def _add(parent: typer.Typer, heading: str, *commands: Callable[..., None]) -> None:
    for command in commands:
        summary = (command.__doc__ or "").partition(". ")[0].partition("\n")[0].rstrip(".") + "."
        parent.command(cls=Command, short_help=summary, rich_help_panel=heading)(expanded(command))


_OPERATING = "Operating"

_add(app, "Dividing", queueing.run, dividing.solve, dividing.check, dividing.generate)
_add(app, "Queueing", queueing.submit, queries.status, queueing.cancel, queueing.retry)
_add(app, "Finding results", queries.batches, queries.results, queries.show, queries.levels)
_add(app, "Proving", proof.certificate, proof.receipt, proof.verify)
_add(app, _OPERATING, serve.serve, operations.worker, operations.warm_up, erasing.erase)
_group(
    "audit",
    "Review and check the audit log.",
    *(audit.log, audit.checkpoint, audit.key, audit.verify, audit.rotate_key),
)
_group(
    "token", "Manage the tokens that the server accepts.", token.create, token.list, token.revoke
)
_group("db", "Manage the database.", operations.upgrade)


def main() -> None:
    # Records are UTF-8 wherever they go; a message must never fail for want of a character.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, Interrupted.raise_on_signal)
    insist()
    # Imports and chunks of jobs make many objects and few cycles, and exiting frees all anyway.
    gc.set_threshold(10_000)
    atexit.register(gc.freeze)
    try:
        app(prog_name="propavg")
    except PropavgError as error:
        for line in _lines(error):
            say(f"error: {line}")
        sys.exit(_exit_code(error))
    except Interrupted as interruption:
        sys.exit(128 + interruption.number)
    except OSError as error:
        place = f"{os.fsdecode(error.filename)}: " if error.filename else ""
        say(f"error: {place}{error.strerror or error}")
        sys.exit(2)


def _lines(error: PropavgError) -> list[str]:
    return [str(problem) for problem in getattr(error, "problems", [error])]


def _exit_code(error: PropavgError) -> int:
    if isinstance(error, UnavailableError):
        return 3
    return 1 if isinstance(error, Flaw | SolveError) else 2
