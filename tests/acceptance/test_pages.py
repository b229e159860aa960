"""The pages in real Chromium."""

import csv
import io
import json
import re
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from propavg.output.random_instances import generate
from propavg.protocol.queries import batch_number
from propavg_db import queue
from tests.harness.crawler import page_routes
from tests.harness.rounds import LONG_AGO, PLAN, VALUES, code_of
from tests.harness.serving import ESTATE, FLAT, solved, submitted
from tests.harness.work import work_off

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
OFFLINE = ("background-networking", "component-update", "sync", "quic", "gpu")
MARKUP = ["<script>alert(1)</script>", '"><img src=x onerror=alert(2)>', "{{ 7*7 }} </textarea>"]

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no chromium on PATH")
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        flags = ["--no-first-run", *(f"--disable-{name}" for name in OFFLINE)]
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=flags)


@pytest.fixture
def visit(browser):
    """Sign in by keyboard. The test fails on a script error, a dialog or a breach of policy."""
    faults, contexts = [], []

    def sign_in(served, **options):
        contexts.append(browser.new_context(base_url=served.url, **options))
        page = contexts[-1].new_page()
        page.set_default_timeout(60_000)
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("console", lambda said: "Security Policy" in said.text and faults.append(said.text))
        page.on("request", lambda sent: sent.url.startswith(served.url) or faults.append(sent.url))
        token = served.token()
        page.goto("/")
        page.get_by_label("Token").fill(token)
        page.keyboard.press("Enter")
        page.wait_for_url("/")
        return page, served.anonymous(headers={"Authorization": f"Bearer {token}"})

    yield sign_in
    for context in contexts:
        context.close()
    assert faults == []


def drop(page, name, text):
    script = """([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        const event = new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true});
        document.querySelector(".drop").dispatchEvent(event);
    }"""
    page.wait_for_load_state()
    page.evaluate(script, [name, text])


def test_from_an_upload_to_a_verified_certificate(served, visit):
    page, api = visit(served)
    drop(page, "estate.csv", ESTATE.read_text())
    expect(page.locator("#outcome")).to_contain_text("4 agents, 11 goods")
    expect(page.locator("#outcome tbody tr").first).to_contain_text("42,000")
    assert api.get("/v1/batches").json()["items"] == []

    page.get_by_role("button", name="Divide the goods").click()
    expect(page.locator(".portion h3")).to_have_text(["Miriam", "Daniel", "Sofía", "Tom"])
    (result,) = api.get("/v1/jobs").json()["items"]
    shown = [set(each.locator("bdi").all_inner_texts()) for each in page.locator(".portion").all()]
    assert shown == list(map(set, result["allocation"].values()))
    for bar in page.locator(".standing").all():
        value, allowance, share = (
            float(bar.locator(shape).get_attribute(size).rstrip("%"))
            for shape, size in ((".value", "width"), ("rect[fill]", "width"), (".share", "x1"))
        )
        assert value + allowance >= share > 0
    assert page.locator(".notions .sign.good").count() == sum(result["fairness"].values())
    assert (page.locator("td.envied").count() == 0) == result["fairness"]["EF"]

    with page.expect_download() as download:
        page.get_by_role("link", name="Download certificate").click()
    certificate = json.loads(download.value.path().read_text())
    page.get_by_role("link", name="Audit trail").click()
    expect(page.locator(".events tbody th")).to_contain_text(["certified job", "submitted job"])
    drop(page, "certificate.json", json.dumps(certificate))
    expect(page.get_by_role("status")).to_contain_text("is valid")
    expect(page.locator(".checks li", has_text="Passed")).to_have_count(7)

    certificate["instance"]["valuations"][0][0] = "1"
    drop(page, "changed.json", json.dumps(certificate))
    expect(page.get_by_role("alert")).to_contain_text("not valid")
    expect(page.locator(".checks li", has_text="Hashes")).to_contain_text("Failed")
    drop(page, "estate.csv", ESTATE.read_text())
    expect(page.get_by_role("alert")).to_contain_text("Not a certificate")


def test_pasted_names_that_look_like_markup_stay_text(served, visit):
    page, _ = visit(served)
    cells = page.get_by_label("Or paste cells")
    cells.fill("who\ta\tb\nAnn\t1\t2\nBo\t3\t-4")
    expect(page.locator(".problems")).to_contain_text("row 3, column 3")

    table = io.StringIO()
    rows = [["who", *(f"<b>{number}</b>" for number in range(9))]]
    csv.writer(table, "excel-tab").writerows(rows + [[name, *range(10, 19)] for name in MARKUP])
    cells.fill(table.getvalue())
    page.get_by_label("A name for pasted").fill("<u>v1.2")
    page.get_by_label("Tags").fill(MARKUP[1])
    expect(page.locator("#outcome tbody th")).to_have_text(MARKUP)
    page.get_by_role("button", name="Divide the goods").click()
    expect(page.locator(".portion h3")).to_have_text(MARKUP)
    expect(page.locator("h1")).to_have_text("<u>v1.2")

    page.get_by_role("link", name="Recursion").click()
    graph = page.locator(".graph").first
    expect(graph.locator(".agents b")).to_have_count(3)
    assert sorted(graph.locator(".agents b").all_inner_texts()) == sorted(MARKUP)
    accepted, matched = (
        set(graph.locator(f".{kind}").get_attribute("d").split("M")[1:])
        for kind in ("accepted", "matched")
    )
    assert len(matched) == 2
    assert matched <= accepted

    page.goto("/batches")
    page.get_by_role("link", name=MARKUP[1]).click()
    page.get_by_label("Search names").fill(MARKUP[1].upper())
    page.keyboard.press("Enter")
    page.wait_for_url("**/jobs?search=*")
    expect(page.get_by_label("Search names")).to_have_value(MARKUP[1].upper())
    expect(page.locator("tbody th")).to_have_text(["<u>v1.2"])


