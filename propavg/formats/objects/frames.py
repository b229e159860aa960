"""A pandas frame as a table, or as a plain matrix where that comes to the same. No pandas here."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.vocabulary import corner_role, is_index_heading
from propavg.formats.objects.shapes import Names, completed, given_names
from propavg.formats.tables.flat_records import cell_text
from propavg.formats.tables.rows import Row, Table
from propavg.wording import counted, quoted

_UNNAMED = "Unnamed: "  # How pandas begins the name of a column whose heading was empty.


def is_frame(given: object) -> bool:
    return hasattr(given, "columns") and hasattr(given, "iloc")


def _only_counts(index: Any) -> bool:
    return type(index).__name__ == "RangeIndex" and index.start == 0 and index.step == 1


def _labels(draft: Draft, kind: str, index: Any, given: Names | None) -> Names | None:
    """Labels that only number a frame's rows or columns are not names."""
    if _only_counts(index):
        return given
    own = given_names(draft, kind, index.tolist())
    if own and draft.options.totals != "no" and own[-1].lower() in ("total", "totals"):
        draft.refuse(f"{quoted(own[-1])} would be taken for one of the {kind}s; drop it")
    if given is not None and given != own and sorted(given) == sorted(own or ()):
        draft.refuse(f"the {kind}s are listed in another order than in the frame")
    return own if given is None else given


def _types(frame: Any) -> set[Any]:
    return set(frame.dtypes.tolist())


def _columns(frame: Any) -> list[list[Any]]:
    # One array for columns of several types would round large integers to floats.
    return [list(column.array) for _, column in frame.items()]


def unframed(
    draft: Draft, frame: Any, agents: Names | None, goods: Names | None
) -> tuple[Any, Names | None, Names | None]:
    """A frame's values and labels."""
    if len(types := _types(frame)) == 1 and isinstance(types.pop(), np.dtype):
        values = frame.to_numpy()
    else:
        values = list(zip(*_columns(frame), strict=True)) if frame.shape[1] else [[]] * len(frame)
    agents = _labels(draft, "agent", frame.index, agents)
    return values, agents, _labels(draft, "good", frame.columns, goods)


def frame_table(
    draft: Draft, frame: Any, agents: Names | None, goods: Names | None
) -> tuple[Table, ReadOptions] | None:
    """The frame as its file would be. None where the rules for tables would change nothing."""
    options = draft.options
    across, down = (agents, goods) if options.transpose else (goods, agents)
    numeric = all(dtype.kind in "iuf" for dtype in _types(frame))
    headed = not _only_counts(frame.columns)
    if frame.empty or across is not None:
        return None
    if not (options.column_flags or options.repeats or options.layout == "long"):
        plain = not headed and (numeric or _only_counts(frame.index))
        if plain or (numeric and _is_plain(frame, options)):
            return None
    draft.check_size(1, frame.size // 3)
    lines = [column for _, column in frame.items()]
    headings = _headings(frame)
    gaps = sum(
        int(line.isna().sum()) for line in lines if line.dtype.kind in "iuf" and line.count()
    )
    if gaps and not options.reads_each_cell:
        draft.warnings.append(f"{counted(gaps, 'missing number')} read as empty cells")
    if down is not None:
        kind = "good" if options.transpose else "agent"
        names = completed(draft, kind, _labels(draft, kind, frame.index, down), len(frame), "row")
        frame = frame.set_axis(list(names)).rename_axis(kind)
    indexed = not _only_counts(frame.index)
    if indexed:
        lines[:0] = map(frame.index.get_level_values, range(frame.index.nlevels))
        headings[:0] = (_heading("" if name is None else name) for name in frame.index.names)
    columns = [
        [
            "" if absent else _whole(value)
            for value, absent in zip(line.array, line.isna(), strict=True)
        ]
        for line in lines
    ]

    def rows() -> Iterator[Row]:
        if headed:
            yield Row(0, headings)
        for number, values in enumerate(zip(*columns, strict=True), 1):
            if any(cells := [cell_text(value, number, draft.limits) for value in values]):
                yield Row(number, cells)

    row_names = "yes" if indexed else options.row_names
    if (
        row_names == "auto"
        and numeric
        and not (is_index_heading(headings[0]) or corner_role(headings[0]))
    ):
        # A frame would have its names in its index, so a first column of 1, 2, 3 is no riddle.
        row_names = "no"
    options = replace(options, header="yes" if headed else "no", row_names=row_names)
    return Table(rows, ",", headed=True), options


def _headings(frame: Any) -> list[str]:
    labels = frame.columns.tolist()
    if set(map(type, labels)) == {str} and _UNNAMED not in "".join(labels):
        return list(map(str.strip, labels))
    return list(map(_heading, labels))


def _heading(label: Any) -> str:
    if isinstance(label, tuple):
        *stems, leaf = [part for part in map(_heading, label) if part] or [""]
        return f"{' '.join(stems)} [{leaf}]" if stems else leaf
    return "" if (text := str(label)).startswith(_UNNAMED) else text.strip()


def _whole(value: Any) -> Any:
    """One gap makes floats of a column of ids or choices, and 12.0 is not the good 12."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)
    return value


def _is_plain(frame: Any, options: ReadOptions) -> bool:
    from propavg.formats.tables.columns.screening import is_unremarkable  # Slow to load.

    if frame.index.nlevels > 1 or frame.columns.nlevels > 1:
        return False
    numbers = frame.to_numpy(float, na_value=np.nan)
    if np.isnan(numbers.max()) or not frame.index.is_unique:
        return False
    labels = () if _only_counts(frame.index) else list(map(str, frame.index.tolist()))
    corner = str(frame.index.name or "")
    headings = _headings(frame)
    return is_unremarkable(corner, headings, labels, numbers, options)
