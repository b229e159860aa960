"""The object around an instance's valuations: its id, names and terms, and nothing unknown."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import lru_cache
from numbers import Number
from typing import Any

from propavg.formats.draft.notation import is_number
from propavg.formats.draft.numbers import Numeral
from propavg.formats.draft.stated_terms import STATED_KEYS, Stated
from propavg.formats.draft.vocabulary import hints_at_constraint, is_constraint, unsupported
from propavg.wording import quoted

_FIELDS = {
    "valuations": "valuations",
    "id": "id",
    "agents": "agents",
    "goods": "goods",
    "items": "goods",
    "by_count": "by_count",
    "negatives_zeroed": "zeroed",
}
_LONGEST_CURRENCY = 20
_VALUATION_SYNONYMS = ("valuation", "values", "utilities", "matrix")
_DESCRIPTIVE = {
    *("name", "title", "description", "comment", "comments", "note", "notes", "tags"),
    *("meta", "metadata", "source", "seed", "version", "timestamp", "created", "created_at"),
}


@dataclass(slots=True)
class Envelope:
    """The parts of an instance as given. `faults` and `ignored` concern its other keys."""

    valuations: Any
    id: Any = None
    agents: Any = None
    goods: Any = None
    by_count: Any = None
    zeroed: Any = None
    scores: Any = None
    currency: str = ""
    stated: list[Stated] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    ignored: list[str] = field(default_factory=list)


def unwrap(document: object) -> Envelope:
    """Take `{"id": ..., "valuations": ...}` apart, or wrap valuations that come alone."""
    if not isinstance(document, Mapping):
        return Envelope(document)
    keys = {key: _word(key) for key in document if isinstance(key, str)}
    fields = _FIELDS
    if "valuations" not in keys.values():
        synonym = next(
            (w for key, w in keys.items() if w in _VALUATION_SYNONYMS and _nested(document[key])),
            None,
        )
        if synonym is None:
            return Envelope(document, faults=_strays(keys, document))
        fields = {**_FIELDS, synonym: "valuations"}
    envelope = Envelope(None)
    given = set()
    for key, value in document.items():
        word = keys.get(key, "")
        if word in STATED_KEYS:
            if value is not None:
                envelope.stated.append(Stated(STATED_KEYS[word], value, quoted(key)))
        elif word == "scores" and isinstance(value, str) and value in ("ranks", "words"):
            envelope.scores = value
        elif word == "currency" and is_currency(value):
            envelope.currency = value
        elif word not in fields:
            _judge_extra(envelope, str(key), value)
        elif fields[word] in given:
            envelope.faults.append(f"{quoted(key)} gives the {fields[word]} a second time")
        else:
            given.add(fields[word])
            setattr(envelope, fields[word], value)
    if envelope.id is None and isinstance(document.get("name"), str):
        envelope.id = document["name"]
        envelope.ignored.remove("name")
    return envelope


@lru_cache(maxsize=4096)
def is_plain_agent(key: str) -> bool:
    """Whether a key can only be the name of an agent, whatever it holds."""
    word = _word(key)
    special = word in _FIELDS or word in STATED_KEYS or word in _VALUATION_SYNONYMS
    return not (special or is_constraint(key))


def _word(key: str) -> str:
    return key.strip().lower().replace("-", "_").replace(" ", "_")


def is_currency(value: object) -> bool:
    return type(value) is str and 0 < len(value) <= _LONGEST_CURRENCY and value.isprintable()


def _nested(value: object) -> bool:
    rows = value.values() if isinstance(value, Mapping) else value
    if not isinstance(value, Mapping | list | tuple):
        return getattr(value, "ndim", 0) == 2
    return any(isinstance(row, Mapping | list | tuple) for row in rows)  # type: ignore[attr-defined]


def _judge_extra(envelope: Envelope, key: str, value: object) -> None:
    """A remark can be ignored. Numbers and lists under an unknown key may be a constraint."""
    remark = value is None or (isinstance(value, str) and not isinstance(value, Numeral))
    descriptive = key.lower() in _DESCRIPTIVE or key.startswith(("_", "$"))
    near = [] if descriptive else get_close_matches(_word(key[:40]), STATED_KEYS, 1, 0.8)
    if value is not None and hints_at_constraint(key):
        envelope.faults.append(unsupported(key))
    elif descriptive or (remark and not (near and is_number(value or ""))):  # type: ignore[arg-type]
        envelope.ignored.append(key)
    else:
        known = '"id", "agents", "goods", "copies", "meta" and terms such as "shares"'
        hint = f"is it {quoted(near[0])}?" if near else f"an instance may have {known}"
        envelope.faults.append(
            f"the key {quoted(key)} is not known, and ignoring it could drop a constraint; {hint}"
        )


def _strays(keys: dict[str, str], document: Mapping[Any, Any]) -> list[str]:
    """Keys that would be taken for agents where the valuations come alone."""
    faults = []
    for key, word in keys.items():
        # Someone may be called Cash.
        named = word in ("id", "cash") and not isinstance(document[key], str | Number)
        if (word in _FIELDS or word in STATED_KEYS) and not named:
            return [f'there is {quoted(key)} but no "valuations" beside it']
        if is_constraint(key):
            faults.append(unsupported(key))
    return faults
