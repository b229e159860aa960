"""Numbers as people write them."""

from fractions import Fraction

import pytest

from tests.unit.formats.reading import read


def row(cells, delimiter, **options):
    header = ["agent", *(f"g{index}" for index in range(len(cells)))]
    lines = (delimiter.join(f'"{cell}"' for cell in line) for line in (header, ["Ann", *cells]))
    return read("\n".join(lines), **options)


@pytest.mark.parametrize(
    ("delimiter", "cells", "values"),
    [
        (",", "0.1|.5|5.|+2|1/3", "1/10 1/2 5 2 1/3"),
        (",", "1e3|1.5E-02|9007199254740993", "1000 3/200 9007199254740993"),
        (",", "1,234|950", "1234 950"),
        (",", "1.234|950", "1.234 950"),
        (",", "1,234,567.5|12,34,567", "1234567.5 1234567"),
        (",", "1,5|1.200", "1.5 1200"),
        (";", "1,5|1,234|2,5e1", "1.5 1.234 25"),
        (";", "1.234,5|1.234", "1234.5 1234"),
        (";", "1.200|950", "1200 950"),
        (";", "1,234|2,345", "1.234 2.345"),
        (";", "0,125|3", "0.125 3"),
        (";", "0.5|1.234", "0.5 1.234"),
        (";", "1 234,5|1\u202f234|1'234|1’234", "1234.5 1234 1234 1234"),
        (";", "1.234 €|5,- €|- €", "1234 5 0"),
        ("\t", "14,500|950", "14500 950"),
        ("\t", "$1,234|$ 7|$-", "1234 7 0"),
        (",", "CHF 5|7 CHF|3", "5 7 3"),
        (",", "12.5%|50 %|0", "1/8 1/2 0"),
        (",", "１２|٣٫٥|'7", "12 3.5 7"),
    ],
)
def test_a_number_has_the_value_that_was_meant(delimiter, cells, values):
    assert row(cells.split("|"), delimiter).matrix == [list(map(Fraction, values.split()))]


@pytest.mark.parametrize(
    ("delimiter", "cell", "point", "comma"),
    [
        ("\t", "1,234", "1234", "1.234"),
        ("\t", "1.234", "1.234", "1234"),
        (";", "1.234", "1.234", "1234"),
        (";", "1,234", "1234", "1.234"),
        (",", "1.200", "1.2", "1200"),
    ],
)
def test_a_mark_that_could_be_either_is_settled_by_a_flag(delimiter, cell, point, comma):
    cells = ["950", cell]
    (problem,) = row(cells, delimiter).problems
    assert (problem.row, problem.column) == (2, 3)
    assert "--decimal" in problem.message
    assert row(cells, delimiter, decimal="point").matrix == [[950, Fraction(point)]]
    assert row(cells, delimiter, decimal="comma").matrix == [[950, Fraction(comma)]]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ("1.5|2,5", "write all values one way"),
        ("50%|30", "mix % and plain numbers"),
        ("$5|€5", "mix $ and €"),
        ("1|1/0", "divides by zero"),
        *((f"1|{cell}", "is not a number") for cell in ("1.2.3", "1,23,4", "12 34", "1_000")),
        *((f"1|{cell}", "is not a number") for cell in ("5k", "2²", "0x10", "--5", "5-7", "1 1/2")),
        ("1|2024-01-02", "is not a number"),
        ("1|1e999999999", "PROPAVG_MAX_EXPONENT"),
        ("1|1e-" + "9" * 5000, "PROPAVG_MAX_EXPONENT"),
        ("1|" + "9" * 5000, "PROPAVG_MAX_DIGITS"),
        ("1|0." + "0" * 5000 + "1", "PROPAVG_MAX_DIGITS"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_not_clearly_a_number_is_refused(cells, cause):
    assert cause in row(cells.split("|"), ";").refusal


def test_a_raised_limit_admits_more_digits_than_int_would():
    assert row(["1", "1" + "0" * 5000], ",", max_digits=6000).matrix == [[1, 10**5000]]
