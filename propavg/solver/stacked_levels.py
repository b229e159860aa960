"""The level records of a solved stack: one instance's as objects, or all of them as JSON."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from typing import Any, NamedTuple

import msgspec
import numpy as np

from propavg.exact.stack import Stack
from propavg.exact.text_columns import bounds_of, joined, spelled, taken
from propavg.instance import Instance
from propavg.levels import Kind, Level
from propavg.solver.paper.ledger import cutting_levels, exact_claims, recursion_levels
from propavg.solver.paper.stacked import Trace
from propavg.solver.paper_way import refinement_level
from propavg.solver.value_table import Integers

_Part = tuple[Kind, Integers, Integers, list[str]]
"""The levels of one kind: for each, its instance, its depth and its record."""


class LevelColumns(NamedTuple):
    """An entry for each level, in order. Each instance's levels begin at its place in `bounds`."""

    instances: Integers
    depths: list[int]
    parents: list[int | None]
    kinds: list[str]
    records: list[str]
    bounds: list[int]


@dataclass
class StackedLevels:
    """Each array has the instances end to end."""

    stack: Stack
    trace: Trace
    before: Integers
    after: Integers
    """Each good's owner, before and after any refinement."""

    micros: list[int]
    """The mean time of a preprocessing level, a cut-and-choose level and any refinement."""

    fitted: bool
    """Whether the kernels were given other values than the instances' own."""

    @cached_property
    def _lists(self) -> list[Any]:
        parts = (*self.trace, self.stack.starts[:, 1], self.before, self.after)
        return [part.tolist() for part in parts]

    def of_one(self, instance: Instance, index: int) -> list[Level]:
        all_claims, log, ends, firsts, before, after = self._lists
        (first_claim, first_entry), (last_claim, last_entry) = ends[index], ends[index + 1]
        claims, micros = all_claims[first_claim:last_claim], self.micros
        levels = recursion_levels(
            instance,
            exact_claims(instance, claims) if self.fitted else claims,
            log[first_entry:last_entry],
            repeat(micros[0]),
            repeat(micros[1]),
        )
        for time in micros[2:]:
            own, agents = slice(firsts[index], firsts[index + 1]), len(instance.agents)
            levels.append(refinement_level(agents, len(levels), before[own], after[own], time))
        return levels

    def of_all(self, scales: Integers) -> LevelColumns:
        """The same in canonical JSON, unless `fitted`. `scales` has one for each row."""
        agents, goods = self.stack.shapes()
        handing = self._preprocessing(scales)
        gone = np.diff(self.trace.ends[:, 0])
        counts = np.bincount(handing[1], minlength=len(agents)) + agents - gone
        parts = [handing, self._cutting(counts, goods - gone), _base(counts - 1, goods - gone)]
        parts += self._refinement(counts)
        kinds, instances, depths, records = zip(*parts, strict=True)
        owner, depth = np.concatenate(instances), np.concatenate(depths)
        order = np.argsort(owner * (counts.max() + 1) + depth)
        kind = np.arange(len(parts)).repeat(list(map(len, records)))[order]
        owner, depth = owner[order], depth[order]
        parents = np.array([None, *range(counts.max())])[depth]
        parents[(np.array(kinds) == "refinement")[kind]] = 0
        return LevelColumns(
            owner,
            depth.tolist(),
            parents.tolist(),
            taken(kinds, kind),
            taken([record for each in records for record in each], order),
            bounds_of(np.bincount(owner)),
        )

    def _preprocessing(self, scales: Integers) -> _Part:
        agents, goods = self.stack.shapes()
        n, agent, good, bar = self.trace.claims.T
        owner = np.arange(len(agents)).repeat(np.diff(self.trace.ends[:, 0]))
        bars = spelled(bar, n * (n - 1) * scales[self.stack.starts[owner, 0] + agent])
        each = zip(agent.tolist(), good.tolist(), bars, strict=True)
        claims = [f'[{who},{what},"{threshold}"]' for who, what, threshold in each]
        firsts = self.trace.first_claims(agents)
        owner, n = owner[firsts], n[firsts]
        depths = np.arange(len(owner)) - np.searchsorted(owner, owner)
        end = f'],"kind":"preprocessing","micros":{self.micros[0]}}}'
        records = [
            f'{{"agents":{left},"depth":{depth},"goods":{free},"handed":[{handed}{end}'
            for left, depth, free, handed in zip(
                n.tolist(),
                depths.tolist(),
                ((goods - agents)[owner] + n).tolist(),
                joined(claims, [*firsts.tolist(), len(claims)]),
                strict=True,
            )
        ]
        return "preprocessing", owner, depths, records

    def _cutting(self, counts: Integers, goods: Integers) -> _Part:
        ends, times = self.trace.ends[:, 1], repeat(self.micros[1])
        owners, levels = list[int](), list[Level]()
        for index in np.flatnonzero(np.diff(ends)).tolist():
            log = self.trace.log[ends[index] : ends[index + 1]].tolist()
            levels += cutting_levels(log, int(counts[index]), int(goods[index]), times)
            owners += [index] * (len(levels) - len(owners))
        depths = np.array([level.depth for level in levels], np.int64)
        records = [msgspec.json.encode(level).decode() for level in levels]
        return "cut-and-choose", np.array(owners, np.int64), depths, records

    def _refinement(self, depths: Integers) -> Iterator[_Part]:
        agents, goods = self.stack.shapes()
        firsts, moved = self.stack.starts[:, 1], np.flatnonzero(self.before != self.after)
        shape = goods.max(), agents.max(), agents.max()
        each = moved - firsts[:-1].repeat(goods)[moved], self.before[moved], self.after[moved]
        distinct, places = np.unique(np.ravel_multi_index(each, shape), return_inverse=True)
        triples = np.transpose(np.unravel_index(distinct, shape)).tolist()
        changes = taken([f"[{good},{old},{new}]" for good, old, new in triples], places)
        lists = joined(changes, np.searchsorted(moved, firsts).tolist())
        for time in self.micros[2:]:
            end = f',"kind":"refinement","micros":{time}}}'
            columns = zip(agents.tolist(), lists, depths.tolist(), goods.tolist(), strict=True)
            records = [
                f'{{"agents":{n},"changes":[{changed}],"depth":{depth},"goods":{m}{end}'
                for n, changed, depth, m in columns
            ]
            yield "refinement", np.arange(len(agents)), depths, records


def _base(depths: Integers, goods: Integers) -> _Part:
    records = [
        f'{{"agents":1,"depth":{depth},"goods":{left},"kind":"base","micros":0}}'
        for depth, left in zip(depths.tolist(), goods.tolist(), strict=True)
    ]
    return "base", np.arange(len(depths)), depths, records
