"""Terms and copies, from keys, keywords, options and tables."""

import io
import json
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from propavg.allocation import read_holdings
from propavg.certificate.instance_document import encode_instance
from propavg.client.upload import pack
from propavg.errors import InputError
from propavg.formats.allocation import read_allocation
from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.python_values import read_values, sorted_keywords
from propavg.formats.reader import read_paths
from propavg.terms.model import Terms
from propavg_api.uploads import read_body
from tests.unit.formats.reading import EXAMPLES, Outcome, matrix, options, read

VALUES = {"Ann": {"ring": 5, "chair": 1}, "Bob": {"ring": 3, "chair": 2}}
ROWS = [[5, 1], [3, 2]]
WIDE = "Heir,ring,chair\nAnn,5,1\nBob,3,2\n"


def with_column(heading, first, second):
    return f"Heir,{heading},ring,chair\nAnn,{first},5,1\nBob,{second},3,2\n"


def long_with(heading, *cells):
    rows = ("Ann,ring,5", "Ann,chair,1", "Bob,ring,3", "Bob,chair,2")
    return f"agent,good,value,{heading}\n" + "".join(
        f"{r},{c}\n" for r, c in zip(rows, cells, strict=True)
    )


def stored(instance):
    return encode_instance(instance, with_currency=True)


STATED = [
    ({"shares": {"Bob": "25%", "Ann": "3/4"}}, Terms(shares=(3, 1))),
    ({"weights": [0.2, 0.1], "entitlements": [2, 1]}, Terms(shares=(2, 1))),
    ({"cash": "10.5"}, Terms(cash=Fraction(21, 2))),
    ({"cash": 0}, Terms(cash=Fraction(0))),
    ({"fixed": {"Bob": ["ring"]}}, Terms(fixed={(1, 0): 1})),
    ({"fixed": {"Bob": "ring", "Ann": {"chair": 0}}}, Terms(fixed={(1, 0): 1})),
    ({"at_least": 1, "at_most": {"Bob": 1}}, Terms(at_least={0: 1, 1: 1}, at_most={1: 1})),
    ({"at_most": [0, None]}, Terms(at_most={0: 0})),
    ({"copies_each": 1}, Terms(copies_each=1)),
    ({"shares": [2, 2], "at_least": 0, "fixed": {"Ann": []}, "forbidden": {}}, Terms()),
]


@pytest.mark.parametrize(("given", "terms"), STATED)
def test_keys_and_keywords_state_the_same_terms(given, terms):
    from_file = read(
        json.dumps({"id": "instance", "valuations": VALUES, **given}), "t.json"
    ).instance
    assert from_file.terms == terms
    assert stored(read_values(VALUES, **given)) == stored(from_file)
    assert stored(read_values(pd.DataFrame(VALUES).T, **given)) == stored(from_file)
    assert stored(read_values(pd.DataFrame(VALUES).T.reset_index(), **given)) == stored(from_file)
    assert stored(read(stored(from_file), "t.json").instance) == stored(from_file)


