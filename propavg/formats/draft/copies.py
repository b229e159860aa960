"""Whether an instance spells its copies out or counts them, which its terms and size decide."""

from collections.abc import Sequence

import numpy as np

from propavg.allocation import copy_names
from propavg.errors import InputError
from propavg.formats.draft.options import Limits
from propavg.instance import Instance
from propavg.terms.flow import require_possible
from propavg.terms.model import Terms

_WORTH_AN_ARRAY = 10_000


def with_terms(
    instance: Instance, terms: Terms, copies: Sequence[int] | None, by_count: bool, limits: Limits
) -> Instance:
    """`instance` has one column a good, and is used up. Raises InputError."""
    counts = tuple(copies or [1] * len(instance.goods))
    total = sum(counts)
    if total > max(limits.max_copies, len(counts)):
        raise InputError(limits.exceeded("max_copies", "goods, counting copies"))
    by_count |= total > limits.max_goods or total * len(instance.agents) > limits.max_cells
    if not (terms or by_count):
        return instance if total == len(counts) else _spelled_out(instance, counts)
    if terms.restricts:
        require_possible(terms, instance.agents, instance.goods, counts)
    instance.terms, instance.by_count = terms, by_count
    instance.copies = counts if by_count or total > len(counts) else None
    return instance


def _spelled_out(instance: Instance, counts: Sequence[int]) -> Instance:
    name, agents, goods = instance.name, instance.agents, copy_names(instance.goods, counts)
    if len(agents) * len(goods) >= _WORTH_AN_ARRAY and max(map(max, instance.rows)) < 2**63:
        array = np.repeat(np.array(instance.rows, np.int64), counts, axis=1)
        spelled = Instance.from_array(name, agents, goods, array, instance.zeroed)
        spelled.scales = instance.scales
        return spelled
    originals = [good for good, count in enumerate(counts) for _ in range(count)]
    rows = [[row[good] for good in originals] for row in instance.rows]
    return Instance(name, agents, goods, rows, instance.scales, instance.zeroed)
