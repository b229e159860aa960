"""Tables, help, completion and progress, as a person at a terminal meets them."""

import os
import pty
import random
import re
import shlex
import subprocess
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

import pytest
import typer
from rich.cells import cell_len
from typer.testing import CliRunner

from propavg_cli.flags import expanded
from propavg_cli.helping import EXAMPLES, Command
from propavg_cli.main import app
from propavg_cli.terminal import table
from tests.harness.serving import ESTATE
from tests.harness.site import PROGRAMS


def leaves(command, path=()):
    if not hasattr(command, "commands"):
        yield " ".join(path), command
    for name, inner in getattr(command, "commands", {}).items():
        yield from leaves(inner, (*path, name))


COMMANDS = dict(leaves(typer.main.get_command(app)))


@pytest.mark.parametrize("width", [30, 47, 80, 120])
def test_a_table_fits_and_keeps_every_number_whole(width, monkeypatch, capsys):
    draw = random.Random(width)
    rows = [
        (
            7**number % 10 ** (1 + number // 60),  # Later rows are wider than those measured first.
            f"{'山田' * draw.randrange(9)}-{draw.randrange(5000)}",
            "2026-03-01T10:00:00.000Z",
            f"{draw.random() * 10**6:,.2f}",
            " ".join(f"good{draw.randrange(9999)}" for _ in range(draw.randrange(12))),
        )
        for number in range(450)
    ]
    monkeypatch.setenv("COLUMNS", str(width))
    table(("job", "name", "at", "value", "goods"), rows)
    shown = capsys.readouterr().out
    assert max(map(cell_len, shown.splitlines())) <= width
    whole = re.compile(r"\d[\d,.:T-]*\d|\d|山")
    given = " ".join(str(cell) for row in rows for cell in row)
    assert sorted(whole.findall(shown)) == sorted(whole.findall(given))


def test_a_piped_table_has_one_line_a_row_and_an_empty_one_says_so(monkeypatch, capfd):
    monkeypatch.delenv("COLUMNS", raising=False)
    table(("a", "b"), [(1, "word " * 90 + "end")])
    table(("a", "b"), [])
    shown = capfd.readouterr()
    assert shown.out.splitlines() == ["a  b", "1  " + "word " * 90 + "end"]
    assert shown.err == "There are none to list.\n"


@pytest.mark.parametrize("path", COMMANDS)
def test_help_has_examples_that_parse_and_no_python_types(path):
    shown = CliRunner().invoke(app, [*path.split(), "--help"], prog_name="propavg").output
    assert not re.search(r"<\w+(\[.*\])?>|\{[A-Z]", shown)
    for example in EXAMPLES[path]:
        assert f"  propavg {example}\n" in shown
        COMMANDS[path].make_context(path, shlex.split(example.removeprefix(path)))


def test_any_dataclass_of_flags_gets_a_heading_and_named_values():
    @dataclass
    class ColumnFlags:
        ignore: Annotated[list[str] | None, typer.Option(help="Leave it out.")] = None
        repeats: Annotated[Literal["first", "last"] | None, typer.Option()] = None
        most: Annotated[int | None, typer.Option()] = None
        source: Annotated[Path | None, typer.Option(metavar="FOLDER")] = None

    def command(columns: ColumnFlags):
        print(columns.ignore)

    other = typer.Typer(rich_markup_mode=None)
    other.command(cls=Command)(expanded(command))
    shown = " ".join(CliRunner().invoke(other, "--help").output.split())
    assert shown.endswith(
        "Column options: --ignore TEXT Leave it out. Repeatable. --repeats first|last"
        " --most N --source FOLDER"
    )
    assert CliRunner().invoke(other, "--ignore a --ignore b").output == "['a', 'b']\n"


def test_bash_completes_commands_flags_and_choices(sqlite_site):
    script = """
        eval "$(propavg --show-completion)"
        for words in "res" "results --sea" "results --sort wel"; do
            COMP_WORDS=(propavg $words); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _propavg_completion propavg; echo "${COMPREPLY[@]}"
        done
    """
    environment = sqlite_site.environment | {"PATH": f"{PROGRAMS}:{os.environ['PATH']}"}
    shown = subprocess.check_output(["bash", "-c", script], env=environment, text=True)
    assert shown.split() == ["results", "--search", "welfare"]


@pytest.mark.parametrize(("onward", "bar"), [("| cat", False), ("> /dev/null", True)])
def test_progress_is_not_drawn_among_piped_results(sqlite_site, onward, bar):
    ours, theirs = pty.openpty()
    command = (
        f"{shlex.join(map(str, [PROGRAMS / 'propavg', 'solve', ESTATE]))} --format json {onward}"
    )
    environment = sqlite_site.environment | {"TERM": "xterm"}
    with subprocess.Popen(command, shell=True, env=environment, stdout=theirs, stderr=theirs):
        os.close(theirs)
        drawn = b""
        with suppress(OSError):
            while chunk := os.read(ours, 4096):
                drawn += chunk
    os.close(ours)
    assert (b"solving" in drawn, b'"allocation":' in drawn) == (bar, not bar)
