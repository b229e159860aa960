"""`audit verify` reads a database wherever it lies, and neither makes nor changes one."""

import os
import shutil
import sqlite3
import subprocess
from contextlib import closing

import psycopg
import pytest

from propavg.errors import Flaw, SetupError, UnavailableError
from propavg.settings import Settings
from propavg_db.audit import archive
from propavg_db.audit.verify import verify_database
from tests.harness.site import PROGRAMS
from tests.harness.work import points, submit, work_off
from tests.migration.snapshot import RELEASES

FIRST_RELEASE = min(RELEASES.iterdir())
KINDS = {"closed": [""], "wal": ["", "-wal"], "wal and shm": ["", "-wal", "-shm"], "0001": []}


def audited(url):
    with archive.opened(Settings(database_url=url)) as database:
        return verify_database(database)


def contents(folder):
    """The `-shm` file is only an index of the log, which any reader may rebuild."""
    return {file.name: "shm" in file.name or file.read_bytes() for file in folder.iterdir()}


def archived(site, kind):
    """A file with seven jobs. Where it has a write-ahead log, two of them are only in that."""
    file = site.folder / "old #1 ü" / "archive.db"
    file.parent.mkdir()
    if kind == "0001":
        with closing(sqlite3.connect(file)) as connection:
            connection.execute("PRAGMA journal_mode = WAL")
            connection.executescript((FIRST_RELEASE / "sqlite.sql").read_text())
        return file
    submit(site.store, points(5))
    work_off(site.store)
    site.store.database.close()
    submit(site.store, points(2))
    site.store.sealer.seal()
    if kind == "closed":
        site.store.database.close()
    for part in KINDS[kind]:
        shutil.copyfile(f"{site.store.database.file}{part}", f"{file}{part}")
    return file


def protect(folder):
    for file in folder.iterdir():
        file.chmod(0o444)
    folder.chmod(0o555)


@pytest.mark.parametrize("kind", KINDS)
def test_an_archive_in_a_folder_that_can_be_written(sqlite_site, kind):
    file = archived(sqlite_site, kind)
    before = contents(file.parent)
    assert audited(f"sqlite:///{file}").jobs == 7
    assert contents(file.parent) == before


@pytest.mark.parametrize("kind", KINDS)
def test_an_archive_in_a_read_only_folder(sqlite_site, kind):
    command = [PROGRAMS / "propavg", "audit", "verify"]
    if os.geteuid() == 0:
        if not shutil.which("setpriv"):
            pytest.skip("setpriv is not installed, and without it no folder is read-only to root")
        command[:0] = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    file = archived(sqlite_site, kind)
    protect(file.parent)
    before = contents(file.parent)
    sqlite_site.settings["database_url"] = f"sqlite:///{file}"
    done = subprocess.run(command, env=sqlite_site.environment, capture_output=True, text=True)
    assert (done.returncode, "and 7 jobs" in done.stdout) == (0, True), done.stderr
    assert contents(file.parent) == before


def test_tampering_shows_through_an_upgraded_copy(sqlite_site):
    file = archived(sqlite_site, "0001")
    with closing(sqlite3.connect(file)) as connection, connection:
        triggers = "SELECT name FROM sqlite_master WHERE type = 'trigger' AND tbl_name = 'jobs'"
        for (name,) in connection.execute(triggers).fetchall():
            connection.execute(f"DROP TRIGGER {name}")
        connection.execute("UPDATE jobs SET name = 'forged' WHERE id = 1")
    with pytest.raises(Flaw, match="job 1"):
        audited(f"sqlite:///{file}")


def test_a_file_written_under_a_reader_with_no_locks_is_not_called_damaged(sqlite_site):
    file = archived(sqlite_site, "closed")
    protect(file.parent)
    opening = archive.opened(Settings(database_url=f"sqlite:///{file}"))
    with pytest.raises(UnavailableError, match="written while it was read"), opening:
        os.utime(file, (0, 0))
        raise Flaw("event 3 is missing")


def test_what_is_no_log_is_refused_and_left_alone(sqlite_site):
    folder = sqlite_site.folder
    assert "there is no database file" in sqlite_site.run("audit", "verify", code=2).stderr
    assert contents(folder) == {}
    for content, told in ((b"", "holds no audit log"), (b"a,b\n" * 99, "not a database")):
        (folder / "test.db").write_bytes(content)
        with pytest.raises(SetupError, match=told):
            audited(sqlite_site.settings["database_url"])
        assert contents(folder) == {"test.db": content}


def test_an_old_postgres_database_is_told_what_to_do(postgres):
    url = postgres.url(postgres.new_database())
    with psycopg.connect(url) as connection:
        connection.execute((FIRST_RELEASE / "postgres.sql").read_text())
    with pytest.raises(SetupError, match=r"revision 0001.* restore a dump into another database"):
        audited(url)
