"""Retell a solve from its level records. Nothing is verified here: `replay.py` does that."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from propavg.instance import Instance
from propavg.levels import Level

SPARE = -1
"""Stands for the holder of the spare bundle, the paper's `r`."""

Bundles = dict[int, list[int]]


@dataclass(frozen=True, slots=True)
class State:
    """Where one level left things. Agents and goods are indices, in ascending order."""

    level: Level
    agents: list[int]
    goods: list[int]
    bundles: Bundles
    cut: Bundles | None = None
    """Where there is a chooser: the bundles by holder, after the moves and before her pick."""


def states(instance: Instance, levels: Sequence[Level]) -> Iterator[State]:
    """Yield a state for each level as the work was done: deepest first, the refinement last."""
    bundles: Bundles = {}
    for level in working_order(levels):
        cut = None
        if level.kind == "base":
            bundles = base_bundles(instance, levels)
        elif level.kind == "preprocessing":
            bundles = bundles | {agent: [good] for agent, good, _ in level.handed}
        elif level.kind == "refinement":
            bundles = after_changes(bundles, level.changes)
        else:
            cut = opening_cut(instance, level, bundles)
            for move in level.moves:
                make_move(cut, move)
            cut = {holder: sorted(bundle) for holder, bundle in cut.items()}
            bundles = after_pick(cut, level.pick)
        goods = sorted(good for bundle in bundles.values() for good in bundle)
        yield State(level, sorted(bundles), goods, dict(sorted(bundles.items())), cut)


def edges(instance: Instance, state: State) -> list[tuple[int, int]]:
    """The PROPavg-graph on a state's cut, as `(agent, holder of a bundle that she accepts)`."""
    cut = state.cut or {}
    n = len(cut)
    found = []
    for agent in sorted(cut.keys() - {SPARE}):
        row = instance.rows[agent]
        seen = {holder: [row[good] for good in bundle] for holder, bundle in cut.items()}
        least = {holder: min(values, default=0) for holder, values in seen.items()} | {SPARE: 0}
        total, minima = sum(map(sum, seen.values())), sum(least.values())
        found += [
            (agent, holder)
            for holder, values in seen.items()
            if n * (n - 1) * sum(values) + n * (minima - least[holder]) >= (n - 1) * total
        ]
    return found


def working_order(levels: Sequence[Level]) -> list[Level]:
    """Deepest level first, the refinement last."""
    return sorted(levels, key=lambda level: (level.kind == "refinement", -level.depth))


def base_bundles(instance: Instance, levels: Sequence[Level]) -> Bundles:
    """The one agent whom no level took out of play has the goods that none handed out."""
    agents = set(range(len(instance.agents)))
    goods = set(range(len(instance.goods)))
    for level in levels:
        agents.difference_update(level.pick[:1], (agent for agent, _, _ in level.handed))
        goods.difference_update(good for _, good, _ in level.handed)
    return {agents.pop(): sorted(goods)}


def opening_cut(instance: Instance, level: Level, below: Bundles) -> Bundles:
    """The bundles before a level's first move, given those that the level below returned."""
    if level.kind != "charity":
        return {holder: list(below[holder]) for holder in sorted(below)} | {SPARE: []}
    holders = [*range(len(instance.agents)), SPARE]
    cut: Bundles = {holder: [] for holder in holders if holder != level.pick[0]}
    for good, holder in enumerate(level.start):
        cut[holder].append(good)
    return cut


def make_move(cut: Bundles, move: Sequence[int]) -> None:
    """Rotate the bundles round the move's cycle and put its good in the spare, in place."""
    good, *cycle = move
    cut.update({taker: cut[giver] for taker, giver in pairwise([*cycle, cycle[0]])})
    next(cut[holder] for holder in (cycle[-1], *cycle) if good in cut[holder]).remove(good)
    cut[SPARE].append(good)


def after_pick(cut: Bundles, pick: Sequence[int]) -> Bundles:
    """Everyone's bundle once the chooser has hers and those she displaced have moved along."""
    kept = {holder: bundle for holder, bundle in cut.items() if holder != SPARE}
    return kept | {taker: cut[giver] for taker, giver in pairwise([*pick, SPARE])}


def after_changes(bundles: Bundles, changes: Sequence[Sequence[int]]) -> Bundles:
    """Everyone's bundle after the refinement."""
    owners = {good: agent for agent, bundle in bundles.items() for good in bundle}
    owners.update((good, new) for good, _, new in changes)
    changed: Bundles = {agent: [] for agent in bundles}
    for good in sorted(owners):
        changed[owners[good]].append(good)
    return changed
