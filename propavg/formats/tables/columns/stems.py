"""Headings that repeat a question before each good's name, as 'Points [Piano]' does."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import takewhile

from propavg.formats.draft.scales import better_end, speaks_of_ranks
from propavg.formats.draft.vocabulary import role_of

_BRACKETED = re.compile(r"(.*?)\s*\[(.+)\]", re.DOTALL)
_SEPARATED = re.compile(r"(.+)(?: [-–] |: |(?<=\?)[ .]+)(.+)", re.DOTALL)
# Microsoft Forms joins a question and each of its rows with a bare stop.
_STOPPED = re.compile(r"([^. ]+ [^.]+[^\W\dA-Z]{3})\.([^\W\da-z].*)", re.DOTALL)
_QUESTION_ID = re.compile(r"(Q(?:ID)?[0-9.]+)_([0-9]+)", re.IGNORECASE)
_NUMBERED = re.compile(r"([^0-9]*)(?:[0-9]+[a-z]?| [A-Z])")
_MARK = re.compile(r"[\]_?:.]| [-–] ")
_ASKING = re.compile(
    r"\b(points|punkte|puntos|punti|rate|allocate|distribute|spend|worth|how much)\b", re.IGNORECASE
)
_WANTING = re.compile(r"\b(want|like|prefer|value|rank|interest(ed)?)\b", re.IGNORECASE)
_LONGEST = 1000


@lru_cache(maxsize=4096)
def split_heading(heading: str) -> tuple[str, ...]:
    """The stem and the rest, or nothing."""
    if len(heading) < _LONGEST and _MARK.search(heading):
        for pattern in (_BRACKETED, _QUESTION_ID, _SEPARATED, _STOPPED):
            if match := pattern.fullmatch(heading):
                return match[1].strip(), match[2].strip()
    return ()


def stem_groups(headings: Sequence[str]) -> dict[str, dict[int, str]]:
    """For each stem that several headings share, their positions and what follows it."""
    groups: dict[str, dict[int, str]] = {}
    for position, heading in enumerate(headings):
        if parts := split_heading(heading):
            groups.setdefault(parts[0], {})[position] = parts[1]
    # In 'Points - Chair - oak' beside 'Points - Desk', the second dash belongs to the good.
    for stem in sorted(groups, key=len, reverse=True) if len(groups) < 100 else ():
        parts = split_heading(stem)
        if parts and parts[0] in groups:
            joint = len(parts[0])
            for position in groups.pop(stem):
                groups[parts[0]][position] = headings[position][joint:].lstrip(" -–:.")
    return {stem: group for stem, group in groups.items() if len(group) > 1}


def asks(heading: str) -> bool:
    return "?" in heading or "\uff1f" in heading


def asks_for_values(text: str) -> bool:
    """'How many shifts do you want?' asks for a count."""
    return bool(_ASKING.search(text) or (_WANTING.search(text) and "how many" not in text.lower()))


def shared_sentence(headings: Sequence[str]) -> tuple[str, list[str]]:
    """The words that all have at their start and their end, and what each has between."""
    split = [heading.rstrip("?: ").split() for heading in headings]
    start = _shared_words(split)
    end = _shared_words([each[start:][::-1] for each in split])
    # A last word alone is more likely part of a name, as in 'corner desk' and 'window desk'.
    end *= end > 1
    if start and any(len(" ".join(each[start : len(each) - end])) < 3 for each in split):
        start -= 1
    sentence = [*split[0][:start], "...", *split[0][len(split[0]) - end :]]
    return " ".join(sentence), [" ".join(each[start : len(each) - end]) for each in split]


def _shared_words(split: Sequence[Sequence[str]]) -> int:
    """Each keeps a word of its own."""
    alike = (len(set(words)) == 1 for words in zip(*(each[:-1] for each in split), strict=False))
    return sum(takewhile(bool, alike))


def leads_numbered(headings: Sequence[str]) -> bool:
    """Whether all but the first are numbered alike, as in 'Floor, Desk 1, Desk 2, Desk 3'."""
    return len(headings) > 3 and not are_numbered(headings[:2]) and are_numbered(headings[1:])


def are_numbered(headings: Sequence[str]) -> bool:
    """Whether they are one word with a number or a letter each, as 'Desk 1' and 'Desk 2' are."""
    words = set()
    for heading in headings:
        if not (match := _NUMBERED.fullmatch(heading[:_LONGEST])):
            return False
        words.add(match[1])
    return len(words) == 1


def is_question(stem: str, in_a_form: bool) -> bool:
    """Whether a stem asks for values. 'Chair' in 'Chair [oak]' is part of a name."""
    return bool(
        not stem
        or asks(stem)
        or (len(stem.split()) > 3 and in_a_form)
        or _ASKING.search(stem)
        or role_of(stem) == "value"
        or speaks_of_ranks(stem)
        or ("=" in stem and better_end(stem))
        or _QUESTION_ID.fullmatch(f"{stem}_1")
    )


def is_question_id(heading: str) -> bool:
    return bool(_QUESTION_ID.fullmatch(heading))
