"""What a round tells its people: the rule, the terms, and who can read an entry."""

from collections import Counter
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from propavg.checker.guarantees import GUARANTEES
from propavg.exact.spelling import exact_value
from propavg.output.amounts import money
from propavg.output.explanation import MEANINGS, goods_in_words
from propavg.protocol.rounds import RoundFacts
from propavg.terms.catalogue import TERMS
from propavg.terms.term import Restriction
from propavg.wording import listed

_CHOICE = (
    "Within that, goods go where they do most for everyone together, and a draw that nobody chose"
    " breaks ties."
)


def rule(guarantee: str) -> str:
    return f"{GUARANTEES[guarantee].pledge} {_CHOICE}"


def readers(by_admin: bool, settles: bool) -> list[str]:
    """Everyone who can read an entry or learn something of it."""
    return [
        "The operator of this server can read every entry, and so can its auditors and admins.",
        "The organiser is an admin here, and may well be the operator. No page shows the"
        " organiser an entry, but an operator can get at them all in other ways."
        if by_admin
        else "No page shows an entry to the organiser or to another participant.",
        "Anyone who has a person's link can read and change that entry. The organiser handed the"
        " links out, so each person can swap theirs for one that only they know.",
        "In the end everyone sees who gets what, which says something of what each wanted."
        + settles
        * (
            " The organiser also sees the payments, which are worked out from the values and"
            " can give some of them away, above all among few people."
        ),
    ]


def terms_in_words(facts: RoundFacts) -> Iterator[str]:
    terms = facts["terms"]
    present = [agent for agent in facts["agents"] if agent not in facts["left_out"]]
    if "shares" in terms:
        shares = {agent: int(terms["shares"][agent]) for agent in present}
        parts = [
            f"{agent} {Fraction(part, sum(shares.values()))}" for agent, part in shares.items()
        ]
        yield f"The shares are: {listed(parts, len(parts))}."
    if "cash" in terms:
        cash = money(exact_value(terms["cash"]), facts["currency"] or "")
        yield f"Cash of {cash} is divided too."
    if "cash" in terms or facts["options"]["settle"]:
        yield "Payments even it out, so you may be asked to pay for what you get."
    for key, term in TERMS.items():
        if key in terms and isinstance(term, Restriction):
            yield from _restriction(term, terms[key], present)
    if wishes := facts["options"]["prefer"]:
        meant = (f"{MEANINGS[notion]} ({notion})" for notion in wishes)
        yield f"Also sought: {', or else '.join(meant)}."


def _restriction(term: Restriction[Any], written: Any, agents: list[str]) -> Iterator[str]:
    """One sentence for all of whom it says the same."""
    alike: dict[str, list[str]] = {}
    for agent in agents:
        if (entry := term.shape.entry(written, agent)) is not None:
            phrases = term.shape.phrases(entry)
            alike.setdefault(listed(phrases, len(phrases)), []).append(agent)
    everyone = "Everyone" if term.words.startswith("{who}") else "everyone"
    for what, who in alike.items():
        yield term.words.format(who=everyone if who == agents else listed(who, len(who)), what=what)


def bundles_in_words(facts: RoundFacts) -> dict[str, str]:
    held = _held(facts)
    return {agent: _in_words(held[agent], facts) for agent in facts["agents"] if agent in held}


def left_over_in_words(facts: RoundFacts) -> str:
    left = Counter(_stock(facts))
    for bundle in _held(facts).values():
        left -= Counter(bundle)
    return _in_words(left, facts)


def _held(facts: RoundFacts) -> dict[str, dict[str, int]]:
    return facts.get("quantities") or {
        agent: dict.fromkeys(goods, 1) for agent, goods in (facts.get("allocation") or {}).items()
    }


def _stock(facts: RoundFacts) -> dict[str, int]:
    return {good["name"]: good["quantity"] for good in facts["goods"]}


def _in_words(bundle: Mapping[str, int], facts: RoundFacts) -> str:
    """Every good by name, however many: this is the only place where some can read them."""
    stock = _stock(facts)
    return listed([goods_in_words({good: bundle[good]}, stock) for good in bundle], len(bundle))
