"""Receipts: what they hold, what they keep back, and what `verify` makes of them."""

import json
import re
import tracemalloc
from contextlib import closing

import jsonschema
import pytest

import propavg
from propavg.checker.guarantees import GUARANTEES
from propavg.errors import AccessError, ConflictError, Flaw, NotFoundError
from propavg.formats.objects.python_values import read_values
from propavg.output.receipt_sheet import sheet_of
from propavg.protocol.queries import EventQuery
from propavg_db.audit.verify import verify_database
from tests.harness.cases import CASES, ESTATE, submit_each
from tests.harness.site import ROOT, Site
from tests.harness.work import submit, work_off
from tests.integration.test_certificate import places
from tests.integration.test_guarantees import no_change_verifies

SCHEMA = json.loads((ROOT / "docs/certificate.schema.json").read_text())
RECEIPT = {"$defs": SCHEMA["$defs"], "$ref": "#/$defs/AgentReceipt"}


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("receipts")
    with closing(Site(folder, f"sqlite:///{folder}/test.db")) as site:
        submit_each(site.store)
        work_off(site.store)
        receipts = {
            (name, agent): json.loads(json.dumps(site.store.receipt(job, agent)))
            for job, name in enumerate(CASES, 1)
            for agent in ESTATE
        }
        assert verify_database(site.store.database).jobs == len(CASES)
        return receipts, site.store.public_keys()[0]


def test_every_guarantee_has_a_case():
    assert CASES.keys() == GUARANTEES.keys()


@pytest.mark.parametrize("name", CASES)
def test_each_verifies_and_holds_nothing_of_the_others(issued, name):
    for agent in ESTATE:
        receipt = issued[0][name, agent]
        outcomes = {
            check.name: check.outcome for check in propavg.verify(receipt, issued[1]).checks
        }
        assert outcomes.pop("others") == "skipped"
        assert set(outcomes.values()) == {"passed"}
        jsonschema.validate(receipt, RECEIPT)
        vetoes = receipt["instance"].get("forbidden", {})
        assert vetoes == ({"Ann": ["House"]} if (name, agent) == ("terms", "Ann") else {})
        hers = ESTATE[agent]
        assert receipt["instance"]["valuations"] == [list(map(str, hers.values()))]
        text = json.dumps(receipt)
        others = {str(value) for row in ESTATE.values() for value in row.values()}
        others -= set(receipt["instance"]["valuations"][0])
        assert not [value for value in others if f'"{value}"' in text]
        # Its only hash is its own, and nothing in it covers another event.
        opaque = {*re.findall(r'"([0-9a-f]{64}|[\w+/]{43,}=+)"', text)}
        proof = receipt["proof"]
        assert opaque == {proof["signature"], proof["event"]["detail"]["receipt_sha256"]}
        assert sheet_of(receipt).bundles[0].holder == agent


@pytest.mark.parametrize("name", CASES)
def test_no_change_to_one_verifies(issued, name):
    receipt, key = issued[0][name, "Ben"], issued[1]
    for path in places(receipt):
        no_change_verifies(receipt, path, key)


NOTHING = {"allocation": {"Ann": ["House", "Car", "Ring", "Box"], "Ben": [], "Cat": []}}
EVERY_COPY = {"Ann": dict.fromkeys(ESTATE["Ann"], 300), "Ben": {}, "Cat": {}}


@pytest.mark.parametrize(
    ("name", "lie", "cause"),
    [
        ("PROPavg", NOTHING, "'Ben' falls short"),
        ("EF1", NOTHING, "'Ben' falls short by 17000"),
        ("weighted PROP1", {"quantities": EVERY_COPY}, "'Ben' falls short"),
        ("EF with payments", {"payment": "-400000"}, "'Ben' falls short"),
        ("weighted PROP with payments", {"payment": "-400000"}, "'Ben' falls short"),
        ("weighted PROP1", {"guarantee": "PROPavg"}, "call for the guarantee weighted PROP1"),
        ("terms", None, "'Ring' is left to 'Ann'"),
    ],
)
def test_a_false_claim_fails_on_its_own_account(issued, name, lie, cause):
    receipt = issued[0][name, "Ben"]
    lie = lie or {"instance": receipt["instance"] | {"fixed": {"Ann": {"Ring": 1}}}}
    checks = {check.name: check for check in propavg.verify(receipt | lie).checks}
    assert (checks["fairness"].outcome, cause in checks["fairness"].detail) == ("failed", True)


