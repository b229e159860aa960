"""Every kind of broker URL: it works, or it is refused before anything is stored."""

import os
import signal

import pytest
import redis

from propavg.errors import InputError
from propavg.protocol.wire import says_unwoken
from propavg_worker.broker import Waker
from tests.harness import certificates
from tests.harness.servers import Redis, Sentinel, free_port, until
from tests.harness.site import EXAMPLES


@pytest.fixture(scope="module")
def tls(tmp_path_factory):
    return certificates.issue(tmp_path_factory.mktemp("tls"))


def consumes(worker, wake, client):
    until(lambda: wake(1) is None, "the broker to take a message")
    until(lambda: not client.llen("propavg") or worker.poll() is not None, "the worker to take it")
    assert worker.poll() is None, worker.messages


@pytest.mark.parametrize(
    ("url", "told"),
    [
        ("amqp://:hunter2@127.0.0.1", "must be a Redis URL"),
        ("redis://:hunter2@127.0.0.1/zero", "by a number"),
        ("redis://:hunter2@127.0.0.1/-1", "by a number"),
        ("redis://:hunter2@127.0.0.1:port/0", "host and port"),
        ("redis://:hunter2@a..b/0", "host and port"),
        ("redis://:x/hunter2@127.0.0.1/0", "%2F"),
        ("redis://:x@y/hunter2@127.0.0.1/0", "%2F"),
        ("redis://:x@y#hunter2@127.0.0.1/0", "%23"),
        ("redis://:x@y?hunter2@127.0.0.1/0", "%3F"),
        ("redis://:x@y?hunter2=z@127.0.0.1/0", "a parameter that"),
        ("redis://127.0.0.1/0?timeout=5", "parameter 'timeout'"),
        ("redis://127.0.0.1/0?socket_timeout=soon", "socket_timeout as a number of seconds"),
        ("redis://127.0.0.1/0?socket_timeout=nan", "socket_timeout as a number of seconds"),
        ("redis://127.0.0.1/0?master_name=main", "redis:// does not take"),
        ("rediss://127.0.0.1/0?ssl_cert_reqs=maybe", "required, optional or none"),
        ("rediss://127.0.0.1/0?ssl_ca_certs=/no/such.pem", "No such file"),
        (f"rediss://127.0.0.1/0?ssl_ca_certs={EXAMPLES}/estate.csv", "not in PEM form"),
        ("rediss://127.0.0.1/0;redis://127.0.0.1/0", "one scheme"),
        ("sentinel://:hunter2@127.0.0.1/0", "master_name=NAME"),
    ],
)
def test_a_bad_url_is_refused(url, told):
    with pytest.raises(InputError, match=told) as caught:
        Waker(url)
    assert "hunter2" not in str(caught.value)


def test_a_bad_url_stores_nothing(sqlite_site):
    flag = ("--broker-url", "redis://127.0.0.1/zero")
    told = sqlite_site.run("submit", EXAMPLES / "estate.csv", *flag, code=2)
    assert "by a number" in told.stderr
    assert sqlite_site.store.batches()["items"] == []


def test_parameters_passwords_sockets_and_spare_addresses(tmp_path_factory):
    path = tmp_path_factory.mktemp("redis") / "socket"
    with Redis("--requirepass", "a@b;c", "--unixsocket", path) as server:
        place = f":a@b;c@127.0.0.1:{server.port}"
        for number, url in enumerate(
            [
                f"redis://{place}",
                f"redis://{place}/1?socket_timeout=5&socket_keepalive=true&connect_timeout=3",
                f"redis://{place}?db=2&health_check_interval=10&client_name=me",
                f"redis+socket://:a%40b%3Bc@{path}?virtual_host=3&socket_timeout=5",
                f"redis://{place}/4;redis://127.0.0.1:{free_port()}/4",
            ]
        ):
            assert Waker(url)(2) is None
            client = redis.Redis("127.0.0.1", server.port, number, "a@b;c")
            assert client.llen("propavg") == 2


def test_no_failure_to_wake_raises(redis_server):
    url, client = redis_server.url, redis_server.client
    assert "DB index is out of range" in Waker(f"{url}99")(1)
    assert "no_such" in Waker(f"{url}?credential_provider=no_such.Thing")(1)
    client.set("propavg", "not a list")
    assert "WRONGTYPE" in Waker(url)(1)
    client.config_set("requirepass", "other")
    warning = Waker(url.replace("//", "//:hunter2@"))(1)
    assert "hunter2" not in warning
    assert says_unwoken(["a.csv: a column was ignored", warning])
    assert not says_unwoken(["a.csv: a column was ignored", "the broker column was ignored"])


