"""JSON and JSON Lines."""

import json
from fractions import Fraction

import pytest

from propavg.formats.draft.options import Limits
from propavg.formats.objects.json_syntax import Scanner
from tests.unit.formats.reading import matrix, read

NAMED = {"Ann": {"house": 5, "car": 0}, "Bob": {"house": 3, "car": 2}}
LISTS = {"Ann": [5, 0], "Bob": [3, 2]}
ROWS = [[5, 0], [3, 2]]
GOODS = ["house", "car"]
RECORDS = [{"agent": a, "good": g, "value": v} for a in NAMED for g, v in NAMED[a].items()]
GOOD_LINE = '{"id":"ok","valuations":[[1,2],[3,4]]}'


@pytest.mark.parametrize("indent", [None, 0, 2])
@pytest.mark.parametrize("filename", ["t.json", "t.jsonl", "t"])
@pytest.mark.parametrize(
    "document",
    [
        NAMED,
        {"Ann": {"house": 5}, "Bob": {"car": 2, "house": 3}},
        {"valuations": NAMED, "description": "ours", "meta": {"year": 2024}},
        {"valuations": LISTS, "goods": GOODS},
        {"Valuations": ROWS, "agents": list(NAMED), "items": GOODS},
        {"values": ROWS, "agents": list(NAMED), "goods": GOODS},
        {"valuations": list(NAMED.values()), "agents": list(NAMED)},
        [{"valuations": NAMED}],
        {"instances": [NAMED]},
        RECORDS,
        [{**values, "name": agent} for agent, values in NAMED.items()],
    ],
)
def test_every_shape_gives_the_same_instance(document, filename, indent):
    outcome = read(json.dumps(document, indent=indent), filename)
    assert outcome.table == NAMED
    assert outcome.names == ["t"]


def test_records_a_line_are_one_instance():
    assert read("\n".join(map(json.dumps, RECORDS)), "t.jsonl").table == NAMED


def test_transpose_applies_to_json_too():
    by_good = {"house": {"Ann": 5, "Bob": 3}, "car": {"Bob": 2}}
    assert read(json.dumps(by_good), "t.json", transpose=True).table == NAMED
    lines = read(f"{GOOD_LINE}\n{GOOD_LINE}", "t.jsonl", transpose=True)
    assert matrix(lines.instances[0]) == [[1, 3], [2, 4]]


def test_numbers_are_exact():
    text = '[[0.1, 0.10000000000000000001, 1e-12, 9007199254740993, "1/3", " 1,5 "]]'
    expected = ["1/10", "0.10000000000000000001", "1e-12", "9007199254740993", "1/3", "1.5"]
    assert read(text, "t.json").matrix == [list(map(Fraction, expected))]


@pytest.mark.parametrize(
    "join", [lambda d: f"[{','.join(d)}]", "\n".join, "\r\n\r\n".join, " ".join]
)
def test_instances_without_an_id_are_numbered(join):
    documents = [json.dumps(d) for d in (ROWS, {"id": 7, "valuations": ROWS}, LISTS)]
    outcome = read(join(documents), "dir/my.cases.json")
    assert outcome.names == ["my.cases-1", "7", "my.cases-3"]
    assert outcome.note == "3 instances"


