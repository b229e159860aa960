"""Whether a table's numbers are ranks, going by what is said of them and by how they look."""

from collections.abc import Iterable, Sequence

from propavg.formats.draft.draft import Draft, Values, unscaled
from propavg.formats.draft.numbers import Value
from propavg.formats.draft.ranks import is_ranking, speaks_of_ranks
from propavg.formats.draft.vocabulary import words
from propavg.wording import quoted

_HINTS = {"priority", "priorities", "choice", "position", "order", "place", "priorität", "platz"}


class RankEvidence:
    """Make it before the cells are read, and let it `settle` once they are."""

    def __init__(self, headings: Iterable[str], titles: Iterable[str], draft: Draft) -> None:
        """`headings` stand over all the values, and `titles` only somewhere above them."""
        self._draft = draft
        self._said = self._hinted = ""
        if draft.options.ranks is None and not draft.ranked:
            headings = list(headings)
            self._said = next(filter(speaks_of_ranks, headings), "")
            hints = (each for each in headings if not _HINTS.isdisjoint(words(each)))
            self._hinted = next(filter(speaks_of_ranks, titles), next(hints, ""))
            draft.may_be_ranked = bool(self._said or self._hinted)

    def settle(self, values: Sequence[Values]) -> None:
        draft = self._draft
        if draft.options.ranks is not None or draft.ranked or draft.scores or not values:
            return
        rows = (row for row in map(unscaled, values) if any(row))
        said = self._said or self._hinted
        if not said:
            if _are_rankings(rows):
                draft.warnings.append(
                    "each agent's numbers are 1, 2, 3 and so on, and were read as points, the"
                    " highest best; pass --ranks if 1 is best, or --no-ranks if they are points"
                )
            return
        filled = list(rows)
        fitting = all(min(filter(None, row)) < 2 and max(row) <= len(row) for row in filled)
        # Ranks a little out of range are refused later, with their place, and not taken for points.
        near = all(max(row) <= 3 * len(row) for row in filled)
        draft.ranked = fitting or (near and bool(self._said))
        if not draft.ranked and speaks_of_ranks(said):
            draft.warnings.append(
                f"{quoted(said)} speaks of ranks, but the numbers are no ranks and were read as"
                " points, the highest best; --no-ranks says so"
            )
        elif draft.ranked and not (fitting and self._said):
            draft.warnings.append(
                f"going by {quoted(said)}, the numbers were read as ranks, 1 best; pass --ranks if"
                " they are, or --no-ranks if they are points"
            )


def _are_rankings(rows: Iterable[Sequence[Value]]) -> bool:
    """Whether nearly all are, which allows for the odd tie or slip in a large table."""
    fitting = others = longest = 0
    for row in rows:
        if is_ranking(row):
            fitting += 1
            longest = max(longest, int(max(row)))
        else:
            others += 1
            if others > 2 + fitting // 4 or max(row) > len(row):
                return False
    return fitting > 1 and longest > 2 and 4 * others <= fitting
