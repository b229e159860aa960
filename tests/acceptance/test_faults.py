"""Whatever dies, every job ends once, with no action by an operator."""

import json
import os
import signal
import socket
from contextlib import closing

import psutil
import pytest

import propavg
from propavg.errors import ErasedError
from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.python_values import read_values
from propavg.options import SolveOptions
from propavg.protocol.queries import BatchOptions, EventQuery, JobQuery
from propavg.protocol.records import unfinished
from propavg.settings import Settings
from propavg_db import queue
from propavg_db.audit.verify import verify_database
from propavg_worker.broker import Waker
from propavg_worker.process_group import ProcessGroup
from propavg_worker.runner import Runner
from tests.harness.cases import CASES, document_of, submit_each
from tests.harness.rounds import VALUES, opened, organiser
from tests.harness.servers import Postgres, free_port, until
from tests.harness.site import ROOT, Site
from tests.harness.work import points, submit

FAULTS = {"PYTHONPATH": str(ROOT / "tests/harness/faults")}
SECRET_VALUE = 987654321
OTHER_KINDS = len(CASES) + 2


def named(name):
    return read_values([[SECRET_VALUE, 2, 3], [3, 2, 1]], name=name)


def around(*names):
    """One chunk: jobs 1 to 3 are ordinary, then come these, then three more."""
    return [*points(3), *map(named, names), *points(3, seed=1)]


def submit_every_kind(site, guarantee, *names):
    """As `around`, but these are jobs under that guarantee, and `OTHER_KINDS` jobs follow."""
    document = document_of(guarantee)
    values = {agent: row | {"Box": SECRET_VALUE} for agent, row in document["valuations"].items()}
    chosen = [read_values(document | {"id": name, "valuations": values}) for name in names]
    ranked = read_values([[1, 2, 3], [2, 1, 3]], options=ReadOptions(ranks=True))
    with_terms = [read_values(document_of(each)) for each in ("terms", "weighted PROP1")]
    options = BatchOptions(SolveOptions(**CASES[guarantee][1]))
    site.store.submit([*points(1), *with_terms, *chosen, ranked, *points(2)], options)
    submit_each(site.store)
    opened(organiser(site), VALUES)
    submit(site.store, points(1))


def start_worker(site, processes=1, **variables):
    return site.start("worker", "--concurrency", processes, **FAULTS, **variables)


def entered(site, times=1):
    """Wait until the gated job has been started so often, and return the process ids."""

    def ids():
        path = site.folder / "entered"
        found = list(map(int, path.read_text().split())) if path.exists() else []
        return found if len(found) >= times else None

    return until(ids, "a worker to start the gated job")


def open_gate(site):
    (site.folder / "gate-open").touch()


def finished(site, **expected):
    """Wait for the queue to empty. The audit then rules out any lost, doubled or stray row."""
    until(lambda: not unfinished(site.store.status()), "the queue to empty")
    status = site.store.status()
    assert {state: status[state] for state in expected} == expected
    assert verify_database(site.store.database).jobs == sum(expected.values())
    for result in site.store.jobs(JobQuery(status="succeeded"), limit=20)["items"]:
        certificate = site.store.certificate(result["job"], with_levels=True)
        assert propavg.verify(certificate, site.store.public_keys()[0])


def gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def attempts(site, job):
    return [(each["outcome"], each["charged"]) for each in site.store.job(job)["attempts"]]


def test_a_killed_child_is_replaced_without_waiting_for_the_lease(deployment):
    submit_every_kind(deployment, "terms", "gated")
    start_worker(deployment, PROPAVG_LEASE_SECONDS="3600")
    os.kill(entered(deployment)[0], signal.SIGKILL)
    open_gate(deployment)
    finished(deployment, succeeded=7 + OTHER_KINDS)
    assert attempts(deployment, 1) == [("lost", False), ("done", False)]


