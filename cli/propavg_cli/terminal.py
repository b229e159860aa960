"""The only way to the terminal: data on standard output, all else on standard error."""

import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from typing import NoReturn

import typer
from rich.cells import cell_len

from propavg.output.escaping import inert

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
        max(width, 40),
        initial_indent=margin,
        subsequent_indent=margin,
        break_long_words=False,
        break_on_hyphens=False,
    ):
        line(wrapped, bold)


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Columns take their widths from the first rows, so that any number can stream."""
    texts = ([inert("" if cell is None else str(cell)) for cell in row] for row in rows)
    first = list(islice(texts, _ROWS_MEASURED))
    widths = [max(map(cell_len, column)) for column in zip(headings, *first, strict=True)]
    for number, row in enumerate(chain([headings], first, texts)):
        cells = (
            cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)
        )
        line("  ".join(cells).rstrip(), bold=not number)


@contextmanager
def progress_bar(label: str, pulse: bool = False) -> Iterator[Advance]:
    """Drawn only on a terminal. To `pulse` takes a thread, so it is not for a caller who forks."""
    if not sys.stderr.isatty():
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
