"""The functions that `import propavg` offers."""

import inspect
import json
import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from difflib import get_close_matches
from functools import partial
from itertools import repeat
from numbers import Integral
from operator import is_
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

from propavg.allocation import read_holdings
from propavg.checker.fairness import Report
from propavg.checker.guarantees import settles
from propavg.errors import InputError, SolveError
from propavg.exact.garbage import uncollected
from propavg.formats.allocation import read_payments
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.stated_terms import STATED_KEYS, TERM_KEYS
from propavg.formats.objects.frames import is_frame
from propavg.formats.objects.many import read_together
from propavg.formats.objects.python_values import OPTION_KEYWORDS, read_values, warn_caller
from propavg.formats.points import points_warning
from propavg.instance import Instance
from propavg.options import DEFAULT_TIME_LIMIT, Asked, Method, Refine, SolveOptions
from propavg.solution import Solution
from propavg.solver.division import divide, divide_together, judged, parcels

if TYPE_CHECKING:
    from propavg.certificate.verifier import Verification

_Function = TypeVar("_Function", bound=Callable[..., Any])

# The keywords of `solve` that are parts of an instance.
_PARTS = ("agents", "goods", *STATED_KEYS)
_DEFAULTS = SolveOptions()
_DEFAULT_VALUES = [option.default for option in fields(SolveOptions)]


def _taking_terms(function: _Function) -> _Function:
    """Show each term in the signature, for `help` and completion. It arrives under the `**`."""
    signature = inspect.signature(function)
    *named, keywords = signature.parameters.values()
    terms = [
        inspect.Parameter(term, inspect.Parameter.KEYWORD_ONLY, default=None)
        for term in dict.fromkeys(TERM_KEYS.values())
    ]
    vars(function)["__signature__"] = signature.replace(parameters=[*named, *terms, keywords])
    return function


@_taking_terms
def solve(
    valuations: Any,
    method: Method = "recursive",
    refine: Refine = "local",
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    agents: Iterable[Any] | None = None,
    goods: Iterable[Any] | None = None,
    copies: Any = None,
    prefer: str | Sequence[str] = (),
    guarantee: Asked = "PROPavg",
    settle: bool = False,
    seed: str | None = None,
    **reading: Any,
) -> Solution:
    """Divide the goods under a guarantee, PROPavg unless terms or options call for another.

    The guarantee is checked exactly before anything is returned.

    Parameters
    ----------
    valuations
        `{agent: {good: value}}`, `{agent: [values]}`, or a list, NumPy array or pandas frame
        with one row an agent. A float means its shortest decimal form; "1/3" is a third.
    method
        "recursive" is Algorithm 2 of the paper, and "charity" its Algorithm 1.
    refine
        "local" raises Nash welfare by search, "optimal" maximises it within `time_limit`
        seconds, and "none" leaves the paper's output as it is. Each keeps the guarantee.
    agents, goods
        Names, where the valuations have none. The default is agent1, good1 and so on.
    copies
        How many there are of each good: a list, `{good: count}`, or one count for all.
    shares
        Unequal claims, as `{agent: number}` or a list, on any scale. `weights` and
        `entitlements` mean the same.
    cash
        Money to be divided as well.
    fixed, forbidden
        `{agent: [goods]}`: what she must get, and what she may not. `fixed` may also be
        `{agent: {good: count}}`.
    at_least, at_most
        Goods an agent, counting copies: one number, or `{agent: number}`.
    copies_each
        The most copies of one good for one agent.
    prefer
        A notion, or several in order: the result also meets the first that can be met.
    guarantee
        "EF1" raises Nash welfare under EF1 instead of PROPavg.
    settle
        The values are money: add payments that end envy, or bring each to her share.
    seed
        Break ties by a draw from this text, whatever the order of agents and goods.
    **reading
        The reading flags, as in `ranks=True`, `values={"yes": 2, "no": 0}`, `by_count=True` or
        `ignore_column="Age"`.

    Raises
    ------
    InputError
        If a value is negative or no number, the shape is wrong, or the terms cannot all hold.
        It says where.
    SolveError
        If the charity method reaches its work limit.

    References
    ----------
    Kobayashi and Mahara, "Proportional Allocation of Indivisible Goods up to the Least Valued
    Good on Average", arXiv:2205.00236.
    """
    options = _options(method, refine, time_limit, prefer, guarantee, settle, seed)
    given = _for_reader(reading, solve)
    instance = read_values(valuations, agents=agents, goods=goods, copies=copies, **given)
    _warn_of_points(instance, options)
    return Solution(divide(instance, options))


