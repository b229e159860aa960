"""`propavg.Client` and `--server`, against a real server."""

import json
import socket
import threading
from contextlib import contextmanager, suppress
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import propavg
from propavg.client.remote_store import Remote
from propavg.formats.draft.options import ReadOptions
from propavg.output.random_instances import generate
from propavg.protocol.queries import MAX_PAGE, BatchOptions, EventQuery, JobQuery
from tests.harness.serving import ESTATE, FLAT
from tests.harness.site import EXAMPLES


@pytest.fixture(scope="module")
def client(served):
    with propavg.Client(served.url, served.token()) as client:
        yield client


def test_from_a_file_to_a_verified_certificate(client):
    batch = client.submit(ESTATE, tags="estate")
    assert client.wait(batch)["succeeded"] == 1
    (result,) = client.results(batch, holds="PROPavg", tag="estate")
    assert result["allocation"].keys() == {"Miriam", "Daniel", "Sofía", "Tom"}
    job = result["job"]
    assert [check.outcome for check in client.verify(job).checks] == ["passed"] * 7
    assert propavg.verify(client.certificate(job), client.public_key())
    assert client.levels(job)[0]["depth"] == 0
    assert [event["kind"] for event in client.events(job=job)] == ["submitted", "succeeded"]
    assert client.checkpoint().startswith(client.public_key().partition("+")[0])
    assert next(client.batches())["batch"] == client.summary(batch)["batch"] == batch


def test_another_log_s_key_does_not_verify(client, sqlite_site):
    client.wait(batch := client.submit(FLAT))
    job = next(client.results(batch))["job"]
    assert not client.verify(job, key=sqlite_site.store.public_keys()[0])


MATRIX = [[1.125, Fraction(1, 3), 10**30], [1e-30, 2, 0]]


@pytest.mark.parametrize(
    ("sources", "instances"),
    [
        ([FLAT], [FLAT]),
        ([MATRIX], [MATRIX]),
        ([list(FLAT.values())], [list(FLAT.values())]),
        ([pd.DataFrame(FLAT)], [pd.DataFrame(FLAT)]),
        ([[FLAT, MATRIX], np.eye(2)], [FLAT, MATRIX, np.eye(2)]),
        ([np.ones((2, 2, 3))], [np.ones((2, 3))] * 2),
        ([{"instances": [FLAT, FLAT]}], [FLAT, FLAT]),
    ],
)
def test_python_values_mean_what_they_mean_to_solve(client, sources, instances):
    client.wait(batch := client.submit(*sources))
    allocations = [result["allocation"] for result in client.results(batch)]
    assert allocations == [propavg.solve(each).allocation for each in instances]


def test_numbers_arrive_exactly(client):
    client.wait(batch := client.submit(MATRIX))
    stored = client.certificate(next(client.results(batch))["job"])["instance"]["valuations"]
    assert [list(map(Fraction, row)) for row in stored] == [
        [Fraction(str(value)) for value in row] for row in MATRIX
    ]


def test_results_run_across_pages(client):
    count = MAX_PAGE + 5
    batch = client.submit(generate("points", count, 2, 2, 2), refine="none")
    names = [result["name"] for result in client.results(batch)]
    assert names == [f"points-2-{number}" for number in range(1, count + 1)]
    client.wait(batch)


def test_errors_are_the_library_s(served, client):
    with pytest.raises(propavg.InputError) as refusal:
        client.submit([FLAT, [[1, 2], [3, -4]]])
    (fault,) = refusal.value.problems
    assert (fault.instance, fault.row, fault.column) == ("instance-2", 2, 2)
    with pytest.warns(UserWarning, match="skipped 1 instance"):
        assert client.summary(client.submit(FLAT, "absent.csv", skip_invalid=True))["rejected"] == 1
    with pytest.raises(propavg.InputError, match="no instance"):
        client.submit([])
    with pytest.raises(propavg.NotFoundError):
        client.job(10**9)
    with pytest.raises(propavg.AccessError):
        list(client.events())
    with pytest.raises(TypeError, match="state"):
        client.results(state="failed")
    client.submit(FLAT, idempotency_key="März")
    with pytest.raises(propavg.ConflictError):
        client.submit(MATRIX, idempotency_key="März")
    with pytest.raises(propavg.AccessError, match="revoked"):
        propavg.Client(served.url, "pavg_wrong").status()
    with pytest.raises(propavg.InputError, match="right address"):
        propavg.Client(f"{served.url}/elsewhere", "pavg_wrong").status()
    with pytest.raises(propavg.InputError, match="address looks like"):
        propavg.Client("127.0.0.1", "pavg_wrong")


