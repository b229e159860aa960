"""The server against its own OpenAPI document."""

import re

from tests.harness.serving import solved


def test_schemathesis_finds_no_fault(served):
    api = served.api("admin")
    solved(api)
    run = served.site.start(
        *(
            "run",
            f"{served.url}/openapi.json",
            "--header",
            f"Authorization: {api.headers['Authorization']}",
        ),
        *("--seed", 1, "--max-examples", 8, "--phases", "examples,fuzzing"),
        # No schema can say which strings are valuations, times or cursors.
        *("--checks", "all", "--exclude-checks", "positive_data_acceptance"),
        *("--generation-database", "none", "--suppress-health-check", "all", "--no-color"),
        program="schemathesis",
        NO_PROXY="*",
    )
    report = run.communicate(timeout=600)[0]
    assert run.returncode == 0, report
    assert int(re.search(r"(\d+) generated", report)[1]) > 100


def test_the_reference_page_has_every_operation_and_needs_nothing_outside(served):
    caller = served.anonymous()
    page = caller.get("/docs").text
    for path, operations in caller.get("/openapi.json").json()["paths"].items():
        assert f"<code>{path}</code>" in page
        assert all(f'id="{each["operationId"]}"' in page for each in operations.values())
    anchors = set(re.findall(r' id="(.+?)"', page))
    for target in re.findall(r'(?:href|src)="(.+?)"', page):
        assert target[1:] in anchors or target.startswith("/")
        if target.startswith("/static/"):
            assert caller.get(target).status_code == 200
    assert caller.get("/v1/jobs").json()["type"].removeprefix("/docs#") in anchors
