"""A round in real Chromium, at a phone's width. SCREENSHOTS names a folder for one of each step."""

import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

import propavg
from tests.acceptance.test_pages import CHROMIUM, MARKUP, browser, visit
from tests.harness.rounds import PLAN, code_of
from tests.harness.servers import until

__all__ = ["browser", "visit"]
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no chromium on PATH")

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True}
INVENTORY = "Item\tNotes\tQty\nPiano\tNeeds tuning\t1\nDining chair\tOak\t4\nClock\t\t\nRing\tGold"
MONEY = {
    "Miriam": {"Piano": "4,200.50", "Dining chair": "60", "Clock": "300"},
    "Daniel": {"Piano": "1500", "Dining chair": "175", "Ring": "900"},
    "Sofía": {"Clock": "2750", "Ring": "1100"},
}


@pytest.fixture
def phone(browser):
    """Someone with a link, and no account."""
    contexts, faults = [], []

    def follow(link, **options):
        contexts.append(browser.new_context(**PHONE, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("dialog", faults.append)
        page.on(
            "request",
            lambda sent: "code=" in sent.headers.get("referer", "") and faults.append(sent.url),
        )
        page.goto(link)
        return page

    yield follow
    for context in contexts:
        context.close()
    assert faults == []


def look(page, step):
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360, step
    if folder := os.environ.get("SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{step}.png"), full_page=True)


def press(page, name):
    page.get_by_role("button", name=name).click()


def box(page, good):
    return page.get_by_role("textbox", name=good)


@pytest.mark.parametrize("scripts", [True, False])
def test_an_estate_from_the_empty_form_to_verified_receipts(served, visit, phone, scripts):
    page, api = visit(served, java_script_enabled=scripts, **PHONE)
    page.get_by_role("link", name="Rounds").click()
    page.get_by_role("link", name="New round").click()
    look(page, "1-form")
    page.get_by_label("Name of the round").fill("Mother’s estate")
    page.get_by_label("Each person enters").select_option("money")
    page.get_by_label("People").fill("\n".join(MONEY))
    page.get_by_label("Goods, one").fill(INVENTORY)
    press(page, "Continue")
    page.get_by_label("Ring is left to").select_option(label="Sofía")
    page.get_by_label("Currency").fill("€")
    page.get_by_label("Even it out").check()
    page.get_by_label("Share of Miriam").fill("1/2")
    press(page, "Open the round")
    expect(page.get_by_role("alert")).to_contain_text("'Daniel' has no share")
    look(page, "2-terms")
    page.get_by_label("Share of Miriam").fill("")
    press(page, "Open the round")
    links = {name: box(page, f"Link for {name}").input_value() for name in MONEY}
    look(page, "3-links")
    page.get_by_role("link", name="I have copied them").click()

    phones = {name: phone(link, java_script_enabled=scripts) for name, link in links.items()}
    for name, hers in phones.items():
        if name == "Miriam":
            look(hers, "4-entry")
            press(hers, "Swap my link")
            expect(hers.get_by_role("status")).to_contain_text("only you know")
            assert served.anonymous().get(links[name]).status_code == 404
            box(hers, "Piano").fill("lots")
            press(hers, "Save my entry")
            expect(hers.get_by_role("alert")).to_contain_text("'Piano'")
        for good, value in MONEY[name].items():
            box(hers, good).fill(value)
        press(hers, "Save my entry")
        hers.wait_for_url("**done=saved*")
        if name == "Daniel":
            look(hers, "5-saved")
            page.reload()
            expect(page.get_by_role("heading", name="2 of 3 answered")).to_be_visible()
            look(page, "6-organiser")

    until(lambda: api.get("/v1/rounds").json()["items"][0]["state"] == "divided")
    page.reload()
    expect(page.locator("main")).to_contain_text("pays €")
    look(page, "7-result")
    for name, hers in phones.items():
        if not (scripts and name == "Sofía"):
            hers.reload()
        saved = []
        for link in ("Download your receipt", "Public key"):
            with hers.expect_download() as download:
                hers.get_by_role("link", name=link).click()
            saved.append(download.value.path())
        assert propavg.verify(*saved)
        assert ("4,200.50" in hers.content()) == (name == "Miriam")
    expect(hers.get_by_role("heading", name="Sofía gets")).to_contain_text("Ring")
    look(hers, "8-receipt")


@pytest.mark.parametrize("scripts", [True, False])
def test_points_show_what_is_left_and_rescale(served, phone, scripts):
    round = (
        served.api().post("/v1/rounds", json=PLAN | {"goods": ["piano", "lamp", MARKUP[1]]}).json()
    )
    page = phone(round["links"]["Ann"], java_script_enabled=scripts)
    for good in ("piano", "lamp", MARKUP[1]):
        box(page, good).fill("400")
    expect(page.locator("output")).to_have_text(
        "200 too many" if scripts else "1,000 left to spend"
    )
    press(page, "Rescale")
    expect(page.locator("output")).to_have_text("0 left to spend")
    look(page, "9-points")
    box(page, "lamp").press("Enter")
    page.wait_for_url("**done=saved*")
    values = served.site.store.participant(code_of(page.url)).view()["values"]
    assert sorted(values.values()) == ["333", "333", "334"]


def test_ranks_are_ordered_by_touch_and_by_keyboard(served, phone):
    round = served.api().post("/v1/rounds", json=PLAN | {"entry": "ranks"}).json()
    page = phone(round["links"]["Ann"])
    page.get_by_role("button", name="Move piano down").tap()
    box(page, "xylophone").focus()
    for _ in range(2):
        page.keyboard.press("ArrowUp")
    expect(page.locator(".entries label")).to_have_text(["xylophone", "lamp", "piano"])
    look(page, "10-ranks")
    page.keyboard.press("Enter")
    page.wait_for_url("**done=saved*")
    values = served.site.store.participant(code_of(page.url)).view()["values"]
    assert values == {"xylophone": "1", "lamp": "2", "piano": "3"}


def test_a_deadline_is_in_one_s_own_time_and_a_reload_changes_nothing(served, visit):
    page, api = visit(served, timezone_id="Asia/Kolkata")
    page.goto("/rounds/new")
    for label, text in (("Name of", "Flat"), ("People", "Ann\nBo"), ("Goods, one", "Sofa")):
        page.get_by_label(label).fill(text)
    press(page, "Continue")
    page.get_by_label("your own time").fill("2099-03-01T18:00")
    press(page, "Open the round")
    expect(box(page, "Link for Ann")).to_be_visible()
    page.reload()
    expect(page.get_by_role("status")).to_contain_text("is open already")
    (round,) = api.get("/v1/rounds").json()["items"]
    assert round["deadline"] == "2099-03-01T12:30:00.000Z"

    page.get_by_role("link", name=f"Round {round['id']}").click()
    expect(page.get_by_label("your own time")).to_have_value("2099-03-01T18:00")
    page.get_by_text("Replace a lost link").click()
    page.get_by_label("Whose").select_option(label="Bo")
    press(page, "Replace the link")
    link = box(page, "Link for Bo").input_value()
    page.reload()
    expect(page.get_by_role("alert")).to_contain_text("nothing was changed")
    assert served.anonymous().get(link).status_code == 200
