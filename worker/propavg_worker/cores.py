"""How many cores this process may keep busy, which in a container is fewer than it sees."""

import math
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


def usable_cores(root: Path = Path("/")) -> int:
    if sys.platform != "linux":
        return os.cpu_count() or 1
    return min([len(os.sched_getaffinity(0)), *map(math.ceil, _quotas(root))])


def _quotas(root: Path) -> Iterator[float]:
    """In cores, those of this process's control group and of each one above it."""
    try:
        memberships = (root / "proc/self/cgroup").read_text().splitlines()
    except OSError:
        return
    for membership in memberships:
        _, controllers, group = membership.split(":", 2)
        if not controllers:
            mount, files = "sys/fs/cgroup", ["cpu.max"]
        elif "cpu" in controllers.split(","):
            mount, files = "sys/fs/cgroup/cpu", ["cpu.cfs_quota_us", "cpu.cfs_period_us"]
        else:
            continue
        # A container may be told its path on the host, and have its own group mounted at the top.
        own = Path(group.lstrip("/"))
        for folder in (own, *own.parents):
            # No limit is spelt "max" in version 2 of control groups, and -1 in version 1.
            with suppress(OSError, ValueError):
                words = " ".join((root / mount / folder / file).read_text() for file in files)
                quota, period = map(int, words.split())
                if quota > 0:
                    yield quota / period
