"""Tables as executors, food banks, programme chairs and forms write them."""

from fractions import Fraction

import pytest

from tests.unit.formats.reading import read


def sheet(text, **flags):
    return read(text.replace(" / ", "\n"), **flags)


def said(outcome):
    return "\n".join(outcome.warnings)


HEIRS = {"Ruth": {"Piano": 5000, "Ring": 3000}, "Tom": {"Piano": 3000, "Ring": 6000}}
ESTATE = "Heir,Piano,Ring / Ruth,5000,3000 / Tom,3000,6000"


def inventory(headings, piano, ring, heirs="Ruth,Tom"):
    text = f"Item,{headings},{heirs} / Piano,{piano},5000,3000 / Ring,{ring},3000,6000"
    return sheet(text, transpose=True)


@pytest.mark.parametrize(
    "columns",
    [
        ("Low estimate,High estimate", "4000,5000", "3000,3500"),
        ("Fair market value,Insurance value", "4000,5000", "3000,3500"),
        ("Valuation,Year", "4000,1921", "3000,1960"),
        ("Appraisal ($),Appraisal date", "4000,2026-02-11", "3000,2026-02-12"),
        ("Appraisal ($),Appraisal date", "4000,46064", "3000,46065"),
        ("Highest bid", "5000", "6000"),
    ],
)
def test_an_inventorys_own_columns_inherit_nothing(columns):
    outcome = inventory(*columns)
    assert (outcome.table, outcome.warnings) == (HEIRS, [])


@pytest.mark.parametrize(
    "row", ["Appraisal,4500,3250", "Market value,1,2", "Highest bid,5000,6000", "Median,4000,4500"]
)
def test_nor_do_such_rows(row):
    outcome = sheet(f"{ESTATE} / {row}")
    assert (outcome.table, outcome.warnings) == (HEIRS, [])
    assert " row" in outcome.note


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (f"{ESTATE} / Dealer's estimate,4500,3250", "sounds like no person"),
        (f"{ESTATE} / Cash in savings,900,", "sounds like no person"),
        (f"{ESTATE} / Example: Jane,10,20", "sounds like no person"),
        (f"{ESTATE} / Max,5000,6000 / Min,3000,3000", "call the row 'Highest'"),
        ("Pantry,Rice,Milk / Lager,120,60 / North,5,9 / South,4,7", "call it 'Quantity'"),
        ("Heir,Piano,Ring / Ruth (75%),5000,3000 / Tom (25%),3000,6000", "called 'Share'"),
    ],
)
def test_an_agent_who_may_be_none_draws_a_warning(text, doubt):
    outcome = sheet(text)
    assert len(outcome.instance.agents) == text.count(" / ")
    assert doubt in said(outcome)


@pytest.mark.parametrize("name", ["Max", "Min", "Max (son)", "Top", "Ben Stock"])
def test_a_person_is_a_person_whatever_she_is_called(name):
    outcome = sheet(f"{ESTATE} / {name},5000,6000")
    assert (outcome.instance.agents, outcome.warnings) == (("Ruth", "Tom", name), [])


@pytest.mark.parametrize(
    "text",
    [
        "Heir,Piano,Ring / Cash,7, / Tom,3,6",
        "Heir,Piano,Ring / Tom,,6 / Cash,7,",
        "Heir,Piano,Notes / Tom,3,eldest / Cash,7,",
    ],
)
def test_so_is_cash_with_one_value_among_the_others(text):
    instance = sheet(text).instance
    assert ("Cash" in instance.agents, instance.terms.cash) == (True, None)


@pytest.mark.parametrize("heading", ["Left to (per will)", "Left to（per will）"])
@pytest.mark.parametrize("heirs", ["Ruth's value,Tom's value", "Bid (Ruth),Bid (Tom)"])
def test_a_will_calls_the_heirs_by_their_bare_names(heading, heirs):
    outcome = inventory(heading, "", "Tom", heirs)
    assert (outcome.table, outcome.instance.terms.fixed) == (HEIRS, {(1, 1): 1})


