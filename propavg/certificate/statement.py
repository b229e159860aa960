"""Turning the checker's report into the statement that a certificate makes."""

from functools import lru_cache
from operator import itemgetter
from typing import Any

from propavg.allocation import Names
from propavg.certificate.document import FULL_FORMAT, PLAIN_FORMAT, Inequality, Options, Statement
from propavg.checker.fairness import Report
from propavg.checker.measures import welfare_and_margin
from propavg.errors import InputError
from propavg.exact.spelling import exact_text, fraction_text
from propavg.instance import Instance
from propavg.levels import Optimality
from propavg.options import NOTIONS, Outcome, SolveOptions
from propavg.version import __version__

_flags = itemgetter(*NOTIONS)
SOLVER = f"propavg {__version__}"


def inequalities(instance: Instance, report: Report) -> list[Inequality]:
    """Each agent's value, allowance and share."""
    count = len(instance.agents)
    others, parts = max(count - 1, 1), instance.parts
    whole = sum(parts)
    return [
        Inequality(
            agent,
            exact_text(value, scale),
            exact_text(minima, scale * others),
            exact_text(total * part, scale * whole),
        )
        for agent, scale, part, value, minima, total in zip(
            instance.agents,
            instance.scales,
            parts,
            report.values,
            report.minima,
            report.totals,
            strict=True,
        )
    ]


@lru_cache(maxsize=16)
def stated_options(options: SolveOptions) -> Options:
    return Options(
        options.method,
        options.refine,
        exact_text(round(options.time_limit * 1000), 1000),
        list(options.prefer) or None,
        None if options.guarantee == "PROPavg" else options.guarantee,
        options.settle,
        options.seed,
    )


def options_of(stated: Options) -> SolveOptions:
    """Raises InputError where no solve could have had them."""
    try:
        seconds = float(stated.time_limit)
    except ValueError:
        raise InputError("the time limit is no number") from None
    prefer, guarantee = tuple(stated.prefer or ()), stated.guarantee or "PROPavg"
    return SolveOptions(
        stated.method, stated.refine, seconds, prefer, guarantee, stated.settle, stated.seed
    )


def spelled_payments(report: Report) -> dict[str, str] | None:
    if report.payments is None:
        return None
    return {agent: fraction_text(paid) for agent, paid in report.payments.items()}


def figures_of(instance: Instance, report: Report, statement: Statement) -> tuple[Any, ...]:
    """What queries filter and sort a succeeded job by.

    Welfare, margin, any guarantee but PROPavg, what came of the first notion sought, and the flags.
    """
    preferred = None
    if outcomes := statement.preferred:
        preferred = outcomes[(statement.options.prefer or list(outcomes))[0]]
    return (
        *welfare_and_margin(report, instance.terms.shares),
        None if report.guarantee == "PROPavg" else report.guarantee,
        preferred,
        *_flags(report.fairness),
    )


def state(
    job: int,
    instance: Instance,
    names: Names,
    report: Report,
    *,
    options: SolveOptions,
    optimality: Optimality | None,
    preferred: dict[str, Outcome],
    instance_sha256: str,
    levels_sha256: str,
) -> Statement:
    statement = Statement(
        PLAIN_FORMAT,
        job,
        instance_sha256,
        report.fairness,
        inequalities(instance, report),
        stated_options(options),
        SOLVER,
        levels_sha256,
        names.allocation,
        optimality,
    )
    if not (instance.is_plain and options.is_plain):
        statement.format, statement.guarantee = FULL_FORMAT, report.guarantee
        statement.quantities = names.quantities if instance.by_count else None
        statement.unassigned = names.unassigned or None
        statement.payments, statement.preferred = spelled_payments(report), preferred or None
        statement.scores = instance.scores
    return statement
