"""An allocation under which every term holds, or the smallest cause why there is none.

Copies flow from goods to agents. A first flow brings everyone up to her `fewest`, and a second
gives out as much more as it can; an augmenting path never lowers what an agent has.
"""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from propavg.errors import InputError, Problem
from propavg.terms.bounds import Bounds, Counts
from propavg.terms.catalogue import restrictions
from propavg.terms.model import Terms
from propavg.wording import copies_of, counted, listed, quoted

_MOST_COPIES = 2**31 - 1  # SciPy counts a flow in 32 bits.
_MOST_CAUSES = 20
_MOST_NAMED = 8
_MOST_PRUNING = 20_000_000  # Values looked at while a group that cannot be served is made smaller.


def bounds_of(terms: Terms, agents: int, copies: Sequence[int]) -> Bounds:
    stock = np.array(copies, np.int64)
    bounds = Bounds(
        np.zeros((agents, len(stock)), np.int64),
        np.tile(stock, (agents, 1)),
        np.zeros(agents, np.int64),
        np.full(agents, stock.sum()),
        stock,
    )
    for term, held in restrictions(terms):
        term.narrow(held, bounds)
    return bounds


def require_possible(
    terms: Terms, agents: Sequence[str], goods: Sequence[str], copies: Sequence[int]
) -> None:
    """Raises InputError, naming the cause, unless the terms can all hold at once."""
    if sum(copies) > _MOST_COPIES:
        raise InputError(f"under these terms there can be at most {_MOST_COPIES:,} copies in all")
    bounds = bounds_of(terms, len(agents), copies)
    causes = list(islice(_contradictions(bounds, agents, goods), _MOST_CAUSES))
    if not causes and bounds.fewest.any() and (group := _starved(bounds)):
        causes.append(_shortage(bounds, group, agents, goods))
    if causes:
        raise InputError(Problem(f"the terms cannot all hold: {cause}") for cause in causes)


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


def _contradictions(bounds: Bounds, agents: Sequence[str], goods: Sequence[str]) -> Iterator[str]:
    """The causes that take no flow to see. Sums are Python's, as the demands can be of any size."""
    copies: list[int] = bounds.copies.tolist()
    heirs: dict[int, list[str]] = {}
    promised, received = [0] * len(goods), [0] * len(agents)
    for heir, index in np.argwhere(bounds.floor).tolist():
        agent, good = quoted(agents[heir]), quoted(goods[index])
        count, ceiling = bounds.floor.item(heir, index), bounds.ceiling.item(heir, index)
        heirs.setdefault(index, []).append(agent)
        promised[index] += count
        received[heir] += count
        if not ceiling:
            yield f"{good} is both left to {agent} and forbidden to {agent}"
        elif ceiling < min(count, copies[index]):
            yield f"{agent} is left {count:,} of {good}, and may have only {ceiling:,}"
    for index, named in heirs.items():
        if promised[index] > copies[index]:
            yield (
                f"{quoted(goods[index])} is left {counted(promised[index], 'time')}, to"
                f" {listed(named, _MOST_NAMED)}, and there {_only(copies[index])}"
            )
    for index in np.flatnonzero(bounds.most < sum(copies)).tolist():
        agent, most = quoted(agents[index]), bounds.most.item(index)
        if received[index] > most:
            yield f"{agent} is left {counted(received[index], 'good')}, and may have only {most:,}"
        elif (fewest := bounds.fewest.item(index)) > most:
            yield f"{agent} needs {counted(fewest, 'good')}, and may have only {most:,}"


def _only(count: int) -> str:
    return "is only 1" if count == 1 else f"are only {count:,}"


def _within_reach(bounds: Bounds, group: Sequence[int]) -> Counts:
    """By good, the most copies that these agents can have between them."""
    left_to_others = bounds.floor.sum(axis=0) - bounds.floor[group].sum(axis=0)
    reach: Counts = np.minimum(bounds.ceiling[group].sum(axis=0), bounds.copies - left_to_others)
    return reach


def _starved(bounds: Bounds) -> list[int]:
    """Few agents who need more between them than they can reach, or none if there are no such."""
    free = bounds.copies - bounds.floor.sum(axis=0)
    alone = np.minimum(bounds.ceiling, bounds.floor + free).sum(axis=1) < bounds.fewest
    if alone.any():
        return [int(alone.argmax())]
    counts = _augmented(bounds, bounds.floor, bounds.fewest)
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
    return min(groups, key=len, default=[])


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


def _shortage(bounds: Bounds, group: list[int], agents: Sequence[str], goods: Sequence[str]) -> str:
    need = counted(int(bounds.fewest[group].sum()), "good")
    who = listed([agents[agent] for agent in group], _MOST_NAMED)
    opening = f"{who} needs {need}" if len(group) == 1 else f"{who} need {need} between them"
    reach = _within_reach(bounds, group).tolist()
    names = [
        good if count == 1 else copies_of(count, good)
        for good, count in zip(goods, reach, strict=True)
        if count
    ]
    if not names:
        return f"{opening}, and may have none"
    these = "this 1" if sum(reach) == 1 else f"these {sum(reach):,}"
    return f"{opening}, and may have only {these}: {listed(names, _MOST_NAMED)}"
