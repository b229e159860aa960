"""The checker for stacks, held to the plain one on any allocation, fair or not."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from propavg.checker.fairness import judge
from propavg.checker.stacked import judge_stack
from propavg.errors import InputError
from propavg.exact.stack import ROW_LIMIT, Stack
from tests.unit.solver.cases import examples, instance_of


@st.composite
def allocations(draw):
    n, m = draw(st.integers(1, 12)), draw(st.integers(1, 9))
    top = draw(st.sampled_from([1, 3, 100, (ROW_LIMIT - 1) // m]))
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    return random.integers(0, top + 1, (n, m)).tolist(), random.integers(0, n, m).tolist()


def together(cases):
    matrices, owners = zip(*cases, strict=True)
    return judge_stack(list(map(instance_of, matrices)), Stack.of(matrices), np.concatenate(owners))


def verdict(report):
    figures = report.values, report.totals, report.minima, report.bundle_values
    return report.fairness, figures, report.margins, report.breaches


@examples(100)
@given(st.lists(allocations(), min_size=1, max_size=10))
def test_it_agrees_with_the_plain_checker(cases):
    alone = [judge(instance_of(rows), owners) for rows, owners in cases]
    assert list(map(verdict, together(cases))) == list(map(verdict, alone))


@pytest.mark.parametrize("owners", [[0, 2], [-1, 0], [0]])
def test_each_good_needs_an_owner_in_its_own_instance(owners):
    with pytest.raises(InputError, match="not a division"):
        together([([[1, 2], [2, 1]], owners), ([[1], [1], [1]], [2])])


def test_it_takes_no_values_that_could_overflow():
    with pytest.raises(OverflowError):
        together([([[ROW_LIMIT // 2] * 2, [1, 1]], [0, 1])])
