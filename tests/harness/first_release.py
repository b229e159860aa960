"""Release 0.1.0, installed from git history beside this one."""

import io
import subprocess
import sys
import tarfile

from tests.harness.site import ROOT

COMMIT = "2020797"


def install(folder):
    """Variables under which `propavg`, and Python, are that release. None with no such history."""
    archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True)
    if archive.returncode:
        return None
    source, target = folder / "source", folder / "first-release"
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(source, filter="data")
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    command = [sys.executable, "-m", "pip", "install", *offline, "--target", target, source]
    subprocess.run(command, check=True, capture_output=True)
    return {"PYTHONPATH": str(target)}
