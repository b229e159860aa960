"""Run as a module, this saves what the current release stores, for later ones to open."""

import json
import re
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

import propavg
from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.python_values import read_values
from propavg.options import SolveOptions
from propavg.protocol.queries import BatchOptions, JobQuery
from propavg_db import queue
from propavg_db.access import Principal
from propavg_db.audit import keyfile
from propavg_db.outcomes import Failure
from tests.harness.servers import Postgres
from tests.harness.site import EXAMPLES, Site
from tests.harness.work import points, submit, work_off

RELEASES = Path(__file__).parent / "releases"
EXAMPLE_KEY = Ed25519PrivateKey.from_private_bytes(bytes(range(32)))


def fill(site):
    """Jobs in every state, by every method."""
    keyfile.write(site.settings["signing_key"], [EXAMPLE_KEY])
    site.run("db", "upgrade")
    site.run("audit", "key", LOGNAME="example")
    store = replace(site.store, principal=Principal("local:example", "admin"))
    store.submit_paths([EXAMPLES / "estate.csv"], ReadOptions(), BatchOptions(tags=("estate",)))
    fractions = read_values({"Zoë": ["1/3", 0.5, 2, 1, 1, 2], "😀": [1, 1, 2, 2, 3, 1]})
    store.submit([fractions], BatchOptions(SolveOptions("charity", "optimal"), title="Zoë’s"))
    submit(store, [read_values([[2, 1, 1, 2, 1, 1, 1]] * 3), *points(1)])
    store.cancel(4)
    work_off(store)
    for seed in range(3):
        submit(store, points(1, seed))
    failing = queue.claim(store.database, "example", 1)
    queue.finish(store.database, failing, [Failure(failing.jobs[0][0], "an example")], "example")
    queue.claim(store.database, "example", 1)
    store.create_token("old", "auditor")
    store.revoke_token("old")
    return {
        "checkpoint": store.checkpoint(),
        "public_key": store.public_keys()[0],
        "certificates": [store.certificate(job, with_levels=True) for job in (1, 2, 3)],
        "results": store.jobs(JobQuery())["items"],
    }


def main():
    folder = RELEASES / propavg.__version__
    folder.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as scratch, Postgres() as postgres:
        file = Path(scratch, "example.db")
        for name, url in (("sqlite", f"sqlite:///{file}"), ("postgres", postgres.url())):
            with closing(Site(Path(scratch), url)) as site:
                (folder / f"{name}.json").write_text(json.dumps(fill(site)) + "\n")
        with closing(sqlite3.connect(file)) as connection:
            (folder / "sqlite.sql").write_text("\n".join(connection.iterdump()) + "\n")
        command = [postgres.bin / "pg_dump", "--no-owner", "--inserts", postgres.url()]
        lines = subprocess.check_output(command, text=True).splitlines()
        kept = [line for line in lines if not line.startswith(("--", "\\"))]
        (folder / "postgres.sql").write_text(re.sub(r"\n{3,}", "\n\n", "\n".join(kept)))


if __name__ == "__main__":
    main()
