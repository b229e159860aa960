"""What a round tells its people: the rule, the terms, and who can read an entry."""

from collections.abc import Iterator
from fractions import Fraction

from propavg.exact.spelling import exact_value
from propavg.output.amounts import money
from propavg.output.explanation import MEANINGS, goods_in_words
from propavg.protocol.rounds import RoundFacts
from propavg.wording import counted, listed

_PROMISES = {
    "PROPavg": "an equal share, less at most an allowance, because goods cannot be cut",
    "EF1": "goods that you would not swap for anyone's, once their best one is set aside",
    "weighted PROP1": "your share, less at most the best good that others hold",
    "EF with payments": "goods and a payment, to make or receive, that you would swap with nobody",
    "weighted PROP with payments": "at least your share, counting a payment to make or receive",
}
_CHOICE = (
    "Within that, goods go where they do most for everyone together, and a draw that nobody chose"
    " breaks ties."
)


def rule(guarantee: str) -> str:
    if promise := _PROMISES.get(guarantee):
        return f"By your own values, you will get {promise}. {_CHOICE}"
    return f"Every term will hold, and a fair share is sought but cannot be promised. {_CHOICE}"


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
    if shares := {agent: int(part) for agent, part in terms.get("shares", {}).items()}:
        shares = {agent: part for agent, part in shares.items() if agent not in facts["left_out"]}
        parts = [
            f"{agent} {Fraction(part, sum(shares.values()))}" for agent, part in shares.items()
        ]
        yield f"The shares are: {listed(parts, len(parts))}."
    if "cash" in terms:
        cash = money(exact_value(terms["cash"]), facts["currency"] or "")
        yield f"Cash of {cash} is divided too."
    if "cash" in terms or facts["options"]["settle"]:
        yield "Payments even it out, so you may be asked to pay for what you get."
    for agent, goods in terms.get("fixed", {}).items():
        names = [goods_in_words({good: count}, goods) for good, count in goods.items()]
        yield f"Left to {agent}: {listed(names, len(names))}."
    for agent, goods in terms.get("forbidden", {}).items():
        yield f"Never for {agent}: {listed(goods, len(goods))}."
    for key in ("at_least", "at_most"):
        limits = terms.get(key, {})
        for limit in sorted(set(limits.values())):
            who = [agent for agent in facts["agents"] if limits.get(agent) == limit]
            whom = "Everyone" if who == facts["agents"] else listed(who, len(who))
            yield f"{whom} will get {key.replace('_', ' ')} {counted(limit, 'good')}."
    if "copies_each" in terms:
        yield f"Nobody gets more than {terms['copies_each']:,} of the same good."
    if wishes := facts["options"]["prefer"]:
        meant = (f"{MEANINGS[notion]} ({notion})" for notion in wishes)
        yield f"Also sought: {', or else '.join(meant)}."


def bundles_in_words(facts: RoundFacts) -> dict[str, str]:
    """Every good by name, however many: this is the only place where some can read them."""
    stock = {good["name"]: good["quantity"] for good in facts["goods"]}
    held = facts.get("quantities") or {
        agent: dict.fromkeys(goods, 1) for agent, goods in (facts.get("allocation") or {}).items()
    }
    words = {
        agent: [goods_in_words({good: count}, stock) for good, count in held[agent].items()]
        for agent in facts["agents"]
        if agent in held
    }
    return {agent: listed(names, len(names)) for agent, names in words.items()}
