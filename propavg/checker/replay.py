"""Check a solve's level records step by step, in time that grows with the number of moves.

`propavg.reference.replay` does the same by the paper's literal definitions, and gives the same
verdicts. Lemmas and lines are those of arXiv 2205.00236.
"""

from collections.abc import Sequence
from math import prod

import numpy as np

from propavg.checker.appraisal import Matrix, appraise
from propavg.checker.level_form import ReplayError as ReplayError
from propavg.checker.level_form import blaming, changed_owners, check_start, require, walk_down
from propavg.checker.level_states import base_bundles, opening_cut, working_order
from propavg.checker.replay_cuts import Cut, needs
from propavg.exact.limbs import is_narrow
from propavg.exact.spelling import exact_text
from propavg.instance import Instance
from propavg.levels import Level


def replay(instance: Instance, levels: Sequence[Level]) -> list[int]:
    """Re-derive each good's owner from a solve's records, checking every step on the way.

    Raises ReplayError, which names the level and the cause, at the first step that is wrong.
    """
    values = _values_by_good(instance)
    walk_down(instance, levels, _Preprocessing(values, instance.scales).check)
    owners = [0] * len(instance.goods)
    cut = Cut(values, {})
    for level in working_order(levels):
        with blaming(level.depth):
            if level.kind == "base":
                cut = Cut(values, base_bundles(instance, levels))
            elif level.kind == "charity":
                check_start(instance, level)
                cut = Cut(values, opening_cut(instance, level, {}))
                cut.check_charity()
            if level.kind in ("charity", "cut-and-choose"):
                cut.replay(level)
            for agent, good, _ in level.handed:
                owners[good] = agent
            if level.depth == 0:
                cut.write_owners(owners)
            if level.kind == "refinement":
                owners = _refined(instance, owners, level)
    return owners


def _values_by_good(instance: Instance) -> Matrix:
    """`values[good, agent]`: machine integers where no inequality can overflow, else Python's."""
    limbs = instance.limbs
    if is_narrow(limbs) and int(limbs.sum(axis=2).max()) * len(instance.agents) < 1 << 62:
        return np.ascontiguousarray(limbs[0].T)
    return np.array(instance.rows, object).T.copy()


class _Preprocessing:
    """Lines 7 to 10 of Algorithm 2, from the top level down."""

    def __init__(self, values: Matrix, scales: Sequence[int]) -> None:
        self._values, self._scales = values, scales
        self._totals = values.sum(axis=0)
        self._tops = values.max(axis=0, initial=0)  # At least her value for the best good left.

    def check(self, level: Level, agents: set[int], goods: set[int]) -> None:
        if not (goods or level.handed):
            return
        n, values, totals = len(agents), self._values, self._totals
        handed = np.zeros_like(totals)
        for agent, good, recorded in level.handed:
            require(agent in agents and good in goods, "what is handed out is not in play")
            require(len(agents) > 1, "the last agent is handed a good")
            bar = (n - 1) * totals.item(agent) - n * handed.item(agent)
            actual = exact_text(bar, n * (n - 1) * self._scales[agent])
            whose = f"the threshold of agent {agent}"
            require(recorded == actual, f"{whose} is {actual}, not as recorded")
            require(n * (n - 1) * values.item(good, agent) >= bar, f"good {good} is below {whose}")
            agents.remove(agent)
            goods.remove(good)
            handed += values[good]
        if len(agents) > 1 and goods:
            self._check_none_left(n, needs(totals, n) - handed, agents, goods)
        self._totals = totals - handed

    def _check_none_left(self, n: int, bars: Matrix, agents: set[int], goods: set[int]) -> None:
        suspects = sorted(agents.intersection(((n - 1) * self._tops >= bars).nonzero()[0].tolist()))
        if suspects:
            self._tops[suspects] = self._values[np.ix_(list(goods), suspects)].max(axis=0)
        for agent in suspects:
            if (n - 1) * self._tops[agent] >= bars[agent]:
                raise ReplayError(f"a good still meets the threshold of agent {agent}")


def _refined(instance: Instance, before: list[int], level: Level) -> list[int]:
    """The owners after changes that cost no Nash welfare and end in a PROPavg allocation."""
    n, rows = len(instance.agents), instance.rows
    after = changed_owners(before, n, level)
    seen = appraise(instance, after)
    now = [appraisal.own for appraisal in seen]
    then = now.copy()
    for good, old, new in level.changes:
        then[old] += rows[old][good]
        then[new] -= rows[new][good]
    differing = [agent for agent in range(n) if now[agent] != then[agent]]

    def welfare(values: list[int]) -> tuple[int, int]:
        """Her total in place of a 0 puts both products of shares over one denominator."""
        return -values.count(0), prod(values[agent] or seen[agent].total for agent in differing)

    require(welfare(now) >= welfare(then), "Nash welfare falls")
    for agent, hers in enumerate(seen):
        if (n - 1) * (n * hers.own - hers.total) + n * hers.minima < 0:
            raise ReplayError(f"agent {agent} is not PROPavg-satisfied")
    return after
