"""The .instance layout."""

import pytest

from tests.unit.formats.reading import read

TEXT = "2 3\r\n\r\n 10\t 0\t 5\r\n  1\t 2\t 3\r\n\r\n1 2 1"


@pytest.mark.parametrize("filename", ["t.instance", "stdin"])
def test_the_last_line_gives_the_copies(filename):
    outcome = read(TEXT, filename)
    assert outcome.matrix == [[10, 0, 0, 5], [1, 2, 2, 3]]
    assert outcome.instance.goods == ("good1", "good2 #1", "good2 #2", "good3")


def test_the_copies_may_be_left_out():
    outcome = read("2 2\n\n1 2\n3 4\n", "stdin")
    assert outcome.matrix == [[1, 2], [3, 4]]
    assert "no line of copies" in outcome.note


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TEXT.replace("10", "-1"), "row 3, column 1: the value is negative"),
        (TEXT.replace(" 10\t", ""), "row 3: expected 3 numbers, found 2"),
        (TEXT.replace("2 3", "5 3"), "expected 5 rows"),
        (TEXT.replace("2 3", "3 3"), "expected 3 rows"),
        (TEXT.replace("2 3", "1 3"), "more follows"),
        (TEXT.replace("1 2 1", "1 2000000000 1"), "PROPAVG_MAX_COPIES"),
        ("999999999 999999999\n", "PROPAVG_MAX_AGENTS"),
        ("a,b\n", "begins with"),
    ],
)
def test_a_fault_is_refused(text, cause):
    assert cause in read(text, "t.instance").refusal
