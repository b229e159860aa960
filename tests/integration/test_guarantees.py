"""Jobs with terms and options: stored, filtered, exported, certified and audited."""

import csv
import io
import json
from contextlib import closing
from fractions import Fraction

import jsonschema
import pytest
from sqlalchemy.exc import DBAPIError

import propavg
from propavg.errors import ConflictError, Flaw, InputError, PropavgError, SolveError
from propavg.formats.objects.python_values import read_values
from propavg.options import SolveOptions
from propavg.output import export
from propavg.output.result_records import result_record
from propavg.protocol.queries import BatchOptions, JobQuery
from propavg.solver import stages
from propavg.solver.division import divide
from propavg_db.audit.verify import verify_database
from tests.harness.cases import CASES, ESTATE, document_of, submit_each
from tests.harness.site import ROOT, Site
from tests.harness.work import work_off
from tests.integration.test_audit import drop_triggers
from tests.integration.test_certificate import changed, failures, nudged, places

SCHEMA = json.loads((ROOT / "docs/certificate.schema.json").read_text())


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("guarantees")
    with closing(Site(folder, f"sqlite:///{folder}/test.db")) as site:
        submit_each(site.store)
        work_off(site.store)
        documents = {
            name: json.loads(json.dumps(site.store.certificate(job, with_levels=True)))
            for job, name in enumerate(CASES, 1)
        }
        return documents, site.store.public_keys()[0]


def names(store, **filters):
    return [each["name"] for each in store.jobs(JobQuery(**filters))["items"]]


def test_what_is_stored_is_what_solving_gives(site):
    submit_each(site.store)
    work_off(site.store)
    for stored, (name, (_, options)) in zip(
        site.store.jobs(JobQuery())["items"], CASES.items(), strict=True
    ):
        direct = result_record(divide(read_values(document_of(name)), SolveOptions(**options)))
        assert {key: stored[key] for key in direct} == direct
        assert stored["guarantee"] == name
        assert names(site.store, guarantee=name.upper()) == [name]
        assert all(level["story"] for level in site.store.levels(stored["job"]))
    assert names(site.store, preferred="met") == ["weighted PROP1"]
    assert {"EF with payments", "PROPavg"} <= set(names(site.store, preferred="impossible"))
    with pytest.raises(InputError, match="no guarantee: terms"):
        names(site.store, guarantee="fair")
    assert "6 jobs" in site.run("audit", "verify").stdout


@pytest.mark.parametrize(
    ("trigger", "change", "flaw"),
    [
        ("results_frozen", "results SET guarantee = 'EF1' WHERE job_id = 1", "result's guarantee"),
        ("results_frozen", "results SET preferred = 'met' WHERE job_id = 6", "result's preferred"),
        ("batches_chosen", "batches SET choices = NULL WHERE id = 3", "b3 is not as it was"),
        ("batches_chosen", "batches SET revises = 1 WHERE id = 3", "b3 is not as it was"),
        ("jobs_frozen", "jobs SET currency = '$' WHERE id = 2", "job 2"),
    ],
)
def test_the_new_columns_are_guarded_and_audited(sqlite_site, trigger, change, flaw):
    submit_each(sqlite_site.store)
    work_off(sqlite_site.store)
    with pytest.raises((DBAPIError, PropavgError), match="is final"):
        sqlite_site.sql(f"UPDATE {change}")
    sqlite_site.sql(f"DROP TRIGGER {trigger}")
    sqlite_site.sql(f"UPDATE {change}")
    assert flaw in sqlite_site.run("audit", "verify", code=1).stderr


@pytest.mark.parametrize(
    ("change", "flaw"),
    [
        ("jobs SET agents = 'x' WHERE id = 2", "damaged|job 2"),
        ("batches SET size = 'x' WHERE id = 2", "damaged|b2"),
        ("receipts SET agent = -3", "job 1: a receipt is for no agent"),
    ],
)
def test_a_value_with_no_meaning_is_tampering_and_no_outage(sqlite_site, change, flaw):
    submit_each(sqlite_site.store)
    work_off(sqlite_site.store)
    sqlite_site.store.receipt(1, "Ann")
    drop_triggers(sqlite_site)
    sqlite_site.sql(f"UPDATE {change}")
    with pytest.raises(Flaw, match=flaw):
        verify_database(sqlite_site.store.database)


def test_an_idempotency_key_covers_the_options(sqlite_site):
    def submit(**options):
        batch = BatchOptions(SolveOptions(**options), idempotency_key="once")
        return sqlite_site.store.submit([read_values(ESTATE)], batch)["created"]

    assert (submit(seed="a"), submit(seed="a")) == (True, False)
    with pytest.raises(ConflictError):
        submit(seed="b")


