"""One person's entry, and the instance that everyone's make."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

import msgspec

from propavg.certificate.rounds.plan import Plan
from propavg.errors import InputError, Problem
from propavg.exact.spelling import exact_value, fraction_text
from propavg.formats.draft.notation import currency_of, given_number
from propavg.formats.draft.numbers import BadValueError
from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.draft.stated_terms import Roster
from propavg.formats.objects.python_values import read_values
from propavg.instance import Instance
from propavg.wording import quoted

_ONE_VALUE = ReadOptions(limits=Limits(max_digits=30, max_exponent=30))
_MOST_PROBLEMS = 20


class Entered(msgspec.Struct, frozen=True):
    """Exact values or ranks by good. A good that is left out is worth 0."""

    values: dict[str, str] = {}
    currency: str = ""


def entered(stored: str) -> Entered:
    return msgspec.json.decode(stored, type=Entered)


def read_entry(plan: Plan, agent: str, given: object, currency: str) -> Entered:
    """Only numbers: a word could be a veto, which would change the guarantee for everyone.

    `currency` is the one that the round has so far, if any.
    """
    if not isinstance(given, Mapping):
        raise InputError('an entry is {"values": {good: value}}')
    goods, values, faults, written = Roster("good", plan.good_names), {}, [], ""
    for good, value in given.items():
        try:
            goods.index(good)
            if value is None and plan.entry == "ranks":
                continue
            values[good] = _exact(plan, value)
            if isinstance(value, str) and (sign := currency_of(value)):
                currency = written = _currency(plan, sign, currency)
        except (BadValueError, InputError) as error:
            faults.append(Problem(f"{quoted(good)}: {error}"))
        if len(faults) == _MOST_PROBLEMS:
            break
    if faults or not values:
        raise InputError(faults or "the entry is empty: fill in at least one good")
    try:
        _read(plan, {agent: values}, {})
    except InputError as error:
        # What follows the cause is advice on flags.
        causes = (each.message.partition("; ")[0] for each in error.problems)
        raise InputError(map(Problem, causes)) from None
    return Entered(values, written)


def _exact(plan: Plan, value: object) -> str:
    number = Fraction(given_number(value, _ONE_VALUE))
    if number < 0:
        raise BadValueError("a value cannot be negative; write 0 for what you do not want")
    if plan.entry == "ranks" and not number:
        raise BadValueError("1 is the best rank; leave it empty if you do not want it")
    if isinstance(value, str) and "%" in value:
        raise BadValueError("write a plain number, with no % sign")
    return fraction_text(number)


def _currency(plan: Plan, sign: str, so_far: str) -> str:
    if plan.entry != "money":
        raise BadValueError(f"this round takes {plan.entry}, not money")
    if so_far and sign.casefold() != so_far.casefold():
        raise BadValueError(f"this round is in {so_far}, not {sign}")
    return so_far or sign


def currency_in(plan: Plan, entries: Mapping[str, Entered]) -> str:
    return plan.currency or next((each.currency for each in entries.values() if each.currency), "")


def instance_from(plan: Plan, entries: Mapping[str, Entered]) -> Instance:
    """Whoever has no entry is left out, and with her go her share, her vetoes and her limits."""
    for agent in plan.terms.get("fixed", {}).keys() - entries.keys():
        raise InputError(f"{quoted(agent)} has a bequest, which must hold")
    terms = {
        key: {agent: part for agent, part in term.items() if agent in entries}
        if isinstance(term, dict)
        else term
        for key, term in plan.terms.items()
    }
    rest = {
        **terms,
        "copies": [good["quantity"] for good in plan.goods],
        "by_count": plan.by_count,
        "currency": currency_in(plan, entries) or None,
    }
    rows = {agent: entries[agent].values for agent in plan.agents if agent in entries}
    return _read(plan, rows, rest)


def blank_instance(plan: Plan, agents: Iterable[str]) -> Instance:
    """With no values in it, so that nothing said of it can give any away."""
    return instance_from(plan, dict.fromkeys(agents, Entered()))


def _read(plan: Plan, rows: Mapping[str, Mapping[str, str]], rest: dict[str, Any]) -> Instance:
    valuations = {
        agent: {good: exact_value(text) for good, text in row.items()}
        for agent, row in rows.items()
    }
    return read_values(
        {"valuations": valuations, "goods": plan.good_names, **rest},
        name=plan.name,
        options=ReadOptions(ranks=plan.entry == "ranks"),
        warn=lambda *_: None,
    )
