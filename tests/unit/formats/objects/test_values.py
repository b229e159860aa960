"""Python values: dicts, lists, arrays and frames."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from propavg.errors import InputError
from propavg.formats.objects.python_values import read_values
from tests.unit.formats.reading import matrix, options, table

NAMED = {"Ann": {"house": 5, "car": 1}, "Bob": {"house": 3, "car": 2}}
FRAME = pd.DataFrame(NAMED).T


@pytest.mark.parametrize(
    "given",
    [
        NAMED,
        {"id": "x", "valuations": NAMED},
        FRAME,
        FRAME.astype({"car": float}),
        FRAME.astype("Int64"),
        FRAME.reset_index(),
        FRAME.reset_index(names="heir"),
        FRAME.reset_index(names="agent").melt("agent", var_name="good"),
        {"Ann": FRAME.loc["Ann"], "Bob": FRAME.loc["Bob"].iloc[::-1]},
        [{"person": a, "item": g, "value": v} for a in NAMED for g, v in NAMED[a].items()],
    ],
)
def test_named_shapes(given):
    assert table(read_values(given)) == NAMED


@pytest.mark.parametrize(
    "given",
    [
        [[5, 1], [3, 2]],
        ((5, 1), range(3, 1, -1)),
        [np.array([5, 1]), np.array([3.0, 2.0])],
        pd.DataFrame([[5, 1], [3, 2]]),
        np.ma.array([[5, 1], [3, 2]]),
        *(np.array([[5, 1], [3, 2]], dtype) for dtype in ("u1", ">i4", "f2", "g", "O", "U3")),
    ],
)
def test_unnamed_shapes(given):
    instance = read_values(given)
    assert matrix(instance) == [[5, 1], [3, 2]]
    assert (instance.agents, instance.goods) == (("agent1", "agent2"), ("good1", "good2"))
    assert table(read_values(given, agents=NAMED.keys(), goods=("house", "car"))) == NAMED


def test_every_kind_of_number_is_exact():
    given = [0.1, np.float32(0.1), np.float64(0.1), Decimal("0.1"), Fraction(1, 10), "1/10", "0.1"]
    assert matrix(read_values([given])) == [[Fraction(1, 10)] * len(given)]


@pytest.mark.parametrize("odd", [0.1, 2**53 + 1, 2**63, 10**30, 5e-324, 1.7e308])
@pytest.mark.parametrize("filler", [3, 0.5])
def test_a_large_list_is_as_exact_as_a_small_one(odd, filler):
    row = [odd] + [filler] * 300
    assert matrix(read_values([row])) == [[Fraction(str(value)) for value in row]]


def test_a_frame_of_mixed_columns_keeps_large_integers():
    frame = pd.DataFrame({"a": [2**53 + 1], "b": [0.5]})
    assert matrix(read_values(frame)) == [[2**53 + 1, Fraction(1, 2)]]


def test_the_instance_does_not_share_the_callers_lists():
    rows = [[5, 1]]
    instance = read_values(rows)
    rows[0][0] = 9
    assert matrix(instance) == [[5, 1]]


@pytest.mark.parametrize("kind", [list, np.array])
@pytest.mark.parametrize("copies", [[2, 1], {"good1": 2}, np.array([2, 1])])
def test_copies(kind, copies):
    assert table(read_values(kind([[5, 1]]), copies=copies)) == {
        "agent1": {"good1 #1": 5, "good1 #2": 5, "good2": 1}
    }


@pytest.mark.parametrize("kind", [list, np.array])
@pytest.mark.parametrize("width", [2, 300])
@pytest.mark.parametrize("bad", [-1, -0.5, float("nan"), float("inf"), None, "x", 1j])
def test_a_bad_value_is_refused_with_its_place(kind, width, bad):
    rows = [[1] * width, [1] * (width - 1) + [bad]]
    with pytest.raises(InputError) as caught:
        read_values(kind(rows))
    first = caught.value.problems[0]
    every_value_is_complex = kind is np.array and bad == 1j
    assert (first.row, first.column) == ((1, 1) if every_value_is_complex else (2, width))


@pytest.mark.parametrize("kind", [list, np.array])
def test_negative_as_zero(kind):
    instance = read_values(kind([[-1.5, 2], [3, -4]]), options=options(negative_as_zero=True))
    assert (matrix(instance), instance.zeroed) == ([[0, 2], [3, 0]], 2)


@pytest.mark.parametrize(
    ("given", "arguments", "cause"),
    [
        ("estate.csv", {}, "valuations must be"),
        ([], {}, "no agents"),
        ([{1, 2}], {}, "this row is a value of type set"),
        ([[True] * 300], {}, "true is not a number"),
        (np.ones((2, 2), bool), {}, "true is not a number"),
        (np.ones(3), {}, "1 dimension"),
        (np.ma.array([[1, 2]], mask=[[0, 1]]), {}, "missing"),
        ([[Decimal("1e999999999")]], {}, "PROPAVG_MAX_EXPONENT"),
        ([[10**5000]], {}, "PROPAVG_MAX_DIGITS"),
        (np.array([[1000]]), {"options": options(max_digits=3)}, "PROPAVG_MAX_DIGITS"),
        ([[Fraction(1, n) for n in range(1, 3000)]], {}, "PROPAVG_MAX_DENOMINATOR_DIGITS"),
        (np.broadcast_to(1, (10_000, 1_000_000)), {}, "PROPAVG_MAX_CELLS"),
        (np.ones((2, 2)), {"copies": 10**9}, "PROPAVG_MAX_COPIES"),
        ({1: [1], "1": [2]}, {}, "named twice"),
        ({None: [1]}, {}, "must be text"),
        ([[1]], {"name": "a\0"}, "NUL"),
        ([[1, 2]], {"goods": "ab"}, "list of names"),
        ({"valuations": [[1]], "goods": ["a"]}, {"goods": ["b"]}, "given twice"),
        (FRAME, {"goods": ["car", "house"]}, "another order"),
        (FRAME.assign(Total=[6, 9]), {}, "'Total' is not the total"),
        (FRAME.set_axis(["car", "car"], axis=1), {}, "named twice"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_is_refused(given, arguments, cause):
    with pytest.raises(InputError, match=cause):
        read_values(given, **arguments)
