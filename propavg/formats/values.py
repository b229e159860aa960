"""Instances from Python values: dicts, lists, NumPy arrays, pandas frames and parsed JSON."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np
import numpy.typing as npt

from propavg.errors import InputError
from propavg.formats.draft import Draft
from propavg.formats.envelope import Envelope, unwrap
from propavg.formats.items import Rejection, Source, counted, quoted
from propavg.formats.names import copy_names, default_names, name_fault
from propavg.formats.numbers import Value, kind_of, power_of_ten
from propavg.formats.options import Limits, ReadOptions
from propavg.formats.records import has_agent_field, is_record, record_options, record_rows
from propavg.formats.rows import Table
from propavg.formats.tables import read_table
from propavg.instance import Instance

_DEFAULTS = ReadOptions()
_SHAPES = "{agent: {good: value}}, {agent: [values]} or a list with one row an agent"
_WORTH_AN_ARRAY = 200

Names = Sequence[str]


def read_values(
    valuations: object,
    *,
    name: str = "instance",
    agents: Iterable[object] | None = None,
    goods: Iterable[object] | None = None,
    copies: object = None,
    options: ReadOptions = _DEFAULTS,
) -> Instance:
    """Check valuations and make an instance of them.

    `valuations` is `{agent: {good: value}}`, `{agent: [values]}`, a matrix or a frame with one
    row an agent, or any of them inside `{"id": ..., "valuations": ...}`. `copies` is a list with
    one count a good, `{good: count}`, or one count for all. Raises InputError.
    """
    envelope = unwrap(valuations)
    for part, given in (("agents", agents), ("goods", goods), ("copies", copies)):
        if given is not None:
            if getattr(envelope, part) is not None:
                raise InputError(f"the {part} are given twice: as an argument and as a key")
            setattr(envelope, part, given)
    if fault := name_fault(name, "instance", options.limits):
        raise InputError(fault)
    return read_envelope(envelope, name, options)


def read_envelope(envelope: Envelope, name: str, options: ReadOptions) -> Instance:
    """`name` is used if the envelope has no id."""
    draft = Draft(name, options)
    if envelope.id is not None:
        draft = Draft(_name(draft, "instance", envelope.id), options, named=True)
    for fault in envelope.faults:
        draft.complain(fault)
    draft.raise_problems()
    agents = _names(draft, "agent", envelope.agents)
    goods = _names(draft, "good", envelope.goods)
    valuations = envelope.valuations
    records = _as_records(valuations)
    if records is not None:
        if agents is not None or goods is not None or envelope.copies is not None:
            draft.refuse("a table of records names its own agents, goods and copies")
        return _from_records(draft, records)
    if _is_frame(valuations):
        valuations, agents, goods = _unframed(draft, valuations, agents, goods)
    if isinstance(valuations, np.ndarray) and valuations.dtype.kind != "O":
        return _from_array(draft, valuations, agents, goods, envelope.copies)
    rows, agents, goods = _aligned(draft, valuations, agents, goods)
    return _from_rows(draft, rows, agents, goods, envelope.copies)


def _name(draft: Draft, kind: str, given: object) -> str:
    if isinstance(given, str):
        return str.__str__(given)
    if isinstance(given, bool) or not isinstance(given, int | np.integer):
        draft.refuse(f"the {kind} name must be text, not {kind_of(given)}")
    if abs(int(given)) >= 10**100:
        draft.refuse(f"the {kind} name is a number of over 100 digits; write it as text")
    return str(given)


def _names(draft: Draft, kind: str, given: object) -> Names | None:
    if given is None:
        return None
    if isinstance(given, str | bytes | Mapping | set | frozenset) or not _iterable(given):
        draft.refuse(f"the {kind}s must be a list of names, not {kind_of(given)}")
    names = [name if type(name) is str else _name(draft, kind, name) for name in given]  # type: ignore[attr-defined]
    draft.check_names(kind, names)
    return names


def _iterable(given: object) -> bool:
    return isinstance(given, Iterable) and getattr(given, "ndim", 1) > 0


def _is_list(given: object) -> bool:
    if isinstance(given, np.ndarray):
        return given.ndim > 0
    return isinstance(given, Sequence) and not isinstance(given, str | bytes | bytearray)


def _is_keyed(row: object) -> bool:
    """A pandas series is matched by its labels, as a dict is."""
    return isinstance(row, Mapping) or (hasattr(row, "iloc") and getattr(row, "ndim", 0) == 1)


def _is_frame(given: object) -> bool:
    return hasattr(given, "columns") and hasattr(given, "iloc")


def _as_records(valuations: Any) -> Sequence[object] | None:
    """The rows of a list or frame that is really a table: long, or with a column of names."""
    if isinstance(valuations, list):
        return valuations if valuations and is_record(valuations[0]) else None
    if not _is_frame(valuations) or valuations.empty or not valuations.columns.is_unique:
        return None
    headings = [str(heading) for heading in valuations.columns[:10]]
    if not has_agent_field(headings, list(valuations.iloc[0, :10])):
        return None
    return list(valuations.to_dict("records"))


def _from_records(draft: Draft, records: Sequence[object]) -> Instance:
    table = Table(lambda: record_rows(records, draft.limits), ",")
    instances = []
    for item in read_table(table, Source("", draft.name), record_options(draft.options)):
        if isinstance(item, Rejection):
            raise InputError(item.problems)
        if isinstance(item, Instance):
            instances.append(item)
    if len(instances) > 1:
        draft.refuse(f"the table holds {len(instances):,} instances; pass one at a time")
    return instances[0]


def _unframed(
    draft: Draft, frame: Any, agents: Names | None, goods: Names | None
) -> tuple[Any, Names | None, Names | None]:
    """A frame's values and labels. Labels that only number its rows or columns are not names."""

    def labels(kind: str, index: Any, given: Names | None) -> Names | None:
        if type(index).__name__ == "RangeIndex" and index.start == 0 and index.step == 1:
            return given
        own = _names(draft, kind, index)
        if given is not None and given != own and sorted(given) == sorted(own or ()):
            draft.refuse(f"the {kind}s are listed in another order than in the frame")
        return own if given is None else given

    # One array for columns of several types would round large integers to floats.
    if len(set(frame.dtypes)) == 1 and isinstance(frame.dtypes.iloc[0], np.dtype):
        values = frame.to_numpy()
    else:
        columns = [list(frame.iloc[:, column].array) for column in range(frame.shape[1])]
        values = list(zip(*columns, strict=True)) if columns else [[]] * len(frame)
    return values, labels("agent", frame.index, agents), labels("good", frame.columns, goods)


