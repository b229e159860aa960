"""The solver's speed and quality, beside fairpyx.

    python -m benchmarks.solver [SECTION ...] [--page docs/solver-benchmarks.md]
                                [--plot docs/solver-benchmarks.svg]

The output is Markdown. fairpyx needs an older NumPy, so the first section that uses it installs
the `bench` extra in an environment of its own, .venv/bench.
"""

import argparse
import json
import re
import subprocess
from pathlib import Path

from benchmarks import solver_quality, solver_speed, solver_terms
from benchmarks.solver_tools import ROOT, SIZE_NAMES, fairpyx, peer_python
from propavg.solution import warm_up


def beside(algorithm, section):
    """A section that is given one of fairpyx's algorithms to compare with."""

    def run():
        with fairpyx(algorithm) as peer:
            return section(peer)

    return run


SECTIONS = {
    "small": beside("round_robin", solver_quality.small),
    "middle": beside("iterated_maximum_matching", solver_quality.middle),
    "large": beside("round_robin", solver_quality.large),
    "speed": beside("round_robin", solver_speed.speed),
    "floats": solver_speed.floats,
    "many": solver_speed.many,
    "scaling": solver_speed.scaling,
    "preferences": solver_terms.preferences,
    "limits": beside("iterated_maximum_matching", solver_terms.limits),
    "quantities": solver_terms.quantities,
    "replay": solver_speed.replay,
    "commands": solver_speed.commands,
    "start-up": solver_speed.start_up,
}
"""Each returns a `Table`, in the order of the page."""


def put_in(page, table):
    """Replace the table under its heading, and leave the words round it."""
    place = rf"^(## {re.escape(table.title)}\n(?:(?![|#]).*\n)*)(?:\|.*\n)+"
    text, found = re.subn(place, lambda old: old[1] + table.markdown, page.read_text(), flags=re.M)
    if not found:
        raise SystemExit(f"{page} has no table under the heading {table.title!r}")
    page.write_text(text)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; all if none")
    parser.add_argument("--page", type=Path, help="a Markdown page whose tables to replace")
    parser.add_argument("--plot", type=Path, help="where to write the plot, as SVG")
    arguments = parser.parse_args()
    chosen = arguments.sections or list(SECTIONS)
    if unknown := [name for name in chosen if name not in SECTIONS]:
        parser.error(f"there is no section {unknown[0]!r}: choose from {', '.join(SECTIONS)}")
    if arguments.plot and not {"small", "speed"} <= set(chosen):
        parser.error("--plot needs the sections small and speed")
    warm_up()
    curves = {}
    for name in chosen:
        table = SECTIONS[name]()
        curves[name] = table.curves
        print(f"## {table.title}\n\n{table.markdown}", flush=True)
        if arguments.page and table.rows:
            put_in(arguments.page, table)
    if arguments.plot:
        figures = {"quality": curves["small"], "speed": curves["speed"], "sizes": SIZE_NAMES}
        command = [peer_python(), "-m", "benchmarks.solver_plot"]
        arguments.plot.write_bytes(
            subprocess.check_output(command, cwd=ROOT, input=json.dumps(figures).encode())
        )


if __name__ == "__main__":
    main()
