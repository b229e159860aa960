"""The labels under which tables state terms."""

import re
from functools import lru_cache

from propavg.formats.draft.vocabulary import role_of, words

_COUNTED = r"( (number |no )?(of )?(?!points|bids|dollars|euros)(\w+s|load|anzahl|count))?"
_VETOES = (
    r"conflicts?( with| of interest)?|cois?|forbidden( to| for)?|veto(es)?|excluded|exclusions"
)
_OF_AN_AGENT = {
    "shares": r"((agent|heir|estate|fair|percent) )?(shares?|weights?|entitlements?)"
    r"( of( the)? estate| pct| percent(age)?)?|(erb)?anteil|erbteil|erbquote|gewichtung|quote part"
    r"|cuota|aandeel|erfdeel",
    "at_most": rf"(max|maximum|maximal|at most|limit|up to|höchstens){_COUNTED}"
    r"|((agent|item|review|paper) )?(limit|quota)|(agent )?capacity",
    "at_least": rf"(min|minimum|at least|mindestens){_COUNTED}",
    "fixed": r"fixed|bequests?|bequeathed|must (get|have)|already has|keeps",
    "forbidden": rf"{_VETOES}|not allowed|(cannot|can t|must not) (have|get|take|review)",
}
_OF_A_GOOD = {
    "copies_each": r"(max|maximum|limit|at most) (each|per \w+)|copies each",
    "copies": r"capacity|seats|places|slots|spots|(in )?stock|available|supply|on hand|plätze|menge"
    r"|(reviewers|reviews|copies) (needed|required)|(quantity|qty|units) (available|in stock)",
    "fixed": r"(left|bequeathed|willed|promised|goes|given|assigned|fixed) to|reserved for"
    r"|fixed|bequests?|bequeathed|vermacht( an)?|vermächtnis|légué à|legado a",
    "forbidden": rf"{_VETOES}|(not|never) (for|to)",
}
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
    return re.compile("|".join(f"(?P<{term}>{pattern})" for term, pattern in patterns.items()))


_AGENT_TERM, _GOOD_TERM = _any_of(_OF_AN_AGENT), _any_of(_OF_A_GOOD)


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
