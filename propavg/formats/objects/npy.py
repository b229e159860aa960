"""Instances from a NumPy .npy file: one matrix, or a stack of them. Nothing is unpickled."""

import io
import warnings
from collections.abc import Iterator
from math import prod
from tokenize import TokenError
from typing import Any, BinaryIO

import numpy as np
from numpy.lib import format as npy_format

from propavg.errors import InputError
from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Item, Rejection, Source, Tally
from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.envelope import Envelope
from propavg.formats.objects.python_values import read_envelope
from propavg.wording import counted

_LONGEST_HEADER = 10_000


def read_npy(stream: BinaryIO, source: Source, options: ReadOptions) -> Iterator[Item]:
    shape, column_major, dtype = _header(stream)
    if dtype.kind not in "iuf":
        raise InputError(f"the array holds {dtype.name}; only integers and floats are read")
    if len(shape) not in (2, 3) or min(shape) < 0:
        raise InputError(
            f"the array has {counted(len(shape), 'dimension')}; it needs agents by goods,"
            " or instances by agents by goods"
        )
    count, rows, columns = shape if len(shape) == 3 else (1, *shape)
    if not count * rows * columns and len(shape) == 3:
        raise InputError("the array is empty")
    if column_major and count > 1:
        raise InputError("a stack of instances must be saved in C order")
    Draft(source.name, options).check_size(
        *((columns, rows) if options.transpose else (rows, columns))
    )
    start = stream.tell()
    if stream.seek(0, io.SEEK_END) - start != prod(shape) * dtype.itemsize:
        raise InputError("the size of the file does not match the shape that its header gives")
    stream.seek(start)
    tally = Tally()
    for number in range(1, count + 1):
        flat = np.frombuffer(stream.read(rows * columns * dtype.itemsize), dtype)
        matrix = flat.astype(dtype.newbyteorder("=")).reshape(
            (rows, columns), order="F" if column_major else "C"
        )
        name = f"{source.name}-{number}" if count > 1 else source.name
        try:
            instance = read_envelope(Envelope(matrix), name, options, tally.warn)
        except InputError as error:
            yield Rejection.of(error, instance=name if count > 1 else None)
        else:
            yield tally.add(instance)
    yield from tally.notes(source, ["goods in rows"] * options.transpose)


def _header(stream: BinaryIO) -> tuple[tuple[int, ...], bool, np.dtype[Any]]:
    # NumPy would read as much as the header's length claims before looking at it.
    opening = io.BytesIO(stream.read(_LONGEST_HEADER))
    try:
        with warnings.catch_warnings(action="ignore"):
            if npy_format.read_magic(opening) == (1, 0):
                header = npy_format.read_array_header_1_0(opening)
            else:
                header = npy_format.read_array_header_2_0(opening)
    except (
        ValueError,
        TypeError,
        IndexError,
        SyntaxError,
        TokenError,
        RecursionError,
        MemoryError,
    ):
        raise InputError("this is not a readable .npy file") from None
    stream.seek(opening.tell())
    return header
