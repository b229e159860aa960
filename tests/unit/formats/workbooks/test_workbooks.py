"""xlsx, xls and ods."""

import datetime
import gzip
import sys
from fractions import Fraction

import pytest

from tests.unit.formats.reading import read
from tests.unit.formats.workbooks.making import ERROR, ods, xls, xlsx

ROWS = [
    ["Our estate"],
    [None],
    [None, "heir", "house", 101],
    [None, "007", 0.1, 7],
    [None, "Zoë", None, 2],
]
TABLE = {"007": {"house": Fraction(1, 10), "101": 7}, "Zoë": {"house": 0, "101": 2}}
SMALL = [["heir", "a", "b"], ["Ann", 1, 2], ["Bob", 3, 5]]

every_format = pytest.mark.parametrize("build", [xlsx, ods, xls])


@every_format
def test_one_sheet_is_named_after_the_file(build):
    outcome = read(build({"Read me": [["Fill in the next sheet"]], "Data": ROWS}), "estate.bin")
    assert outcome.table == TABLE
    assert outcome.names == ["estate"]
    assert outcome.notes[0] == "sheet 'Read me' skipped: it has no numbers"


@every_format
def test_an_error_cell_is_refused_and_not_read_as_empty(build):
    broken = [[None], [None, "heir", "a", "b"], [None, "Ann", 1, 2], [None, "Bob", 3, ERROR]]
    outcome = read(build({"First": ROWS, "Broken": broken, "Last": SMALL}), "t")
    assert outcome.names == ["First", "Last"]
    (problem,) = outcome.problems
    assert (problem.file, problem.sheet, problem.row, problem.column) == ("t", "Broken", 4, 4)


def edited(edit, rows=SMALL):
    return read(xlsx({"S": rows}, lambda book: edit(book, book.worksheets()[0])), "t.xlsx")


def test_a_formula_gives_its_stored_result_or_is_refused():
    assert edited(lambda _, s: s.write_formula("C3", "=2*4", None, 8)).matrix == [[1, 2], [3, 8]]
    assert (
        "never calculated" in edited(lambda _, s: s.write_formula("C3", "=2*4", None, "")).refusal
    )


def test_dates_and_truth_values_are_not_numbers():
    def edit(book, sheet):
        sheet.write("B2", True)
        sheet.write("C3", datetime.date(2024, 1, 2), book.add_format({"num_format": "yyyy-mm-dd"}))

    refusal = edited(edit).refusal
    assert "'TRUE' is not a number" in refusal
    assert "'2024-01-02' is not a number" in refusal


def test_a_stored_number_is_never_ambiguous():
    outcome = edited(lambda _, sheet: sheet.write_row("B2", [1.234, "2,5"]))
    assert outcome.matrix[0] == [Fraction("1.234"), Fraction("2.5")]


def test_a_merged_cell_stands_for_all_its_rows():
    rows = [["agent", "good", "value"], [None, "a", 1], [None, "b", 2], ["Bob", "a", 3]]
    outcome = edited(lambda book, sheet: sheet.merge_range("A2:A3", "Ann", book.add_format()), rows)
    assert outcome.table == {"Ann": {"a": 1, "b": 2}, "Bob": {"a": 3, "b": 0}}


def test_a_hidden_sheet_is_skipped():
    book = xlsx({"Shown": SMALL, "Old": ROWS}, lambda book: book.worksheets()[1].hide())
    outcome = read(gzip.compress(book), "t.xlsx.gz")
    assert outcome.names == ["t"]
    assert "sheet 'Old' skipped: it is hidden" in outcome.notes


def test_the_empty_rows_that_pad_an_ods_sheet_cost_nothing():
    padding = (
        '<table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
    )
    assert read(ods({"S": [*SMALL, padding]}), "t.ods").matrix == [[1, 2], [3, 5]]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the bound on memory")
@pytest.mark.parametrize("stray", ["XFD1048576", "Z1000000"])
def test_a_huge_sparse_sheet_is_refused(stray):
    refusal = edited(lambda _, sheet: sheet.write(stray, 1)).refusal
    assert "sheet 'S': far more cells" in refusal


def test_a_workbook_that_unpacks_too_far_is_refused():
    assert "PROPAVG_MAX_UNPACKED_BYTES" in read(xlsx({"S": SMALL}), max_unpacked_bytes=999).refusal


@every_format
def test_a_damaged_workbook_is_refused(build):
    assert "not a readable" in read(build({"S": SMALL})[:600], "t").refusal


def test_an_empty_workbook_is_refused():
    assert "empty" in read(xlsx({"S": []})).refusal


def test_a_sheet_of_terms_alone_is_told_where_they_belong():
    book = xlsx({"Values": SMALL, "Will": [["Heir", "Share"], ["Ann", 2], ["Bob", 1]]})
    (problem,) = read(book, "t.xlsx").problems
    assert (problem.sheet, "terms go beside the values" in problem.message) == ("Will", True)