def _aligned(
    draft: Draft, valuations: Any, agents: Names | None, goods: Names | None
) -> tuple[Sequence[Any], Names | None, Names | None]:
    """Bring every shape to one list an agent, with one value a good."""
    if isinstance(valuations, Mapping):
        keys = _names(draft, "agent", valuations.keys()) or []
        rows = list(valuations.values())
        if agents is not None:
            by_name = dict(zip(keys, rows, strict=True))
            _check_listed(draft, "agent", keys, agents)
            if not all(map(_is_keyed, rows)) and (absent := set(agents) - set(keys)):
                draft.refuse(f"the agent {quoted(min(absent))} has no values")
            rows = [by_name.get(agent, {}) for agent in agents]
        else:
            agents = keys
    elif _is_list(valuations):
        rows = list(valuations)
    else:
        draft.refuse(f"valuations must be {_SHAPES}, not {kind_of(valuations)}")
    draft.check_size(len(rows), 0)
    if all(map(_is_keyed, rows)):
        rows, goods = _filled(draft, rows, goods)
    for number, row in enumerate(rows, 1):
        if not _is_list(row):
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
            names = _names(draft, "good", [good for good, _ in pairs]) or []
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
    return [
        list(row.values()) if list(row) == goods else [row.get(good, 0) for good in goods]
        for row in keyed
    ], goods


def _check_listed(draft: Draft, kind: str, found: Iterable[str], listed: Names) -> None:
    known = set(listed)
    for name in found:
        if name not in known:
            draft.complain(f"{quoted(name)} is not among the {kind}s")
    draft.raise_problems()


def _completed(draft: Draft, kind: str, names: Names | None, count: int, counted_as: str) -> Names:
    if names is None:
        return default_names(kind, count)
    if len(names) != count:
        draft.refuse(f"{counted(len(names), kind)} named, but {counted(count, counted_as)} given")
    return names


