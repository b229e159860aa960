"""The guarantees: which one a solve has, and how it is checked."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from propavg.checker.case import Case
from propavg.checker.settlement import envy_breaches, settled_breaches, share_breaches
from propavg.checker.terms import term_breaches
from propavg.exact.spelling import fraction_text
from propavg.instance import Instance
from propavg.options import SolveOptions


@dataclass(frozen=True, slots=True)
class Guarantee:
    name: str
    applies: Callable[[Instance, SolveOptions], bool]
    breaches: Callable[[Case], Iterator[str]]

    confirmed: str
    """What the verifier says where there is no breach."""

    def __reduce__(self) -> tuple[Callable[[str], "Guarantee"], tuple[str]]:
        """By name, so that a report can be sent to another process."""
        return _named, (self.name,)


def _named(name: str) -> Guarantee:
    return GUARANTEES[name]


def settles(instance: Instance, options: SolveOptions) -> bool:
    return options.settle or instance.terms.cash is not None


def guarantee_for(instance: Instance, options: SolveOptions) -> Guarantee:
    """The first of `GUARANTEES` that applies."""
    return next(each for each in GUARANTEES.values() if each.applies(instance, options))


def broken(guarantee: str) -> str:
    """What to say of an allocation that misses it."""
    return "breaks the terms" if guarantee == "terms" else f"is not {guarantee}"


def _short_of(notion: str, case: Case) -> Iterator[str]:
    if not case.verdict.fairness[notion]:
        for agent, gap in case.verdict.shortfalls[notion].items():
            yield f"{agent!r} falls short by {fraction_text(gap)}"


def _terms_and_payments(case: Case) -> Iterator[str]:
    yield from term_breaches(case)
    if case.verdict.payments is not None:
        yield from settled_breaches(case)


PROPAVG = Guarantee(
    "PROPavg",
    lambda instance, options: True,
    partial(_short_of, "PROPavg"),
    "every agent's PROPavg inequality holds",
)

GUARANTEES = {
    each.name: each
    for each in (
        Guarantee(
            "terms",
            lambda instance, options: instance.terms.restricts,
            _terms_and_payments,
            "every term holds, and no more goods could be given out",
        ),
        Guarantee(
            "weighted PROP with payments",
            lambda instance, options: settles(instance, options) and bool(instance.terms.shares),
            partial(share_breaches, in_full=True),
            "with the payments, every agent has at least her share",
        ),
        Guarantee(
            "EF with payments",
            settles,
            envy_breaches,
            "with the payments, no agent envies another",
        ),
        Guarantee(
            "weighted PROP1",
            lambda instance, options: bool(instance.terms.shares),
            partial(_short_of, "PROP1"),
            "every agent is within one good of her share",
        ),
        Guarantee(
            "EF1",
            lambda instance, options: options.guarantee == "EF1",
            partial(_short_of, "EF1"),
            "any envy ends if one good is set aside",
        ),
        PROPAVG,
    )
}
