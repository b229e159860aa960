"""What a worker could not hold is refused at submission."""

import numpy as np
import pytest

from propavg.errors import InputError
from propavg.formats.objects.python_values import read_values
from propavg.options import SolveOptions
from propavg.protocol.queries import BatchOptions
from propavg_db import sizing
from tests.harness.work import points

CROWD = np.ones((10_000, 50), np.int64)


def test_a_job_past_the_memory_limit_takes_its_batch_with_it(sqlite_site, monkeypatch):
    store, settling = sqlite_site.store, BatchOptions(SolveOptions(settle=True))
    batch = [*points(2), read_values(CROWD, name="crowd")]
    with pytest.raises(InputError, match=r"'crowd': 10,000 agents by 50 goods .* may have 4,096"):
        store.submit(batch, settling)
    assert store.batches()["items"] == []
    monkeypatch.setenv("PROPAVG_JOB_MEGABYTES", "8000")
    assert store.submit(batch, settling)["jobs"] == 3


def test_crowds_that_need_no_table_of_pairs_are_taken():
    for terms in ({}, {"shares": list(range(1, 10_001))}, {"at_most": 1}):
        sizing.require_room(read_values(CROWD, **terms), SolveOptions(prefer=("EF1",)))
    with pytest.raises(InputError, match="under these terms and options"):
        sizing.require_room(read_values(CROWD, copies=1000), SolveOptions())


def test_what_is_too_long_to_store_is_refused_before_it_is_written_out(monkeypatch):
    monkeypatch.setattr(sizing, "MAX_INSTANCE_BYTES", 1_000_000)
    with pytest.raises(InputError, match="too large to store"):
        sizing.require_room(read_values(CROWD), SolveOptions())
