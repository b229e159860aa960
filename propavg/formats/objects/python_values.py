"""Instances from Python values: dicts, lists, NumPy arrays, pandas frames and parsed JSON."""

import inspect
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields, replace
from typing import Any

import numpy as np

from propavg.errors import InputError
from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Note, Rejection, Sketch, Source
from propavg.formats.draft.names import name_fault
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.draft.stated_terms import STATED_KEYS, Stated, is_keyed, is_list
from propavg.formats.objects.envelope import Envelope, unwrap
from propavg.formats.objects.frames import frame_table, is_frame, unframed
from propavg.formats.objects.matrices import from_array, from_rows
from propavg.formats.objects.plain import plain_instance
from propavg.formats.objects.shapes import aligned, given_name, given_names, transposed
from propavg.formats.tables.flat_records import is_record, record_options, record_rows
from propavg.formats.tables.rows import Row, Table
from propavg.instance import Instance
from propavg.wording import listed, quoted

_DEFAULTS = ReadOptions()
OPTION_KEYWORDS = [option.name for option in fields(ReadOptions) if option.name != "limits"]


def sorted_keywords(
    given: Mapping[str, Any], limits: Limits = _DEFAULTS.limits
) -> tuple[ReadOptions, dict[str, Any]]:
    """Python keywords as reading options, and as the terms that no option can carry."""
    known = dict.fromkeys([*OPTION_KEYWORDS, *STATED_KEYS])
    if unknown := sorted(given.keys() - known):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}; try {', '.join(known)}")
    terms = {
        key: value
        for key, value in given.items()
        if key in STATED_KEYS and (key not in OPTION_KEYWORDS or is_keyed(value) or is_list(value))
    }
    options = {key: value for key, value in given.items() if key not in terms}
    return ReadOptions(**options, limits=limits), terms


def read_values(
    valuations: object,
    *,
    name: str = "instance",
    agents: Iterable[object] | None = None,
    goods: Iterable[object] | None = None,
    options: ReadOptions = _DEFAULTS,
    warn: Callable[..., None] | None = None,
    **terms: object,
) -> Instance:
    """Check valuations and make an instance of them.

    `valuations` is `{agent: {good: value}}`, `{agent: [values]}`, a matrix or a frame with one
    row an agent, or any of them inside `{"id": ..., "valuations": ...}`. `terms` are as the keys
    of that object, such as `copies` and `shares`. Raises InputError, and warns of a doubtful guess.
    """
    if (
        options is _DEFAULTS
        and (not terms or all(term is None for term in terms.values()))
        and (instance := plain_instance(valuations, name, agents, goods, options.limits))
    ):
        return instance
    envelope = unwrap(valuations)
    for part, given in (("agents", agents), ("goods", goods)):
        if given is not None:
            if getattr(envelope, part) is not None:
                raise InputError(f"the {part} are given twice: as an argument and as a key")
            setattr(envelope, part, given)
    for key, term in terms.items():
        if term is not None:
            envelope.stated.append(Stated(STATED_KEYS[key], term, key))
    if fault := name_fault(name, "instance", options.limits):
        raise InputError(fault)
    return read_envelope(envelope, name, options, warn or warn_caller)


def warn_caller(*messages: str) -> None:
    """Point at the caller's own line, so that Python shows the warning once for each."""
    for message in messages:
        level, frame = 1, inspect.currentframe()
        while frame and frame.f_globals.get("__name__", "").startswith("propavg."):
            level, frame = level + 1, frame.f_back
        warnings.warn(message, stacklevel=level)


def read_envelope(
    envelope: Envelope, name: str, options: ReadOptions, warn: Callable[..., None]
) -> Instance:
    """`name` is used if the envelope has no id. `warn` takes any number of messages."""
    if envelope.scores and options.reads_each_cell:
        # What was stored holds the scores, which must not be taken for ranks again.
        options = replace(options, ranks=None, values=())
    draft = Draft(name, options)
    if envelope.id is not None:
        draft = Draft(given_name(draft, "instance", envelope.id), options, named=True)
    _take_keys(draft, envelope)
    instance = _instance(draft, envelope)
    if draft.warnings:
        warn(*draft.warnings)
    return instance


def _take_keys(draft: Draft, envelope: Envelope) -> None:
    for fault in envelope.faults:
        draft.complain(fault)
    if envelope.by_count not in (None, True, False):
        draft.complain('"by_count" must be true or false')
    if envelope.zeroed is not None:
        if type(envelope.zeroed) is not int or not 0 <= envelope.zeroed <= draft.limits.max_cells:
            draft.refuse('"negatives_zeroed" must be a count of values')
        draft.zeroed = envelope.zeroed
    draft.raise_problems()
    draft.stated += envelope.stated
    draft.by_count |= bool(envelope.by_count)
    draft.scores = envelope.scores
    if envelope.currency:
        draft.currencies[envelope.currency] = None


def _instance(draft: Draft, envelope: Envelope) -> Instance:
    agents = given_names(draft, "agent", envelope.agents)
    goods = given_names(draft, "good", envelope.goods)
    valuations, options = envelope.valuations, draft.options
    if isinstance(valuations, list) and valuations and is_record(valuations[0]):
        if agents is not None or goods is not None:
            draft.refuse("a table of records names its own agents and goods")
        table = Table(lambda: record_rows(valuations, draft.limits), ",")
        return _from_table(draft, envelope, table, record_options(options))
    if is_frame(valuations) and (framed := frame_table(draft, valuations, agents, goods)):
        return _from_table(draft, envelope, *framed)
    draft.require_no_column_flags()
    if options.transpose:
        valuations, goods = transposed(draft, valuations, goods)
    if is_frame(valuations):
        valuations, agents, goods = unframed(draft, valuations, agents, goods)
    if isinstance(valuations, np.ndarray) and valuations.dtype.kind != "O":
        return from_array(draft, valuations, agents, goods)
    return from_rows(draft, *aligned(draft, valuations, agents, goods))


def _from_table(draft: Draft, envelope: Envelope, table: Table, options: ReadOptions) -> Instance:
    # The rules for tables take as long to load as all the rest of a solve.
    from propavg.formats.tables.columns.flags import flagged_columns
    from propavg.formats.tables.reader import read_table

    instances, sketch = [], Sketch()
    source = Source("", draft.name, stated=tuple(envelope.stated), sketch=sketch)
    for item in read_table(table, source, replace(options, by_count=draft.by_count)):
        if isinstance(item, Rejection):
            raise InputError(item.problems)
        if isinstance(item, Note):
            draft.warnings += item.warnings
        else:
            instances.append(item)
    if len(instances) > 1:
        draft.refuse(f"the table holds {len(instances):,} instances; pass one at a time")
    # Python values get no note, so this is the only word of a column that was left out.
    named = flagged_columns([Row(0, sketch.rows[0])], options).get("ignore", ())
    gone = {at for at, role in sketch.roles.items() if role == "ignore"}.difference(named)
    headings = [sketch.rows[0][at] for at in sorted(gone) if sketch.headed]
    unsaid = [quoted(each) for each in headings if each and quoted(each) not in str(draft.warnings)]
    if unsaid:
        draft.warnings.append(
            f"left out {listed(unsaid)}; value_column keeps a column, and"
            " ignore_column leaves it out without this warning"
        )
    instances[0].currency = instances[0].currency or envelope.currency
    return instances[0]
