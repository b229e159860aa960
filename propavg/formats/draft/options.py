"""What a user can say about how files are to be read, and the limits on what is read."""

import io
from dataclasses import dataclass, field, fields
from typing import Literal, get_args

from propavg.errors import InputError

InputFormat = Literal["auto", "csv", "json", "jsonl", "instance", "xlsx", "xls", "ods", "npy"]
Answer = Literal["auto", "yes", "no"]
DecimalMark = Literal["auto", "point", "comma"]
Layout = Literal["auto", "wide", "long"]

_NAMED_DELIMITERS = {
    "tab": "\t",
    "\\t": "\t",
    "comma": ",",
    "semicolon": ";",
    "pipe": "|",
    "space": " ",
}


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

    def __post_init__(self) -> None:
        for option in fields(self):
            choices = [choice for choice in get_args(option.type) if isinstance(choice, str)]
            if choices and getattr(self, option.name) not in choices:
                flag = option.name.replace("_", "-")
                raise InputError(f"--{flag} must be one of {', '.join(choices)}")
        if self.encoding is not None:
            _check_encoding(self.encoding)
        if self.delimiter is not None:
            object.__setattr__(self, "delimiter", _delimiter(self.delimiter))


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
