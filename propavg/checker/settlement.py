"""Whether payments add up to the cash, and end envy or bring everyone to her share."""

from collections.abc import Iterator
from fractions import Fraction
from math import lcm
from operator import add

from propavg.checker.case import Case
from propavg.exact.spelling import exact_text, fraction_text


def envy_breaches(case: Case) -> Iterator[str]:
    """Nobody would rather have another's goods together with that one's payment."""
    yield from _unbalanced(case)
    agents, payments = case.instance.agents, list((case.verdict.payments or {}).values())
    if not payments:
        return
    unit = lcm(*case.instance.scales, *(payment.denominator for payment in payments))
    paid = [int(payment * unit) for payment in payments]
    for agent, row in enumerate(_in_money(case, unit)):
        lots = list(map(add, row, paid))
        if (best := max(lots)) > lots[agent]:
            other, gap = agents[lots.index(best)], exact_text(best - lots[agent], unit)
            yield f"{agents[agent]!r} envies {other!r} by {gap}, payments included"


def share_breaches(case: Case, in_full: bool) -> Iterator[str]:
    """Each ends with her share of goods and cash, and the same part of what is over or short.

    With `in_full`, nothing may be short.
    """
    yield from _unbalanced(case)
    instance, verdict = case.instance, case.verdict
    if not verdict.payments:
        return
    parts = instance.parts
    whole, cash = sum(parts), instance.terms.cash or 0
    beyond = [
        Fraction(value, scale) + payment - (Fraction(total, scale) + cash) * part / whole
        for value, total, scale, part, payment in zip(
            verdict.values,
            verdict.totals,
            instance.scales,
            parts,
            verdict.payments.values(),
            strict=True,
        )
    ]
    over = sum(beyond)
    for agent, part, hers in zip(instance.agents, parts, beyond, strict=True):
        if hers * whole != over * part:
            yield f"the payment of {agent!r} is not the one that her share calls for"
        elif in_full and hers < 0:
            yield f"{agent!r} falls short by {fraction_text(-hers)}, payments included"


def settled_breaches(case: Case) -> Iterator[str]:
    """Under terms: payments end envy wherever they can, and go by shares elsewhere."""
    if case.instance.terms.shares:
        return share_breaches(case, in_full=False)
    envy = list(envy_breaches(case))
    return share_breaches(case, in_full=False) if envy and _has_envy_cycle(case) else iter(envy)


def _unbalanced(case: Case) -> Iterator[str]:
    payments, cash = case.verdict.payments, case.instance.terms.cash or Fraction(0)
    if not payments:
        yield "there are no payments"
    elif (total := sum(payments.values(), Fraction(0))) != cash:
        yield f"the payments add up to {fraction_text(total)}, not to {fraction_text(cash)}"


def _has_envy_cycle(case: Case) -> bool:
    """Whether passing bundles round some cycle would raise the total value."""
    worth = list(_in_money(case, lcm(*case.instance.scales)))
    needs, envied = [0] * len(worth), dict[int, int]()
    while True:
        latest = None
        for agent, row in enumerate(worth):
            lots = list(map(add, row, needs))
            if (best := max(lots)) > lots[agent]:
                needs[agent], envied[agent], latest = best - row[agent], lots.index(best), agent
        if latest is None:
            return False
        # Only a cycle with a positive sum lets these steps go on for ever.
        for _ in worth:
            latest = envied.get(latest, -1)
        if latest >= 0:
            return True


def _in_money(case: Case, unit: int) -> Iterator[list[int]]:
    """Each agent's value for each bundle, in whole parts of `1 / unit`."""
    rows = zip(case.verdict.bundle_values, case.instance.scales, strict=True)
    return (list(map((unit // scale).__mul__, row)) for row, scale in rows)
