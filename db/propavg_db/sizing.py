"""Refusing a job that a worker could not hold, before it is stored and tried three times.

The estimate is a sum of parts, whose sizes in bytes are fitted to measured peaks of `propavg run`.
Where the peak depends on the allocation that will be found, it assumes the worst.
"""

from collections.abc import Sequence
from math import ceil, lcm
from typing import NamedTuple

from propavg.certificate.instance_document import encode_instance, estimated_length
from propavg.checker.guarantees import settles
from propavg.errors import InputError, Problem
from propavg.exact.limbs import is_narrow
from propavg.formats.intake import Intake
from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.protocol.records import Receipt
from propavg.settings import Settings
from propavg.wording import counted

# Both databases limit one value to about 1 GB.
MAX_INSTANCE_BYTES = 900_000_000

# In agents times agents and goods. Shares and payments can make any number very long.
_SURELY_FITS, _SURELY_FITS_IF_SIMPLE = 5_000, 200_000

_PROCESS = 260_000_000
_NAME_COPIES = 3.3  # Of each name in the result. Twice as many where one is not ASCII.
_VALUE, _VALUE_COPIES = 8, 3.4
_HOLDING = 400  # A good in someone's bundle, with all its copies where they are counted.
_PAIR = 16  # An agent and a bundle.

# What the general search adds.
_SEARCHED_VALUE, _BOUNDED_VALUE, _MARKET_VALUE = 60, 35, 45
_SEARCHED_HOLDING, _SEEN_HOLDING, _VETO = 300, 16, 200
_TRADE, _MOST_TRADERS = 80, 400  # It weighs each holding for so many agents.
_COUNTED_PAIR, _SETTLED_PAIR, _PAIR_SETTLED_BY_SHARES, _PAID_PAIR = 60, 55, 30, 35
_PAIRS_CHECKED_TOGETHER = 65_536
_LONG_BITS = 50_000


class _Texts(NamedTuple):
    """About how many bytes the stored instance takes, and the names in its result."""

    instance: int
    result: int
    char_bytes: int
    """Python holds every character of a text at the width of its widest."""


def dry_run(intake: Intake, options: SolveOptions) -> Receipt:
    """Read everything and keep nothing, and refuse what a submission would."""
    return intake.dry_run(lambda each: _surely_fits(each, options) or stored_form(each, options))


def stored_form(instance: Instance, options: SolveOptions) -> bytes:
    """Raises InputError if it is too large to solve or to store."""
    require_room(instance, options)
    encoded = encode_instance(instance, not options.is_plain)
    _require_storable(instance, len(encoded))
    return encoded


def require_room(instance: Instance, options: SolveOptions) -> None:
    if _surely_fits(instance, options):
        return
    texts = _texts(instance)
    _require_storable(instance, max(texts.instance, texts.result))
    megabytes = _peak_bytes(instance, options, texts) >> 20
    if megabytes > (limit := Settings.load().job_megabytes):
        size = f"{counted(len(instance.agents), 'agent')} by {counted(len(instance.goods), 'good')}"
        how = "" if instance.is_simple and options.is_plain else " under these terms and options"
        message = (
            f"{size}{how} could take about {megabytes:,} MB, and a job may have {limit:,}: raise"
            " PROPAVG_JOB_MEGABYTES for the workers and where jobs are submitted, or use"
            " `propavg solve`"
        )
        raise InputError(Problem(message, instance=instance.name))


def _require_storable(instance: Instance, length: int) -> None:
    if length > MAX_INSTANCE_BYTES:
        too_large = f"takes over {MAX_INSTANCE_BYTES:,} bytes, which is too large to store"
        raise InputError(Problem(f"{too_large}; `propavg solve` can do it", instance=instance.name))


def _surely_fits(instance: Instance, options: SolveOptions) -> bool:
    agents = len(instance.agents)
    load = agents * (agents + (len(instance.goods) if instance.by_count else instance.size))
    return load <= _SURELY_FITS or (
        load <= _SURELY_FITS_IF_SIMPLE and instance.is_simple and not options.settle
    )


