"""Rounds over HTTP and through the client, on real servers."""

import re
import signal
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from fractions import Fraction

import httpx
import numpy as np
import pytest
from bs4 import BeautifulSoup

import propavg
from propavg.errors import ConflictError, ErasedError
from propavg_api.pages.inventory import read_inventory
from propavg_db.audit.verify import verify_database
from tests.harness.rounds import LONG_AGO, PLAN, VALUES, code_of, opened
from tests.harness.servers import until
from tests.harness.serving import Served, problem

# Dies with the job written and not yet committed.
KILLED_IN_CLOSING = """
import os, signal
from propavg_db import submission

def submit(*arguments, real=submission.submit):
    real(*arguments)
    os.killpg(0, signal.SIGKILL)

submission.submit = submit
"""


def holder(served, code):
    return served.anonymous(headers={"Authorization": f"Bearer {code}"})


def test_the_client_takes_a_round_to_its_receipts(served):
    goods = ["piano", {"name": "chair", "description": "Oak", "quantity": np.int64(2)}]
    client = propavg.Client(served.url, served.token())
    soon = datetime.now(UTC) + timedelta(hours=1)
    round = client.open_round(
        "Flat", ["Ann", "Bo", "Cy", "Di"], goods, "money", deadline=soon, cash="€30"
    )
    name, links = round["id"], round["links"]
    links["Bo"] = client.replace_link(name, "Bo")
    ann, bo = (propavg.Client(served.url, code_of(links[agent])) for agent in ("Ann", "Bo"))
    assert ann.enter({"piano": 900.1, "chair": Fraction(1, 3)})["values"] == {
        "piano": "900.1",
        "chair": "1/3",
    }
    bo.enter({"piano": 100, "chair": 80})
    assert client.move_deadline(name, LONG_AGO)["missing"] == ["Cy", "Di"]
    client.leave_out(name, "Cy")
    client.enter_equal(name, "Di", 10)
    until(lambda: client.round(name)["state"] == "divided")
    result = client.round(name)
    assert result["quantities"]["Ann"]["piano"] == 1
    assert sum(map(Fraction, result["payments"].values())) == 30
    assert propavg.verify(ann.entry()["receipt"], client.public_key())
    assert ann.entry()["receipt"]["payment"] == result["payments"]["Ann"]
    assert "payments" not in ann.entry()
    with pytest.raises(ConflictError):
        client.call_off(name)
    other = client.call_off(client.open_round("Shed", ["Ann"], ["rake"])["id"])
    assert [each["id"] for each in client.rounds()] == [other["id"], name]
    auditor = propavg.Client(served.url, served.token("auditor"))
    kept = served.site.write(f"{name}.checkpoint", auditor.checkpoint())
    assert auditor.audit(key=auditor.public_key(), since=kept)
    assert client.erase(name) == {"jobs": 1, "batches": 1, "rounds": 1}
    with pytest.raises(ErasedError):
        client.round(name)
    assert auditor.audit()


def test_the_deadline_passes_by_itself(idle):
    api, soon = idle.api(), datetime.now(UTC) + timedelta(hours=1)
    made = api.post("/v1/rounds", json=PLAN | {"deadline": soon.isoformat()})
    assert made.status_code == 201
    url, ann = made.headers["Location"], holder(idle, code_of(made.json()["links"]["Ann"]))
    soon = datetime.now(UTC) + timedelta(seconds=0.3)
    api.post(f"{url}/deadline", json={"deadline": soon.isoformat()}).raise_for_status()
    until(lambda: api.get(url).json()["state"] == "waiting")
    problem(ann.put("/v1/entry", json={"values": VALUES["Ann"]}), 409)


def test_two_last_answers_at_once(served):
    api = served.api()
    round = api.post("/v1/rounds", json=PLAN).json()

    def answer(agent):
        her = holder(served, code_of(round["links"][agent]))
        return her.put("/v1/entry", json={"values": VALUES[agent]}).status_code

    before = len(served.site.sql("SELECT id FROM batches"))
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(answer, VALUES)) == [200] * 3
    until(lambda: "allocation" in api.get(f"/v1/rounds/{round['id']}").json())
    assert len(served.site.sql("SELECT id FROM batches")) == before + 1


def test_a_server_killed_between_the_last_answer_and_the_job(deployment, monkeypatch):
    site = deployment
    site.store.sealer.require_key()
    last = opened(site.store, ["Ann", "Bo"])[1]["Zanzibar"]
    site.write("sitecustomize.py", KILLED_IN_CLOSING)
    with monkeypatch.context() as patch:
        patch.setenv("PYTHONPATH", str(site.folder))
        doomed = Served(site)
    with pytest.raises(httpx.TransportError):
        holder(doomed, last.code).put("/v1/entry", json={"values": VALUES["Zanzibar"]})
    assert doomed.process.wait(60) == -signal.SIGKILL
    assert site.sql("SELECT id FROM jobs") == []
    Served(site)
    until(lambda: site.sql("SELECT id FROM jobs"), "a job, with no request")
    assert last.view()["values"]["xylophone"] == "77709311"
    assert verify_database(site.store.database).jobs == 1


