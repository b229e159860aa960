"""The paper's definitions, literally and slowly, and the replay of a solve against them.

Kobayashi and Mahara, "Proportional Allocation of Indivisible Goods up to the Least Valued Good
on Average", arXiv 2205.00236. A cut is the paper's allocation to V2: bundles by holder, with
`SPARE` for `r`.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import lru_cache
from math import prod

import msgspec
import networkx as nx

from propavg.checker import level_states
from propavg.checker.level_states import SPARE, Bundles
from propavg.errors import PropavgError
from propavg.exact.spelling import exact_text
from propavg.instance import Instance
from propavg.levels import Level

Rows = Sequence[Sequence[int]]
Node = tuple[str, int]
Appraiser = Callable[[tuple[int, ...]], tuple[list[int], list[int]]]

_FIELDS = {
    "base": (),
    "preprocessing": ("handed",),
    "cut-and-choose": ("moves", "pick"),
    "charity": ("moves", "pick", "start"),
    "refinement": ("changes",),
}


class ReplayError(PropavgError):
    """The level records do not describe a correct solve of the instance."""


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
    if not levels:
        raise ReplayError("there are no level records")
    _walk_down(instance, levels)
    bundles: Bundles = {}
    for level in level_states.working_order(levels):
        with _blaming(level.depth):
            if level.kind == "base":
                bundles = level_states.base_bundles(instance, levels)
            elif level.kind == "preprocessing":
                bundles |= {agent: [good] for agent, good, _ in level.handed}
            elif level.kind == "refinement":
                bundles = _replay_refinement(instance.rows, level, bundles)
            else:
                bundles = _replay_cut(instance, level, bundles)
    owners = {good: agent for agent, bundle in bundles.items() for good in bundle}
    return [owners[good] for good in range(len(instance.goods))]


@contextmanager
def _blaming(depth: int) -> Iterator[None]:
    try:
        yield
    except ReplayError as error:
        raise ReplayError(f"level {depth}: {error}") from None


def _require(holds: object, otherwise: str) -> None:
    if not holds:
        raise ReplayError(otherwise)


def _walk_down(instance: Instance, levels: Sequence[Level]) -> None:
    """Check the chain of calls: its shape, who and what is in play, and the preprocessing."""
    everyone, everything = range(len(instance.agents)), range(len(instance.goods))
    agents, goods = set(everyone), set(everything)
    ended = False
    for depth, level in enumerate(levels):
        with _blaming(depth):
            _check_form(level, depth)
            if level.kind == "refinement":
                _require(ended and depth == len(levels) - 1, "the refinement is out of place")
                agents, goods = set(everyone), set(everything)
            else:
                _require(not ended, "the recursion has already ended")
                _require(
                    (level.kind == "base") == (len(agents) == 1),
                    "a level is the base exactly when one agent is in play",
                )
            _require(
                (level.agents, level.goods) == (len(agents), len(goods)),
                f"{len(agents)} agents and {len(goods)} goods are in play, not as recorded",
            )
            _require(level.kind != "charity" or depth == 0, "charity is only for the top level")
            if level.kind in ("preprocessing", "cut-and-choose"):
                _replay_preprocessing(instance, level, agents, goods)
            if level.kind in ("cut-and-choose", "charity"):
                _require(level.pick and level.pick[0] in agents, "the chooser is not in play")
                agents.remove(level.pick[0])
            ended = ended or level.kind in ("base", "charity")
    _require(ended, f"level {len(levels) - 1}: the records stop short of the base level")


def _check_form(level: Level, depth: int) -> None:
    try:
        # A record that was built, not decoded, has had no type checked.
        msgspec.convert(msgspec.to_builtins(level), Level)
    except (msgspec.ValidationError, TypeError) as error:
        raise ReplayError(f"the record is malformed: {error}") from None
    _require(level.depth == depth, "the record has the wrong depth")
    for field in ("changes", "handed", "moves", "pick", "start"):
        allowed = field in _FIELDS[level.kind]
        _require(allowed or not getattr(level, field), f"a {level.kind} level has no {field}")
    _require(level.kind != "preprocessing" or level.handed, "nothing is handed out")


def _replay_preprocessing(
    instance: Instance, level: Level, agents: set[int], goods: set[int]
) -> None:
    """Lines 7 to 10 of Algorithm 2. Takes what is handed out from `agents` and `goods`."""
    n, on_entry = len(agents), sorted(goods)
    handed: list[int] = []
    for agent, good, recorded in level.handed:
        _require(agent in agents and good in goods, "what is handed out is not in play")
        _require(len(agents) > 1, "the last agent is handed a good")
        row = instance.rows[agent]
        bar = threshold(row, n, on_entry, handed)
        actual = exact_text(bar.numerator, bar.denominator * instance.scales[agent])
        _require(recorded == actual, f"the threshold of agent {agent} is {actual}, not as recorded")
        _require(row[good] >= bar, f"good {good} is below the threshold of agent {agent}")
        agents.remove(agent)
        goods.remove(good)
        handed.append(good)
    if len(agents) > 1 and goods:
        for agent in agents:
            row = instance.rows[agent]
            _require(
                max(row[good] for good in goods) < threshold(row, n, on_entry, handed),
                f"a good still meets the threshold of agent {agent}",
            )


def _replay_cut(instance: Instance, level: Level, below: Bundles) -> Bundles:
    """Lines 17 to 22 of Algorithm 2, or all of Algorithm 1."""
    rows = instance.rows
    cut = _opening_cut(instance, level, below)
    cutters = cut.keys() - {SPARE}
    _require(has_p1(propavg_graph(rows, cut)), "(P1) does not hold at the start")
    appraise = _appraiser([rows[agent] for agent in sorted(cutters)])
    for number, move in enumerate(level.moves, 1):
        cycle = move[1:]
        _require(cycle and _distinct_among(cycle, cutters), f"move {number} has no proper cycle")
        _require(
            any(move[0] in cut[holder] for holder in cycle),
            f"move {number} takes a good that its agents do not hold",
        )
        level_states.make_move(cut, move)
        # The recorded holders are the perfect matching, which saves searching for one.
        _require(
            _holders_accept(cut, appraise),
            f"(P1) does not hold after move {number}",
        )
    graph = propavg_graph(rows, cut)
    _require(has_p2(graph), "(P2) does not hold after the last move")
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
    holders = set(range(SPARE, len(instance.agents))) - {level.pick[0]}
    _require(
        len(level.start) == len(instance.goods) and holders.issuperset(level.start),
        "the start does not give each good to a cutter or the spare bundle",
    )
    cut = level_states.opening_cut(instance, level, below)
    if fault := charity_fault(instance.rows, cut):
        raise ReplayError(fault)
    return cut


def _replay_pick(rows: Rows, pick: Sequence[int], cut: Bundles, graph: "nx.Graph[Node]") -> Bundles:
    """Lemma 8: the chooser takes her best bundle and the others are matched to the rest."""
    chooser, *displaced = pick
    cutters = cut.keys() - {SPARE}
    _require(_distinct_among(displaced, cutters), "the pick names the wrong agents")
    sources = dict(zip(pick, [*displaced, SPARE], strict=True))
    best = max(value(rows[chooser], bundle) for bundle in cut.values())
    _require(value(rows[chooser], cut[sources[chooser]]) == best, "the chooser has a better pick")
    for agent in cutters:
        _require(
            graph.has_edge(("agent", agent), ("bundle", sources.get(agent, agent))),
            f"the final matching gives agent {agent} a bundle that she does not accept",
        )
    return level_states.after_pick(cut, pick)


def _replay_refinement(rows: Rows, level: Level, before: Bundles) -> Bundles:
    """The changes are real ones, cost no Nash welfare and end in a PROPavg allocation."""
    owners = {good: agent for agent, bundle in before.items() for good in bundle}
    for change in level.changes:
        _require(len(change) == 3, "a change is not a good, an old owner and a new one")
        good, old, new = change
        _require(owners.pop(good, None) == old, f"good {good} does not come from agent {old}")
        _require(new in before and new != old, f"good {good} has no new owner")
    after = level_states.after_changes(before, level.changes)
    _require(_welfare(rows, after) >= _welfare(rows, before), "Nash welfare falls")
    n = len(after)
    for agent, row in enumerate(rows):
        minima = sum(least(row, after[other]) for other in after if other != agent)
        _require(
            _is_enough(n, value(row, after[agent]), minima, sum(row)),
            f"agent {agent} is not PROPavg-satisfied",
        )
    return after


def _welfare(rows: Rows, bundles: Bundles) -> tuple[int, Fraction]:
    """How many agents have a positive value, and the product of their shares of their totals."""
    values = [(value(rows[agent], bundle), sum(rows[agent])) for agent, bundle in bundles.items()]
    shares = [Fraction(own, total) for own, total in values if own]
    return len(shares), prod(shares, start=Fraction(1))


def _distinct_among(agents: Sequence[int], allowed: Collection[int]) -> bool:
    return len(set(agents)) == len(agents) and all(agent in allowed for agent in agents)
