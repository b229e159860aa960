"""Seeded instances."""

import numpy as np
import pytest

from propavg.errors import InputError
from propavg.output.random_instances import FAMILIES, generate
from tests.unit.solver.cases import drawn


@pytest.mark.parametrize("family", FAMILIES)
def test_a_seed_fixes_the_instances(family):
    assert drawn(family, 5)[:3] == drawn(family, 3) != drawn(family, 3, seed=8)
    assert len({record["id"] for record in generate(family, 5, 0)}) == 5
    assert np.shape(drawn(family, 2, 4, 9)) == (2, 4, 9)


def test_points_are_shaped_like_real_divisions():
    cases = drawn("points", 1000)
    shapes = {(n, m) for n in range(3, 7) for m in range(n, 3 * n + 1)}
    assert {np.shape(rows) for rows in cases} == shapes
    assert all(sum(row) == 1000 and min(row) >= 0 for rows in cases for row in rows)
    assert 0.5 < np.mean([np.corrcoef(rows)[0, 1] for rows in cases]) < 0.7


def test_the_other_families_are_what_they_say():
    independent, correlated, identical, sparse = (np.array(drawn(f)[0]) for f in FAMILIES[1:])
    assert abs(np.corrcoef(independent)[0, 1]) < 0.3 < 0.9 < np.corrcoef(correlated)[0, 1]
    assert (identical == identical[0]).all()
    assert 0.85 < (sparse == 0).mean() < 0.95


@pytest.mark.parametrize(
    "arguments",
    [
        ("dense", 1, 0),
        ("points", -1, 0),
        ("points", 1, -1),
        ("points", 1.5, 0),
        ("sparse", 1, 0, 0),
        ("sparse", 1, 0, 2, 0),
        ("sparse", 1, 0, 10**6),
    ],
)
def test_bad_arguments_are_refused_at_once(arguments):
    with pytest.raises(InputError):
        generate(*arguments)