def test_a_whole_worker_killed_loses_its_claim_to_another(deployment):
    deployment.settings["lease_seconds"] = 2
    submit_every_kind(deployment, "EF with payments", "gated")
    doomed = start_worker(deployment)
    entered(deployment)
    doomed.signal_all(signal.SIGKILL)
    open_gate(deployment)
    deployment.run("worker", "--drain")
    finished(deployment, succeeded=7 + OTHER_KINDS)
    first, second = deployment.store.job(4)["attempts"]
    assert "lease ran out" in first["reason"]
    assert first["worker"] != second["worker"]


def test_children_do_not_outlive_a_killed_parent(deployment):
    submit(deployment.store, around("gated"))
    worker = start_worker(deployment, 2, PROPAVG_LEASE_SECONDS="3600")
    entered(deployment)
    family = worker.descendants()
    worker.kill()

    until(lambda: all(map(gone, family)), "the children to exit")
    assert deployment.store.status()["queued"] == 7


def test_a_frozen_workers_late_write_is_refused(deployment):
    deployment.settings["lease_seconds"] = 2
    submit_every_kind(deployment, "weighted PROP1", "gated")
    frozen = start_worker(deployment)
    entered(deployment)
    # Holding SQLite's one write lock here makes sure that the worker does not freeze with it.
    with deployment.store.database.write():
        frozen.signal_all(signal.SIGSTOP)
    open_gate(deployment)
    deployment.run("worker", "--drain")
    frozen.signal_all(signal.SIGCONT)
    until(lambda: frozen.logged("late write refused") or frozen.logged("job abandoned"))
    finished(deployment, succeeded=7 + OTHER_KINDS)
    assert attempts(deployment, 4) == [("lost", False), ("done", False)]


FREEZE_IN_COPY = """
import os, signal, sys
from propavg_db import queue
from propavg_db.database import Database
from tests.harness.work import solve_claim

def freezing(levels):
    os.kill(os.getpid(), signal.SIGSTOP)
    yield from levels

database = Database(sys.argv[1], for_worker=True)
claim = queue.claim(database, "frozen", 1)
ends = solve_claim(claim)
object.__setattr__(ends[-1], "levels", freezing(ends[-1].levels))
queue.finish(database, claim, ends, "frozen")
"""


def test_a_worker_frozen_in_mid_commit_does_not_hold_its_jobs_for_ever(postgres_site):
    site = postgres_site
    submit_every_kind(site, "EF1")
    url = site.settings["database_url"]
    frozen = site.start("-c", FREEZE_IN_COPY, url, program="python", PYTHONPATH=str(ROOT))
    until(lambda: psutil.Process(frozen.pid).status() == psutil.STATUS_STOPPED)
    site.run("worker", "--drain", "--lease-seconds", 2)
    frozen.signal_all(signal.SIGCONT)
    assert frozen.wait(60) != 0
    finished(site, succeeded=6 + OTHER_KINDS)


def test_a_long_job_runs_once_whatever_is_delivered(fleet_site, redis_server):
    site, wake = fleet_site, Waker(redis_server.url)
    site.settings["lease_seconds"] = 3
    submit(site.store, [named("gated")])
    assert wake(2) is None
    start_worker(site, 2)
    entered(site)
    assert wake(2) is None
    outlived = "SELECT 1 FROM chunks, attempts WHERE lease_until > started_at + 7000"
    until(lambda: site.sql(outlived), "the first lease to be long past")
    until(lambda: not redis_server.client.llen("propavg"), "the messages to be taken")
    assert "job 1: level 3 of 9" in site.run("status").stdout
    assert len(site.json("status")["workers"]) == 2
    open_gate(site)
    finished(site, succeeded=1)
    assert len(entered(site)) == 1
    assert attempts(site, 1) == [("done", False)]


