"""Algorithm 2 of the paper."""

from time import perf_counter_ns

from propavg.exact import exact_text
from propavg.instance import Instance
from propavg.levels import Level

Bundles = dict[int, list[int]]


def recurse(instance: Instance) -> tuple[list[int], list[Level]]:
    agents, goods = list(range(len(instance.agents))), list(range(len(instance.goods)))
    levels: list[Level] = []
    while len(agents) > 1:
        level = Level(
            agents=len(agents), goods=len(goods), depth=len(levels), kind="preprocessing", micros=0
        )
        level.handed = _preprocess(instance, agents, goods)
        if not level.handed:
            level.kind, level.pick = "cut-and-choose", [agents.pop()]
        levels.append(level)
    bundles = {agents[0]: goods}
    base = Level(agents=1, goods=len(goods), depth=len(levels), kind="base", micros=0)
    for level in reversed(levels):
        began = perf_counter_ns()
        bundles |= {agent: [good] for agent, good, _ in level.handed}
        if level.pick:
            _cut_and_choose(instance.rows, level, bundles)
        level.micros = (perf_counter_ns() - began) // 1000
    owners = {good: agent for agent, bundle in bundles.items() for good in bundle}
    return [owners[good] for good in range(len(owners))], [*levels, base]


def _preprocess(
    instance: Instance, agents: list[int], goods: list[int]
) -> list[tuple[int, int, str]]:
    n, rows = len(agents), instance.rows
    bars = {agent: (n - 1) * sum(rows[agent][good] for good in goods) for agent in agents}
    handed = []
    while len(agents) > 1 and goods:
        for agent in agents:
            good = max(goods, key=rows[agent].__getitem__)
            if n * (n - 1) * rows[agent][good] >= bars[agent]:
                break
        else:
            break
        handed.append((agent, good, exact_text(bars[agent], n * (n - 1) * instance.scales[agent])))
        agents.remove(agent)
        goods.remove(good)
        for other in agents:
            bars[other] -= n * rows[other][good]
    return handed


def _cut_and_choose(rows: list[list[int]], level: Level, cut: Bundles) -> None:
    cutters, n = list(cut), len(cut) + 1
    cut[-1] = []
    moves = []
    while True:
        surplus, least = {}, {}
        for a in cutters:
            seen = {u: [rows[a][good] for good in cut[u]] for u in cut}
            least[a] = {u: min(seen[u], default=0) for u in cutters} | {-1: 0}
            rest = n * sum(least[a].values()) - (n - 1) * sum(map(sum, seen.values()))
            surplus[a] = {u: n * (n - 1) * sum(seen[u]) - n * least[a][u] + rest for u in cut}
        via, queue = {}, [-1]
        for u in queue:
            for a in cutters:
                if a not in via and surplus[a][u] >= 0:
                    via[a] = u
                    queue.append(a)
        if len(via) == len(cutters):
            break
        walk, a = [], next(a for a in cutters if a not in via)
        while a not in walk:
            walk.append(a)
            a = next(u for u in (a, *cutters) if surplus[a][u] >= n * (n - 1) * least[a][u])
        cycle = walk[walk.index(a) :]
        cut.update({a: cut[b] for a, b in zip(cycle, [*cycle[1:], a], strict=True)})
        good = min(cut[cycle[-1]], key=rows[cycle[-1]].__getitem__)
        cut[cycle[-1]].remove(good)
        cut[-1].append(good)
        moves.append([good, *cycle])
    pick = list(level.pick)
    u = max(cut, key=lambda u: sum(rows[pick[0]][good] for good in cut[u]))
    while u != -1:
        cut[pick[-1]] = cut[u]
        pick.append(u)
        u = via[u]
    cut[pick[-1]] = cut.pop(-1)
    level.moves, level.pick = moves, pick
