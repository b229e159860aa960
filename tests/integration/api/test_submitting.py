"""What `POST /v1/batches` takes, and how it refuses the rest."""

import gzip
import http.client
import io
import json
from contextlib import closing
from dataclasses import fields

import numpy as np
import pytest
import xlsxwriter

from propavg.formats.draft.options import ReadOptions
from propavg.options import SolveOptions
from propavg.protocol.queries import BatchOptions
from tests.harness.serving import ESTATE, FLAT, problem, submitted

ONE = {"id": "flat", "valuations": FLAT}
LINE = json.dumps(ONE).encode() + b"\n"


@pytest.fixture
def api(served):
    return served.api()


def workbook():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([["", "sofa", "lamp"], ["Ann", 6, 4], ["Bo", 3, 7]]):
            sheet.write_row(number, 0, row)
    return file.getvalue()


def array():
    file = io.BytesIO()
    np.save(file, np.ones((3, 2, 2)))
    return file.getvalue()


BODIES = {
    "an instance": ({"json": ONE}, 1),
    "bare valuations": ({"json": FLAT}, 1),
    "a matrix": ({"json": [[1, 2], [2, 1]]}, 1),
    "an array": ({"json": [ONE, ONE]}, 2),
    "an envelope": ({"json": {"instances": [ONE, ONE, ONE]}}, 3),
    "streamed lines": ({"content": iter([LINE] * 4)}, 4),
    "gzip": ({"content": gzip.compress(LINE * 2), "headers": {"Content-Encoding": "gzip"}}, 2),
    "csv as curl labels it": (
        {
            "content": ESTATE.read_bytes(),
            "headers": {"Content-Type": "application/x-www-form-urlencoded"},
        },
        1,
    ),
    "a workbook": ({"content": workbook()}, 1),
    "npy": ({"content": array()}, 3),
    "files": ({"files": [("file", ("a.xlsx", workbook())), ("more", ("b.jsonl", LINE * 2))]}, 3),
}


@pytest.mark.parametrize(("body", "jobs"), BODIES.values(), ids=BODIES)
def test_a_body_is_queued_and_located(api, body, jobs):
    answer = api.post("/v1/batches", **body)
    assert answer.status_code == 202, answer.text
    assert answer.json()["jobs"] == jobs
    assert api.get(answer.headers["Location"], params={"wait": 60}).json()["succeeded"] == jobs


def test_options_reach_the_reader_and_the_queue(api):
    query = (
        "transpose=true&negative_as_zero=true&refine=none&priority=7&tag=a&tag=b&filename=my.csv"
    )
    batch, job = submitted(
        api,
        content=",Zoë,Bo\nsofa,6,-3\nlamp,4,7\nrug,1,1\n".encode("cp850"),
        headers={"Content-Type": "text/csv; charset=cp850"},
        params=query,
    )
    stored = api.get(f"/v1/batches/{batch}").json()
    assert (stored["refine"], stored["priority"], stored["tags"]) == ("none", 7, ["a", "b"])
    instance = api.get(f"/v1/jobs/{job}/instance").json()
    assert (instance["id"], instance["agents"]) == ("my", ["Zoë", "Bo"])
    assert instance["valuations"] == [["6", "4", "1"], ["0", "7", "1"]]


def test_every_option_is_a_parameter(api):
    declared = api.get("/openapi.json").json()["paths"]["/v1/batches"]["post"]["parameters"]
    options = {
        field.name for kind in (BatchOptions, SolveOptions, ReadOptions) for field in fields(kind)
    }
    assert options - {each["name"] for each in declared} == {"solve", "limits", "tags", "revises"}


def test_a_bad_cell_is_pointed_at_and_nothing_is_stored(api):
    files = [("file", ("good.json", LINE)), ("file", ("bad.csv", b"who,a,b\nAnn,1,2\nBo,3,-4\n"))]
    (fault,) = problem(api.post("/v1/batches", files=files), 422)["errors"]
    assert (fault["file"], fault["row"], fault["column"]) == ("bad.csv", 3, 3)
    assert api.get("/v1/batches").json()["items"] == []

    receipt = api.post("/v1/batches?skip_invalid=true", files=files).json()
    assert (receipt["jobs"], receipt["rejected"], receipt["problems"]) == (1, 1, [fault])


def test_a_dry_run_stores_nothing(api):
    answer = api.post("/v1/batches?dry_run=true", json=ONE)
    assert (answer.status_code, answer.json()["batch"], answer.json()["jobs"]) == (200, None, 1)
    assert api.get("/v1/batches").json()["items"] == []


PART = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n' + LINE
MULTIPART = {"Content-Type": "multipart/form-data; boundary=x"}


@pytest.mark.parametrize(
    ("body", "told"),
    [
        ({"content": b""}, "empty"),
        ({"content": PART + b"\r\n" + PART, "headers": MULTIPART}, "ends before"),
        ({"content": b"--x\r\nno header\r\n\r\n", "headers": MULTIPART}, "malformed"),
        ({"content": LINE, "headers": {"Content-Type": "multipart/form-data"}}, "no boundary"),
        ({"files": {"file": LINE}, "data": {"method": "charity"}}, "options go in"),
        ({"json": ONE, "params": "method=coin"}, "method"),
        ({"json": ONE, "params": "time_limit=nan"}, "time"),
        ({"json": ONE, "params": "idempotency_key=a", "headers": {"Idempotency-Key": "b"}}, "keys"),
    ],
)
def test_a_malformed_request_says_why(api, body, told):
    assert told in problem(api.post("/v1/batches", **body), 422)["detail"]
    assert api.get("/v1/batches").json()["items"] == []


def test_an_idempotency_key_names_one_batch_of_one_submitter(served, api):
    key = {"Idempotency-Key": "march"}
    first, again = (api.post("/v1/batches", json=ONE, headers=key) for _ in range(2))
    assert again.headers["Location"] == first.headers["Location"]
    assert (first.json()["created"], again.json()["created"]) == (True, False)
    problem(api.post("/v1/batches", json=[ONE, ONE], headers=key), 409)
    assert served.api().post("/v1/batches", json=ONE, headers=key).json()["created"]


def answer_to_unfinished(served, headers, start=b""):
    """The status of a request whose body never ends."""
    with closing(
        http.client.HTTPConnection(served.url.removeprefix("http://"), timeout=90)
    ) as link:
        link.putrequest("POST", "/v1/batches")
        for header in headers.items():
            link.putheader(*header)
        link.endheaders(start)
        return link.getresponse().status


def test_a_long_body_is_refused_before_its_end(served, api):
    token = {"Authorization": api.headers["Authorization"]}
    size = served.site.settings["max_body_bytes"] + 1
    assert answer_to_unfinished(served, token | {"Content-Length": size}) == 413
    chunk = b"%x\r\n%s\r\n" % (size, b" " * size)
    assert answer_to_unfinished(served, token | {"Transfer-Encoding": "chunked"}, chunk) == 413
    refusal = problem(api.post("/v1/batches", content=b" " * size), 413)
    assert "PROPAVG_MAX_BODY_BYTES" in refusal["detail"]
    assert api.post("/v1/batches", content=LINE.ljust(size - 1, b"\n")).status_code == 202


def test_no_body_is_awaited_from_a_caller_who_may_not_submit(served):
    assert answer_to_unfinished(served, {"Content-Length": 100}) == 401
    auditor = {"Authorization": f"Bearer {served.token('auditor')}", "Content-Length": 100}
    assert answer_to_unfinished(served, auditor) == 403
