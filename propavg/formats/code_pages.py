"""Guessing the legacy code page of text that is not UTF-8."""

from collections.abc import Sequence

from charset_normalizer import from_bytes


def guess_code_page(fields: Sequence[bytes]) -> str | None:
    best = from_bytes(b" ".join(fields)).best()
    return best.encoding if best else None
