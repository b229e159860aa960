"""Ranks, lists of choices, words and PrefLib."""

import io
import warnings
from fractions import Fraction

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from propavg.errors import InputError
from propavg.formats.draft.scores import scores_of
from propavg.formats.objects.python_values import read_values
from tests.unit.formats.reading import SHARED, matrix, options, read, table

SCORES = {"Ada": {"a": 3, "b": 2, "c": 1}, "Ben": {"a": 2, "b": 1, "c": 3}}
BODY = "\nAda,1,2,3\nBen,2,3,1"
CHOICES = "\nAda,a,b,c\nBen,c,a,b"
LONG = "\nAda,a,1\nAda,b,2\nAda,c,3\nBen,a,2\nBen,b,3\nBen,c,1"
HALF = Fraction(1, 2)
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)


def headed(pattern, parts="abc"):
    return ",".join(["Name", *map(pattern.format, parts)])


RANKED = {
    "grid": headed("Rank the offices (1 = first choice) [{}]") + BODY,
    "legend alone": headed("Offices (1 = best) [{}]") + BODY,
    "German": headed("Bitte in eine Reihenfolge bringen - {}") + BODY,
    "title": "Rankings for 2026\n\nName,a,b,c" + BODY,
    "ordinal cells": "Name,a,b,c\nAda,1st,2nd,3rd\nBen,2nd,3rd,1st",
    "choice cells": "Name,a,b,c\nAda,First choice,Second choice,Third choice\n"
    "Ben,Second choice,Third choice,First choice",
    "long": "student,project,rank" + LONG,
    "long, priority": "Name,Item,Priority" + LONG,
    "nth choice": "Name,1st choice,2nd choice,3rd choice" + CHOICES,
    "choice n": headed("Choice {}", "123") + CHOICES,
    "pref n": headed("pref_{}", "123") + CHOICES,
    "choices in a grid": headed("Projects [{} choice]", ["First", "Second", "Third"]) + CHOICES,
    "choices, German": "Name,Erstwunsch,Zweitwunsch,Drittwunsch" + CHOICES,
    "choices, French": "Nom,1er choix,2e choix,3e choix" + CHOICES,
    "choices, Japanese": headed("第{}希望", "123") + CHOICES,
    "choices, unknown": headed("Toive {}", "123") + CHOICES,
    "choices out of order": "Name,3rd choice,1st choice,2nd choice\nAda,c,a,b\nBen,b,c,a",
    "choices and an id": "Name,Student ID,1st,2nd,3rd\nAda,77,a,b,c\nBen,12,c,A,b",
    "a column an agent": "Rank,Ada,Ben\n1,a,c\n2,b,a\n3,c,b",
    "choices, and a total": "Name,1st choice,2nd choice,3rd choice" + CHOICES + "\nTotal,2,2,2",
    "one list": "ID,Name,Offices\n1,Ada,a;b;c;\n2,Ben,c;a;b;",
    "one list, no numbers": "Name,Your ranking\nAda,a;b;c\nBen,c;a;b",
}


@pytest.mark.parametrize("text", RANKED.values(), ids=RANKED)
def test_ranks_need_no_flag_where_the_table_says_so(text):
    outcome = read(text)
    assert (outcome.table, outcome.instance.scores) == (SCORES, "ranks")
    assert "ranks as scores" in outcome.note
    if not text.startswith("Rankings"):
        with warnings.catch_warnings(action="ignore"):
            assert table(read_values(pd.read_csv(io.StringIO(text)))) == SCORES


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("Name,a,b,c" + BODY, {}),
        ("Item,Ada,Ben\na,1,2\nb,2,3\nc,3,1", {"transpose": True}),
        ("agent,good,value" + LONG, {}),
        ("Name,x,y,z" + CHOICES, {}),
        (CHOICES, {}),
        ('{"Ada": {"a": 1, "b": 2, "c": 3}, "Ben": {"a": 2, "b": 3, "c": 1}}', {}),
    ],
)
def test_the_flag_says_ranks(text, flags):
    outcome = read(text, ranks=True, **flags)
    assert (outcome.table, outcome.warnings) == (SCORES, [])


