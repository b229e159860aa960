"""What a result says to the people concerned."""

import re
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import propavg
from propavg.options import SolveOptions
from propavg.output.account import account_of, sections
from propavg.output.amounts import in_cents, money, who_pays_whom
from propavg.output.explanation import goods_in_words
from propavg.solver.division import divide, judged
from tests.unit import by_hand
from tests.unit.solver.cases import examples

HOUSE = {
    heir: {"House": 400_000, "Car": 12_000, "Piano": 5000, "Books": 300}
    for heir in ("Ann", "Ben", "Cat")
}
MISSED = {
    "Ida": {"Lamp": 10, "Table": 42, "Sofa": 48},
    "Jon": {"Lamp": 20, "Table": 29, "Sofa": 51},
}
GIFT = {"Ida": {"Kettle": 25, "Sofa": 75, "Rug": 0}, "Jon": {"Kettle": 0, "Sofa": 57, "Rug": 43}}


def told(values, **options):
    return propavg.solve(values, **options).explain()


def test_a_house_is_not_called_fair():
    text = told(HOUSE)
    assert text.startswith("Not everyone gets an equal share: Cat gets 3% of it")
    assert "House is worth more than a whole share to Ben and Cat" in text
    assert "No division of the goods alone can" in text and "settle=True" in text
    assert "Row order decided" in text and "seed=" in text
    assert "promises little" in text and "small" not in text
    assert "Row order" not in told(HOUSE, seed="oak")


def test_settling_a_house_leaves_all_level():
    solution = propavg.solve(HOUSE, settle=True)
    assert solution.payments == {"Ann": -260_900, "Ben": 127_100, "Cat": 133_800}
    text = solution.explain()
    assert text.startswith("Nobody would swap")
    assert text.count("ends with 139,100") == 3
    assert "Ann pays 133,800 to Cat and 127,100 to Ben." in text


def test_nobody_pays_where_nobody_envies():
    values = {"Ann": {"Sofa": 600, "Lamp": 40}, "Bo": {"Sofa": 30, "Lamp": 70}}
    assert propavg.solve(values, cash=10).payments == {"Ann": 5, "Bo": 5}
    assert "Nobody pays anything." in told(values, settle=True)


def test_proposed_payments_are_judged_as_they_are():
    solution = propavg.solve(HOUSE, settle=True)
    assert propavg.check(HOUSE, solution).payments == solution.payments
    report = propavg.check(
        HOUSE, solution.allocation, payments={"Ann": -200_000, "Ben": "100000", "Cat": 1e5}
    )
    assert report.breaches[0] == "'Ben' envies 'Ann' by 88000, payments included"
    with pytest.raises(propavg.InputError, match="'Dee', who is not an agent"):
        propavg.check(HOUSE, solution, payments={"Dee": 1})


def test_a_veto_leaves_her_share_of_the_estate_whole():
    solution = propavg.solve(HOUSE, forbidden={"Ann": ["House"]}, settle=True)
    assert solution.explain().count("ends with 139,100") == 3


def test_a_stronger_division_is_named_with_its_cost():
    text = told(MISSED)
    assert "Jon has 51 instead of 71 and Ida has 52 instead of 42" in text
    assert "5.7% lower" in text and "prefer='EF'" in text
    assert "whole share" not in text and "Row order" not in text
    preferred = told(MISSED, prefer="EF")
    assert preferred.startswith("Nobody would swap") and "Worth knowing" not in preferred


def test_a_worthless_gift_is_explained():
    text = told(GIFT)
    assert "Jon gets Kettle and values it at 0, while Ida values it at 25. PROPavg forces" in text
    assert "guarantee='EF1'" in text
    assert "Kettle" in propavg.solve(GIFT, guarantee="EF1").allocation["Ida"]
    assert "The terms do not let it change hands" in told(GIFT, fixed={"Jon": ["Kettle"]})


def test_a_tie_that_no_swap_shows_is_found():
    values = {"Ann": [2, 0, 2], "Bo": [0, 1, 1]}
    assert "Row order decided" in told(values)


def test_settling_neither_hides_a_tie_nor_makes_one_up():
    rematched = {"Ann": [10, 400, 50, 400], "Ben": [100, 10, 20, 100], "Cy": [20, 0, 20, 20]}
    assert "Row order decided" in told(rematched, settle=True)
    assert "Row order" not in told({"Ann": [400_000], "Ben": [100_000]}, settle=True, at_most=1)


def test_an_heir_who_would_pay_more_than_she_gets_is_warned():
    values = {"Ann": {"House": 100_000, "Car": 10_000}, "Ben": {"House": 400_000, "Car": 10_000}}
    text = told(values, fixed={"Ann": ["House"]}, settle=True)
    assert text.startswith("Even with the payments, everyone ends short")
    assert "Ann would pay more than their goods are worth to them" in text
    assert "Ben values House at 400,000, though the terms keep it from them" in text


@pytest.mark.parametrize(("bid", "is_told"), [(900, False), (1000, False), (9000, True)])
def test_a_large_value_for_what_one_cannot_get_is_pointed_out(bid, is_told):
    values = {"Ann": {"Ring": 900, "Car": 2000}, "Ben": {"Ring": bid, "Car": 30_000}}
    text = told(values, fixed={"Ann": ["Ring"]}, settle=True)
    assert ("worth 900 to its holder. Such a value costs nothing to give" in text) == is_told


