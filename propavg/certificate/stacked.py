"""The statements of many plain jobs at once: what `statement` and `claims` do for one, sooner.

Each step takes one column of all the jobs, which leaves Python little to do for each.
"""

import re
from collections.abc import Sequence
from functools import cache
from itertools import chain
from typing import Any, NamedTuple

import msgspec
import numpy as np

from propavg.certificate.canonical import canonical, utf16_order
from propavg.certificate.document import PLAIN_FORMAT, Options
from propavg.certificate.plain_stack import PlainStack
from propavg.checker.stacked import appraise_stack, fairness_of
from propavg.exact.limbs import Integers
from propavg.exact.text_columns import bounds_of, joined, spelled, taken

_ESCAPED = re.compile(r'["\\\x00-\x1f]')


class Bindings(NamedTuple):
    """What statements say beside the allocation and the verdict. All have the same options."""

    jobs: Sequence[int]
    instance_hashes: Sequence[str]
    levels_hashes: Sequence[str]
    options: Options

    def at(self, places: list[int]) -> "Bindings":
        columns: list[Any] = [[column[place] for place in places] for column in self[:3]]
        return Bindings._make([*columns, self.options])


class _Stated(msgspec.Struct, gc=False):
    """What an audit takes from a statement in order to write the whole of it again."""

    allocation: dict[str, list[str]]
    solver: str


_STATED = msgspec.json.Decoder(_Stated)


class Judged:
    """Allocations of instances of two or more agents, with what the checker makes of them."""

    def __init__(self, plain: PlainStack, owners: Integers) -> None:
        self._plain, self._owners = plain, owners
        self._seen, self._met = appraise_stack(plain.stack, owners)
        self._sizes = plain.stack.shapes()[0]
        self._n = self._sizes.repeat(self._sizes)
        self._rows = plain.stack.starts[:, 0]

    def fair(self) -> list[bool]:
        """Whether each is PROPavg."""
        return [fairness_of(met)["PROPavg"] for met in self._met]

    def figures(self) -> list[tuple[Any, ...]]:
        """`figures_of` each."""
        n, firsts = self._n, self._rows[:-1]
        values, totals, minima = self._seen.astype(float)
        cares, due = totals > 0, np.maximum(totals, 1)
        with np.errstate(divide="ignore"):
            logs = np.where(cares, np.log(values * n) - np.log(due), 0)
        carers = np.add.reduceat(cares, firsts, dtype=int)
        welfare = np.exp(np.add.reduceat(logs, firsts) / np.maximum(carers, 1))
        due *= n - 1
        margins = np.where(cares, ((values * (n - 1) + minima) * n - due) / due, np.inf)
        least = np.where(carers, np.minimum.reduceat(margins, firsts), 0)
        return [
            (round(mean, 6), round(margin, 6) + 0.0, None, None, *fairness_of(met).values())
            for mean, margin, met in zip(welfare.tolist(), least.tolist(), self._met, strict=True)
        ]

    def statements(self, bindings: Bindings, solvers: Sequence[str]) -> list[str]:
        """Each in canonical JSON."""
        names = list(chain.from_iterable(self._plain.agents))
        agents, options = _escaped(names), _text(bindings.options)
        ends = {each: f'"options":{options},"solver":{_text(each)}}}' for each in set(solvers)}
        return [
            f'{{"allocation":{{{allocation}}},"fairness":{fairness},"format":"{PLAIN_FORMAT}",'
            f'"inequalities":[{standings}],"instance_sha256":"{instance}","job":{job},'
            f'"levels_sha256":"{levels}",{ends[solver]}'
            for allocation, fairness, standings, instance, job, levels, solver in zip(
                self._allocations(names, agents),
                map(_fairness_text, self._met),
                self._inequalities(agents),
                bindings.instance_hashes,
                bindings.jobs,
                bindings.levels_hashes,
                solvers,
                strict=True,
            )
        ]

    def _inequalities(self, agents: list[str]) -> list[str]:
        (values, totals, minima), scales, n = self._seen, self._plain.scales, self._n
        each = [
            f'{{"agent":"{agent}","allowance":"{allowance}","share":"{share}","value":"{value}"}}'
            for agent, allowance, share, value in zip(
                agents,
                spelled(minima, scales * (n - 1)),
                spelled(totals, scales * n),
                spelled(values, scales),
                strict=True,
            )
        ]
        return joined(each, self._rows.tolist())

    def _allocations(self, names: list[str], agents: list[str]) -> list[str]:
        """An object's keys go by `names`, and `agents` has those as JSON spells them."""
        ranks = {name: rank for rank, name in enumerate(sorted(set(names), key=utf16_order))}
        keys = np.fromiter(map(ranks.get, names), np.int64)
        order = np.argsort(self._rows[:-1].repeat(self._sizes) * len(ranks) + keys)
        holders = self._rows[:-1].repeat(self._plain.stack.shapes()[1]) + self._owners
        seats = np.argsort(order)[holders]
        goods = _escaped(list(chain.from_iterable(self._plain.goods)))
        counts = np.bincount(seats, minlength=len(names))
        bundles = joined(taken(goods, np.argsort(seats, kind="stable")), bounds_of(counts), '","')
        each = [
            f'"{agent}":["{bundle}"]' if count else f'"{agent}":[]'
            for agent, bundle, count in zip(
                taken(agents, order), bundles, counts.tolist(), strict=True
            )
        ]
        return joined(each, self._rows.tolist())


def confirmed(plain: PlainStack, texts: Sequence[str], bindings: Bindings) -> Judged | None:
    """None unless each is, byte for byte, the statement of a PROPavg allocation."""
    try:
        stated = list(map(_STATED.decode, texts))
        judged = Judged(plain, np.array(_owners(stated, plain)))
    except (LookupError, msgspec.DecodeError):
        return None
    same = judged.statements(bindings, [each.solver for each in stated]) == texts
    return judged if same and all(judged.fair()) else None


def _owners(statements: list[_Stated], plain: PlainStack) -> list[int]:
    """Raises LookupError if an agent or a good is left out, or shares its name with another."""
    owners: list[int] = []
    for stated, agents, goods in zip(statements, plain.agents, plain.goods, strict=True):
        bundles = enumerate(map(stated.allocation.pop, agents))
        owners += map({good: at for at, bundle in bundles for good in bundle}.pop, goods)
    return owners


def _escaped(names: list[str]) -> list[str]:
    """As they stand between the quotes of a JSON string."""
    if not _ESCAPED.search("".join(set(names))):
        return names
    return [_text(name)[1:-1] for name in names]


@cache
def _fairness_text(met: int) -> str:
    return _text(fairness_of(met))


def _text(document: object) -> str:
    return canonical(document).decode()