def test_celery_s_own_variables_are_another_application_s(redis_server, monkeypatch):
    monkeypatch.setenv("CELERY_RESULT_BACKEND", "django-db")
    for name in ("CELERY_BROKER_URL", "CELERY_BROKER_WRITE_URL"):
        monkeypatch.setenv(name, f"{redis_server.url}1")
    assert Waker(redis_server.url)(1) is None
    assert redis_server.client.llen("propavg") == 1


def test_a_redis_that_hangs_holds_up_no_submission_and_no_exit(redis_server, sqlite_site):
    url = redis_server.url
    worker = sqlite_site.start("worker", "--concurrency", 1, "--broker-url", url)
    consumes(worker, Waker(url), redis_server.client)
    os.kill(redis_server.client.info()["process_id"], signal.SIGSTOP)
    worker.terminate()
    assert "Timeout" in Waker(url)(1)
    assert worker.wait(60) == 0


def test_tls_checks_the_chain_and_the_name_before_it_sends_a_password(tls, sqlite_site):
    authority, pair = tls
    with Redis("--requirepass", "hunter2", tls=pair) as server:
        right, wrong = (
            f"rediss://:hunter2@{host}:{server.port}/0" for host in ("127.0.0.1", "localhost")
        )
        trusted = f"?ssl_ca_certs={authority}"
        client = redis.Redis.from_url(right + trusted)
        assert "certificate verify failed" in Waker(right)(1)
        assert "certificate verify failed" in Waker(f"{right}?ssl_cert_reqs=required")(1)
        assert "Hostname mismatch" in Waker(wrong + trusted)(1)
        assert not client.llen("propavg")

        assert Waker(right + trusted)(1) is None
        assert Waker(f"{wrong}{trusted}&ssl_check_hostname=false")(1) is None
        assert Waker(f"{wrong}?ssl_cert_reqs=CERT_NONE")(1) is None
        assert client.llen("propavg") == 3

        wary, trusting = (
            sqlite_site.start("worker", "--concurrency", 1, "--broker-url", url)
            for url in (right, right + trusted)
        )
        until(lambda: "certificate verify failed" in wary.messages, "the worker to refuse")
        consumes(trusting, Waker(right + trusted), client)
        assert "hunter2" not in wary.messages + trusting.messages


def test_sentinel_follows_a_failover(sqlite_site):
    login = ("--requirepass", "hunter2", "--masterauth", "hunter2")
    with (
        Redis(*login, "--repl-diskless-sync", "no") as first,
        Redis(*login, "--replicaof", "127.0.0.1", first.port) as second,
    ):
        old, new = (redis.Redis("127.0.0.1", each.port, 2, "hunter2") for each in (first, second))
        until(lambda: new.info()["master_link_status"] == "up", "the replica")
        with Sentinel(first, "sentinel auth-pass main hunter2", "requirepass hunter3") as sentinel:
            url = (
                f"sentinel://:hunter2@127.0.0.1:{free_port()};sentinel://127.0.0.1:{sentinel.port}"
                "/2?sentinel_password=hunter3&master_name=main"
            )
            wake = Waker(url)
            assert wake(1) is None
            assert old.llen("propavg") == 1
            unknown = Waker(f"{url}ly")(1)
            assert "No master found for 'mainly'" in unknown

            worker, astray = (
                sqlite_site.start("worker", "--concurrency", 1, "--broker-url", each)
                for each in (url, f"{url}ly")
            )
            until(lambda: "No master found" in astray.messages, "the worker to say so")
            consumes(worker, wake, old)
            first.stop()
            consumes(worker, wake, new)
            assert "hunter" not in unknown + worker.messages + astray.messages


def test_sentinel_over_tls(tls):
    authority, pair = tls
    trust = ("tls-replication yes", f"tls-ca-cert-file {authority}")
    with Redis(tls=pair) as master, Sentinel(master, *trust, tls=pair) as sentinel:
        url = f"sentinel://127.0.0.1:{sentinel.port}/0?master_name=main"
        assert "certificate verify failed" in Waker(f"{url}&ssl_cert_reqs=required")(1)
        assert Waker(f"{url}&ssl_ca_certs={authority}")(1) is None