def test_a_will_under_an_unknown_heading_is_not_dropped_in_silence():
    assert "'Clause 4' names agents" in said(inventory("Clause 4", "", "Tom"))
    wide = "Heir,Clause 4,Piano,Ring / Ruth,,5000,3000 / Tom,Ring,3000,6000"
    assert "'Clause 4' names goods" in said(sheet(wide))
    assert not sheet(wide, ignore_column="Clause 4").warnings


@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_max_jones_is_a_person_where_all_names_are_in_one_case(case):
    outcome = sheet(case(f"{ESTATE} / Max Jones,1,2"))
    assert outcome.instance.agents[-1] == case("Max Jones")
    assert "was taken for an agent" in said(outcome)


@pytest.mark.parametrize(
    "text",
    [
        "Name,Rex,Max,Bella / Ada,5,2,9 / Ben,4,1,7",
        "Name,Max,Rex,Bella / Ada,1.5,2,9 / Ben,2,1,7",
        "Name,Max,Rex,Bella / Ada,1,2,3 / Ben,2,3,1",
    ],
)
def test_a_good_called_max_is_no_limit_unless_it_looks_like_one(text):
    outcome = sheet(text)
    assert ("Max" in outcome.instance.goods, outcome.instance.is_plain) == (True, True)
    assert sheet("Name,Max,Rex,Bella / Ada,2,5,9 / Ben,1,4,7").instance.terms.at_most == {
        0: 2,
        1: 1,
    }


def test_what_follows_a_total_and_is_no_part_of_it_draws_a_warning():
    text = "Name,Piano,Ring,Total,Unused / Ada,70,30,100,0 / Ben,60,35,95,5"
    assert "'Unused' was kept, though it stands after 'Total'" in said(sheet(text))
    assert not sheet(text, value_column="Unused").warnings
    assert not sheet(text.replace("Total", "Subtotal")).warnings


def test_bids_beside_ranks_draw_a_warning():
    text = "Item,Ada bid,Ada rank,Ben bid,Ben rank / Piano,500,1,300,2 / Clock,100,2,400,1"
    assert "'Ada rank' and its like" in said(sheet(text, transpose=True))


def test_headings_within_an_inventory_are_no_goods():
    text = "Item,Ruth,Tom / FURNITURE,, / Piano,5000,3000 / Jewellery:,, / Ring,3000,6000"
    assert sheet(text, transpose=True).table == HEIRS
    unwanted = "Item,Ruth,Tom / TV,, / Piano,5000,3000 / Rug,,"
    assert sheet(unwanted, transpose=True).instance.goods == ("TV", "Piano", "Rug")


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("Product,Qty,North,South / Rice,2,5,4 / Milk,0,9,7 / Total,,14,11", {"transpose": True}),
        ("Pantry,Rice,Milk / North,5,9 / South,4,7 / In stock,2,0", {}),
        ("agent,good,value,qty / North,Rice,5,2 / North,Milk,9,0 / South,Rice,4,2", {}),
    ],
)
def test_what_is_out_of_stock_is_left_out(text, flags):
    outcome = sheet(text, **flags)
    assert outcome.matrix == [[5, 5], [4, 4]]
    assert "1 good with 0 copies left out" in outcome.note


@pytest.mark.parametrize("label", ["Cases on hand", "Boxes available", "Pallets", "Inventory"])
def test_stock_is_no_pantry(label):
    across = sheet(f"Pantry,Rice,Milk / North,5,9 / South,4,7 / {label},2,1")
    down = sheet(f"Product,{label},North,South / Rice,2,5,4 / Milk,1,9,7", transpose=True)
    assert across.matrix == down.matrix == [[5, 5, 9], [4, 4, 7]]


def test_a_fact_about_the_pantries_is_noticed_either_way_round():
    rows = "Product,North,South / Rice,5,4 / Milk,9,7 / Households served,420,150"
    assert "call it 'Share'" in said(sheet(rows, transpose=True))
    assert "'Clients' was" in said(sheet("Pantry,Clients,Rice / North,420,5 / South,150,4"))


def test_a_will_in_a_solicitors_words():
    terms = sheet("Heir,Share of residue,Piano,Ring / Ruth,75,5000,3000 / Tom,25,3000,6000")
    assert terms.instance.terms.shares == (3, 1)
    gifts = sheet(
        "Item,Ruth,Tom,Specific gift / Piano,5000,3000,Tom / Ring,3000,6000,", transpose=True
    )
    assert gifts.instance.terms.fixed == {(1, 0): 1}


