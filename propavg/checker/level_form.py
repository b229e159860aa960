"""The form that level records must have, whatever the values: what both replays check alike."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager

import msgspec

from propavg.checker.level_states import SPARE
from propavg.errors import PropavgError
from propavg.instance import Instance
from propavg.levels import Level

Preprocess = Callable[[Level, set[int], set[int]], None]
"""Checks a level's hand-outs, and takes them from the agents and the goods in play."""

_FIELDS = {
    "base": (),
    "preprocessing": ("handed",),
    "cut-and-choose": ("moves", "pick"),
    "charity": ("moves", "pick", "start"),
    "refinement": ("changes",),
}


class ReplayError(PropavgError):
    """The level records do not describe a correct solve of the instance."""


@contextmanager
def blaming(depth: int) -> Iterator[None]:
    """Name a level in any ReplayError."""
    try:
        yield
    except ReplayError as error:
        raise ReplayError(f"level {depth}: {error}") from None


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise ReplayError(otherwise)


def walk_down(instance: Instance, levels: Sequence[Level], preprocess: Preprocess) -> None:
    """Check the chain of calls: its shape, who and what is in play, and the preprocessing."""
    require(levels, "there are no level records")
    everyone, everything = range(len(instance.agents)), range(len(instance.goods))
    agents, goods = set(everyone), set(everything)
    ended = False
    for depth, level in enumerate(levels):
        with blaming(depth):
            _check_form(level, depth)
            if level.kind == "refinement":
                require(ended and depth == len(levels) - 1, "the refinement is out of place")
                agents, goods = set(everyone), set(everything)
            else:
                require(not ended, "the recursion has already ended")
                require(
                    (level.kind == "base") == (len(agents) == 1),
                    "a level is the base exactly when one agent is in play",
                )
            require(
                (level.agents, level.goods) == (len(agents), len(goods)),
                f"{len(agents)} agents and {len(goods)} goods are in play, not as recorded",
            )
            require(level.kind != "charity" or depth == 0, "charity is only for the top level")
            if level.kind in ("preprocessing", "cut-and-choose"):
                preprocess(level, agents, goods)
            if level.kind in ("cut-and-choose", "charity"):
                require(level.pick and level.pick[0] in agents, "the chooser is not in play")
                agents.remove(level.pick[0])
            ended = ended or level.kind in ("base", "charity")
    require(ended, f"level {len(levels) - 1}: the records stop short of the base level")


def _check_form(level: Level, depth: int) -> None:
    try:
        # A record that was built, not decoded, has had no type checked.
        msgspec.convert(msgspec.structs.asdict(level), Level)
    except (msgspec.ValidationError, TypeError) as error:
        raise ReplayError(f"the record is malformed: {error}") from None
    require(level.depth == depth, "the record has the wrong depth")
    require(level.kind in _FIELDS, f"a {level.kind} stage is no level of the paper's")
    for field in ("changes", "handed", "moves", "pick", "start", "transfers"):
        allowed = field in _FIELDS[level.kind]
        require(allowed or not getattr(level, field), f"a {level.kind} level has no {field}")
    require(level.kind != "preprocessing" or level.handed, "nothing is handed out")


def check_start(instance: Instance, level: Level) -> None:
    """A charity level starts with a holder for each good, who is not the chooser."""
    holders = set(range(SPARE, len(instance.agents))) - {level.pick[0]}
    require(
        len(level.start) == len(instance.goods) and holders.issuperset(level.start),
        "the start does not give each good to a cutter or the spare bundle",
    )


def changed_owners(before: Sequence[int], agents: int, level: Level) -> list[int]:
    """Each good's owner after a refinement, whose changes must be real ones."""
    unchanged, after = dict(enumerate(before)), list(before)
    for change in level.changes:
        require(len(change) == 3, "a change is not a good, an old owner and a new one")
        good, old, new = change
        require(unchanged.pop(good, None) == old, f"good {good} does not come from agent {old}")
        require(0 <= new < agents and new != old, f"good {good} has no new owner")
        after[good] = new
    return after


def distinct_among(agents: Sequence[int], allowed: Collection[int]) -> bool:
    return len(set(agents)) == len(agents) and all(map(allowed.__contains__, agents))
