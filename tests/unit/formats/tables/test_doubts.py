"""Tables that could be read two ways: each is read rightly, or the reader says what it did."""

import io
import warnings

import pandas as pd
import pytest

from propavg.formats.draft.scales import better_end
from propavg.formats.objects.python_values import read_values
from tests.unit.formats.reading import read


def lines(text):
    return text.replace(" / ", "\n")


def said(text, **flags):
    return "\n".join(read(lines(text), **flags).warnings)


def goods(text, **flags):
    return ",".join(read(lines(text), **flags).instance.goods)


def headings(text):
    return text.split(" / ")[0].split(",", 1)[1]


def asked(stem, body="Ada,1,2,3 / Ben,3,1,2"):
    return lines(f"Name,{stem} [A],{stem} [B],{stem} [C] / {body}")


PRICES = " / Ada,900,300,100 / Ben,700,500,200"
TIMES = "1/2/2026 10:00:00", "1/2/2026 11:00:00"


@pytest.mark.parametrize(
    ("text", "warned"),
    [
        ("Team,1st pick,2nd pick,3rd pick" + PRICES, True),
        ("Team,1st pick,2nd pick,3rd pick / Ada,900.50,300,100 / Ben,700,300,100", True),
        ("Team,1st pick,2nd pick,3rd pick / Ada,9,4,1 / Ben,9,4,2", True),
        ("Name,Choice 1,Choice 2,Choice 3" + PRICES, True),
        ("Name,1st,2nd,3rd / Ada,5,3,9 / Ben,1,4,8 / Cy,7,3,2", True),
        ("Name,First place trophy,Second place trophy,Cup / Ada,20,30,10 / Ben,30,10,25", False),
        ("Name,Parking place 1,Parking place 2,Parking place 3" + PRICES, False),
        ("Heir,Piano,Guitar pick 1,Guitar pick 2 / Ada,900,3,5 / Ben,700,2,8", False),
    ],
)
def test_values_under_ordinal_headings_stay_values(text, warned):
    assert goods(text) == headings(text)
    assert ("--ranks" in said(text)) == warned
    assert not said(text, ranks=False)


def test_numbers_that_come_again_are_choices_and_a_flag_makes_any_so():
    assert goods("Name,1st choice,2nd choice / Ada,104,101 / Ben,101,104") == "101,104"
    assert goods("Name,Cm,1st choice,2nd choice / A,170,4,1 / B,181,2,3", ranks=True) == "1,2,3,4"


@pytest.mark.parametrize(
    ("stem", "end"),
    [
        ("Rank the rooms (give 3 to your favourite)", "high"),
        ("Rank: highest number wins", "high"),
        ("Rank from lowest to highest", "high"),
        ("Rank from 1 (least wanted) to 3 (most wanted)", "high"),
        ("Rank (3 points for first; 1 for last)", "high"),
        ("Rank them - worst first", "high"),
        ("Rate (1 = not my favourite)", "high"),
        ("Rate (1 = love it; 5 = hate it)", "low"),
        ("Rate these (lower is better)", "low"),
        ("Rate (3 = worst)", "low"),
        ("Rate (higher is worse)", "low"),
        ("Rate 1 (best) to 5 (worst)", "low"),
        ("Rank 1 to 3 (best to worst)", "low"),
        ("Rank from 1 (most wanted) to 3 (least wanted)", "low"),
        ("Rank your top 3 (most wanted first)", "low"),
        ("Rank (1 = best; 2 = next best; 0 = not wanted)", "low"),
        ("Rank (1 = 1st choice)", "low"),
        ("Rank (1 = highest priority)", "low"),
        ("Rank (more is better)", "high"),
        ("Rank: give the most points to your favourite", "high"),
        ("Rank: give the highest number to your favourite", "high"),
        ("Rank: give the lowest number to your favourite", "low"),
        ("Rank 1-3", "unclear"),
        ("Rank the chores you hate most", "unclear"),
        ("How much do you dislike each?", "unclear"),
        ("Rank at least two", None),
        ("Rank from 3 to 1", "unclear"),
        ("Rate (1 = yum; 3 = yuck)", "unclear"),
        ("Rank your top 3", None),
        ("2. Rank the offices for 2026", None),
        ("Spend 10 points", None),
    ],
)
def test_a_question_says_which_end_is_better(stem, end):
    assert better_end(stem) == end
    outcome = read(asked(stem))
    ranked = end == "low" or (end != "high" and "Rank" in stem)
    assert outcome.matrix[0] == ([3, 2, 1] if ranked else [1, 2, 3])
    if end == "unclear" or (end == "high" and "Rank" in stem):
        (warning,) = outcome.warnings
        assert stem in warning
        assert ("1 best" if ranked else "the highest best") in warning


