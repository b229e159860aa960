"""The sections of `benchmarks.solver` on Nash welfare."""

from itertools import starmap
from math import exp, expm1, log, prod
from statistics import mean
from unittest.mock import patch

import numpy as np

import propavg
from benchmarks.solver_instances import KINDS, middling
from benchmarks.solver_tools import (
    SEED,
    SIZE_NAMES,
    SIZES,
    Table,
    best_of,
    draw,
    shared,
    solving,
)
from propavg.checker.fairness import judge
from propavg.formats.objects.python_values import read_values
from propavg.output.random_instances import FAMILIES
from propavg.solver.refine import annealing

FRESH = 2000
MIDDLE_SIZES = [(14, 24), (16, 48), (20, 50), (30, 45), (40, 60), (40, 100)]


def log_welfare(values):
    return mean(log(value) if value else -np.inf for value in values)


def judged(rows, answer):
    """Matching leaves over the goods that nobody in its last round values. The first gets them."""
    owners = {good: agent for agent, bundle in enumerate(answer.bundles) for good in bundle}
    return judge(read_values(rows), [owners.get(good, 0) for good in range(len(rows[0]))])


def served_and_product(report):
    values = list(filter(None, report.values))
    return len(values), prod(values)


def small_instances():
    """Sets of instances, each with `served_and_product` of its best PROPavg allocation."""
    if real := [record for record in shared("spliddit.jsonl") if "meta" in record]:
        yield "Spliddit", [(r["valuations"], tuple(map(int, r["meta"]["PROPavg"]))) for r in real]
    cases = draw("points", None, None, FRESH)
    solved = [(rows, propavg.solve(rows, refine="optimal")) for rows in cases]
    yield (
        "points",
        [(rows, served_and_product(it.report)) for rows, it in solved if it.optimality.proven],
    )


def ratio(report, best):
    served, product = served_and_product(report)
    return (product / best[1]) ** (1 / served) if served == best[0] else 0


def small(peer):
    rules = {
        "default": lambda rows: propavg.solve(rows).report,
        "`--refine none`": lambda rows: propavg.solve(rows, refine="none").report,
        "fairpyx `round_robin`": lambda rows: judged(rows, peer(rows)),
    }
    lines, curves = [], {}
    for name, cases in small_instances():
        for rule, divide in rules.items():
            found = [(divide(rows), best) for rows, best in cases]
            ratios = curves[rule.replace("`", "")] = list(starmap(ratio, found))
            met = [
                (
                    it.fairness["PROPavg"] and served_and_product(it) == best,
                    it.fairness["PROPavg"],
                    it.fairness["EF1"],
                )
                for it, best in found
            ]
            parts = (f"{part:.2%}" for part in np.mean(met, axis=0))
            figures = f"{mean(ratios):.4f}", f"{min(ratios):.4f}", *parts
            lines.append([f"{name} ({len(cases):,})", rule, *figures])
    header = ["Instances", "Rule", "Mean ratio", "Worst", "Best found", "PROPavg", "EF1"]
    return Table("Small instances", header, lines, curves)


def middle_instances():
    """Sets of instances, each with the mean logarithm of the best known allocation's values."""
    known = [(r["valuations"], int(r["meta"]["best_known"][1])) for r in shared("midsize.jsonl")]
    if known:
        yield "stored", [(rows, log(best) / len(rows)) for rows, best in known]
    for kind in KINDS:
        cases = [middling(kind, *size, SEED + more) for size in MIDDLE_SIZES for more in range(2)]
        yield kind, [(rows, after_a_long_search(rows)) for rows in cases]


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
            matched = log_welfare(judged(rows, peer(rows)).values)
            best = max(known, found)
            ours.append(exp(found - best))
            theirs.append(exp(matched - best))
            times = best_of(2, lambda rows=rows: peer(rows).seconds, solving(rows))
            speeds.append(times[0] / times[1])
        ratios = (f"{figure(side):.4f}" for side in (ours, theirs) for figure in (mean, min))
        faster = f"{min(speeds):.1f} to {max(speeds):.1f}"
        lines.append([f"{name} ({len(cases)})", *ratios, faster])
    header = ["Instances", "Mean ratio", "Worst", "fairpyx mean", "fairpyx worst", "Times as fast"]
    return Table("Middle sizes", header, lines)


def large(peer):
    lines = []
    for family in FAMILIES[1:]:
        cells = [family]
        for (agents, goods), count in zip(SIZES, (100, 20, 5, 1), strict=True):
            gains, fair = [], 0
            for rows in draw(family, agents, goods, count):
                theirs = judged(rows, peer(rows))
                ours = propavg.solve(rows).report
                gains.append(expm1(log_welfare(ours.values) - log_welfare(theirs.values)))
                fair += theirs.fairness["PROPavg"]
            cells.append(f"{min(gains):+.4%} ({fair}/{count})")
        lines.append(cells)
    return Table("Large instances", ["Values", *SIZE_NAMES], lines)
