"""Ranks: the words that announce them, and the scores that they become."""

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import ceil
from typing import Literal

from propavg.formats.draft.names import folded
from propavg.formats.draft.numbers import Value

_ORDINALS = (
    "first|top|erste?[rs]?|premier|première|primera?|primeir[ao]|prim[ao]|eerste|första|første",
    "second[aeo]?|zweite?[rs]?|deuxième|segund[ao]|tweede|andra|andre",
    "third|dritte?[rs]?|troisième|tercera?|terceir[ao]|terz[ao]|derde|tredje",
    "fourth|vierte?[rs]?|quatrième|cuart[ao]|quart[ao]|vierde|fjärde",
    "fifth|fünfte?[rs]?|cinquième|quint[ao]|vijfde|femte",
    *("sixth", "seventh", "eighth", "ninth", "tenth"),
)
_CHOICE = (
    r"choices?|pref(?:erences?)?|picks?|wish|rank(?:ed|ing)?|priority|place|favou?rite|wahl|wunsch"
    r"|präferenz|priorität|rang|platz|choix|v(?:œ|oe)u|préférence|elección|preferencia|escolha"
    r"|scelta|preferenza|keuze|voorkeur|val|valg|wybór|выбор|希望|志愿|志望|지망|순위"
)
_SUFFIX = r"st|nd|rd|th|ère|ere?|re|[èe]me|e|ste|de|[ao]|°"
_ORDINAL = "|".join(f"({words})" for words in _ORDINALS)
_PLACE = rf"(?:{_ORDINAL}|第?([0-9]{{1,4}})(?:{_SUFFIX}|\.)?)"
_NTH_CHOICE = re.compile(rf"(?<!\w){_PLACE}[ _-]?(?:(?:\w+ )?(?:{_CHOICE})|opción|opção)(?![^\W_])")
_UP_TO = r"(?:[-–]| to )[0-9]"
_CHOICE_N = re.compile(
    rf"(?<![^\W_])(?:{_CHOICE})[ _#.-]*(?:n[or°]\.? ?)?([0-9]{{1,4}})\b(?! ?=|{_UP_TO})"
)
_NTH = re.compile(rf"{_ORDINAL}|#?([0-9]{{1,4}})(?:{_SUFFIX})")
_NO_CHOICE = re.compile(r"[-–—]*|n/?a|none|null|nan|no (preference|choice)|unranked")
_RANKING = re.compile(
    r"(?<![^\W_])(rank(s|ed|ings?)?|rang(folge|liste|orde|ordna|schik\w*)?|reihenfolge|classement"
    r"|classez|orden[ae]r?|clasifi\w+|classifica|volgorde|ранг|ранжир\w+"
    r"|order of (preference|priority)|preference order|ordre de préférence)(?![^\W_])"
    r"|順位|排名|排序|순위"
)
_MEANS = r" ?(=|:|is|being|for|as) ?"
_LEGEND = re.compile(rf"\b[0-9]+({_MEANS}| \()[^\[)]*")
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
_COUNT = re.compile(
    r"^\w* ?[0-9]+$|^[0-9.]+[.)] |\b(top|these|the|all|following|up to) [0-9]+\b(?! ?=)"
)
_SCALE = re.compile(r"\b(10|[0-9])\b(?! (points|punkte|puntos|punti))|[0-9] ?=|\b(de|a)scending")
_RANGE = re.compile(r"\b([0-9]{1,4}) ?(?:to|[-–]) ?([0-9]{1,4})\b")
_REFUSAL = (
    r"no|not|none|nothing|any(?:thing|where|one)?|either|whatever|whichever|don t|doesn t|n a"
)
_DECLINING = re.compile(
    rf"(?:i )?(?:{_REFUSAL})(?: (?:{_REFUSAL}|{_CHOICE}|{_PLACE}|other|more|further|of|the|these"
    r"|them|above|is|fine|mind|care|matter|sure|applicable))*"
)
_HEDGE = re.compile(rf"(?:i )?(?:{_REFUSAL}) [^0-9]*|0|[(\[<].*[)\]>]")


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