def test_a_falling_scale_keeps_its_order():
    outcome = read(asked("Rate (1 = love it; 5 = hate it)", "Ada,1,5,5 / Ben,4,,2"))
    assert outcome.matrix == [[3, 1.5, 1.5], [2, 0, 3]]
    assert "the lowest best" in outcome.warnings[0]
    assert read(asked("Rate (lower is better)", "Ada,0,70,9")).matrix == [[3, 1, 2]]


@pytest.mark.parametrize(
    ("heading", "warned"),
    [("cost", True), ("distance_km", True), ("priority", True), ("score (0-30)", False)],
)
def test_a_long_table_names_its_values(heading, warned):
    text = f"worker,task,{heading} / Ada,X,20 / Ada,Y,5 / Ben,X,10 / Ben,Y,22"
    assert f"values from {heading!r}" in read(lines(text)).note
    assert bool(said(text)) == ("taken as better" in said(text)) == warned
    assert not said(text, ranks=False)


ESTATE = "Ada,Ben / Piano,4000,6000 / Clock,200,500 / Desk,150,50"
TURNED = [
    f"Furniture,{ESTATE}",
    f",{ESTATE}",
    "Chore,Ada,Ben / Dishes,4,6 / Bins,2,5 / Lawn,1,5",
    "Painting,Ada,Ben" + "".join(f" / Work {n},{7 * n + 3},{5 * n + 9}" for n in range(20)),
    "Furniture,Ada,Ben,Cy / Piano,4000,6000,5000 / Clock,200,500,300 / Mug,5,9,4",
]
RANKINGS = [
    "Name,A,B,C,D,E / Ada,1,2,0,0,0 / Ben,0,1,2,0,0 / Cy,2,0,0,0,1",
    "Name,A,B,C,D / Ada,1,1,2,3 / Ben,2,1,2,3 / Cy,3,2,1,1",
    "Name,A,B,C,D / Ada,1,1,3,4 / Ben,2,1,2,4",
]


@pytest.mark.parametrize(
    ("text", "flag"), [*((t, "--transpose") for t in TURNED), *((t, "--ranks") for t in RANKINGS)]
)
def test_a_shape_draws_a_warning_from_files_and_frames(text, flag):
    assert goods(text) == headings(text)
    assert flag in said(text)
    assert flag in said(text.replace(",0", ","))
    with warnings.catch_warnings(record=True, action="always") as caught:
        read_values(pd.read_csv(io.StringIO(lines(text)), index_col=0))
    assert flag in str(caught[0].message)


@pytest.mark.parametrize(
    "text",
    [
        "Name,A,B / Ada,4,6 / Ben,2,5 / Cy,1,5",
        ",A,B / Ada,4,6 / Ben,2,5 / Cy,1,5",
        "Team member,A,B / Ada,4,6 / Ben,2,5 / Cy,1,5",
        "Nurse,Day,Night / Ada,4,6 / Ben,5,5 / Cy,1,9",
        "Nurse,Week 1,Week 2 / Ada,4,6 / Ben,2,5 / Cy,1,5",
        "Name,A,B,C,D,E / Ada,2,2,1,0,1 / Ben,1,0,2,2,2",
        "Name,High chair,Top hat,Low table / Ada,4,6,9 / Ben,2,5,1",
    ],
)
def test_ordinary_tables_draw_none(text):
    assert (goods(text), said(text)) == (headings(text), "")


def beside_points(header, *cells):
    rows = zip(("Ada", "Ben", "Cy"), cells, ("40,35,25", "20,20,60", "50,25,25"), strict=True)
    return " / ".join([header, *map(",".join, rows)])


HOUSE = " / Ada,412345,40,10,5 / Ben,398765,30,20,3 / Cy,405111,25,12,8"
BADGES = "88213", "90111", "71002"


@pytest.mark.parametrize(
    "text",
    [
        "Heir,House,Lamp,Book,Mug" + HOUSE,
        "Name,House,Lamp,Book,Mug" + HOUSE,
        "Heir,Piano,Clock,Desk,Car / Ada,50,30,20,900 / Ben,10,60,30,700 / Cy,20,20,60,850",
        "Name,Piano,Clock,Desk,Car / Ada,50,30,20,912 / Ben,10,60,30,701 / Cy,20,20,60,853",
        beside_points("Heir,House,Lot 1,Lot 2,Lot 3", *BADGES),
        beside_points("Name,House,Lamp,Book,Mug", "400000", "400000", "400000"),
        beside_points("Name,House,Lamp,Book,Mug", "$412345", "$398765", "$405111"),
    ],
)
def test_a_house_is_never_dropped(text):
    assert goods(text) == headings(text)
    assert "--ignore-column" in said(text)


