"""Result records made straight from a solution or a report, with no database."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from propavg.checker.fairness import Report
from propavg.checker.measures import welfare_and_margin
from propavg.errors import SolveError
from propavg.exact.spelling import exact_text
from propavg.instance import Instance
from propavg.levels import Optimality
from propavg.protocol.records import Result


def result_record(
    instance: Instance,
    allocation: dict[str, list[str]],
    report: Report,
    optimality: Optimality | None = None,
) -> Result:
    welfare, margin = welfare_and_margin(report)
    return {
        **failure_record(instance, None),
        "status": "succeeded",
        "allocation": allocation,
        "fairness": report.fairness,
        "welfare": welfare,
        "margin": margin,
        "optimality": {"proven": optimality.proven, "gap": optimality.gap} if optimality else None,
    }


def failure_record(instance: Instance, error: SolveError | None) -> Result:
    return {
        "name": instance.name,
        "status": "failed",
        "agents": len(instance.agents),
        "goods": len(instance.goods),
        "allocation": None,
        "fairness": None,
        "welfare": None,
        "margin": None,
        "optimality": None,
        "error": str(error) if error else None,
    }


def check_record(
    instance: Instance, allocation: dict[str, list[str]], report: Report
) -> dict[str, Any]:
    """What `propavg check` prints. Margins and shortfalls are exact, in each agent's units."""
    return {
        "name": instance.name,
        "allocation": allocation,
        "fairness": report.fairness,
        "margins": _spelled(report.margins),
        "shortfalls": _spelled(report.shortfalls),
    }


def owner_values(instance: Instance, allocation: Mapping[str, Iterable[str]]) -> dict[str, str]:
    """What each good is worth to the agent who gets it."""
    columns = {good: column for column, good in enumerate(instance.goods)}
    return {
        good: exact_text(row[columns[good]], scale)
        for agent, row, scale in zip(instance.agents, instance.rows, instance.scales, strict=True)
        for good in allocation[agent]
    }


def _spelled(amounts: Mapping[str, Mapping[str, Fraction]]) -> dict[str, dict[str, str]]:
    return {
        notion: {agent: exact_text(*amount.as_integer_ratio()) for agent, amount in each.items()}
        for notion, each in amounts.items()
    }
