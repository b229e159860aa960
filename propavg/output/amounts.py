"""Numbers and money, rounded for reading. Certificates and JSON keep the exact figures."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from math import floor

from propavg.wording import listed


def amount(number: Fraction | int) -> str:
    decimal = Decimal(number.numerator) / number.denominator
    if number.denominator == 1 and abs(decimal) < 10**21:
        return f"{number.numerator:,}"
    if 1 <= abs(decimal) < 10**21 or (abs(decimal) < 1 and 100 % number.denominator == 0):
        return f"{decimal:,.2f}"
    return f"{decimal.normalize():.3g}"


def money(number: Fraction | int, currency: str) -> str:
    """A sign goes before the number, and a code or a word after it."""
    if not currency or currency[-1].isalpha() or currency[-1] == ".":
        return f"{amount(number)} {currency}".rstrip()
    return f"{'-' * (number < 0)}{currency}{amount(number).lstrip('-')}"


def in_cents(payments: Mapping[str, Fraction]) -> dict[str, Fraction]:
    """Each to a whole cent, so that they still add up. The largest remainders round up."""
    cents = {agent: floor(100 * paid) for agent, paid in payments.items()}
    spare = round(100 * sum(payments.values())) - sum(cents.values())
    for agent in sorted(cents, key=lambda agent: (cents[agent] - 100 * payments[agent], agent))[
        :spare
    ]:
        cents[agent] += 1
    return {agent: Fraction(count, 100) for agent, count in cents.items()}


def who_pays_whom(payments: Mapping[str, Fraction], currency: str) -> Iterator[str]:
    """One sentence for the cash, and one for each who pays. Debts are met in order of size."""
    rounded = in_cents(payments)
    claims = sorted(((paid, agent) for agent, paid in rounded.items() if paid > 0))
    debts: list[tuple[Fraction, str | None]] = [(sum(rounded.values(), Fraction(0)), None)]
    debts += sorted(((-paid, agent) for agent, paid in rounded.items() if paid < 0), reverse=True)
    if not claims:
        yield "Nobody pays anything."
    for debt, payer in debts:
        paid = []
        while debt > 0:
            claim, payee = claims.pop()
            part = min(debt, claim)
            paid.append(f"{money(part, currency)} to {payee}")
            debt -= part
            if claim > part:
                claims.append((claim - part, payee))
        if paid:
            yield f"{'The cash' if payer is None else payer} pays {listed(paid, len(paid))}."