@pytest.mark.parametrize("points", ["40,35,25", "4,3,2"])
def test_an_id_with_a_gap_is_still_noticed(points):
    text = beside_points("Name,Badge,Lamp,Book,Mug", "", *BADGES[1:])
    assert "'Badge' was taken for a good" in said(text.replace("40,35,25", points))


def test_a_title_or_a_goods_name_is_no_scale():
    text = "Round 2: last chance /  / Name,Room 1 (top floor),Room 2 (no window) / A,1,2 / B,2,2"
    assert (read(lines(text)).matrix, said(text)) == ([[1, 2], [2, 2]], "")


def test_an_id_is_left_out_or_asked_about():
    text = beside_points("Employee,Badge,Desk 1,Desk 2,Desk 3", *BADGES)
    assert goods(text) == "Desk 1,Desk 2,Desk 3"
    assert "left out 'Badge'" in said(text)
    text = beside_points("Name,Tunnus,Lamp,Book,Mug", *BADGES)
    assert "--value-column 2 to divide it, or --ignore-column 2" in read(lines(text)).refusal
    assert goods(text, value_column=2) == headings(text)
    assert goods(text, ignore_column=2) == "Lamp,Book,Mug"
    large = "Employee,Badge,Desk 1,Desk 2,Desk 3" + HOUSE
    assert "'Badge' may be a good" in read(lines(large)).refusal


@pytest.mark.parametrize("cell", ["Any", "(none)", "No second choice", "Don't mind", "--- n/a"])
def test_declining_to_choose_names_no_good(cell):
    outcome = read(lines(f"Name,1st choice,2nd choice / Ada,No. 5,{cell} / Ben,Y,No. 5"))
    assert outcome.instance.goods == ("No. 5", "Y")
    assert "as no choice" in outcome.note


def test_zeros_that_fill_up_a_list_name_no_good():
    assert goods("Name,1st choice,2nd choice,3rd choice / A,4,7,0 / B,7,0,0 / C,2,4,7") == "2,4,7"


def test_what_may_be_no_choice_or_one_more_draws_a_warning():
    assert "'No idea' may mean" in said("Name,1st choice,2nd choice / Ada,X,No idea / Ben,Y,X")
    assert "'Backup'" in said("Name,1st choice,2nd choice,Backup / Ada,X,Y,Z / Ben,Z,X,Y")


def test_a_question_mark_anywhere_marks_a_side_question():
    header = "Timestamp,Name,How satisfied were you with last year's rota? (1-5),Mon,Tue,Wed"
    text = f"{header} / {TIMES[0]},Ada,4,5,3,9 / {TIMES[1]},Ben,2,1,8,2"
    assert "a question of its own" in said(text)
    assert "a question of its own" in said(text.replace("?", ""))


def test_remedies_fit_the_fault():
    ticked = read(lines('Name,Which shifts can you do? / Ada,"Mon, Tue" / Ben,Tue')).refusal
    assert "ticked" in ticked
    assert "=N" not in ticked
    lots = "Lot,Ada,Ben / 1,40,60 / 2,20,15 / 3,35,20"
    assert "--transpose" in read(lines(lots)).refusal
    assert goods(lots, transpose=True) == "1,2,3"


@pytest.mark.parametrize("ranks", [None, True])
def test_two_lists_of_choices_are_never_merged(ranks):
    header = "Name,1st choice (Autumn),2nd choice (Autumn),1st choice (Spring),2nd choice (Spring)"
    text = f"{header} / Ada,A,B,P,Q / Ben,B,A,Q,P"
    assert "--ignore-column 4 --ignore-column 5" in read(lines(text), ranks=ranks).refusal
    assert goods(text, ranks=ranks, ignore_column=[4, 5]) == "A,B"