def test_redis_flushed_down_and_restarted(fleet_site, redis_server):
    site, estate = fleet_site, ROOT / "examples/estate.csv"
    wake = Waker(redis_server.url)
    site.run("submit", estate)
    assert wake(1) is None
    assert redis_server.client.llen("propavg") == 2
    redis_server.client.flushall()
    worker = start_worker(site)
    finished(site, succeeded=1)

    redis_server.stop()
    accepted = site.run("submit", estate)
    assert accepted.stdout == "b2\n"
    assert "warning: the broker" in accepted.stderr
    submit_every_kind(site, "EF1")
    finished(site, succeeded=8 + OTHER_KINDS)

    assert "cannot be reached" in wake(1)

    redis_server.start()
    assert wake(1) is None, "a server that stays up must reconnect"
    assert "warning" not in site.run("submit", estate).stderr
    finished(site, succeeded=9 + OTHER_KINDS)
    until(lambda: not redis_server.client.llen("propavg"), "the worker to consume again")
    redis_server.stop()
    worker.terminate()
    assert worker.wait(60) == 0


def test_postgres_restarted_in_mid_batch(tmp_path, redis_server):
    with Postgres() as server, closing(Site(tmp_path, server.url())) as site:
        site.settings["broker_url"] = redis_server.url
        site.run("db", "upgrade")
        submit_every_kind(site, "weighted PROP with payments", "gated")
        submit(site.store, points(1200, seed=2))
        worker = start_worker(site, 2)
        entered(site)
        server.stop()
        open_gate(site)
        until(lambda: worker.logged("database unavailable"), "the worker to notice")
        server.start()
        finished(site, succeeded=1207 + OTHER_KINDS)


def test_no_connection_crosses_a_fork(postgres_site):
    site = postgres_site
    submit(site.store, points(3))
    worker = start_worker(site, 2)
    finished(site, succeeded=3)
    until(lambda: len(site.store.status()["workers"]) == 2)
    ports = [
        {each.laddr.port for each in process.net_connections() if each.type == socket.SOCK_STREAM}
        for process in (psutil.Process(worker.pid), *worker.descendants())
    ]
    assert all(ports)
    assert len(set().union(*ports)) == sum(map(len, ports))


DIE_HALF_WAY = """
import os, signal
from propavg.settings import Settings
from propavg_db import chunks
from propavg_db.store import Store
from tests.harness.work import points, submit

chunks.enqueue = lambda *_: os.kill(os.getpid(), signal.SIGKILL)
submit(Store.open(Settings.load()), points(1200), idempotency_key="k")
"""


def test_a_submitter_killed_with_its_jobs_written_leaves_nothing(site):
    killed = site.start("-c", DIE_HALF_WAY, program="python", PYTHONPATH=str(ROOT))
    assert killed.wait(90) == -signal.SIGKILL, killed.messages
    assert site.store.batches()["items"] == []
    finished(site)
    submit(site.store, points(1200), idempotency_key="k")
    assert site.store.status()["queued"] == 1200


def test_bad_jobs_fail_with_their_reason_and_cost_their_neighbours_nothing(deployment):
    site = deployment
    site.settings.update(job_seconds=4, job_megabytes=600, max_attempts=2)
    submit_every_kind(site, "terms", "crash", "hang", "hog", "raise")
    worker = start_worker(site, 2)
    finished(site, succeeded=6 + OTHER_KINDS, failed=4)
    errors = {
        job["name"]: job["error"] for job in site.store.jobs(JobQuery(status="failed"))["items"]
    }
    assert "its process died" in errors["crash"]
    assert "time limit of 4 seconds" in errors["hang"]
    assert "memory limit of 600 MB" in errors["hog"]
    assert "ZeroDivisionError" in errors["raise"]
    charged = [sum(was for _, was in attempts(site, job)) for job in range(1, 11)]
    assert charged == [0, 0, 0, 2, 2, 2, 2, 0, 0, 0]
    assert len(site.store.events(EventQuery(job=4, kind="attempt_lost"))["items"]) == 3
    assert all(json.loads(line)["event"] for line in worker.messages.splitlines())
    assert str(SECRET_VALUE) not in worker.messages
    assert "time limit" in site.run("show", 5).stdout


