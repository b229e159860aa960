"""What a user can say about how files are to be read, and the limits on what is read."""

import io
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from numbers import Integral, Number
from typing import Any, Literal, get_args

from propavg.errors import InputError

InputFormat = Literal[
    "auto", "csv", "json", "jsonl", "instance", "xlsx", "xls", "ods", "npy", "preflib"
]
Answer = Literal["auto", "yes", "no"]
DecimalMark = Literal["auto", "point", "comma"]
Layout = Literal["auto", "wide", "long"]
Repeats = Literal["first", "last"]

COLUMN_FLAGS = ("agent", "good", "value", "instance", "ignore")
_LEAST = {"copies": 1, "copies_each": 1, "at_least": 0, "at_most": 0}

_NAMED_DELIMITERS = {
    "tab": "\t",
    "\\t": "\t",
    "comma": ",",
    "semicolon": ";",
    "pipe": "|",
    "space": " ",
}

MARK_IN_DOUBT = (
    "may have a decimal mark or a thousands separator;"
    " say which mark is the decimal one with --decimal point or --decimal comma"
)


@dataclass(frozen=True, slots=True)
class Limits:
    """Each is also a setting: `max_agents` is `PROPAVG_MAX_AGENTS`, and so on."""

    max_agents: int = 10_000
    max_goods: int = 1_000_000
    max_cells: int = 50_000_000
    max_copies: int = 1_000_000_000
    max_digits: int = 400
    max_exponent: int = 400
    max_denominator_digits: int = 1_000
    max_name_length: int = 500
    max_nesting: int = 16
    max_unpacked_bytes: int = 2**30

    def __post_init__(self) -> None:
        for limit in fields(self):
            if getattr(self, limit.name) < 1:
                raise InputError(f"PROPAVG_{limit.name.upper()} must be at least 1")

    def exceeded(self, limit: str, what: str) -> str:
        """Say that there are more of `what` than `limit` allows, and which setting raises it."""
        return f"more than {getattr(self, limit):,} {what} (the limit is PROPAVG_{limit.upper()})"


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """Each is also a flag: `row_names` is `--row-names`, and so on."""

    input_format: InputFormat = "auto"
    encoding: str | None = None
    delimiter: str | None = None
    decimal: DecimalMark = "auto"
    layout: Layout = "auto"
    header: Answer = "auto"
    row_names: Answer = "auto"
    totals: Answer = "auto"
    transpose: bool = False
    negative_as_zero: bool = False
    limits: Limits = field(default_factory=Limits)
    negative_as_forbidden: bool = False
    ranks: bool | None = None
    values: tuple[str, ...] = ()
    agent_column: tuple[str, ...] = ()
    good_column: tuple[str, ...] = ()
    value_column: tuple[str, ...] = ()
    instance_column: tuple[str, ...] = ()
    ignore_column: tuple[str, ...] = ()
    repeats: Repeats | None = None
    copies: int | None = None
    copies_each: int | None = None
    at_least: int | None = None
    at_most: int | None = None
    cash: str | None = None
    by_count: bool = False

    def __post_init__(self) -> None:
        for option in fields(self):
            choices = [choice for choice in get_args(option.type) if isinstance(choice, str)]
            if choices and getattr(self, option.name) not in choices:
                raise InputError(f"{_flag(option.name)} must be one of {', '.join(choices)}")
        if self.encoding is not None:
            _check_encoding(self.encoding)
        if self.delimiter is not None:
            object.__setattr__(self, "delimiter", _delimiter(self.delimiter))
        if self.repeats not in (None, *get_args(Repeats)):
            raise InputError("--repeats must be one of first, last")
        if self.ranks not in (None, True, False):
            raise InputError("ranks must be true or false")
        if self.negative_as_zero and self.negative_as_forbidden:
            raise InputError("give --negative-as-zero or --negative-as-forbidden, not both")
        # Python callers give a heading, a number or a dict where flags give a list of texts.
        for name in ("values", *(f"{role}_column" for role in COLUMN_FLAGS)):
            object.__setattr__(self, name, _texts(name, getattr(self, name)))
        if self.cash is not None:
            object.__setattr__(self, "cash", _cash(self.cash, self.decimal))
        for name, least in _LEAST.items():
            if (count := getattr(self, name)) is not None:
                object.__setattr__(self, name, _count(name, count, least))

    @property
    def reads_each_cell(self) -> bool:
        """Whether a plain number may mean something other than itself."""
        return bool(self.values or self.ranks)

    @property
    def adds_terms(self) -> bool:
        terms = (self.copies, self.copies_each, self.at_least, self.at_most, self.cash)
        return self.by_count or terms.count(None) < len(terms)

    @property
    def column_flags(self) -> dict[str, tuple[str, ...]]:
        """The columns named for each role that has any."""
        return {role: named for role in COLUMN_FLAGS if (named := getattr(self, f"{role}_column"))}


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _texts(name: str, given: Any) -> tuple[str, ...]:
    if isinstance(given, Mapping):
        given = [f"{word}={worth}" for word, worth in given.items()]
    elif isinstance(given, str) or not isinstance(given, Iterable):
        given = () if given is None else (given,)
    return tuple(_text(name, each) for each in given)


def _text(name: str, given: object) -> str:
    if isinstance(given, bool) or not isinstance(given, str | Number) or not str(given).strip():
        raise InputError(f"{_flag(name)} takes text or a number, not {given!r:.40}")
    return str(given)


def _cash(given: object, decimal: str) -> str:
    """Typed beside a table, 400.000 is as much in doubt as it is in a cell."""
    text = _text("cash", given)
    if decimal != "auto" or not re.fullmatch(r"\+?[1-9][0-9]{0,2}\.[0-9]{3}", text.strip()):
        return text
    if not isinstance(given, str):
        return f"{text}0"
    raise InputError(f"--cash: {given!r} {MARK_IN_DOUBT}")


def _count(name: str, given: object, least: int) -> int:
    if isinstance(given, str) and given.isascii() and given.isdigit() and len(given) < 19:
        given = int(given)
    if isinstance(given, bool) or not isinstance(given, Integral) or int(given) < least:
        raise InputError(f"{_flag(name)} must be a whole number, at least {least}")
    return int(given)


def _check_encoding(encoding: str) -> None:
    try:
        io.TextIOWrapper(io.BytesIO(b"text"), encoding, "replace").read()
    except UnicodeError:
        # UTF-16 and UTF-32 want a byte-order mark here; other codecs that fail are not for files.
        if not encoding.lower().startswith("utf"):
            raise InputError(f"--encoding {encoding!r} is not an encoding for files") from None
    except (LookupError, ValueError):
        raise InputError(
            f"--encoding {encoding!r} is not known; examples are utf-8, utf-16 and cp1252"
        ) from None


def _delimiter(given: str) -> str:
    delimiter = _NAMED_DELIMITERS.get(given.lower(), given)
    if len(delimiter) != 1 or delimiter in '"\r\n\0' or delimiter.isalnum():
        raise InputError(
            f"--delimiter {given!r} must be one punctuation mark, or tab, comma, semicolon,"
            " pipe or space"
        )
    return delimiter