def test_bad_bodies_and_codes_stay_out_of_the_log(served):
    api = served.api()
    link = api.post("/v1/rounds", json=PLAN).json()["links"]["Ann"]
    ann = holder(served, code := code_of(link))
    for body in (b"", b"[]", b"\xff", b'{"values": {"lamp": 1, "lamp": 2}}', b'{"lamp": 1}'):
        problem(ann.put("/v1/entry", content=body), 422)
    for body in (rb'{"values": {"\ud800": 1}}', b'{"values": {"lamp": [-86753]}}'):
        problem(ann.put("/v1/entry", content=body), 422)
    problem(api.post("/v1/rounds", content=rb'{"\ud800": 1}'), 422)
    for odd in ({"name": 1.5}, {"goods": [{"name": "a", "description": 1.5}]}, {"prefer": [[]]}):
        problem(api.post("/v1/rounds", json=PLAN | odd), 422)
    problem(ann.put("/v1/entry", content=b" " * (2**20 + 1)), 413)
    page = served.anonymous().get(f"{link}&fbclid=added")
    assert (page.status_code, page.headers["Referrer-Policy"]) == (200, "no-referrer")
    assert "Set-Cookie" not in page.headers
    renewed = code_of(ann.post("/v1/entry/link").json()["link"])
    problem(ann.get("/v1/entry"), 401)
    assert holder(served, renewed).get("/v1/entry").json()["agent"] == "Ann"
    assert not re.search(f"{code}|{renewed}|86753", served.process.messages)


def test_a_typed_amount_is_never_a_thousand_times_off(idle):
    terms = {"entry": "money", "at_most": 2, "forbidden": {"Ann": ["lamp"], "Bo": ["lamp"]}}
    link = idle.api().post("/v1/rounds", json=PLAN | terms).json()["links"]["Ann"]
    ann = holder(idle, code_of(link))
    refused = ann.post(link, data={"good-0": "400.000"})
    assert (refused.status_code, "write 400000 for thousands" in refused.text) == (422, True)
    for sentence in ("Everyone may get at most 2 goods.", "Never for Ann and Bo: lamp."):
        assert sentence in refused.text
    ann.post(link, data={"good-0": "400,000", "good-1": "2,50", "good-2": "1.1250"})
    values = ann.get("/v1/entry").json()["values"]
    assert values == {"piano": "400000", "lamp": "2.5", "xylophone": "1.125"}
    assert 'value="1.1250"' in ann.get(link).text


def test_what_the_terms_leave_over_is_counted(served):
    plan = {"agents": ["Ann"], "goods": [{"name": "Chair", "quantity": 6}], "at_most": 4}
    visitor = served.signed_in(token := served.token())
    round = holder(served, token).post("/v1/rounds", json=PLAN | plan).json()
    holder(served, code_of(round["links"]["Ann"])).put("/v1/entry", json={"values": {"Chair": 1}})
    until(lambda: "no room for <bdi>2 Chair</bdi>" in visitor.get(f"/rounds/{round['id']}").text)


def test_the_form_opens_the_largest_round_and_a_second_only_when_asked_again(idle):
    visitor = idle.signed_in(idle.token())
    lists = {
        "name": "Week 10",
        "entry": "points",
        "agents": "\n".join(f"Pantry {number}" for number in range(100)),
        "goods": "\n".join(f"Tin {number} | 3,000" for number in range(500)),
    }

    def post(fields):
        answer = visitor.post("/rounds/new", data={**lists, **fields, "csrf": visitor.csrf})
        assert len(answer.content) < 500_000
        return BeautifulSoup(answer.text, "html.parser")

    def hidden(page):
        return {field["name"]: field["value"] for field in page("input", type="hidden")}

    page = post({})
    veto = page.find("input", attrs={"aria-label": "Who never gets Tin 7"})["name"]
    assert "is it 'Pantry 2'?" in post(hidden(page) | {veto: "Pantri 2"}).find(role="alert").text
    assert len(post(hidden(page) | {veto: "Pantry 1; Pantry 2"}).select(".handout")) == 100
    again = post(hidden(page))
    (first,) = visitor.get("/v1/rounds").json()["items"]
    terms = visitor.get(f"/v1/rounds/{first['id']}").json()["terms"]
    assert terms == {"forbidden": {"Pantry 1": ["Tin 7"], "Pantry 2": ["Tin 7"]}}
    assert post(hidden(again)).select(".handout")


@pytest.mark.parametrize(
    ("text", "goods"),
    [
        (
            'Desk, oak\n\n"Big" 12" pan | Iron | 2',
            [("Desk, oak", "", None), ('"Big" 12" pan', "Iron", "2")],
        ),
        ('Qty\tItem\tValue\r\n6\t"Chair\noak"\t40', [("Chair oak", "Value: 40", "6")]),
        ("name,description\nClock,1890", [("Clock", "1890", None)]),
        ("Clock\t1890\t2", [("Clock", "1890; 2", None)]),
        ("Item\nClock, brass", [("Clock, brass", "", None)]),
        ("Product\tIn stock\nRice\t14,648", [("Rice", "", "14648")]),
        ("Rice | 1,200\nOil | 1,5", [("Rice", "", "1200"), ("Oil", "1,5", None)]),
        ("", []),
    ],
)
def test_an_inventory_loses_no_cell(text, goods):
    read = read_inventory(text)
    assert [(each["name"], each["description"], each.get("quantity")) for each in read] == goods
