"""Wide tables: as people save them, and where they cannot be trusted."""

from fractions import Fraction

import pytest

from tests.unit.formats.reading import read

CLEAN = {"Ann": {"house": 50, "car": 7, "ring": 12}, "Bob": {"house": 31, "car": 20, "ring": 4}}
BODY = "Ann,50,7,12\nBob,31,20,4\n"
HEADER = "agent,house,car,ring\n"
VALUES = [[50, 7, 12], [31, 20, 4]]

SAME_AS_CLEAN = {
    "plain": HEADER + BODY,
    "empty corner": ",house,car,ring\n" + BODY,
    "unknown corner": "Kto,house,car,ring\n" + BODY,
    "split corner": "agent \\ good,house,car,ring\n" + BODY,
    "no corner": "house,car,ring\n" + BODY,
    "CRLF": (HEADER + BODY).replace("\n", "\r\n"),
    "CR": (HEADER + BODY).replace("\n", "\r"),
    "doubled CR": (HEADER + BODY).replace("\n", "\r\r\n"),
    "Ctrl-Z": HEADER + BODY + "\x1a",
    "semicolons": (HEADER + BODY).replace(",", ";"),
    "tabs": (HEADER + BODY).replace(",", "\t"),
    "spaces": "     house car ring\nAnn  50    7   12\nBob  31    20  4\n",
    "declared delimiter": "sep=:\n" + (HEADER + BODY).replace(",", ":"),
    "markdown": "```\n|agent|house|car|ring|\n|---|--:|--:|--:|\n|Ann|50|7|12|\n|Bob|31|20|4|\n```",
    "padded": (HEADER + BODY).replace(",", " \xa0,  "),
    "padded with tabs": (HEADER + BODY).replace(",", ",\t"),
    "padded quotes": 'agent, "house" , "car","ring"\n"Ann" , "50", 7,12\nBob,31,20,4',
    "trailing delimiters": (HEADER + BODY).replace("\n", ",,\n"),
    "trailing delimiters below the header": HEADER + BODY.replace("\n", ",\n"),
    "empty rows and columns": "\n,,,,,\n,agent,house,,car,ring\n\n,Ann,50,,7,12\n,,\n,Bob,31,,20,4",
    "title": "Our estate\n" + HEADER + BODY,
    "padded title": "Our estate,,,\n" + HEADER + BODY,
    "centred title": ",,Our estate,\n,house,car,ring\n" + BODY,
    "title with commas": "Estate, of Mum, final, signed\n" + HEADER + BODY,
    "title with a year": "Estate, 2024\n" + (HEADER + BODY).replace(",", ";"),
    "title and decimal commas": "Estate, 2024\n;house;car;ring\nAnn;50,0;7;12\nBob;31;20,0;4",
    "preamble": "Estate\nYear:,2024\nNotary,J. Doe\n\n" + HEADER + BODY,
    "categories above the header": ",big,,small\n" + HEADER + BODY,
    "comments": "# by hand, twice\n" + HEADER + "Ann,50,7,12\n# checked\nBob,31,20,4\n",
    "footer": HEADER + BODY + ",,,\nSource: the notary,,,\n",
    "totals row": HEADER + BODY + "Total,81,27,16\n",
    "totals row first": HEADER + "TOTAL:,81,27,16\n" + BODY,
    "totals row without a label": HEADER + BODY + ",81,27,16\n",
    "totals as formulas": HEADER + BODY + "Sum,=SUM(B2:B3),=SUM(C2:C3),=SUM(D2:D3)\n",
    "averages": HEADER + BODY + "Average,40.5,13.5,8\n",
    "totals column": "agent,house,car,ring,Total points\nAnn,50,7,12,69\nBob,31,20,4,55\n",
    "totals column without a heading": HEADER + "Ann,50,7,12,69\nBob,31,20,4,55\n",
    "both totals": ",house,car,ring,Summe\nAnn,50,7,12,69\nBob,31,20,4,55\nИтого,81,27,16,124",
    "subtotals": ",house,car,Subtotal,ring,Total\nAnn,50,7,57,12,69\nBob,31,20,51,4,55",
    "pandas margins": ",house,car,ring,All\nAnn,50,7,12,69\nBob,31,20,4,55\nAll,81,27,16,124",
    "pandas index": ",agent,house,car,ring\n0,Ann,50,7,12\n1,Bob,31,20,4\n",
    "pandas axis names": ",house,car,ring\nagent,,,\n" + BODY,
    "comment column": "agent,house,car,ring,Notes\nAnn,50,7,12,eldest\nBob,31,20,4,\n",
    "form export": "Timestamp,Name,house,car,ring\n2024-01-01,Ann,50,7,12\n2024-01-02,Bob,31,20,4",
    "names last": "ring,car,house,heir\n12,7,50,Ann\n4,20,31,Bob\n",
}


