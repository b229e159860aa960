"""Reading options and warnings, on each way in to a real server."""

import re

from tests.harness.serving import problem

PERMUTED = "Name,Age,a,b,c\nAda,31,1,2,3\nBen,45,3,1,2\n"
BIDS = "w,x,y\nada,11,yes\nada,12,no\nben,11,conflict\nben,12,yes\n"


def test_options_are_parameters_and_warnings_come_back(served):
    api = served.api()

    def tried(content, **options):
        return api.post("/v1/batches", content=content, params={"dry_run": True, **options})

    (warning,) = tried(PERMUTED).json()["warnings"]
    assert "pass --ranks" in warning
    receipt = tried(PERMUTED, ranks=True, ignore_column=["Age"], at_most=2).json()
    assert receipt["warnings"] == []
    assert "column 'Age' ignored, ranks as scores" in receipt["notes"][0]
    columns = {"agent_column": "w", "good_column": 2, "value_column": "y"}
    assert "with vetoes" in tried(BIDS, values=["yes=2", "no=0"], **columns).json()["notes"][0]
    assert "cannot all hold" in str(problem(tried(PERMUTED, at_least=2), 422))
    assert "--copies must be" in str(problem(tried(PERMUTED, copies=0), 422))


def test_options_are_flags(sqlite_site):
    site = sqlite_site
    flags = ["--agent-column", "w", "--good-column", 2, "--values", "yes=2,no=0", "--copies", 2]
    told = site.run("solve", site.write("bids.csv", BIDS), *flags, "--by-count", "--dry-run").stderr
    assert "2 agents, 2 goods, 4 counting copies" in told
    assert "pass --ranks" in site.run("solve", site.write("p.csv", PERMUTED), "--dry-run").stderr


def test_the_page_divides_only_once_its_warnings_were_shown(served):
    visitor = served.signed_in(served.token())
    form = {"csrf": visitor.csrf, "cells": PERMUTED, "action": "divide"}
    held = visitor.post("/", data=form | {"seen": "none"})
    assert "Nothing was divided yet" in held.text
    seen = re.search(r'name="seen" value="(\w+)"', held.text)[1]
    assert visitor.post("/", data=form | {"seen": seen}).status_code == 303


def test_the_same_form_leads_to_the_same_batch_and_a_changed_one_does_not(served):
    visitor = served.signed_in(served.token())

    def divided(content="Name,a,b\nAda,5,1\nBen,2,4", **fields):
        form = {"csrf": visitor.csrf, "action": "divide", **fields}
        return visitor.post("/", data=form, files={"file": ("t.csv", content)}).headers["Location"]

    first = divided()
    assert divided() == first
    others = {divided("Name,a,b\nAda,5,1\nBen,2,3"), divided(refine="none"), divided(tags="x")}
    assert len(others - {first}) == 3
