"""Commands about one job's proof: certificate, receipt and verify."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from propavg.errors import Flaw
from propavg.output.escaping import inert_json
from propavg_cli.backend import connect, load_settings
from propavg_cli.flags import Format, JobId, KeyFile, SettingFlags
from propavg_cli.terminal import say, table


def certificate(
    job: JobId,
    _settings: SettingFlags,
    with_levels: Annotated[
        bool, typer.Option("--with-levels", help="Add the level records, for a full replay.")
    ] = False,
) -> None:
    """Print a job's certificate, which anyone can check offline. It has everyone's values."""
    print(inert_json(connect(load_settings()).certificate(job, with_levels), indent=2))
    if sys.stderr.isatty():
        say(f"This shows everyone's values. For one person's alone: propavg receipt {job} AGENT")


def receipt(
    job: JobId,
    agent: Annotated[str, typer.Argument(metavar="AGENT", help="Whose it is.")],
    _settings: SettingFlags,
) -> None:
    """Print one agent's receipt, which holds nobody else's values. `verify` checks it offline."""
    print(inert_json(connect(load_settings()).receipt(job, agent), indent=2))


def verify(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A certificate or a receipt.")],
    key_file: KeyFile = None,
    form: Format = "table",
) -> None:
    """Check a certificate or a receipt, with no database or network. Exits 1 if any part fails."""
    from propavg.certificate.checkpoint import parse_keys
    from propavg.certificate.saved_files import parsed
    from propavg.certificate.verifier import ReceiptVerification, verify_certificate
    from propavg_cli.printing import print_records

    keys = parsed(key_file, parse_keys) if key_file else None
    limits = load_settings().limits
    verification = parsed(file, lambda text: verify_certificate(text, keys, limits))
    checks = [asdict(check) for check in verification.checks]
    if form == "table":
        table(("check", "outcome", "detail"), (list(check.values()) for check in checks))
    else:
        print_records(checks, form)
    hers = isinstance(verification, ReceiptVerification)
    subject = "receipt" if hers else "certificate"
    if failed := [check.name for check in verification.checks if check.outcome == "failed"]:
        raise Flaw(f"the {subject} is not valid: it fails on {', '.join(failed)}")
    found = "This person's part is as promised" if hers else "It is fair"
    say(
        f"The {subject} is valid."
        if keys
        else f"{found}, but its origin was not checked: add --key."
    )
