"""What each notion demands of an agent's own value, for many allocations at once.

Arrays run by agent, then by bundle, then by allocation. An allocation may be partial: the demand
is then the least that any completion could make.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from propavg.solver.general.problem import Array, Scale


class Sight(NamedTuple):
    """How each agent sees some bundles."""

    worth: Array
    least: Array
    most: Array
    filled: Array
    factors: Array
    """The envy factor of each bundle's holder."""

    totals: Array
    top: Any = 0
    """Her value for the best good that is not given out yet."""


class Demand(NamedTuple):
    """She is satisfied when her own value, times `per`, reaches `need`."""

    need: Array
    per: Any


class Notion(NamedTuple):
    demand: Callable[[Any, Scale], Demand]
    """Given `figure`, gathered over the others' bundles."""

    figure: Callable[[Sight], Array] | None = None
    """Never negative, and 0 stands for her own bundle."""

    gather: np.ufunc = np.maximum


def demand_of(notion: Notion, sight: Sight, scale: Scale) -> Demand:
    """`sight` has every bundle, in the order of the agents."""
    if notion.figure is None:
        return notion.demand(0, scale)
    figures = np.array(notion.figure(sight))
    agents = np.arange(len(figures))
    figures[agents, agents] = 0
    return notion.demand(notion.gather.reduce(figures, axis=1), scale)


def _share_less(allowance: Any, scale: Scale, over: int = 1) -> Demand:
    return Demand(over * scale.parts * scale.totals - scale.whole * allowance, over * scale.whole)


def _envy(envied: Any, scale: Scale) -> Demand:
    return Demand(envied, scale.factors)


def _least(sight: Sight) -> Array:
    return np.where(sight.filled, sight.least, sight.top)


NOTIONS = {
    "PROP": Notion(_share_less),
    # The smallest least value is found as the greatest of what each leaves of her total.
    "PROPx": Notion(
        lambda rest, scale: _share_less(scale.totals - rest, scale),
        lambda sight: np.where(sight.filled, sight.totals - sight.least, 0),
    ),
    "Avg-EFX": Notion(
        lambda minima, scale: _share_less(minima, scale, len(scale.parts)), _least, np.add
    ),
    "PROPavg": Notion(
        lambda minima, scale: _share_less(minima, scale, len(scale.parts) - 1 or 1), _least, np.add
    ),
    "PROPm": Notion(_share_less, _least),
    "PROP1": Notion(_share_less, lambda sight: np.maximum(sight.most, sight.top)),
    "EF": Notion(_envy, lambda sight: sight.worth * sight.factors),
    "EF1": Notion(_envy, lambda sight: (sight.worth - sight.most) * sight.factors),
    "EFX": Notion(_envy, lambda sight: (sight.worth - sight.least) * sight.factors),
}