@pytest.mark.parametrize("extra", [{"unassigned": ["Car"]}, {"quantities": {"Ann": {"Car": 1}}}])
def test_nothing_is_listed_twice(issued, extra):
    checks = propavg.verify(issued[0]["EF1", "Ben"] | extra).checks
    assert (checks[1].name, checks[1].outcome) == ("completeness", "failed")


def test_goods_that_only_another_s_veto_leaves_over(sqlite_site):
    vetoes = {"Ann": ["Box"], "Ben": ["Box"], "Cat": ["Car"]}
    for forbidden in (vetoes | {"Cat": ["Box"]}, {"Ann": ["Box"]}):
        submit(sqlite_site.store, [read_values(ESTATE, forbidden=forbidden)])
    work_off(sqlite_site.store)
    left, unvetoed = (sqlite_site.store.receipt(job, "Cat") for job in (1, 2))
    assert left["unassigned"] == ["Box"]
    assert "forbidden" not in unvetoed["instance"]
    assert propavg.verify(left)
    assert propavg.verify(unvetoed)


def test_one_is_issued_once_and_audited(site):
    store = site.store
    submit(store, [read_values(ESTATE)])
    auditor = store.for_token(store.create_token("audrey", "auditor"))
    with pytest.raises(ConflictError, match="is queued"):
        store.receipt(1, "Ann")
    work_off(store)
    with pytest.raises(NotFoundError, match="it has 'Ann', 'Ben' and 'Cat'"):
        store.receipt(1, "Dan")
    with pytest.raises(AccessError):
        auditor.receipt(1, "Ann")
    first = store.receipt(1, "Ann")
    assert first == store.receipt(1, "ann") == auditor.receipt(1, "Ann")
    (event,) = store.events(EventQuery(kind="receipt_issued"))["items"]
    assert "Ann" not in json.dumps(event)
    assert store.inclusion_proof(first["proof"]["index"])["event"] == first["proof"]["event"]

    store.sealer.rotate("local:test")
    new, old = store.public_keys()
    assert [bool(propavg.verify(first, key)) for key in (old, new)] == [True, False]
    verify_database(store.database)
    site.sql("INSERT INTO receipts VALUES (1, 1, 'made up')")
    with pytest.raises(Flaw, match="job 1: a receipt"):
        verify_database(store.database)


def test_only_her_row_is_held_in_memory(sqlite_site):
    submit(sqlite_site.store, [read_values([[100] * 300] * 300)])
    work_off(sqlite_site.store)
    sqlite_site.store.receipt(1, "agent1")
    tracemalloc.start()
    try:
        sqlite_site.store.receipt(1, "agent2")
        assert tracemalloc.get_traced_memory()[1] < 30 * 300 * 300
    finally:
        tracemalloc.stop()


def test_a_sheet_stays_short_however_large_the_job(sqlite_site):
    goods = [f"A good with a long name, number {number}" for number in range(600)]
    submit(sqlite_site.store, [read_values([[1] * 600] * 30, goods=goods)])
    work_off(sqlite_site.store)
    sheet = sheet_of(sqlite_site.store.receipt(1, "agent30"))
    assert (len(sheet.bundles), sheet.bundles[0].holder) == (12, "agent30")
    assert "18 more bundles" in sheet.facts[0]
    assert sum(len(bundle.goods) for bundle in sheet.bundles) < 1400
