"""Instances from Python values: dicts, lists, NumPy arrays, pandas frames and parsed JSON."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from propavg.errors import InputError
from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Rejection, Source
from propavg.formats.draft.names import name_fault
from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.envelope import Envelope, unwrap
from propavg.formats.objects.frames import frame_records, is_frame, unframed
from propavg.formats.objects.matrices import from_array, from_rows
from propavg.formats.objects.shapes import aligned, given_name, given_names, transposed
from propavg.formats.tables.flat_records import is_record, record_options, record_rows
from propavg.formats.tables.reader import read_table
from propavg.formats.tables.rows import Table
from propavg.instance import Instance

_DEFAULTS = ReadOptions()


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
        draft = Draft(given_name(draft, "instance", envelope.id), options, named=True)
    for fault in envelope.faults:
        draft.complain(fault)
    draft.raise_problems()
    agents = given_names(draft, "agent", envelope.agents)
    goods = given_names(draft, "good", envelope.goods)
    valuations = envelope.valuations
    records = _as_records(valuations)
    if records is not None:
        if agents is not None or goods is not None or envelope.copies is not None:
            draft.refuse("a table of records names its own agents, goods and copies")
        return _from_records(draft, records)
    if options.transpose:
        valuations, goods = transposed(draft, valuations, goods)
    if is_frame(valuations):
        valuations, agents, goods = unframed(draft, valuations, agents, goods)
    if isinstance(valuations, np.ndarray) and valuations.dtype.kind != "O":
        return from_array(draft, valuations, agents, goods, envelope.copies)
    rows, agents, goods = aligned(draft, valuations, agents, goods)
    return from_rows(draft, rows, agents, goods, envelope.copies)


def _as_records(valuations: Any) -> Sequence[object] | None:
    """The rows of a list or frame that is really a table: long, or with a column of names."""
    if isinstance(valuations, list):
        return valuations if valuations and is_record(valuations[0]) else None
    return frame_records(valuations) if is_frame(valuations) else None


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
