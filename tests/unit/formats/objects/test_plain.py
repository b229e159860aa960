"""The fast path reads nothing that the general reader would refuse, or read otherwise."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from propavg.errors import InputError
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.objects.envelope import unwrap
from propavg.formats.objects.plain import plain_instance
from propavg.formats.objects.python_values import read_envelope, read_values
from tests.unit.solver.cases import examples

ROWS = [[1, 2, 3], [3, 0, 1]]
NAMED = {"Ann": {"a": 1, "b": 2}, "Bob": {"a": 3, "b": 4}}
PLAIN = [
    ROWS,
    [list(range(400))] * 2,
    np.array(ROWS, np.uint8),
    NAMED,
    {"Ann": [1, 2], "Bob": [2, 1]},
    {"id": "x", "valuations": NAMED},
    {"valuations": ROWS, "agents": ["p", "q"], "goods": ["a", "b", "c"]},
]

names = st.sampled_from(["a", "b", "c", "d", " ", "\0", 1, "ID", "shares", "values", "capacity"])
values = st.one_of(st.integers(0, 9), st.sampled_from([1, 2, -1, True, 1.0, "2", None, 10**18]))
lists = st.lists(values, min_size=1, max_size=2)
rows = lists | lists.map(set) | st.dictionaries(names, values, max_size=2)
tables = st.lists(rows, max_size=2) | st.dictionaries(names, rows, max_size=2)
keys = dict.fromkeys(("agents", "goods"), st.none() | st.lists(names, max_size=2))
envelopes = st.fixed_dictionaries({"valuations": tables}, optional={"id": names, **keys})


def parts(instance):
    return instance.name, instance.agents, instance.goods, instance.rows, instance.scales


def agrees(given, limits):
    """Whether the fast path took it."""
    if fast := plain_instance(given, "n", None, None, limits):
        general = read_envelope(unwrap(given), "n", ReadOptions(limits=limits), pytest.fail)
        assert parts(fast) == parts(general)
        assert general.is_plain
    return bool(fast)


@pytest.mark.parametrize("given", PLAIN)
def test_the_usual_shapes_take_it_within_the_limits(given):
    assert agrees(given, Limits())
    for limit in ("max_agents", "max_goods", "max_cells"):
        assert not agrees(given, Limits(**{limit: 1}))


@examples(600)
@given(tables | envelopes)
def test_whatever_it_takes_is_read_the_same(given):
    agrees(given, Limits())


def test_it_keeps_no_list_of_the_callers():
    rows = [[1, 2], [3, 4]]
    instance = read_values(rows)
    rows[0][0] = 9
    assert instance.rows == [[1, 2], [3, 4]]


def test_long_values_lower_the_limit_on_cells():
    rows = [[1] * 5000] * 4000
    with pytest.raises(InputError, match=r"20,000,000 values are too many .* span 399 digits"):
        read_values([[10**399 // 10, *rows[0][1:]], *rows[1:]])
    floats = np.ones((3000, 4000), np.float64)
    floats[7, :2] = 1e300, 1e-300
    with pytest.raises(InputError, match=r"room for 10,\d{3},\d{3}\. Round the values"):
        read_values(floats)
