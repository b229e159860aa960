"""Arrays become exact integers."""

from fractions import Fraction

import numpy as np
import pytest

from propavg.instance import Instance
from tests.unit.solver.cases import names

RANDOM = np.random.default_rng(5)
POWERS = np.concatenate([2.0 ** np.arange(-1074, 1024), 10.0 ** np.arange(-323, 309)])


def any_bits(dtype, count):
    values = np.frombuffer(RANDOM.bytes(count * np.dtype(dtype).itemsize), dtype)
    return np.abs(values[np.isfinite(values)])


ARRAYS = {
    "random": RANDOM.random((5, 4000)),
    "cents": RANDOM.integers(0, 10**7, (3, 1000)) / 100,
    "thirds": RANDOM.integers(0, 1000, (3, 500)) / 3,
    "large": RANDOM.integers(0, 2**62, (2, 2000)).astype(float),
    "halfway": RANDOM.integers(2**50, 2**53, (2, 1000)) / 8,
    "powers": np.array([POWERS, np.nextafter(POWERS, 0), np.nextafter(POWERS, np.inf)]),
    "any float64": any_bits(np.float64, 3000)[np.newaxis],
    "any float32": any_bits(np.float32, 10_000)[np.newaxis],
    "random float32": RANDOM.random((2, 3000), np.float32),
    "every float16": np.arange(0x7C00, dtype=np.uint16).view(np.float16)[np.newaxis],
    "long double": np.array([[0.5, 3]], np.longdouble),
    "zeros": np.array([[0.0, -0.0], [0.0, 1e300]]),
    "transposed": RANDOM.random((4, 3)).T,
    "big-endian": RANDOM.random((2, 3)).astype(">f8"),
    "int8": np.array([[127, 127, 0]], np.int8),
    "int64": np.array([[2**63 - 1, 2**63 - 1], [1, 0]]),
    "uint64": np.array([[2**64 - 1, 5]], np.uint64),
    "no goods": np.zeros((2, 0)),
}


@pytest.mark.parametrize("kind", ARRAYS)
def test_an_array_means_what_its_values_print_as(kind):
    values = ARRAYS[kind]
    instance = Instance.from_array("array", *names(values), values)
    for row, scale, given in zip(instance.rows, instance.scales, values, strict=True):
        assert row == [Fraction(str(value)) * scale for value in given]
        assert {type(value) for value in (scale, *row)} == {int}


def test_an_instance_does_not_share_the_callers_array():
    values = np.array([[1, 2]])
    instance = Instance.from_array("array", *names(values), values)
    values[0, 0] = 9
    assert instance.rows == [[1, 2]]
