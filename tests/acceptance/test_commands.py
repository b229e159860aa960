"""The command line's contract: formats, exit codes and messages."""

import csv
import io
import json
import os
import pty
import subprocess
import sys
from contextlib import closing, suppress

import pytest
from python_calamine import CalamineWorkbook

import propavg
from tests.harness.site import EXAMPLES, PROGRAMS, Site

ESTATE = EXAMPLES / "estate.csv"
HOSTILE = ["=1+1", "\x1b[31mred\x9b", "<r>x</r>", "[bold]\u202eb"]


@pytest.fixture(scope="module")
def stocked(tmp_path_factory):
    """Job 1 has hostile names; batch b2 is 30 generated instances."""
    folder = tmp_path_factory.mktemp("commands")
    with closing(Site(folder, f"sqlite:///{folder}/test.db")) as site:
        values = {agent: dict(zip(HOSTILE, [1, 2, "1/3", 0.5], strict=True)) for agent in HOSTILE}
        hostile = site.write("hostile.json", {"id": "@\x1b]0;x\x07", "valuations": values})
        site.run("submit", hostile)
        generated = site.run("generate", "--count", 30, "--seed", 5).stdout
        site.told = site.run(
            "run", "-", "--refine", "none", "--tag", "t", "--title", "Thirty", stdin=generated
        ).stdout
        assert site.json("status")["queued"] == 1, "`run` works on its own batch alone"
        site.run("worker", "--drain")
        yield site


def test_help_and_version_import_nothing_heavy():
    probe = (
        "import sys, atexit; from propavg_cli.main import main\n"
        "heavy = {'numpy', 'numba', 'sqlalchemy', 'celery', 'fastapi', 'networkx'}\n"
        "atexit.register(lambda: print(sorted(heavy & sys.modules.keys()))); main()"
    )
    for flag, expected in (("--help", "certificate"), ("--version", propavg.__version__)):
        output = subprocess.check_output([sys.executable, "-c", probe, flag], text=True)
        assert expected in output
        assert output.endswith("[]\n")


def test_a_big_batch_prints_a_summary_and_how_to_query_it(stocked):
    assert "30 succeeded" in stocked.told
    assert "propavg results b2" in stocked.told
    assert stocked.json("batches", "b2")["fairness"]["PROPavg"] == 1
    assert [line.split()[:2] for line in stocked.run("batches").stdout.splitlines()] == [
        ["batch", "what"],
        ["b2", "Thirty"],
        ["b1", "hostile.json"],
    ]


def test_two_batches_are_compared(stocked):
    first, second = stocked.json("batches", "b1", "b2")
    assert (first, second) == (stocked.store.summary("b1"), stocked.store.summary("b2"))
    rows = [line.split() for line in stocked.run("batches", "b1", "b2").stdout.splitlines()]
    one, other = first["welfare"]["median"], second["welfare"]["median"]
    assert ["median", f"{one:.3f}", f"{other:.3f}", f"{other - one:+.3f}"] in rows
    assert ["jobs", "1", "30", "+29"] in rows
    assert ["PROPavg", "100%", "100%"] in rows


def test_a_search_finds_part_of_a_name_or_says_that_it_did_not(stocked):
    assert [job["job"] for job in stocked.json("results", "--search", "BOLD]")] == [1]
    done = stocked.run("results", "--search", "nobody")
    assert (done.stdout, done.stderr) == ("", "No job matches.\n")


def test_results_filter_sort_and_resume(stocked):
    everything = stocked.json("results", "b2")
    unfair = [job for job in everything if not job["fairness"]["EF1"]]
    expected = sorted(unfair, key=lambda job: (job["margin"], job["job"]))
    asked = ("results", "--tag", "t", "--fails", "EF1", "--sort", "margin", "--format", "jsonl")
    first = stocked.run(*asked, "--limit", 3)
    rest = stocked.run(*asked, first.stderr.split()[-1])
    assert list(map(json.loads, (first.stdout + rest.stdout).splitlines())) == expected
    assert stocked.json("results", "--name", "no such") == []


def test_names_stay_text_in_spreadsheets(stocked):
    rows = list(
        csv.DictReader(
            io.StringIO(stocked.run("results", "b1", "--per-good", "--format", "csv").stdout)
        )
    )
    shown = {"'=1+1": "1", "\\x1b[31mred\\x9b": "2", "<r>x</r>": "1/3", "[bold]\\u202eb": "0.5"}
    assert {row["good"]: row["value"] for row in rows} == shown
    assert rows[0]["name"].startswith("'@")

    stocked.run("results", "b1", "--per-good", "--output", "goods.xlsx")
    header, *cells = (
        CalamineWorkbook.from_path(stocked.folder / "goods.xlsx").get_sheet_by_index(0).to_python()
    )
    assert header == ["job", "batch", "name", "agent", "good", "value", "count", "payment"]
    assert {row[4]: row[5] for row in cells} == dict(zip(HOSTILE, [1, 2, "1/3", 0.5], strict=True))


