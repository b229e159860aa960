"""Preferences, limits and quantities: quality and speed, beside fairpyx where it can do the same.

python -m benchmarks.solver_terms [SECTION ...]
"""

import argparse
import json
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from math import exp, log, prod
from pathlib import Path

import numpy as np

import propavg
from benchmarks.solver_tools import DATA, ROOT, SEED, best_of, peer_python, seconds, shared, table
from propavg.formats.draft.options import ReadOptions
from propavg.formats.reader import read_paths
from propavg.instance import Instance
from propavg.solution import warm_up
from propavg.terms.flow import bounds_of, fullest_allocation
from propavg.terms.model import Terms


def preferences():
    records = [record for record in shared("spliddit.jsonl") if record.get("meta")]
    rows = []
    for key in ("EF", "PROP", "EFX", "any") if records else ():
        options = {"guarantee": "EF1"} if key == "any" else {"prefer": key}
        possible = by_default = best = proven = 0
        times = []
        for record in records:
            began = time.process_time()
            solution = propavg.solve(record["valuations"], **options)
            times.append(time.process_time() - began)
            values = list(filter(None, solution.report.values))
            if record["meta"][key] is None:
                proven += solution.preferred[key] == "impossible"
                continue
            possible += 1
            best += [len(values), str(prod(values))] == record["meta"][key]
            plain = propavg.solve(record["valuations"])
            by_default += plain.fairness.get(key) or (
                key == "any" and plain.welfare == solution.welfare
            )
        flag = "`--guarantee EF1`" if key == "any" else f"`--prefer {key}`"
        impossible = f"{proven:,} of {len(records) - possible:,}" if possible < len(records) else ""
        counts = (f"{count:,}" for count in (possible, by_default, best))
        rows.append([flag, *counts, impossible, f"{1000 * statistics.median(times):.1f}"])
    header = [
        "Option",
        "Can be met",
        "Met by default",
        "Best found",
        "Proven impossible",
        "Median ms",
    ]
    table(f"Preferences on {len(records):,} real divisions", header, rows)


def bids(reviewers, papers):
    """Yes, maybe or no, with some papers far more popular than others."""
    random = np.random.default_rng(SEED)
    draws, appeal = random.random((reviewers, papers)), random.random(papers) ** 2
    return ((draws < 0.2 * appeal) * 1 + (draws < 0.07 * appeal)).tolist()


def preflib(name):
    items = read_paths([DATA / "preflib" / name], ReadOptions()) if DATA.is_dir() else ()
    return next((item.rows for item in items if isinstance(item, Instance)), None)


def nash(values):
    positive = [value for value in values if value]
    return f"{exp(statistics.fmean(map(log, positive))):.3f} ({len(positive)} served)"


def limits():
    cases = [
        ("Students' projects", preflib("00038-00000001.soi"), 1, 1),
        ("Reviewers' bids", preflib("00039-00000001.cat"), 3, 6),
        ("Generated bids", bids(60, 120), 3, 6),
        ("Generated bids", bids(200, 600), 3, 9),
    ]
    rows = []
    for name, values, copies, most in (case for case in cases if case[1]):
        terms = {"copies": copies, "copies_each": 1, "at_most": most}
        repeats = 7 if len(values) < 50 else 1
        request = json.dumps([values, copies, most, repeats])
        command = [peer_python(), "-m", "benchmarks.solver_terms_peer"]
        theirs, slow = json.loads(
            subprocess.check_output(command, cwd=ROOT, input=request.encode())
        )
        ours = propavg.solve(values, **terms).report.values
        [fast] = best_of(repeats, lambda: seconds(lambda: propavg.solve(values, **terms)))  # noqa: B023
        size = f"{len(values)}x{len(values[0])}, {copies} of each, at most {most}"
        rows.append(
            [name, size, nash(ours), nash(theirs), f"{1000 * fast:,.0f}", f"{slow / fast:.1f}"]
        )
    header = ["Instance", "Size", "Nash welfare", "fairpyx", "ms", "Times as fast"]
    table("Limits, beside `iterated_maximum_matching`", header, rows)


def flows():
    import networkx

    rows = []
    for agents, goods in ((35, 61), (200, 600)):
        terms = Terms(at_most=dict.fromkeys(range(agents), 9), copies_each=1)
        bounds = bounds_of(terms, agents, [3] * goods)

        def by_networkx(agents=agents, goods=goods):
            graph = networkx.DiGraph()
            graph.add_edges_from((("source", -1 - good) for good in range(goods)), capacity=3)
            graph.add_edges_from(((agent, "sink") for agent in range(agents)), capacity=9)
            pairs = ((-1 - good, agent) for good in range(goods) for agent in range(agents))
            graph.add_edges_from(pairs, capacity=1)
            networkx.maximum_flow(graph, "source", "sink")

        ours, theirs = best_of(
            2, lambda b=bounds: seconds(fullest_allocation, b), lambda: seconds(by_networkx)
        )
        rows.append([f"{agents}x{goods}", f"{1000 * ours:.1f}", f"{theirs / ours:.0f}"])
    table("The first flow", ["Size", "ms with SciPy", "Times as fast as NetworkX"], rows)


def quantities():
    """Each through the queue, in processes of its own. The largest so far sets the peak."""
    rows, random = [], np.random.default_rng(SEED)
    for agents, goods, copies in ((40, 30, 3000), (40, 30, 30_000), (200, 50, 10_000)):
        with tempfile.TemporaryDirectory() as folder:
            values = random.integers(1, 100, (agents, goods)).tolist()
            Path(folder, "stock.json").write_text(
                json.dumps({"valuations": values, "copies": copies})
            )

            def command(*arguments, folder=folder):
                line = [sys.executable, "-m", "propavg_cli", *arguments]
                return subprocess.run(line, cwd=folder, check=True, capture_output=True).stdout

            began = time.perf_counter()
            command("run", "stock.json", "--by-count", "--format", "json")
            taken = time.perf_counter() - began
            peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
            size = len(command("certificate", "1", "--with-levels")) / 1000
        rows.append(
            [f"{agents} x {goods} x {copies:,}", f"{taken:.1f}", f"{peak:.0f}", f"{size:.0f}"]
        )
    header = ["Agents x goods x copies", "`run`, seconds", "Peak MB", "Certificate with levels, kB"]
    table("Quantities, by count", header, rows)


SECTIONS = {each.__name__: each for each in (quantities, preferences, limits, flows)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; all if none")
    for section in parser.parse_args().sections or SECTIONS:
        if section == "preferences":
            warm_up()
        SECTIONS[section]()
