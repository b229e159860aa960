"""The fast path, for a table of ordinary integers with at most an id and names beside it.

It reports nothing: whatever it has a doubt about goes to the general reader.
"""

from collections.abc import Sequence
from typing import Annotated, Any

import msgspec
import numpy as np

from propavg.formats.draft.names import all_sound, default_names, name_fault
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.objects.envelope import is_plain_agent
from propavg.instance import Instance

Rows = list[list[Annotated[int, msgspec.Meta(ge=0, lt=10**18)]]]

_KEYS = frozenset(("id", "valuations", "agents", "goods"))
_LISTS, _DICTS, _TEXTS = {list}, {dict}, {str}
_MOST_VALUES = 100_000
_WORTH_AN_ARRAY = 300


class _Table(msgspec.Struct, array_like=True, gc=False):
    """msgspec prepares a Struct's checks once, and those of a bare type at every call."""

    rows: Rows


def allows_plain(options: ReadOptions) -> bool:
    """Whether these options leave such a table as it stands."""
    roomy = options.limits.max_digits >= 18 and options.limits.max_nesting >= 3
    changes = options.transpose or options.reads_each_cell or options.adds_terms
    return roomy and not (changes or options.column_flags)


def plain_instance(
    given: Any, name: Any, agents: Any, goods: Any, limits: Limits
) -> Instance | None:
    """For options that allow it. `name`, `agents` and `goods` are what the caller was told."""
    if type(given) is dict and "valuations" in given:
        if not given.keys() <= _KEYS or agents is not None or goods is not None:
            return None
        name, agents, goods = given.get("id", name), given.get("agents"), given.get("goods")
        given = given["valuations"]
    if type(given) is dict and agents is None:
        agents, given = list(given), list(given.values())
        if set(map(type, agents)) != _TEXTS or not all(map(is_plain_agent, agents)):
            return None
        if set(map(type, given)) == _DICTS and goods is None:
            goods = list(given[0])
            if any(list(row) != goods for row in given):
                return None
            given = [list(row.values()) for row in given]
    if not (rows := _rows(given)) or type(name) is not str or name_fault(name, "instance", limits):
        return None
    n, m = len(rows), len(rows[0])
    if n > limits.max_agents or m > limits.max_goods or n * m > limits.max_cells:
        return None
    agents, goods = plain_names(agents, "agent", n, limits), plain_names(goods, "good", m, limits)
    return Instance(name, agents, goods, rows) if agents and goods else None


def _rows(given: Any) -> list[list[int]] | None:
    """A copy, if they are all as long and hold only such integers."""
    if type(given) is np.ndarray:
        small = given.ndim == 2 and given.size <= _WORTH_AN_ARRAY and given.dtype.kind in "iu"
        return given.tolist() if small and given.size and given.min() >= 0 else None
    if type(given) is not list or set(map(type, given)) != _LISTS:
        return None
    if len(set(map(len, given))) > 1 or len(given) * len(given[0]) > _MOST_VALUES:
        return None
    try:
        return msgspec.convert((given,), _Table).rows
    except msgspec.ValidationError:
        return None


def plain_names(given: Any, kind: str, count: int, limits: Limits) -> Sequence[str] | None:
    """Those given if they are sound, or the default ones if none are."""
    if given is None:
        return default_names(kind, count)
    if type(given) not in (list, tuple) or len(given) != count or set(map(type, given)) != _TEXTS:
        return None
    return given if all_sound(given, limits) else None