@pytest.mark.parametrize(
    "command",
    [
        "show 1",
        "levels 1",
        "results",
        "results --format jsonl",
        "certificate 1",
        "solve hostile.json",
    ],
)
def test_control_characters_never_reach_the_terminal(stocked, command):
    done = stocked.run(*command.split())
    assert "31mred" in done.stdout
    assert not set(done.stdout + done.stderr) & set("\x1b\x07\x9b\u202e")


def test_json_keeps_names_whole(stocked):
    assert list(stocked.json("show", 1)["allocation"]) == HOSTILE


def test_levels_are_linked_records(stocked):
    *chain, refinement = stocked.json("levels", 1)
    assert [(level["depth"], level["parent"]) for level in chain] == [
        (depth, depth - 1 if depth else None) for depth in range(len(chain))
    ]
    assert (chain[-1]["kind"], refinement["kind"]) == ("base", "refinement")
    assert refinement["matching"] == stocked.store.job(1)["allocation"]


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("show 999", "there is no job 999"),
        ("show b1", "is not a job id"),
        ("batches b1 b2 b1", "or two to compare"),
        ("results --fails EF2", "is no fairness notion"),
        ("results --output out.pdf", "say which with --format"),
        ("verify nothing.json", "nothing.json: cannot be read"),
        ("audit verify --since hostile.json", "hostile.json: not a checkpoint"),
        ("status --lease-seconds 0", "PROPAVG_LEASE_SECONDS"),
        ("status --database-url mysql://host/name", "the database URL is"),
        ("status --database-url sqlite:///hostile.json", "file is not a database"),
        ("submit hostile.json --broker-url amqp://", "must be a Redis URL"),
    ],
)
def test_bad_usage_exits_2_with_its_cause(stocked, command, message):
    assert message in stocked.run(*command.split(), code=2).stderr


def test_bad_values_are_placed_and_nothing_is_queued(sqlite_site):
    site = sqlite_site
    bad = site.write("bad.csv", "who,a,b\nann,1,-2\nbob,lots,3\n")
    errors = site.run("submit", ESTATE, bad, code=2).stderr
    assert "bad.csv, row 2, column 3" in errors
    assert "bad.csv, row 3, column 2" in errors
    assert (
        "1 instance valid; 1 rejected"
        in site.run("run", ESTATE, bad, "--skip-invalid", "--dry-run").stderr
    )
    assert site.store.batches()["items"] == []

    negative = site.write("negative.csv", "who,a,b\nann,1,-2\nbob,2,3\n")
    told = site.run("run", negative, bad, "--negative-as-zero", "--skip-invalid")
    assert "1 negative value counted as 0" in told.stdout
    assert site.store.certificate(1)["instance"]["negatives_zeroed"] == 1
    assert site.store.summary("b1")["problems"][0]["row"] == 3


def test_a_sqlite_file_is_whole_once_the_command_ends(sqlite_site):
    sqlite_site.run("run", ESTATE)
    assert [path.name for path in sqlite_site.folder.glob("test.db*")] == ["test.db"]


def test_limits_are_settings(sqlite_site):
    assert (
        "PROPAVG_MAX_AGENTS"
        in sqlite_site.run("solve", ESTATE, code=2, PROPAVG_MAX_AGENTS="3").stderr
    )


def test_check_judges_anyones_allocation(sqlite_site):
    site = sqlite_site
    instance = site.write("paper.json", [[10, 7, 7, 6]] * 3)
    unfair = site.write("unfair.json", {"agent1": ["good1"], "agent2": ["good2", "good3", "good4"]})
    record = site.json("check", instance, unfair, code=1)
    assert (record["fairness"]["PROPavg"], record["fairness"]["PROPm"]) == (False, True)
    assert record["shortfalls"]["PROPavg"] == {"agent3": "2"}
    assert "agent3 by 2" in site.run("check", instance, unfair, code=1).stdout
    fair = site.write(
        "fair.csv", "agent,good\nagent1,good1\nagent2,good2\nagent2,good4\nagent3,good3\n"
    )
    assert site.json("check", instance, fair)["fairness"]["EFX"]
    partial = site.write("partial.json", {"agent1": ["good1"]})
    assert (
        "partial.json: good 'good2' is given to nobody"
        in site.run("check", instance, partial, code=2).stderr
    )
    assert not list(site.folder.glob("*.db"))


def test_a_terminal_gets_a_progress_bar(stocked):
    ours, theirs = pty.openpty()
    environment = stocked.environment | {"TERM": "xterm"}
    command = [PROGRAMS / "propavg", "audit", "verify"]
    with subprocess.Popen(command, env=environment, stderr=theirs, stdout=subprocess.PIPE) as run:
        os.close(theirs)
        drawn = b""
        with suppress(OSError):
            while chunk := os.read(ours, 4096):
                drawn += chunk
        assert run.stdout.read().startswith(b"Verified")
    os.close(ours)
    assert b"verifying" in drawn


def test_a_closed_pipe_ends_output_quietly(stocked):
    process = stocked.start("generate", "--count", 100_000)
    process.stdout.readline()
    process.stdout.close()
    process.wait(60)
    process.stdout = None
    assert process.messages == ""
