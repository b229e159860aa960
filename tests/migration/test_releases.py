"""What each release stored still opens, upgrades, verifies and carries on."""

import json
import sqlite3
from contextlib import closing

import psycopg
import pytest

import propavg
from propavg.formats.draft.options import ReadOptions
from propavg.protocol.queries import BatchOptions, JobQuery
from propavg_db.audit import keyfile
from tests.harness.serving import ESTATE
from tests.harness.site import Site
from tests.migration.snapshot import EXAMPLE_KEY, RELEASES

releases = pytest.mark.parametrize(
    "release", sorted(RELEASES.iterdir()), ids=lambda path: path.name
)
databases = pytest.mark.parametrize("kind", ["sqlite", "postgres"])


@releases
@databases
def test_certificates_verify(release, kind):
    saved = json.loads((release / f"{kind}.json").read_text())
    for certificate in saved["certificates"]:
        checks = propavg.verify(certificate, saved["public_key"]).checks
        assert {check.outcome for check in checks} == {"passed"}
    for receipt in saved.get("receipts", ()):
        assert propavg.verify(receipt, saved["public_key"])


@releases
@databases
def test_a_dump_restores_and_carries_on(release, kind, tmp_path, request):
    saved = json.loads((release / f"{kind}.json").read_text())
    dump = (release / f"{kind}.sql").read_text()
    if kind == "sqlite":
        url = f"sqlite:///{tmp_path}/restored.db"
        with closing(sqlite3.connect(tmp_path / "restored.db")) as connection:
            connection.executescript(dump)
    else:
        server = request.getfixturevalue("postgres")
        url = server.url(server.new_database())
        with psycopg.connect(url) as connection:
            connection.execute(dump)

    with closing(Site(tmp_path, url)) as site:
        keyfile.write(site.settings["signing_key"], [EXAMPLE_KEY])
        site.run("db", "upgrade")
        results = site.store.jobs(JobQuery())["items"]
        for then, now in zip(saved["results"], results, strict=True):
            assert then == {field: now[field] for field in then}
        for certificate in saved["certificates"]:
            exported = site.store.certificate(certificate["job"], with_levels=True)
            assert json.loads(json.dumps(exported)) == certificate
        for receipt in saved.get("receipts", ()):
            again = site.store.receipt(receipt["job"], receipt["agent"])
            assert json.loads(json.dumps(again)) == receipt
        for then in saved.get("rounds", ()):
            now = site.store.for_token(saved["token"]).rounds.get(then["id"])
            assert then == {field: now[field] for field in then}

        for text, jobs in (("ZOË", [2]), ("😀", [2]), ("STAT", [1])):
            assert [job["job"] for job in site.store.jobs(JobQuery(search=text))["items"]] == jobs
        assert site.store.batch("b1")["label"].startswith("estate")
        # An idempotency key matches by this hash, so the same content must still give it.
        site.store.submit_paths([ESTATE], ReadOptions(), BatchOptions(tags=("estate",)))
        hashes = site.sql("SELECT content_sha256 FROM batches ORDER BY id")
        assert hashes[-1] == hashes[0]

        assert [site.store.retry(job) for job in (4, 5)] == [1, 1]
        if code := saved.get("code"):
            assert site.store.participant(code).enter({"lamp": 1})["state"] == "dividing"
        site.run("worker", "--drain")
        assert site.store.status()["succeeded"] == len(results) + 1 + bool(code)
        kept, key = site.write("kept", saved["checkpoint"]), site.write("key", saved["public_key"])
        site.run("audit", "verify", "--since", kept, "--key", key)
