"""Takes the toy term and guarantee from Python and from files to their proofs, and prints all."""

import json
from pathlib import Path

from typer.testing import CliRunner

import propavg
from propavg.output.receipt_sheet import sheet_of
from propavg_cli.main import app

GIFT = {"Ida": {"Kettle": 25, "Sofa": 75, "Rug": 0}, "Jon": {"Kettle": 0, "Sofa": 57, "Rug": 43}}
EXACTLY = {"Ida": 0, "Jon": 2}


def command(*arguments):
    ran = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert ran.exit_code == 0, ran.output
    return json.loads(ran.stdout)


def tour(job, keywords, *arguments):
    result = command("run", *arguments, "--format", "json")[0]
    certificate = command("certificate", job, "--with-levels")
    receipt = command("receipt", job, "Jon")
    Path(f"{job}.json").write_text(json.dumps(certificate))
    solution, sheet = propavg.solve(GIFT, seed="oak", **keywords), sheet_of(receipt)
    robbed = {"allocation": {"Ida": ["Kettle", "Sofa", "Rug"], "Jon": []}}
    return {
        "allocations": [solution.allocation, result["allocation"], certificate["allocation"]],
        "guarantees": [solution.guarantee, result["guarantee"], receipt["guarantee"]],
        "stated": [each["instance"].get("exactly") for each in (certificate, receipt)],
        "verified": [propavg.verify(each).ok for each in (certificate, receipt)],
        "breaches": propavg.check(GIFT, robbed["allocation"], **keywords).breaches,
        "words": " ".join([*sheet.facts, sheet.promise]),
    }


if __name__ == "__main__":
    Path("plain.json").write_text(json.dumps(GIFT))
    Path("term.json").write_text(json.dumps({"valuations": GIFT, "exactly": EXACTLY}))
    Path("term.csv").write_text("Who,Kettle,Sofa,Rug,Exactly\nIda,25,75,0,0\nJon,0,57,43,2\n")
    seen = {
        "term": tour("1", {"exactly": EXACTLY}, "term.json"),
        "guarantee": tour("2", {"guarantee": "PROP1"}, "plain.json", "--guarantee", "prop1"),
        "table": command("solve", "term.csv", "--format", "json")[0]["allocation"],
    }
    print(json.dumps(seen))
