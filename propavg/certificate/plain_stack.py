"""Many small plain instances, column by column, with no Python object for a row or a value."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Self

import numpy as np

from propavg.exact.limbs import Integers
from propavg.exact.stack import ROW_LIMIT, Stack
from propavg.instance import Instance


@dataclass(frozen=True, slots=True)
class PlainStack:
    """`scales` has an entry for each row of `stack`. It and the row's sum are below `ROW_LIMIT`."""

    names: Sequence[str]
    agents: Sequence[tuple[str, ...]]
    goods: Sequence[tuple[str, ...]]
    scales: Integers
    stack: Stack

    @staticmethod
    def takes(instance: Instance) -> bool:
        """Whether it is plain and in range. It must have an agent and a good."""
        rows = instance.rows
        return (
            instance.is_plain
            and list(map(len, rows)) == [len(instance.goods)] * len(instance.agents)
            and min(map(min, rows)) >= 0
            and max(*map(sum, rows), *instance.scales) < ROW_LIMIT
        )

    @classmethod
    def of(cls, instances: Sequence[Instance]) -> Self:
        return cls(
            [each.name for each in instances],
            [each.agents for each in instances],
            [each.goods for each in instances],
            np.fromiter(chain.from_iterable(each.scales for each in instances), np.int64),
            Stack.of([each.rows for each in instances]),
        )

    def __getitem__(self, index: int) -> Instance:
        (row, _, cell), (next_row, _, next_cell) = self.stack.starts[index : index + 2]
        rows = self.stack.cells[cell:next_cell].reshape(next_row - row, -1).tolist()
        names = self.names[index], self.agents[index], self.goods[index]
        return Instance(*names, rows, self.scales[row:next_row].tolist())
