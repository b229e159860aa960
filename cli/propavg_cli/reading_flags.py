"""The flags that say how files are to be read."""

from dataclasses import asdict, dataclass
from typing import Annotated

import typer

from propavg.formats.draft.options import (
    Answer,
    DecimalMark,
    InputFormat,
    Layout,
    Limits,
    ReadOptions,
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

    def options(self, limits: Limits) -> ReadOptions:
        return ReadOptions(**asdict(self), limits=limits)