def test_the_example_needs_no_script(served, visit):
    page, api = visit(served, java_script_enabled=False)
    page.goto("/batches")
    expect(page.locator(".empty")).to_contain_text("No batches yet")
    page.get_by_role("link", name="Try an example").click()
    page.get_by_role("button", name="Read it").click()
    expect(page.locator("#outcome")).to_contain_text("3 agents, 8 goods")
    page.get_by_role("button", name="Divide the goods").click()
    page.wait_for_url("**/jobs/*")
    batch = api.get("/v1/batches").json()["items"][0]["batch"]
    api.get(f"/v1/batches/{batch}?wait=60")
    page.reload()
    expect(page.locator(".portion")).to_have_count(3)


def test_a_batch_is_followed_live_filtered_and_downloaded(idle, visit):
    page, api = visit(idle)
    batch, _ = submitted(api, json=list(generate("points", 60, 3)), params="refine=none")
    page.goto(f"/batches/{batch}")
    expect(page.locator("#progress")).to_contain_text("No worker is running")
    page.get_by_role("button", name="Cancel the rest").click()
    page.get_by_role("button", name="Retry 60 jobs").click()
    expect(page.locator("#progress h2")).to_contain_text("0 of 60")
    work_off(idle.site.store)
    expect(page.locator("#progress h2")).to_have_text("Finished")
    expect(page.locator(".chart tr", has_text="PROPavg")).to_contain_text("100%")
    page.get_by_role("link", name="Next page").click()
    expect(page.locator("#job-list tbody tr")).to_have_count(10)

    missing = api.get(f"/v1/jobs?batch={batch}&fails=EF1").json()["items"]
    page.get_by_role("link", name=f"{len(missing)} miss EF1").click()
    page.wait_for_url("**fails=EF1*")
    with page.expect_download() as download:
        page.get_by_role("link", name="JSON", exact=True).click()
    assert json.loads(download.value.path().read_text()) == missing


def test_a_failed_job_says_why_and_can_be_tried_again(idle, visit):
    page, api = visit(idle)
    batch, job = submitted(api)
    page.goto(f"/jobs/{job}")
    database = idle.site.store.database
    claim = queue.claim(database, "test", 60, batch_number(batch))
    with database.write() as connection:
        queue.lose(connection, claim.token, "it ran out of memory", "test", 1, job)
    expect(page.locator(".notice.bad")).to_contain_text("it ran out of memory")
    page.get_by_role("button", name="Try again").click()
    expect(page.locator("#unsolved h2")).to_have_text("Waiting for a worker")
    work_off(idle.site.store)
    expect(page.locator(".portion h3")).to_have_text(list(FLAT))


def test_every_page_fits_a_phone(served, visit):
    page, api = visit(served, viewport={"width": 360, "height": 740})
    long_names = {name * 60: {"x" * 200: 1, **values} for name, values in FLAT.items()}
    batch, job = solved(api, json={"id": "y" * 200, "valuations": long_names})
    for path in (
        *("/?example=true", "/batches", f"/batches/{batch}", "/jobs", f"/audit?batch={batch}"),
        *(f"/jobs/{job}", f"/jobs/{job}/levels", f"/jobs/{job}/certificate", "/docs", "/jobs/0"),
        f"/batches/compare?first={batch}&second={batch}",
        *(f"/jobs/{job}/{part}" for part in ("receipts", f"receipt?agent={'Bo' * 60}", "erase")),
    ):
        page.goto(path)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path


