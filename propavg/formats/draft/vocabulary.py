"""The words by which headers and keys are recognised."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal

from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import is_number
from propavg.terms.catalogue import TERMS
from propavg.wording import listed, quoted

Role = Literal["instance", "agent", "good", "value", "copies"]


def _by_word(roles: dict[Role, str]) -> dict[str, Role]:
    return {
        word + plural: role
        for role, words in roles.items()
        for word in words.split()
        for plural in ("", "s")
    }


_ROLE_WORDS: dict[Role, str] = {
    "instance": "instance case problem scenario division dataset job trial round session market",
    "agent": "agent person people heir participant player user member bidder student child"
    " children sibling beneficiary beneficiaries recipient claimant party parties partner voter"
    " respondent employee roommate owner who team customer client"
    " reviewer referee applicant candidate pantry flatmate housemate volunteer"
    " personne héritier persona heredero erbe erben"
    " teilnehmer agente pessoa persoon",
    "good": "good item object asset thing resource product lot article property possession gift"
    " course what bien objet objeto gegenstand gut artikel oggetto bene voorwerp",
    "value": "value valuation utility utilities point score bid worth amount rating preference"
    " price val valeur valor wert punkte valore waarde",
    "copies": "copies quantity quantities qty count units multiplicity anzahl quantité cantidad",
}
_ROLES = _by_word(_ROLE_WORDS)
# In a wide table these could as well be a good, or say what the agents are.
_LONG_ROLE_WORDS: dict[Role, str] = {
    "agent": "judge worker staff teacher pupil resident tenant family household agency charity"
    " gutachter schüler étudiant élève estudiante alumno studente",
    "good": "paper submission proposal project topic task shift slot room office seminar module"
    " option alternative position title thema projekt kurs projet sujet proyecto tema progetto",
    "value": "rank ranking choice priority interest affinity rang bewertung gebot",
}
_LONG_ROLES = _by_word(_LONG_ROLE_WORDS)
_QUALIFIERS = {
    *("id", "ids", "name", "names", "no", "nr", "number", "of", "label", "index", "key", "code"),
}
_NAME_HEADINGS = re.compile(
    r"(full |first )?names?|id|nom|nombre|nome|naam|имя|名前|氏名|姓名|이름"
)
_HEIRS = re.compile(r"(heir|beneficiar(y|ie)|sibling|héritier|heredero)s?|erben?")
_INDEX_HEADINGS = re.compile(r"|no|nr|number|row|index|unnamed 0|(\w+ )?id")
_CONSTRAINTS = re.compile(
    r"((agent|item|good|category) )?"
    r"(weights?|capacity|capacities|conflicts?|entitlements?|constraints?|quotas?|budgets?"
    r"|priority|priorities|share)|(item|good) categories"
)
_CONSTRAINT_STEMS = re.compile(r"weight|capacit|conflict|entitle|constrain|quota|forbid|exclu")
_ANNOTATIONS = re.compile(
    r"notes?|comments?|remarks?|description|details|category|location|e ?mail( address)?"
    r"|timestamp|(\w+ ){0,2}date|date \w+( \w+)?|best before|use by|expir(y|es|ation)"
)
_PLAIN_HEADINGS = {
    *("instance", "agent", "good", "item", "object", "value", "id", "name", "no", "who"),
    *("person", "people", "heir", "participant", "bidder", "beneficiary", "recipient"),
}
_REMAINDER = re.compile(r"(points )?(remaining|unallocated|unspent)( points)?|points left")
_APPRAISAL = re.compile(
    r"((appraised|appraisal|estimated?|est|approx|fair|market|insured|insurance|probate|tax|book"
    r"|sale|resale|retail|auction|asking|reserve|replacement|unit|purchase|current|original|low"
    r"|high|professional|independent) ){0,3}(value|valuation|price|cost|appraisal|estimate)"
    r"|fmv|msrp|rrp|(schätz|markt|zeit|verkehrs)?wert|preis|prix|precio|prezzo"
    r"|val(eur|or|ore)( (estimée|estimado|stimato))?"
)
_NO_PERSON = re.compile(
    r"\b(estimates?|appraisals?|appraiser|valuation|value|bids?|inventory|available|savings)\b"
    r"|^(example\b|e\.g\.|cash (in|at|on) )"
)
_OWN_SHARE = re.compile(r"[ (]([0-9.,]+ ?%|[0-9]/[0-9]+)\)?$")
_COSTLY = re.compile(
    r"house|home|flat|apartment|condo|cottage|cabin|villa|farm|land|property|business|car|boat"
    r"|painting|portfolio|haus|wohnung|maison|appartement|casa|piso"
)
_EXTREME = re.compile(
    r"(?:(?P<highest>max|maximum|highest|(top|winning)(?= ))|(?P<lowest>min|minimum|lowest)"
    r"|(?P<median>median))(?: (?:bid|value|valuation|offer|score|points))?"
)
_TOTAL = re.compile(
    r"(sub|grand)?totals?|sums?|totale|totaal|totaux|totales|totalt|summe|gesamt(summe)?|insgesamt"
    r"|somme|suma|soma|somma|summa|razem|celkem|összesen|yhteensä|toplam|итого|всего|сумма|разом"
    r"|σύνολο|σ|合計|合计|总计|總計|計|합계|المجموع|कुल"
)
_AVERAGE = re.compile(r"average|avg|mean|mittelwert|durchschnitt|moyenne|promedio")
_FILLERS = re.compile(r"grand|sub|row|column|col|per|of|all|each|in|estate|general|général|[a-z]")


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """Split 'AgentName', 'agent_name' or 'Value (EUR)' into lower-case words, less any unit."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:100])
    text = re.sub(r"(?<=.)[(\[\uff08].*[)\]\uff09]", "", text).replace("∑", "Σ")
    return tuple(re.sub(r"[_\W]", " ", folded(text)).split())


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role | None:
    """What a column with this heading holds. 'Item 1' and 'Agent B' are names, not headings."""
    roles = [_ROLES.get(word) for word in words(heading) if word not in _QUALIFIERS]
    if len(roles) == 2 and roles[0] and roles[1] in ("value", "copies"):
        return roles[1]
    return roles[0] if len(roles) == 1 else None


