"""Nothing public goes away, and nothing becomes public by accident."""

import inspect
from pathlib import Path

import typer.main

import propavg
from propavg.protocol import records, rounds
from propavg.settings import Settings
from propavg_api.app import create_app
from propavg_cli.main import app

RELEASED = Path(__file__).with_name("surface.txt")


def arguments(name, function):
    """A positional argument's place and a default are part of the promise too."""
    yield f"python {name}"
    parameters = [
        each for each in inspect.signature(function).parameters.values() if each.name != "self"
    ]
    for place, each in enumerate(parameters):
        if each.kind is each.VAR_KEYWORD:
            yield f"python {name} **{each.name}"
            continue
        where = "keyword" if each.kind is each.KEYWORD_ONLY else place
        default = "" if each.default is each.empty else f"={each.default!r}"
        yield f"python {name} {where}:{each.name}{default}"


def python_names():
    solution = propavg.solve([[1]])
    examples = {
        "Solution": solution,
        "Report": solution.report,
        "Verification": propavg.Verification(()),
    }
    for name in propavg.__all__:
        value = getattr(propavg, name)
        if name in examples:
            yield from (f"python {name}.{each}" for each in dir(examples[name]) if each[0] != "_")
        elif name == "Client":
            yield from arguments(name, value)
            for method, function in inspect.getmembers(value, inspect.isfunction):
                if method[0] != "_":
                    yield from arguments(f"{name}.{method}", function)
        elif inspect.isfunction(value):
            yield from arguments(name, value)
        else:
            yield f"python {name}"


def commands(command, path="propavg"):
    yield f"cli {path}"
    for parameter in command.params:
        yield from (f"cli {path} {flag}" for flag in parameter.opts + parameter.secondary_opts)
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{path} {name}")


def routes():
    for path, operations in create_app(service=None).openapi()["paths"].items():
        for method, operation in operations.items():
            yield f"http {method.upper()} {path}"
            for parameter in operation.get("parameters", ()):
                yield f"http {method.upper()} {path} {parameter['name']}"


def fields():
    for name, value in (vars(records) | vars(rounds)).items():
        for kind in ("__required_keys__", "__optional_keys__"):
            yield from (f"record {name}.{key}" for key in getattr(value, kind, ()))


def surface():
    settings = (f"setting PROPAVG_{name.upper()}" for name in Settings.model_fields)
    return {
        *python_names(),
        *commands(typer.main.get_command(app)),
        *routes(),
        *fields(),
        *settings,
    }


def test_the_surface_is_the_released_one():
    released, current = set(RELEASED.read_text().splitlines()), surface()
    assert sorted(released - current) == [], "released, so it must stay"
    assert sorted(current - released) == [], (
        "new: add it to surface.txt if it is to be kept for ever"
    )
