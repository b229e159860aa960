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
    negative_as_forbidden="Read a negative value as a veto.",
    ranks="Whether cells are ranks, 1 best. By default the headings say.",
    values="What words are worth, as `yes=2,maybe=1,conflict=forbidden,unlisted=0`.",
    agent_column="A column of agents' names, by heading or number. Several are joined.",
    good_column="A column of goods' names.",
    value_column="A column of values, whatever it looks like.",
    instance_column="A column of instances' names, in a long table.",
    ignore_column="A column to leave out.",
    repeats="Which answer counts where someone answered twice.",
    copies="How many there are of every good.",
    copies_each="The most copies of one good for one agent.",
    at_least="The fewest goods for each agent.",
    at_most="The most goods for each agent.",
    cash="Money to be divided as well.",
    by_count="Count copies instead of naming each.",
)


async def _read_options(reading: Annotated[ReadOptions, _READING], service: Running) -> ReadOptions:
    return replace(reading, limits=service.settings.limits)


Reading = Annotated[ReadOptions, Depends(_read_options)]