def test_exports_count_copies(sqlite_site):
    stock = {"valuations": {"North": {"Rice": 5, "Milk": 1}, "South": {"Rice": 1, "Milk": 3}}}
    stock["copies"] = {"Rice": 4000, "Milk": 3000}
    instances = [read_values(stock), read_values(stock | {"by_count": True})]
    sqlite_site.store.submit(instances, BatchOptions())
    work_off(sqlite_site.store)
    named, counted = sqlite_site.store.jobs(JobQuery(), values=True)["items"]
    expected = {"North": {"Rice": 4000}, "South": {"Milk": 3000}}
    assert (named["quantities"], counted["quantities"]) == (expected, expected)
    assert (len(named["allocation"]["North"]), counted["allocation"]) == (4000, None)
    rows = [list(row.values())[3:] for row in export.per_good([named, counted])]
    assert (
        rows == [["North", "Rice", "20000", 4000, None], ["South", "Milk", "9000", 3000, None]] * 2
    )
    text = "".join(export.as_text([counted], "csv", export.RESULT_COLUMNS))
    assert json.loads(next(csv.DictReader(io.StringIO(text)))["quantities"]) == expected
    export.write_xlsx([named], export.RESULT_COLUMNS, io.BytesIO())
    formats = [sqlite_site.store.certificate(job)["format"] for job in (1, 2)]
    assert formats == ["propavg-certificate/1", "propavg-certificate/2"]


def test_a_row_a_good_loses_no_money_and_no_stock(sqlite_site):
    submit_each(sqlite_site.store)
    work_off(sqlite_site.store)
    result = sqlite_site.store.job(1)
    assert result["left_over"] == {"Box": 2}
    text = "".join(export.as_text(export.per_good([result]), "csv", export.GOOD_COLUMNS))
    rows = list(csv.DictReader(io.StringIO(text)))
    paid = [Fraction(row["payment"]) for row in rows if row["payment"]]
    assert (len(paid), sum(paid), min(paid) < 0) == (3, 100, True)
    assert sum(int(row["count"] or 0) for row in rows) == result["goods"]
    export.write_xlsx(export.per_good([result]), export.GOOD_COLUMNS, io.BytesIO())


@pytest.mark.parametrize("name", CASES)
def test_each_certificate_verifies_and_no_change_to_it_does(issued, name):
    document, key = issued[0][name], issued[1]
    assert (document["format"], document["guarantee"]) == ("propavg-certificate/2", name)
    assert {check.outcome for check in propavg.verify(document, key).checks} == {"passed"}
    jsonschema.validate(document, SCHEMA)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(document | {"format": "propavg-certificate/1"}, SCHEMA)
    for path in places(document):
        if path[0] in ("proof", "inequalities", "fairness") or path == ("levels",):
            continue
        no_change_verifies(document, path, key)


def no_change_verifies(document, path, key):
    original = document
    for step in path:
        original = original[step]
    assert failures(changed(document, path, lambda parent, at: parent.pop(at)), key), path
    for value in nudged(original)[:2]:
        if json.dumps(value) != json.dumps(original):
            variant = changed(
                document, path, lambda parent, at, to=value: parent.__setitem__(at, to)
            )
            assert failures(variant, key), path


@pytest.mark.parametrize(
    ("fields", "options"),
    [
        ({"unassigned": []}, {}),
        ({"preferred": {}}, {}),
        ({}, {"prefer": []}),
        ({}, {"prefer": ["EF", "EF"]}),
        ({}, {"guarantee": "PROPavg"}),
    ],
)
def test_there_is_one_way_to_spell_a_statement(issued, fields, options):
    document = issued[0]["PROPavg"]
    respelled = document | fields | {"options": document["options"] | options}
    [check] = propavg.verify(respelled).checks
    assert (check.name, check.outcome) == ("format", "failed")


def shifted(document, amounts):
    payments = {
        agent: str(Fraction(paid) + amounts.get(agent, 0))
        for agent, paid in document["payments"].items()
    }
    return document | {"payments": payments}


@pytest.mark.parametrize(
    ("name", "forge", "cause"),
    [
        ("EF with payments", lambda d: shifted(d, {"Ann": -(10**5), "Ben": 10**5}), "'Ann' envies"),
        ("EF with payments", lambda d: shifted(d, dict.fromkeys(ESTATE, 1)), "add up to 3, not"),
        (
            "EF with payments",
            lambda d: {k: v for k, v in d.items() if k != "payments"},
            "no payments",
        ),
        ("EF with payments", lambda d: d | {"preferred": {"EF": "met"}}, "wrongly said"),
        ("EF1", lambda d: d | {"optimality": {"gap": "0", "proven": True}}, "claim of optimality"),
        ("EF1", lambda d: d | {"guarantee": "PROPavg"}, "call for the guarantee EF1"),
        ("terms", lambda d: d | {"instance": d["instance"] | {"at_most": {"Ann": 1}}}, "at most 1"),
        (
            "terms",
            lambda d: d | {"instance": d["instance"] | {"at_most": {"Ann": 9}, "copies_each": 5}},
            "left over",
        ),
    ],
)
def test_a_false_claim_fails_on_its_own_account(issued, name, forge, cause):
    """A worker who lies also signs the lie, so the hashes are no help."""
    checks = {check.name: check for check in propavg.verify(forge(issued[0][name])).checks}
    assert checks["fairness"].outcome == "failed"
    assert cause in checks["fairness"].detail


def test_a_division_that_misses_its_guarantee_is_never_returned(monkeypatch):
    monkeypatch.setattr(stages, "payments_for", lambda problem, _: [Fraction(0)] * problem.n)
    with pytest.raises(SolveError, match="is not EF with payments"):
        divide(read_values(ESTATE), SolveOptions(settle=True))
