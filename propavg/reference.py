"""The paper's definitions, literally and slowly, and the replay of a solve against them.

Kobayashi and Mahara, "Proportional Allocation of Indivisible Goods up to the Least Valued Good
on Average", arXiv 2205.00236. A cut is the paper's allocation to V2: bundles by holder, with
`SPARE` for `r`. The tests hold the solver and `propavg.checker.replay` to this module.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from math import prod

import networkx as nx

from propavg.checker import level_states
from propavg.checker.level_form import ReplayError as ReplayError
from propavg.checker.level_form import (
    blaming,
    changed_owners,
    check_start,
    distinct_among,
    require,
    walk_down,
)
from propavg.checker.level_states import SPARE, Bundles
from propavg.exact.spelling import exact_text
from propavg.instance import Instance
from propavg.levels import Level

Rows = Sequence[Sequence[int]]
Node = tuple[str, int]
Appraiser = Callable[[tuple[int, ...]], tuple[list[int], list[int]]]


def value(row: Sequence[int], bundle: Iterable[int]) -> int:
    """The paper's `v_i(S)`."""
    return sum(map(row.__getitem__, bundle))


def least(row: Sequence[int], bundle: Iterable[int]) -> int:
    """The paper's `m_i(S)`."""
    return min(map(row.__getitem__, bundle), default=0)


def acceptable(row: Sequence[int], cut: Bundles) -> list[int]:
    """The holders of the bundles that an agent has an edge to (Section 3)."""
    values = {holder: value(row, bundle) for holder, bundle in cut.items()}
    minima = {holder: least(row, bundle) for holder, bundle in cut.items() if holder != SPARE}
    total, all_minima = sum(values.values()), sum(minima.values())
    return [
        holder
        for holder in cut
        if _is_enough(len(cut), values[holder], all_minima - minima.get(holder, 0), total)
    ]


def _is_enough(n: int, own: int, minima: int, total: int) -> bool:
    """`own + minima / (n - 1) >= total / n`, cross-multiplied."""
    return n * (n - 1) * own + n * minima >= (n - 1) * total


def propavg_graph(rows: Rows, cut: Bundles) -> "nx.Graph[Node]":
    """The PROPavg-graph, on nodes `("agent", index)` and `("bundle", holder)`."""
    graph: nx.Graph[Node] = nx.Graph()
    graph.add_nodes_from(("bundle", holder) for holder in cut)
    for agent in cut.keys() - {SPARE}:
        graph.add_node(("agent", agent))
        graph.add_edges_from(
            (("agent", agent), ("bundle", holder)) for holder in acceptable(rows[agent], cut)
        )
    return graph


def has_p1(graph: "nx.Graph[Node]") -> bool:
    """(P1): without the spare bundle, the graph has a perfect matching."""
    return _matches_without_each(graph, [("bundle", SPARE)])


def has_p2(graph: "nx.Graph[Node]") -> bool:
    """(P2): without any one bundle, the graph has a perfect matching."""
    return _matches_without_each(graph, [node for node in graph if node[0] == "bundle"])


def _matches_without_each(graph: "nx.Graph[Node]", bundles: list[Node]) -> bool:
    agents = [node for node in graph if node[0] == "agent"]
    rest = graph.copy()
    for bundle in bundles:
        rest.remove_node(bundle)
        if len(nx.bipartite.maximum_matching(rest, agents)) < len(rest):
            return False
        rest.add_node(bundle)
        rest.add_edges_from(graph.edges(bundle))
    return True


def threshold(row: Sequence[int], n: int, goods: Iterable[int], handed: Iterable[int]) -> Fraction:
    """What one good must be worth to be handed out at line 7 of Algorithm 2."""
    return Fraction(value(row, goods), n) - Fraction(value(row, handed), n - 1)


def charity_fault(rows: Rows, cut: Bundles) -> str | None:
    """Which of the three conditions of EFX with charity (Theorem 6) fails, if any."""
    agents = cut.keys() - {SPARE}
    for agent in agents:
        row = rows[agent]
        own = value(row, cut[agent])
        if any(own + least(row, cut[other]) < value(row, cut[other]) for other in agents):
            return f"the start is not EFX for agent {agent}"
        if own < value(row, cut[SPARE]):
            return f"agent {agent} envies the unallocated goods"
    return "too many goods are unallocated" if len(cut[SPARE]) >= len(agents) else None


def replay(instance: Instance, levels: Sequence[Level]) -> list[int]:
    """Re-derive each good's owner from a solve's records, checking every step on the way.

    Raises ReplayError, which names the level and the cause, at the first step that is wrong.
    """
    walk_down(instance, levels, partial(_replay_preprocessing, instance))
    bundles: Bundles = {}
    for level in level_states.working_order(levels):
        with blaming(level.depth):
            if level.kind == "base":
                bundles = level_states.base_bundles(instance, levels)
            elif level.kind == "preprocessing":
                bundles |= {agent: [good] for agent, good, _ in level.handed}
            elif level.kind == "refinement":
                bundles = _replay_refinement(instance.rows, level, bundles)
            else:
                bundles = _replay_cut(instance, level, bundles)
    return _owners(bundles)


def _owners(bundles: Bundles) -> list[int]:
    owners = {good: agent for agent, bundle in bundles.items() for good in bundle}
    return [owners[good] for good in range(len(owners))]


