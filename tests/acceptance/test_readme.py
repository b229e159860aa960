"""The README and the guides do what they show, and the manual's links lead somewhere."""

import doctest
import os
import re
import subprocess

import pytest

from tests.harness.serving import Served, solved
from tests.harness.site import EXAMPLES, PROGRAMS, ROOT

README = (ROOT / "README.md").read_text()
GUIDES = ROOT / "docs" / "guides"


def blocks(language, text=README):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def follow(text, folder, **variables):
    """A guide's reader may have no clone, so it brings its own tables."""
    for name, table in re.findall(r"save this as `(.+?)`:\n\n```csv\n(.*?)```", text, re.DOTALL):
        assert table == (EXAMPLES / name).read_text()
        (folder / name).write_text(table)
    environment = {"PATH": f"{PROGRAMS}{os.pathsep}{os.defpath}", "HOME": str(folder), **variables}
    script = "".join(blocks("console", text))
    steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", script, re.MULTILINE)
    assert len(steps) >= 2
    for command, shown in steps:
        done = subprocess.run(
            command, shell=True, cwd=folder, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        assert doctest.OutputChecker().check_output(shown, done.stdout, doctest.ELLIPSIS), (
            done.stdout
        )


def test_the_commands_print_what_is_shown(tmp_path):
    (tmp_path / "examples").symlink_to(EXAMPLES)
    follow(README, tmp_path)


@pytest.mark.parametrize("guide", ["estate", "food-bank", "reviewing"])
def test_a_guide_can_be_followed(tmp_path, guide):
    follow((GUIDES / f"{guide}.md").read_text(), tmp_path)


def test_the_auditor_s_guide_can_be_followed(tmp_path, sqlite_site):
    served = Served(sqlite_site)
    solved(served.api())
    access = {"PROPAVG_SERVER": served.url, "PROPAVG_TOKEN": served.token("auditor")}
    (folder := tmp_path / "auditor").mkdir()
    follow((GUIDES / "auditing.md").read_text(), folder, **access)
    assert not list(folder.glob("*.db"))


def test_the_python_example():
    example = doctest.DocTestParser().get_doctest("".join(blocks("pycon")), {}, "README", None, 0)
    results = doctest.DocTestRunner().run(example)
    assert results.attempted
    assert not results.failed


def test_links_between_pages_resolve():
    pages = [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]
    for page in pages:
        for file, heading in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name} links to {file}"
            if heading:
                titles = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
                anchors = [re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles]
                assert heading in anchors, f"{page.name} links to {file}#{heading}"
    assert [page.name for page in pages[1:] if str(page.relative_to(ROOT)) not in README] == []
