"""Seeded random instances, for trying propavg out and for benchmarks."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import numpy.typing as npt

from propavg.errors import InputError

FAMILIES = ("points", "independent", "correlated", "identical", "sparse")

_POINTS = 1000
_TOP_VALUE = 1000
_DEFAULT_AGENTS = 10
_GOODS_PER_AGENT = 10
_MOST_VALUES = 100_000_000


def generate(
    family: str, count: int, seed: int, agents: int | None = None, goods: int | None = None
) -> Iterator[dict[str, Any]]:
    """Yield `count` instances as `{"id", "valuations"}`. A larger count only adds to the end.

    points       each agent spreads 1,000 points, with correlated tastes; unless told otherwise,
                 3 to 6 agents and 1 to 3 goods an agent
    independent  uniform from 1 to 1,000; from here on, 10 agents and 10 goods an agent
    correlated   a common value from 1 to 800, plus a private one from 0 to 200
    identical    one uniform row, shared by all
    sparse       independent, with nine values in ten set to 0

    Raises InputError, before the first instance is asked for, if an argument cannot be used.
    """
    if family not in FAMILIES:
        raise InputError(f"the family is one of {', '.join(FAMILIES)}, not {family!r}")
    _require_whole("the count", count, 0)
    _require_whole("the seed", seed, 0)
    if agents is not None:
        _require_whole("the number of agents", agents, 1)
    if goods is not None:
        _require_whole("the number of goods", goods, 1)
    most_agents = agents or _DEFAULT_AGENTS
    if most_agents * (goods or most_agents * _GOODS_PER_AGENT) > _MOST_VALUES:
        raise InputError(f"an instance can have at most {_MOST_VALUES:,} values")
    random = np.random.default_rng(seed)
    return (
        {"id": f"{family}-{seed}-{number}", "valuations": _draw(random, family, agents, goods)}
        for number in range(1, count + 1)
    )


def _require_whole(what: str, number: object, least: int) -> None:
    if type(number) is not int or number < least:
        raise InputError(f"{what} is a whole number, {least} or more, not {number!r}")


def _draw(
    random: np.random.Generator, family: str, agents: int | None, goods: int | None
) -> list[list[int]]:
    if family == "points":
        agents = agents or 3 + int(4 * random.random())
        values = _points(random, agents, goods or agents + int((2 * agents + 1) * random.random()))
    else:
        agents = agents or _DEFAULT_AGENTS
        values = _uniform(random, family, agents, goods or agents * _GOODS_PER_AGENT)
    rows: list[list[int]] = values.tolist()
    return rows


def _points(random: np.random.Generator, agents: int, goods: int) -> npt.NDArray[np.int64]:
    """Scatter each agent's points by her own variation on a taste that all share."""
    tastes = random.gamma(1.15, size=goods) * random.gamma(5.0, size=(agents, goods))
    tastes[random.random((agents, goods)) < 0.06] *= 1e-9
    running = tastes.cumsum(axis=1)
    # Rounding the running totals, not the values, makes every row add up exactly.
    points: npt.NDArray[np.int64] = np.rint(running * (_POINTS / running[:, -1:])).astype(np.int64)
    points[:, 1:] -= points[:, :-1].copy()
    return points


def _uniform(
    random: np.random.Generator, family: str, agents: int, goods: int
) -> npt.NDArray[np.int64]:
    if family == "identical":
        return np.tile(random.integers(1, _TOP_VALUE + 1, goods), (agents, 1))
    if family == "correlated":
        private = _TOP_VALUE // 5
        common = random.integers(1, _TOP_VALUE - private + 1, goods)
        return common + random.integers(0, private + 1, (agents, goods))
    values = random.integers(1, _TOP_VALUE + 1, (agents, goods))
    if family == "sparse":
        values[random.random((agents, goods)) >= 0.1] = 0
    return values