@pytest.mark.parametrize(
    ("send", "number"),
    [
        ("send_signal", signal.SIGTERM),
        ("signal_all", signal.SIGTERM),
        ("signal_all", signal.SIGINT),
    ],
    ids=["SIGTERM to the parent", "SIGTERM to the group", "Ctrl-C to the group"],
)
def test_a_stopped_worker_gives_its_claims_back_at_once(deployment, send, number):
    submit(deployment.store, around("gated"))
    worker = start_worker(deployment, 2, PROPAVG_LEASE_SECONDS="3600")
    entered(deployment)
    getattr(worker, send)(number)
    assert worker.wait(60) == 0, worker.messages
    status = deployment.store.status()
    assert (status["queued"], status["workers"]) == (7, [])
    assert attempts(deployment, 4) == [("released", False)]


def test_celery_s_restart_on_sighup_waits_for_no_job(fleet_site, redis_server):
    site, wake = fleet_site, Waker(redis_server.url)
    # The first message shows that the worker listens, so the next comes before its own look.
    worker = start_worker(site)
    assert wake(1) is None
    until(lambda: not redis_server.client.llen("propavg"), "the worker to listen")
    submit(site.store, [named("gated")])
    assert wake(1) is None
    entered(site)
    worker.send_signal(signal.SIGHUP)
    until(lambda: attempts(site, 1)[0] == ("released", False), "the claim to go back")


def test_an_interrupted_run_says_how_to_resume(sqlite_site):
    site = sqlite_site
    run = site.start("run", site.write("gated.json", [[1, 2], [2, 1]]), **FAULTS)
    entered(site)
    run.signal_all(signal.SIGINT)
    assert run.wait(60) == 130
    assert "resume with `propavg worker --drain`, then `propavg results b1`" in run.messages
    assert "Traceback" not in run.messages
    assert site.store.status()["queued"] == 1
    site.run("worker", "--drain")
    finished(site, succeeded=1)


SIGNAL_IN_A_FORK_HOOK = """
import os, signal
from propavg_cli.main import main

os.register_at_fork(after_in_parent=lambda: signal.raise_signal(signal.SIGINT))
main()
"""
SIGNAL_IN_A_FINALIZER = """
import signal
from propavg_cli import main, waiting

class Litter:
    def __del__(self):
        signal.raise_signal(signal.SIGTERM)

watch = waiting.watch
waiting.watch = lambda *given: Litter() and watch(*given)
main.main()
"""


@pytest.mark.parametrize(
    ("script", "command", "code"),
    [
        (SIGNAL_IN_A_FORK_HOOK, ["run", "gated.json"], 130),
        (SIGNAL_IN_A_FORK_HOOK, ["serve", "--port", 0], 0),
        (SIGNAL_IN_A_FINALIZER, ["submit", "gated.json", "--wait"], 143),
    ],
    ids=["run", "serve", "submit"],
)
def test_a_signal_counts_where_python_drops_exceptions(sqlite_site, script, command, code):
    sqlite_site.write("gated.json", [[1, 2], [2, 1]])
    process = sqlite_site.start("-c", script, *command, program="python", **FAULTS)
    assert process.wait(60) == code, process.messages
    assert "Traceback" not in process.messages


def test_a_claim_that_waited_takes_nothing_once_its_group_stops(site, monkeypatch):
    submit(site.store, points(3))
    group, claim = ProcessGroup(), queue.claim
    runner = Runner(Settings(**site.settings), group)
    monkeypatch.setattr(queue, "claim", lambda *given: group.stop() or claim(*given))
    with closing(runner.database):
        runner.work_off(look_first=True)
    assert attempts(site, 1) == []
    assert site.store.status()["queued"] == 3


