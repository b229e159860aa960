"""`--dry-run` refuses what its command would, and no more."""

import numpy as np
import pytest

from propavg.errors import InputError
from propavg.formats.draft.options import ReadOptions
from propavg.options import SolveOptions
from propavg.protocol.queries import BatchOptions


def test_a_job_too_large_for_a_worker(sqlite_site):
    site, file = sqlite_site, sqlite_site.folder / "crowd.npy"
    np.save(file, np.ones((10_000, 2)))
    assert "could take about" in site.run("run", file, "--settle", "--dry-run", code=2).stderr
    site.run("solve", file, "--settle", "--dry-run")
    assert not list(site.folder.glob("*.db"))
    options = BatchOptions(SolveOptions(settle=True), dry_run=True)
    with pytest.raises(InputError, match="could take about"):
        site.store.submit_paths([file], ReadOptions(), options)
