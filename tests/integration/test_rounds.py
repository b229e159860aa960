"""Rounds in the store: what they divide, what they keep back, and what an audit makes of them."""

import json
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from sqlalchemy.exc import IntegrityError

import propavg
from propavg.certificate.checkpoint import Checkpoint
from propavg.certificate.instance_document import encode_instance
from propavg.errors import AccessError, ConflictError, ErasedError, Flaw, InputError, NotFoundError
from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.python_values import read_values
from propavg.protocol.queries import EventQuery, JobQuery
from propavg_db.audit.verify import verify_database
from propavg_db.rounds import closing, rows
from tests.harness.rounds import LONG_AGO, PLAN, VALUES, opened, organiser
from tests.harness.work import points, submit, work_off
from tests.integration.test_audit import drop_triggers
from tests.integration.test_erasure import leaked

SECRETS = ["867530942", "55512349", "77709311"]
NAMES = ["quixotic", "zanzibar", "xylophone"]


def kinds(site):
    return [event["kind"] for event in site.store.events(EventQuery(), limit=1000)["items"]]


def test_from_opening_to_receipts(site):
    store = organiser(site)
    name, people = opened(store, ["Ann", "Bo"])
    assert people["Ann"].enter({"lamp": "1.50"})["values"] == {"lamp": "1.5"}
    people["Ann"].enter(VALUES["Ann"])
    shown = store.rounds.get(name)
    assert (shown["state"], shown["answered"]) == ("open", ["Ann", "Bo"])
    assert people["Zanzibar"].view()["values"] is None
    assert people["Zanzibar"].enter(VALUES["Zanzibar"])["state"] == "dividing"
    with pytest.raises(ConflictError, match="has closed"):
        people["Ann"].enter({"lamp": 1})
    work_off(site.store)

    result = store.rounds.get(name)
    assert result["allocation"] == {"Ann": ["piano"], "Bo": ["lamp"], "Zanzibar": ["xylophone"]}
    seed = site.store.job(1)["options"]["seed"]
    # The secret seed is what keeps the statement's hash from confirming a guess.
    assert seed in site.sql("SELECT statement FROM certificates")[0][0]
    for person, hers in zip([*people.values()] * 2, SECRETS * 2, strict=True):
        view = person.view()
        assert propavg.verify(view["receipt"], store.public_keys()[0])
        assert [each for each in (*SECRETS, seed) if each in json.dumps(view)] == [hers]
    assert kinds(site).count("receipt_issued") == 3
    events = json.dumps(site.store.events(EventQuery()))
    assert [each for each in SECRETS + NAMES if each in events.lower()] == []
    assert [each for each in (*SECRETS, seed) if each in json.dumps(result)] == []
    assert leaked(site, [person.code.lower() for person in people.values()]) == []


