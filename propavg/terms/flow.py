"""An allocation under which every term holds, or the smallest cause why there is none.

Copies flow from goods to agents. A first flow brings everyone up to her `at_least`, and a second
gives out as much more as it can; an augmenting path never lowers what an agent has.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import numpy.typing as npt

from propavg.errors import InputError, Problem
from propavg.terms.model import Terms
from propavg.wording import counted, listed, quoted

Counts = npt.NDArray[np.int64]

_MOST_CAUSES = 20
_MOST_NAMED = 8
_MOST_PRUNING = 20_000_000  # Values looked at while a group that cannot be served is made smaller.


class Bounds(NamedTuple):
    """The terms as limits on how many copies each agent gets."""

    floor: Counts
    """By agent and good."""

    ceiling: Counts

    fewest: Counts
    """By agent, over all goods."""

    most: Counts

    copies: Counts
    """By good."""


def bounds_of(terms: Terms, agents: int, copies: Sequence[int]) -> Bounds:
    stock, everything = np.array(copies, np.int64), sum(copies)
    floor = np.zeros((agents, len(stock)), np.int64)
    each = everything if terms.copies_each is None else min(terms.copies_each, everything)
    ceiling = np.tile(np.minimum(stock, each), (agents, 1))
    for pair, count in terms.fixed.items():
        floor[pair] = count
    if terms.forbidden:
        ceiling[tuple(zip(*terms.forbidden, strict=True))] = 0
    fewest = [min(terms.at_least.get(agent, 0), everything + 1) for agent in range(agents)]
    most = [min(terms.at_most.get(agent, everything), everything) for agent in range(agents)]
    return Bounds(floor, ceiling, np.array(fewest, np.int64), np.array(most, np.int64), stock)


def require_possible(
    terms: Terms, agents: Sequence[str], goods: Sequence[str], copies: Sequence[int]
) -> None:
    """Raises InputError, naming the cause, unless the terms can all hold at once."""
    causes = list(_contradictions(terms, agents, goods, copies))
    if not causes and terms.at_least:
        bounds = bounds_of(terms, len(agents), copies)
        counts = _augmented(bounds, bounds.floor, bounds.fewest)
        if (counts.sum(axis=1) < bounds.fewest).any():
            causes.append(_shortage(terms, bounds, _starved(bounds, counts), agents, goods))
    if causes:
        raise InputError(
            Problem(f"the terms cannot all hold: {cause}") for cause in causes[:_MOST_CAUSES]
        )


def fullest_allocation(bounds: Bounds) -> Counts:
    """By agent and good, how many she gets. The terms must be possible."""
    return filled_up(bounds, bounds.floor)


def filled_up(bounds: Bounds, counts: Counts) -> Counts:
    """The goods left over go first to those below their `fewest`, who may stay below it."""
    return _augmented(bounds, _augmented(bounds, counts, bounds.fewest), bounds.most)


def _augmented(bounds: Bounds, counts: Counts, targets: Counts) -> Counts:
    """Give out as many more copies as can be, to agents who have fewer than their target."""
    room = np.maximum(targets - counts.sum(axis=1), 0)
    if not room.any():
        return counts
    # SciPy takes a while to load, and instances with no terms never need it.
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    n, m = counts.shape
    source, sink = n + m, n + m + 1
    more, fewer = bounds.ceiling - counts, counts - bounds.floor
    (takers, taken), (givers, given) = more.nonzero(), fewer.nonzero()
    tails = np.concatenate([np.full(m, source), n + taken, givers, np.arange(n)])
    heads = np.concatenate([n + np.arange(m), takers, n + given, np.full(n, sink)])
    left = bounds.copies - counts.sum(axis=0)
    sizes = np.concatenate([left, more[takers, taken], fewer[givers, given], room])
    ends = tails.astype(np.int32), heads.astype(np.int32)
    network = csr_array((sizes.astype(np.int32), ends), shape=(sink + 1, sink + 1))
    flow = maximum_flow(network, source, sink).flow
    augmented: Counts = counts - flow[:n, n:source].toarray()
    return augmented


def _contradictions(
    terms: Terms, agents: Sequence[str], goods: Sequence[str], copies: Sequence[int]
) -> Iterator[str]:
    """The causes that take no flow to see."""
    heirs: dict[int, list[str]] = {}
    promised, received = [0] * len(goods), [0] * len(agents)
    for pair, count in sorted(terms.fixed.items()):
        agent, good = quoted(agents[pair.agent]), quoted(goods[pair.good])
        heirs.setdefault(pair.good, []).append(agent)
        promised[pair.good] += count
        received[pair.agent] += count
        if pair in terms.forbidden:
            yield f"{good} is both left to {agent} and forbidden to {agent}"
        elif terms.copies_each is not None and count > terms.copies_each:
            yield f"{agent} is left {count:,} of {good}, and may have only {terms.copies_each:,}"
    for index, named in heirs.items():
        if promised[index] > copies[index]:
            yield (
                f"{quoted(goods[index])} is left {counted(promised[index], 'time')}, to"
                f" {listed(named, _MOST_NAMED)}, and there {_only(copies[index])}"
            )
    for index, most in sorted(terms.at_most.items()):
        agent = quoted(agents[index])
        if received[index] > most:
            yield f"{agent} is left {counted(received[index], 'good')}, and may have only {most:,}"
        elif (fewest := terms.at_least.get(index, 0)) > most:
            yield f"{agent} needs {counted(fewest, 'good')}, and may have only {most:,}"


def _only(count: int) -> str:
    return "is only 1" if count == 1 else f"are only {count:,}"


def _within_reach(bounds: Bounds, group: Sequence[int]) -> Counts:
    """By good, the most copies that these agents can have between them."""
    left_to_others = bounds.floor.sum(axis=0) - bounds.floor[group].sum(axis=0)
    reach: Counts = np.minimum(bounds.ceiling[group].sum(axis=0), bounds.copies - left_to_others)
    return reach


def _starved(bounds: Bounds, counts: Counts) -> list[int]:
    """Few agents who need more between them than they can reach, given a maximum flow."""
    free = bounds.copies - bounds.floor.sum(axis=0)
    alone = np.minimum(bounds.ceiling, bounds.floor + free).sum(axis=1) < bounds.fewest
    if alone.any():
        return [int(alone.argmax())]
    groups, work = [], _MOST_PRUNING
    for short in np.flatnonzero(counts.sum(axis=1) < bounds.fewest):
        group = _rivals(bounds, counts, int(short))
        for agent in group[::-1]:
            rest = [other for other in group if other != agent]
            if work > 0 and bounds.fewest[rest].sum() > _within_reach(bounds, rest).sum():
                group = rest
            work -= counts.size
        groups.append(group)
        if work <= 0:
            break
    return min(groups, key=len)


def _rivals(bounds: Bounds, counts: Counts, short: int) -> list[int]:
    """An agent who is short, all who hold what she could take, and so on from them."""
    reached = np.arange(len(counts)) == short
    fresh = reached.copy()
    while fresh.any():
        wanted = (counts[fresh] < bounds.ceiling[fresh]).any(axis=0)
        fresh = (counts[:, wanted] > bounds.floor[:, wanted]).any(axis=1) & ~reached
        reached |= fresh
    group: list[int] = np.flatnonzero(reached).tolist()
    return group


def _shortage(
    terms: Terms, bounds: Bounds, group: list[int], agents: Sequence[str], goods: Sequence[str]
) -> str:
    need = counted(sum(terms.at_least.get(agent, 0) for agent in group), "good")
    who = listed([agents[agent] for agent in group], _MOST_NAMED)
    opening = f"{who} needs {need}" if len(group) == 1 else f"{who} need {need} between them"
    reach = _within_reach(bounds, group).tolist()
    names = [
        good if count == 1 else f"{count:,} {good}"
        for good, count in zip(goods, reach, strict=True)
        if count
    ]
    if not names:
        return f"{opening}, and may have none"
    these = "this 1" if sum(reach) == 1 else f"these {sum(reach):,}"
    return f"{opening}, and may have only {these}: {listed(names, _MOST_NAMED)}"