def _place(match: re.Match[str] | None) -> int | None:
    if match is None or match.lastindex is None:
        return None
    return int(match[match.lastindex]) if match[match.lastindex].isdigit() else match.lastindex


@lru_cache(maxsize=4096)
def nth_choice(heading: str) -> int | None:
    """3 for 'Your 3rd choice', 'Drittwunsch' or 'third'."""
    text = _LEGEND.sub("", folded(heading[-200:]))
    return _place(_NTH_CHOICE.search(text) or _NTH.fullmatch(text))


def choice_stem(heading: str) -> str:
    """'autumn' for '2nd choice (Autumn)': what tells one list of choices from another."""
    text = _CHOICE_N.sub(" ", _NTH_CHOICE.sub(" ", folded(heading[-200:])))
    return " ".join(re.findall(r"\w+", text))


def is_bare_ordinal(heading: str) -> bool:
    """Whether a heading is only '3rd' or 'third', with no word of choices."""
    return bool(_NTH.fullmatch(folded(heading[:60])))


@lru_cache(maxsize=4096)
def choice_number(heading: str) -> int | None:
    """3 for 'Choice 3', which unlike '3rd choice' could also name a good."""
    return _place(_CHOICE_N.search(folded(heading[-200:])))


@lru_cache(maxsize=1024)
def written_rank(cell: str) -> int | None:
    """2 for a cell such as '2nd', 'Second choice' or 'Choice 2'."""
    text = re.sub(r" \(.*\)$", "", folded(cell[:60]))
    if text == "top":
        return None
    return _place(_NTH.fullmatch(text) or _NTH_CHOICE.fullmatch(text) or _CHOICE_N.fullmatch(text))


def is_no_choice(cell: str) -> bool:
    return bool(_NO_CHOICE.fullmatch(folded(cell)))


@lru_cache(maxsize=1024)
def declines(cell: str) -> bool:
    """Whether a cell in a list of choices names no good, as 'Any' and '(no 2nd choice)' do."""
    if cell.isdigit() or is_no_choice(cell):
        return not cell.isdigit()
    bare = " ".join(re.findall(r"[^\W_]+", folded(cell[:60])))
    numbered = bare[-1:].isdigit()
    return not numbered and (
        (not bare.strip() and cell.isascii()) or bool(_DECLINING.fullmatch(bare))
    )


def may_decline(cell: str) -> bool:
    """A wider test, which 'No idea' passes, but 'Any Human Heart' too."""
    return bool(_HEDGE.fullmatch(re.sub("['’]", " ", folded(cell[:100]))))


def is_ranking(row: Sequence[Value | float]) -> bool:
    """Whether the values other than 0 are 1, 2, 3 and so on, with few ties, marked either way."""
    if max(row, default=0) > len(row):
        return False
    given = sorted(filter(None, row))
    steps = enumerate(zip([0, *given], given, strict=False), 1)
    in_step = all(rank in (before, before + 1, place) for place, (before, rank) in steps)
    distinct = len(set(given))
    # Ties beside gaps are what ratings from 0 to 3 look like.
    return in_step and (distinct == len(given) or len(row) == len(given) < 2 * distinct)


def scores_of(ranks: Sequence[Value]) -> list[Value]:
    """Of m goods, rank r is worth m + 1 - r, and a tie the mean of its places. 0 is no rank.

    After a tie for first, the next good is third whether it is marked 2 or 3.
    """
    ties = Counter(filter(None, ranks))
    goods, left, free = len(ranks), ties.total(), 1
    worth: dict[Value, Value] = {}
    for rank in sorted(ties):
        size = ties[rank]
        marked = int(rank) if rank.denominator == 1 else ceil(rank - Fraction(size - 1, 2))
        first = min(max(marked, free), goods - left + 1)
        best = goods + 1 - first
        worth[rank] = best if size == 1 else best - Fraction(size - 1, 2)
        left, free = left - size, first + size
    return [worth.get(rank, rank) for rank in ranks]