@pytest.mark.parametrize("text", SAME_AS_CLEAN.values(), ids=SAME_AS_CLEAN)
def test_a_file_as_people_save_it_reads_like_a_clean_one(text):
    assert read(text).table == CLEAN


@pytest.mark.parametrize(
    ("text", "agents", "goods"),
    [
        ("50,7,12\n31,20,4", "agent1 agent2", "good1 good2 good3"),
        ("Our estate\n50,7,12\n31,20,4", "agent1 agent2", "good1 good2 good3"),
        (BODY, "Ann Bob", "good1 good2 good3"),
        ("Our estate\n\n" + BODY, "Ann Bob", "good1 good2 good3"),
        ("house,car,ring\n50,7,12\n31,20,4", "agent1 agent2", "house car ring"),
        ("agent,1,2,3\n" + BODY, "Ann Bob", "1 2 3"),
        ("Sibling,101,102,103\n" + BODY, "Ann Bob", "101 102 103"),
        (",4711,0.5,12\n" + BODY, "Ann Bob", "4711 0.5 12"),
        ("Kto,007,008,010\n" + BODY, "Ann Bob", "007 008 010"),
        (",0,1,2\n0,50,7,12\n1,31,20,4", "0 1", "0 1 2"),
        ("Kto,a,b,c\n007,50,7,12\n1e3,31,20,4", "007 1e3", "a b c"),
        ("Student ID,a,b,c\n4711,50,7,12\n52,31,20,4", "4711 52", "a b c"),
        ('agent,a,b,c\n="007",50,7,12\nNA,31,20,4', "007 NA", "a b c"),
        ("Kto,a,b,c\n\nChild,50,7,12\nPartner,31,20,4", "Child Partner", "a b c"),
        ("a,b,c\nChild,50,7,12\nPartner,31,20,4", "Child Partner", "a b c"),
        ("Name,Property,Points,Notes\n" + BODY, "Ann Bob", "Property Points Notes"),
        ("名前,家,سيارة,=A1\nЯна,50,7,12\n<b>,31,20,4", "Яна <b>", "家 سيارة =A1"),
    ],
)
def test_names_are_found_or_made_up(text, agents, goods):
    outcome = read(text)
    assert outcome.matrix == VALUES
    assert outcome.instance.agents == tuple(agents.split())
    assert outcome.instance.goods == tuple(goods.split())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,2,3\n3,2,1", [[1, 2, 3], [3, 2, 1]]),
        ("1,2,3\n4,5,6", [[1, 2, 3], [4, 5, 6]]),
        ("25,25,50\n10,40,50", [[25, 25, 50], [10, 40, 50]]),
        ("1,2\n3,4\n4,6", [[1, 2], [3, 4], [4, 6]]),
        ("10,7,7,6\n" * 3, [[10, 7, 7, 6]] * 3),
        ("5\n3", [[5], [3]]),
        ("5,3", [[5, 3]]),
        ("Estate\nhouse\n5\n3", [[5], [3]]),
        (",house\nAnn,5\nBob,3", [[5], [3]]),
        (",a,b,Total Recall DVD\nAnn,5,1,2\nBob,3,1,9", [[5, 1, 2], [3, 1, 9]]),
    ],
)
def test_values_that_only_resemble_labels_or_totals_stay(text, expected):
    assert read(text).matrix == expected


