"""Turning the checker's report into the statement that a certificate makes."""

from functools import lru_cache

from propavg.certificate.document import FORMAT, Inequality, Options, Statement
from propavg.checker.fairness import Report
from propavg.exact.spelling import exact_text
from propavg.instance import Instance
from propavg.levels import Optimality
from propavg.options import SolveOptions
from propavg.version import __version__

_SOLVER = f"propavg {__version__}"


def inequalities(instance: Instance, report: Report) -> list[Inequality]:
    """Each agent's value, allowance and proportional share."""
    count = len(instance.agents)
    others = max(count - 1, 1)
    return [
        Inequality(
            agent,
            exact_text(value, scale),
            exact_text(minima, scale * others),
            exact_text(total, scale * count),
        )
        for agent, scale, value, minima, total in zip(
            instance.agents,
            instance.scales,
            report.values,
            report.minima,
            report.totals,
            strict=True,
        )
    ]


@lru_cache(maxsize=16)
def stated_options(options: SolveOptions) -> Options:
    milliseconds = round(options.time_limit * 1000)
    return Options(options.method, options.refine, exact_text(milliseconds, 1000))


def state(
    job: int,
    instance: Instance,
    allocation: dict[str, list[str]],
    report: Report,
    *,
    options: SolveOptions,
    optimality: Optimality | None,
    instance_sha256: str,
    levels_sha256: str,
) -> Statement:
    return Statement(
        FORMAT,
        job,
        instance_sha256,
        allocation,
        report.fairness,
        inequalities(instance, report),
        stated_options(options),
        _SOLVER,
        levels_sha256,
        optimality,
    )
