"""The functions that `import propavg` offers."""

import json
import os
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from propavg.checker.fairness import Report, judge, owners_of
from propavg.errors import InputError
from propavg.formats.objects.python_values import read_values, sorted_keywords
from propavg.instance import Instance
from propavg.options import DEFAULT_TIME_LIMIT, Method, Refine, SolveOptions
from propavg.solution import Solution, solve_instance

if TYPE_CHECKING:
    from propavg.certificate.verifier import Verification


def solve(
    valuations: Any,
    method: Method = "recursive",
    refine: Refine = "local",
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    agents: Iterable[Any] | None = None,
    goods: Iterable[Any] | None = None,
    copies: Any = None,
    shares: Any = None,
    cash: Any = None,
    fixed: Any = None,
    forbidden: Any = None,
    at_least: Any = None,
    at_most: Any = None,
    copies_each: Any = None,
    **reading: Any,
) -> Solution:
    """Divide the goods so that the allocation is PROPavg, and check that exactly.

    Parameters
    ----------
    valuations
        `{agent: {good: value}}`, `{agent: [values]}`, or a list, NumPy array or pandas frame
        with one row an agent. A float means its shortest decimal form; "1/3" is a third.
    method
        "recursive" is Algorithm 2 of the paper, and "charity" its Algorithm 1.
    refine
        "local" raises Nash welfare by search, "optimal" maximises it within `time_limit`
        seconds, and "none" leaves the paper's output as it is. Each keeps PROPavg.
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
    options = SolveOptions(method, refine, time_limit)
    instance = _read(
        valuations,
        reading,
        agents=agents,
        goods=goods,
        copies=copies,
        shares=shares,
        cash=cash,
        fixed=fixed,
        forbidden=forbidden,
        at_least=at_least,
        at_most=at_most,
        copies_each=copies_each,
    )
    return solve_instance(instance, options)


def check(
    valuations: Any,
    allocation: Mapping[Any, Iterable[Any]],
    *,
    agents: Iterable[Any] | None = None,
    goods: Iterable[Any] | None = None,
    copies: Any = None,
    shares: Any = None,
    cash: Any = None,
    fixed: Any = None,
    forbidden: Any = None,
    at_least: Any = None,
    at_most: Any = None,
    copies_each: Any = None,
    **reading: Any,
) -> Report:
    """Judge `{agent: [goods]}` by every fairness notion. The other arguments are as in `solve`.

    Raises InputError if the allocation drops, repeats or invents a good.
    """
    instance = _read(
        valuations,
        reading,
        agents=agents,
        goods=goods,
        copies=copies,
        shares=shares,
        cash=cash,
        fixed=fixed,
        forbidden=forbidden,
        at_least=at_least,
        at_most=at_most,
        copies_each=copies_each,
    )
    if not isinstance(allocation, Mapping) or not all(
        isinstance(bundle, Iterable) and not isinstance(bundle, str | bytes)
        for bundle in allocation.values()
    ):
        raise InputError("an allocation is {agent: [goods]}")
    named = {str(agent): list(map(str, bundle)) for agent, bundle in allocation.items()}
    return judge(instance, owners_of(instance, named))


def _read(valuations: Any, reading: dict[str, Any], **parts: Any) -> Instance:
    if not reading:
        return read_values(valuations, **parts)
    options, synonyms = sorted_keywords(reading)
    return read_values(valuations, options=options, **parts, **synonyms)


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
    from propavg.certificate.saved_files import parsed
    from propavg.certificate.verifier import verify_certificate
    from propavg.settings import Settings

    keys = None
    if isinstance(key, str) and "+" in key and not os.path.exists(key):
        keys = parse_keys(key)
    elif key is not None:
        keys = parsed(Path(key), parse_keys)
    check = partial(verify_certificate, keys=keys, limits=Settings.load().limits)
    if isinstance(certificate, Mapping):
        return check(json.dumps(dict(certificate), default=repr))
    if isinstance(certificate, bytes) or (isinstance(certificate, str) and "{" in certificate):
        return check(certificate)
    return parsed(Path(certificate), check)