@pytest.mark.parametrize("kind", [list, np.array])
def test_a_forbidden_good_keeps_a_value_that_was_stated(kind):
    named = read_values(kind(ROWS), forbidden={"agent1": ["good1"]})
    marked = read_values(kind([[-5, 1], [3, 2]]), options=options(negative_as_forbidden=True))
    assert named.terms.forbidden == marked.terms.forbidden == {(0, 0)}
    assert (matrix(named), matrix(marked)) == ([[5, 1], [3, 2]], [[0, 1], [3, 2]])


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"fixed": {"Anne": ["ring"]}}, "'Anne' is not among the agents; is it 'Ann'?"),
        ({"forbidden": {"Ann": ["Rings"]}}, "'Rings' is not among the goods; is it 'ring'?"),
        ({"copies": 2, "fixed": {"Ann": ["chair #1"]}}, "write 'chair' once for each copy"),
        ({"fixed": ["ring"]}, "expected {agent: [goods]}"),
        ({"forbidden": {"ring": ["chair"]}}, "'ring' is not among the agents"),
        ({"shares": {"Ann": 1}}, "'Bob' has no share"),
        ({"shares": [1, 0]}, "more than 0"),
        ({"shares": ["50%", 25]}, "percentages"),
        ({"shares": [1, 2, 3]}, "3 shares for 2 agents"),
        ({"shares": [1, 2], "weights": [2, 1]}, "given twice"),
        ({"cash": -1}, "not negative"),
        ({"at_most": 1.5}, "whole number"),
        ({"at_most": True}, "not a number"),
        ({"at_least": 2}, "the terms cannot all hold"),
        ({"fixed": {"Ann": ["ring"], "Bob": ["ring"]}}, "the terms cannot all hold"),
        ({"item_conflicts": {"ring": ["chair"]}}, "'item_conflicts' is a constraint"),
        ({"budgets": [1, 2]}, "'budgets' is a constraint"),
        ({"at_mots": 1}, "is it 'at_most'?"),
    ],
)
def test_a_bad_term_is_refused(given, cause):
    assert cause in read(json.dumps({"valuations": VALUES, **given}), "t.json").refusal


TABLES = [
    (with_column("Share", "75%", "25%"), Terms(shares=(3, 1))),
    (with_column("weight", "1/3", "2/3"), Terms(shares=(1, 2))),
    (with_column("Share (%)", 50, 50), Terms()),
    (with_column("Max items", 1, ""), Terms(at_most={0: 1})),
    (with_column("How many can you take at most?", 1, 2), Terms(at_most={0: 1, 1: 2})),
    (with_column("min_items", 0, 1), Terms(at_least={1: 1})),
    (with_column("Bequests", "Ring; chair", ""), Terms(fixed={(0, 0): 1, (0, 1): 1})),
    (WIDE + "Left to,bob,", Terms(fixed={(1, 0): 1})),
    (WIDE + "Cash to divide,500", Terms(cash=Fraction(500))),
    ("Cash to divide:,500\n\n" + WIDE, Terms(cash=Fraction(500))),
    (with_column("Cash to divide", 500, 500), Terms(cash=Fraction(500))),
    (
        "Item,Left to,Ann,Bob\nring,Bob,5,3\nchair,,1,2\nShare,,2,1",
        Terms(shares=(2, 1), fixed={(1, 0): 1}),
    ),
    ("Item,Ann,Bob\nring,5,3\nchair,1,2\nMax items,1,2", Terms(at_most={0: 1, 1: 2})),
    (long_with("share", 2, 2, 1, ""), Terms(shares=(2, 1))),
    (long_with("Max items", 1, 1, 2, 2), Terms(at_most={0: 1, 1: 2})),
    (long_with("Left to", "Bob", "", "Bob", ""), Terms(fixed={(1, 0): 1})),
    (long_with("fixed", "no", "no", "yes", "no"), Terms(fixed={(1, 0): 1})),
    (long_with("notes", "", "", "", "") + ",Cash to divide,500,", Terms(cash=Fraction(500))),
]


@pytest.mark.parametrize(("text", "terms"), TABLES)
def test_tables_give_terms_as_people_write_them(text, terms):
    turned = text.startswith("Item")
    outcome = read(text, transpose=turned)
    assert (outcome.table, outcome.instance.terms, outcome.warnings) == (VALUES, terms, [])
    assert " from " in outcome.note or "cash to divide" in outcome.note


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("text", "terms"), [each for each in TABLES if each[0][0] != "C"])
def test_so_do_frames(text, terms):
    how = options(transpose=text.startswith("Item"))
    for index in (None, 0):
        frame = pd.read_csv(io.StringIO(text), index_col=index)
        assert read_values(frame, options=how).terms == terms


