"""The one spelling of exact numbers."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from propavg.exact.spelling import exact_text, exact_value


@pytest.mark.parametrize(
    ("ratio", "text"),
    [((0, 7), "0"), ((6, 3), "2"), ((5, 100), "0.05"), ((-1, 8), "-0.125"), ((2, 6), "1/3")],
)
def test_spelling(ratio, text):
    assert exact_text(*ratio) == text


@settings(derandomize=True, deadline=None)
@given(st.integers(), st.integers(0, 70), st.integers(0, 30), st.sampled_from([1, 3, 49]))
def test_text_reads_back_exactly(numerator, twos, fives, other):
    denominator = 2**twos * 5**fives * other
    assert exact_value(exact_text(numerator, denominator)) == Fraction(numerator, denominator)


def test_numbers_past_pythons_limit_on_digits():
    assert exact_value(exact_text(7**9000, 3)) == Fraction(7**9000, 3)


@pytest.mark.parametrize("text", ["", "1e3", " 1", "1_0", "1/0", ".5", "١"])
def test_other_spellings_are_refused(text):
    with pytest.raises(ValueError, match="not an exact number"):
        exact_value(text)
