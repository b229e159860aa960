"""Numbers as people write them: decimal commas, thousands separators, currency and percent."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from propavg.errors import InputError, Problem
from propavg.formats.draft.numbers import (
    BadValueError,
    Numeral,
    Scaled,
    Value,
    is_plain,
    plain_value,
    scalar_value,
    simple_row,
)
from propavg.formats.draft.options import MARK_IN_DOUBT, Limits, ReadOptions
from propavg.wording import quoted

_SIGNS = "$¢£¤¥֏؋৳฿៛\u20a0-\u20c0﷼円元원"
_CODES = (
    "USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|RMB|HKD|SGD|INR|KRW|SEK|NOK|DKK|ISK|PLN|CZK|HUF|RON|BGN"
    "|RUB|UAH|TRY|ILS|AED|SAR|ZAR|BRL|MXN|ARS|CLP|COP|IDR|THB|PHP|MYR|VND|NGN|KES|EGP|TWD|PKR"
    r"|[kK]r\.?|zł|Kč|Ft|lei|S?Fr\.|Rs\.?|Rp|TL|руб\.?|грн\.?|[eE]uros?|dollars?|pts?\.?|points?"
)
_UNIT = rf"%|[A-Z]{{0,2}}[{_SIGNS}]|{_CODES}"
_DRESSED = re.compile(
    rf"(?P<sign>[+-]?) ?(?P<before>{_UNIT})? ?(?P<inner>[+-]?)"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,' /]*[0-9])?(?:[.,]-{0,2})?(?:[eE][+-]?[0-9]+)?)"
    rf" ?(?P<after>{_UNIT})?(?P<trailing>-?)"
)
_ACCOUNTING_ZERO = re.compile(rf"(?:(?:{_UNIT}) ?)?-(?: ?(?:{_UNIT}))?")
_MARKS = str.maketrans(
    {"−": "-", "–": "-", "—": "-", "’": "'", "٫": ".", "٬": "'", "٪": "%", "⁄": "/"}
    | dict.fromkeys("\u200b\u200e\u200f\u061c")
)
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_NO_MONEY = ("", "%", "pt", "point")
_CONVENTIONS = {",": ".", " ": ".", ";": ","}


def _grouped(decimal: str, other: str) -> re.Pattern[str]:
    """Whole parts in threes, or in India's twos and a three."""
    return re.compile(
        rf"[1-9][0-9]{{0,2}}([{other}' ])(?:(?:[0-9]{{3}}\1)*|(?:[0-9]{{2}}\1)+)[0-9]{{3}}"
        rf"(?:[{decimal}][0-9]*)?"
    )


_GROUPED = {".": _grouped(".", ","), ",": _grouped(",", ".")}


@dataclass(frozen=True, slots=True)
class Spelling:
    """A number respelled plainly under each decimal mark, or None where it cannot have that one."""

    point: str | None
    comma: str | None
    unit: str = ""
    digits: str = ""
    currency: str = ""


def spelling(text: str) -> Spelling | None:
    """Take a cell apart. None if it is not a number under either decimal mark."""
    if isinstance(text, Numeral) or (text.isascii() and text.isdigit()):
        return Spelling(text, text)
    return _spelling(text) if len(text) < 100 else _spelling.__wrapped__(text)


def is_number(text: str) -> bool:
    return (text.isascii() and text.isdigit()) or spelling(text) is not None


@lru_cache(maxsize=4096)
def _spelling(text: str) -> Spelling | None:
    text = " ".join(_in_ascii(text).split()).removeprefix("'")
    if _ACCOUNTING_ZERO.fullmatch(text):
        return Spelling("0", "0", digits="-")
    bracketed = text.startswith("(") and text.endswith(")")
    match = _DRESSED.fullmatch(text[1:-1].strip() if bracketed else text)
    if match is None:
        return None
    signs = match["sign"] + match["inner"] + match["trailing"] + "-" * bracketed
    units = [unit for unit in (match["before"], match["after"]) if unit]
    if len(signs) > 1 or (len(units) > 1 and "%" in units):
        return None
    digits = match["digits"].rstrip("-")
    point, comma = (_respelled(signs, digits, mark) for mark in ".,")
    if point is None and comma is None:
        return None
    unit = units[0].casefold().rstrip("s.") if units else ""
    return Spelling(point, comma, unit, digits, "" if unit in _NO_MONEY else units[0])


def currency_of(text: str) -> str:
    """The sign or code that a number is written with, if any."""
    return spelled.currency if (spelled := spelling(text)) else ""


def _in_ascii(text: str) -> str:
    """Turn the digits and marks of other scripts into ASCII. A superscript is no digit."""
    if text.isascii():
        return text
    return "".join(
        str(unicodedata.decimal(char))
        if char.isdecimal()
        else unicodedata.normalize("NFKC", char)
        if "\uff00" < char < "\uffef"
        else char
        for char in text.translate(_MARKS)
    )


def _respelled(sign: str, digits: str, decimal: str) -> str | None:
    if match := _GROUPED[decimal].fullmatch(digits):
        digits = digits.replace(match[1], "")
    elif ("," if decimal == "." else ".") in digits:
        return None
    plain = sign + digits.replace(",", ".")
    return plain if is_plain(plain) else None


def given_number(given: object, options: ReadOptions) -> Value:
    """Read a number as JSON or Python gives it."""
    if isinstance(given, str):
        return _text_value(given, options)
    return scalar_value(given, options.limits)


