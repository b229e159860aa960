"""Ranks: the words that announce them, and the scores that they become."""

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import ceil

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
_CHOICE_N = re.compile(rf"(?<![^\W_])(?:{_CHOICE})[ _#.-]*(?:n[or°]\.? ?)?([0-9]{{1,4}})\b(?! ?=)")
_NTH = re.compile(rf"{_ORDINAL}|#?([0-9]{{1,4}})(?:{_SUFFIX})")
_NO_CHOICE = re.compile(r"[-–—]*|n/?a|none|null|nan|no (preference|choice)|unranked")
_RANKING = re.compile(
    r"(?<![^\W_])(rank(s|ed|ings?)?|rang(folge|liste|orde|ordna|schik\w*)?|reihenfolge|classement"
    r"|classez|orden[ae]r?|clasifi\w+|classifica|volgorde|ранг|ранжир\w+"
    r"|order of (preference|priority)|preference order|ordre de préférence)(?![^\W_])"
    r"|順位|排名|排序|순위"
)
_BEST = r"(the |your |my )?(first|1st|best|top|most|highest|favou?rite|beste|meilleur|mejor)"
_WORST = r"(the |your |my )?(last|worst|least|lowest)"
_MEANS = r" ?(=|:|is|being|for|as) ?"
_ONE_IS_BEST = re.compile(rf"\b1{_MEANS}{_BEST}|\b1 \({_BEST}")
_LEGEND = re.compile(rf"\b[0-9]+({_MEANS}| \()[^\[)]*")
_MORE_IS_BETTER = re.compile(
    rf"\b1({_MEANS}| \(){_WORST}|\b([2-9]|[1-9][0-9]+)({_MEANS}| \(){_BEST}|higher is better"
)


@lru_cache(maxsize=4096)
def speaks_of_ranks(text: str) -> bool:
    """Whether a heading or a title says that 1 is best."""
    text = folded(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:1000]))
    if _ONE_IS_BEST.search(text):
        return True
    return bool(_RANKING.search(text)) and not _MORE_IS_BETTER.search(text)


def _place(match: re.Match[str] | None) -> int | None:
    if match is None or match.lastindex is None:
        return None
    return int(match[match.lastindex]) if match[match.lastindex].isdigit() else match.lastindex


@lru_cache(maxsize=4096)
def nth_choice(heading: str) -> int | None:
    """3 for 'Your 3rd choice', 'Drittwunsch' or 'third'."""
    text = _LEGEND.sub("", folded(heading[-200:]))
    return _place(_NTH_CHOICE.search(text) or _NTH.fullmatch(text))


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


def is_ranking(row: Sequence[Value]) -> bool:
    """Whether the values other than 0 are 1, 2, 3 and so on, once each."""
    if max(row, default=0) > len(row):
        return False
    given = sorted(filter(None, row))
    return given == list(range(1, len(given) + 1))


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
