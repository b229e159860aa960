"""Text: what may be stored, and how messages spell counts, names and lists."""

import re
from collections.abc import Sequence

UNSTORABLE = re.compile("[\0\ud800-\udfff]")
"""Postgres takes no NUL, and UTF-8 no half of a surrogate pair."""

PREPARING = "preparing the solver, which can take a minute; later runs reuse it"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def copies_of(count: int, good: str) -> str:
    """A sign keeps the count apart from a name that starts with a digit."""
    return f"{count:,} {'× ' * good[:1].isdigit()}{good}"


def quoted(text: str) -> str:
    """Show a user's text in a message: short, and with control characters escaped."""
    return repr(text if len(text) <= 40 else f"{text[:37]}...")


def listed(names: Sequence[str], most: int = 20) -> str:
    """Such as "a, b and c", or "a, b and 40 more"."""
    if not names:
        return "nothing"
    if len(names) > most + 1:
        return f"{', '.join(names[:most])} and {len(names) - most:,} more"
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))