def _copies(draft: Draft, given: Any, goods: Names) -> list[int] | None:
    if given is None:
        return None
    if _is_keyed(given):
        pairs = list(given.items())
        names = _names(draft, "good", [good for good, _ in pairs]) or []
        _check_listed(draft, "good", names, goods)
        counts = {name: draft.count(count) for name, (_, count) in zip(names, pairs, strict=True)}
        return [counts.get(good, 1) for good in goods]
    if not _is_list(given):
        return [draft.count(given)] * len(goods)
    if len(given) != len(goods):
        draft.refuse(
            f"copies lists {counted(len(given), 'count')} for {counted(len(goods), 'good')}"
        )
    return [draft.count(count, column=column) for column, count in enumerate(given, 1)]


def _from_rows(
    draft: Draft, rows: Sequence[Any], agents: Names | None, goods: Names | None, copies: object
) -> Instance:
    width = len(rows[0])
    draft.check_size(len(rows), width)
    if len(rows) * width >= _WORTH_AN_ARRAY and _holds_any_machine_number(draft.limits):
        array = _as_array(rows)
        if array is not None:
            return _from_array(draft, array, agents, goods, copies)
    return _from_each_value(draft, rows, agents, goods, copies)


def _as_array(rows: Sequence[Any]) -> npt.NDArray[Any] | None:
    """The rows as one array, if that changes no value."""
    if all(type(row) is np.ndarray and row.ndim == 1 for row in rows):
        alike = len({row.dtype for row in rows}) == 1 and rows[0].dtype.kind in "iuf"
        return np.array(rows) if alike else None
    types = set(map(type, chain.from_iterable(rows)))
    if not types <= {int, float}:
        return None
    try:
        array = np.array(rows, dtype=np.float64 if float in types else np.int64)
    except OverflowError:
        return None
    return array if len(types) == 1 or np.abs(array).max() < 2**53 else None


def _from_each_value(
    draft: Draft, rows: Sequence[Any], agents: Names | None, goods: Names | None, copies: object
) -> Instance:
    named = agents is not None or goods is not None
    agents = _completed(draft, "agent", agents, len(rows), "row")
    goods = _completed(draft, "good", goods, len(rows[0]), "column")
    bound = power_of_ten(draft.limits.max_digits)
    values: list[Sequence[Value]] = []
    for number, (agent, row) in enumerate(zip(agents, rows, strict=True), 1):
        if set(map(type, row)) == {int} and min(row) >= 0 and max(row) < bound:
            values.append(row)
            continue
        values.append(
            [
                draft.value(value, number, column, (agent, good) if named else None)
                for column, (good, value) in enumerate(zip(goods, row, strict=True), 1)
            ]
        )
    return draft.finish(agents, goods, values, _copies(draft, copies, goods))


def _holds_any_machine_number(limits: Limits) -> bool:
    """Whether no int64 or float64 can break a limit, so that arrays need no test for them."""
    return (
        limits.max_digits >= 21
        and limits.max_exponent >= 324
        and limits.max_denominator_digits > 340
    )


def _from_array(
    draft: Draft, array: npt.NDArray[Any], agents: Names | None, goods: Names | None, copies: object
) -> Instance:
    if array.ndim != 2:
        draft.refuse(f"the array has {counted(array.ndim, 'dimension')}; it needs agents by goods")
    draft.check_size(*array.shape)
    if not np.ma.is_masked(array):
        array = np.asarray(array)
    if not _is_sound(array, draft.options):
        return _from_each_value(draft, list(array), agents, goods, copies)
    if draft.options.negative_as_zero:
        draft.zeroed = int(np.count_nonzero(array < 0))
        array = np.maximum(array, 0)
    agents = _completed(draft, "agent", agents, array.shape[0], "row")
    goods = _completed(draft, "good", goods, array.shape[1], "column")
    if counts := _copies(draft, copies, goods):
        draft.check_size(len(agents), sum(counts))
        array, goods = np.repeat(array, counts, axis=1), copy_names(goods, counts)
    draft.raise_problems()
    return Instance.from_array(draft.name, agents, goods, array, draft.zeroed)


def _is_sound(array: npt.NDArray[Any], options: ReadOptions) -> bool:
    """Whether the array can be taken whole. If not, reading each value finds what is wrong."""
    if type(array) is not np.ndarray or not array.size or not array.dtype.isnative:
        return False
    if array.dtype.kind not in "iuf" or array.dtype.itemsize > 8:
        return False
    least = array.min()
    if array.dtype.kind == "f" and not (np.isfinite(least) and np.isfinite(array.max())):
        return False
    return bool(least >= 0 or options.negative_as_zero) and _holds_any_machine_number(
        options.limits
    )
