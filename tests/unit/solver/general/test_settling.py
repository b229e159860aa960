"""The solver and the checker each find a cycle of envy exactly when trying every matching does."""

from fractions import Fraction
from itertools import permutations

import numpy as np

import propavg
from propavg.solver.general.settling import _longest_paths


def test_cycles_of_envy():
    random, seen = np.random.default_rng(0), set()
    for n in [2, 3, 4, 5, 6] * 60:
        worth = random.integers(0, 9, (n, n)) + random.integers(0, 7) * np.eye(n, dtype=int)
        best = max(worth[range(n), order].sum() for order in permutations(range(n)))
        needs, cycle = _longest_paths(worth)
        seen.add(improvable := best > worth.trace())
        assert bool(cycle) == improvable
        if cycle:
            assert worth[cycle, np.roll(cycle, -1)].sum() > worth[cycle, cycle].sum()
        else:
            assert ((worth + needs).max(axis=1) == worth.diagonal() + needs).all()
        # Payments by shares are in order only where none can end envy.
        names = {f"agent{at + 1}": [f"good{at + 1}"] for at in range(n)}
        beyond = [Fraction(n * row[at] - sum(row), n) for at, row in enumerate(worth.tolist())]
        payments = {name: sum(beyond) / n - own for name, own in zip(names, beyond, strict=True)}
        lots = worth + np.array([*payments.values()])
        envious = (lots.max(axis=1) > lots.diagonal()).any()
        report = propavg.check(worth, names, payments=payments, fixed={"agent1": ["good1"]})
        assert bool(report.breaches) == (envious and not improvable)
    assert seen == {True, False}
