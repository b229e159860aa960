"""This release's client and command line, before a server that still runs 0.1.0."""

import pytest
from typer.testing import CliRunner

import propavg
from propavg_cli.main import app
from tests.harness.serving import FLAT, Served
from tests.migration.test_first_release import old

__all__ = ["old"]


def test_what_the_first_release_offered_works_and_the_rest_is_refused(
    sqlite_site, old, monkeypatch
):
    site = sqlite_site
    with monkeypatch.context() as patch:
        patch.setenv("PYTHONPATH", old["PYTHONPATH"])
        token = site.run("token", "create", "ann", "--role", "admin").stdout.strip()
        url = Served(site).url
    with propavg.Client(url, token) as client:
        client.wait(client.submit(FLAT, tags="old", refine="none"))
        assert [(each["refine"], each["tags"]) for each in client.batches()] == [("none", ["old"])]
        assert client.verify(1)
        with pytest.raises(propavg.InputError, match="no parameter 'settle'"):
            client.submit(FLAT, settle=True)
        with pytest.raises(propavg.InputError, match="is its release as new"):
            client.audit()
    for command, shown in {
        "show 1": "Ann gets sofa",
        "results": "Ann: sofa",
        "results --per-good --format csv": "Ann,sofa,60,1,",
        "batches b1 b1": "PROPavg",
        "status": "1 succeeded",
    }.items():
        done = CliRunner().invoke(app, command, env={"PROPAVG_SERVER": url, "PROPAVG_TOKEN": token})
        assert shown in done.stdout, done.exception
