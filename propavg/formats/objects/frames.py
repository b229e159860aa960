"""The values and labels of a pandas frame, read without importing pandas."""

from typing import Any

import numpy as np

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.shapes import Names, given_names
from propavg.formats.tables.flat_records import has_agent_field, record_options, record_rows
from propavg.formats.tables.rows import Table
from propavg.wording import quoted


def is_frame(given: object) -> bool:
    return hasattr(given, "columns") and hasattr(given, "iloc")


def unframed(
    draft: Draft, frame: Any, agents: Names | None, goods: Names | None
) -> tuple[Any, Names | None, Names | None]:
    """A frame's values and labels. Labels that only number its rows or columns are not names."""

    def labels(kind: str, index: Any, given: Names | None) -> Names | None:
        if type(index).__name__ == "RangeIndex" and index.start == 0 and index.step == 1:
            return given
        own = given_names(draft, kind, index)
        if own and draft.options.totals != "no" and own[-1].lower() in ("total", "totals"):
            draft.refuse(f"{quoted(own[-1])} would be taken for one of the {kind}s; drop it")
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


def frame_table(
    draft: Draft, frame: Any, agents: Names | None, goods: Names | None
) -> tuple[Table, ReadOptions] | None:
    """The rows of a frame that is long, or has its agents in a column instead of its index."""
    if frame.empty or not frame.columns.is_unique:
        return None
    headings = [str(heading) for heading in frame.columns[:10]]
    if not has_agent_field(headings, list(frame.iloc[0, :10])):
        return None
    records = list(frame.to_dict("records"))
    return Table(lambda: record_rows(records, draft.limits), ","), record_options(draft.options)
