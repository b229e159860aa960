"""Whether a table's numbers are ranks, going by what is said of them and by how they look."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence

from propavg.formats.draft.draft import Draft, Values, unscaled
from propavg.formats.draft.numbers import Value
from propavg.formats.draft.scales import better_end, mentions_ranks, speaks_of_ranks
from propavg.formats.draft.scores import is_in_step, is_ranking
from propavg.formats.draft.vocabulary import long_role, role_of, words
from propavg.formats.draft.words import Mark
from propavg.formats.tables.columns.evidence import MOST_WEIGHED, rows_weighed

_HINTS = {"priority", "priorities", "choice", "position", "order", "place", "priorität", "platz"}
_REMEDY = "pass --ranks if 1 is best, or --no-ranks if they are points"
_POINTS = "were read as points, the highest best"
# Fewer rows of ratings have ties and gaps in step by chance.
_ENOUGH_LOOSE_ROWS = 3


class RankEvidence:
    """Make it before the cells are read, and let it `settle` once they are."""

    def __init__(
        self, headings: Iterable[str], titles: Iterable[str], draft: Draft, long: bool = False
    ) -> None:
        """`headings` stand over all the values, and `titles` only somewhere above them."""
        self._draft = draft
        self._headings = list(headings)
        self._long = long
        self._zeros = True
        self._said = self._hinted = ""
        self.remarks: list[str] = []
        if draft.options.ranks is None and not draft.ranked:
            said = (h for h in self._headings if speaks_of_ranks(h) or better_end(h) == "low")
            self._said = next(said, "")
            hints = (
                each
                for each in self._headings
                if not _HINTS.isdisjoint(words(each)) and better_end(each) != "high"
            )
            self._hinted = next(filter(speaks_of_ranks, titles), next(hints, ""))
            draft.may_be_ranked = bool(self._said or self._hinted)

    def settle(self, values: Sequence[Values], zeros: bool) -> Sequence[Values]:
        """The values, which change only where a scale runs downwards.

        `zeros` says that some cell holds a 0, as ratings do where rankings leave a gap.
        """
        draft, self._zeros = self._draft, zeros
        if draft.options.ranks is not None or draft.ranked or draft.scores or not values:
            return values
        rows = (row for row in map(unscaled, values) if any(row))
        if self._said and not mentions_ranks(self._said):
            return self._on_a_falling_scale(list(map(unscaled, values)))
        if doubt := self._as_said(list(rows)) if draft.may_be_ranked else self._as_points(rows):
            draft.warnings.append(doubt)
        elif not (draft.ranked or "high" in map(better_end, self._headings)) and _may_rank(values):
            self.remarks.append("higher numbers as better (see --ranks)")
        return values

    def _on_a_falling_scale(self, rows: Sequence[Sequence[Value]]) -> Sequence[Values]:
        """Marks such as '1 = love it, 5 = hate it' keep their order, as ranks."""
        self._draft.ranked = True
        from_one = bool(re.search(r"\b1\b", self._said)) and not re.search(
            r"\b0\b ?[-–t]", self._said
        )
        if from_one and _fit([row for row in rows if any(row)]):
            return rows
        self._draft.warnings.append(
            f"going by {_in_full(self._said)}, each agent's numbers were put in order as ranks, the"
            " lowest best; pass --no-ranks if the highest is best"
        )
        return [_in_order(row, from_one) for row in rows]

    def _as_said(self, rows: Sequence[Sequence[Value]]) -> str:
        said, fitting = self._said or self._hinted, _fit(rows)
        # Ranks a little out of range are refused later, with their place, and not taken for points.
        near = all(max(row) <= 3 * len(row) for row in rows)
        self._draft.ranked = fitting or (near and bool(self._said))
        if not self._draft.ranked:
            if speaks_of_ranks(said):
                return (
                    f"{_in_full(said)} speaks of ranks, but the numbers are no ranks and {_POINTS};"
                    " --no-ranks says so"
                )
            return self._as_points(rows)
        if fitting and self._said and better_end(said) != "unclear":
            return ""
        return f"going by {_in_full(said)}, the numbers were read as ranks, 1 best; {_REMEDY}"

    def _as_points(self, rows: Iterable[Sequence[Value]]) -> str:
        for heading in self._headings:
            end = better_end(heading)
            if mentions_ranks(heading) or (end == "unclear" and not _is_plain_score(heading)):
                return f"the numbers under {_in_full(heading)} {_POINTS}; {_REMEDY}"
            if end == "high":
                return ""
            if self._long and heading and (long_role(heading) != "value" or self._hinted):
                return (
                    f"a higher {_in_full(heading)} was taken as better; --no-ranks says that it is,"
                    " and if lower is better, give ranks or subtract each number from the largest"
                )
        if are_rankings(rows, gaps_and_ties=not self._zeros):
            return f"each agent's numbers are 1, 2, 3 and so on, and {_POINTS}; {_REMEDY}"
        return ""


def _in_full(question: str) -> str:
    """Its end says most of the scale, and `quoted` would cut that off."""
    return repr(question if len(question) <= 120 else f"...{question[-117:]}")


def _is_plain_score(heading: str) -> bool:
    """'Score (0-10)' has digits, but leaves no doubt."""
    return role_of(heading) == "value" and not re.search(r"=|[(\[].*[^\W\d]{3}", heading[:1000])


def _fit(rows: Sequence[Sequence[Value]]) -> bool:
    return all(min(filter(None, row)) < 2 and max(row) <= len(row) for row in rows)


def _may_rank(values: Sequence[Values]) -> bool:
    """Whether ratings could as well be rankings with many ties."""
    first = unscaled(values[0])
    if len(values) < 2 or not 2 < len(first) <= MOST_WEIGHED or not is_in_step(first):
        return False
    rows = list(map(unscaled, values[: rows_weighed(len(first))]))
    return all(map(is_in_step, rows)) and max(map(max, rows)) > 1


def _in_order(row: Sequence[Value], from_one: bool) -> list[Value]:
    """On a scale that starts at 1, a 0 is no mark."""
    marked = [not isinstance(value, Mark) and bool(value or not from_one) for value in row]
    order = sorted(value for value, mark in zip(row, marked, strict=True) if mark)
    return [
        1 + bisect_left(order, value) if mark else value
        for value, mark in zip(row, marked, strict=True)
    ]


def are_rankings(rows: Iterable[Sequence[Value | float]], gaps_and_ties: bool = False) -> bool:
    """Whether nearly all are, which allows for the odd slip in a large table."""
    fitting = others = loose = 0
    telling = False
    for row in rows:
        if is_ranking(row, gaps_and_ties):
            fitting += 1
            loose += not is_ranking(row)
            # A 1 and a 2 say little, unless they are all that was picked of several goods.
            telling = telling or max(row) > 2 or (len(row) > 2 and (max(row), sum(row)) == (2, 3))
        else:
            others += 1
            if others > 2 + fitting // 4 or max(row) > len(row):
                return False
    if 4 * (others + loose) > fitting - loose and fitting < _ENOUGH_LOOSE_ROWS:
        return False
    return fitting > 1 and telling and 4 * others <= fitting