@pytest.mark.parametrize("heading", ["% of estate", "Portion", "Percentage of the residue"])
def test_shares_under_another_name_are_never_a_good_in_silence(heading):
    outcome = sheet(f"Heir,{heading},Piano,Ring / Ruth,75,5000,3000 / Tom,25,3000,6000")
    assert outcome.instance.terms.shares == (3, 1) or "call it 'Share'" in said(outcome)


def test_a_long_table_with_several_columns_of_numbers_asks_which():
    pairs = "North,Rice,120,5 / North,Milk,60,9 / South,Rice,120,4 / South,Milk,60,7"
    text = f"Pantry,Product,Shelf,Need / {pairs}"
    assert "'Shelf' and 'Need' could each hold the values" in sheet(text).refusal
    assert sheet(text, value_column="Need").matrix == [[5, 9], [4, 7]]


def test_hotcrp():
    outcome = sheet(
        "paper,title,given_name,family_name,email,preference,expertise,topic_score,conflict"
        " / 1,Queues,Ada,Reed,ada@example.org,20,X,4,"
        " / 1,Queues,Ben,Reed,ben@example.org,,,2,conflict"
        " / 2,Trees,Ada,Reed,Ada@example.org,1,Y,-2, / 2,Trees,Ben,Reed,ben@example.org,10,Z,,"
    )
    assert outcome.table == {"Ada Reed": {"1": 20, "2": 1}, "Ben Reed": {"1": 0, "2": 10}}
    assert outcome.instance.terms.forbidden == {(1, 0)}


@pytest.mark.parametrize(
    ("header", "keys"),
    [
        ("email,name,paper,preference", ("a@example.org", "b@example.org", "c@example.org")),
        ("member #,member name,submission #,bid", (12, 15, 21)),
    ],
)
def test_namesakes_in_a_long_table_never_become_one(header, keys):
    text = "{} / {},Wei Li,1,2 / {},Wei Li,2,1 / {},Ben,1,1 / {},Ben,2,3".format(
        header, *keys, keys[2]
    )
    assert "pass --agent-column 2 --agent-column 1 if they are two" in sheet(text).refusal
    assert sheet(text, agent_column=[2, 1]).matrix == [[2, 0], [0, 1], [1, 3]]
    assert sheet(text, agent_column=1).matrix == [[2, 0], [0, 1], [1, 3]]
    assert sheet(text, ignore_column=1).matrix == [[2, 1], [1, 3]]


def test_easychair_with_one_bid_each():
    text = "member #,member name,submission #,bid / 12,Ada,3,2 / 15,Ben,7,1"
    assert sheet(text).table == {"Ada": {"3": 2, "7": 0}, "Ben": {"3": 0, "7": 1}}


def test_an_authors_address_tells_no_reviewers_apart():
    rows = "1,a@example.org,Ada,2 / 2,b@example.org,Ada,1 / 1,a@example.org,Ben,3"
    assert sheet(f"paper,contact,reviewer,bid / {rows}").matrix == [[2, 1], [3, 0]]


def test_bids_with_numbers_for_names_and_no_header_are_no_matrix():
    pairs = [(12, 3), (12, 7), (12, 8), (15, 3), (15, 9), (21, 7), (21, 4), (21, 5)]
    text = " / ".join(f"{agent},{good},{1 + good % 2}" for agent, good in pairs)
    assert "--layout long" in sheet(text).refusal
    assert sheet(text, layout="long").instance.agents == ("12", "15", "21")


def form(headings, *rows, **flags):
    stamped = (f"3/14/2026 9:1{at}:44,{row}" for at, row in enumerate(rows))
    return sheet(" / ".join([f"Timestamp,Name,{headings}", *stamped]), **flags)


MARKS = {"Ada": {"Piano": 5, "Clock": 3, "Desk": 9}, "Ben": {"Piano": 1, "Clock": 8, "Desk": 2}}


