"""The query parameters that say how a body is to be read."""

from dataclasses import replace
from typing import Annotated

from fastapi import Depends

from propavg.formats.draft.options import ReadOptions
from propavg_api.parameters import from_query
from propavg_api.service import Running

_READING = from_query(
    ReadOptions,
    input_format="What kind of file it is. `auto` goes by its content, then its name.",
    encoding="The text's encoding, such as `cp1252`.",
    delimiter="What separates cells: one mark, or `tab`, `comma`, `semicolon`, `pipe`, `space`.",
    decimal="The decimal mark.",
    layout="One row an agent (`wide`), or one row a value (`long`).",
    header="Whether the first row is names.",
    row_names="Whether the first column is names.",
    totals="Whether there are totals to drop.",
    transpose="Goods are in rows, and agents in columns.",
    negative_as_zero="Read negative values as 0.",
)


async def _read_options(reading: Annotated[ReadOptions, _READING], service: Running) -> ReadOptions:
    return replace(reading, limits=service.settings.limits)


Reading = Annotated[ReadOptions, Depends(_read_options)]