@_taking_terms
def solve_many(
    instances: Iterable[Any],
    method: Method = "recursive",
    refine: Refine = "local",
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    prefer: str | Sequence[str] = (),
    guarantee: Asked = "PROPavg",
    settle: bool = False,
    seed: str | None = None,
    **keywords: Any,
) -> list[Solution]:
    """`solve` for each instance, with the same results in the same order. Small ones go faster.

    `instances` is an iterable of valuations, or an array of instances by agents by goods. Every
    keyword of `solve` is taken, and applies to each. An error or a warning says which instance it
    is about, as `instances[3]`.
    """
    options = _options(method, refine, time_limit, prefer, guarantee, settle, seed)
    solutions: list[Solution] = []
    read = parcels(_read_each(instances, keywords, options), options)
    while True:
        with uncollected():
            if not (parcel := next(read, None)):
                return solutions
            for instance, division in zip(parcel, divide_together(parcel, options), strict=True):
                try:
                    solutions.append(Solution(division or divide(instance, options)))
                except SolveError as error:
                    raise SolveError(f"instances[{len(solutions)}]: {error}") from None


def _options(*given: Any) -> SolveOptions:
    """Most calls leave them all alone, and need not have them checked."""
    return _DEFAULTS if all(map(is_, given, _DEFAULT_VALUES)) else SolveOptions(*given)


def _read_each(
    instances: Iterable[Any], keywords: dict[str, Any], options: SolveOptions
) -> Iterator[Instance]:
    is_one = isinstance(instances, Mapping | str | bytes) or is_frame(instances)
    if isinstance(instances, np.ndarray) and instances.dtype.kind != "O":
        is_one = instances.ndim != 3
    if is_one or not isinstance(instances, Iterable):
        raise InputError(
            "solve_many takes a list of instances, or an array of instances by agents by goods"
        )
    # What can be gone through only once must serve every instance.
    given = {key: list(it) if isinstance(it, Iterator) else it for key, it in keywords.items()}
    parts = _for_reader(given, solve_many)
    place, warned = 0, False

    def warn(*messages: str) -> None:
        warn_caller(*(f"instances[{place}]: {message}" for message in messages))

    ready: Iterator[Instance | None] = repeat(None)
    # Nothing else is read ahead, as it may yield one array again and again with new values.
    if type(instances) in (list, tuple, np.ndarray) and parts.keys() <= {"agents", "goods"}:
        ready = read_together(cast(Sequence[Any], instances), **parts)
    for place, valuations in enumerate(instances):
        try:
            instance = next(ready) or read_values(valuations, warn=warn, **parts)
        except InputError as error:
            where = f"instances[{place}]"
            raise InputError(replace(each, file=where) for each in error.problems) from None
        # Once is enough, as it is for a batch.
        if not warned and settles(instance, options) and (warning := points_warning(instance)):
            warn(warning)
            warned = True
        yield instance