@pytest.mark.parametrize(
    ("text", "flag", "answers"),
    [
        ("0,1,2\n50,7,12\n31,20,4", "header", {"yes": (2, 3), "no": (3, 3)}),
        ("Kto,2021,2022,2023\n" + BODY, "header", {"yes": (2, 3), "no": (3, 3)}),
        ("Kto,4711,1234,9001\n" + BODY, "header", {"yes": (2, 3), "no": (3, 3)}),
        ("10,20,30\n5,3,1\n2,2,9", "header", {"yes": (2, 3), "no": (3, 3)}),
        ("Partner,40,9,13\n" + BODY, "header", {"yes": (2, 3), "no": (3, 3)}),
        ("Cy,,,\n" + BODY, "header", {"no": (3, 3)}),
        ("Kto,a,b\n1,50,7\n2,31,20\n3,8,8", "row_names", {"yes": (3, 2), "no": (3, 3)}),
        ("Kto,a,b\nAnn,50,7\n12,31,20", "row_names", {"yes": (2, 2)}),
        (HEADER + BODY + "Total,99,27,16", "totals", {"yes": (2, 3), "no": (3, 3)}),
        (HEADER + BODY + "Kopā,81,27,16", "totals", {"yes": (2, 3), "no": (3, 3)}),
        ("50,7,12,69\n31,20,4,55", "totals", {"yes": (2, 3), "no": (2, 4)}),
        ("Item,house,car,ring\n" + BODY, "layout", {"wide": (2, 3)}),
    ],
)
def test_an_ambiguous_table_is_refused_with_the_flag_that_settles_it(text, flag, answers):
    assert f"--{flag.replace('_', '-')}" in read(text).refusal
    for answer, shape in answers.items():
        instance = read(text, **{flag: answer}).instance
        assert (len(instance.agents), len(instance.goods)) == shape


def test_goods_in_rows_need_transpose():
    text = "Item,Ann,Bob,Total\nhouse,50,31,81\ncar,7,20,27\nring,12,4,16\n"
    assert "--transpose" in read(text).refusal
    assert read(text, transpose=True).table == CLEAN


def test_a_transposed_problem_has_its_place_in_the_file():
    (problem,) = read("Item,Ann,Bob\nhouse,50,31\ncar,7,20\nring,-1,4", transpose=True).problems
    assert (problem.row, problem.column) == (4, 2)