@pytest.mark.parametrize(
    "text",
    [
        "Heir,ring,chair\nAnn,Conflict,1\nBob,3,2",
        with_column("Conflicts", "ring", "-"),
        WIDE + "Not for,Ann,",
        long_with("conflict", "yes", "", "", ""),
    ],
)
def test_vetoes_in_tables(text):
    instance, stated = read(text).instance, 0 if "Ann,Conflict" in text else 5
    assert (matrix(instance), instance.terms.forbidden) == ([[stated, 1], [3, 2]], {(0, 0)})
    assert instance.scores is None


@pytest.mark.parametrize(
    ("text", "is_term"),
    [
        (with_column("Shares", "$4000", "$3500"), False),
        (with_column("Shares", 2, 1), True),
        ("Heir,Weights,a,b\nAnn,20,50,30\nBob,5,60,35", False),
        (with_column("Cash", 500, 500), False),
        (WIDE + "Cash,500,", True),
        (WIDE + "Cash,4,4", False),
    ],
)
def test_a_name_that_could_be_a_term_or_not_is_never_read_in_silence(text, is_term):
    outcome = read(text)
    assert bool(outcome.instance.terms) == is_term
    assert outcome.warnings


def test_a_flag_keeps_a_good_that_is_called_as_a_term_is():
    outcome = read(with_column("Weight", 2, 1), value_column="Weight")
    assert (outcome.instance.goods[0], outcome.instance.is_plain) == ("Weight", True)


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        (WIDE + "Left to,Bobb,", {}, "row 4, column 2: 'Left to': 'Bobb' is not among the agents"),
        (WIDE + "Conflicts,chair,ring", {}, "'Conflicts' is a constraint"),
        (with_column("Share", 1, ""), {}, "'Bob' has no share"),
        (with_column("Max items", 1, 2), {"at_most": 2}, "given twice"),
        (WIDE + "copies,2,1", {"copies": 3}, "given twice"),
        (WIDE + "Max items,2,1", {}, "would be taken for an agent"),
        (WIDE + "Max each,2,1", {}, "same limit"),
        (long_with("share", 2, 3, 1, 1), {}, "disagree"),
        ("Heir,a\nAnn,$5\nBob,€3", {"cash": 9}, "use one currency"),
        ("Item,Weight,Ann,Bob\nring,1,5,3\nchair,9,1,2", {"transpose": True}, "--ignore-column"),
    ],
)
def test_a_bad_line_of_terms_is_refused(text, flags, cause):
    assert cause in read(text, **flags).refusal


def test_the_currency_is_kept_as_written():
    assert read("Heir,a,b\nAnn,CHF 5,2\nBob,CHF 3,1").instance.currency == "CHF"
    assert read("Heir,a,b\nAnn,5 pts,2\nBob,3%,1%").instance.currency == ""
    mixed = read("Heir,a\nAnn,$5\nBob,€3")
    assert (mixed.instance.currency, "$ and €" in mixed.warnings[0]) == ("", True)


@pytest.mark.parametrize(
    ("flags", "goods", "copies", "by_count"),
    [
        ({"copies": 2}, 4, None, False),
        ({"copies": 2, "at_most": 3}, 2, (2, 2), False),
        ({"at_most": 3}, 2, None, False),
        ({"by_count": True}, 2, (1, 1), True),
        ({"copies": 2, "max_goods": 3}, 2, (2, 2), True),
        ({"copies": 2, "max_cells": 7}, 2, (2, 2), True),
        ({"copies": 400_000_000, "at_least": 9}, 2, (400_000_000,) * 2, True),
    ],
)
@pytest.mark.parametrize("text", [WIDE, '{"id":"x","valuations":[[5,1],[3,2]]}\n' * 2])
def test_copies_are_spelled_out_only_where_nothing_else_is_asked(
    text, flags, goods, copies, by_count
):
    outcome = read(text, **flags)
    instance = outcome.instances[0]
    assert (len(instance.goods), instance.copies, instance.by_count) == (goods, copies, by_count)
    assert ("copies by count" in outcome.note) == by_count
    assert stored(read(stored(instance), "t.json").instance) == stored(instance)


