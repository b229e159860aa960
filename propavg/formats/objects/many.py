"""The fast path for many small matrices, whose numbers are converted together.

It reports nothing: whatever it has a doubt about goes to the general reader.
"""

from collections.abc import Iterator, Sequence
from math import gcd
from typing import Any

import numpy as np
import numpy.typing as npt

from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.matrices import WORTH_AN_ARRAY, as_array, is_sound
from propavg.formats.objects.plain import plain_names
from propavg.instance import Instance

_DEFAULTS = ReadOptions()
_MOST_VALUES, _BLOCK_VALUES = 2000, 30_000

Matrix = npt.NDArray[Any]


def read_together(
    many: Sequence[Any], agents: object = None, goods: object = None
) -> Iterator[Instance | None]:
    """What `read_values` would make of each, or None where that is left to it."""
    start = 0
    while start < len(many):
        groups: dict[object, dict[int, Matrix]] = {}
        end, values = start, 0
        while end < len(many) and values < _BLOCK_VALUES:
            matrix = _small_matrix(many[end])
            if matrix is not None:
                groups.setdefault((matrix.dtype, matrix.shape[1]), {})[end] = matrix
            end, values = end + 1, values + (1 if matrix is None else matrix.size)
        found: dict[int, Instance] = {}
        for group in groups.values():
            for place, instance in _instances(group, agents, goods):
                if group[place].size < WORTH_AN_ARRAY and type(many[place]) is list:
                    instance = _in_lowest_terms(instance)
                found[place] = instance
        yield from map(found.get, range(start, end))
        start = end


def _small_matrix(given: Any) -> Matrix | None:
    """Lists that begin with an integer have a quicker way of their own."""
    if type(given) is list and set(map(type, given)) == {list} and given[0]:
        small = len(given) * len(given[0]) <= _MOST_VALUES and len(set(map(len, given))) == 1
        return as_array(given) if small and type(given[0][0]) is float else None
    if type(given) is np.ndarray and given.ndim == 2 and 0 < given.size <= _MOST_VALUES:
        return given if given.dtype.kind in "iuf" and given.dtype.isnative else None
    return None


def _instances(
    group: dict[int, Matrix], agents: object, goods: object
) -> Iterator[tuple[int, Instance]]:
    """Of matrices that have one type and one width."""
    joined, limits = np.concatenate(list(group.values())), _DEFAULTS.limits
    columns = plain_names(goods, "good", joined.shape[1], limits)
    if not (columns and is_sound(joined, _DEFAULTS)):
        return
    whole = Instance.from_array("", [""] * len(joined), columns, joined)
    rows, scales, end = whole.rows, whole.scales, 0
    names = {n: plain_names(agents, "agent", n, limits) for n in set(map(len, group.values()))}
    for place, matrix in group.items():
        start, end = end, end + len(matrix)
        if own := names[len(matrix)]:
            yield place, Instance("instance", own, columns, rows[start:end], scales[start:end])


def _in_lowest_terms(instance: Instance) -> Instance:
    """As the rows of a short list are, when they are read value by value."""
    rows, scales = [], []
    for row, scale in zip(instance.rows, instance.scales, strict=True):
        common = gcd(scale, *row)
        rows.append([value // common for value in row] if common > 1 else row)
        scales.append(scale // common)
    return Instance(instance.name, instance.agents, instance.goods, rows, scales)