@pytest.mark.parametrize(
    ("header", "flags", "warned"),
    [
        ("Name,a,b,c", {}, True),
        ("Name,a,b,c", {"ranks": False}, False),
        (headed("Rank [{}]"), {"ranks": False}, False),
        (headed("Rank them (3 = best) [{}]"), {}, True),
    ],
)
def test_permutations_may_be_points(header, flags, warned):
    outcome = read(header + BODY, **flags)
    assert (outcome.matrix, outcome.instance.scores) == ([[1, 2, 3], [2, 3, 1]], None)
    assert bool(outcome.warnings) == warned


@pytest.mark.parametrize(
    ("ranks", "scores"),
    [
        ([1, 1, 3, 4], [3 + HALF, 3 + HALF, 2, 1]),
        ([1, 1, 2, 3], [3 + HALF, 3 + HALF, 2, 1]),
        ([1 + HALF, 1 + HALF, 0, 0], [3 + HALF, 3 + HALF, 0, 0]),
        ([1, 4, 4, 4], [4, 2, 2, 2]),
        ([0, 3, 1, 0], [0, 2, 4, 0]),
    ],
)
def test_ties_and_partial_lists(ranks, scores):
    assert matrix(read_values([ranks], options=options(ranks=True))) == [scores]


@seeded
@given(st.lists(st.integers(1, 6), min_size=6, max_size=6))
def test_a_complete_ranking_is_worth_its_places(ranks):
    places = sorted(ranks)
    means = {
        r: Fraction(sum(6 - p for p in range(6) if places[p] == r), places.count(r)) for r in ranks
    }
    assert scores_of(ranks) == [means[rank] for rank in ranks]


def test_choices_may_be_numbers_partial_tied_or_repeated():
    outcome = read("Student,1st choice,2nd choice\nAda,12,7.0\nBen,7,\nCy,3;12,n/a\nDi,3,3")
    assert outcome.table == {
        "Ada": {"3": 0, "7": 2, "12": 3},
        "Ben": {"3": 0, "7": 3, "12": 0},
        "Cy": {"3": 2 + HALF, "7": 0, "12": 2 + HALF},
        "Di": {"3": 3, "7": 0, "12": 0},
    }
    assert "row 5 chooses '3' twice" in outcome.warnings[-1]


def test_numbers_in_front_of_the_choices_name_the_agents():
    assert read("Kto,1st choice,2nd choice\n2001,12,7\n2007,7,3").instance.agents == (
        "2001",
        "2007",
    )


def test_a_placeholder_is_unranked_and_an_error_is_refused():
    assert read("Name,a,b\nAda,1,N/A\nBen,-,1", ranks=True).matrix == [[2, 0], [0, 2]]
    assert "formula's error" in read("Name,1st choice,2nd choice\nAda,a,#REF!\nBen,b,a").refusal


def test_a_rank_out_of_range_is_not_taken_for_points():
    assert "run from 1 to 3" in read(headed("Rank [{}]") + "\nAda,1,2,5\nBen,2,3,1").refusal


def test_an_unranked_good_can_be_forbidden():
    text = "Name,1st choice,2nd choice\nAda,a,b\nBen,c,a"
    assert read(text, values="unlisted=forbidden").instance.terms.forbidden == {(0, 2), (1, 1)}


@pytest.mark.parametrize(
    "text",
    [
        "Name,a,b\nAda,Yes,maybe\nBen,conflict,yes",
        "Name,a,b,Comments\nAda,Yes,maybe,none\nBen,conflict,yes,",
        "Bidder,Submission,Bid\nAda,a,Yes\nAda,b,maybe\nBen,a,conflict\nBen,b,yes",
        '{"Ada": {"a": "Yes", "b": "maybe"}, "Ben": {"a": "conflict", "b": "yes"}}',
    ],
)
def test_words(text):
    (problem,) = read(text).problems
    assert "--values Yes=N,maybe=N,conflict=forbidden" in problem.message
    for values in ("yes=2, maybe=1/2", ["yes=2", "maybe=0.5"], {"YES": 2, "maybe": HALF}):
        instance = read(text, values=values).instance
        assert (matrix(instance), instance.scores) == ([[2, HALF], [0, 2]], "words")
        assert instance.terms.forbidden == {(1, 0)}


def test_any_cell_can_be_given_a_value():
    values = "Yes, please=5,-1=forbidden,unlisted=1"
    instance = read('Name,a,b,c\nAda,"Yes, please",-1,\nBen,0,2,3', values=values).instance
    assert (matrix(instance), instance.terms.forbidden) == ([[5, 0, 1], [0, 2, 3]], {(0, 1)})


