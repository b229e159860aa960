"""Titles and searches over HTTP, and downloads that are named and ordered as listed."""

import io
import re
from urllib.parse import unquote

import pytest
from bs4 import BeautifulSoup
from python_calamine import CalamineWorkbook

import propavg
from propavg.output.random_instances import generate
from tests.harness.serving import ESTATE, FLAT, problem, solved, submitted
from tests.harness.work import work_off


@pytest.mark.parametrize(
    ("given", "plain", "full"),
    [
        ({"title": "Spring 2026"}, "Spring-2026-", None),
        ({"filename": "in/estate.v2.json.gz"}, "estate-v2-", None),
        ({"title": 'Zoë"; a=../..\\x\u202e.exe'}, "Zoe-a-x-exe-", "Zoë-a-x-exe-"),
        ({"title": "遺産" * 100}, "", "遺産" * 25 + "-"),
        ({"title": "-../"}, "", None),
    ],
)
def test_a_download_is_named_after_its_batch(idle, given, plain, full):
    api = idle.api()
    batch, _ = submitted(api, json=FLAT, params=given)
    api.post(f"/v1/batches/{batch}/cancel")
    header = api.get(f"/v1/export?batch={batch}&format=csv").headers["Content-Disposition"]
    names = re.fullmatch(r"""attachment; filename="(.*)"(?:; filename\*=UTF-8''(\S+))?""", header)
    assert names[1] == f"{plain}{batch}-results.csv"
    assert (names[2] and unquote(names[2])) == (full and f"{full}{batch}-results.csv")


def test_a_row_a_good_names_copies_for_programs_and_counts_them_for_people(served):
    api, stock = served.api(), {"valuations": {"Ann": {"Rice": 5}}, "copies": 2}
    solved(api, json=[stock, stock | {"by_count": True}, stock | {"at_most": 9}])

    def export(form):
        return api.get("/v1/export", params={"per_good": True, "format": form})

    rows = [(row["good"], row["value"], row["count"]) for row in export("json").json()]
    assert rows == [("Rice #1", "5", 1), ("Rice #2", "5", 1), *[("Rice", "10", 2)] * 2]
    assert "Rice #2,5,1" in export("csv").text
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(export("xlsx").content)).get_sheet_by_index(0)
    assert [row[4:7] for row in sheet.to_python()[1:]] == [["Rice", 10, 2]] * 3


def test_the_client_gives_a_title_and_searches(idle):
    with propavg.Client(idle.url, idle.token()) as client:
        batch = client.submit(ESTATE, FLAT, title="Mum’s house")
        client.cancel(batch)
        (listed,) = client.batches()
        assert (listed["label"], listed["files"][0]) == ("Mum’s house", "estate.csv")
        assert [job["name"] for job in client.results(search="SOFÍ")] == ["estate"]
        assert list(client.results(search="%")) == []
    assert "a search is" in problem(idle.api().get("/v1/jobs?search=+"), 422)["detail"]


def test_the_worst_are_one_click_away_and_download_as_listed(idle):
    token = idle.token()
    api, visitor = (
        idle.anonymous(headers={"Authorization": f"Bearer {token}"}),
        idle.signed_in(token),
    )
    batch, _ = submitted(api, json=list(generate("points", 55, 4)), params="refine=none")
    work_off(idle.site.store)
    everything = api.get("/v1/jobs").json()["items"]
    worst = [job["job"] for job in sorted(everything, key=lambda job: (job["welfare"], job["job"]))]

    def click(page, text):
        return BeautifulSoup(visitor.get(page.find("a", string=text)["href"]).text, "html.parser")

    first = click(
        BeautifulSoup(visitor.get(f"/batches/{batch}").text, "html.parser"), "Worst results"
    )
    for page, expected in ((first, worst[:50]), (click(first, "Next page"), worst[50:])):
        assert [int(cell.text) for cell in page.select("td[data-label=Job]")] == expected
        downloads = (visitor.get(link["href"]).json() for link in page("a", string="JSON"))
        assert [[job["job"] for job in each] for each in downloads] == [worst, expected]
