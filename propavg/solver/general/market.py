"""A market where each agent's money is her share and goods can be split.

Its equilibrium maximises weighted Nash welfare over split goods, so it both suggests whole
allocations and bounds them. Vetoes and bequests are heeded; limits on counts are not.
"""

from typing import NamedTuple

import numpy as np

from propavg.solver.general.problem import Array, Problem
from propavg.terms.bounds import Counts
from propavg.terms.flow import filled_up


class Market(NamedTuple):
    rates: Array
    """By agent: what she would pay for her whole total."""

    prices: Array
    """By kind: the most that anyone would pay for one."""

    bought: Array
    """By agent and kind, beyond her bequests."""


def open_market(problem: Problem, rounds: int) -> Market:
    """Proportional response: each agent bids on each kind in proportion to what it gave her."""
    bounds = problem.bounds
    allowed = bounds.ceiling > bounds.floor
    worth, free = problem.worth * allowed, bounds.copies - bounds.floor.sum(axis=0)
    owned = (problem.worth * bounds.floor).sum(axis=1)
    bids = allowed * problem.weights[:, np.newaxis]
    for _ in range(rounds + 1):
        bought = bids * (free / np.maximum(bids.sum(axis=0), 1e-250))
        gains = bought * worth
        own = gains.sum(axis=1) + owned
        rates = np.where(own > 0, problem.weights / np.maximum(own, 1e-100), 1.0)
        # The small extra keeps a losing bid from shrinking into slow, subnormal numbers.
        bids = gains * rates[:, np.newaxis] + 1e-60 * allowed
    return Market(rates, (worth * rates[:, np.newaxis]).max(axis=0), bought)


def rounded(problem: Problem, market: Market) -> Counts:
    """Whole copies stay as bought. The rest go, dearest first, to whom they raise by the most."""
    bounds, worth = problem.bounds, problem.worth
    whole = np.floor(market.bought * (1 - 1e-12)).astype(np.int64)
    counts, parts = bounds.floor + whole, (market.bought - whole) * worth
    hopes = 1.001 * (worth * counts + parts).sum(axis=1) + 1e-100
    left = bounds.copies - counts.sum(axis=0)
    appeal = np.where(
        bounds.ceiling > bounds.floor, worth * problem.weights[:, np.newaxis], -np.inf
    )
    for kind in np.argsort(-market.prices, kind="stable").tolist():
        hopes -= parts[:, kind]
        for _ in range(left[kind] if appeal[:, kind].max() >= 0 else 0):
            taker = (appeal[:, kind] / hopes).argmax()
            counts[taker, kind] += 1
            hopes[taker] += worth[taker, kind]
    return counts


def within_limits(problem: Problem, counts: Counts) -> Counts:
    """Those who have too many give up their least valued, and a flow places those."""
    bounds = problem.bounds
    counts = np.minimum(counts, bounds.ceiling)
    order = problem.worth.argsort(axis=1, kind="stable")
    loose = np.take_along_axis(counts - bounds.floor, order, axis=1)
    excess = (counts.sum(axis=1) - bounds.most)[:, np.newaxis]
    dropped = np.zeros_like(counts)
    np.put_along_axis(dropped, order, np.clip(excess - loose.cumsum(axis=1) + loose, 0, loose), 1)
    return filled_up(bounds, counts - dropped)