@pytest.mark.parametrize("values", ["yes", "yes=much", "yes=-1", "yes=1,Yes=2", "=1"])
def test_bad_values_are_refused(values):
    with pytest.raises(InputError, match="--values"):
        read_values([[1]], options=options(values=values))


HEAD = "# DATA TYPE: {}\n# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: a: x\n"
CATEGORIES = HEAD.format("cat") + "# CATEGORY NAME 1: Yes\n# CATEGORY NAME 2: No\n"


@pytest.mark.parametrize("name", ["t.toi", "t.txt", "stdin"])
def test_preflib_orders(name):
    instance = read(HEAD.format("toi") + "2: 3, {1,2}\n1: 2\n", name).instance
    assert matrix(instance) == [[1 + HALF, 1 + HALF, 3]] * 2 + [[0, 3, 0]]
    assert (instance.goods, instance.scores) == (("a: x", "good2", "good3"), "ranks")


def test_preflib_categories():
    text = CATEGORIES + "1: {1,3},2\n1: {},{1,2}"
    assert read(text).matrix == [[1, 0, 1], [0, 0, 0]]
    instance = read(text, values="yes=5,no=1,unlisted=forbidden").instance
    assert (matrix(instance), instance.terms.forbidden) == ([[5, 1, 5], [1, 1, 0]], {(1, 2)})
    assert "the categories are 'Yes' and 'No'" in read(text, values="maybe=1").refusal


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD.format("soc") + "999999999999: 1,2,3", "PROPAVG_MAX_AGENTS"),
        ("# NUMBER ALTERNATIVES: 999999999999\n1: 1", "PROPAVG_MAX_GOODS"),
        ("# NUMBER ALTERNATIVES: 999999\n9999: 1", "PROPAVG_MAX_CELLS"),
        (CATEGORIES + "# NUMBER CATEGORIES: 999999999999\n1: 1,2", "no line has so many"),
        (HEAD.format("soc") + "1: 1,4", "row 4: the alternative 4 is not among the 3"),
        (HEAD.format("soc") + "1: 1,{2,1}", "comes twice"),
        (HEAD.format("soc") + "1: 1,{2", "expected a number"),
        (HEAD.format("soc") + "# NUMBER VOTERS: 5\n1: 1,2,3", "counts 5 voters"),
        (HEAD.format("wmd") + "1,2,5", "'wmd' is not read"),
        (HEAD.format("soc"), "no agents"),
    ],
)
def test_a_bad_preflib_file_is_refused(text, cause):
    assert cause in read(text).refusal


@seeded
@given(
    st.sampled_from([HEAD.format("toi"), CATEGORIES, "# NUMBER ALTERNATIVES: 0\n", ""]),
    st.lists(st.sampled_from([*"0123{},,: \n#", "\n1: ", "\n2:", "{1,2}", "9" * 30, "²"])),
)
def test_any_preflib_text_is_read_or_refused(head, pieces):
    outcome = read(head + "1: " + "".join(pieces), "t.toi")
    assert outcome.problems or all(0 <= value <= 9 for row in outcome.matrix for value in row)


@pytest.mark.skipif(not SHARED.exists(), reason="there is no shared data")
def test_real_preflib_files():
    shapes = {}
    for path in (SHARED / "preflib").iterdir():
        instance = read(path.read_bytes(), path.name).instance
        shapes[path.suffix] = len(instance.agents), len(instance.goods), max(matrix(instance)[0])
    assert shapes == {
        ".soc": (153, 7, 7),
        ".soi": (35, 61, 61),
        ".toc": (35, 61, 61),
        ".cat": (31, 54, 2),
    }


def test_preflibs_older_layout():
    text = "3\n1,a, x \n2,b \n3,c \n3,3,2\n2,3,{1,2}\n1,2\n"
    instance = read(text, "t.toi").instance
    assert matrix(instance) == [[1 + HALF, 1 + HALF, 3]] * 2 + [[0, 3, 0]]
    assert instance.goods == ("a, x", "b", "c")
    assert "counts 3 voters" in read(text.removesuffix("1,2\n"), "t.toi").refusal


def test_a_preflib_header_that_was_retyped():
    text = HEAD.format("SOI").replace("NAME 1", "NAME\xa01") + "1: 1"
    assert read(text).instance.goods[0] == "a: x"
