"""What a worker could not hold is refused at submission."""

from fractions import Fraction

import numpy as np
import pytest

from propavg.certificate.instance_document import encode_instance
from propavg.errors import InputError
from propavg.formats.intake import Intake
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


def test_a_job_past_the_memory_limit_can_be_skipped(sqlite_site):
    batch = [*points(1), read_values(CROWD, name="crowd"), read_values([[1]], name="last")]
    for dry_run in (True, False):
        options = BatchOptions(SolveOptions(settle=True), skip_invalid=True, dry_run=dry_run)
        receipt = sqlite_site.store.submit(batch, options)
        assert (receipt["jobs"], receipt["rejected"]) == (2, 1)
        assert [problem["instance"] for problem in receipt["problems"]] == ["crowd"]
    assert sqlite_site.store.job(2)["name"] == "last"
    with pytest.raises(InputError, match="'crowd'"):
        sqlite_site.store.submit(batch[1:2], options)


def test_crowds_that_need_no_table_of_pairs_are_taken():
    for terms in ({}, {"shares": list(range(1, 10_001))}, {"at_most": 1}):
        sizing.require_room(read_values(CROWD, **terms), SolveOptions(prefer=("EF1",)))
    sizing.require_room(read_values(CROWD[:, :1], copies=10**6, at_least=1), SolveOptions())
    with pytest.raises(InputError, match="under these terms and options"):
        sizing.require_room(read_values(CROWD, copies=1000), SolveOptions())


def test_a_small_table_that_makes_much_is_refused():
    long = [10**399 + number for number in range(1000)]
    fractions = [[Fraction(1, number)] * 300 for number in long[:300]]
    for values, terms, options, words in (
        (CROWD[:1000], {"shares": long}, {}, "could take about"),
        (fractions, {}, {"settle": True}, "could take about"),
        (np.ones((100, 10_000)), {"copies": 1000}, {}, "could take about"),
        ([[1]], {"goods": ["\N{CHAIR}" * 490], "copies": 10**6, "at_least": 1}, {}, "too large"),
    ):
        with pytest.raises(InputError, match=words):
            sizing.require_room(read_values(values, **terms), SolveOptions(**options))
    sizing.require_room(read_values(fractions), SolveOptions())


def test_a_dry_run_refuses_what_a_submission_would(sqlite_site, monkeypatch):
    def tried(instance, **options):
        asked, outcomes = SolveOptions(**options), []
        for submit in (
            lambda: sizing.dry_run(Intake([instance], False, False), asked),
            lambda: sqlite_site.store.submit([instance], BatchOptions(asked)),
        ):
            try:
                outcomes.append(submit()["jobs"])
            except InputError as error:
                outcomes.append(str(error))
        assert outcomes[0] == outcomes[1]
        return outcomes[0]

    assert tried(read_values(CROWD[:500])) == 1
    assert "could take" in tried(read_values(CROWD), settle=True)
    # The estimate of its length misses this one row.
    lopsided = CROWD[:500].copy()
    lopsided[1] = 10**17
    monkeypatch.setattr(
        sizing, "MAX_INSTANCE_BYTES", len(encode_instance(read_values(CROWD[:500])))
    )
    assert "too large to store" in tried(read_values(lopsided))


def test_what_is_too_long_to_store_is_refused_before_it_is_written_out(monkeypatch):
    monkeypatch.setattr(sizing, "MAX_INSTANCE_BYTES", 1_000_000)
    with pytest.raises(InputError, match="too large to store"):
        sizing.require_room(read_values(CROWD), SolveOptions())
