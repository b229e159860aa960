"""Allocations to be checked."""

import json

import pytest

from propavg.errors import InputError
from propavg.formats.allocation import read_allocation
from propavg.formats.objects.python_values import read_values
from propavg.formats.reader import read_paths
from tests.unit.formats.reading import EXAMPLES, Outcome, options
from tests.unit.formats.workbooks.making import xlsx

INSTANCE = read_values(
    [[1, 1, 1]] * 3,
    name="ours",
    agents=["Ann", "Zoë", "007"],
    goods=["=rug", "cup", "a, b"],
    copies=[1, 2, 1],
)
BUNDLES = {"Ann": ["=rug", "cup #1"], "Zoë": ["cup #2", "a, b"], "007": []}
PAIRS = 'Ann,=rug\nAnn,cup\nZoë,cup\nZoë,"a, b"\n'
REVERSED = '=rug,Ann\ncup,Ann\ncup,Zoë\n"a, b",Zoë\n'

FORMS = {
    "JSON": json.dumps(BUNDLES),
    "bare copies": '{"Ann": ["=rug", "cup"], "Zoë": ["cup", "a, b"]}',
    "one copy named": '{"Zoë": ["cup", "a, b"], "Ann": ["=rug", "cup #1"]}',
    "record": json.dumps({"name": "other", "allocation": BUNDLES, "fairness": {"EF1": True}}),
    "records": json.dumps(
        [{"name": "other", "allocation": {"Cy": []}}, {"name": "ours", "allocation": BUNDLES}]
    ),
    "pairs": PAIRS,
    "headed": "Who gets what\nPerson,Item\n" + PAIRS,
    "unknown header": "kto,co\n" + PAIRS,
    "reversed": REVERSED,
    "reversed and headed": "good,agent\n" + REVERSED,
    "export": "job,name,agent,good,value\n1,other,Cy,car,1\n2,ours,Ann,'=rug,1\n"
    '2,ours,Ann,cup #1,1\n2,ours,Zoë,cup #2,1\n2,ours,Zoë,"a, b",1\n2,ours,007,,\n',
    "export by job": 'name,agents,goods,allocation\nother,1,0,{}\nours,3,4,"'
    + json.dumps(BUNDLES).replace('"', '""')
    + '"',
    "bundles": 'Ann,=rug,cup\nZoë,cup,"a, b"\n007,,\n',
    "headed bundles": "agent;goods\nann;=rug;CUP\nZoë;cup;a, b\n007\n",
    "bundles in one cell": 'agent,goods\nAnn,"=rug; cup"\nZoë,"cup; a, b"\n',
    "bundles in columns": 'Ann,Zoë,007\n=rug,cup,\ncup,"a, b",\n',
}


@pytest.fixture
def allocation(tmp_path):
    def read(text, encoding="utf-8", instance=INSTANCE):
        path = tmp_path / "allocation"
        path.write_text(text, encoding)
        return read_allocation(path, instance, options()).bundles

    return read


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("text", FORMS.values(), ids=FORMS)
def test_every_form_gives_the_same_bundles(allocation, text, encoding):
    assert allocation(text, encoding) == BUNDLES


def test_where_agents_and_goods_share_names_the_agent_comes_first(allocation):
    instance = read_values([[1, 1], [1, 1]], agents=[1, 2], goods=[1, 2])
    assert allocation("1,2\n2,1", instance=instance) == {"1": ["2"], "2": ["1"]}
    assert allocation('{"1": [1, 2]}', instance=instance) == {"1": ["1", "2"], "2": []}


def test_a_copy_too_many_is_left_for_the_checker(allocation):
    assert allocation("Ann,cup,cup,cup")["Ann"] == ["cup #1", "cup #2", "cup #2"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("Ann,cup\nCy,cup", "row 2: there is no agent 'Cy'"),
        ("Cy,cup\nAnn,cup", "row 1: there is no agent 'Cy'"),
        ("Ann,yacht", "there is no good 'yacht'"),
        ("x,y\n", "no row names an agent"),
        ('{"Ann": ["cup"], "Ann": []}', "'Ann' is repeated"),
        ('{"Ann": [null]}', "null for a good"),
        ('{"name": "ours", "allocation": null}', "no allocation"),
        ("[[0], [1]]", "an allocation is"),
        ('{"Ann": [', "not valid JSON"),
    ],
)
def test_a_fault_is_refused(allocation, text, cause):
    with pytest.raises(InputError, match=cause) as caught:
        allocation(text)
    assert caught.value.problems[0].file.endswith("allocation")


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_allocation(tmp_path / "absent", INSTANCE, options())


def test_the_example_proposal_hands_out_the_whole_estate():
    estate = Outcome(read_paths([EXAMPLES / "estate.csv"], options())).instance
    bundles = read_allocation(EXAMPLES / "estate-proposal.json", estate, options()).bundles
    assert sorted(good for bundle in bundles.values() for good in bundle) == sorted(estate.goods)


def test_an_allocation_in_a_workbook(tmp_path):
    rows = [["Heir", "Item"], ["Ann", "cup"], ["Zoë", "a, b"]]
    path = tmp_path / "proposal.xlsx"
    path.write_bytes(xlsx({"Proposal": rows}))
    bundles = read_allocation(path, INSTANCE, options()).bundles
    assert bundles == {"Ann": ["cup #1"], "Zoë": ["a, b"], "007": []}
    path.write_bytes(xlsx({"Mine": rows, "Yours": rows}))
    with pytest.raises(InputError, match="several sheets"):
        read_allocation(path, INSTANCE, options())
