"""Every term, each as the `TERM` of the module that is named for its key."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from propavg.terms.model import Terms
from propavg.terms.shapes import Names
from propavg.terms.term import Restriction, Term

_KEYS = (
    "shares",
    "cash",
    "fixed",
    "forbidden",
    "at_least",
    "at_most",
    "copies_each",
)

TERMS: dict[str, Term[Any]] = {key: import_module(f"{__name__}.{key}").TERM for key in _KEYS}


def restrictions(terms: Terms) -> list[tuple[Restriction[Any], Any]]:
    """The stated terms that rule allocations out, each with what it holds."""
    stated = ((TERMS[key], held) for key, held in terms.stated.items())
    return [(term, held) for term, held in stated if isinstance(term, Restriction)]


def by_name(terms: Terms, agents: Names, goods: Names) -> dict[str, Any]:
    """As a certificate writes them."""
    return {key: TERMS[key].shape.write(held, agents, goods) for key, held in terms.stated.items()}


def by_index(written: Mapping[str, Any], agents: Names, goods: Names) -> Terms:
    """Undo `by_name`. Raises ValueError on a bad number, or a name that is unknown or lacking."""
    places = [{name: index for index, name in enumerate(names)} for names in (agents, goods)]
    try:
        return Terms(**{key: TERMS[key].shape.read(each, *places) for key, each in written.items()})
    except KeyError as error:
        raise ValueError(f"the terms have no place for {error.args[0]!r:.60}") from None
