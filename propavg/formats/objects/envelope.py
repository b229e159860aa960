"""The object around an instance's valuations: its id, names and copies, and nothing unknown."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from propavg.formats.draft.numbers import Numeral
from propavg.formats.draft.vocabulary import hints_at_constraint, is_constraint, unsupported
from propavg.wording import quoted

_FIELDS = {
    "valuations": "valuations",
    "id": "id",
    "agents": "agents",
    "goods": "goods",
    "items": "goods",
    "copies": "copies",
}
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
    copies: Any = None
    faults: list[str] = field(default_factory=list)
    ignored: list[str] = field(default_factory=list)


def unwrap(document: object) -> Envelope:
    """Take `{"id": ..., "valuations": ...}` apart, or wrap valuations that come alone."""
    if not isinstance(document, Mapping):
        return Envelope(document)
    keys = {key: key.strip().lower() for key in document if isinstance(key, str)}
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
        if word not in fields:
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


def _nested(value: object) -> bool:
    rows = value.values() if isinstance(value, Mapping) else value
    if not isinstance(value, Mapping | list | tuple):
        return getattr(value, "ndim", 0) == 2
    return any(isinstance(row, Mapping | list | tuple) for row in rows)  # type: ignore[attr-defined]


def _judge_extra(envelope: Envelope, key: str, value: object) -> None:
    """A remark can be ignored. Numbers and lists under an unknown key may be a constraint."""
    remark = value is None or (isinstance(value, str) and not isinstance(value, Numeral))
    if value is not None and hints_at_constraint(key):
        envelope.faults.append(unsupported(key))
    elif remark or key.lower() in _DESCRIPTIVE or key.startswith(("_", "$")):
        envelope.ignored.append(key)
    else:
        envelope.faults.append(
            f"the key {quoted(key)} is not known, and ignoring it could drop a constraint; an"
            ' instance has "valuations" and may have "id", "agents", "goods", "copies" and "meta"'
        )


def _strays(keys: dict[str, str], document: Mapping[Any, Any]) -> list[str]:
    """Keys that would be taken for agents where the valuations come alone."""
    faults = []
    for key, word in keys.items():
        if word in _FIELDS and not (word == "id" and isinstance(document[key], Mapping | list)):
            return [f'there is {quoted(key)} but no "valuations" beside it']
        if is_constraint(key):
            faults.append(unsupported(key))
    return faults
