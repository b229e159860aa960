"""A term that only a test adds: just so many goods for an agent."""

from propavg.terms.shapes import CountByAgent
from propavg.terms.term import Restriction


def _narrow(counts, bounds):
    for agent, count in counts.items():
        bounds.fewest[agent] = max(bounds.fewest[agent], count)
        bounds.most[agent] = min(bounds.most[agent], count)


def _breach(counts, load):
    due = counts.get(load.place, load.goods)
    return None if load.goods == due else f"{load.agent!r} gets {load.goods}, not {due}"


TERM = Restriction(
    shape=CountByAgent(keeps_zero=True),
    noun="exact counts",
    agent_labels="exactly( items)?",
    private=True,
    words="{who} must get exactly {what}.",
    narrow=_narrow,
    load_breach=_breach,
)
