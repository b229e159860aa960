"""A visitor who follows every link and submits every form, knowing nothing of the pages."""

import re
import socket
from collections import deque
from contextlib import contextmanager
from threading import Thread
from urllib.parse import parse_qsl, urldefrag, urljoin, urlsplit

import httpx
import uvicorn
from bs4 import BeautifulSoup

from propavg_api.app import ROUTERS
from tests.harness.serving import ESTATE

_ID = re.compile(r"\b[br]?\d+")
_TARGET = re.compile(r'(?:href|src|action)="([^"?]*)')
_TYPED = {"number": "999999", "date": "2999-01-01", "datetime-local": "2999-01-01T00:00"}
_LAST = {"call-off": 1, "erase": 2, "sign-out": 3}
_NONSENSE = "<no> such 100%"


def page_routes():
    """The (method, path) of every page and form that the application has."""
    routes = (route for router in ROUTERS for route in router.routes)
    return {
        (method, route.path)
        for route in routes
        if not route.include_in_schema
        for method in route.methods
    }


@contextmanager
def client_of(app):
    """Served from a thread: a process for each empty database would take longer than its crawl."""
    server = uvicorn.Server(uvicorn.Config(app, lifespan="off", ws="none", log_config=None))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        thread = Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            with httpx.Client(base_url=url, timeout=90, trust_env=False, verify=False) as client:
                yield client
        finally:
            server.should_exit = True
            thread.join()


def _masked(url):
    return _ID.sub("N", urlsplit(url).path)


class Crawler:
    """A link must lead to a page, if only one that says it was erased.

    Whatever is typed in a form, the answer must be a page.
    """

    def __init__(self, client):
        self.texts = {}
        self._client = client
        self._links, self._posts = deque(), []
        self._known = set()

    def crawl(self, *links):
        """Forms that change things wait until all else is seen, and `_LAST` until the end.

        `links` are those that no page has, as they were sent to the visitor.
        """
        for url in ("/", *links):
            self._follow(url, "the start")
        # A page that nothing links to is found too, whether or not its ids name anything.
        for method, path in sorted(page_routes()):
            if method == "GET":
                self._ask("GET", re.sub(r"\{.*?\}", "1", path))
        while self._links or self._posts:
            if self._links:
                url, source = self._links.popleft()
                answer = self._ask("GET", url)
                assert answer.status_code in (200, 410), (
                    f"{source} links to {url}: {answer.status_code}"
                )
            else:
                self._posts.sort(key=lambda post: _LAST.get(post[0].rpartition("/")[2], 0))
                url, data, files = self._posts.pop(0)
                self._ask("POST", url, data=data, files=files)

    def _ask(self, method, url, **request):
        answer = self._client.request(method, url, follow_redirects=True, **request)
        assert answer.status_code < 500, f"{method} {url} {request}: {answer.status_code}"
        if "text/html" in answer.headers["Content-Type"]:
            self._read(answer)
        else:
            assert answer.is_success, f"{method} {url} {request}: {answer.text}"
        return answer

    def _read(self, answer):
        here = answer.url.raw_path.decode()
        self.texts.setdefault(here, answer.text)
        # Parsing takes most of the time, and many pages differ only in the filters they keep.
        targets = frozenset(_TARGET.findall(answer.text))
        if (gist := (answer.url.path, targets, answer.text.count("<"))) in self._known:
            return
        self._known.add(gist)
        page = BeautifulSoup(answer.text, "html.parser")
        ids = {each["id"] for each in page.find_all(id=True)}
        for each in page.find_all(["a", "link", "img", "script"]):
            target = each.get("href") or each.get("src")
            if target.startswith("#"):
                assert target[1:] in ids, f"{here} has no {target}"
            else:
                self._follow(urldefrag(urljoin(here, target)).url, here)
        for form in page.find_all("form"):
            self._submit(form, urldefrag(urljoin(here, form.get("action", ""))).url)

    def _follow(self, url, source):
        """Filters combine without end, so a link with several must bring a new one."""
        pairs = parse_qsl(urlsplit(url).query)
        traits = {(_masked(url), name, _ID.sub("N", value)) for name, value in pairs}
        if url not in self._known and (len(pairs) < 2 or traits - self._known):
            self._known |= {url, *traits}
            self._links.append((url, source))

    def _submit(self, form, url):
        posts = form.get("method") == "post"
        fields = form.find_all(["input", "select", "textarea", "button"], attrs={"name": True})
        kind = (url if posts else _masked(url), *(field["name"] for field in fields))
        if kind in self._known:
            return
        self._known.add(kind)
        given = {
            field["name"]: value for field in fields if (value := _as_shown(field)) is not None
        }
        changes = [{field["name"]: value} for field in fields for value in _others(field)]
        if not posts:
            for change in ({}, *changes):
                # The server would only send a browser on to the same without its blank fields.
                filled = {name: value for name, value in (given | change).items() if value}
                self._ask("GET", url, params=filled if change else given)
            return
        files = {f["name"]: (ESTATE.name, ESTATE.read_bytes()) for f in form("input", type="file")}
        buttons = [{f["name"]: f["value"]} for f in fields if f.name == "button"] or [{}]
        for button in buttons:
            self._posts += [
                (url, given | button, chosen) for chosen in (None, files)[: 1 + bool(files)]
            ]


def _as_shown(field):
    if field.name == "select":
        return (field.find("option", selected=True) or field.option)["value"]
    if field.name == "textarea":
        return field.text
    unsent = field.get("type") in ("checkbox", "radio", "file") and not field.has_attr("checked")
    return None if unsent or field.name == "button" else field.get("value", "")


def _others(field):
    """What else a visitor could make of a field."""
    if field.name == "select":
        options = [option["value"] for option in field("option")]
        return options[1:2] + options[2:][-1:]
    if field.get("type") in ("checkbox", "radio"):
        return [field["value"]]
    return [] if field.get("type") == "hidden" else [_TYPED.get(field.get("type"), _NONSENSE)]
