"""The most goods that an agent gets, counting copies."""

from collections.abc import Mapping

from propavg.terms.bounds import Bounds
from propavg.terms.shapes import CountByAgent
from propavg.terms.term import OF_GOODS, Load, Restriction
from propavg.wording import counted


def _narrow(limits: Mapping[int, int], bounds: Bounds) -> None:
    for agent, limit in limits.items():
        bounds.most[agent] = min(bounds.most[agent], limit)


def _breach(limits: Mapping[int, int], load: Load) -> str | None:
    if load.goods <= (limit := limits.get(load.place, load.goods)):
        return None
    return f"{load.agent!r} gets {counted(load.goods, 'good')}, and may have at most {limit:,}"


TERM = Restriction(
    shape=CountByAgent(keeps_zero=True),
    noun="upper limits",
    agent_labels=rf"(max|maximum|maximal|at most|limit|up to|höchstens){OF_GOODS}"
    r"|((agent|item|review|paper) )?(limit|quota)|(agent )?capacity",
    private=False,
    words="{who} may get at most {what}.",
    narrow=_narrow,
    load_breach=_breach,
)
