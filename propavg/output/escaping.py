"""Keeping users' text from acting on a terminal or a spreadsheet."""

import re
from typing import Any

import msgspec

# Control characters, line and paragraph separators, the marks that reorder text, and surrogates.
_ACTIVE = "\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff"
_IN_TEXT = re.compile(f"[\x00-\x1f{_ACTIVE}]")
_IN_JSON = re.compile(f"[{_ACTIVE}]")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")


def inert(text: str) -> str:
    """Spell out every character that a terminal would act on, such as `\\x1b`."""
    return _IN_TEXT.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def inert_json(value: Any, indent: int | None = None) -> str:
    """JSON that is safe to print, and decodes to `value` all the same."""
    encoded = msgspec.json.encode(value)
    text = (encoded if indent is None else msgspec.json.format(encoded, indent=indent)).decode()
    return _IN_JSON.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def inert_cell(text: str) -> str:
    """For CSV, where only a leading apostrophe stops a spreadsheet from running a formula."""
    return f"'{inert(text)}" if _FORMULA.match(text) else inert(text)