def _texts(instance: Instance) -> _Texts:
    n, terms = len(instance.agents), instance.terms
    lengths = [len(good.encode()) + len('"",') for good in instance.goods]
    named = sum(lengths[good] for _, good in (*terms.forbidden, *terms.fixed))
    named += sum(lengths) + len("".join(instance.agents).encode())
    most_named = n if instance.by_count else instance.size
    result = sum(
        length * min(count, most_named)
        for length, count in zip(lengths, instance.counts, strict=True)
    )
    names = (instance.name, instance.currency, *instance.agents, *instance.goods)
    widest = max((ord(max(name)) for name in names if not name.isascii()), default=0)
    char_bytes = 4 if widest > 0xFFFF else 2 if widest else 1
    return _Texts(estimated_length(instance) + named, result, char_bytes)


def _peak_bytes(instance: Instance, options: SolveOptions, texts: _Texts) -> int:
    n, m, bits = len(instance.agents), len(instance.goods), _value_bits(instance)
    holdings = min(instance.size, n * m) if instance.by_count else instance.size
    width = 4 * max(ceil((bits + m.bit_length()) / 32), 2)
    common = (
        _PROCESS
        + texts.instance * (1 + texts.char_bytes)
        + round(texts.result * _NAME_COPIES) * min(texts.char_bytes, 2)
        + holdings * _HOLDING
        + n * m * round(_VALUE + _VALUE_COPIES * width)
    )
    if instance.is_simple and options.is_plain:
        return common + n * min(n, m) * _PAIR
    return common + _searching_bytes(instance, options, bits)


def _searching_bytes(instance: Instance, options: SolveOptions, bits: int) -> int:
    """What stays throughout, and the largest of the stages."""
    n, m, terms = len(instance.agents), len(instance.goods), instance.terms
    holdings, pairs = min(instance.size, n * m), n * min(n, instance.size)
    factor_bits = _common_bits(terms.shares)
    headroom = factor_bits + (4 * n * instance.size).bit_length()
    boxed = _boxed(bits, headroom)
    kept = holdings * _SEARCHED_HOLDING + len(terms.forbidden) * _VETO
    kept += n * m * (_SEARCHED_VALUE + _BOUNDED_VALUE * terms.restricts + 2 * boxed)
    stages = [n * min(n, m) * _PAIR]
    if not instance.is_simple or options.prefer or options.guarantee != "PROPavg":
        traders = min(n, _MOST_TRADERS)
        stages += [n * m * _MARKET_VALUE, traders * max(m, holdings * traders // n) * _TRADE]
    if terms.shares:
        # Envy is compared at a common multiple of the shares.
        kept += (3 * min(pairs, _PAIRS_CHECKED_TOGETHER) + 8 * n) * _boxed(bits + factor_bits, 0)
    elif instance.copies and not terms.restricts and options.guarantee == "PROPavg":
        stages.append(pairs * (_COUNTED_PAIR + 3 * boxed))
    if settles(instance, options):
        # Money is counted in a unit that is common to all agents' values.
        unit_bits = _common_bits(instance.scales) - min(instance.scales).bit_length()
        money = _boxed(bits + unit_bits, headroom)
        pair = _PAIR_SETTLED_BY_SHARES if terms.shares else _SETTLED_PAIR + 3 * money
        tables = n * n * pair + pairs * (_PAID_PAIR + 2 * money)
        stages.append(tables + n * m * money + n * holdings * (_SEEN_HOLDING + money))
    return kept + max(stages)


def _value_bits(instance: Instance) -> int:
    if instance.bits > 64 or not is_narrow(instance.limbs):
        return instance.bits
    return int(instance.limbs.max(initial=0)).bit_length()


def _boxed(bits: int, headroom: int) -> int:
    """What a number takes as a Python integer, where sums of it could overflow a machine's."""
    return 32 + bits * 4 // 30 if bits + headroom >= 63 else 0


def _common_bits(numbers: Sequence[int]) -> int:
    """The length of their least common multiple. A long one is slow to find, and only bounded."""
    common, rest = 1, iter(set(numbers))
    for number in rest:
        if (common := lcm(common, number)).bit_length() > _LONG_BITS:
            break
    return common.bit_length() + sum(number.bit_length() for number in rest)
