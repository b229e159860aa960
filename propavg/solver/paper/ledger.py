"""The level records. They stay packed until they are read, which most callers never do."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from propavg.exact.spelling import exact_text
from propavg.instance import Instance
from propavg.levels import Level

Claim = Sequence[int]
"""At a preprocessing level of `n` agents: `n`, the agent, the good that she took, and her bar,
which is her threshold at line 7 times `n * (n - 1)`."""


class Ledger:
    """Calls `unpack(*packed)` when the records are first wanted."""

    __slots__ = ("_levels", "_packed", "_unpack")

    def __init__(self, unpack: Callable[..., list[Level]] = list, *packed: Any) -> None:
        self._unpack, self._packed = unpack, packed
        self._levels: list[Level] | None = None

    def unpacked(self) -> list[Level]:
        if self._levels is None:
            self._levels = self._unpack(*self._packed)
        return self._levels


def recursion_levels(
    instance: Instance,
    claims: Iterable[Claim],
    log: Sequence[int],
    handing: Iterator[int],
    cutting: Iterator[int],
) -> list[Level]:
    """Algorithm 2's records by depth. `log` is that of `cut_levels`.

    `handing` and `cutting` give the times of the two kinds of level, in the order that they ran.
    """
    agents, goods, scales = len(instance.agents), len(instance.goods), instance.scales
    levels: list[Level] = []
    handed: list[tuple[int, int, str]] = []
    for n, agent, good, bar in claims:
        if n == agents:
            handed = []
            levels.append(
                Level(
                    agents=n,
                    depth=len(levels),
                    goods=goods,
                    handed=handed,
                    kind="preprocessing",
                    micros=next(handing),
                )
            )
        handed.append((agent, good, exact_text(bar, n * (n - 1) * scales[agent])))
        agents, goods = agents - 1, goods - 1
    total = len(levels) + agents
    base = Level(agents=1, depth=total - 1, goods=goods, kind="base", micros=0)
    return [*levels, *cutting_levels(log, total, goods, cutting), base]


def cutting_levels(log: Sequence[int], total: int, goods: int, times: Iterator[int]) -> list[Level]:
    """By depth, where the recursion has `total` levels in all and `goods` are left for these."""
    upward = []
    for n, entries in enumerate(log_entries(log), 2):
        level = Level(
            agents=n, depth=total - n, goods=goods, kind="cut-and-choose", micros=next(times)
        )
        *level.moves, level.pick = log_entries(entries)
        upward.append(level)
    return upward[::-1]


def exact_claims(instance: Instance, claims: Iterable[Sequence[int]]) -> Iterator[Claim]:
    """Work out each claim's bar from the exact values."""
    gone: list[int] = []
    for n, agent, good, *_ in claims:
        row, earlier = instance.row(agent), len(instance.agents) - n
        values = [row[other] for other in gone]
        bar = (n - 1) * (sum(row) - sum(values[:earlier])) - n * sum(values[earlier:])
        yield n, agent, good, bar
        gone.append(good)


def log_entries(log: Sequence[int]) -> list[Sequence[int]]:
    """Split a log in which each entry follows its length."""
    entries: list[Sequence[int]] = []
    start = 0
    while start < len(log):
        end = start + 1 + log[start]
        entries.append(log[start + 1 : end])
        start = end
    return entries
