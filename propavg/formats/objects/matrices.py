"""An instance from a matrix of Python or NumPy numbers, checked as a whole where that is exact."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
import numpy.typing as npt

from propavg.exact.floats import scaled_bits
from propavg.formats.draft.draft import Draft
from propavg.formats.draft.numbers import Numeral, Scaled, Value, power_of_ten, simple_row
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.objects.shapes import Names, completed
from propavg.instance import Instance
from propavg.wording import counted

WORTH_AN_ARRAY = 200


def from_rows(
    draft: Draft, rows: Sequence[Any], agents: Names | None, goods: Names | None
) -> Instance:
    width = len(rows[0])
    draft.check_size(len(rows), width)
    if len(rows) * width >= WORTH_AN_ARRAY and _holds_any_machine_number(draft.limits):
        array = as_array(rows)
        if array is not None:
            return from_array(draft, array, agents, goods)
    return _from_each_value(draft, rows, agents, goods)


def as_array(rows: Sequence[Any]) -> npt.NDArray[Any] | None:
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
    draft: Draft, rows: Sequence[Any], agents: Names | None, goods: Names | None
) -> Instance:
    named = agents is not None or goods is not None
    agents = completed(draft, "agent", agents, len(rows), "row")
    goods = completed(draft, "good", goods, len(rows[0]), "column")
    values: list[Scaled | list[Value]] = []
    for number, (agent, row) in enumerate(zip(agents, rows, strict=True), 1):
        values.append(
            (None if draft.reads_each_cell else _whole_row(row, draft.limits))
            or [
                draft.value(value, number, column, (agent, good) if named else None)
                for column, (good, value) in enumerate(zip(goods, row, strict=True), 1)
            ]
        )
    return draft.finish(agents, goods, values)


def _whole_row(row: Sequence[Any], limits: Limits) -> Scaled | None:
    """The row at one go, if it holds only ordinary numbers."""
    types = set(map(type, row))
    if types == {int}:
        sound = min(row) >= 0 and max(row) < power_of_ten(limits.max_digits)
        return Scaled(list(row), 1) if sound else None
    if not types <= {int, float, Numeral}:
        return None
    try:
        return simple_row(list(map(str, row)), limits)
    except ValueError:  # An integer with more digits than str() writes.
        return None


def _holds_any_machine_number(limits: Limits) -> bool:
    """Whether no int64 or float64 can break a limit, so that arrays need no test for them."""
    return (
        limits.max_digits >= 21
        and limits.max_exponent >= 324
        and limits.max_denominator_digits > 340
    )


def from_array(
    draft: Draft, array: npt.NDArray[Any], agents: Names | None, goods: Names | None
) -> Instance:
    if array.ndim != 2:
        draft.refuse(f"the array has {counted(array.ndim, 'dimension')}; it needs agents by goods")
    draft.check_size(*array.shape)
    if not np.ma.is_masked(array):
        array = np.asarray(array)
    if draft.reads_each_cell or not is_sound(array, draft.options):
        rows = array.tolist() if draft.worths and array.dtype.kind in "iub" else list(array)
        return _from_each_value(draft, rows, agents, goods)
    if draft.options.negative_as_zero:
        draft.zeroed += int(np.count_nonzero(array < 0))
        array = np.maximum(array, 0)
    agents = completed(draft, "agent", agents, array.shape[0], "row")
    goods = completed(draft, "good", goods, array.shape[1], "column")
    draft.raise_problems()
    if array.dtype.kind == "f":
        draft.check_width(array.size, lambda: scaled_bits(array))
    return draft.completed(Instance.from_array(draft.name, agents, goods, array, draft.zeroed))


def is_sound(array: npt.NDArray[Any], options: ReadOptions) -> bool:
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
