"""Result records made from a division, and the division that a stored one stands for."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import chain, repeat
from typing import Any

from propavg.allocation import Holdings, holdings_of, left_over, names_of, owners_of, read_holdings
from propavg.certificate.statement import spelled_payments
from propavg.checker.measures import welfare_and_margin
from propavg.errors import SolveError
from propavg.exact.spelling import exact_text, fraction_text
from propavg.instance import Instance
from propavg.levels import Optimality
from propavg.options import SolveOptions
from propavg.output.explanation import Stock
from propavg.protocol.records import Job, Result, without_outcome
from propavg.solver.division import Division, judged


def result_record(division: Division) -> Result:
    instance, report, best = division.instance, division.report, division.optimality
    welfare, margin = welfare_and_margin(report, instance.terms.shares)
    names = division.names()
    return {
        **failure_record(instance, None),
        "status": "succeeded",
        "allocation": names.allocation,
        "fairness": report.fairness,
        "welfare": welfare,
        "margin": margin,
        "optimality": {"proven": best.proven, "gap": best.gap} if best else None,
        "guarantee": report.guarantee,
        "quantities": names.quantities,
        "payments": spelled_payments(report),
        "unassigned": names.unassigned,
        "left_over": _left_over(instance, division.holdings) if names.quantities else None,
        "preferred": division.preferred,
        "scores": instance.scores,
    }


def failure_record(instance: Instance, error: SolveError | None) -> Result:
    size = len(instance.agents), instance.size
    reason = str(error) if error else None
    return without_outcome(instance.name, "failed", *size, reason, instance.currency or None)


def check_record(division: Division) -> dict[str, Any]:
    """What `propavg check` prints. Margins and shortfalls are exact, in each agent's units."""
    report, names = division.report, division.names()
    return {
        "name": division.instance.name,
        "allocation": names.allocation,
        "fairness": report.fairness,
        "margins": _spelled(report.margins),
        "shortfalls": _spelled(report.shortfalls),
        "guarantee": report.guarantee,
        "breaches": report.breaches,
        "quantities": names.quantities,
        "payments": spelled_payments(report),
        "unassigned": names.unassigned,
        "preferred": division.preferred,
        "scores": division.instance.scores,
    }


def stored_options(job: Job) -> SolveOptions:
    asked: dict[str, Any] = {**job["options"], "prefer": tuple(job["options"]["prefer"])}
    return SolveOptions(**asked)


def stored_division(job: Job, instance: Instance) -> Division:
    """A succeeded job, judged afresh. It has no levels."""
    instance.currency = job["currency"] or ""
    division = judged(instance, stored_options(job), _holdings(job, instance))
    division.preferred = job["preferred"] or {}
    if best := job["optimality"]:
        division.optimality = Optimality(best["gap"], best["proven"])
    return division


def add_from_instance(result: Result, instance: Instance, values: bool) -> None:
    """Fill in what a stored statement leaves out: the `quantities`, and on request the values."""
    holdings = _holdings(result, instance)
    names = names_of(instance, holdings)
    result["quantities"] = names.quantities
    result["left_over"] = _left_over(instance, holdings) if names.quantities else None
    if not values:
        return
    result["values"], worth = {}, {}
    stock = Stock(instance)
    for agent, name in enumerate(instance.agents):
        row, scale, bundle = instance.row(agent), instance.scales[agent], holdings[agent]
        if names.allocation is not None:
            each = (repeat(exact_text(row[good], scale), count) for good, count in bundle.items())
            result["values"].update(zip(names.allocation[name], chain(*each), strict=True))
        if names.quantities is not None:
            sums = stock.tally({good: row[good] * count for good, count in bundle.items()})
            worth[name] = {good: exact_text(total, scale) for good, total in sums.items()}
    if worth:
        result["worth"] = worth


def _left_over(instance: Instance, holdings: Holdings) -> dict[str, int]:
    return Stock(instance).tally(left_over(instance, holdings))


def _holdings(result: Result, instance: Instance) -> Holdings:
    allocation = result["allocation"]
    if allocation is not None and instance.is_simple:
        return holdings_of(owners_of(instance, allocation), len(instance.agents))
    return read_holdings(instance, allocation or result["quantities"] or {})


def _spelled(amounts: Mapping[str, Mapping[str, Fraction]]) -> dict[str, dict[str, str]]:
    return {
        notion: {agent: fraction_text(amount) for agent, amount in each.items()}
        for notion, each in amounts.items()
    }
