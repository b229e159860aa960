"""Names of agents, goods and instances: the defaults, and what is allowed."""

import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache

from propavg.formats.draft.options import Limits
from propavg.wording import UNSTORABLE, quoted

# '1E3' may be a room, and '1.000' a thousand.
_DRESSED_UP = re.compile(r"(?P<whole>[0-9]+)[.,]00?|[0-9]([.,][0-9]{1,15})?[eE]\+0?[0-9]")


def default_names(prefix: str, count: int) -> tuple[str, ...]:
    """agent1, agent2 and so on."""
    return _numbered(prefix, count.bit_length())[:count]


@lru_cache(maxsize=64)
def _numbered(prefix: str, bits: int) -> tuple[str, ...]:
    if not bits:
        return ()
    added = [f"{prefix}{number}" for number in range(1 << bits - 1, 1 << bits)]
    return (*_numbered(prefix, bits - 1), *added)


def name_fault(name: str, kind: str, limits: Limits) -> str | None:
    """Why `name` cannot name an agent, a good or an instance, if it cannot."""
    if not name.strip():
        return f"the {kind} has no name"
    if len(name) > limits.max_name_length:
        excess = limits.exceeded("max_name_length", "characters")
        return f"the {kind} name {quoted(name)} has {excess}"
    if UNSTORABLE.search(name):
        return f"the {kind} name {quoted(name)} holds a NUL or half a surrogate pair"
    return None


def all_sound(names: Sequence[str], limits: Limits) -> bool:
    """A quick test that no name has a fault and none is repeated."""
    return (
        len(set(names)) == len(names)
        and all(map(str.strip, names))
        and max(map(len, names), default=0) <= limits.max_name_length
        and not UNSTORABLE.search("".join(names))
    )


def storable(label: str) -> str:
    """A file's or sheet's name, with any undecodable bytes replaced."""
    return UNSTORABLE.sub("\ufffd", label)


def whole_name(name: str) -> str:
    """'12' for 12.0 and 1.2E+01, as pandas and spreadsheets write a name that is a number."""
    if match := _DRESSED_UP.fullmatch(name):
        number = Decimal(name.replace(",", "."))
        return match["whole"] or (f"{number:.0f}" if number == round(number) else name)
    return name


def folded(name: str) -> str:
    """What is left of a name when case, spacing, Unicode form and a final stop are set aside."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".,;")