@pytest.mark.parametrize("kind", ["celery", "serve"])
def test_processes_that_are_spawned_and_not_forked(request, kind):
    site = request.getfixturevalue("fleet_site" if kind == "celery" else "sqlite_site")
    site.settings["lease_seconds"] = 3600
    submit(site.store, points(3))
    submit(site.store, [named("gated")])
    command = ["worker", "--concurrency", 1] if kind == "celery" else ["serve", "--port", 0]
    parent = site.start(*command, START_METHOD="spawn", **FAULTS)
    assert "spawn_main" in " ".join(psutil.Process(entered(site)[0]).cmdline())
    until(lambda: site.store.status()["succeeded"] == 3, "the first batch")
    until(lambda: site.store.status()["oldest_unsealed_seconds"] is None, "sealing")
    if kind == "celery":
        redis_server = request.getfixturevalue("redis_server")
        # The second message is taken only once a solver process has accepted the first.
        assert Waker(redis_server.url)(2) is None
        until(lambda: not redis_server.client.llen("propavg"), "the messages to be taken")
    parent.signal_all(signal.SIGINT)
    assert parent.wait(60) == 0, parent.messages
    assert attempts(site, 4) == [("released", False)]
    assert "Traceback (" not in parent.messages
    assert "NotRegistered" not in parent.messages


def test_cancelling_a_running_job_frees_its_worker(deployment):
    submit_every_kind(deployment, "PROPavg", "gated")
    start_worker(deployment)
    entered(deployment)
    assert "cancelled 1 job" in deployment.run("cancel", 4).stderr
    finished(deployment, succeeded=6 + OTHER_KINDS, cancelled=1)
    open_gate(deployment)
    assert "queued 1 job again" in deployment.run("retry", "b1").stderr
    finished(deployment, succeeded=7 + OTHER_KINDS)


def test_a_round_s_job_is_killed_cancelled_and_erased_in_a_worker_s_hands(deployment):
    site, store, hers = deployment, deployment.store, organiser(deployment)
    erased, _ = opened(hers, VALUES, name="gated")
    kept, people = opened(hers, VALUES, name="gated", entry="money", settle=True)
    start_worker(site)
    entered(site)
    assert store.erase(erased) == {"jobs": 1, "batches": 1, "rounds": 1}
    os.kill(entered(site, 2)[1], signal.SIGKILL)
    entered(site, 3)
    store.cancel(2)
    assert people["Ann"].view()["state"] == "failed"
    store.retry(2)
    open_gate(site)
    finished(site, succeeded=1)
    assert attempts(site, 2) == [("lost", True), ("cancelled", False), ("done", False)]
    assert store.rounds.get(kept)["state"] == "divided"
    assert propavg.verify(people["Ann"].view()["receipt"], store.public_keys()[0])
    with pytest.raises(ErasedError):
        store.job(1)


def test_workers_and_submitters_share_one_new_sqlite_file(sqlite_site):
    site = sqlite_site
    file = site.write("many.jsonl", site.run("generate", "--count", 1500).stdout)
    workers = [site.start("worker", "--concurrency", 2) for _ in range(2)]
    submitters = [site.start("submit", file, "--wait", "--refine", "none") for _ in range(3)]
    assert [each.wait(200) for each in submitters] == [0, 0, 0]
    finished(site, succeeded=4500)
    for process in (*workers, *submitters):
        assert "locked" not in process.messages
        assert '"level": "error"' not in process.messages


def test_passwords_stay_out_of_messages_and_logs(postgres_site):
    site, nowhere = postgres_site, f"127.0.0.1:{free_port()}"
    refused = site.run("status", "--database-url", f"postgresql://u:hunter2@{nowhere}/x", code=3)
    site.settings["database_url"] = site.settings["database_url"].replace("@", ":hunter2@")
    site.settings["broker_url"] = f"redis://:hunter2@{nowhere}/0"
    submitted = site.run("run", ROOT / "examples/estate.csv", code=3)
    assert "batch b1 stays queued" in submitted.stderr
    worked = site.run("worker", "--drain")
    finished(site, succeeded=1)
    assert "cannot reach the database" in refused.stderr
    assert "hunter2" not in refused.stderr + submitted.stderr + worked.stderr
