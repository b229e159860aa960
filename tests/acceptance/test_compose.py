"""docker-compose.yml, as far as it can be tried with no container engine."""

import os
import re
import shutil
import subprocess
from contextlib import closing

import httpx
import pytest
import yaml

import propavg
from tests.harness.servers import free_port, until
from tests.harness.site import EXAMPLES, PROGRAMS, ROOT, Site

SECRETS = {"POSTGRES_PASSWORD": "pg0secret", "REDIS_PASSWORD": "redis0secret"}
PROXY = "127.0.0.2"


def services(**given):
    text = (ROOT / "docker-compose.yml").read_text()
    text = re.sub(r"\$\{(\w+):\?[^}]*\}", lambda found: SECRETS[found[1]], text)
    text = re.sub(r"\$\{(\w+):-([^}]*)\}", lambda found: given.get(found[1], found[2]), text)
    return yaml.safe_load(text.replace("$$", "$"))["services"]


@pytest.mark.skipif(not shutil.which("docker-compose"), reason="docker-compose is not installed")
def test_the_file_is_valid_and_has_no_default_secrets(tmp_path):
    (tmp_path / "empty").touch()

    def validate(variables):
        command = ["docker-compose", "--env-file", tmp_path / "empty", "config", "--quiet"]
        environment = {"PATH": os.environ["PATH"], **variables}
        return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)

    assert validate(SECRETS).returncode == 0
    for name in SECRETS:
        assert f"set {name}" in validate(SECRETS | {name: ""}).stderr


def test_only_the_api_is_published_and_holds_the_key():
    found = services()
    assert [name for name, each in found.items() if "ports" in each] == ["api"]
    assert [name for name, each in found.items() if "healthcheck" not in each] == ["migrate"]
    assert "PROPAVG_SIGNING_KEY" not in found["worker"]["environment"]
    assert re.search(r"^USER propavg$", (ROOT / "Dockerfile").read_text(), re.MULTILINE)


def test_the_services_own_commands_work_as_local_processes(tmp_path, postgres, redis_server):
    """Only addresses, the port and the key's folder differ from the file."""
    found, port = services(FORWARDED_ALLOW_IPS=PROXY), free_port()
    account = found["postgres"]["environment"]
    postgres.execute(f"CREATE ROLE {account['POSTGRES_USER']} LOGIN")
    postgres.execute(f"CREATE DATABASE {account['POSTGRES_DB']} OWNER {account['POSTGRES_USER']}")
    redis_server.client.config_set("requirepass", found["redis"]["command"][-1])
    local = {
        "postgres:5432": f"127.0.0.1:{postgres.port}",
        "redis:6379": f"127.0.0.1:{redis_server.port}",
        "0.0.0.0": "127.0.0.1",
        "8000": str(port),
        "/keys": str(tmp_path / "keys"),
    }

    def here(text):
        return re.sub("|".join(map(re.escape, local)), lambda match: local[match[0]], text)

    def variables(name):
        own = {key: here(value) for key, value in found[name]["environment"].items()}
        return own | {"PATH": f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}"}

    def start(name):
        program, *arguments = map(here, found[name]["command"])
        return site.start(*arguments, program=program, **variables(name))

    def healthy(name):
        kind, *test = map(here, found[name]["healthcheck"]["test"])
        command = ["sh", "-c", *test] if kind == "CMD-SHELL" else test
        environment = site.environment | variables(name)
        return subprocess.run(command, env=environment, capture_output=True).returncode == 0

    with closing(Site(tmp_path, None)) as site:
        site.settings.clear()
        assert start("migrate").wait(90) == 0
        assert not healthy("api")
        assert not healthy("worker")
        start("worker")
        until(lambda: healthy("worker"), "the worker's health check")
        start("api")
        until(lambda: healthy("api"), "the API's health check")

        token = site.run("token", "create", "ann", "--role", "submitter", **variables("api")).stdout
        remote = {"PROPAVG_SERVER": f"http://127.0.0.1:{port}", "PROPAVG_TOKEN": token.strip()}
        (result,) = site.json("run", EXAMPLES / "estate.csv", **remote)
        certificate = site.run("certificate", result["job"], **remote).stdout
        assert propavg.verify(certificate, site.run("audit", "key", **remote).stdout.strip())
        assert not list(tmp_path.glob("data/**/*.key")), "the worker made a key of its own"

        for sender in (PROXY, "127.0.0.1"):
            with httpx.Client(transport=httpx.HTTPTransport(local_address=sender)) as proxy:
                answer = proxy.post(
                    f"http://127.0.0.1:{port}/sign-in",
                    data={"token": token.strip()},
                    headers={"X-Forwarded-Proto": "https"},
                )
            assert ("Secure" in answer.headers["Set-Cookie"]) == (sender == PROXY)
