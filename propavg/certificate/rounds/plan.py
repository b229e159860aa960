"""What a round fixes when it opens. The reader of instances checks the names and the terms."""

from collections.abc import Mapping
from typing import Any, get_args

import msgspec

from propavg.certificate.canonical import canonical, digest
from propavg.certificate.instance_document import encode_instance
from propavg.errors import InputError, Problem
from propavg.formats.draft.names import storable
from propavg.formats.draft.stated_terms import STATED_KEYS, TERM_KEYS
from propavg.formats.objects.envelope import is_currency
from propavg.formats.objects.python_values import read_values
from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.protocol.rounds import EntryKind, RoundGood
from propavg.wording import quoted

MOST_AGENTS, MOST_GOODS = 100, 500
_MOST_NAMED_COPIES = 10_000
_LONGEST_DESCRIPTION = 1000
_OPTIONS = ("method", "refine", "prefer", "guarantee", "settle")
_KEYS = (
    "name",
    "agents",
    "goods",
    "entry",
    "deadline",
    "currency",
    "by_count",
    *STATED_KEYS,
    *_OPTIONS,
)


class Plan(msgspec.Struct, frozen=True):
    """`terms` are by name, as a certificate states them. `by_admin`: whether an admin opened it."""

    name: str
    agents: list[str]
    goods: list[RoundGood]
    entry: EntryKind
    currency: str
    by_count: bool
    terms: dict[str, Any]
    options: dict[str, Any]
    by_admin: bool

    @property
    def good_names(self) -> list[str]:
        return [good["name"] for good in self.goods]

    def solve_options(self, seed: str | None = None) -> SolveOptions:
        return SolveOptions(**self.options, seed=seed)


def plan_of(stored: str) -> Plan:
    return msgspec.json.decode(stored, type=Plan)


def salted(salt: str | None, text: str | None) -> str:
    """A hash for the log, which confirms no guess to anyone without the salt."""
    return digest(canonical([salt, text]))


def read_plan(given: Mapping[str, Any], by_admin: bool) -> Plan:
    """From the body of a request, whose `deadline` is for the caller to read."""
    given = {key: value for key, value in given.items() if value is not None}
    _check_keys(given)
    agents = _listed(given, "agents", MOST_AGENTS)
    goods = [_good(each) for each in _listed(given, "goods", MOST_GOODS)]
    chosen = SolveOptions(**{key: given[key] for key in _OPTIONS if key in given})
    instance = _read_names_and_terms(given, agents, goods)
    if instance.size > _MOST_NAMED_COPIES and not given.get("by_count"):
        raise InputError(f"a round with over {_MOST_NAMED_COPIES:,} copies needs by_count")
    if given["entry"] != "money" and (chosen.settle or instance.terms.cash is not None):
        raise InputError(f"payments and cash need entries in money, not in {given['entry']}")
    stated = msgspec.json.decode(encode_instance(instance))
    return Plan(
        instance.name,
        list(instance.agents),
        [
            {"name": name, "description": good.get("description") or "", "quantity": count}
            for name, good, count in zip(instance.goods, goods, instance.counts, strict=True)
        ],
        given["entry"],
        instance.currency,
        given.get("by_count", False),
        {key: stated[key] for key in TERM_KEYS if key in stated},
        {key: getattr(chosen, key) for key in _OPTIONS},
        by_admin,
    )


def _check_keys(given: Mapping[str, Any]) -> None:
    if "seed" in given:
        raise InputError("the server draws a round's seed, so that nobody can choose among ties")
    if unknown := sorted(given.keys() - set(_KEYS)):
        raise InputError(f"a round has no key {quoted(unknown[0])}; it takes {', '.join(_KEYS)}")
    if type(given.get("name")) is not str or not given["name"].strip():
        raise InputError("give the round a name, as text")
    if given.get("entry") not in get_args(EntryKind):
        raise InputError(f"entry is one of {', '.join(get_args(EntryKind))}")
    if not isinstance(given.get("by_count", False), bool):
        raise InputError("by_count is true or false")
    if "currency" in given:
        if not is_currency(given["currency"]):
            raise InputError("the currency is a sign or a code, such as € or USD")
        if given["entry"] != "money":
            raise InputError(f"a currency is for entries in money, not in {given['entry']}")


def _listed(given: Mapping[str, Any], key: str, most: int) -> list[Any]:
    found = given.get(key)
    if not isinstance(found, list) or not 0 < len(found) <= most:
        raise InputError(f"a round takes a list of 1 to {most} {key}")
    return found


def _good(given: Any) -> dict[str, Any]:
    good = given if isinstance(given, dict) else {"name": given}
    if unknown := sorted(good.keys() - RoundGood.__annotations__.keys()):
        raise InputError(f"a good has a name, description and quantity, not {quoted(unknown[0])}")
    text = good.get("description") or ""
    if type(text) is not str or len(text) > _LONGEST_DESCRIPTION or storable(text) != text:
        raise InputError(f"a description is text of up to {_LONGEST_DESCRIPTION:,} characters")
    return good


def _read_names_and_terms(
    given: Mapping[str, Any], agents: list[Any], goods: list[dict[str, Any]]
) -> Instance:
    """By count, so that each good keeps its one column."""
    document = {
        **{key: given[key] for key in (*STATED_KEYS, "currency") if key in given},
        "agents": agents,
        "goods": [good.get("name") for good in goods],
        "valuations": [[0] * len(goods) for _ in agents],
        "by_count": True,
    }
    counts = [good.get("quantity") for good in goods]
    copies = [1 if count is None else count for count in counts]
    try:
        return read_values(
            document,
            name=given["name"],
            warn=_refuse,
            copies=copies if counts.count(None) < len(counts) else None,
        )
    except InputError as error:
        # There is no table here for a row or a column to point into.
        raise InputError(Problem(each.message) for each in error.problems) from None


def _refuse(*warnings: str) -> None:
    raise InputError(map(Problem, warnings))