@pytest.mark.parametrize(
    ("plan", "rows", "file"),
    [
        (
            {"entry": "ranks", "at_most": [1, 2]},
            [{"a": 1, "b": 1}, {"a": 3, "c": 1}],
            {"options": ReadOptions(ranks=True), "at_most": [1, 2]},
        ),
        (
            {"entry": "money", "cash": "€90", "shares": ["25%", "75%"], "copies": {"b": 3}},
            [{"a": "€1,200.50", "b": 7}, {"c": "1/3"}],
            {"cash": "€90", "shares": [1, 3], "copies": {"b": 3}},
        ),
        (
            {"entry": "money", "settle": True, "goods": ["a", {"name": "b", "quantity": 2}, "c"]},
            [{"a": 5}, {"b": "$8", "c": "$2"}],
            {"copies": [1, 2, 1]},
        ),
        (
            {"copies": 40, "by_count": True, "fixed": {"Bo": ["a", "a"]}, "copies_each": 30},
            [{"a": 5}, {"b": 8}],
            {
                "options": ReadOptions(copies=40, by_count=True, copies_each=30),
                "fixed": {"Bo": {"a": 2}},
            },
        ),
    ],
)
def test_the_job_is_what_a_file_would_give(sqlite_site, plan, rows, file):
    names = {"agents": ["Cash", "Bo"], "goods": ["a", "b", "c"]}
    name, people = opened(store := organiser(sqlite_site), **names | plan)
    for person, row in zip(people.values(), rows, strict=True):
        person.enter(row)
    values = {"valuations": dict(zip(people, rows, strict=True))}
    expected = read_values(values, name=PLAN["name"], **names, **file)
    assert encode_instance(sqlite_site.store.instance(1), True) == encode_instance(expected, True)
    work_off(sqlite_site.store)
    result, job = store.rounds.get(name), sqlite_site.store.job(1)
    for key in ("guarantee", "allocation", "quantities", "payments", "currency", "unassigned"):
        assert result[key] == job[key]
    verify_database(store.database)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"seed": "mine"}, "the server draws"),
        ({"share": [1, 2, 3]}, "no key 'share'"),
        ({"agents": ["Ann", "Ann"]}, "named twice"),
        ({"agents": list(map(str, range(101)))}, "1 to 100 agents"),
        ({"goods": []}, "1 to 500 goods"),
        ({"goods": [{"name": "a", "price": 3}]}, "not 'price'"),
        ({"goods": [{"name": "a", "quantity": 0}]}, "at least 1"),
        ({"goods": [{"name": "a", "description": "\0"}]}, "a description"),
        ({"goods": [{"name": "a", "quantity": 2}], "copies": 3}, "given twice"),
        ({"copies": 10**5}, "needs by_count"),
        ({"fixed": {"Ann": ["pianno"]}}, "is it 'piano'"),
        ({"at_least": 2}, "Ann"),
        ({"settle": True}, "need entries in money"),
        ({"entry": "money", "cash": "$5", "currency": "€"}, "one currency"),
        ({"deadline": LONG_AGO}, "has passed"),
        ({"deadline": 5}, "is a time"),
    ],
)
def test_a_round_that_cannot_work_is_not_opened(sqlite_site, change, words):
    with pytest.raises(InputError, match=words):
        opened(sqlite_site.store, **change)
    assert sqlite_site.store.rounds.page()["items"] == []


def test_an_entry_that_cannot_be_used_changes_nothing(sqlite_site):
    for plan, values, words in (
        ({}, {"piano": -1}, "'piano': a value cannot be negative"),
        ({}, {"piano": "never"}, "'piano'"),
        ({}, {"pianno": 1}, "is it 'piano'"),
        ({}, {"piano": "1e99"}, "exponent"),
        ({}, {"piano": "$5"}, "takes points"),
        ({}, {}, "is empty"),
        ({}, {"piano": None}, "is missing"),
        ({}, [1, 2, 3], "an entry is"),
        ({"entry": "ranks"}, {"piano": 4}, "run from 1 to 3$"),
        ({"entry": "ranks"}, {"piano": 0}, "1 is the best"),
        ({"entry": "money", "currency": "€"}, {"piano": "$5"}, "is in €"),
    ):
        ann = opened(sqlite_site.store, **plan)[1]["Ann"]
        ann.enter({"lamp": 1})
        with pytest.raises(InputError, match=words):
            ann.enter(values)
        assert ann.view()["values"] == {"lamp": "1"}


def test_a_replaced_link_reveals_nothing_and_a_renewed_one_keeps_the_entry(site):
    name, people = opened(store := organiser(site), ["Ann", "Bo"])
    ann = store.participant(store.rounds.replace_link(name, "Ann")["links"]["Ann"])
    bo = store.participant(people["Bo"].renew())
    assert (ann.view()["values"], bo.view()["values"]["lamp"]) == (None, "55512349")
    assert list(bo.view()["replaced"]) == ["Ann"]
    for old in (people["Ann"], people["Bo"]):
        for attempt in (old.view, old.renew, lambda old=old: old.enter({"lamp": 1})):
            with pytest.raises(AccessError, match="opens nothing"):
                attempt()
    store.erase(before=LONG_AGO)
    assert leaked(site, SECRETS) == ["55512349"]
    for person in (ann, people["Zanzibar"]):
        person.enter({"piano": 1})
    with pytest.raises(ConflictError, match="has closed"):
        store.rounds.replace_link(name, "Bo")


