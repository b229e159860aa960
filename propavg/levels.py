"""The record that each recursion level leaves: enough to replay the solve."""

from collections.abc import Sequence
from typing import Literal, get_args

import msgspec

PaperKind = Literal["base", "preprocessing", "cut-and-choose", "charity", "refinement"]
StageKind = Literal["flow", "picking", "counted-recursion", "search", "settling"]
Kind = PaperKind | StageKind

NOBODY = -1
"""Holds the goods that are not given out."""


class Level(msgspec.Struct, kw_only=True, omit_defaults=True, forbid_unknown_fields=True, gc=False):
    """One call of Algorithm 2, the one level of Algorithm 1, or the refinement after either.

    Agents and goods are indices into the instance. A record holds only what its level changed,
    so a solve's records grow with the moves made. Depth 0 is the top call, with everything in
    play. A preprocessing level takes its `handed` agents and goods out of play for the levels
    below; a cut-and-choose level takes out its chooser; at the base level the one agent left
    takes the goods left. The refinement comes last, under the next unused depth.

    Terms and options add stages, which come after those or stand in their place: a start for the
    guarantee, a search, and the settling. A stage has only `transfers`.

    Fields are in alphabetical order, which makes their JSON canonical as it stands.
    """

    agents: int
    """How many agents are in play."""

    changes: Sequence[Sequence[int]] = ()
    """Refinement: `[good, old owner, new owner]` for each good that changed hands."""

    depth: int

    goods: int
    """How many goods are in play."""

    handed: Sequence[tuple[int, int, str]] = ()
    """Preprocessing: `[agent, good, threshold met]` in order, exact and in the agent's units."""

    kind: Kind

    micros: int
    """Time taken, in microseconds."""

    moves: Sequence[Sequence[int]] = ()
    """`[good, a1, ..., ak]` for each move, in order. Each agent takes the next one's bundle and
    `ak` takes that of `a1` (no change if k is 1); then `good` goes to the spare bundle."""

    pick: Sequence[int] = ()
    """`[chooser, a1, ..., ak]`. Each takes the next one's bundle and the last takes the spare.
    Everyone else keeps hers, which completes the final matching."""

    start: Sequence[int] = ()
    """Charity: each good's owner under EFX with charity, or -1 for the spare bundle."""

    transfers: Sequence[Sequence[int]] = ()
    """A stage: `[good, old holder, new holder, count]`, where -1 is nobody."""

    @property
    def parent(self) -> int | None:
        """The depth of the level that called this one, or whose answer it refines."""
        if self.kind == "refinement":
            return 0
        return self.depth - 1 if self.depth else None


def paper_and_stages(levels: Sequence[Level]) -> tuple[Sequence[Level], Sequence[Level]]:
    """The levels before the first stage, and the rest."""
    stages = get_args(StageKind)
    first = next((at for at, level in enumerate(levels) if level.kind in stages), len(levels))
    return levels[:first], levels[first:]


class Optimality(msgspec.Struct, forbid_unknown_fields=True, gc=False):
    """What `refine="optimal"` established."""

    gap: str
    """As a decimal, the fraction by which Nash welfare (the geometric mean) may yet be short."""

    proven: bool
