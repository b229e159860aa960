"""Correcting a reading on the submit page, in real Chromium."""

import pytest
from playwright.sync_api import expect

from tests.acceptance.test_pages import CHROMIUM, browser, drop, visit
from tests.harness.site import EXAMPLES

__all__ = ["browser", "visit"]

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no chromium on PATH")

INVENTORY = """\
Description,Room,Shelf <b>,Ada,Ben
Piano,Lounge,4,50,10
Clock,Hall,2,20,65
Quilt,Bedroom,3,35,20
"""


def divide(page):
    page.get_by_role("button", name="Divide the goods").click()


def test_a_refused_inventory_is_put_right_without_a_flag(served, visit):
    page, api = visit(served)
    outcome = page.locator("#outcome")
    drop(page, "inventory.csv", INVENTORY)
    expect(outcome).to_contain_text("tick “Rows are goods”")
    page.get_by_label("Rows are goods").check()
    expect(outcome.locator("tbody th")).to_have_text(["Shelf <b>", "Ada", "Ben"])
    expect(page.get_by_label("Column 2: Room").locator(":checked")).to_have_text("Left out (guess)")

    shelf = page.get_by_label("Column 3: Shelf <b>")
    shelf.focus()
    shelf.select_option(label="Leave out")
    expect(outcome.locator("tbody th")).to_have_text(["Ada", "Ben"])
    expect(shelf).to_be_focused()
    divide(page)
    page.wait_for_url("/jobs/*")
    (job,) = api.get("/v1/jobs").json()["items"]
    assert (job["agents"], job["goods"]) == (2, 3)


def test_going_back_and_dividing_again_makes_no_second_batch(served, visit):
    page, api = visit(served)
    outcome = page.locator("#outcome")
    page.get_by_label("Or paste cells").fill("Name,x,a,b,c\nAda,7,1,2,3\nBen,9,3,1,2")
    page.get_by_label("Column 2: x").select_option(label="Leave out")
    expect(outcome).to_contain_text("were read as points")
    page.get_by_label("Which numbers are better").select_option(label="Lower: ranks, 1 is best")
    expect(outcome.locator("tbody tr").first.locator("td")).to_have_text(["3", "2", "1"])
    divide(page)
    page.wait_for_url("/jobs/*")
    first = page.url

    page.go_back()
    expect(outcome).to_contain_text("2 agents, 3 goods")
    divide(page)
    page.wait_for_url("/jobs/*")
    assert (page.url, len(api.get("/v1/batches").json()["items"])) == (first, 1)

    page.go_back()
    page.get_by_label("Column 2: x").select_option(label="Values")
    page.get_by_label("Which numbers are better").select_option(label="Higher: points or money")
    expect(outcome).to_contain_text("2 agents, 4 goods")
    divide(page)
    page.wait_for_url("/jobs/*")
    assert len(api.get("/v1/batches").json()["items"]) == 2


def test_previews_of_too_large_a_file_a_plain_table_and_a_will(served, visit):
    page, _ = visit(served)
    large = {"name": "big.csv", "mimeType": "text/csv", "buffer": b"1," * 2**21}
    page.get_by_label("Drop files").set_input_files(large)
    expect(page.locator("#outcome")).to_contain_text("The body is too large")
    drop(page, "estate.csv", (EXAMPLES / "estate.csv").read_text())
    expect(page.locator("#outcome")).to_contain_text("4 agents, 11 goods")
    expect(page.get_by_label("Column 1: Heir")).to_be_hidden()
    drop(page, "will.csv", (EXAMPLES / "will.csv").read_text())
    for shown in ("1/4", "$4,500 (left to them)", "Cash to divide as well: $60,000"):
        expect(page.locator("#outcome")).to_contain_text(shown)
    expect(page.get_by_label("Column 2: Share")).to_be_visible()
    divide(page)
    expect(page.locator(".verdict.good")).to_contain_text("at least their own share")
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    assert ",Helen,,,,8700.00\n" in download.value.path().read_text()
