"""How a job was solved: each recursion level with its graph, then what the refinement changed."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from fastapi import Request, Response

from propavg.checker.level_states import SPARE, Bundles, State, edges, states
from propavg.instance import Instance
from propavg.levels import paper_and_stages
from propavg.output.level_stories import level_records
from propavg_api.access import Visitor
from propavg_api.pages.forms import page_router
from propavg_api.pages.rendering import render
from propavg_api.pages.windows import PageNumber, Window
from propavg_api.parameters import JobId

router = page_router()

_MOST_DRAWN_UNASKED = 8
_MOST_DRAWN = 200


@dataclass(frozen=True, slots=True)
class _Graph:
    """Agents on the left with the chooser last, and bundles on the right with the spare last.

    An edge is a pair of rows, left then right.
    """

    agents: list[str]
    bundles: list[tuple[str | None, list[str]]]
    accepted: list[tuple[int, int]]
    matched: list[tuple[int, int]]
    pick: tuple[int, int]


@dataclass(frozen=True, slots=True)
class _Shift:
    """What the refinement did for one agent, in her own units."""

    agent: str
    gained: list[str]
    lost: list[str]
    before: Fraction
    after: Fraction


@router.get("/jobs/{job_id}/levels")
def levels_page(
    request: Request, store: Visitor, number: JobId, page: PageNumber = 1, graph: int | None = None
) -> Response:
    """`graph` is the depth of a level that is too large to be drawn unasked."""
    levels, instance = store.stored_levels(number), store.instance(number)
    window = Window(page, len(levels))
    told = level_records(number, instance, levels)
    shown = [told[place] for place in window.places]
    depths = {record["depth"] for record in shown}
    graphs, shifts = {}, []
    before: Bundles = {}
    for state in states(instance, paper_and_stages(levels)[0]):
        level = state.level
        drawn = level.agents <= (_MOST_DRAWN if level.depth == graph else _MOST_DRAWN_UNASKED)
        if level.depth in depths and state.cut and drawn:
            graphs[level.depth] = _graph(instance, state, state.cut)
        elif level.kind == "refinement":
            shifts = _shifts(instance, before, state.bundles)
        before = state.bundles
    return render(
        request,
        "levels.html",
        job=store.job(number),
        window=window,
        levels=shown,
        graphs=graphs,
        most_drawn=_MOST_DRAWN,
        shifts=shifts,
    )


def _graph(instance: Instance, state: State, cut: Bundles) -> _Graph:
    chooser = state.level.pick[0]
    cutters = sorted(cut.keys() - {SPARE})
    rows = {holder: row for row, holder in enumerate([*cutters, SPARE])}
    takes = dict(pairwise([*state.level.pick, SPARE]))
    return _Graph(
        [instance.agents[agent] for agent in (*cutters, chooser)],
        [
            (
                None if holder == SPARE else instance.agents[holder],
                [instance.goods[good] for good in cut[holder]],
            )
            for holder in rows
        ],
        [(rows[agent], rows[holder]) for agent, holder in edges(instance, state)],
        [(rows[agent], rows[takes.get(agent, agent)]) for agent in cutters],
        (len(cutters), rows[takes[chooser]]),
    )


def _shifts(instance: Instance, before: Bundles, after: Bundles) -> list[_Shift]:
    shifts = []
    for agent, bundle in after.items():
        old, new, row = set(before[agent]), set(bundle), instance.rows[agent]
        if old != new:
            gained, lost = (
                [instance.goods[good] for good in sorted(goods)] for goods in (new - old, old - new)
            )
            was, now = (
                Fraction(sum(row[good] for good in goods), instance.scales[agent])
                for goods in (old, new)
            )
            shifts.append(_Shift(instance.agents[agent], gained, lost, was, now))
    return shifts
