"""Receipts, erasure and the audit, through a server: over HTTP, from Python and by command."""

import json

import pytest

import propavg
from tests.harness.cases import ESTATE
from tests.harness.servers import until
from tests.harness.serving import problem, solved


def test_from_a_receipt_to_an_erasure_and_its_audit(served):
    site, token, auditor = served.site, served.token(), served.token("auditor")
    api = served.anonymous(headers={"Authorization": f"Bearer {token}"})
    batch, job = solved(api, json=[{"valuations": ESTATE}] * 3)
    remote = {"PROPAVG_SERVER": served.url, "PROPAVG_TOKEN": token, "NO_PROXY": "*"}
    with (
        propavg.Client(served.url, token) as client,
        propavg.Client(served.url, auditor) as outside,
    ):
        key, kept = client.public_key(), client.checkpoint()
        printed = site.run("receipt", job, "Ben", **remote).stdout
        assert json.loads(printed) == client.receipt(job, "Ben")
        page = served.signed_in(token).get(f"/jobs/{job}/receipt?agent=Ben").text
        assert ("397,000" in page, "400,000" in page, "12,000" in page) == (True, False, False)

        assert api.delete(f"/v1/jobs/{job}").json() == {"jobs": 1, "batches": 0}
        assert "was erased by token:" in problem(api.get(f"/v1/jobs/{job}"), 410)["detail"]
        with pytest.raises(propavg.NotFoundError, match="was erased"):
            client.job(job)
        assert client.erase(job + 1) == {"jobs": 1, "batches": 0}
        assert "erased 1 job and 1 batch" in site.run("erase", batch, "--yes", **remote).stderr
        problem(api.get(f"/v1/batches/{batch}"), 410)
        files = site.write("receipt.json", printed), site.write("key.txt", key)
        assert "The receipt is valid" in site.run("verify", files[0], "--key", files[1]).stderr

        assert outside.audit(key=key, since=kept, only_new=True)
        with pytest.raises(propavg.AccessError):
            client.audit()
        newest = client.checkpoint()
    last, remote["PROPAVG_TOKEN"] = site.write("last.txt", kept), auditor
    done = site.run("audit", "verify", "--since", last, "--only-new", "--save", last, **remote)
    assert "erasure of 3 more jobs" in done.stdout
    assert last.read_text() == newest
    told = site.run("audit", "log", "--batch", batch, **remote).stdout
    assert f"erased 3 jobs of batch {batch}." in " ".join(told.split())


def test_the_audit_page_starts_a_check_and_leads_with_its_verdict(served):
    browser, submitter = (served.signed_in(served.token(role)) for role in ("auditor", "submitter"))
    assert submitter.post("/audit/check", data={"csrf": submitter.csrf}).status_code == 403
    assert browser.post("/audit/check", data={"csrf": browser.csrf}).status_code == 303
    until(lambda: "were in order" in browser.get("/audit").text)
    page = submitter.get("/audit").text
    assert page.index("Intact at") < page.index("only the server’s word") < page.index("Events")
    assert "were in order" not in page


def test_the_same_form_after_an_erasure_makes_a_new_batch(served):
    browser = served.signed_in(served.token())
    form = {"csrf": browser.csrf, "cells": "who,a,b\nAnn,1,2\nBo,2,1", "action": "divide"}
    first = browser.post("/", data=form).headers["Location"]
    assert browser.post("/", data=form).headers["Location"] == first
    gone = browser.post(f"{first}/erase", data={"csrf": browser.csrf}, follow_redirects=True)
    assert (gone.status_code, "This was erased" in gone.text) == (410, True)
    assert browser.post("/", data=form).headers["Location"] != first