@pytest.mark.parametrize(
    ("text", "transpose"),
    [
        (",chair,car\nAnn,5,7\nBob,3,9\ncopies,2,", False),
        ("Item,Qty,Ann,Bob\nchair,2,5,3\ncar,1,7,9", True),
    ],
)
def test_a_line_of_copies(text, transpose):
    assert read(text, transpose=transpose).table == {
        "Ann": {"chair #1": 5, "chair #2": 5, "car": 7},
        "Bob": {"chair #1": 3, "chair #2": 3, "car": 9},
    }


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        (HEADER + "Ann,50,-7,12", (2, 3), "--negative-as-zero"),
        (HEADER + "Ann,50,(7),12", (2, 3), "negative"),
        (HEADER + "Ann,50,−7,12", (2, 3), "negative"),
        (HEADER + "Ann,50,NaN,12", (2, 3), "not a number"),
        (HEADER + "Ann,50,inf,12", (2, 3), "not a finite number"),
        (HEADER + "\nAnn,50,lots,12", (3, 3), "'lots' is not a number"),
        ("Ann,50,lots,12\nBob,31,20,4", (1, 3), "'lots' is not a number"),
        ("Ann,NaN,n/a,12\nBob,31,20,4", (1, 2), "'NaN' is not a number"),
        (HEADER + "Ann,x,y,z\nBob,31,20,4", (2, 2), "'x' is not a number"),
        (HEADER + "Ann,50,7\nBob,31,20,4", (2, 4), "3 cells, but the header has 4"),
        (HEADER + "Ann,50,7,12\nBob,31,20,4,9", (3, 5), "5 cells"),
        ("50,7,12\n31,20\n8,8,9", (2, 3), "2 cells"),
        ("Heir,house\nAnn,1,200\nBob,1,350", (1, 3), "the good has no name"),
        (HEADER + BODY + "Ann,1,1,1", (4, 1), "'Ann' is named twice"),
        ("agent,car,house,car\n" + BODY, (1, 4), "'car' is named twice"),
        (HEADER + "Zoë,1,1,1\nZoe\u0308,2,2,2", (3, 1), "named twice"),
        (HEADER + ",50,7,12\nBob,31,20,4", (2, 1), "the agent has no name"),
        (HEADER + "A\0n,50,7,12", (2, 1), "NUL"),
        ("agent,house,car,Budget\n" + BODY, (1, 4), "'Budget' is a constraint"),
        ("agent,house,car,Priority\n" + BODY, (1, 4), "'Priority' is a constraint"),
        ("agent,house,car,Points left\n" + BODY, (1, 4), "would be taken for a good"),
        (HEADER + BODY + "item_capacities,1,1,1", (4, 1), "'item_capacities' is a constraint"),
        (HEADER + BODY + "Price,9,9,9", (4, 1), "would be taken for an agent"),
        (HEADER + BODY + "copies,1,1.5,1", (4, 3), "whole number"),
        (HEADER + BODY + "\nDraft,,,", (5, None), "stands apart"),
        (HEADER + 'Ann,50,7,12\n"Bob,31,20,4', (3, None), "never closed"),
        (HEADER + '"Ann,50,7,12\n"Bob,31,20,4', (2, None), "never closed"),
        (HEADER, (1, None), "no values"),
    ],
)
def test_a_fault_is_refused_with_its_place(text, place, cause):
    outcome = read(text)
    first = outcome.problems[0]
    assert not outcome.instances
    assert (first.file, first.row, first.column) == ("t.csv", *place)
    assert cause in first.message


def test_all_problems_are_listed_up_to_a_cap():
    assert len(read(HEADER + "Ann,-1,x,12\nBob,31,20,NaN").problems) == 3
    (alike,) = read(HEADER + "".join(f"a{row},-1,-1,-1\n" for row in range(100))).problems
    assert "299 more cells" in alike.message
    many = read(HEADER + "".join(f"a{row},1,1.2.{row},1\n" for row in range(100))).problems
    assert len(many) == 21
    assert "further problems" in many[-1].message


def test_negative_values_can_be_read_as_zero():
    outcome = read(HEADER + "Ann,50,-7,-0.5\nBob,31,20,-0", negative_as_zero=True)
    assert outcome.matrix == [[50, 0, 0], [31, 20, 0]]
    assert outcome.instance.zeroed == 2
    assert "2 negative values as 0" in outcome.note


def test_the_note_says_how_the_table_was_read():
    outcome = read("Estate\n;a;b;c\nAnn;1,5;;\nBob;;2;3\nTotal;1,5;2;3")
    assert outcome.matrix == [[Fraction(3, 2), 0, 0], [0, 2, 3]]
    assert outcome.note == (
        "2 agents, 3 goods, separated by semicolons, 1 title row skipped,"
        " 1 row of totals left out, decimal comma, 3 empty cells as 0;"
        " agents 'Ann' and 'Bob'; goods 'a', 'b' and 'c'"
    )


def test_a_quoted_name_may_hold_delimiters_and_line_breaks():
    outcome = read('agent,"sofa, red","rug\n(old)"\n"Doe; J",1,2\n"Roe; ""R""",3,5')
    assert outcome.table == {
        "Doe; J": {"sofa, red": 1, "rug\n(old)": 2},
        'Roe; "R"': {"sofa, red": 3, "rug\n(old)": 5},
    }
