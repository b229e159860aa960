"""A batch's solving options, to and from its row."""

from typing import Any

import msgspec

from propavg.certificate.canonical import canonical
from propavg.options import SolveOptions
from propavg.protocol import records
from propavg_db.models import AnyRow, Batch

COLUMNS = (Batch.method, Batch.refine, Batch.time_limit, Batch.choices)

_CHOICES = ("prefer", "guarantee", "settle", "seed")


def columns_for(options: SolveOptions) -> dict[str, Any]:
    chosen = canonical({name: getattr(options, name) for name in _CHOICES}).decode()
    return {
        "method": options.method,
        "refine": options.refine,
        "time_limit": float(options.time_limit),
        "choices": None if options.is_plain else chosen,
    }


def options_of(batch: AnyRow) -> SolveOptions:
    """From a row that has `COLUMNS`."""
    chosen = msgspec.json.decode(batch.choices) if batch.choices else {}
    return SolveOptions(batch.method, batch.refine, batch.time_limit, **chosen)


def record(batch: AnyRow) -> records.Choices:
    options = options_of(batch)
    return {
        "method": options.method,
        "refine": options.refine,
        "time_limit": options.time_limit,
        "prefer": list(options.prefer),
        "guarantee": options.guarantee,
        "settle": options.settle,
        "seed": options.seed,
    }
