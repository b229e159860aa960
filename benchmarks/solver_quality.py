"""The sections of `benchmarks.solver` on Nash welfare."""

from math import exp, expm1, log, prod
from statistics import mean
from unittest.mock import patch

import numpy as np

import propavg
from benchmarks.solver_instances import KINDS, middling
from benchmarks.solver_tools import (
    DATA,
    SEED,
    SIZE_NAMES,
    SIZES,
    best_of,
    draw,
    shared,
    solving,
    table,
)
from propavg.checker.fairness import judge
from propavg.formats.objects.python_values import read_values
from propavg.output.random_instances import FAMILIES
from propavg.solver.refine import annealing

FRESH = 5000
MIDDLE_SIZES = [(14, 24), (16, 48), (20, 50), (30, 45), (40, 60), (40, 100)]


def log_welfare(values):
    return mean(log(value) if value else -np.inf for value in values)


def small_instances():
    """Sets of instances, each with the mean logarithm of the best PROPavg allocation's values."""
    if DATA.is_dir():
        for name in ("spliddit", "points"):
            records = shared(f"{name}.best.jsonl")
            bests = {record["id"]: log(int(record["nash_product"])) for record in records}
            yield name, [(rows, bests[key] / len(rows)) for key, rows in shared_rows(name)]
    solved = [
        (rows, propavg.solve(rows, refine="optimal")) for rows in draw("points", None, None, FRESH)
    ]
    yield (
        "fresh points",
        [
            (rows, log_welfare(best.report.values))
            for rows, best in solved
            if best.optimality.proven and all(best.report.values)
        ],
    )


def shared_rows(name):
    if name == "points":
        for record in shared("points.jsonl"):
            yield record["id"], record["valuations"]
    else:
        for path in sorted((DATA / name).glob("*.instance")):
            agents, goods, *numbers = map(int, path.read_text().split())
            yield path.stem, np.reshape(numbers[: agents * goods], (agents, goods)).tolist()


def rules(peer):
    return {
        "fairpyx round robin": lambda rows: judge(read_values(rows), peer(rows)[0]),
        "default": lambda rows: propavg.solve(rows).report,
        "refine none": lambda rows: propavg.solve(rows, refine="none").report,
    }


def small(peer):
    lines, curves = [], {}
    for name, cases in small_instances():
        for rule, divide in rules(peer).items():
            reports = [divide(rows) for rows, _ in cases]
            ratios = curves[rule] = [
                exp(log_welfare(report.values) - best)
                for report, (_, best) in zip(reports, cases, strict=True)
            ]
            met = (mean(report.fairness[key] for report in reports) for key in ("PROPavg", "EF1"))
            figures = f"{mean(ratios):.4f}", f"{min(ratios):.4f}", *(f"{part:.2%}" for part in met)
            lines.append([f"{name} ({len(cases):,})", rule, *figures])
    table("Welfare ratio", ["Instances", "Rule", "Mean", "Worst", "PROPavg", "EF1"], lines)
    return curves


def spliddit(peer):
    records = [record for record in shared("spliddit.jsonl") if "meta" in record]
    lines = []
    for rule, divide in rules(peer).items() if records else ():
        reports = [divide(record["valuations"]) for record in records]
        best = mean(map(is_best, reports, records))
        met = (mean(report.fairness[key] for report in reports) for key in ("PROPavg", "EF1"))
        lines.append([rule, *(f"{part:.2%}" for part in (best, *met))])
    header = ["Rule", "Best PROPavg allocation", "PROPavg", "EF1"]
    table(f"Real divisions from Spliddit ({len(records):,})", header, lines)


def is_best(report, record):
    values, (served, product) = list(filter(None, report.values)), record["meta"]["PROPavg"]
    return report.fairness["PROPavg"] and (len(values), prod(values)) == (served, int(product))


def middle_instances():
    """Sets of instances, each with the mean logarithm of the best known allocation's values."""
    known = [(r["valuations"], int(r["meta"]["best_known"][1])) for r in shared("midsize.jsonl")]
    if known:
        yield "midsize", [(rows, log(best) / len(rows)) for rows, best in known]
    for kind in KINDS:
        cases = [middling(kind, *size, SEED + more) for size in MIDDLE_SIZES for more in range(4)]
        yield f"fresh {kind}", [(rows, after_a_long_search(rows)) for rows in cases]


def after_a_long_search(rows):
    limits = ("_WORK_PER_GOOD", "_WORK_PER_VALUE", "_MOST_WORK")
    with patch.multiple(annealing, **{name: 15 * getattr(annealing, name) for name in limits}):
        return log_welfare(propavg.solve(rows).report.values)


def middle(peer):
    lines = []
    for name, cases in middle_instances():
        ours, theirs, speeds = [], [], []
        for rows, known in cases:
            found = log_welfare(propavg.solve(rows).report.values)
            matched = log_welfare(judge(read_values(rows), peer(rows)[0]).values)
            best = max(known, found)
            ours.append(exp(found - best))
            theirs.append(exp(matched - best))
            times = best_of(2, lambda rows=rows: peer(rows)[1], solving(rows))
            speeds.append(times[0] / times[1])
        ratios = (f"{figure(side):.4f}" for side in (ours, theirs) for figure in (mean, min))
        faster = f"{min(speeds):.1f} to {max(speeds):.1f}"
        lines.append([f"{name} ({len(cases)})", *ratios, faster])
    header = ["Instances", "Mean", "Worst", "fairpyx mean", "fairpyx worst", "Times as fast"]
    table("Middle sizes", header, lines)


def large(peer):
    lines = []
    for family in FAMILIES[1:]:
        cells = [family]
        for (agents, goods), count in zip(SIZES, (100, 20, 5, 2), strict=True):
            gains, fair = [], 0
            for rows in draw(family, agents, goods, count):
                theirs = judge(read_values(rows), peer(rows)[0])
                ours = propavg.solve(rows).report
                gains.append(expm1(log_welfare(ours.values) - log_welfare(theirs.values)))
                fair += theirs.fairness["PROPavg"]
            cells.append(f"{min(gains):+.4%} ({fair}/{count})")
        lines.append(cells)
    table("Least gain in Nash welfare over round robin", ["Values", *SIZE_NAMES], lines)
