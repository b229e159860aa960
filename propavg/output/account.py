"""The whole account of one division, in order, for whoever prints or renders it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from propavg.checker.guarantees import GUARANTEES
from propavg.formats.points import points_warning
from propavg.output import explanation
from propavg.output.advice import Remark, advice
from propavg.output.amounts import who_pays_whom
from propavg.output.explanation import Standing
from propavg.solver.division import Division
from propavg.wording import listed

_MOST_AGENTS = 40


class Paragraph(NamedTuple):
    text: str
    indent: int = 0
    strong: bool = False


@dataclass(frozen=True, slots=True)
class Account:
    headline: str
    standings: list[Standing]
    payments: list[str]
    facts: list[str]
    remarks: list[Remark]
    verdict: list[str]
    promise: str


def account_of(division: Division, *, certified: bool = False, advise: bool = True) -> Account:
    instance, report = division.instance, division.report
    everyone, payments = explanation.standings(division), []
    if report.payments:
        if sum(report.payments.values()) == (instance.terms.cash or 0):
            payments = list(who_pays_whom(report.payments, instance.currency))
        else:
            payments = ["They do not add up, so there is no saying who pays whom."]
        if losers := [each.agent for each in everyone if each.value + (each.payment or 0) < 0]:
            payments.append(
                f"Take care: {listed(losers, 6)} would pay more than their goods are worth to them."
            )
        if warning := points_warning(instance):
            payments.append(f"Take care: {warning}.")
    return Account(
        explanation.headline(division, everyone),
        everyone,
        payments,
        explanation.facts(division),
        advice(division) if advise else [],
        [
            explanation.verdict(division, certified),
            *filter(None, [explanation.optimality(division)]),
        ],
        GUARANTEES[report.guarantee].promise,
    )


def sections(division: Division, account: Account, flags: bool) -> Iterator[list[Paragraph]]:
    """All but the verdict and the promise. Remedies are given as `flags`, or else as keywords."""
    yield [Paragraph(account.headline)]
    shown = range(min(len(account.standings), _MOST_AGENTS))
    portions = []
    for standing, goods in zip(
        account.standings, explanation.bundles_in_words(division, shown), strict=False
    ):
        portions += [
            Paragraph(f"{standing.agent} gets {goods}", 2, True),
            Paragraph(standing.sentence, 4),
        ]
    if more := len(account.standings) - len(shown):
        where = "--format json" if flags else "the allocation"
        portions.append(Paragraph(f"and {more:,} more: {where} has all", 2))
    yield portions
    if account.payments:
        yield [
            Paragraph("Payments", strong=True),
            *(Paragraph(each, 2) for each in account.payments),
        ]
    if account.facts:
        yield list(map(Paragraph, account.facts))
    if account.remarks:
        told = [Paragraph("Worth knowing", strong=True)]
        for remark in account.remarks:
            told.append(Paragraph(remark.text, 2))
            if remedy := remark.remedy:
                told.append(
                    Paragraph(f"{remedy.label}: {remedy.flag if flags else remedy.keyword}", 4)
                )
        yield told
