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
    agent, _, cell, n, m = place_of(starts, index)
    return Table(
        tables.values[cell : cell + n * m].reshape(m, n),
        tables.coarse[agent : agent + n],
        tables.limbs[:, agent : agent + n],
    )