@_taking_terms
def check(
    valuations: Any,
    allocation: Mapping[Any, Iterable[Any]] | Solution,
    *,
    agents: Iterable[Any] | None = None,
    goods: Iterable[Any] | None = None,
    copies: Any = None,
    guarantee: Asked = "PROPavg",
    settle: bool = False,
    payments: Mapping[Any, Any] | None = None,
    **reading: Any,
) -> Report:
    """Judge `{agent: [goods]}`, `{agent: {good: count}}` or a Solution by every fairness notion.

    `payments` is `{agent: amount}`, positive to receive; `settle` without it works them out. The
    other arguments are as in `solve`. Raises InputError if the allocation repeats or invents a
    good, or drops one that no term could leave over.
    """
    options = SolveOptions(guarantee=guarantee, settle=settle)
    given = _for_reader(reading, check)
    instance = read_values(valuations, agents=agents, goods=goods, copies=copies, **given)
    _warn_of_points(instance, options)
    if payments is None and isinstance(allocation, Solution):
        payments = allocation.payments
    holdings = read_holdings(instance, _bundles(allocation))
    return judged(instance, options, holdings, read_payments(payments, instance)).report


def _bundles(allocation: object) -> dict[str, list[str] | dict[str, int]]:
    if isinstance(allocation, Solution):
        allocation = allocation.allocation or allocation.quantities
    if not isinstance(allocation, Mapping) or not all(
        isinstance(bundle, Iterable) and not isinstance(bundle, str | bytes)
        for bundle in allocation.values()
    ):
        raise InputError("an allocation is {agent: [goods]} or {agent: {good: count}}")
    return {str(agent): _bundle(bundle) for agent, bundle in allocation.items()}


def _bundle(goods: Iterable[Any]) -> list[str] | dict[str, int]:
    if not isinstance(goods, Mapping):
        return list(map(str, goods))
    for good, count in goods.items():
        if not isinstance(count, Integral) or count < 0:
            raise InputError(f"the count of {str(good)!r:.40} is a whole number, not {count!r:.40}")
    return {str(good): int(count) for good, count in goods.items()}


def _warn_of_points(instance: Instance, options: SolveOptions) -> None:
    if settles(instance, options) and (warning := points_warning(instance)):
        warnings.warn(warning, stacklevel=3)


def _for_reader(keywords: dict[str, Any], function: Callable[..., Any]) -> dict[str, Any]:
    """The arguments of `read_values`. Raises TypeError on a keyword that `function` lacks."""
    if not keywords:
        return keywords
    parts = {key: value for key, value in keywords.items() if key in _PARTS}
    reading = {key: value for key, value in keywords.items() if key not in parts}
    for key in reading:
        if key not in OPTION_KEYWORDS:
            known = [*inspect.signature(function).parameters, *_PARTS, *OPTION_KEYWORDS]
            hint = "".join(f"; is it {near!r}?" for near in get_close_matches(key, known, 1, 0.75))
            raise TypeError(f"{function.__name__}() has no keyword argument {key!r}{hint}")
    return {**parts, "options": ReadOptions(**reading)} if reading else parts


def verify(
    certificate: Mapping[str, Any] | str | bytes | os.PathLike[str],
    key: str | os.PathLike[str] | None = None,
) -> "Verification":
    """Check a certificate offline. The result is true if no check failed, and lists them all.

    `certificate` is the document, its JSON, or the path of a file with it. `key` is what
    `propavg audit key` prints, or the path of a file with that. Without a key the division is
    checked, but not who vouches for it. Raises InputError if either is something else.
    """
    # These import cryptography and pydantic, which a program that only solves should not wait for.
    from propavg.certificate.checkpoint import parse_keys
    from propavg.certificate.saved_files import kept, parsed
    from propavg.certificate.verifier import verify_certificate
    from propavg.settings import Settings

    keys = None if key is None else kept(key, parse_keys)
    check = partial(verify_certificate, keys=keys, limits=Settings.load().limits)
    if isinstance(certificate, Mapping):
        return check(json.dumps(dict(certificate), default=repr))
    if isinstance(certificate, bytes) or (isinstance(certificate, str) and "{" in certificate):
        return check(certificate)
    return parsed(Path(certificate), check)
