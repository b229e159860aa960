"""The words for a place in a list of choices, and for making no choice."""

import re
from functools import lru_cache

from propavg.formats.draft.names import folded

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
_MEANS = r" ?(=|:|is|being|for|as) ?"
_LEGEND = re.compile(rf"\b[0-9]+({_MEANS}| \()[^\[)]*")
_REFUSAL = (
    r"no|not|none|nothing|any(?:thing|where|one)?|either|whatever|whichever|don t|doesn t|n a"
)
_DECLINING = re.compile(
    rf"(?:i )?(?:{_REFUSAL})(?: (?:{_REFUSAL}|{_CHOICE}|{_PLACE}|other|more|further|of|the|these"
    r"|them|above|is|fine|mind|care|matter|sure|applicable))*"
)
_HEDGE = re.compile(rf"(?:i )?(?:{_REFUSAL}) [^0-9]*|0|[(\[<].*[)\]>]")
_FILLER = re.compile(
    r"pass|skip(ped)?|blank|empty|nil|nope|undecided|unsure|idk|tb[ad]|abstain|indifferent|egal"
    r"|keine?[rs]?|nichts|aucune?|rien|peu importe|ningun[ao]|nada|cualquiera|nenhuma?|nessun[ao]"
    r"|geen|ingen|なし|特になし|无|없음"
)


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


def is_filler(cell: str) -> bool:
    """Whether a cell names no good, unless someone puts it first, as she may a bus pass."""
    return bool(_FILLER.fullmatch(folded(cell[:100])))


def may_decline(cell: str) -> bool:
    """A wider test, which 'No idea' passes, but 'Any Human Heart' too."""
    return bool(_HEDGE.fullmatch(re.sub("['’]", " ", folded(cell[:100]))))