@pytest.mark.parametrize(
    "pattern",
    [
        "{}",
        "How much do you want the {}?",
        "What is the {} worth to you?",
        "Rate these things.{}",
    ],
)
@pytest.mark.parametrize(
    ("aside", "answers"), [("How many shifts do you want?", "42"), ("Year", ("1st", "2nd"))]
)
def test_a_forms_side_question_is_not_divided(pattern, aside, answers):
    headings = ",".join([aside, *map(pattern.format, MARKS["Ada"])])
    rows = f"Ada,{answers[0]},5,3,9", f"Ben,{answers[1]},1,8,2"
    outcome = form(headings, *rows)
    assert (outcome.table, outcome.instance.scores) == (MARKS, None)
    assert f"left out {aside!r}" in said(outcome)
    assert aside in form(headings, *rows, value_column=aside, values="1st=1,2nd=2").instance.goods


@pytest.mark.parametrize("good", ["Who Moved My Cheese?", "How much is the piano worth?"])
def test_a_good_may_be_a_question(good):
    assert good in form(f"{good},Clock,Desk", "Ada,5,3,9", "Ben,1,8,2").instance.goods


@pytest.mark.parametrize("answers", [("none", ""), ("-", "See you"), ("N/A", "None")])
def test_having_no_comment_is_no_value(answers):
    rows = f"Ada,5,3,9,{answers[0]}", f"Ben,1,8,2,{answers[1]}"
    outcome = form("Piano,Clock,Desk,Anything else?", *rows)
    assert (outcome.table, outcome.warnings) == (MARKS, [])


def test_a_question_with_a_scale_of_its_own_draws_a_warning():
    headings = "Piano,Clock,Desk,On a scale of 1 to 5 how fair was last year"
    assert "a question of its own" in said(form(headings, "Ada,5,3,9,2", "Ben,1,8,2,4"))


@pytest.mark.parametrize(
    ("stem", "warned"),
    [
        ("Worst", True),
        ("Which can you NOT do?", True),
        ("Best to worst; do not repeat", False),
    ],
)
def test_a_list_of_what_is_unwanted_is_not_granted_in_silence(stem, warned):
    outcome = form(f"{stem} 1st choice,{stem} 2nd choice", "Ada,a,b", "Ben,b,a")
    assert ("if they are unwanted" in said(outcome)) == warned


def test_a_quiz_adds_no_goods():
    headings = ",".join(f"{good},Points - {good},Feedback - {good}" for good in MARKS["Ada"])
    assert form(headings, "Ada,5,,,3,,,9,,", "Ben,1,,,8,,,2,,").table == MARKS


def test_cells_may_spell_out_their_scale():
    rising = form("a,b,c", "Ada,5 - Love it,3 - OK,1 - Hate it", "Ben,2,5 - Love it,4")
    assert (rising.matrix, rising.warnings) == ([[5, 3, 1], [2, 5, 4]], [])
    falling = form("a,b,c", "Ada,1 (best),2,3 (worst)", "Ben,3 (worst),1 (best),2")
    assert falling.matrix == [[3, 2, 1], [1, 3, 2]]
    assert "--values" in form("a,b", "Ada,1 - Yum,2", "Ben,3 - Yuck,1 - Yum").refusal


@pytest.mark.parametrize("delimiter", ",\t")
@pytest.mark.parametrize("gap", ["", "\n", "  \n"])
def test_a_ranking_in_one_cell_beside_a_number(delimiter, gap):
    text = (
        f"Start time,Email,Please rank the offices,Days in?\n{gap}"
        "3/14/26 9:12,ada@example.org,a;b;c;,3\n3/14/26 9:14,ben@example.org,c;a;b;,5\n"
    )
    assert read(text.replace(",", delimiter)).matrix == [[3, 2, 1], [2, 1, 3]]


def test_a_gap_below_the_header_makes_no_header_of_the_first_answer():
    text = "Kto,a,b /  / Ada,yes,no / Ben,no,yes / Cy,yes,yes"
    assert sheet(text, values="yes=1,no=0").matrix == [[1, 0], [0, 1], [1, 1]]


def test_the_note_says_where_thousands_were_read_as_decimals():
    outcome = sheet("Heir;House;Car / Ruth;420,000;9,500")
    assert outcome.matrix == [[420, Fraction(19, 2)]]
    assert "'420,000' as a decimal (see --decimal)" in outcome.note
