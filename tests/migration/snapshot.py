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
from tests.harness.rounds import LONG_AGO, VALUES, opened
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
    submit(store, points(1))
    failing = queue.claim(store.database, "example", 1)
    queue.finish(store.database, failing, [Failure(failing.jobs[0][0], "an example")], "example")
    receipts = with_terms(store)
    rounds = with_rounds(store)
    submit(store, points(1, 1))
    queue.claim(store.database, "example", 1)
    store.submit([read_values(VALUES, shares=[1, 2, 3])], BatchOptions(SolveOptions(settle=True)))
    store.create_token("old", "auditor")
    store.revoke_token("old")
    return {
        "checkpoint": store.checkpoint(),
        "public_key": store.public_keys()[0],
        "certificates": [
            store.certificate(result["job"], with_levels=True)
            for result in store.jobs(JobQuery(status="succeeded"))["items"]
        ],
        "results": store.jobs(JobQuery())["items"],
        "receipts": receipts,
        **rounds,
    }


def with_terms(store):
    """A job under each guarantee, every term, and erasures. Returns a receipt for each job."""
    counted = ReadOptions(copies=40, by_count=True, copies_each=30)
    ranks = [[1, 2, 3], [1, 3, 2], [2, 1, 3]]
    cases = [
        (read_values(VALUES, shares=[7, 1, 1]), {"prefer": ("EF", "PROP")}),
        (read_values(VALUES, cash="€90.50"), {"seed": "a draw"}),
        (read_values(VALUES, shares=[1, 2, 2]), {"settle": True}),
        (
            read_values(VALUES, fixed={"Bo": ["piano"]}, forbidden={"Ann": ["lamp"]}),
            {"settle": True},
        ),
        (read_values(VALUES, copies=[1, 4, 1], at_least={"Bo": 1}, at_most=1), {}),
        (read_values(VALUES, options=counted), {}),
        (read_values(VALUES, options=ReadOptions(copies=40, by_count=True)), {}),
        (read_values(ranks, options=ReadOptions(ranks=True)), {"guarantee": "EF1"}),
    ]
    batches = [
        store.submit([instance], BatchOptions(SolveOptions(**options)))["batch"]
        for instance, options in cases
    ]
    whole, partly = submit(store, points(1)), submit(store, points(2))
    work_off(store)
    store.erase(whole)
    store.erase(store.jobs(JobQuery(batch=partly))["items"][0]["job"])
    jobs = [store.jobs(JobQuery(batch=batch))["items"][0]["job"] for batch in ["b1", *batches]]
    return [store.receipt(job, store.instance(job).agents[0]) for job in jobs]


def with_rounds(store):
    """Rounds in every state. The open one waits for the holder of `code`."""
    token = store.create_token("executor", "submitter")
    organiser = store.for_token(token)
    opened(organiser, VALUES)
    name, _ = opened(organiser, ["Ann"], entry="money", settle=True, deadline="2200-01-01")
    organiser.rounds.replace_link(name, "Bo")
    organiser.rounds.move_deadline(name, LONG_AGO)
    organiser.rounds.leave_out(name, "Bo")
    organiser.rounds.enter_equal(name, "Zanzibar", "5")
    _, people = opened(organiser, entry="ranks", at_most=1)
    for person in people.values():
        person.enter({"piano": 1, "lamp": 2})
    organiser.rounds.call_off(opened(organiser, ["Bo"])[0])
    erased, _ = opened(organiser, VALUES)
    work_off(store)
    organiser.erase(erased)
    waiting, people = opened(organiser, ["Ann", "Bo"])
    names = [each["id"] for each in organiser.rounds.page()["items"]]
    return {
        "token": token,
        "rounds": [organiser.rounds.get(name) for name in names if name != waiting],
        "code": people["Zanzibar"].code,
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
