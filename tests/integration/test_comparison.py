"""Two batches side by side."""

from propavg.options import SolveOptions
from propavg.output.comparison import Row, compared
from propavg.protocol.queries import BatchOptions
from tests.harness.work import points


def test_the_options_that_differ_are_shown(sqlite_site):
    store = sqlite_site.store
    for options in (
        SolveOptions(seed="s"),
        SolveOptions(prefer=("EF", "PROP"), settle=True, seed="s"),
    ):
        store.submit(points(1), BatchOptions(options))
    rows = compared(store.summary("b1"), store.summary("b2"))["Batch"]
    assert rows[2:4] == [Row("prefer", "-", "EF, PROP", ""), Row("settle", "no", "yes", "")]
    assert not {"seed", "guarantee"} & {row.measure for row in rows}
