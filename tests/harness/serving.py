"""A real `propavg serve` on loopback, and callers for it."""

import re
import uuid

import httpx

from tests.harness.servers import until
from tests.harness.site import EXAMPLES

ESTATE = EXAMPLES / "estate.csv"
FLAT = {"Ann": {"sofa": 60, "lamp": 40}, "Bo": {"sofa": 30, "lamp": 70}}


class Served:
    def __init__(self, site):
        self.site = site
        self.process = site.start("serve", "--port", 0)
        until(lambda: "Sign in" in self.process.messages or self.process.poll() is not None)
        found = re.search(r"serving on (\S+)", self.process.messages)
        assert found, self.process.messages
        self.url = found[1]

    @property
    def link(self):
        found = re.search(r"\S+/sign-in\?code=\S+", self.process.messages)
        return found and found[0]

    def token(self, role="submitter", name=None):
        return self.site.store.create_token(name or uuid.uuid4().hex[:12], role)

    def anonymous(self, **options):
        # Plain HTTP needs no certificates, and loading them takes longer than most tests.
        return httpx.Client(base_url=self.url, timeout=90, trust_env=False, verify=False, **options)

    def api(self, role="submitter", name=None):
        return self.anonymous(headers={"Authorization": f"Bearer {self.token(role, name)}"})

    def signed_in(self, token):
        """A browser's cookie jar, with the value that its forms carry as `csrf`."""
        visitor = self.anonymous()
        assert visitor.post("/sign-in", data={"token": token}).status_code == 303
        visitor.csrf = re.search(r'name="csrf" value="(.+?)"', visitor.get("/batches").text)[1]
        return visitor


def submitted(api, **request):
    """Returns the new batch's id and its first job's."""
    answer = api.post("/v1/batches", **(request or {"json": FLAT}))
    assert answer.status_code == 202, answer.text
    batch = answer.json()["batch"]
    return batch, api.get("/v1/jobs", params={"batch": batch}).json()["items"][0]["job"]


def solved(api, **request):
    batch, job = submitted(api, **request)
    until(
        lambda: (now := api.get(f"/v1/batches/{batch}?wait=30").json())["succeeded"] == now["jobs"]
    )
    return batch, job


def problem(answer, status):
    """The answer's problem document, which must be well formed."""
    assert answer.status_code == status, answer.text
    assert answer.headers["Content-Type"] == "application/problem+json"
    document = answer.json()
    assert document["status"] == status
    assert document.keys() >= {"type", "title", "detail"}
    return document