def test_many_copies_of_fractions_keep_their_values():
    assert matrix(read_values([["1/3", 2]], copies=[1, 20_000]))[0][:3] == [Fraction(1, 3), 2, 2]


def test_options_are_not_applied_again_to_what_a_client_has_read():
    how, terms = sorted_keywords(
        {"ranks": True, "transpose": True, "copies": 2, "decimal": "comma", "shares": [1, 2]}
    )
    instance = read_values([[1, 1], [1, 2], [3, 3]], options=how, **terms)
    body = io.BytesIO()
    media = pack([instance, instance], body)
    body.seek(0)
    received = Outcome(read_body(body, media, "upload", how)).instances
    assert list(map(stored, received)) == [stored(instance)] * 2


def test_the_examples_need_no_flags():
    will, bank, round_ = (
        read((EXAMPLES / f"{name}.csv").read_bytes()) for name in ("will", "food-bank", "reviewing")
    )
    assert will.instance.terms == Terms(shares=(2, 1, 1), cash=60_000, fixed={(2, 3): 1})
    assert (will.instance.currency, will.matrix[0][0]) == ("$", 96_000)
    assert (bank.instance.size, bank.instance.terms.shares) == (4320, (42, 15, 23, 20))
    terms = round_.instance.terms
    assert (round_.instance.size, terms.copies_each, len(terms.forbidden)) == (12, 1, 4)
    assert will.warnings + bank.warnings + round_.warnings == []


@pytest.mark.parametrize(
    "text",
    [
        '{"Ann": {"chair": 2}, "Bob": {"chair": 1, "ring": 1}}',
        '{"Ann": ["chair", "chair"], "Bob": ["Ring", "chair"]}',
        '{"allocation": null, "quantities": {"Ann": {"chair": 2}, "Bob": {"chair": 1, "ring": 1}}}',
        "agent,good,quantity\nAnn,chair,2\nAnn,ring,0\nBob,chair,1\nBob,ring,",
        "Ann,chair,2\nBob,chair,1\nBob,ring,1",
        "Heir,ring,chair\nAnn,0,2\nBob,1,1",
        "Item,Ann,Bob\nring,,1\nchair,2,1",
    ],
)
@pytest.mark.parametrize("flags", [{}, {"by_count": True}, {"at_most": 2}])
def test_an_allocation_may_give_quantities(tmp_path, text, flags):
    instance = read(WIDE + "copies,1,3", **flags).instance
    (tmp_path / "given").write_text(text)
    holdings = read_holdings(
        instance, read_allocation(tmp_path / "given", instance, options()).bundles
    )
    assert holdings == ([{1: 2}, {0: 1, 1: 1}] if flags else [{1: 1, 2: 1}, {0: 1, 3: 1}])


def test_goods_may_be_left_unassigned_only_where_terms_restrict(tmp_path):
    path = tmp_path / "given"
    path.write_text("agent,good\nAnn,ring\n,chair")
    limited = read(WIDE, at_most=1).instance
    assert read_holdings(limited, read_allocation(path, limited, options()).bundles) == [{0: 1}, {}]
    with pytest.raises(InputError, match="no agent"):
        read_allocation(path, read(WIDE).instance, options())


def test_typed_cash_is_never_a_thousand_times_off(tmp_path):
    def cash(given, **options):
        (file := tmp_path / "heirs.csv").write_text("Name,Car\nAnn,9000\nBo,8000")
        instance, _ = read_paths([file], ReadOptions(cash=given, **options))
        return instance.terms.cash

    with pytest.raises(InputError, match=r"--cash: '400\.000' may have a decimal mark"):
        cash("400.000")
    assert cash("400.000", decimal="comma") == 400_000
    assert cash("400.000", decimal="point") == cash("400.00") == 400
    assert cash(2.375) == Fraction(19, 8)
