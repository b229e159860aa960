"""Release 0.1.0 itself, installed from git history, beside this one."""

import json
import signal
import subprocess
import sys
from contextlib import closing

import pytest

import propavg
from propavg.protocol.queries import JobQuery
from tests.harness import first_release
from tests.harness.serving import ESTATE, solved
from tests.harness.site import EXAMPLES, Site

# Ties, copies, a currency sign and goods that nobody values: all that a plain job does anew.
PLAIN = 'Heir,Sofa,Cup,Box,Bag\nAnn,"$1,200",$3,,\nBo,$900,$4.50,,\nCy,$20,$9,,\ncopies,1,3,2,1\n'

KILLED_UPGRADE = """
import os, signal
from alembic import command
from propavg_cli.main import main

def upgrade_and_die(*arguments, upgrade=command.upgrade):
    upgrade(*arguments)
    os.kill(os.getpid(), signal.SIGKILL)

command.upgrade = upgrade_and_die
main()
"""

OLD_CLIENT = """
import json, sys
import propavg

with propavg.Client(*sys.argv[1:3]) as client:
    batch = client.submit(sys.argv[3], [[3, 1], [1, 3]], tags=["old"], refine="optimal")
    client.wait(batch)
    results = list(client.results(batch, values=True, holds="PROPavg"))
    assert all(client.verify(result["job"]) for result in results)
    assert client.levels(results[0]["job"]) and list(client.events(batch=batch))
    assert client.summary(batch)["succeeded"] == 2 and client.cancel(batch) == 0
    print(json.dumps([propavg.__version__, propavg.__file__, results[1]["allocation"]]))
"""


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    """Variables under which `propavg`, and Python, are the first release."""
    variables = first_release.install(tmp_path_factory.mktemp("old"))
    return variables or pytest.skip(f"this copy has no git history back to {first_release.COMMIT}")


@pytest.fixture(params=["sqlite", "postgres"])
def bare_site(request, tmp_path):
    url = f"sqlite:///{tmp_path}/old.db"
    if request.param == "postgres":
        server = request.getfixturevalue("postgres")
        url = server.url(server.new_database())
    with closing(Site(tmp_path, url)) as site:
        yield site


def python(site, script, *arguments, **variables):
    return subprocess.run(
        [sys.executable, "-c", script, *map(str, arguments)],
        cwd=site.folder,
        env=site.environment | variables,
        capture_output=True,
        text=True,
    )


def test_what_it_stored_survives_an_upgrade_even_a_killed_one(bare_site, old):
    site, plain = bare_site, bare_site.write("plain.csv", PLAIN)
    site.run("db", "upgrade", **old)
    assert site.run("--version", **old).stdout == "propavg 0.1.0\n"
    site.run("run", ESTATE, plain, EXAMPLES / "studio.json", **old)
    site.run("submit", EXAMPLES / "households.csv", "--idempotency-key", "once", **old)
    token = site.run("token", "create", "ann", "--role", "auditor", **old).stdout.strip()
    kept = site.write("kept", site.run("audit", "checkpoint", **old).stdout)
    key = site.write("key", site.run("audit", "key", **old).stdout)
    results, levels = site.json("results", **old), site.json("levels", 2, **old)
    certificate = json.loads(site.run("certificate", 2, "--with-levels", **old).stdout)
    assert {result["status"] for result in results} == {"succeeded", "queued"}

    assert "db upgrade" in site.run("status", code=2).stderr
    assert python(site, KILLED_UPGRADE, "db", "upgrade").returncode == -signal.SIGKILL
    site.run("audit", "verify", "--since", kept, "--key", key, **old)

    site.run("db", "upgrade")
    store = site.store
    for then, now in [
        *zip(results, store.jobs(JobQuery())["items"], strict=True),
        *zip(levels, store.levels(2), strict=True),
    ]:
        assert {field: now[field] for field in then if field != "story"} == {
            field: value for field, value in then.items() if field != "story"
        }
    assert json.loads(json.dumps(store.certificate(2, with_levels=True))) == certificate
    assert store.job(2)["quantities"]["Cy"]["Cup"] >= 1
    assert store.for_token(token).principal.role == "auditor"
    again = site.run("submit", EXAMPLES / "households.csv", "--idempotency-key", "once")
    assert again.stdout == "b2\n"
    site.run("worker", "--drain")
    assert store.status()["succeeded"] == len(results)
    site.run("audit", "verify", "--since", kept, "--key", key)
    assert propavg.verify(site.run("receipt", 2, "Bo").stdout, key)


def test_it_verifies_new_plain_certificates_and_its_client_works(served, old):
    site, token = served.site, served.token()
    api = served.anonymous(headers={"Authorization": f"Bearer {token}"})
    _, job = solved(api, content=PLAIN.encode())
    issued = api.get(f"/v1/jobs/{job}/certificate?with_levels=true").text
    key = site.write("served.pub", site.store.public_keys()[0])
    checks = site.json("verify", site.write("new.json", issued), "--key", key, **old)
    assert "failed" not in str(checks) and "levels" in str(checks)
    shown = site.run("show", job, "--server", served.url, PROPAVG_TOKEN=token, **old)
    assert "Ann gets Sofa" in shown.stdout

    done = python(site, OLD_CLIENT, served.url, token, ESTATE, **old)
    assert done.returncode == 0, done.stderr
    version, file, allocation = json.loads(done.stdout)
    assert (version, file.startswith(old["PYTHONPATH"])) == ("0.1.0", True)
    assert allocation == {"agent1": ["good1"], "agent2": ["good2"]}