@pytest.mark.parametrize(
    "text",
    [
        "Name,Lapset,Piano,Clock,Desk / Ada,2,5000,300,800 / Ben,0,3500,900,650 / Cy,3,410,450,990",
        "Name,Ikä,Mon,Tue,Wed / Ada,31,5,3,9 / Ben,47,1,8,2 / Cy,28,4,4,7",
        "Name,Kerros,Desk 1,Desk 2,Desk 3 / Ada,2,5,3,8 / Ben,1,3,9,6",
    ],
)
def test_a_leading_column_of_counts_draws_a_warning_from_files_and_frames(text):
    first = headings(text).split(",")[0]
    assert goods(text) == headings(text)
    assert f"{first!r} was taken for a good, but it comes first" in said(text)
    assert not said(text, value_column=first)
    with pytest.warns(UserWarning, match="comes first"):
        read_values(pd.read_csv(io.StringIO(lines(text)), index_col=0))


@pytest.mark.parametrize(
    "text",
    [
        "Name,House,Lamp,Book,Mug / Ada,100,1,1,2 / Ben,90,2,1,4 / Cy,80,3,3,1",
        "Name,Piano,Box 1,Box 2,Box 3 / Ada,60,5,3,8 / Ben,45,3,9,6",
        "Name,Car,Piano,Desk,Mug / Ada,9000,5000,300,2 / Ben,8000,3500,900,1 / Cy,7000,4100,450,3",
    ],
)
def test_a_good_that_is_only_dearer_or_cheaper_draws_none(text):
    assert (goods(text), said(text)) == (headings(text), "")


def test_a_price_beside_numbered_goods_is_not_left_out_as_an_id():
    text = beside_points("Name,Flat,Lot 1,Lot 2,Lot 3", "412345", "398765", "405111")
    assert goods(text) == headings(text)
    uneven = beside_points("Name,Mökki,Lot 1,Lot 2,Lot 3", "102345", "98765", "105111")
    assert "'Mökki' may be a good" in read(lines(uneven)).refusal
    assert "Token" in goods("Heir,Token,Lamp,Book,Mug" + HOUSE)


def test_rankings_with_ties_and_gaps_are_never_points_in_silence():
    text = "Name,A,B,C,D,E / Ada,1,1,3,, / Ben,,1,2,2, / Cy,2,,1,2,3"
    assert "pass --ranks" in said(text)
    for rows in (text.replace(",,", ",0,"), "Name,A,B,C,D,E / Ada,1,1,1,2, / Ben,2,2,,1,1"):
        outcome = read(lines(rows))
        assert ("(see --ranks)" in outcome.note, outcome.warnings) == (True, [])
        assert "--ranks" not in read(lines(rows), ranks=False).note
    assert "--ranks" not in read(lines("Name,A,B,C / Ada,2,2,3 / Ben,1,0,3")).note


CHOSEN = "Name,1st choice,2nd choice,3rd choice / Ada,X,Y,Z / Ben,Z,X,Y / Cy,Y,"


@pytest.mark.parametrize("rest", ["X,Pass", "Egal,Egal", "skip,"])
def test_a_filler_names_no_good(rest):
    assert (goods(CHOSEN + rest), said(CHOSEN + rest)) == ("X,Y,Z", "")


def test_a_filler_that_someone_puts_first_is_a_good():
    assert goods(CHOSEN + "X,Pass / Di,Pass,X,Y") == "X,Y,Z,Pass"


def test_an_unknown_filler_is_pointed_out_with_the_flag_that_drops_it():
    assert "pass --values Ohita=0" in said(CHOSEN + "Ohita,Ohita")
    assert "pass --values Ohita=0" in said("Name,1st choice,2nd choice / Ada,4,7 / Ben,7,Ohita")
    assert "'Ohita' only ever chosen last (--values" in read(lines(CHOSEN + "X,Ohita")).note
    assert goods(CHOSEN + "Ohita,Ohita", values="Ohita=0") == "X,Y,Z"


def test_a_number_that_is_no_choice_is_still_a_rank():
    text = "Name,1st choice,2nd choice / Ada,4,7 / Ben,7,2 / Cy,7,4"
    assert read(lines(text), values="2=0").matrix == [[2, 1], [0, 2], [1, 2]]


@pytest.mark.parametrize("twelve", ["1.2E+01", "1.20e+1", "12.00", '"12,0"'])
def test_a_spreadsheets_spelling_of_a_number_names_the_same_good(twelve):
    text = f"Name,1st choice,2nd choice / Ada,{twelve},7 / Ben,7,12 / Cy,12,7"
    assert (goods(text), said(text)) == ("7,12", "")
    pairs = f"agent,good,value / Ada,12,5 / Ben,{twelve},3"
    assert "one good spelled two ways" in read(lines(pairs)).refusal


def test_a_room_is_no_number_in_scientific_notation():
    assert goods("Name,1st choice,2nd choice / Ada,1E2,1W2 / Ben,1N2,1W2") == "1E2,1W2,1N2"
