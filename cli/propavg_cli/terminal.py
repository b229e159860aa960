"""The only way to the terminal: data on standard output, all else on standard error."""

import os
import shutil
import stat
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import NoReturn

import typer
from rich.cells import cell_len

from propavg.output.escaping import inert
from propavg_cli.layout import Layout

Advance = Callable[[int, int], None]

_ROWS_MEASURED = 200
_WIDEST = 100


class Interrupted(BaseException):
    """Ctrl-C or SIGTERM. Unlike KeyboardInterrupt, it says which, and Typer lets it pass."""

    def __init__(self, number: int) -> None:
        super().__init__(number)
        self.number = number

    @classmethod
    def raise_on_signal(cls, number: int, _frame: object) -> NoReturn:
        raise cls(number)


def say(message: str) -> None:
    print(inert(message), file=sys.stderr, flush=True)


def line(text: str = "", bold: bool = False) -> None:
    typer.secho(inert(text), bold=bold or None)


def paragraph(text: str, indent: int = 0, bold: bool = False) -> None:
    """Wrapped to the terminal, but never inside a name's word."""
    width = min(shutil.get_terminal_size((_WIDEST, 24)).columns, _WIDEST)
    margin = " " * indent
    for wrapped in textwrap.wrap(
        inert(text),
        max(width, 20),
        initial_indent=margin,
        subsequent_indent=margin,
        break_long_words=False,
        break_on_hyphens=False,
    ):
        line(wrapped, bold)


def table(
    headings: Sequence[str],
    rows: Iterable[Sequence[object]],
    empty: str | None = "There are none to list.",
) -> None:
    """Fitted to a terminal, or to `COLUMNS`. In a pipe or a file each row stays one line.

    It is measured some rows at a time, so that any number can stream.
    """
    width = shutil.get_terminal_size((0, 0)).columns or None
    texts = ([inert("" if cell is None else str(cell)) for cell in row] for row in rows)
    layout: Layout | None = None
    widest: list[Sequence[str]] = []
    while some := list(islice(texts, _ROWS_MEASURED)):
        if layout is None or not layout.holds(some):
            # Columns only grow, so the widest cells so far are measured again.
            measured = [*widest, *some]
            widest = [[max(column, key=cell_len) for column in zip(*measured, strict=True)]]
            previous, layout = layout, Layout.of(headings, measured, width)
            if previous is None or len(previous.widths) != len(layout.widths):
                for text in layout.heading():
                    line(text, bold=True)
        for row in some:
            for text in layout.lines(row):
                line(text)
    if layout is None and empty:
        say(empty)


def _piped() -> bool:
    """Whether another program reads the output, and so may write it to the terminal at any time."""
    mode = os.fstat(sys.stdout.fileno()).st_mode
    return stat.S_ISFIFO(mode) or stat.S_ISSOCK(mode)


@contextmanager
def progress_bar(label: str, pulse: bool = False, with_data: bool = False) -> Iterator[Advance]:
    """Drawn only on a terminal, and not `with_data` going down a pipe meanwhile.

    To `pulse` takes a thread, so it is not for a caller who forks.
    """
    if not sys.stderr.isatty() or (with_data and _piped()):
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(
        console=console, transient=True, auto_refresh=pulse, redirect_stdout=False
    ) as bar:
        task = bar.add_task(label, total=None)
        due = 0.0

        def advance(done: int, total: int) -> None:
            nonlocal due
            if bar.get_time() >= due:
                bar.update(task, completed=done, total=total or None, refresh=True)
                due = bar.get_time() + 0.1

        yield advance
