"""The default refinement at middle sizes, and the assignment step that it rests on."""

from itertools import permutations
from math import exp, log, prod

import numpy as np
import pytest

from benchmarks.solver_instances import KINDS, middling
from propavg.solver.refine import annealing, local
from propavg.solver.refine.assignment import empty_deal, redeal
from propavg.solver.refine.walk import RANDOM, empty_walk, hand
from propavg.solver.value_table import NONE
from tests.unit.solver.cases import drawn, is_propavg, lines, needs_data, solve, welfare


def product_of(rows):
    return prod(solve(rows).report.values)


def assert_near(products, bests, cases):
    ratios = [
        min(exp((log(product) - log(best)) / len(rows)), 1)
        for product, best, rows in zip(products, bests, cases, strict=True)
    ]
    assert np.mean(ratios) >= 0.999
    assert min(ratios) >= 0.995


@needs_data
def test_the_best_known_welfare_is_all_but_reached():
    records = lines("midsize.jsonl")
    cases = [record["valuations"] for record in records]
    bests = [int(record["meta"]["best_known"][1]) for record in records]
    assert_near(map(product_of, cases), bests, cases)


def test_ten_times_the_work_finds_little_more(monkeypatch):
    sizes = (14, 24), (16, 36), (22, 33)
    cases = [middling(kind, *size, 1) for kind in KINDS for size in sizes]
    products = list(map(product_of, cases))
    for name in ("_WORK_PER_GOOD", "_WORK_PER_VALUE"):
        monkeypatch.setattr(annealing, name, 10 * getattr(annealing, name))
    assert_near(products, map(product_of, cases), cases)


def test_plenty_of_goods_are_annealed_only_if_some_are_dear(monkeypatch):
    estate, (even,) = middling("estate", 14, 120, 0), drawn("correlated", 1, 14, 120)
    products = product_of(estate), product_of(even)
    monkeypatch.setattr(local, "_MIDDLING_AGENTS", 0)
    assert products[0] > 1.005**14 * product_of(estate)
    assert products[1] == product_of(even)


def test_an_assignment_step_deals_the_offers_out_as_well_as_can_be():
    random = np.random.default_rng(4)
    for _ in range(30):
        walk, deal = empty_walk(random.integers(0, 9, (9, 5))), empty_deal(5)
        walk.tally[RANDOM] = random.integers(1, 2**31 - 1)
        for good, owner in enumerate(random.integers(0, 5, 9)):
            hand(walk, good, owner)
        before, target = walk.own.copy(), np.full(9, NONE)
        redeal(walk, deal, 0.0, target)
        for good, owner in enumerate(target):
            hand(walk, good, owner)
        best = max(deal.gains[range(5), takers].prod() for takers in permutations(range(5)))
        assert (walk.own / before).prod() == pytest.approx(best)


def test_a_gain_that_takes_everyone_in_one_cycle_is_found():
    # Each prefers her neighbour's good a little, and values no third one.
    values = 10 * np.eye(20, dtype=int) + 11 * np.roll(np.eye(20, dtype=int), 1, axis=1)
    assert annealing.anneal(values, np.arange(20)).tolist() == [*range(1, 20), 0]


@pytest.mark.parametrize(("agents", "goods"), [(13, 1), (50, 3), (30, 29), (20, 60), (13, 100)])
@pytest.mark.parametrize("family", ["identical", "sparse", "correlated"])
def test_middle_sizes_stay_propavg_and_lose_nothing(family, agents, goods):
    (rows,) = drawn(family, 1, agents, goods)
    rows[1] = [0] * goods
    rows[2] = [value * 10**30 + 1 for value in rows[2]]
    plain, refined = solve(rows, refine="none"), solve(rows)
    assert is_propavg(rows, refined.owners)
    assert welfare(rows, refined.owners) >= welfare(rows, plain.owners)


def test_a_walk_that_ends_unfairly_is_repaired(monkeypatch):
    # Only the heir to the house wants the trinket, but beside it the house excuses nothing.
    rows = [[100_000, 0, *row] for row in drawn("correlated", 1, 14, 30)[0]]
    rows[0][:2] = 1_000_000, 1
    walks = []

    def watched(values, owners):
        walks.append(annealing.anneal(values, owners))
        return walks[-1]

    monkeypatch.setattr(local, "anneal", watched)
    owners = solve(rows).owners
    assert not is_propavg(rows, walks[0])
    assert is_propavg(rows, owners)
    assert welfare(rows, owners)[1] >= 0.999**14 * welfare(rows, walks[0])[1]