def _replay_preprocessing(
    instance: Instance, level: Level, agents: set[int], goods: set[int]
) -> None:
    """Lines 7 to 10 of Algorithm 2. Takes what is handed out from `agents` and `goods`."""
    n, on_entry = len(agents), sorted(goods)
    handed: list[int] = []
    for agent, good, recorded in level.handed:
        require(agent in agents and good in goods, "what is handed out is not in play")
        require(len(agents) > 1, "the last agent is handed a good")
        row = instance.rows[agent]
        bar = threshold(row, n, on_entry, handed)
        actual = exact_text(bar.numerator, bar.denominator * instance.scales[agent])
        require(recorded == actual, f"the threshold of agent {agent} is {actual}, not as recorded")
        require(row[good] >= bar, f"good {good} is below the threshold of agent {agent}")
        agents.remove(agent)
        goods.remove(good)
        handed.append(good)
    if len(agents) > 1 and goods:
        for agent in agents:
            row = instance.rows[agent]
            require(
                max(row[good] for good in goods) < threshold(row, n, on_entry, handed),
                f"a good still meets the threshold of agent {agent}",
            )


def _replay_cut(instance: Instance, level: Level, below: Bundles) -> Bundles:
    """Lines 17 to 22 of Algorithm 2, or all of Algorithm 1."""
    rows = instance.rows
    cut = _opening_cut(instance, level, below)
    cutters = cut.keys() - {SPARE}
    require(has_p1(propavg_graph(rows, cut)), "(P1) does not hold at the start")
    appraise = _appraiser([rows[agent] for agent in sorted(cutters)])
    for number, move in enumerate(level.moves, 1):
        cycle = move[1:]
        require(cycle and distinct_among(cycle, cutters), f"move {number} has no proper cycle")
        require(
            any(move[0] in cut[holder] for holder in cycle),
            f"move {number} takes a good that its agents do not hold",
        )
        level_states.make_move(cut, move)
        # The recorded holders are the perfect matching, which saves searching for one.
        require(
            _holders_accept(cut, appraise),
            f"(P1) does not hold after move {number}",
        )
    graph = propavg_graph(rows, cut)
    require(has_p2(graph), "(P2) does not hold after the last move")
    return _replay_pick(rows, level.pick, cut, graph)


def _appraiser(rows: Rows) -> Appraiser:
    """Each row's value and least value for a bundle, remembered because a move changes only two."""

    @lru_cache(maxsize=2 * len(rows) + 4)
    def appraise(bundle: tuple[int, ...]) -> tuple[list[int], list[int]]:
        return [value(row, bundle) for row in rows], [least(row, bundle) for row in rows]

    return appraise


def _holders_accept(cut: Bundles, appraise: Appraiser) -> bool:
    spare, *held = (appraise(tuple(cut[holder])) for holder in sorted(cut))
    totals = list(map(sum, zip(spare[0], *(values for values, _ in held), strict=True)))
    minima = list(map(sum, zip(*(minima for _, minima in held), strict=True)))
    return all(
        _is_enough(len(cut), values[seat], minima[seat] - own_least[seat], totals[seat])
        for seat, (values, own_least) in enumerate(held)
    )


def _opening_cut(instance: Instance, level: Level, below: Bundles) -> Bundles:
    if level.kind != "charity":
        return level_states.opening_cut(instance, level, below)
    check_start(instance, level)
    cut = level_states.opening_cut(instance, level, below)
    if fault := charity_fault(instance.rows, cut):
        raise ReplayError(fault)
    return cut


def _replay_pick(rows: Rows, pick: Sequence[int], cut: Bundles, graph: "nx.Graph[Node]") -> Bundles:
    """Lemma 8: the chooser takes her best bundle and the others are matched to the rest."""
    chooser, *displaced = pick
    cutters = cut.keys() - {SPARE}
    require(distinct_among(displaced, cutters), "the pick names the wrong agents")
    sources = dict(zip(pick, [*displaced, SPARE], strict=True))
    best = max(value(rows[chooser], bundle) for bundle in cut.values())
    require(value(rows[chooser], cut[sources[chooser]]) == best, "the chooser has a better pick")
    for agent in cutters:
        require(
            graph.has_edge(("agent", agent), ("bundle", sources.get(agent, agent))),
            f"the final matching gives agent {agent} a bundle that she does not accept",
        )
    return level_states.after_pick(cut, pick)


def _replay_refinement(rows: Rows, level: Level, before: Bundles) -> Bundles:
    """The changes are real ones, cost no Nash welfare and end in a PROPavg allocation."""
    changed_owners(_owners(before), len(rows), level)
    after = level_states.after_changes(before, level.changes)
    require(_welfare(rows, after) >= _welfare(rows, before), "Nash welfare falls")
    n = len(after)
    for agent, row in enumerate(rows):
        minima = sum(least(row, after[other]) for other in after if other != agent)
        require(
            _is_enough(n, value(row, after[agent]), minima, sum(row)),
            f"agent {agent} is not PROPavg-satisfied",
        )
    return after


def _welfare(rows: Rows, bundles: Bundles) -> tuple[int, Fraction]:
    """How many agents have a positive value, and the product of their shares of their totals."""
    values = [(value(rows[agent], bundle), sum(rows[agent])) for agent, bundle in bundles.items()]
    shares = [Fraction(own, total) for own, total in values if own]
    return len(shares), prod(shares, start=Fraction(1))
