"""The flags that say how files are to be read."""

from dataclasses import asdict, dataclass
from typing import Annotated, Any

import typer

from propavg.formats.draft.options import (
    Answer,
    DecimalMark,
    InputFormat,
    Layout,
    Limits,
    ReadOptions,
    Repeats,
)


def _column(text: str) -> Any:
    return typer.Option(
        metavar="COLUMN", help=text, rich_help_panel="Columns, by heading or number"
    )


def _term(text: str, *names: str, metavar: str | None = None) -> Any:
    return typer.Option(
        *names, metavar=metavar, help=text, rich_help_panel="Copies, limits and cash"
    )


@dataclass
class ReadFlags:
    input_format: Annotated[InputFormat, typer.Option(help="What kind of file it is.")] = "auto"
    encoding: Annotated[str | None, typer.Option(help="Such as cp1252.")] = None
    delimiter: Annotated[str | None, typer.Option(help="What separates cells.")] = None
    decimal: Annotated[DecimalMark, typer.Option(help="The decimal mark.")] = "auto"
    layout: Annotated[Layout, typer.Option(help="A row an agent, or a row a value.")] = "auto"
    header: Annotated[Answer, typer.Option(help="Whether the first row is names.")] = "auto"
    row_names: Annotated[Answer, typer.Option(help="Whether the first column is names.")] = "auto"
    totals: Annotated[Answer, typer.Option(help="Whether there are totals to drop.")] = "auto"
    transpose: Annotated[bool, typer.Option("--transpose", help="Goods are in rows.")] = False
    negative_as_zero: Annotated[
        bool, typer.Option("--negative-as-zero", help="Read negative values as 0.")
    ] = False
    negative_as_forbidden: Annotated[
        bool, typer.Option("--negative-as-forbidden", help="Read a negative value as a veto.")
    ] = False
    ranks: Annotated[
        bool | None, typer.Option("--ranks/--no-ranks", help="Whether cells are ranks, 1 best.")
    ] = None
    values: Annotated[
        list[str] | None,
        typer.Option(metavar="WORD=N,...", help="What words are worth; N may be forbidden."),
    ] = None
    agent_column: Annotated[list[str] | None, _column("The agents' names.")] = None
    good_column: Annotated[list[str] | None, _column("The goods' names.")] = None
    value_column: Annotated[list[str] | None, _column("A column of values.")] = None
    instance_column: Annotated[list[str] | None, _column("The instances' names.")] = None
    ignore_column: Annotated[list[str] | None, _column("A column to leave out.")] = None
    repeats: Annotated[
        Repeats | None, typer.Option(help="Which answer counts if someone answered twice.")
    ] = None
    copies: Annotated[int | None, _term("How many there are of every good.")] = None
    copies_each: Annotated[int | None, _term("The most copies of a good for one agent.")] = None
    at_least: Annotated[int | None, _term("The fewest goods for each agent.")] = None
    at_most: Annotated[int | None, _term("The most goods for each agent.")] = None
    cash: Annotated[str | None, _term("Money to be divided as well.", metavar="AMOUNT")] = None
    by_count: Annotated[bool, _term("Count copies instead of naming each.", "--by-count")] = False

    def options(self, limits: Limits) -> ReadOptions:
        return ReadOptions(**asdict(self), limits=limits)
