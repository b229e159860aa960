"""However an instance is written and read, it is the document that the specification describes."""

import json
from fractions import Fraction

import pytest
import rfc8785
from hypothesis import given
from hypothesis import strategies as st

from propavg.certificate import instance_document
from propavg.certificate.instance_document import decode_instance, encode_instance, estimated_length
from propavg.exact.spelling import exact_text
from propavg.formats.objects.python_values import read_values
from propavg.instance import Instance
from tests.unit.solver.cases import examples, matrices, names


def exact(instance):
    pairs = zip(instance.rows, instance.scales, strict=True)
    values = [[Fraction(value, scale) for value in row] for row, scale in pairs]
    return instance.name, instance.agents, instance.goods, values, instance.terms, instance.copies


def decoded_both_ways(encoded):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(instance_document, "_SHORT", 0)
        by_row = decode_instance(encoded)
    return [
        exact(by_row),
        exact(decode_instance(encoded)),
        exact(decode_instance(encoded.decode())),
    ]


@examples(150)
@given(matrices(), st.sampled_from([1, 1, 3, 100, 10**25]), st.sampled_from(['a"],["', "é😀\n"]))
def test_there_and_back(rows, divisor, name):
    values = [[Fraction(value, divisor) for value in row] for row in rows]
    agents, goods = names(rows)
    instance = Instance.from_values(name, agents, goods, values)
    spelled = [[exact_text(*value.as_integer_ratio()) for value in row] for row in values]
    encoded = encode_instance(instance)
    document = {"id": name, "agents": agents, "goods": goods, "valuations": spelled}
    assert encoded == rfc8785.dumps(document)
    assert decoded_both_ways(encoded) == [exact(instance)] * 3


@pytest.mark.parametrize("digits", [20, 5000])
def test_whole_numbers_of_any_length(digits):
    encoded = encode_instance(Instance("x", ["a"], ["g", "h"], [[10**digits, 1]]))
    assert json.loads(encoded)["valuations"] == [["1" + "0" * digits, "1"]]
    assert decode_instance(encoded).rows == [[10**digits, 1]]


def test_terms_stay_with_rows_that_are_read_one_by_one():
    instance = read_values([[1, 2.5], [3, 4]], shares=[1, 2], copies=[2, 3], at_most=4)
    encoded = encode_instance(instance)
    assert encoded == rfc8785.dumps(json.loads(encoded))
    assert decoded_both_ways(encoded) == [exact(instance)] * 3


def test_the_length_is_estimated_from_a_sample():
    instance = read_values([list(range(1000, 1500))] * 300)
    assert 0.98 < estimated_length(instance) / len(encode_instance(instance)) <= 1
