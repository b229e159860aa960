"""A new term or guarantee takes one file and one row, as docs/contributing.md says."""

import json
import os
import shutil
import subprocess
import sys

import pytest

import propavg
from tests.harness.site import ROOT

TOYS = ROOT / "tests/harness/toys"
ADDITIONS = [
    (
        "exactly.py",
        "terms/catalogue",
        "terms/catalogue/__init__.py",
        '"copies_each",',
        '"exactly",',
    ),
    ("prop1.py", "checker/guarantees", "options.py", 'Literal["PROPavg",', '"PROP1",'),
]


def python(folder, *arguments):
    ours = {key: value for key, value in os.environ.items() if not key.startswith("PROPAVG_")}
    ours |= {"PYTHONPATH": str(folder), "PROPAVG_DATABASE_URL": f"sqlite:///{folder}/toy.db"}
    ran = subprocess.run(
        [sys.executable, *arguments], cwd=folder, env=ours, capture_output=True, timeout=120
    )
    assert ran.returncode == 0, ran.stderr.decode()
    return json.loads(ran.stdout)


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    """A folder with a copy of the library that has both toys, and what the tour saw in it."""
    folder = tmp_path_factory.mktemp("extended")
    caches = shutil.ignore_patterns("__pycache__")  # Other tests may be writing to them.
    library = shutil.copytree(ROOT / "propavg", folder / "propavg", ignore=caches)
    for module, home, table, after, row in ADDITIONS:
        shutil.copy(TOYS / module, library / home)
        (library / table).write_text((library / table).read_text().replace(after, after + row))
    return folder, python(folder, TOYS / "tour.py")


def test_a_new_term_is_read_kept_checked_and_certified(extended):
    seen, allocation = extended[1], {"Ida": [], "Jon": ["Sofa", "Rug"]}
    assert seen["table"] == allocation
    assert seen["term"].pop("words").startswith("Jon must get exactly 2 goods. Unassigned: Kettle")
    assert seen["term"] == {
        "allocations": [allocation] * 3,
        "guarantees": ["terms"] * 3,
        "stated": [{"Ida": 0, "Jon": 2}, {"Jon": 2}],
        "verified": [True, True],
        "breaches": ["'Ida' gets 3, not 0", "'Jon' gets 0, not 2"],
    }


def test_a_new_guarantee_is_asked_for_reached_and_certified(extended):
    assert extended[1]["guarantee"] == {
        # PROPavg forbids this one.
        "allocations": [{"Ida": ["Kettle", "Sofa"], "Jon": ["Rug"]}] * 3,
        "guarantees": ["PROP1"] * 3,
        "stated": [None, None],
        "verified": [True, True],
        "breaches": [],
        "words": "PROP1 promises an equal share, less at most one good.",
    }


def test_verifying_them_loads_no_solver(extended):
    script = """
import json, sys
from propavg.certificate.verifier import Limits, verify_certificate
assert all(verify_certificate(open(f"{job}.json").read(), None, Limits()) for job in (1, 2))
print(json.dumps([name for name in sys.modules if name.startswith(("numba", "propavg.solver"))]))
"""
    assert python(extended[0], "-c", script) == []


@pytest.mark.parametrize(("job", "unknown"), [(1, "exactly"), (2, "PROP1")])
def test_a_release_without_them_refuses_their_certificates(extended, job, unknown):
    [check] = propavg.verify(extended[0] / f"{job}.json").checks
    assert (check.name, check.outcome, unknown in check.detail) == ("format", "failed", True)
