"""The sections of `benchmarks.solver` on preferences, limits and quantities."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from math import exp, log
from pathlib import Path

import numpy as np

import propavg
from benchmarks.solver_quality import served_and_product
from benchmarks.solver_tools import DATA, SEED, Table, shared, solving, with_peak
from propavg.formats.draft.options import ReadOptions
from propavg.formats.reader import read_paths
from propavg.instance import Instance


def preferences():
    records = [record for record in shared("spliddit.jsonl") if record.get("meta")]
    defaults, rows = propavg.solve_many([record["valuations"] for record in records]), []
    for key in ("EF", "PROP", "EFX", "any") if records else ():
        options = {"guarantee": "EF1"} if key == "any" else {"prefer": key}
        possible = by_default = best = proven = 0
        times = []
        for record, plain in zip(records, defaults, strict=True):
            began = time.process_time()
            solution = propavg.solve(record["valuations"], **options)
            times.append(time.process_time() - began)
            if record["meta"][key] is None:
                proven += solution.preferred[key] == "impossible"
                continue
            known = tuple(map(int, record["meta"][key]))
            possible += 1
            best += served_and_product(solution.report) == known
            by_default += plain.fairness.get(key, served_and_product(plain.report) == known)
        flag = "`--guarantee EF1`" if key == "any" else f"`--prefer {key}`"
        impossible = f"{proven:,} of {len(records) - possible:,}" if possible < len(records) else ""
        counts = (f"{count:,}" for count in (possible, by_default, best))
        rows.append([flag, *counts, impossible, f"{1000 * statistics.median(times):.1f}"])
    header = ["Option", "Can be met", "Met by default", "Best found", "Proven impossible"]
    return Table("Preferences", [*header, "Median ms"], rows)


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


def limits(peer):
    cases = [
        ("Students' projects", preflib("00038-00000001.soi"), 1, 1),
        ("Reviewers' bids", preflib("00039-00000001.cat"), 3, 6),
        ("Generated bids", bids(200, 600), 3, 9),
    ]
    rows = []
    for name, values, copies, most in (case for case in cases if case[1]):
        terms = {"copies": copies, "copies_each": 1, "at_most": most}
        ours = propavg.solve(values, **terms).report.values
        answers, times = [], []
        for _ in range(7 if len(values) < 50 else 1):
            answers.append(peer(values, copies, most))
            times.append((answers[-1].seconds, solving(values, **terms)()))
        bundles = zip(values, answers[0].bundles, strict=True)
        theirs = [sum(row[good] for good in bundle) for row, bundle in bundles]
        slow, fast = np.min(times, axis=0)
        size = f"{len(values)}x{len(values[0])}, {copies} of each, at most {most}"
        rows.append(
            [name, size, nash(ours), nash(theirs), f"{1000 * fast:,.0f}", f"{slow / fast:.1f}"]
        )
    header = ["Instance", "Size", "Nash welfare", "fairpyx", "ms", "Times as fast"]
    return Table("Limits", header, rows)


def quantities():
    """Each through the queue, in processes of its own."""
    rows, random, cli = [], np.random.default_rng(SEED), ("-m", "propavg_cli")
    for agents, goods, copies in ((40, 30, 3000), (200, 50, 10_000)):
        with tempfile.TemporaryDirectory() as folder:
            stock = {"valuations": random.integers(1, 100, (agents, goods)).tolist()}
            Path(folder, "stock.json").write_text(json.dumps(stock | {"copies": copies}))
            began = time.perf_counter()
            _, peak = with_peak(*cli, "run", "stock.json", "--by-count", cwd=folder)
            taken = time.perf_counter() - began
            command = [sys.executable, *cli, "certificate", "1", "--with-levels"]
            size = len(subprocess.check_output(command, cwd=folder)) / 1000
        rows.append(
            [f"{agents} x {goods} x {copies:,}", f"{taken:.1f}", f"{peak:.0f}", f"{size:.0f}"]
        )
    header = ["Agents x goods x copies", "`run`, seconds", "Peak MB", "Certificate with levels, kB"]
    return Table("Quantities", header, rows)
