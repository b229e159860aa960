"""Cells that hold a word instead of a number, and what each word is worth."""

import re
import shlex
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache

from propavg.errors import InputError
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.numbers import BadValueError, Value, plain_value
from propavg.formats.draft.options import Limits
from propavg.wording import listed, quoted


class Mark(int):
    """A 0 that remembers why it is one, until the instance is finished."""

    __slots__ = ()


VETO, UNLISTED = Mark(), Mark()

VETO_WORDS = frozenset(
    (
        *("conflict", "conflicted", "conflict of interest", "coi", "forbidden", "veto", "vetoed"),
        *("konflikt", "befangen", "verboten", "conflit", "interdit", "conflicto", "conflitto"),
    )
)
_WORTH = re.compile(r"\s*([^\s,].{0,500}?)=\s*([^,=\s]+)\s*(?:,\s*|$)", re.DOTALL)
_FAILED_VALUE = re.compile(
    r"[+-]?(nan|inf|infinity|∞)|n/?a|null|none|nil|true|false|tbd|#[a-z/0]+[!?]|#n/a|#+|\?+|=.*"
    r"|[-+.,]*[0-9][0-9.,]*",
    re.IGNORECASE,
)
_SHEET_ERROR = re.compile(r"#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)")
_MOST_LISTED = 12


def is_failed_value(cell: str) -> bool:
    """Whether a cell that is no number was meant for one, as NaN and 1.2.3 are."""
    return bool(_FAILED_VALUE.fullmatch(cell))


def is_sheet_error(cell: str) -> bool:
    return bool(_SHEET_ERROR.fullmatch(cell))


def is_word(cell: str) -> bool:
    """Whether a cell that could not be read is an answer, such as 'maybe' or '++', or a slip."""
    if cell.lower() in ("true", "false", "none"):
        return True
    if not cell.strip() or is_number(cell) or is_failed_value(cell):
        return False
    return any(map(str.isalpha, cell)) or not any(map(str.isdigit, cell))


@lru_cache(maxsize=16)
def worths(given: tuple[str, ...], limits: Limits) -> Mapping[str, Value]:
    """What `--values` says, by folded word."""
    found: dict[str, Value] = {}
    for text in given:
        position = 0
        while position < len(text):
            match = _WORTH.match(text, position)
            if match is None:
                raise InputError(
                    f"--values takes WORD=NUMBER or WORD=forbidden, not {quoted(text[position:])}"
                )
            worth, position = _worth(match[1], match[2], limits), match.end()
            earlier = found.setdefault(folded(match[1]), worth)
            if earlier != worth or (earlier is VETO) != (worth is VETO):
                raise InputError(f"--values gives {quoted(match[1])} two values")
    return found


def _worth(word: str, text: str, limits: Limits) -> Value:
    if folded(text) in VETO_WORDS:
        return VETO
    try:
        worth = plain_value(text, limits)
    except BadValueError as error:
        raise InputError(f"--values, for {quoted(word)}: {error}") from None
    if worth < 0:
        raise InputError(f"--values, for {quoted(word)}: give 0 or more, or 'forbidden'")
    return worth


def _is_list(cell: str) -> bool:
    """'Mon, Tue' has parts that are alike, and 'Yes, please' has not."""
    parts = [part.strip() for part in re.split(r"[,;]", cell) if part.strip()]
    return len(parts) > 1 and len({part[0].isupper() for part in parts}) == 1


def values_flag(pairs: Iterable[str]) -> str:
    """As it can be pasted into a shell."""
    return f"--values {shlex.quote(repr(','.join(pairs))[1:-1])}"


def unknown_words(found: Collection[str], vetoes: Collection[str]) -> str:
    """One message for all the cells that hold words."""
    first, *rest = found
    others = listed([quoted(word) for word in rest], _MOST_LISTED)
    cause = f"{quoted(first)} is not a number"
    if rest:
        cause += f", nor {'is' if len(rest) == 1 else 'are'} {others}"
    if any(map(_is_list, found)):
        return (
            f"{cause}; if the cells list ticked goods, give each good a column with 1 for a tick;"
            " if they list goods best first, pass --ranks; if each is one answer, give --values"
        )
    if len(rest) > _MOST_LISTED + 1:
        return f"{cause}; give --values, or --ranks if they name goods, or --ignore-column"
    pairs = [f"{word[:60]}=N" for word in found] + [f"{word}=forbidden" for word in vetoes]
    lists = "; if they name goods, best first, pass --ranks" * (len(found) > 2 and not vetoes)
    remedy = f"add {values_flag(pairs)}, with a number or forbidden for each N"
    return f"{cause}; if words are meant, {remedy}{lists}"