def _text_value(text: str, options: ReadOptions) -> Value:
    """Read a number that JSON or Python gives as a string, where a point is the decimal mark."""
    if isinstance(text, Numeral) or (options.decimal != "comma" and is_plain(text)):
        return plain_value(text, options.limits)
    notation = Notation(options, None)
    notation.observe([text], None, [1])
    notation.settle()
    return notation.value(text)[0]


class Notation:
    """The way one table writes numbers: observe every value, settle, then read them."""

    def __init__(self, options: ReadOptions, delimiter: str | None) -> None:
        self._limits: Limits = options.limits
        self._mark = {"auto": None, "point": ".", "comma": ","}[options.decimal]
        self._convention = _CONVENTIONS.get(delimiter or "")
        self._proofs: dict[str, tuple[str, int | None]] = {}
        self._doubts: dict[str, tuple[str, int | None, int]] = {}
        self._whole_numbers = self._round_doubt = self._priced_doubt = False
        self._remarks: dict[str, None] = {}

    def observe(self, cells: Iterable[str], row: int | None, columns: Iterable[int]) -> None:
        for column, text in zip(columns, cells, strict=True):
            if text.isdigit():
                self._whole_numbers = self._whole_numbers or (text != "0" and len(text) < 4)
            elif "." in self._proofs and text.replace(".", "", 1).isdigit():
                continue
            elif text and (spelled := spelling(text)):
                self._weigh(spelled, text, row, column)

    def _weigh(self, spelled: Spelling, text: str, row: int | None, column: int) -> None:
        if spelled.point is None or spelled.comma is None:
            self._proofs.setdefault("." if spelled.comma is None else ",", (text, row))
        elif _EITHER_WAY.fullmatch(spelled.digits):
            self._doubts.setdefault(spelled.digits[-4], (text, row, column))
            self._round_doubt |= spelled.digits.endswith("0")
            self._priced_doubt |= spelled.unit not in ("", "%")
        elif spelled.digits.isdigit() and spelled.digits != "0":
            self._whole_numbers = True

    def settle(self) -> None:
        """Choose the decimal mark. Raises InputError where 1,234 could be either number."""
        if self._mark is None and len(self._proofs) == 1:
            (self._mark,) = self._proofs
        if self._mark is None and self._doubts:
            self._mark = None if self._proofs else self._likely_mark()
            if self._mark is None:
                text, row, column = next(iter(self._doubts.values()))
                message = f"{quoted(text)} {MARK_IN_DOUBT}"
                raise InputError(Problem(message, row=row, column=column if row else None))
            if self._round_doubt and (doubt := self._doubts.get(self._mark)):
                self._remarks[f"{quoted(doubt[0])} as a decimal (see --decimal)"] = None
        if self._mark is None:
            self._mark = next(iter(self._proofs), ".")

    def _likely_mark(self) -> str | None:
        if len(self._doubts) > 1:
            return None
        (seen,) = self._doubts
        other = "," if seen == "." else "."
        # Money has no third decimal place, and a sheet that writes 950 would write 1.2, not 1.200.
        if self._priced_doubt:
            return other
        if self._round_doubt and self._whole_numbers:
            return None if self._convention == seen else other
        if self._convention == ",":
            # Semicolons suggest decimal commas, but not enough to weigh 1,234 against 950.
            return "," if seen == "," and not self._whole_numbers else None
        return self._convention

    def value(self, text: str) -> tuple[Value, str]:
        """A cell's value and its unit, such as $ or %."""
        if text.isascii() and text.isdigit() and len(text) <= min(self._limits.max_digits, 600):
            return int(text), ""
        spelled = spelling(text)
        if spelled is None:
            return plain_value(text, self._limits), ""
        plain = spelled.comma if self._mark == "," else spelled.point
        if plain is None:
            raise BadValueError(self._wrong_mark(text))
        self._remark_on(spelled)
        value = plain_value(plain, self._limits)
        return (Fraction(value, 100) if spelled.unit == "%" else value), spelled.unit

    def whole_row(self, cells: Sequence[str]) -> Scaled | None:
        """A row at one go, if it has nothing to remark on or to refuse."""
        if self._mark == "," and any("." in cell for cell in cells):
            return None
        return simple_row(cells, self._limits)

    def value_or_none(self, text: str) -> Value | None:
        try:
            return self.value(text)[0]
        except BadValueError:
            return None

    def _wrong_mark(self, text: str) -> str:
        word = "comma" if self._mark == "," else "point"
        message = f"{quoted(text)} is not a number with a decimal {word}"
        if self._mark in self._proofs and len(self._proofs) > 1:
            proof, row = self._proofs[self._mark]
            return f"{message}, as {quoted(proof)} in row {row} is; write all values one way"
        return f"{message}; check --decimal"

    def _remark_on(self, spelled: Spelling) -> None:
        if self._mark == "," and "," in spelled.digits:
            self._remarks["decimal comma"] = None
        if _GROUPED[self._mark or "."].fullmatch(spelled.digits):
            self._remarks["thousands separators"] = None
        if spelled.unit:
            self._remarks["percentages" if spelled.unit == "%" else "currency signs"] = None
        if spelled.digits == "-":
            self._remarks["dashes as 0"] = None

    @property
    def remarks(self) -> list[str]:
        return list(self._remarks)
