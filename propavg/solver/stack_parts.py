"""One instance's part of the arrays that hold a whole stack's end to end."""

from propavg.solver.compiler import step
from propavg.solver.value_table import Integers, Table


@step
def place_of(starts: Integers, index: int) -> tuple[int, int, int, int, int]:
    """Its first agent, good and cell, and how many agents and goods it has."""
    agent, good = starts[index, 0], starts[index, 1]
    return agent, good, starts[index, 2], starts[index + 1, 0] - agent, starts[index + 1, 1] - good


@step
def table_of(starts: Integers, index: int, tables: Table) -> Table:
    """Each has as many limbs, padded to one shape. Its `Table` then has the type of a lone one's,
    so the steps that take it are compiled once for both."""
    agent, _, cell, n, m = place_of(starts, index)
    count = len(tables.limbs) // (len(starts) - 1)
    return Table(
        tables.values[cell : cell + n * m].reshape(m, n),
        tables.coarse[agent : agent + n],
        tables.limbs[index * count : (index + 1) * count],
    )
