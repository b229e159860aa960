"""Queries, exports, proofs and metrics, held against what the database itself says."""

import csv
import io
import json

import pytest
from prometheus_client.parser import text_string_to_metric_families
from python_calamine import CalamineWorkbook

import propavg
from propavg.certificate import merkle
from propavg.certificate.canonical import canonical
from propavg.certificate.checkpoint import Checkpoint, from_base64
from propavg.output.random_instances import generate
from propavg.protocol.queries import JobQuery
from tests.harness.serving import problem, solved


@pytest.fixture(scope="module")
def api(served):
    return served.api("admin")


@pytest.fixture(scope="module")
def batch(api):
    return solved(api, json=list(generate("points", 30, 1)), params="refine=none")[0]


@pytest.mark.parametrize(
    "filters",
    [
        {},
        {"fails": ("EF", "PROP"), "holds": ("PROP1",)},
        {"min_agents": 4, "max_goods": 12, "reverse": True},
        {"sort": "margin", "agent": "agent4", "since": "2020-01-01"},
        {"name": "points-1-7", "status": "succeeded"},
    ],
)
def test_pages_of_jobs_are_the_database_s(served, api, batch, filters):
    expected = served.site.store.jobs(JobQuery(batch, **filters))["items"]
    found, query = [], {"batch": batch, "limit": 4, **filters}
    while True:
        page = api.get("/v1/jobs", params=query).json()
        found += page["items"]
        if page["next"] is None:
            break
        query["after"] = page["next"]
    assert found == expected != []


@pytest.mark.parametrize(
    ("target", "told"),
    [
        ("/v1/jobs?state=failed", "no parameter 'state'"),
        ("/v1/jobs?name=", "name is empty"),
        ("/v1/jobs?fails=EF1&fails=", "fails is empty"),
        ("/v1/jobs?status=failed&status=queued", "given 2 times"),
        ("/v1/jobs?fails=niceness", "no fairness notion"),
        ("/v1/jobs?since=yesterday", "not a time"),
        ("/v1/jobs?after=x", "not a cursor"),
        ("/v1/jobs?limit=0", "limit"),
        ("/v1/jobs?name=%00", "name filter"),
        ("/v1/jobs/b1", "job_id"),
        ("/v1/export?fails=niceness&format=csv", "no fairness notion"),
        ("/v1/status?batch=b1", "takes none"),
        ("/v1/audit?kind=nice", "kind"),
    ],
)
def test_a_bad_query_is_refused(api, target, told):
    assert told in problem(api.get(target), 422)["detail"]


def test_what_is_not_there_is_a_problem_too(api):
    assert problem(api.get("/v1/jobs/999999999"), 404)["detail"] == "there is no job 999999999"
    problem(api.get("/v1/nothing"), 404)
    refused = api.put("/v1/batches")
    problem(refused, 405)
    assert refused.headers["Allow"] == "DELETE, GET, POST"


def test_exports_hold_every_match(api, batch):
    def export(**query):
        answer = api.get("/v1/export", params={"batch": batch, **query})
        assert answer.headers["Content-Disposition"].startswith("attachment")
        return answer

    results = api.get("/v1/jobs", params={"batch": batch}).json()["items"]
    names = [result["name"] for result in results]
    assert export(format="json").json() == results
    assert list(map(json.loads, export().text.splitlines())) == results
    assert [row["name"] for row in csv.DictReader(io.StringIO(export(format="csv").text))] == names
    book = CalamineWorkbook.from_filelike(io.BytesIO(export(format="xlsx", per_good=True).content))
    assert len(book.get_sheet_by_index(0).to_python()) == 1 + sum(each["goods"] for each in results)
    assert export(name="nobody").text == ""


def test_a_certificate_verifies_under_the_served_key(served, api):
    _, job = solved(api)
    certificate = api.get(f"/v1/jobs/{job}/certificate?with_levels=true").content
    checks = propavg.verify(certificate, api.get("/v1/audit/keys").text).checks
    assert [check.outcome for check in checks] == ["passed"] * 7
    assert api.get(f"/v1/jobs/{job}/levels").json() == served.site.store.levels(job)


def test_proofs_lead_to_their_checkpoints(served, api):
    old = Checkpoint.parse(api.get("/v1/audit/checkpoint").text)
    _, job = solved(api)
    api.get("/v1/audit/checkpoint")
    (event,) = api.get("/v1/audit", params={"job": job, "kind": "succeeded"}).json()["items"]

    proof = api.get(f"/v1/audit/inclusion/{event['index']}").json()
    new, path = Checkpoint.parse(proof["checkpoint"]), list(map(from_base64, proof["path"]))
    leaf = merkle.leaf_hash(canonical(proof["event"]))
    assert proof["event"]["job"] == job
    assert merkle.proves_inclusion(leaf, event["index"], new.size, path, new.root)

    proof = api.get(f"/v1/audit/consistency/{old.size}").json()
    assert proof == served.site.store.consistency_proof(old.size)
    assert proof["path"]


def test_metrics_count_what_workers_did(api):
    def scrape():
        families = text_string_to_metric_families(api.get("/metrics").text)
        return {
            (each.name, *each.labels.values()): each.value
            for family in families
            for each in family.samples
        }

    before = scrape()
    solved(api)
    after = scrape()
    for key in (("propavg_jobs", "succeeded"), ("propavg_solve_seconds_count",)):
        assert after[key] > before[key]
    assert after.keys() >= {("propavg_jobs", "queued"), ("propavg_oldest_queued_seconds",)}
