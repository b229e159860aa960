"""The labels under which tables state terms."""

import re
from functools import lru_cache

from propavg.formats.draft.vocabulary import role_of, words
from propavg.terms.catalogue import TERMS
from propavg.terms.shapes import CopiesByAgent, GoodsByAgent

_COPIES = (
    r"capacity|seats|places|slots|spots|stock|inventory|supply|pallets|cases|plätze|menge"
    r"|(reviewers|reviews|copies) (needed|required)"
    r"|((quantity|qty|units|amount|cases|pallets|boxes|crates|bags) )?(available|in stock|on hand)"
)
_OF_A_FIRM = re.compile(r"\((?!pct|percent|of )[^\W\d]{2}")
# A form asks for a limit in a sentence.
_HOW_MANY = re.compile(r"\b(how many|number of|wie viele|anzahl)\b")
_SPENDING = re.compile(r"\b(points|punkte|dollars|euros|pay|bid|spend|hours)\b")
_BOUNDS = {
    "at_most": re.compile(r"\b(max|maximum|maximale?|at most|höchstens)\b"),
    "at_least": re.compile(r"\b(min|minimum|at least|mindestens)\b"),
}
_CASH = re.compile(
    r"(estate |spare )?(cash|money|bargeld|argent|efectivo)"
    r"(?P<plainly> to( be)? (divided?|shared?|split|distributed?))?"
)


def _any_of(patterns: dict[str, str]) -> re.Pattern[str]:
    return re.compile("|".join(f"(?P<{term}>{each})" for term, each in patterns.items() if each))


_AGENT_TERM = _any_of({key: term.agent_labels for key, term in TERMS.items()})
_GOOD_TERM = _any_of({"copies": _COPIES} | {key: term.good_labels for key, term in TERMS.items()})

NAMING_TERMS = frozenset(
    key for key, term in TERMS.items() if isinstance(term.shape, GoodsByAgent | CopiesByAgent)
)
"""Those whose cells name goods or agents. The others' cells are numbers."""


@lru_cache(maxsize=4096)
def agent_term(label: str) -> str | None:
    """The term that a line with one cell for each agent states, if its label names one."""
    # 'Shares (Acme)' is a good, and 'Share (%)' is not.
    if label.endswith("]") or (_OF_A_FIRM.search(label) and "share" in label.lower()):
        return None
    text = " ".join(words(label))
    if match := _AGENT_TERM.fullmatch(text):
        return match.lastgroup
    if _HOW_MANY.search(text) and not _SPENDING.search(text):
        found = [term for term, bound in _BOUNDS.items() if bound.search(text)]
        return found[0] if len(found) == 1 else None
    return None


@lru_cache(maxsize=4096)
def good_term(label: str) -> str | None:
    """The same for a line with one cell for each good."""
    if role_of(label) == "copies":
        return "copies"
    match = _GOOD_TERM.fullmatch(" ".join(words(label)))
    return match.lastgroup if match else None


@lru_cache(maxsize=4096)
def is_cash(label: str) -> bool:
    return bool(_CASH.fullmatch(" ".join(words(label))))


def is_plainly_cash(label: str) -> bool:
    """'Cash to divide' can be neither a good nor a person, as 'Cash' can."""
    match = _CASH.fullmatch(" ".join(words(label)))
    return bool(match and match["plainly"])
