"""The built wheel is complete: it works in a new environment, away from the checkout."""

import subprocess
import sys
import sysconfig
import venv
import zipfile
from contextlib import closing

from tests.harness import site as site_module
from tests.harness.serving import ESTATE, Served, solved
from tests.harness.site import ROOT, Site

PACKAGES = {f"propavg{part}" for part in ("", "_api", "_cli", "_db", "_migrations", "_worker")}


def test_run_serve_and_migrations_from_a_wheel(tmp_path, monkeypatch, postgres):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        top = {name.partition("/")[0] for name in archive.namelist() if "dist-info" not in name}
    assert top == PACKAGES

    home = tmp_path / "environment"
    venv.create(home)
    python = home / "bin" / "python"
    install = ["--python", python, "install", "--no-deps", "--no-index", wheel]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
    # The dependencies are borrowed, to need no network. The editable install does not come along.
    (packages,) = home.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    where = [python, "-c", "import propavg_db; print(propavg_db.__file__)"]
    assert str(home) in subprocess.check_output(where, cwd=tmp_path, text=True)

    monkeypatch.setattr(site_module, "PROGRAMS", home / "bin")
    with closing(Site(tmp_path, f"sqlite:///{tmp_path}/new.db")) as site:
        assert "Certified" in site.run("run", ESTATE).stdout
        site.run("db", "upgrade", "--database-url", postgres.url(postgres.new_database()))
        served = Served(site)
        solved(served.api())
        visitor = served.signed_in(served.token("admin"))
        assert "Miriam" in visitor.get("/jobs/1").text
        assert visitor.get("/static/site.css").status_code == 200
