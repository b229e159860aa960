"""What a question says of its numbers: whether they are ranks, and which end is better."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import Literal

from propavg.formats.draft.names import folded

_RANKING = re.compile(
    r"(?<![^\W_])(rank(s|ed|ings?)?|rang(folge|liste|orde|ordna|schik\w*)?|reihenfolge|classement"
    r"|classez|orden[ae]r?|clasifi\w+|classifica|volgorde|ранг|ранжир\w+"
    r"|order of (preference|priority)|preference order|ordre de préférence)(?![^\W_])"
    r"|順位|排名|排序|순위"
)
_GOOD = r"first|1st|best|better|top|most|high(?:est)?|favou?rite|love|wins|beste|meilleur|mejor"
_BAD = r"last|worst|worse|least|less|low(?:est)?|hate|loses|not|no|never|dislike\w*|unwanted"
_PRAISE, _BLAME = (re.compile(rf"\b(?:{each})\b") for each in (_GOOD, _BAD))
_ORDER = re.compile(
    rf"\b((?:{_BAD}|{_GOOD})(?: (?!point|number|score|star|mark|rating)[a-z]+)?)"
    rf" (?:to (?:the |your )?(?:{_BAD}|{_GOOD})\b|first\b)"
)
_KEY = re.compile(
    r"\b([0-9]{1,4})(?: points?| stars?)?"
    rf"(?: ?[=:(] ?| (?:is|being|for|as|to|means) |(?<=\b1) (?=(?:{_GOOD}|{_BAD})\b))"
    r"((?:1st|[^0-9;,.()\[])*)"
)
_SIZE = re.compile(
    r"\b(?:(low|small)|high|bigg?|larg|mo(?:re|st)(?= is| stars| points (?:to|for) your))"
    r"(?:er|est|e)?\b([^0-9;.()\[]*)"
)
_ONE_OR_COMPARISON = re.compile(r"\b1\b.|(low|small|high|bigg|larg)er\b", re.IGNORECASE)
_AVERSION = re.compile(r"\b(least|worst|hate|dislike\w*)\b(?<!at least)")
_REFUSING = re.compile(r"\b(avoid|cannot)\b|(\bnot|n['’]t) (want|like|do|take)\b")
_COUNT = re.compile(
    r"^\w* ?[0-9]+$|^[0-9.]+[.)] |\b(top|these|the|all|following|up to) [0-9]+\b(?! ?=)"
)
_SCALE = re.compile(r"\b(10|[0-9])\b(?! (points|punkte|puntos|punti))|[0-9] ?=|\b(de|a)scending")
_POINT = re.compile(r"([0-9]{1,2}) ?[-–—=:(] ?([^\W\d][^0-9()]{0,60})\)?")
_RANGE = re.compile(r"\b([0-9]{1,4}) ?(?:to|[-–]) ?([0-9]{1,4})\b")


def _plain(text: str) -> str:
    return folded(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:1000]))


def _is_praise(phrase: str) -> bool | None:
    """Blame comes first, for 'least favourite'. None for neither, as in 'second best'."""
    if _BLAME.search(phrase):
        return False
    return True if _PRAISE.search(phrase) and not re.search("next|second|third", phrase) else None


@lru_cache(maxsize=4096)
def better_end(text: str) -> Literal["low", "high", "unclear"] | None:
    """Which end of its scale a question calls good. None if it says nothing of a scale.

    A number or a word of size is paired with the praise or blame that follows it.
    """
    text = _COUNT.sub(" ", _plain(text))
    order = _ORDER.search(text)
    keyed = _ORDER.sub(";", text) if order and not re.search(r"\b1 ?[=:]|\b1 is", text) else text
    keys = {
        int(number): praise
        for number, phrase in _KEY.findall(keyed)
        if (praise := _is_praise(phrase)) is not None
    }
    if keys.keys() - {0}:
        keys.pop(0, None)  # Beside other keys, 0 is what is left unranked.
    ends = {(number <= 1) == keys[number] for number in keys if number in (1, max(keys))}
    sizes = _SIZE.findall(keyed)
    if not ends:
        verdicts = ((low, _is_praise(phrase)) for low, phrase in sizes)
        ends = {bool(low) == praise for low, praise in verdicts if praise is not None}
    falling = any(int(start) > int(end) for start, end in _RANGE.findall(text))
    if not ends and order and not falling and _RANKING.search(text):
        ends = {bool(_is_praise(order[1]))}
    if len(ends) == 1:
        return "low" if ends.pop() else "high"
    unresolved = ends or order or sizes or _SCALE.search(text) or _AVERSION.search(text)
    return "unclear" if unresolved else None


@lru_cache(maxsize=4096)
def mentions_ranks(text: str) -> bool:
    return bool(_RANKING.search(_plain(text)))


@lru_cache(maxsize=4096)
def speaks_of_ranks(text: str) -> bool:
    """Whether a heading or a title says that 1 is best."""
    if mentions_ranks(text):
        return better_end(text) != "high"
    # 'Round 2: last chance' and 'High chair, not painted' state no scale.
    return bool(_ONE_OR_COMPARISON.search(text[:1000])) and better_end(text) == "low"


def speaks_of_aversion(text: str) -> bool:
    """Whether a question asks what someone does not want."""
    plain = _plain(text)
    return bool(_REFUSING.search(plain) or (_AVERSION.search(plain) and not _ORDER.search(plain)))


def scale_point(cell: str) -> tuple[int, str] | None:
    """The number and the words of a cell such as '5 - Love it' or '1 (best)'."""
    match = _POINT.fullmatch(cell)
    return (int(match[1]), match[2]) if match else None


def legend_of(points: Collection[tuple[int, str]]) -> str:
    """'1 = Hate it; 5 = Love it'. Empty unless one end is praised and the other blamed."""
    (low, lowest), (high, highest) = min(points), max(points)
    verdicts = {_is_praise(_plain(words)) for words in (lowest, highest)}
    legend = f"{low} = {lowest}; {high} = {highest}"
    return legend if verdicts == {True, False} and better_end(legend) in ("low", "high") else ""
