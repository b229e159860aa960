"""Matrices that are read together come out as each would alone."""

import numpy as np
import pytest

from propavg.formats.objects import many
from propavg.formats.objects.many import read_together
from propavg.formats.objects.python_values import read_values


def parts(instance):
    return instance.name, instance.agents, instance.goods, instance.rows, instance.scales


def sound_ones():
    random = np.random.default_rng(0)
    for shape in [(2, 3), (4, 3), (1, 1), (3, 70)]:
        whole = random.integers(0, 9, shape)
        floats = [whole / 4, whole * 1e20, random.random(shape) ** 9, np.full(shape, -0.0)]
        yield from (whole, whole.astype(np.uint8), whole.astype(np.uint64) << 60, whole.T)
        yield from (*floats, floats[2].astype(np.float32), *(each.tolist() for each in floats))
    yield [[0.5, 2], [3, 10**15 + 1]]


@pytest.mark.parametrize("block", [20, 30_000])
def test_any_mixture(monkeypatch, block):
    monkeypatch.setattr(many, "_BLOCK_VALUES", block)
    given = list(sound_ones())
    assert list(map(parts, read_together(given))) == [parts(read_values(each)) for each in given]


@pytest.mark.parametrize(
    "doubtful",
    [
        *([[0.5, value]] for value in (-1.0, np.nan, np.inf, True, "1", None, 2**53 + 1)),
        [[0.5, 1.0], [0.5]],
        [[]],
        [],
        np.ones((2, 2), bool),
        np.ones(2),
        np.ma.masked_equal([[1, 2]], 1),
        {"Ann": [0.5, 1.5]},
    ],
)
def test_what_needs_a_closer_look_is_left(doubtful):
    found = list(read_together([np.ones((3, 3)), doubtful]))
    assert list(map(bool, found)) == [True, False]


def test_names_must_be_sound_and_fit():
    given, names = [np.ones((2, 2)), np.ones((3, 2)), np.ones((2, 3))], ["a", "b"]
    first, *rest = read_together(given, names, names)
    assert parts(first) == parts(read_values(given[0], agents=names, goods=names))
    assert rest == [None, None]
    assert not any(read_together(given, ["a", "a"]))
