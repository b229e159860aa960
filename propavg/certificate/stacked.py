"""The statements of many plain jobs at once: what `statement` and `claims` do for one, sooner.

Each step takes one column of all the jobs, which leaves Python little to do for each.
"""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain, pairwise
from operator import attrgetter, itemgetter, mul
from typing import Any

import numpy as np

from propavg.certificate.canonical import canonical, utf16_order
from propavg.certificate.document import PLAIN_FORMAT, Inequality, Options, Statement
from propavg.certificate.statement import SOLVER
from propavg.checker.fairness import Report
from propavg.checker.stacked import judge_stack
from propavg.exact.spelling import exact_text
from propavg.exact.stack import Stack
from propavg.instance import Instance
from propavg.options import NOTIONS

_SMALL_AGENTS, _SMALL_GOODS = 16, 100
_ESCAPED = re.compile(r'["\\\x00-\x1f]')


class Judged:
    """Plain instances of two or more agents, with the checker's reports. Totals are below 2**256.

    Each list has an entry for each agent, instance after instance.
    """

    def __init__(self, instances: Sequence[Instance], reports: Sequence[Report]) -> None:
        self._instances = instances
        self._flags = list(map(itemgetter(*NOTIONS), map(attrgetter("fairness"), reports)))
        self._agents, self._scales = _column(instances, "agents"), _column(instances, "scales")
        self._values, self._minima = _column(reports, "values"), _column(reports, "minima")
        self._totals = _column(reports, "totals")
        self._sizes = np.array([len(instance.agents) for instance in instances])
        self._starts = [0, *self._sizes.cumsum().tolist()]
        self._n = self._sizes.repeat(self._sizes)

    def figures(self) -> list[tuple[Any, ...]]:
        """`figures_of` each."""
        n, firsts = self._n, self._starts[:-1]
        values, minima, totals = np.array([self._values, self._minima, self._totals], float)
        cares, due = totals > 0, np.maximum(totals, 1)
        with np.errstate(divide="ignore"):
            logs = np.where(cares, np.log(values * n) - np.log(due), 0)
        carers = np.add.reduceat(cares, firsts, dtype=int)
        welfare = np.exp(np.add.reduceat(logs, firsts) / np.maximum(carers, 1))
        due *= n - 1
        margins = np.where(cares, ((values * (n - 1) + minima) * n - due) / due, np.inf)
        least = np.where(carers, np.minimum.reduceat(margins, firsts), 0)
        return [
            (round(mean, 6), round(margin, 6) + 0.0, None, None, *flags)
            for mean, margin, flags in zip(
                welfare.tolist(), least.tolist(), self._flags, strict=True
            )
        ]

    def inequalities(self) -> list[list[Inequality]]:
        every = list(map(Inequality, self._agents, *self._standings()))
        return [every[first:end] for first, end in pairwise(self._starts)]

    def statements(
        self,
        jobs: Iterable[int],
        owners: Iterable[Sequence[int]],
        options: Options,
        instance_hashes: Iterable[str],
        levels_hashes: Iterable[str],
    ) -> list[str]:
        """Each in canonical JSON."""
        agents = _escaped(self._agents)
        values, allowances, shares = self._standings()
        inequalities = self._joined(
            *('{"agent":"', agents, '","allowance":"', allowances),
            *('","share":"', shares, '","value":"', values, '"}'),
        )
        end = f'"options":{_text(options)},"solver":{_text(SOLVER)}}}'
        return [
            f'{{"allocation":{{{allocation}}},"fairness":{fairness},"format":"{PLAIN_FORMAT}",'
            f'"inequalities":[{standings}],"instance_sha256":"{instance}","job":{job},'
            f'"levels_sha256":"{levels}",{end}'
            for allocation, fairness, standings, instance, job, levels in zip(
                self._allocations(agents, owners),
                map(_fairness_text, self._flags),
                inequalities,
                instance_hashes,
                jobs,
                levels_hashes,
                strict=True,
            )
        ]

    def _standings(self) -> tuple[list[str], list[str], list[str]]:
        scales, n = self._scales, self._n
        return (
            list(map(exact_text, self._values, scales)),
            list(map(exact_text, self._minima, map(mul, scales, (n - 1).tolist()))),
            list(map(exact_text, self._totals, map(mul, scales, n.tolist()))),
        )

    def _allocations(self, agents: list[str], owners: Iterable[Sequence[int]]) -> list[str]:
        bundles = [""] * len(agents)
        goods = iter(_escaped(_column(self._instances, "goods")))
        for first, own in zip(self._starts, owners, strict=False):
            for owner, good in zip(own, goods, strict=False):
                bundles[first + owner] += f',"{good}"'
        names = sorted(set(self._agents), key=utf16_order)
        ranks = list(map(dict(zip(names, range(len(names)), strict=True)).get, self._agents))
        order = np.lexsort((np.array(ranks), np.arange(len(self._sizes)).repeat(self._sizes)))
        return self._joined([f'"{agents[at]}":[{bundles[at][1:]}]' for at in order.tolist()])

    def _joined(self, *pieces: str | list[str]) -> list[str]:
        """For each instance, its agents' pieces, with a comma between one agent and the next."""
        width = len(pieces) + 1
        every: list[Any] = [*pieces, ","] * len(self._agents)
        for place, piece in enumerate(pieces):
            if isinstance(piece, list):
                every[place::width] = piece
        for end in self._starts[1:]:
            every[end * width - 1] = "\n"  # JSON has none inside a string.
        return "".join(every).split("\n")[:-1]


