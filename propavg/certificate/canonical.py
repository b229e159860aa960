"""RFC 8785 canonical JSON, for documents whose only numbers are integers below 2**53."""

from collections.abc import Callable
from hashlib import sha256
from typing import Any

import msgspec

from propavg.levels import Level

_SORTED = msgspec.json.Encoder(order="sorted")

canonical_level: Callable[[Level], bytes] = msgspec.json.Encoder().encode
"""The same as `canonical`, sooner: a level's fields are in order as they stand."""


def canonical(document: Any) -> bytes:
    """The one byte sequence that stands for `document`."""
    encoded = _SORTED.encode(document)
    # The RFC orders keys by UTF-16 code unit, which differs from code point order only where
    # there is a character beyond U+FFFF; in UTF-8 those start with a byte of 0xF0 or more.
    if encoded.isascii() or max(encoded) < 0xF0:
        return encoded
    return msgspec.json.encode(_in_utf16_order(msgspec.json.decode(encoded)))


def digest(data: bytes) -> str:
    """SHA-256, in lower-case hexadecimal."""
    return sha256(data).hexdigest()


def utf16_order(key: str) -> bytes:
    """What the keys of an object are sorted by."""
    return key.encode("utf-16-be")


def _in_utf16_order(value: Any) -> Any:
    if isinstance(value, dict):
        keys = sorted(value, key=utf16_order)
        return {key: _in_utf16_order(value[key]) for key in keys}
    if isinstance(value, list):
        return [_in_utf16_order(item) for item in value]
    return value