def test_after_the_deadline_the_organiser_decides(site):
    terms = {"shares": [1, 2, 3, 4], "fixed": {"Bo": ["lamp"]}, "at_most": {"Zanzibar": 1}}
    store, agents = organiser(site), [*PLAN["agents"], "Di"]
    name, people = opened(store, ["Ann"], agents=agents, entry="money", **terms)
    rounds = store.rounds
    with pytest.raises(ConflictError, match="once the deadline has passed"):
        rounds.leave_out(name, "Zanzibar")
    assert rounds.move_deadline(name, LONG_AGO)["state"] == "waiting"
    with pytest.raises(ConflictError, match="deadline has passed"):
        people["Di"].enter({"lamp": 1})
    for agent, words in (("Bo", "has a bequest"), ("Ann", "is not missing")):
        with pytest.raises(ConflictError, match=words):
            rounds.leave_out(name, agent)
    assert rounds.leave_out(name, "Di")["left_out"] == ["Di"]
    assert rounds.move_deadline(name, "2999-01-01")["missing"] == ["Bo", "Zanzibar", "Di"]
    people["Di"].enter({"lamp": 1})
    rounds.move_deadline(name, LONG_AGO)
    with pytest.raises(InputError, match="give the value"):
        rounds.enter_equal(name, "Bo")
    rounds.enter_equal(name, "Bo", 20)
    assert rounds.leave_out(name, "Zanzibar")["state"] == "dividing"
    instance = site.store.instance(1)
    assert (instance.agents, instance.rows[1]) == (("Ann", "Bo", "Di"), [20, 20, 20])
    assert (instance.terms.shares, instance.terms.at_most) == ((1, 2, 4), {})
    work_off(site.store)
    view = people["Zanzibar"].view()
    assert (view["left_out"], view["equal_values"]) == (["Zanzibar"], ["Bo"])
    assert "lamp" in view["allocation"]["Bo"]
    assert "receipt" not in view
    verify_database(store.database)


def test_a_clock_that_steps_back_lets_someone_who_was_left_out_in(sqlite_site, monkeypatch):
    name, people = opened(store := organiser(sqlite_site), ["Ann"])
    store.rounds.move_deadline(name, LONG_AGO)
    store.rounds.leave_out(name, "Bo")
    monkeypatch.setattr(rows, "now", lambda _: 1000)
    assert people["Bo"].enter(VALUES["Bo"])["left_out"] == []
    verify_database(store.database)


def test_last_answers_at_once_make_one_job(site):
    store, gate = organiser(site), Barrier(3)

    def at_once(act, *arguments):
        gate.wait()
        return act(*arguments)

    with ThreadPoolExecutor(3) as pool:
        for count in range(1, 7):
            name, people = opened(store, ["Ann"])
            acts = [(people[agent].enter, VALUES[agent]) for agent in ("Bo", "Zanzibar")]
            for done in [
                pool.submit(at_once, *act) for act in (*acts, [store.rounds.closer.close_due])
            ]:
                done.result()
            assert site.store.status()["queued"] == count
            assert store.rounds.get(name)["state"] == "dividing"
    assert verify_database(store.database).jobs == 6


def test_a_close_that_breaks_off_leaves_no_job_and_the_next_look_finishes_it(site, monkeypatch):
    name, people = opened(store := organiser(site), ["Ann", "Bo"])
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(closing.batches, "find", lambda *_: 1 / 0)
        people["Zanzibar"].enter(VALUES["Zanzibar"])
    assert verify_database(store.database).jobs == 0
    with pytest.raises(ConflictError, match="has closed"):
        store.rounds.call_off(name)
    assert store.rounds.get(name)["state"] == "dividing"
    assert verify_database(store.database).jobs == 1


@pytest.mark.parametrize("role", ["submitter", "admin"])
def test_the_job_is_closed_to_its_organiser(site, role):
    store = organiser(site, role)
    name, _ = opened(store, VALUES)
    submit(store, points(1))
    work_off(site.store)
    for read in (store.job, store.instance, store.levels, store.certificate, store.retry):
        with pytest.raises(NotFoundError):
            read(1)
    for read in (store.batch, store.summary, store.status, store.cancel, store.erase):
        with pytest.raises(NotFoundError):
            read("b1")
    for query in (JobQuery(), JobQuery(sort="welfare"), JobQuery(since=LONG_AGO)):
        assert [job["job"] for job in store.jobs(query)["items"]] == [2]
    for query in (JobQuery(agent="Zanzibar"), JobQuery(search="zanzi")):
        assert (len(site.store.jobs(query)["items"]), store.jobs(query)["items"]) == (1, [])
    assert [batch["batch"] for batch in store.batches()["items"]] == ["b2"]
    assert store.status()["succeeded"] == 1
    for _ in ("stored", "erased"):
        for read in (store.evidence, store.inclusion_proof):
            with pytest.raises(AccessError):
                read(0)
        if role == "admin":
            assert {each["batch"] for each in store.events(EventQuery())["items"]} == {None, "b2"}
            assert store.events(EventQuery(job=1))["items"] == []
        store.erase(name)


