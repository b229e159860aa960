"""An allocation on a random walk, which knows Nash welfare and nothing of fairness.

Every field is indexed one axis at a time, so that nested lists can stand in for the arrays. When
the kernels are interpreted, lists are several times as fast.
"""

from typing import Any, NamedTuple

import numpy as np

from propavg.solver.compiler import step
from propavg.solver.value_table import NONE, Integers

WORK, RANDOM, UNSETTLED = range(3)
"""The places in `Walk.tally`."""

_WHOLE = 2.0**50  # Whole numbers up to a few times this add up exactly as floats.


class Walk(NamedTuple):
    worth: Any
    """`worth[good][agent]` is a whole number of parts, of which her total has `_WHOLE`."""

    own: Any
    """By agent: what her bundle is worth to her, plus 1, so that serving her comes first."""

    owner: Any
    first: Any
    """By agent: her bundle is a linked list that starts here."""

    following: Any
    """By good: the next in its bundle."""

    unsettled: Any
    """A stack of the agents whose bundles have changed since their trades were looked at."""

    stacked: Any
    """By agent: whether she is on that stack."""

    tally: Any
    """The work that is left, the last random number and the height of the stack."""


def empty_walk(values: Integers) -> Walk:
    """A walk on which nobody has anything yet."""
    goods, agents = values.shape
    return Walk(
        np.ceil(values / np.maximum(values.sum(axis=0), 1) * _WHOLE),
        np.ones(agents),
        np.full(goods, NONE),
        np.full(agents, NONE),
        np.full(goods, NONE),
        np.zeros(agents, np.int64),
        np.zeros(agents, np.int64),
        np.array([0, 220500236, 0]),
    )


@step
def chance(tally: Any) -> float:
    """A pseudo-random number between 0 and 1, from Park and Miller's generator."""
    tally[RANDOM] = tally[RANDOM] * 48271 % 2147483647
    return float(tally[RANDOM] * 2.0**-31)


@step
def hand(walk: Walk, good: int, taker: int) -> None:
    """Change a good's owner, which unsettles both agents."""
    first, following, giver = walk.first, walk.following, walk.owner[good]
    if giver != NONE:
        before = first[giver]
        if before == good:
            first[giver] = following[good]
        else:
            while following[before] != good:
                before = following[before]
            following[before] = following[good]
        walk.own[giver] -= walk.worth[good][giver]
        unsettle(walk, giver)
    following[good], first[taker], walk.owner[good] = first[taker], good, taker
    walk.own[taker] += walk.worth[good][taker]
    unsettle(walk, taker)


@step
def unsettle(walk: Walk, agent: int) -> None:
    if not walk.stacked[agent]:
        walk.stacked[agent] = 1
        walk.unsettled[walk.tally[UNSETTLED]] = agent
        walk.tally[UNSETTLED] += 1