def test_waiting_cancelling_and_retrying(idle):
    with propavg.Client(idle.url, idle.token()) as client:
        batch = client.submit(FLAT, FLAT)
        with pytest.raises(TimeoutError, match="2 jobs"):
            client.wait(batch, timeout=0.05)
        assert client.cancel(batch) == client.wait(batch)["cancelled"] == 2
        assert client.retry(next(client.results(batch))["job"]) == client.status()["queued"] == 1


def test_remote_answers_as_the_store_does(served, tmp_path):
    (tmp_path / "inner").mkdir()
    for name in ("2.csv", "10.csv", 'inner/a "b"\n50%25 é.csv', ".hidden.csv", "notes.pdf"):
        (tmp_path / name).write_bytes(ESTATE.read_bytes())
    (tmp_path / "3.csv").write_text("who,a\nAnn,x\n")
    paths = [tmp_path, tmp_path / "absent.json", EXAMPLES / "studio.json"]
    token = served.token()
    remote, store = Remote(served.url, token), served.site.store.for_token(token)

    refusals, receipts = [], []
    for backend in (remote, store):
        with pytest.raises(propavg.InputError) as refusal:
            backend.submit_paths(paths, ReadOptions(), BatchOptions())
        refusals.append(refusal.value.problems)
        receipts.append(backend.submit_paths(paths, ReadOptions(), BatchOptions(skip_invalid=True)))
    assert refusals[0] == refusals[1]
    batch = receipts[0]["batch"]
    assert receipts[0] == receipts[1] | {"batch": batch}
    assert (receipts[0]["jobs"], receipts[0]["rejected"]) == (4, 2)

    for receipt in receipts:
        remote.wait(receipt["batch"], 60)
    remote.checkpoint()
    job = remote.jobs(JobQuery(batch))["items"][0]["job"]
    for method, *arguments in [
        ("batches", None, 1),
        ("batch", batch),
        ("summary", batch),
        ("jobs", JobQuery(batch, sort="welfare", holds=("PROPavg",)), None, 2, True),
        ("job", str(job)),
        ("levels", job),
        ("certificate", job, True),
        ("events", EventQuery(batch=batch, reverse=True), None, 3),
        ("checkpoint",),
        ("public_keys",),
    ]:
        far, near = (json.dumps(getattr(each, method)(*arguments)) for each in (remote, store))
        assert far == near, method
    assert remote.instance(job).rows == store.instance(job).rows


def test_the_command_line_through_a_server(served):
    site, remote = served.site, {"PROPAVG_SERVER": served.url, "PROPAVG_DATABASE_URL": "none"}
    remote["PROPAVG_TOKEN"] = served.token()
    (result,) = site.json("run", "-", stdin=ESTATE.read_text(), **remote)
    assert (
        site.run("show", result["job"], **remote).stdout == site.run("show", result["job"]).stdout
    )
    assert "needs the role" in site.run("audit", "log", code=2, **remote).stderr
    assert "neither --server" in site.run("status", PROPAVG_TOKEN="forgotten").stderr
    assert "folder that exists" in site.run("audit", "verify", "--save", "no/such", code=2).stderr


@contextmanager
def relay(url, lost):
    """A real path to the server, on which the first `lost` answers never come back."""
    host, port = url.removeprefix("http://").split(":")
    answers = []

    def carry(source, sink):
        with suppress(OSError):
            while data := source.recv(2**16):
                sink.sendall(data)

    def accept(listener):
        with suppress(OSError):
            while near := listener.accept()[0]:
                with near, socket.create_connection((host, int(port))) as far:
                    threading.Thread(target=carry, args=(near, far), daemon=True).start()
                    answers.append(far.recv(2**16))
                    if len(answers) > lost:
                        near.sendall(answers[-1])
                        carry(far, near)
                    near.shutdown(socket.SHUT_RDWR)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=accept, args=(listener,), daemon=True).start()
        yield f"http://127.0.0.1:{listener.getsockname()[1]}", answers


def test_a_submission_whose_answer_is_lost_is_queued_once(served):
    token = served.token()
    with relay(served.url, lost=1) as (url, answers):
        receipt = Remote(url, token).submit_paths([ESTATE], ReadOptions(), BatchOptions())
    assert [answer.split()[1] for answer in answers] == [b"202", b"202"]
    assert receipt["created"]
    assert len(served.site.store.for_token(token).batches()["items"]) == 1


def test_tries_are_bounded_and_a_change_is_not_repeated(served):
    with relay(served.url, lost=99) as (url, answers):
        client = propavg.Client(url, served.token())
        with pytest.raises(propavg.UnavailableError):
            client.retry(1)
        assert len(answers) == 1
        with pytest.raises(propavg.UnavailableError, match="cannot reach the server"):
            client.status()
        assert len(answers) == 1 + 4
