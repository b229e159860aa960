"""One column of a table: what kind of cells it has, and what its heading hints at."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.ranks import is_no_choice
from propavg.formats.draft.scales import scale_point
from propavg.formats.draft.vocabulary import words
from propavg.formats.tables.columns.evidence import Numbers, roughly, rows_weighed
from propavg.formats.tables.columns.stems import split_heading
from propavg.formats.tables.headings import are_labels, is_text

Kind = Literal["empty", "value", "time", "address", "text"]
Hint = Literal["export", "status", "given", "family", "name", "id", "trait", "maybe trait"]

_CLOCK = r"[0-9]{1,2}[:.][0-9]{2}([:.][0-9.,]+)?"
_TIME = re.compile(
    r"([0-9]{1,4}([-/.] ?)[0-9]{1,2}\2[0-9]{1,4}\.?|[0-9]{4}年[0-9]+月[0-9]+日"
    rf"|(\w{{3,9}},? )?(\w{{3,9}}\.? [0-9]{{1,2}}|[0-9]{{1,2}}\.? \w{{3,9}}\.?),? [0-9]{{4}})"
    rf"(,?[ T](\w+ )?{_CLOCK}.{{0,20}})?|[0-9]{{1,2}}:[0-9]{{2}}(:[0-9]{{2}})?( ?[AaPp][Mm])?"
)
_ADDRESS = re.compile(r"[^@\s]+@[^@\s]+\.\w+")
_HINTS: dict[Hint, str] = {
    "export": r"time ?stamp|(start|end|completion|recorded|submit|submission|last modified)"
    r" (time|date)|submitted( at| on)?|(response|respondent|collector|submission|network) id"
    r"|response type|ip( ?address)?|duration in seconds|external (data )?reference"
    r"|location (latitude|longitude|accuracy)|distribution channel|user language"
    r"|custom data [0-9]|quiz feedback|q (recaptcha|relevant).*",
    "status": r"progress|finished|status|duration|language|(total )?score|total points|consent"
    r"|latitude|longitude|time (taken|spent)|token|last ?page|seed",
    "given": r"(\w+ )?((first|given|fore|christian) ?names?)|first|vorname|prénom|prenom|nombres?"
    r"|nome|voornaam|förnamn|fornavn|etunimi|imię|jméno|имя|名|ad|adı",
    "family": r"(\w+ )?((last|family|sur) ?names?)|last|(nach|familien|zu)name|nom de famille"
    r"|apellidos?|cognome|sobrenome|apelido|achternaam|efternamn|ett?ernavn|efternavn|sukunimi"
    r"|nazwisko|příjmení|фамилия|姓|soyadı?",
    "name": r"(.* )?(name|nom|nombre|nome|naam|namn|navn|nimi|imię|имя|фио|名前|お名前"
    r"|氏名|姓名|이름|username|nickname)( .*)?|who are you",
    "id": r"(\w+ ){0,2}(id|no|nr|num|number|número|numéro|numero)|\w*(nummer|kennung)|uid|sid"
    r"|netid|matrikel\w*|matr[ií]c[ou]l[ae]|(post|postal|zip) ?code|plz|sku|学号|学籍番号",
    "trait": r"(.* )?(your )age|age( in years)?|how old are you|alter|âge|edad|idade|età|leeftijd"
    r"|c?gpa|years? of (birth|study|service|experience)"
    r"|birth year|seniority|semester",
    "maybe trait": r"year|jahr|année|año|grade|class|klasse|group|gruppe|section|level|cohort|zip"
    r"|number of \w+|credits|income|salary|(household |family )?size|population|gender|sex|rank"
    r"|(\w+ ){1,2}served( \w+){0,2}|clients|households|families|headcount|kids|children"
    r"|depend[ae]nts|years( (in|at|on|with) .*)?"
    r"|(pro)?portion|fraction|percent(age)?|(\w+ )?of (the )?(estate|residue)",
}
_HINTED = re.compile("|".join(f"(?P<h{at}>{each})" for at, each in enumerate(_HINTS.values())))
_HINT_OF_GROUP: dict[str | None, Hint] = {f"h{at}": hint for at, hint in enumerate(_HINTS)}


@dataclass(slots=True, eq=False)
class Column:
    """`at` counts from 0, and `cells` are those of the first rows."""

    at: int
    heading: str
    cells: Sequence[str]
    kind: Kind
    hint: Hint | None

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def is_unique(self) -> bool:
        return all(self.cells) and len(set(self.cells)) == len(self.cells)

    @property
    def is_whole(self) -> bool:
        return all(map(str.isdigit, self.filled))


def first_numbers(columns: Sequence[Column]) -> Numbers:
    """As many rows as it takes to weigh these columns."""
    count = rows_weighed(len(columns))
    return list(zip(*(map(roughly, each.cells[:count]) for each in columns), strict=True))


@lru_cache(maxsize=4096)
def hint_of(heading: str) -> Hint | None:
    """What a heading suggests that a column is, other than a good.

    export  a form's own record of an answer; `status` is one only in such an export
    trait   a fact about a person; `maybe trait` could as well be a good
    """
    if heading.endswith("#"):
        return "id"
    if heading.endswith(")") and folded(heading) == "duration (in seconds)":
        return "export"
    if not (parts := split_heading(heading)):
        return _hint(heading)
    # In 'Contact details [Last name]' the end says what it is, and in 'Name: in full' the start.
    stem, leaf = map(_hint, parts)
    if leaf in ("given", "family", "name") and (stem == "name" or "name" in parts[1].lower()):
        return leaf
    short = len(parts[0].split()) < 4 and not heading.endswith("]")
    return stem if short and stem in ("given", "family", "name", "id") else None


def _hint(heading: str) -> Hint | None:
    match = _HINTED.fullmatch(" ".join(words(heading)))
    return _HINT_OF_GROUP.get(match.lastgroup) if match else None


def kind_of_cells(cells: Sequence[str], knows: Callable[[str], bool] = is_number) -> Kind:
    """`knows` tells the words that have values."""
    if "".join(cells[:20]).isdigit():
        return "value"
    filled = [cell for cell in cells if cell]
    if not filled:
        return "empty"
    if all(map(is_number, filled[:5])):
        return "value"
    # Most people answer 'Any comments?' with 'none' or a dash.
    if any(map(is_text, filled)):
        filled = [cell for cell in filled if not is_no_choice(cell)] or filled
    if any(map(is_number, filled)) and all(is_number(each) or scale_point(each) for each in filled):
        return "value"
    if 2 * sum(map(is_time, filled)) > len(filled):
        return "time"
    if 2 * sum(map(is_address, filled)) > len(filled):
        return "address"
    if 2 * sum(is_number(cell) or knows(cell) for cell in filled) > len(filled):
        return "value"
    truths = all(cell.lower() in ("true", "false") for cell in filled)
    return "text" if truths or are_labels(filled) else "value"


@lru_cache(maxsize=4096)
def is_time(cell: str) -> bool:
    return len(cell) < 60 and bool(_TIME.fullmatch(cell)) and not is_number(cell)


def is_address(cell: str) -> bool:
    return len(cell) < 255 and bool(_ADDRESS.fullmatch(cell))