@pytest.mark.parametrize(
    ("payments", "headline", "line"),
    [
        ([-300, 100], "With the payments, a0 and a1 would end short", "They do not add up"),
        ([-300, 300], "With the payments, a0 would end short", "a0 pays 300 to a1."),
    ],
)
def test_proposed_payments_are_told_as_they_are(payments, headline, line):
    instance = by_hand.instance_of([[500, 30], [400, 20]], at_most={0: 1})
    division = judged(instance, SolveOptions(), [{0: 1}, {1: 1}], list(map(Fraction, payments)))
    account = account_of(division, advise=False)
    assert account.headline.startswith(headline) and account.headline.endswith("Every term holds.")
    assert account.payments[0].startswith(line)


def test_advice_takes_nobody_s_all_and_keeps_earlier_preferences():
    assert "There is a division" not in told({"Ann": [100, 0, 0], "Ben": [400, 100, 10]}, at_most=1)
    assert "prefer=['EF', 'PROPx']" in told(MISSED, prefer="PROPx")


def test_shares_beyond_the_range_of_floats_are_explained():
    assert "Ann gets" in told(HOUSE, shares=["1e400", 1, 1])


def test_shares_quantities_and_leftovers_are_spoken_of():
    values = {"North": {"Rice": 5, "Salt": 0}, "South": {"Rice": 4, "Salt": 0}}
    text = told(values, copies={"Rice": 3000, "Salt": 4}, shares=[2, 1], copies_each=1200)
    assert "North gets 1,200 Rice and 2 Salt" in text and "#" not in text
    assert "their 2/3 share of 10,000" in text and "equal share" not in text
    assert "Unassigned, as the terms leave no room for them: 600 Rice." in text
    assert "Nobody valued 4 Salt. They are spread evenly." in text


@pytest.mark.parametrize(
    ("values", "why"),
    [(MISSED, "add up to 100"), ([[5, 3, 1], [2, 2, 4]], "none is above 10")],
)
def test_points_are_not_taken_for_money_in_silence(values, why):
    with pytest.warns(UserWarning, match=f"look like points and not money .*{why}"):
        assert why in told(values, settle=True)


@examples(120)
@given(by_hand.instances(), by_hand.options)
def test_every_division_has_an_account_whose_remedies_work(instance, options):
    assume(by_hand.is_possible(instance))
    division = divide(instance, options)
    account = account_of(division)
    assert all(each.text for section in sections(division, account, True) for each in section)
    if account.headline.startswith("Nobody would swap") and not account.payments:
        assert "EF" in by_hand.notions_met(instance, division.holdings)
    for remedy in filter(None, (remark.remedy for remark in account.remarks)):
        if remedy.option == "prefer":
            again = divide(instance, replace(options, prefer=(remedy.value,)))
            assert again.report.fairness[remedy.value]


@examples(200)
@given(
    st.lists(st.fractions(-50, 50, max_denominator=700), min_size=1, max_size=7),
    st.integers(0, 900),
)
def test_cents_add_up_and_every_debt_is_met(amounts, cents):
    cash = Fraction(cents, 100)
    payments = {f"a{at}": paid for at, paid in enumerate([*amounts, cash - sum(amounts)])}
    rounded = in_cents(payments)
    assert sum(rounded.values()) == cash
    assert all(abs(rounded[agent] - paid) < Fraction(1, 100) for agent, paid in payments.items())
    received = dict.fromkeys([*payments, "The cash"], 0)
    for sentence in who_pays_whom(payments, "$"):
        for paid, payee in re.findall(r"\$([\d,.]+) to (a\d)", sentence):
            received[payee] += Fraction(paid.replace(",", ""))
            received[sentence.partition(" pays")[0]] -= Fraction(paid.replace(",", ""))
    assert received == {**rounded, "The cash": -cash}


def test_money_keeps_its_sign():
    assert [money(Fraction(-1, 2), sign) for sign in ("€", "CHF", "")] == [
        "-€0.50",
        "-0.50 CHF",
        "-0.50",
    ]


def test_a_notebook_gets_a_frame_and_safe_html():
    values = {"<b>Ann": {"Sofa": 60, "Cup": 1}, "Bo": {"Sofa": 3, "Cup": 7}}
    solution = propavg.solve(values, copies={"Cup": 3})
    assert solution.to_frame().values.tolist() == [
        ["<b>Ann", "Sofa", 1, 60.0],
        ["Bo", "Cup", 3, 21.0],
    ]
    assert solution.welfare == pytest.approx((60 / 31.5 * 21 / 12) ** 0.5)
    assert (
        "&lt;b&gt;Ann gets Sofa" in solution._repr_html_() and "<b>" not in solution._repr_html_()
    )
    assert propavg.check(values, solution, copies={"Cup": 3}).fairness == solution.fairness
    assert propavg.solve([[]]).to_frame().empty


def test_a_count_does_not_run_into_a_numbered_good():
    bundle = {"13": 1, "chair": 2}
    assert goods_in_words(bundle, {"13": 3, "chair": 3}) == "1 × 13 and 2 chair"
