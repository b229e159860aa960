"""The rows that make the integer program satisfy one agent under a notion, or allow payments."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from propavg.solver.general.problem import Array
from propavg.solver.general.program import INFINITY, SCALE, Program
from propavg.solver.general.settling import NO_ENVY, SHARES_IN_FULL

_SLACK = 1e-6  # So that rounding rules out no allocation that just passes.

Allowance = Callable[[Program, int, int], Any]
"""A column that is at most what an agent may set aside of one other bundle."""


def _least(program: Program, agent: int, holder: int) -> Any:
    """Her least value in a bundle is at most that of any good in it, and at most their sum."""
    values = program.worth[agent]
    least = program.columns(1, 0, values.max())[0]
    program.row(0, INFINITY, [*program.has[holder], least], [*values, -1])
    _at_most_each(program, least, values, holder)
    return least


def _at_most_each(program: Program, column: Any, values: Array, holder: int) -> None:
    top = values.max()
    for kind in np.flatnonzero(values < top).tolist():
        columns = [column, program.reaches(holder, kind)]
        program.row(-INFINITY, top, columns, [1, top - values[kind]])


def _most(program: Program, agent: int, holder: int) -> Any:
    """Her greatest value in a bundle is that of some good in it."""
    values = program.worth[agent]
    most, chosen = program.columns(1, 0, values.max())[0], program.columns(len(values), 0, 1)
    program.row(0, 1, chosen)
    program.row(0, INFINITY, [*chosen, most], [*values, -1])
    for pair in zip(program.has[holder], chosen, strict=True):
        program.row(0, INFINITY, pair, [1, -1])
    return most


def _others(program: Program, agent: int) -> list[int]:
    return [holder for holder in range(program.problem.n) if holder != agent]


def _share(program: Program, agent: int, columns: Any = (), factor: float = 1.0) -> None:
    share = SCALE * program.problem.weights[agent] - _SLACK
    program.row(share, INFINITY, [program.value[agent], *columns], [1] + [factor] * len(columns))


def _share_less_average(fewer: int, program: Program, agent: int) -> None:
    minima = [_least(program, agent, holder) for holder in _others(program, agent)]
    _share(program, agent, minima, 1 / max(program.problem.n - fewer, 1))


def _share_less_greatest(allowance: Allowance, program: Program, agent: int) -> None:
    others, top = _others(program, agent), program.worth[agent].max()
    chosen, parts = program.columns(len(others), 0, 1, True), program.columns(len(others), 0, top)
    program.row(0, 1, chosen)
    for holder, choice, part in zip(others, chosen, parts, strict=True):
        program.row(0, INFINITY, [allowance(program, agent, holder), part], [1, -1])
        program.row(0, INFINITY, [choice, part], [top, -1])
    _share(program, agent, parts)


def _share_less_smallest(program: Program, agent: int) -> None:
    values, others = program.worth[agent], _others(program, agent)
    lowest = program.columns(1, 0, values.max())[0]
    program.row(
        0, INFINITY, [*program.has[others].ravel(), lowest], [*np.tile(values, len(others)), -1]
    )
    for holder in others:
        _at_most_each(program, lowest, values, holder)
    _share(program, agent, [lowest])


def _no_envy(allowance: Allowance | None, program: Program, agent: int) -> None:
    weights = program.problem.weights
    for holder in _others(program, agent):
        aside = [allowance(program, agent, holder)] if allowance else []
        columns = [program.value[agent], *aside, *program.has[holder]]
        factors = [weights[holder] / weights[agent], *[1] * len(aside), *-program.worth[agent]]
        program.row(-_SLACK, INFINITY, columns, factors)


def _money(program: Program) -> Array:
    money = program.problem.money
    scaled: Array = (money / max(money.max(), 1)).astype(float) * SCALE
    return scaled


def _payments_end_envy(program: Program) -> None:
    money, payments = _money(program), program.columns(program.problem.n, 0, INFINITY)
    for agent, values in enumerate(money):
        for holder in _others(program, agent):
            columns = [*program.has[agent], *program.has[holder], *payments[[agent, holder]]]
            program.row(-_SLACK, INFINITY, columns, [*values, *-values, 1, -1])


def _payments_cover_shares(program: Program) -> None:
    money, problem = _money(program), program.problem
    due = problem.weights @ money @ problem.bounds.copies
    program.row(due - _SLACK, INFINITY, program.has.ravel(), money.ravel())


FOR_AGENT: dict[str, Callable[[Program, int], None]] = {
    "PROP": _share,
    "PROPx": _share_less_smallest,
    "Avg-EFX": partial(_share_less_average, 0),
    "PROPavg": partial(_share_less_average, 1),
    "PROPm": partial(_share_less_greatest, _least),
    "PROP1": partial(_share_less_greatest, _most),
    "EF": partial(_no_envy, None),
    "EF1": partial(_no_envy, _most),
    "EFX": partial(_no_envy, _least),
}
FOR_ALL = {NO_ENVY: _payments_end_envy, SHARES_IN_FULL: _payments_cover_shares}
