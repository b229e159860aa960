"""Stored instances that are read together have the values that each has alone."""

from fractions import Fraction

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from propavg.certificate.instance_document import decode_instance, encode_instance
from propavg.certificate.stacked_instances import decode_together
from propavg.exact.stack import ROW_LIMIT
from propavg.formats.objects.python_values import read_values
from tests.unit.solver.cases import examples

GOOD = encode_instance(read_values([[7, 8], [9, 10]]))


@st.composite
def stored(draw):
    n, m = draw(st.integers(1, 5)), draw(st.integers(1, 5))
    top = draw(st.sampled_from([2, 10**4, 10**13, 10**15, 2**70]))
    parts = draw(st.sampled_from([[1], [1], [1, 2, 100], [10**12], [3]]))
    value = st.builds(Fraction, st.integers(0, top), st.sampled_from(parts))
    rows = draw(st.lists(st.lists(value, min_size=m, max_size=m), min_size=n, max_size=n))
    terms = draw(st.sampled_from([{}, {}, {}, {"at_most": 9}]))
    return encode_instance(read_values(rows, name=f'"{n}.5"', **terms))


def facts(instance):
    values = [
        [Fraction(value, scale) for value in row]
        for row, scale in zip(instance.rows, instance.scales, strict=True)
    ]
    return instance.name, instance.agents, instance.goods, instance.terms, values


def together(encoded):
    """The facts of each, and the places of those that were stacked."""
    places, plain, others = decode_together(encoded, 4, 4)
    stacked = {place: plain[index] for index, place in enumerate(places)}
    assert all(sum(row) < ROW_LIMIT for each in stacked.values() for row in each.rows)
    assert sorted([*stacked, *others]) == list(range(len(encoded)))
    return [facts((stacked | others)[place]) for place in range(len(encoded))], places


@examples(200)
@given(st.lists(stored(), max_size=3))
def test_any_mixture(encoded):
    assert together(encoded)[0] == [facts(decode_instance(each)) for each in encoded]


def test_which_are_stacked():
    tables = [[1, 2]], [[1] * 5] * 2, [[1]] * 5, [[0.05], [12.5]], [[2**50], [1]], [[1], [2]]
    assert together([encode_instance(read_values(each)) for each in tables])[1] == [3, 5]


@pytest.mark.parametrize(
    "valuations",
    [
        *('[["1"],["2","3","4"]]', '[["1","2"]]', '[["1","2"],["3","4"],[]]', "[]"),
        *('[["-1","2"],["3","4"]]', '[["1,2"],["3","4"]]', '[["1","2"], ["3","4"]]'),
        *(f'[["{odd}","2"],["3","4"]]' for odd in ("", ".", "1.", ".5", "1.2.3", "007", "1e3")),
        *('[[1,"2"],["3","4"]]', '[[1.5,"1","2"],["3","4"]]', '[["1]","[2"],["3","4"]]'),
    ],
)
def test_a_damaged_one_is_read_as_it_is_alone_and_disturbs_no_other(valuations):
    damaged = GOOD.replace(b'[["7","8"],["9","10"]]', valuations.encode())
    try:
        alone = decode_instance(damaged).rows
    except (ValueError, msgspec.DecodeError) as error:
        with pytest.raises(type(error)):
            decode_together([GOOD, damaged, GOOD], 4, 4)
    else:
        places, plain, others = decode_together([GOOD, damaged, GOOD], 4, 4)
        assert (others[1] if places == [0, 2] else plain[1]).rows == alone
        assert plain[len(places) - 1].rows == [[7, 8], [9, 10]]
