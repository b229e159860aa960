"""Warnings about lines that were taken for agents or goods, and may be neither."""

from collections.abc import Iterator, Sequence

from propavg.formats.draft.scales import mentions_ranks
from propavg.formats.draft.vocabulary import is_impersonal, stated_share
from propavg.formats.tables.columns import evidence
from propavg.formats.tables.columns.kinds import hint_of
from propavg.formats.tables.columns.screening import are_plain_labels
from propavg.formats.tables.rows import Grid
from propavg.wording import quoted


def doubts(grid: Grid) -> Iterator[str]:
    """`grid` has a row an agent, and holds only values."""
    way_out = "remove the row" if grid.down.noun == "row" else "pass --ignore-column"
    for label, why in _odd_agents(grid).items():
        yield (
            f"{quoted(label)} was taken for an agent, but {why}; if it is nobody, {way_out}, or"
            " call it 'Quantity' if it counts the goods"
        )
    names = grid.down.labels or []
    if len(names) > 1 and all(map(stated_share, names)) and len(set(map(stated_share, names))) > 1:
        yield (
            f"{quoted(stated_share(names[0]))} was read as part of a name, and all have equal"
            f" shares; unequal ones go in a {grid.across.noun} called 'Share'"
        )
    headings = (grid.across if grid.down.noun == "row" else grid.down).labels or []
    ranked = [] if are_plain_labels(headings) else list(filter(mentions_ranks, headings))
    if 1 < len(ranked) < len(headings):
        yield (
            f"{quoted(ranked[0])} and its like speak of ranks and the other columns do not, but all"
            " were read as values; --ignore-column leaves a column out"
        )
    if grid.across.noun == "row" and not are_plain_labels(grid.across.labels or ()):
        for _, label in grid.across.guessed():
            if hint_of(label) in ("trait", "maybe trait"):
                yield (
                    f"{quoted(label)} was taken for a good; if it is a fact about the agents,"
                    " remove the row, or call it 'Share' to weigh them by it"
                )


def _odd_agents(grid: Grid) -> dict[str, str]:
    labels = dict(grid.down.guessed())
    names = () if are_plain_labels(grid.down.labels or ()) else labels.values()
    odd = dict.fromkeys(filter(is_impersonal, names), "sounds like no person")
    if 2 * len(odd) >= len(labels):
        odd = {}
    if labels and (at := _dwarfing_agent(grid.cells)) in labels:
        odd.setdefault(labels[at], "has far larger numbers than the others' marks")
    return odd


def _dwarfing_agent(rows: Sequence[Sequence[str]]) -> int | None:
    if not 2 < len(rows) <= evidence.rows_weighed(len(rows[0])):
        return None
    if len(rows[0]) > evidence.MOST_WEIGHED or any(evidence.roughly(c) > 10 for c in rows[1]):
        return None
    return evidence.dwarfing_row([list(map(evidence.roughly, row)) for row in rows])
