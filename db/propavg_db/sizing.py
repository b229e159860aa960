"""Refusing a job that a worker could not hold, before it is stored and tried three times."""

from math import isqrt

from propavg.certificate.instance_document import estimated_length
from propavg.checker.guarantees import settles
from propavg.errors import InputError, Problem
from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.settings import Settings

# Both databases limit one value to about 1 GB.
MAX_INSTANCE_BYTES = 900_000_000

_SURELY_FITS = 200_000  # In agents times goods and agents.

# Measured peaks, in bytes.
_PROCESS = 250_000_000
_VALUE, _VALUE_UNDER_TERMS = 28, 70
_TRADE, _MOST_TRADERS = 100, 400  # The general search weighs each holding for so many agents.
_PAIR, _PAIR_UNDER_TERMS = 16, 60
_PAIR_SETTLED, _PAIR_SETTLED_BY_SHARES = 55, 30
_BOXED = 3  # How many times more all that takes in Python's own integers.


def require_room(instance: Instance, options: SolveOptions) -> None:
    agents = len(instance.agents)
    if agents * (agents + len(instance.goods)) <= _SURELY_FITS:
        return
    require_storable(instance, length := estimated_length(instance))
    # A worker has the text twice.
    megabytes = (_PROCESS + 2 * length + _solving_bytes(instance, options)) >> 20
    if megabytes > (limit := Settings.load().job_megabytes):
        how = "" if instance.is_simple and options.is_plain else " under these terms and options"
        message = (
            f"{agents:,} agents by {len(instance.goods):,} goods{how} would take about"
            f" {megabytes:,} MB, and a job may have {limit:,}: raise PROPAVG_JOB_MEGABYTES for the"
            " workers and where jobs are submitted, or use `propavg solve`"
        )
        raise InputError(Problem(message, instance=instance.name))


def require_storable(instance: Instance, length: int) -> None:
    if length > MAX_INSTANCE_BYTES:
        too_large = f"takes over {MAX_INSTANCE_BYTES:,} bytes, which is too large to store"
        raise InputError(Problem(f"{too_large}; `propavg solve` can do it", instance=instance.name))


def _solving_bytes(instance: Instance, options: SolveOptions) -> int:
    n, m, width = len(instance.agents), len(instance.goods), instance.bits // 8
    holders = min(n, instance.size)
    if instance.is_simple and options.is_plain:
        return n * m * (_VALUE + width) + n * holders * _PAIR
    if settles(instance, options):
        pairs = n * n * (_PAIR_SETTLED_BY_SHARES if instance.terms.shares else _PAIR_SETTLED)
    else:
        pairs = n * holders * _PAIR_UNDER_TERMS
    # A good's copies come to lie with about as many agents as the root of their number.
    holdings = min(instance.size, n + m * (isqrt(2 * n) + 1))
    searches = not instance.is_simple or options.prefer or options.guarantee != "PROPavg"
    trades = holdings * min(n, _MOST_TRADERS) * _TRADE if searches else 0
    boxed = _BOXED if width > 8 else 1
    return n * m * (_VALUE_UNDER_TERMS * boxed + width) + max(pairs * boxed, trades)
