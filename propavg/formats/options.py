"""What a user can say about how files are to be read, and the limits on what is read."""

from dataclasses import dataclass, field
from typing import Literal

InputFormat = Literal["auto", "csv", "json", "jsonl", "instance", "xlsx", "xls", "ods", "npy"]
Answer = Literal["auto", "yes", "no"]
DecimalMark = Literal["auto", "point", "comma"]
Layout = Literal["auto", "wide", "long"]


@dataclass(frozen=True, slots=True)
class Limits:
    """Each is also a setting: `max_agents` is `PROPAVG_MAX_AGENTS`, and so on."""

    max_agents: int = 10_000
    max_goods: int = 1_000_000
    max_cells: int = 50_000_000
    max_digits: int = 400
    max_exponent: int = 400
    max_denominator_digits: int = 1_000
    max_name_length: int = 500
    max_nesting: int = 16
    max_unpacked_bytes: int = 4 * 2**30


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