BAD = [
    ('{"id":"x","valuations":[[1,-2]]}', "row 1, column 2: the value is negative"),
    ('{"id":"x","valuations":[[1,true]]}', "true is not a number"),
    ('{"id":"x","valuations":[[1,null]]}', "missing"),
    ('{"id":"x","valuations":[[1,NaN]]}', "not a number"),
    ('{"id":"x","valuations":[[1,Infinity]]}', "not a finite number"),
    ('{"id":"x","valuations":[[1,"1,234"]]}', "--decimal"),
    ('{"id":"x","valuations":[[1,[2]]]}', "found a list"),
    ('{"id":"x","valuations":[[1,2],[3]]}', "row 2: 1 value, but row 1 has 2"),
    ('{"id":"x","valuations":[1,2]}', "this row is a number"),
    ('{"id":"x","valuations":[]}', "no agents"),
    ('{"id":"x","valuations":[[1]],"valuations":[[2]]}', "'valuations' is repeated"),
    ('{"id":"x","id":"y","valuations":[[1]]}', "'id' is repeated"),
    ('{"A":{"g":1,"g":2}}', "'g' is repeated"),
    ('{"A":{"car":1},"B":{"Car ":2}}', "spelled two ways"),
    ('{"id":"","valuations":[[1]]}', "has no name"),
    ('{"id":"a\\u0000","valuations":[[1]]}', "NUL"),
    ('{"id":"a\\ud800","valuations":[[1]]}', "surrogate"),
    ('{"id":[1],"valuations":[[1]]}', "must be text"),
    ('{"id":"x"}', 'no "valuations"'),
    ('{"valuations":[[1]],"goods":["a","b"]}', "2 goods named, but 1 column given"),
    ('{"valuations":{"A":{"g":1}},"goods":["h"]}', "'g' is not among the goods"),
    ('{"valuations":[[1]],"copies":[0]}', "at least 1"),
    ('{"valuations":[[1]],"copies":[1e300]}', "PROPAVG_MAX_COPIES"),
    ('{"valuations":[[1]],"copys":[2]}', "'copys' is not known"),
    ('{"A":[1,2],"B":[2,1],"weights":[1,2]}', 'no "valuations"'),
    ('{"A":[1,2],"B":[2,1],"copies":[1,2]}', 'no "valuations"'),
    *(
        (f'{{"valuations":[[1]],"{key}":[1]}}', f"'{key}' is a constraint")
        for key in ("agent_capacities", "item_capacities", "item_conflicts", "budgets")
    ),
    ('{"id":"x","valuations":[[1e999999999]]}', "PROPAVG_MAX_EXPONENT"),
    ('{"id":"x","valuations":[[' + "9" * 5000 + "]]}", "PROPAVG_MAX_DIGITS"),
    ('{"valuations":[[1]],"meta":' + "[" * 20 + "]" * 20 + "}", "PROPAVG_MAX_NESTING"),
    ('{"valuations":' + "[" * 100_000, "PROPAVG_MAX_NESTING"),
    ('{"id":"x","valuations":[[1,2]', "not valid JSON"),
]


@pytest.mark.parametrize(("text", "cause"), BAD, ids=[cause for _, cause in BAD])
def test_a_bad_instance_is_refused_alone_or_on_any_line(text, cause):
    assert cause in read(text, "t.json").refusal
    for line in (1, 2, 3):
        lines = [GOOD_LINE, GOOD_LINE]
        lines.insert(line - 1, text)
        outcome = read("\n".join(lines), "t.jsonl")
        assert outcome.names == ["ok", "ok"]
        assert cause in str(outcome.problems[0])
        assert outcome.problems[0].line == line


def test_an_array_goes_on_past_a_bad_instance_and_stops_at_broken_syntax():
    outcome = read(f'[{GOOD_LINE},\n{{"A":[1],"A":[2]}},\n{GOOD_LINE},\n{{"id": oops}}]', "t.json")
    assert outcome.names == ["ok", "ok"]
    assert [problem.line for problem in outcome.problems] == [2, 4]


@pytest.mark.parametrize("size", [1, 2, 3, 7])
def test_chunks_may_end_anywhere(size):
    elements = [12345, "1.5e10", 'a "long" é string of text', {"k": [True, None]}, [[1], []]]
    text = json.dumps(elements, indent=1).replace('"1.5e10"', "1.5e10")
    scanner = Scanner((text[i : i + size] for i in range(0, len(text), size)), Limits())
    assert scanner.peek() == "["
    assert [element for _, element in scanner.elements()] == elements
    assert scanner.peek() == ""


def test_copies_get_names_that_no_other_good_has():
    document = {"valuations": {"A": {"cup": 1, "cup #2": 5}}, "copies": {"cup": 2}}
    assert read(json.dumps(document), "t.json").table == {
        "A": {"cup ##1": 1, "cup ##2": 1, "cup #2": 5}
    }


def test_an_ignored_key_is_reported():
    assert "key 'author' ignored" in read('{"valuations":[[1]],"author":"Ann"}', "t.json").note