@lru_cache(maxsize=4096)
def long_role(heading: str) -> Role | None:
    """The same, with the words that tell a role only beside the others of a long table."""
    parts = [word for word in words(heading) if word not in _QUALIFIERS]
    return role_of(heading) or (_LONG_ROLES.get(parts[0]) if len(parts) == 1 else None)


@lru_cache(maxsize=4096)
def corner_role(corner: str) -> Role | None:
    """What the rows are, going by a corner cell such as 'Heir', 'Name' or 'agent \\ good'."""
    first = re.split(r"[\\/|]", corner)[0]
    return "agent" if is_name_heading(first) else role_of(first)


@lru_cache(maxsize=4096)
def is_name_heading(heading: str) -> bool:
    return bool(_NAME_HEADINGS.fullmatch(" ".join(words(heading))))


def inherits(corner: str) -> bool:
    """Whether the rows are heirs, among whose goods one may dwarf the rest."""
    return any(map(_HEIRS.fullmatch, words(corner)))


def is_costly(good: str) -> bool:
    """Whether a good is of a kind whose price may be as long as an id."""
    return any(map(_COSTLY.fullmatch, words(good)))


def is_index_heading(heading: str) -> bool:
    return bool(_INDEX_HEADINGS.fullmatch(" ".join(words(heading))))


def is_plain_heading(heading: str) -> bool:
    """Whether a heading is one that is nobody's name and no good's, as 'Property' may be."""
    return not _PLAIN_HEADINGS.isdisjoint(word.removesuffix("s") for word in words(heading))


def is_annotation(heading: str, cells: Iterable[str]) -> bool:
    """Whether a line holds comments. With numbers in it, 'Notes' may be a good."""
    return bool(_ANNOTATIONS.fullmatch(" ".join(words(heading)))) and not any(map(is_number, cells))


@lru_cache(maxsize=4096)
def is_remainder(label: str) -> bool:
    """Whether a label among the goods names the points that an agent has not spent."""
    return bool(_REMAINDER.fullmatch(" ".join(words(label))))


@lru_cache(maxsize=4096)
def is_appraisal(label: str) -> bool:
    """Whether a label among the agents names a price, which is nobody's opinion."""
    return bool(_APPRAISAL.fullmatch(" ".join(words(label))))


def lone_appraisals(labels: Sequence[str]) -> list[int]:
    """Which of some lines name a price. 'Value (Ann)' beside 'Value (Ben)' is none."""
    found = {at: words(label) for at, label in enumerate(labels) if is_appraisal(label)}
    alike = Counter(found.values())
    return [at for at, parts in found.items() if alike[parts] == 1 < len(labels)]


def stated_share(name: str) -> str:
    """'50%' for 'Ruth (50%)'."""
    return match[1] if (match := _OWN_SHARE.search(name[-30:])) else ""


def is_impersonal(label: str) -> bool:
    """A wider test, which "Sotheby's estimate" passes, but "Ann's bid" too."""
    return "@" not in label and bool(_NO_PERSON.search(label.lower()))


@lru_cache(maxsize=4096)
def statistic_kind(label: str) -> str | None:
    """Whether a label may name the highest, the lowest or the median of the other lines."""
    match = _EXTREME.fullmatch(" ".join(words(label)))
    return match and match.lastgroup


@lru_cache(maxsize=4096)
def is_constraint(label: str) -> bool:
    """Whether a label that stands among agents or goods really names a constraint."""
    return not label.endswith("]") and bool(_CONSTRAINTS.fullmatch(" ".join(words(label))))


def hints_at_constraint(key: str) -> bool:
    """A wider test, for a key or column that is known not to be an agent or a good."""
    return is_constraint(key) or bool(_CONSTRAINT_STEMS.search(key.lower()))


def unsupported(constraint: str, remedy: str = "Remove it, or rename it if it is not one") -> str:
    return (
        f"{quoted(constraint)} is a constraint that cannot be kept as it stands: the terms are"
        f" {listed([*TERMS])}. {remedy}"
    )


@lru_cache(maxsize=4096)
def summary_kind(label: str) -> Literal["total", "average", "perhaps"] | None:
    """Whether a label names a total or an average. 'Total Recall DVD' only perhaps does."""
    parts = words(label)
    kept = [word for word in parts if not (word in _ROLES or _FILLERS.fullmatch(word))]
    if len(kept) == 1 and _AVERAGE.fullmatch(kept[0]):
        return "average"
    if any(_TOTAL.fullmatch(word) for word in kept):
        return "total" if len(kept) == 1 else "perhaps"
    return "perhaps" if parts in (("all",), ("overall",)) else None
