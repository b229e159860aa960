"""Long tables: one row an agent and a good."""

import pytest

from propavg.formats.tables.long import passes
from tests.unit.formats.reading import read, table

CLEAN = {"Ann": {"house": 50, "car": 7}, "Bob": {"house": 31, "car": 0}}
HEADER = "agent,good,value\n"
BODY = "Ann,house,50\nAnn,car,7\nBob,house,31\n"

SAME_AS_CLEAN = {
    "plain": HEADER + BODY,
    "synonyms": "Person,ITEM,Points\n" + BODY,
    "qualified": "agent_id,ItemName,Value (EUR)\n" + BODY,
    "name for agent": "Name,Asset,Bid\n" + BODY,
    "one unknown heading": "Heir,Item,How much\n" + BODY,
    "any order": "value,good,agent\n50,house,Ann\n7,car,Ann\n31,house,Bob",
    "decimal commas": "agent;good;value\nAnn;house;50,0\nAnn;car;7,0\nBob;house;31,0",
    "title": "Our estate,,\n\n" + HEADER + BODY,
    "empty value": HEADER + BODY + "Bob,car,\n",
    "repeated header": HEADER + "Ann,house,50\nAnn,car,7\n" + HEADER + "Bob,house,31",
    "grand total": HEADER + BODY + "Total,,88\n",
    "totals by agent": HEADER + BODY + "Ann,Total,57\nBob,Total,31\n",
    "row ids": "id,agent,good,value\n1,Ann,house,50\n2,Ann,car,7\n3,Bob,house,31",
    "other columns": "agent,good,price,value\nAnn,house,9,50\nAnn,car,2,7\nBob,house,9,31",
    "no-break spaces": HEADER + "Ann\xa0,house,50\nAnn,car,7\nBob,\u200bhouse,31",
}


@pytest.mark.parametrize("text", SAME_AS_CLEAN.values(), ids=SAME_AS_CLEAN)
def test_a_file_as_people_save_it_reads_like_a_clean_one(text):
    outcome = read(text)
    assert outcome.table == CLEAN
    assert outcome.names == ["t"]


@pytest.mark.parametrize("text", [BODY, "kto,co,ile\n" + BODY])
def test_columns_are_taken_by_position_only_when_asked(text):
    assert "--layout long" in read(text).refusal
    assert read(text, layout="long").table == CLEAN


def test_numbered_pairs_are_not_taken_for_a_matrix():
    text = "".join(f"{agent},{good},{agent * good + 7}\n" for agent in (1, 2) for good in (1, 2, 3))
    assert "--layout" in read(text).refusal
    assert read(text, layout="long").matrix == [[8, 9, 10], [9, 11, 13]]


@pytest.mark.parametrize("held", [3, 4, 9, 1000])
@pytest.mark.parametrize("heading", ["instance", "Case ID", "id"])
def test_interleaved_instances_keep_their_order_however_few_rows_are_held(
    monkeypatch, held, heading
):
    monkeypatch.setattr(passes, "ROWS_HELD", held)
    names = ["007", "b", "a", "d", "c"]
    text = f"agent,good,value,{heading}\n" + "".join(
        f"{agent},{good},{value + index},{name}\n"
        for agent, good, value in (("A", "x", 10), ("B", "x", 20), ("A", "y", 30), ("B", "y", 40))
        for index, name in enumerate(names)
    )
    outcome = read(text)
    assert outcome.names == names
    assert [table(instance) for instance in outcome.instances] == [
        {"A": {"x": 10 + i, "y": 30 + i}, "B": {"x": 20 + i, "y": 40 + i}} for i in range(5)
    ]
    assert outcome.note == "5 instances, long form"


def test_a_bad_instance_leaves_the_others():
    outcome = read("instance,agent,good,value\np,A,x,1\nq,A,x,-1\nr,A,x,2\nq,B,x\n")
    assert outcome.names == ["p", "r"]
    assert {(p.instance, p.row, p.column) for p in outcome.problems} == {("q", 3, 4), ("q", 5, 4)}


def test_a_column_of_copies():
    text = "agent,good,value,quantity\nAnn,chair,5,2\nBob,chair,3,\nBob,car,9,1"
    assert read(text).matrix == [[5, 5, 0], [3, 3, 9]]
    assert "disagree" in read(text.replace("3,", "3,4")).refusal


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEADER + BODY + "Ann,car,8", "row 5, column 2: 'Ann' already values 'car' in row 3"),
        (HEADER + BODY + ",car,8", "row 5, column 1: the agent has no name"),
        (HEADER + BODY + "Bob,car,1,200", "row 5, column 4: 4 cells"),
        (HEADER + BODY + "Bob,Car,8", "one good spelled two ways"),
        (HEADER + BODY + "Bob.,car,8", "one agent spelled two ways"),
        (HEADER + BODY + "Bob,weight,2", "'weight' is a constraint"),
        ("agent,good,value,agent budget\nAnn,car,1,2", "'agent budget' is a constraint"),
        ("agent,good,score,bid\nAnn,car,1,2", "could both be the value"),
        ("case,agent,good,value\np,A,x,1\n,B,x,2", "row 3, column 1: the instance has no name"),
        ("case,agent,good,value\nElm,A,x,1\nelm,B,x,2", "one instance spelled two ways"),
        ("flat,agent,good,value\n1,A,x,1\n1,B,x,2\n2,C,y,1", "seems to separate instances"),
        (HEADER, "no values"),
    ],
)
def test_a_fault_is_refused(text, cause):
    assert cause in read(text).refusal


def test_names_that_differ_in_case_are_distinct_where_one_agent_lists_both():
    assert read(HEADER + "Ann,a,1\nAnn,A,2\nBob,a,3").matrix == [[1, 2], [3, 0]]
