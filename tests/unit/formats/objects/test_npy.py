""".npy files."""

import io
from fractions import Fraction

import numpy as np
import pytest

from tests.unit.formats.reading import matrix, read

ROWS = [[1, 2, 3], [4, 5, 7]]


def saved(array):
    output = io.BytesIO()
    np.save(output, array)
    return output.getvalue()


def claiming(shape):
    output = io.BytesIO()
    header = {"descr": "<i8", "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(output, header)
    return output.getvalue() + bytes(8)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("dtype", ["<i8", ">u2", "<f4", ">f8"])
def test_a_matrix(order, dtype):
    content = saved(np.array(ROWS, dtype, order=order))
    assert read(content, "t").matrix == ROWS
    assert read(content, "t", transpose=True).matrix == [[1, 4], [2, 5], [3, 7]]


def test_a_float_means_its_shortest_decimal():
    assert read(saved(np.array([[0.1]], np.float32))).matrix == [[Fraction(1, 10)]]


def test_a_stack_is_several_instances():
    outcome = read(saved(np.array([ROWS, -np.array(ROWS), ROWS[::-1]])), "t.npy")
    assert outcome.names == ["t-1", "t-3"]
    assert matrix(outcome.instances[1]) == ROWS[::-1]
    assert {problem.instance for problem in outcome.problems} == {"t-2"}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (saved(np.array([[{}]])), "only integers and floats"),
        (saved(np.ones(3)), "1 dimension"),
        (saved(np.array(ROWS))[:-1], "does not match"),
        (claiming((10**9, 10**9)), "PROPAVG_MAX_AGENTS"),
        (claiming((5000, 5000)), "does not match"),
        (claiming((10**15, 1, 1)), "does not match"),
        (claiming((10**15, 1, 0)), "empty"),
        (b"\x93NUMPY\x02\x00\xff\xff\xff\xff{", "not a readable"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_is_refused(content, cause):
    assert cause in read(content, "t.npy").refusal
