"""Follow the stages that terms and options add to a solve."""

from collections.abc import Iterator, Sequence

from propavg.allocation import Holdings, left_over
from propavg.errors import Flaw
from propavg.instance import Instance
from propavg.levels import NOBODY, Level


def after_each(
    instance: Instance, holdings: Holdings, stages: Sequence[Level]
) -> Iterator[Holdings]:
    """Who holds what as each stage ends. Raises Flaw on a transfer that cannot be made."""
    held = {NOBODY: left_over(instance, holdings), **dict(enumerate(map(dict, holdings)))}
    for stage in stages:
        for transfer in stage.transfers:
            if len(transfer) != 4:
                raise Flaw(f"level {stage.depth}: a transfer is a good, two holders and a count")
            good, old, new, count = transfer
            if new not in held or new == old or not 0 < count <= held.get(old, {}).get(good, 0):
                raise Flaw(f"level {stage.depth}: the transfer {list(transfer)} cannot be made")
            held[old][good] -= count
            held[new][good] = held[new].get(good, 0) + count
        yield [
            {good: count for good, count in sorted(held[agent].items()) if count}
            for agent in range(len(holdings))
        ]
