"""The shapes that Python and JSON give valuations in, brought to one list an agent."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.names import default_names
from propavg.formats.draft.numbers import kind_of
from propavg.formats.draft.stated_terms import is_keyed, is_list
from propavg.formats.draft.words import UNLISTED
from propavg.wording import counted, quoted

_SHAPES = "{agent: {good: value}}, {agent: [values]} or a list with one row an agent"

Names = Sequence[str]


def given_name(draft: Draft, kind: str, given: object) -> str:
    if isinstance(given, str):
        return str.__str__(given)
    if isinstance(given, bool) or not isinstance(given, int | np.integer):
        draft.refuse(f"the {kind} name must be text, not {kind_of(given)}")
    if abs(int(given)) >= 10**100:
        draft.refuse(f"the {kind} name is a number of over 100 digits; write it as text")
    return str(given)


def given_names(draft: Draft, kind: str, given: object) -> Names | None:
    if given is None:
        return None
    if isinstance(given, str | bytes | Mapping | set | frozenset) or not _iterable(given):
        draft.refuse(f"the {kind}s must be a list of names, not {kind_of(given)}")
    names = [name if type(name) is str else given_name(draft, kind, name) for name in given]  # type: ignore[attr-defined]
    draft.check_names(kind, names)
    return names


def _iterable(given: object) -> bool:
    return isinstance(given, Iterable) and getattr(given, "ndim", 1) > 0


def aligned(
    draft: Draft, valuations: Any, agents: Names | None, goods: Names | None
) -> tuple[Sequence[Any], Names | None, Names | None]:
    """Bring every shape to one list an agent, with one value a good."""
    if isinstance(valuations, Mapping):
        keys = given_names(draft, "agent", valuations.keys()) or []
        rows = list(valuations.values())
        if agents is not None:
            by_name = dict(zip(keys, rows, strict=True))
            _check_listed(draft, "agent", keys, agents)
            if not all(map(is_keyed, rows)) and (absent := set(agents) - set(keys)):
                draft.refuse(f"the agent {quoted(min(absent))} has no values")
            rows = [by_name.get(agent, {}) for agent in agents]
        else:
            agents = keys
    elif is_list(valuations):
        rows = list(valuations)
    else:
        draft.refuse(f"valuations must be {_SHAPES}, not {kind_of(valuations)}")
    draft.check_size(len(rows), 0)
    if all(map(is_keyed, rows)):
        rows, goods = _filled(draft, rows, goods)
    for number, row in enumerate(rows, 1):
        if not is_list(row):
            draft.refuse(f"valuations must be {_SHAPES}, but this row is {kind_of(row)}", number)
    width = len(rows[0])
    for number, row in enumerate(rows, 1):
        if len(row) != width:
            draft.complain(f"{counted(len(row), 'value')}, but row 1 has {width:,}", number)
    draft.raise_problems()
    return rows, agents, goods


def _filled(draft: Draft, rows: list[Any], goods: Names | None) -> tuple[list[Any], Names]:
    """Turn `{good: value}` rows into lists. A pair left out counts as 0."""
    keyed = []
    for row in rows:
        if type(row) is not dict or not set(map(type, row)) <= {str}:
            pairs = list(row.items())
            names = given_names(draft, "good", [good for good, _ in pairs]) or []
            row = dict(zip(names, (value for _, value in pairs), strict=True))
        keyed.append(row)
    found = list(dict.fromkeys(chain.from_iterable(keyed)))
    draft.check_size(len(rows), len(found if goods is None else goods))
    if goods is None:
        goods = found
        draft.check_names("good", goods)
        if any(len(row) < len(goods) for row in keyed):
            draft.check_spellings("good", goods, keyed)
    else:
        _check_listed(draft, "good", found, goods)
    absent = UNLISTED if draft.reads_each_cell else 0
    return [
        list(row.values()) if list(row) == goods else [row.get(good, absent) for good in goods]
        for row in keyed
    ], goods


def _check_listed(draft: Draft, kind: str, found: Iterable[str], listed: Names) -> None:
    known = set(listed)
    for name in found:
        if name not in known:
            draft.complain(f"{quoted(name)} is not among the {kind}s")
    draft.raise_problems()


def completed(draft: Draft, kind: str, names: Names | None, count: int, counted_as: str) -> Names:
    if names is None:
        return default_names(kind, count)
    if len(names) != count:
        draft.refuse(f"{counted(len(names), kind)} named, but {counted(count, counted_as)} given")
    return names


def transposed(draft: Draft, valuations: Any, goods: Names | None) -> tuple[Any, Names | None]:
    """Turn valuations that have a row a good into a row an agent."""
    if hasattr(valuations, "T"):
        return valuations.T, goods
    rows, goods, agents = aligned(draft, valuations, goods, None)
    columns = list(zip(*rows, strict=True))
    return columns if agents is None else dict(zip(agents, columns, strict=True)), goods