def test_a_receipt_prints_on_one_sheet_and_its_job_is_erased(served, visit):
    page, api = visit(served)
    agents = [
        f"Great-aunt Wilhelmina Featherstonehaugh of Marsh, number {number}" for number in range(15)
    ]
    goods = [f"Mahogany writing desk {number}" for number in range(200)]
    values = next(generate("independent", 1, 0, 15, 200))["valuations"]
    estate = {"id": "estate " * 20, "agents": agents, "goods": goods, "valuations": values}
    _, job = solved(api, json=estate, params="refine=none&settle=true")
    page.goto(f"/jobs/{job}")
    page.get_by_role("link", name="a receipt").click()
    page.get_by_role("link", name="Open to print").last.click()
    expect(page.locator("h1")).to_contain_text(agents[-1])
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 1
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the file").click()
    page.goto("/audit")
    drop(page, "receipt.json", download.value.path().read_text())
    expect(page.get_by_role("status")).to_contain_text("The receipt is valid")

    page.goto(f"/jobs/{job}")
    page.get_by_role("link", name="Erase").click()
    page.get_by_role("button", name="Erase for good").click()
    expect(page.locator("h1")).to_have_text("This was erased")


def test_a_hundred_agents_by_a_thousand_goods(served, visit):
    page, api = visit(served)
    large = next(generate("independent", 1, 0, 100, 1000))
    _, job = solved(api, json=large, params="refine=none")
    page.goto(f"/jobs/{job}")
    assert (page.locator(".portion").count(), page.locator(".goods li").count()) == (100, 1000)
    page.locator(".heat tbody tr").nth(4).locator("td").nth(6).hover()
    expect(page.locator(".readout")).to_contain_text("To agent5, the bundle of agent7 is")
    for text, found in (("ENT10", ["agent10", "agent100"]), ("nobody", [])):
        page.get_by_label("Find an agent").fill(text)
        page.keyboard.press("Enter")
        page.wait_for_url(f"**search={text}*")
        expect(page.locator(".portion h3")).to_have_text(found)
    expect(page.locator(".empty")).to_contain_text("No agent matches")
    page.get_by_role("link", name="Recursion").click()
    page.get_by_role("link", name="Draw the graph").first.click()
    expect(page.locator(".graph.dense .chooser")).to_have_count(1)


def test_axe_finds_nothing_on_any_page(idle, visit):
    page, api = visit(idle)
    faults = set()

    def audit(path=None, status=200):
        """By every rule; then on a phone in the dark, by those that size and colour bear on."""
        if path:
            assert page.goto(path).status == status, path
        again = {"runOnly": ["color-contrast", "scrollable-region-focusable", "link-in-text-block"]}
        for width, scheme, options in ((360, "dark", again), (1280, "light", {})):
            page.set_viewport_size({"width": width, "height": 800})
            page.emulate_media(color_scheme=scheme)
            found = Axe().run(page, options={"resultTypes": ["violations"], **options}).response
            assert found["passes"]
            for rule in found["violations"]:
                faults.add(f"{page.url} {scheme} {rule['id']}: {rule['nodes'][0]['html'][:150]}")

    for path in ("/batches", "/jobs"):
        audit(path)
    page.goto("/")
    page.get_by_label("Or paste cells").fill(
        "who,a,b\n" + "".join(f"n{n},1,-1\n" for n in range(20))
    )
    expect(page.locator(".problems")).to_be_visible()
    audit()

    _, large = submitted(api, json=next(generate("independent", 1, 0, 13, 30)))
    batch, job = submitted(api, files={"file": ESTATE.read_bytes()}, params="tag=t")
    audit(f"/jobs/{job}")
    closed, ranked = (
        api.post("/v1/rounds", json=PLAN | {"entry": kind}).json() for kind in ("points", "ranks")
    )
    for agent, link in closed["links"].items():
        if agent == "Zanzibar":
            audit(link)
        idle.site.store.participant(code_of(link)).enter(VALUES[agent])
    work_off(idle.site.store)
    audit(ranked["links"]["Ann"])
    api.post(f"/v1/rounds/{ranked['id']}/deadline", json={"deadline": LONG_AGO})
    page.goto("/rounds/new")
    for label, text in (("Name of", "Flat"), ("People", "Ann"), ("Goods, one", "Sofa")):
        page.get_by_label(label).fill(text)
    for button, heading in (("Continue", "Check the goods"), ("Open the round", "Send each")):
        page.get_by_role("button", name=button).click()
        expect(page.get_by_role("heading", name=heading)).to_be_visible()
        page.wait_for_load_state()
        audit()
    ids = {"batch_id": batch, "job_id": str(job), "round_id": ranked["id"]}
    queries = {
        "/entry": f"?code={code_of(link)}",
        "/": "?example=true",
        "/audit": f"?batch={batch}",
        "/jobs/{job_id}/receipt": "?agent=Miriam",
        "/batches/compare": f"?first={batch}&second={batch}",
    }
    for method, route in sorted(page_routes() - {("GET", "/sign-in")}):
        if method == "GET" and not route.startswith("/entry/"):
            path = re.sub(r"\{(.*?)\}", lambda name: ids.get(name[1], "1"), route)
            audit(path + queries.get(route, ""))
    for path in (f"/jobs/{large}", f"/jobs/{large}?search=nobody", "/batches/compare"):
        audit(path)
    audit("/jobs/0", 404)
    page.get_by_role("button", name="Sign out").click()
    page.wait_for_url("/sign-in")
    audit()
    assert not faults, "\n".join(sorted(faults))
