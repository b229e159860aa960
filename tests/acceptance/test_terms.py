"""Payments, preferences and terms, through the commands and over HTTP."""

import json

import propavg
from propavg.protocol.queries import JobQuery
from tests.harness.cases import ESTATE
from tests.harness.serving import problem
from tests.harness.site import EXAMPLES

HOUSE = (
    'Heir,House,Car\nAnn,"£400,000","£12,000"\nBen,"£400,000","£12,000"\nCat,"£400,000","£12,000"\n'
)
POINTS = "Name,Lamp,Table,Sofa\nIda,10,42,48\nJon,20,29,51\n"


def flowing(done):
    return " ".join(done.stdout.split())


def test_a_house_is_settled_certified_and_checked(sqlite_site):
    site, house = sqlite_site, sqlite_site.write("house.csv", HOUSE)
    plain = flowing(site.run("run", house))
    assert "£400,000 against a share of £137,333.33" in plain and "--settle" in plain
    settled = site.run("run", house, "--settle", "--seed", "oak")
    assert "pays £262,666.67" in flowing(settled) or "pays £262,666.66" in flowing(settled)
    assert "warning" not in settled.stderr
    [result] = site.json("results", "--guarantee", "EF with payments")
    assert sorted(result["payments"].values()) == ["-788000/3", "376000/3", "412000/3"]
    for job, version in ((1, 1), (2, 2)):
        saved = site.write("saved.json", site.run("certificate", job, "--with-levels").stdout)
        assert f"propavg-certificate/{version}" in site.run("verify", saved).stdout
    assert "Payments can make these bundles fair" in flowing(site.run("levels", 2))
    checked = site.json("check", house, site.write("result.json", result), "--settle")
    assert (checked["payments"], checked["breaches"]) == (result["payments"], [])
    unpaid = site.write("unpaid.json", result | {"payments": {"Ann": 0}})
    assert "envies" in site.run("check", house, unpaid, code=1).stderr


def test_points_draw_a_warning_and_options_are_checked(sqlite_site):
    site, points = sqlite_site, sqlite_site.write("points.csv", POINTS)
    assert "look like points" in site.run("solve", points, "--cash", 5, "--format", "csv").stderr
    [result] = site.json("solve", points, "--prefer", "ef")
    assert (result["allocation"]["Jon"], result["preferred"]) == (["Sofa"], {"EF": "met"})
    assert "prefer is one of PROP," in site.run("solve", points, "--prefer", "nice", code=2).stderr


def test_check_names_each_broken_term(sqlite_site):
    site, will = sqlite_site, EXAMPLES / "will.csv"
    [result] = site.json("solve", will)
    everything = [good for goods in result["allocation"].values() for good in goods]
    done = site.run("check", will, site.write("greedy.json", {"Helen": everything}), code=1)
    assert "breaks the terms" in done.stderr and "'Wedding ring' is left to 'Priya'" in done.stderr
    assert "Not every term holds" in flowing(done)


def test_the_examples_run_under_their_terms_with_real_workers(fleet_site):
    names = ("will.csv", "food-bank.csv", "reviewing.csv")
    fleet_site.run("submit", *(EXAMPLES / name for name in names), "--by-count")
    fleet_site.run("worker", "--drain")
    results = fleet_site.store.jobs(JobQuery())["items"]
    assert [each["status"] for each in results] == ["succeeded"] * 3
    assert all(each["allocation"] is None and each["quantities"] for each in results)
    shown = fleet_site.run("show", 2).stdout
    assert "share of" in shown and "#" not in shown
    assert "3 jobs" in fleet_site.run("audit", "verify").stdout


def test_the_client_sends_terms_and_options(served):
    with propavg.Client(served.url, served.token()) as client:
        terms = {"shares": [2, 1, 1], "fixed": {"Cat": ["Ring"]}}
        options = {"prefer": ["EF", "EF1"], "settle": True, "seed": "oak & elm"}
        batch = client.submit(ESTATE, **terms, **options)
        client.wait(batch, timeout=120)
        [result] = client.results(batch, guarantee="terms", preferred="impossible")
        direct = propavg.solve(ESTATE, **terms, **options)
        assert (result["allocation"], result["preferred"]) == (direct.allocation, direct.preferred)
        assert client.verify(result["job"])
        assert client.job(result["job"])["options"]["seed"] == "oak & elm"


def test_impossible_terms_are_refused_at_submission(served):
    api = served.api()
    document = {"valuations": ESTATE, "at_least": 2, "forbidden": {"Ann": ["House", "Car", "Box"]}}
    refusal = problem(api.post("/v1/batches", content=json.dumps(document)), 422)
    assert "Ann needs 2 goods, and may have only this 1: Ring" in refusal["detail"]
    assert api.get("/v1/batches").json()["items"] == []
