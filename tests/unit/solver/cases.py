"""Instances to test the solver on, and answers for them by brute force."""

import json
from fractions import Fraction
from itertools import product
from math import prod
from pathlib import Path

import pytest
from hypothesis import settings
from hypothesis import strategies as st

from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.output.random_instances import generate
from propavg.solution import Solution
from propavg.solver.division import divide

DATA = Path(__file__).parents[4] / "shared" / "data"
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the shared data folder is absent")

_HUGE = 10**30
_VALUES = (
    st.integers(0, 1),
    st.integers(0, 4),
    st.integers(0, 1000),
    st.integers(10, 13),
    # Rounding to 50 bits makes these tie, so only the limbs can tell them apart.
    st.builds(lambda big, small: big * _HUGE + small, st.integers(1, 3), st.integers(0, 2)),
    st.builds(lambda digit, power: digit * _HUGE**power, st.integers(0, 3), st.integers(0, 2)),
    st.integers(2**58 - 2, 2**58 + 2),
    st.integers(0, 2**70),
)


def examples(count):
    return settings(max_examples=count, derandomize=True, deadline=None, database=None)


@st.composite
def matrices(draw, agents=5, goods=12):
    """Rows with ties, zeros, identical agents, more agents than goods and huge values."""
    n, m = draw(st.integers(1, agents)), draw(st.integers(0, goods))
    row = st.lists(draw(st.sampled_from(_VALUES)), min_size=m, max_size=m)
    kinds = draw(st.lists(row, min_size=1, max_size=n))
    return [kinds[agent % len(kinds)] for agent in range(n)]


def names(rows):
    return [f"a{agent}" for agent in range(len(rows))], [f"g{g}" for g in range(len(rows[0]))]


def instance_of(rows):
    return Instance.from_values("test", *names(rows), rows)


def solve(rows, **options):
    return Solution(divide(instance_of(rows), SolveOptions(**options)))


def drawn(family, count=1, agents=None, goods=None, seed=7):
    return [record["valuations"] for record in generate(family, count, seed, agents, goods)]


def lines(name):
    text = (DATA / name).read_text()
    return [json.loads(line, parse_float=Fraction) for line in text.splitlines()]


def known_optima():
    """The shared instances as (rows, greatest product), the four real ones first."""
    for best in lines("spliddit.best.jsonl"):
        n, m, *numbers = map(
            int, (DATA / "spliddit" / f"{best['id']}.instance").read_text().split()
        )
        yield [numbers[m * agent : m * agent + m] for agent in range(n)], int(best["nash_product"])
    for record, best in zip(lines("points.jsonl"), lines("points.best.jsonl"), strict=True):
        yield record["valuations"], int(best["nash_product"])


def seen_bundles(row, owners, n):
    return [[v for v, owner in zip(row, owners, strict=True) if owner == k] for k in range(n)]


def is_propavg(rows, owners):
    n = len(rows)
    for agent, row in enumerate(rows):
        others = seen_bundles(row, owners, n)
        own = sum(others.pop(agent))
        minima = sum(min(bundle, default=0) for bundle in others)
        if own + Fraction(minima, max(n - 1, 1)) < Fraction(sum(row), n):
            return False
    return True


def welfare(rows, owners):
    values = [0] * len(rows)
    for good, owner in enumerate(owners):
        values[owner] += rows[owner][good]
    shares = [Fraction(value, sum(row)) for value, row in zip(values, rows, strict=True) if value]
    return len(shares), prod(shares)


def best_welfare(rows):
    everything = product(range(len(rows)), repeat=len(rows[0]))
    ranked = sorted(((welfare(rows, owners), owners) for owners in everything), reverse=True)
    return next(score for score, owners in ranked if is_propavg(rows, owners))


def steps(solution):
    """Everything in a solution but the time taken."""
    levels = [(v.kind, v.moves, v.pick, v.start, v.changes) for v in solution.levels]
    return solution.owners, levels, [[h[:2] for h in v.handed] for v in solution.levels]
