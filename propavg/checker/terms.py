"""Whether bequests, vetoes and limits hold, with as many goods given out as they allow."""

from collections.abc import Iterator

from propavg.allocation import Holdings, left_over
from propavg.checker.case import Case
from propavg.instance import Instance
from propavg.terms.model import Pair
from propavg.wording import counted


def term_breaches(case: Case) -> Iterator[str]:
    broken = list(broken_terms(case.instance, case.holdings))
    yield from broken
    if not broken and (good := _good_with_a_place(case)) is not None:
        yield f"{case.instance.goods[good]!r} is left over, though the terms have room for it"


def broken_terms(instance: Instance, holdings: Holdings) -> Iterator[str]:
    agents, goods, terms = instance.agents, instance.goods, instance.terms
    for (agent, good), count in sorted(terms.fixed.items()):
        if (has := holdings[agent].get(good, 0)) < count:
            gets = "does not get it" if count == 1 else f"gets {has:,} of those {count:,}"
            yield f"{goods[good]!r} is left to {agents[agent]!r}, who {gets}"
    for agent, bundle in enumerate(holdings):
        name, size = repr(agents[agent]), sum(bundle.values())
        for good, count in bundle.items():
            if Pair(agent, good) in terms.forbidden:
                yield f"{name} gets {goods[good]!r}, which is forbidden"
            elif count > (each := terms.copies_each or count):
                yield f"{name} gets {count:,} of {goods[good]!r}, and may have {each:,}"
        if size < (fewest := terms.at_least.get(agent, 0)):
            yield f"{name} gets {counted(size, 'good')}, and must have at least {fewest:,}"
        if size > (most := terms.at_most.get(agent, size)):
            yield f"{name} gets {counted(size, 'good')}, and may have at most {most:,}"


def _good_with_a_place(case: Case) -> int | None:
    """A good left over from which a chain of hand-overs ends at an agent with room.

    More goods can be given out exactly when there is one: it is an augmenting path.
    """
    terms, holdings = case.instance.terms, case.holdings
    queue = [(good, good) for good in left_over(case.instance, holdings)]
    seen = {good for good, _ in queue}
    waiting = list(range(len(holdings)))
    for good, origin in queue:
        unable = []
        for agent in waiting:
            bundle = holdings[agent]
            if Pair(agent, good) in terms.forbidden or bundle.get(good, 0) == terms.copies_each:
                unable.append(agent)
                continue
            if sum(bundle.values()) != terms.at_most.get(agent):
                return origin
            for other, count in bundle.items():
                if other not in seen and count > terms.fixed.get(Pair(agent, other), 0):
                    seen.add(other)
                    queue.append((other, origin))
        waiting = unable
    return None
