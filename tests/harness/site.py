"""One installation under test: a folder, its settings, and the commands run in it."""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from functools import cached_property
from pathlib import Path

import psutil
from sqlalchemy import text

from propavg.settings import Settings
from propavg_db.store import Store

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
SHARED_DATA = ROOT.parent / "shared" / "data"
PROGRAMS = Path(sys.executable).parent


class Background(subprocess.Popen):
    """A command in a process group of its own, with its standard error in a file."""

    def __init__(self, command, log, **options):
        self._log = log
        with log.open("wb") as file:
            options = {"stdout": subprocess.PIPE, "stderr": file, "text": True, **options}
            super().__init__(command, start_new_session=True, **options)

    @property
    def messages(self):
        return self._log.read_text()

    def logged(self, event):
        lines = (line for line in self.messages.splitlines() if line.endswith("}"))
        return [entry for entry in map(json.loads, lines) if entry["event"] == event]

    def signal_all(self, number):
        with suppress(ProcessLookupError):
            os.killpg(self.pid, number)

    def descendants(self):
        return psutil.Process(self.pid).children(recursive=True)


class Site:
    def __init__(self, folder, database_url):
        self.folder = folder
        self.settings = {"database_url": database_url, "signing_key": folder / "signing.key"}
        self._started = []

    @property
    def environment(self):
        inherited = {key: value for key, value in os.environ.items() if "PROPAVG_" not in key}
        own = {f"PROPAVG_{key.upper()}": str(value) for key, value in self.settings.items()}
        inherited.pop("PYTHONDONTWRITEBYTECODE", None)  # Hundreds of starts would each compile.
        return {**inherited, **own, "XDG_DATA_HOME": str(self.folder / "data")}

    @cached_property
    def store(self):
        """The same database, from this process."""
        return Store.open(Settings(**self.settings))

    def run(self, *arguments, code=0, stdin=None, **variables):
        """Run `propavg`, and require its exit code and no traceback."""
        done = subprocess.run(
            [PROGRAMS / "propavg", *map(str, arguments)],
            cwd=self.folder,
            env={**self.environment, **variables},
            input=stdin,
            capture_output=True,
            text=True,
            timeout=300,
        )
        assert done.returncode == code, f"exit {done.returncode}\n{done.stdout}\n{done.stderr}"
        assert "Traceback" not in done.stderr, done.stderr
        return done

    def json(self, *arguments, **options):
        return json.loads(self.run(*arguments, "--format", "json", **options).stdout)

    def start(self, *arguments, program="propavg", **variables):
        """Start a command that the site will kill when it closes."""
        process = Background(
            [PROGRAMS / program, *map(str, arguments)],
            self.folder / f"process-{len(self._started)}.log",
            cwd=self.folder,
            env={**self.environment, **variables},
        )
        self._started.append(process)
        return process

    def write(self, name, content):
        path = self.folder / name
        path.write_text(content if isinstance(content, str) else json.dumps(content))
        return path

    def sql(self, statement, **parameters):
        """Go behind the product's back. Returns the rows, if there are any."""
        reading = statement.startswith("SELECT")
        database = self.store.database
        with database.read() if reading else database.write() as connection:
            result = connection.execute(text(statement), parameters)
            return result.all() if result.returns_rows else None

    def close(self):
        for process in self._started:
            process.signal_all(signal.SIGKILL)
            process.communicate()
        if "store" in self.__dict__:
            self.store.database.close()