def in_every_state(site):
    store = organiser(site)
    opened(store, VALUES)[1]["Ann"].view()
    work_off(site.store)
    opened(store, ["Ann"])[1]["Ann"].renew()
    store.rounds.replace_link("r2", "Bo")
    store.rounds.move_deadline(opened(store, ["Ann"])[0], LONG_AGO)
    store.rounds.enter_equal("r3", "Bo")
    store.rounds.call_off(opened(store, ["Ann"])[0])
    for _ in range(2):
        opened(store, VALUES)
    site.store.cancel(3)
    states = [each["state"] for each in store.rounds.page()["items"]]
    assert states == ["failed", "dividing", "called_off", "waiting", "open", "divided"]
    return store


def test_erasure_takes_rounds_in_every_state(site):
    store = in_every_state(site)
    kept = Checkpoint.parse(store.checkpoint())
    assert (
        store.erase("r2", dry_run=True)
        == store.erase("r2")
        == {"jobs": 0, "batches": 0, "rounds": 1}
    )
    assert site.store.erase(1) == {"jobs": 1, "batches": 1, "rounds": 1}
    with pytest.raises(ErasedError):
        store.rounds.get("r1")
    verify_database(store.database, since=kept, only_new=True)
    everything = {"jobs": 2, "batches": 2, "rounds": 4}
    assert site.store.erase(before="2999-01-01", dry_run=True) == everything
    assert store.erase(before="2999-01-01") == everything
    assert store.erase("r5") == {"jobs": 0, "batches": 0}
    assert leaked(site, SECRETS + NAMES) == []
    assert verify_database(store.database, since=kept).erased_jobs == 3


def test_an_audit_names_a_round_that_was_tampered_with(site):
    database = in_every_state(site).database
    site.store.checkpoint()
    for statement in (
        "UPDATE rounds SET seed = 'mine' WHERE id = 2",
        "UPDATE rounds SET state = 'open' WHERE id = 1",
        "UPDATE seats SET entry = NULL WHERE round_id = 1",
        "DELETE FROM seats",
    ):
        with pytest.raises(IntegrityError, match="is final"):
            site.sql(statement)
    drop_triggers(site)
    for table, column, value, words in (
        ("rounds", "seed", "mine", "its seed"),
        ("rounds", "plan", "{}", "its plan"),
        ("rounds", "deadline", 5, "it is not as"),
        ("rounds", "organiser", "token:other", "it is not as"),
        ("rounds", "state", "erased", "it is not as"),
        ("seats", "entry", '{"values":{"lamp":"9"}}', "the entry of agent 1"),
        ("seats", "entry", None, "the entry of agent 1"),
        ("seats", "absence", "left_out", "the entry of agent 1"),
        ("seats", "code_sha256", "0" * 64, "its links"),
    ):
        where = "id = 2" if table == "rounds" else "round_id = 2 AND agent = 0"
        ((before,),) = site.sql(f"SELECT {column} FROM {table} WHERE {where}")
        site.sql(change := f"UPDATE {table} SET {column} = :value WHERE {where}", value=value)
        with pytest.raises(Flaw, match=f"round r2: {words}"):
            verify_database(database)
        site.sql(change, value=before)
    verify_database(database)
    site.sql("DELETE FROM seats WHERE round_id = 2")
    site.sql("DELETE FROM rounds WHERE id = 2")
    with pytest.raises(Flaw, match="round r2: it was opened, but is gone"):
        verify_database(database)


def test_an_audit_names_a_job_that_is_not_what_the_entries_make(sqlite_site, monkeypatch):
    monkeypatch.setattr(closing, "instance_from", lambda *_: read_values([[1, 2], [2, 1]]))
    opened(sqlite_site.store, VALUES)
    with pytest.raises(Flaw, match="round r1: its job is not what its entries make"):
        verify_database(sqlite_site.store.database)


def test_the_command_erases_a_round(sqlite_site):
    opened(sqlite_site.store, ["Ann"])
    assert "Erase 1 round for good" in sqlite_site.run("erase", "r1", stdin="y\n").stderr
    assert leaked(sqlite_site, SECRETS + NAMES) == []
