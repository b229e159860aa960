"""Fixtures for every kind of test. `site` runs a test once on each database."""

from contextlib import closing

import pytest

from propavg_db import schema
from propavg_db.database import Database
from tests.harness.servers import PgBouncer, Postgres, Redis
from tests.harness.serving import Served
from tests.harness.site import Site


@pytest.fixture(scope="session")
def postgres():
    with Postgres(fsync="off") as server:
        yield server


@pytest.fixture(scope="session")
def postgres_template(postgres):
    name = postgres.new_database()
    with closing(Database(postgres.url(name))) as database:
        schema.upgrade(database)
    return name


@pytest.fixture
def redis_server():
    with Redis() as server:
        yield server


@pytest.fixture
def sqlite_site(tmp_path):
    with closing(Site(tmp_path, f"sqlite:///{tmp_path}/test.db")) as site:
        yield site


@pytest.fixture
def postgres_site(tmp_path, postgres, postgres_template):
    name = postgres.new_database(postgres_template)
    with closing(Site(tmp_path, postgres.url(name))) as site:
        yield site
    postgres.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture(scope="session")
def pgbouncer(postgres):
    with PgBouncer(postgres) as server:
        yield server


@pytest.fixture
def pooled_site(postgres_site, pgbouncer):
    """Postgres, behind PgBouncer."""
    name = postgres_site.settings["database_url"].rpartition("/")[2]
    postgres_site.settings["database_url"] = pgbouncer.url(name)
    return postgres_site


@pytest.fixture
def fleet_site(postgres_site, redis_server):
    """Postgres and Redis, so that `propavg worker` is a Celery worker."""
    postgres_site.settings["broker_url"] = redis_server.url
    return postgres_site


@pytest.fixture(params=["sqlite", "postgres"])
def site(request):
    return request.getfixturevalue(f"{request.param}_site")


@pytest.fixture(params=["sqlite", "fleet"])
def deployment(request):
    """The two ways to run workers: embedded on SQLite, and Celery on Postgres and Redis."""
    return request.getfixturevalue(f"{request.param}_site")


@pytest.fixture(scope="session")
def served(tmp_path_factory):
    """`propavg serve` on SQLite, working its own queue. Tests share it, each under new tokens."""
    folder = tmp_path_factory.mktemp("served")
    with closing(Site(folder, f"sqlite:///{folder}/test.db")) as site:
        site.settings["max_body_bytes"] = 2**22
        yield Served(site)


@pytest.fixture(scope="session")
def idle(tmp_path_factory, postgres, postgres_template):
    """`propavg serve` on Postgres and Redis with no worker, so that jobs stay queued."""
    url = postgres.url(postgres.new_database(postgres_template))
    with Redis() as broker, closing(Site(tmp_path_factory.mktemp("idle"), url)) as site:
        site.settings["broker_url"] = broker.url
        yield Served(site)
