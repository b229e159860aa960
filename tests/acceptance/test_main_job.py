"""Files in, certified results out, through the real command."""

import json

import pytest

import propavg
from tests.harness.site import EXAMPLES, SHARED_DATA

ESTATE = EXAMPLES / "estate.csv"
BULK = EXAMPLES / "bulk.jsonl"


def with_worker(site):
    if "broker_url" in site.settings:
        site.start("worker", "--concurrency", 2)
    return site


def test_run_certifies_an_estate_that_verifies_offline(deployment):
    site = with_worker(deployment)
    told = site.run("run", ESTATE)
    assert "Miriam gets" in told.stdout
    assert "Certified" in told.stdout
    assert "4 agents, 11 goods" in told.stderr

    certificate = site.write("c.json", site.run("certificate", 1, "--with-levels").stdout)
    key = site.write("key.txt", site.run("audit", "key").stdout)
    assert json.loads(certificate.read_text())["allocation"] == site.json("show", 1)["allocation"]
    checks = site.json("verify", certificate, "--key", key, PROPAVG_DATABASE_URL="none")
    assert [check["outcome"] for check in checks] == ["passed"] * 7
    assert "origin was not checked" in site.run("verify", certificate).stdout
    assert propavg.verify(certificate, key)
    assert "1 job" in site.run("audit", "verify", "--key", key).stdout


def test_run_and_solve_agree_in_submission_order(deployment):
    site = with_worker(deployment)
    stored, direct = site.json("run", BULK), site.json("solve", BULK)
    names = [json.loads(line)["id"] for line in BULK.read_text().splitlines()]
    assert [result["name"] for result in stored] == names
    assert all(result["fairness"]["PROPavg"] for result in stored)
    assert [{key: result[key] for key in direct[0]} for result in stored] == direct
    assert "job" not in direct[0]


@pytest.mark.skipif(not SHARED_DATA.exists(), reason="the shared data folder is absent")
def test_real_and_edge_instances(deployment):
    files = [*sorted(SHARED_DATA.glob("spliddit/*.instance")), SHARED_DATA / "edge-cases.jsonl"]
    results = with_worker(deployment).json("run", *files)
    assert len(results) == 16
    keys = "\n".join(deployment.store.public_keys())
    for result in results:
        assert result["fairness"]["PROPavg"]
        assert propavg.verify(deployment.store.certificate(result["job"], True), keys)
    assert "Level 0" in deployment.run("levels", results[0]["job"]).stdout
    deployment.run("audit", "verify")


def test_submit_then_drain(deployment):
    batch = deployment.run("submit", BULK, "--tag", "spring").stdout
    assert batch == "b1\n"
    size = deployment.json("status", "b1")["queued"]
    deployment.run("worker", "--drain")
    status = deployment.json("status")
    assert (status["succeeded"], status["queued"], status["running"]) == (size, 0, 0)
    assert size == len(BULK.read_text().splitlines())
    assert status["workers"] == []
    events = deployment.json("audit", "log", "--kind", "succeeded")
    assert len(events) == size
    assert None not in [event["index"] for event in events], "workers seal with no extra step"


def test_plain_celery_command_works_the_queue(fleet_site):
    worker = fleet_site.start("-A", "propavg_worker", "worker", "-c", 1, program="celery")
    fleet_site.run("submit", ESTATE, "--wait")
    assert fleet_site.json("show", 1)["status"] == "succeeded"
    worker.terminate()
    assert worker.wait(60) == 0
