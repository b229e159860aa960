"""From a result to a better one, in real Chromium: by a remedy's button, and by editing."""

from playwright.sync_api import expect

from tests.acceptance.test_pages import browser, pytestmark, visit
from tests.acceptance.test_terms import HOUSE
from tests.harness.cases import CASES, document_of
from tests.harness.serving import solved

__all__ = ["browser", "pytestmark", "visit"]


def job_of(page, api):
    expect(page.get_by_role("heading", name="Who gets what")).to_be_visible()
    return api.get(f"/v1/jobs/{page.url.rpartition('/')[2]}").json()


def test_a_remedy_divides_again_and_links_the_two(served, visit):
    page, api = visit(served)
    page.get_by_label("Or paste cells").fill(HOUSE)
    page.get_by_role("button", name="Divide the goods").click()
    first = job_of(page, api)
    expect(page.locator(".verdict")).to_contain_text("Not everyone gets an equal share")
    expect(page.locator("#read")).to_contain_text("£400,000")
    for _ in range(2):
        page.get_by_role("button", name="Break the tie by a draw").click()
        expect(page.locator(".verdict")).to_contain_text("by a draw with the seed")
        page.get_by_role("link", name=f"job {first['job']}", exact=True).click()
    assert len(job_of(page, api)["revised_as"]) == 1
    page.get_by_role("button", name="Even it out with payments").click()
    expect(page.locator("#payments")).to_contain_text("Ann pays £137,333.33 to Cat")
    assert job_of(page, api)["revises"] == first["job"]


def test_an_edit_is_checked_and_takes_effect(served, visit):
    page, api = visit(served)
    _, job = solved(api, content=HOUSE.encode())
    page.goto(f"/jobs/{job}")
    page.get_by_role("link", name="Edit and divide again").click()
    page.get_by_label("Ann for House").fill("400000 never")
    page.get_by_label("Good 3").fill("Ring")
    page.get_by_label("Cat for the new good").fill("plenty left")
    page.get_by_label("Person 2").fill("")
    page.get_by_role("button", name="Divide again").click()
    expect(page.locator(".problems")).to_contain_text("'Cat' for 'Ring'")
    page.get_by_label("Cat for Ring").fill("50 left")
    page.get_by_role("button", name="Divide again").click()
    edited = job_of(page, api)
    assert edited["allocation"] == {"Ann": ["Car"], "Cat": ["House", "Ring"]}
    assert (edited["guarantee"], edited["revises"], edited["currency"]) == ("terms", job, "£")


def test_an_edited_amount_is_never_a_thousand_times_off(served, visit):
    page, api = visit(served)
    values = {"Ann": {"House": "1.125", "Car": "3"}, "Bo": {"House": "2", "Car": "1"}}
    _, job = solved(api, json={"valuations": values, "cash": "2.375"})
    page.goto(f"/jobs/{job}/edit")
    for label, place in (("Bo for House", "'Bo' for 'House': "), ("Share for Bo", "")):
        page.get_by_label(label).fill("400.000")
        page.get_by_role("button", name="Divide again").click()
        expect(page.locator(".problems")).to_have_text(
            f"{place}400.000 can be read in two ways: write 400000 for thousands, or 400.0000 for"
            " decimals"
        )
        page.get_by_label(label).fill("400,000" if place else "")
    page.get_by_role("button", name="Divide again").click()
    edited = api.get(f"/v1/jobs/{job_of(page, api)['job']}/instance").json()
    assert edited["valuations"] == [["1.125", "3"], ["400000", "1"]]
    assert edited["cash"] == "2.375"


def test_under_every_guarantee_an_edit_of_nothing_changes_nothing(served, visit):
    page, api = visit(served)
    for name, (_, options) in CASES.items():
        _, job = solved(api, json=document_of(name), params=options)
        assert page.goto(f"/jobs/{job}/levels").ok
        page.goto(f"/jobs/{job}/edit")
        page.get_by_role("button", name="Divide again").click()
        again, before = job_of(page, api), api.get(f"/v1/jobs/{job}").json()
        same = ("options", "guarantee", "allocation", "quantities", "payments")
        assert [again[key] for key in same] == [before[key] for key in same]
        instances = (api.get(f"/v1/jobs/{each['job']}/instance").json() for each in (again, before))
        assert next(instances) == next(instances)


def test_edited_ranks_are_said_to_be_scores(served):
    visitor = served.signed_in(token := served.token())
    api = served.anonymous(headers={"Authorization": f"Bearer {token}"})
    for ranks in (True, False):
        _, job = solved(api, json=[[1, 2], [2, 1]], params={"ranks": ranks})
        assert ("a higher number is better" in visitor.get(f"/jobs/{job}/edit").text) == ranks
