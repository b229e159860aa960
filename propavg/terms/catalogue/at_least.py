"""The fewest goods that an agent gets, counting copies."""

from collections.abc import Mapping

from propavg.terms.bounds import Bounds
from propavg.terms.shapes import CountByAgent
from propavg.terms.term import OF_GOODS, Load, Restriction
from propavg.wording import counted


def _narrow(limits: Mapping[int, int], bounds: Bounds) -> None:
    for agent, limit in limits.items():
        bounds.fewest[agent] = max(bounds.fewest[agent], limit)


def _breach(limits: Mapping[int, int], load: Load) -> str | None:
    if load.goods >= (limit := limits.get(load.place, 0)):
        return None
    return f"{load.agent!r} gets {counted(load.goods, 'good')}, and must have at least {limit:,}"


TERM = Restriction(
    shape=CountByAgent(keeps_zero=False),
    noun="lower limits",
    agent_labels=rf"(min|minimum|at least|mindestens){OF_GOODS}",
    private=False,
    words="{who} must get at least {what}.",
    narrow=_narrow,
    load_breach=_breach,
)