def is_small(instance: Instance) -> bool:
    """Whether `confirmed` takes it."""
    small = 1 < len(instance.agents) <= _SMALL_AGENTS and 0 < len(instance.goods) <= _SMALL_GOODS
    return small and instance.is_plain and not instance.currency


def confirmed(statements: Sequence[Statement], instances: Sequence[Instance]) -> Judged | None:
    """None if `Claims.check` might refuse one of them. Their options must be plain."""
    try:
        stack = Stack.of([instance.rows for instance in instances])
        if not _is_rectangular(stack, instances) or stack.cells.min() < 0:
            return None
        reports = judge_stack(instances, stack, np.array(_owners(statements, instances)))
    except (LookupError, ValueError, OverflowError):
        return None
    judged = Judged(instances, reports)
    expected = [
        Statement(
            *(PLAIN_FORMAT, stated.job, stated.instance_sha256, report.fairness, inequalities),
            *(stated.options, stated.solver, stated.levels_sha256, stated.allocation),
        )
        for stated, report, inequalities in zip(
            statements, reports, judged.inequalities(), strict=True
        )
        if report.fairness["PROPavg"]
    ]
    return judged if expected == statements else None


def _is_rectangular(stack: Stack, instances: Sequence[Instance]) -> bool:
    named = np.array([[len(each.agents), len(each.goods)] for each in instances])
    widths = list(map(len, _column(instances, "rows")))
    return np.array_equal(np.diff(stack.starts[:, :2], axis=0), named) and np.array_equal(
        widths, named[:, 1].repeat(named[:, 0])
    )


def _owners(statements: Sequence[Statement], instances: Sequence[Instance]) -> list[int]:
    """Raises LookupError unless each allocation names just its agents, and each good once."""
    owners: list[int] = []
    named = 0
    for stated, instance in zip(statements, instances, strict=True):
        bundles, holders = dict(stated.allocation or ()), {}
        for place, agent in enumerate(instance.agents):
            for good in bundles.pop(agent):
                holders[good] = place
                named += 1
        owners += map(holders.pop, instance.goods)
        if bundles or named != len(owners):
            raise LookupError
    return owners


def _column(records: Iterable[Any], field: str) -> list[Any]:
    return list(chain.from_iterable(map(attrgetter(field), records)))


def _escaped(names: list[str]) -> list[str]:
    """As they stand between the quotes of a JSON string."""
    if not _ESCAPED.search("".join(set(names))):
        return names
    return [_text(name)[1:-1] for name in names]


@cache
def _fairness_text(flags: tuple[bool, ...]) -> str:
    return _text(dict(zip(NOTIONS, flags, strict=True)))


def _text(document: object) -> str:
    return canonical(document).decode()
