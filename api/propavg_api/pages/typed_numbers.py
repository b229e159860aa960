"""Numbers as people type them in a form, where no flag can say which mark is the decimal one."""

import re

from propavg.errors import InputError

_GROUPED = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+")
_DOUBTFUL = re.compile(r"([1-9][0-9]{0,2})\.([0-9]{3})")


def ungrouped(text: str) -> str:
    """A comma before three digits parts thousands, as it does on the pages themselves."""
    return text.replace(",", "") if _GROUPED.fullmatch(text) else text


def typed_amount(text: str) -> str:
    """Refuses 2.000, which many mean as two thousand and the reader would take for 2."""
    if found := _DOUBTFUL.fullmatch(text):
        raise InputError(
            f"{text} can be read in two ways: write {found[1]}{found[2]} for thousands, or"
            f" {text}0 for decimals"
        )
    return ungrouped(text)


def as_typed(exact: str) -> str:
    """A stored number as a form offers it, so that `typed_amount` takes it back."""
    return f"{exact}0" if _DOUBTFUL.fullmatch(exact) else exact
