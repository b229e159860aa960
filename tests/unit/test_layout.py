"""The library's folders stay small, and say what they are for."""

import ast
from importlib import import_module
from pathlib import Path

import propavg

ROOT = Path(propavg.__file__).parent
FOLDERS = sorted({file.parent for file in ROOT.rglob("*.py")})


def test_no_folder_is_crowded():
    sizes = {folder: len(list(folder.glob("*.py"))) for folder in FOLDERS}
    assert sizes.pop(ROOT) <= 12
    assert [folder for folder, size in sizes.items() if size > 16] == []


def test_each_folder_says_its_job():
    for folder in FOLDERS:
        assert ast.get_docstring(ast.parse((folder / "__init__.py").read_text())), folder


def test_the_submodules_that_the_first_manual_named_stay():
    assert callable(import_module("propavg.solution").warm_up)
    assert callable(import_module("propavg.reference").replay)
