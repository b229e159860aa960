"""A quick test that a block of numbers needs none of the rules for tables."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import numpy.typing as npt

from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.ranks import choice_number, nth_choice
from propavg.formats.draft.scales import speaks_of_ranks
from propavg.formats.draft.vocabulary import (
    corner_role,
    is_annotation,
    is_appraisal,
    is_constraint,
    is_impersonal,
    is_remainder,
    long_role,
    stated_share,
    statistic_kind,
    summary_kind,
)
from propavg.formats.tables.columns import evidence
from propavg.formats.tables.columns.kinds import hint_of
from propavg.formats.tables.columns.naming import names_goods
from propavg.formats.tables.columns.rank_evidence import are_rankings
from propavg.formats.tables.columns.stems import asks, leads_numbered, split_heading
from propavg.formats.tables.terms.labels import agent_term, good_term, is_cash

_OF_LINES = (
    agent_term,
    good_term,
    is_cash,
    is_constraint,
    is_appraisal,
    is_remainder,
    summary_kind,
    statistic_kind,
    is_impersonal,
    stated_share,
)
_OF_HEADINGS = (hint_of, long_role, split_heading, nth_choice, choice_number, speaks_of_ranks)
_NO_DIGITS = str.maketrans("0123456789", "1" * 10)


def is_unremarkable(
    corner: str,
    headings: Sequence[str],
    labels: Sequence[str],
    numbers: npt.NDArray[np.float64],
    options: ReadOptions,
) -> bool:
    """False wherever a label or the numbers could make the survey act, and in some cases more."""
    if options.transpose or not all(headings):
        return False
    if names_goods(corner) or long_role(corner) not in (None, "agent") or speaks_of_ranks(corner):
        return False
    if not are_plain_labels(headings):
        return False
    if not all(map(_is_plain_line, _patterns(labels))):
        return False
    if numbers.shape[1] > evidence.MOST_WEIGHED:
        return True
    rows = numbers[: evidence.rows_weighed(numbers.shape[1])].tolist()
    if evidence.odd_columns(rows) or (numbers.max() <= max(numbers.shape) and _ranked(numbers)):
        return False
    if leads_numbered(headings) or (labels and evidence.dwarfing_row(rows) is not None):
        return False
    if labels and long_role(corner) != "agent":
        long = numbers.shape[0] > numbers.shape[1]
        unknown = bool(corner) and corner_role(corner) != "agent"
        if (unknown and long) or ((unknown or long) and evidence.differ_by_row(rows)):
            return False
    budgets = sum(map(evidence.is_budget, numbers.sum(axis=0).tolist()))
    totalled = any(
        len(lines) > 2 and np.allclose(lines[:-1].sum(axis=0), lines[-1])
        for lines in (numbers, numbers.T)
    )
    return 2 * budgets <= numbers.shape[1] and not totalled


def _patterns(labels: Sequence[str]) -> set[str]:
    """Numbered labels are tried once for each pattern."""
    return set("\0".join(labels).translate(_NO_DIGITS).split("\0"))


def are_plain_labels(labels: Sequence[str]) -> bool:
    return all(map(_is_plain_heading, _patterns(labels)))


def is_plain_label(label: str) -> bool:
    """Whether a label is no more than the name of a good or an agent."""
    return _is_plain_heading(label.translate(_NO_DIGITS))


@lru_cache(maxsize=4096)
def _is_plain_line(label: str) -> bool:
    return not any(test(label) for test in _OF_LINES)


@lru_cache(maxsize=4096)
def _is_plain_heading(label: str) -> bool:
    if asks(label) or is_annotation(label, ()):
        return False
    return _is_plain_line(label) and not any(test(label) for test in _OF_HEADINGS)


def _ranked(numbers: npt.NDArray[np.float64]) -> bool:
    """Whether the rows are rankings, or most columns add up as 1, 2, 3 and so on do."""
    filled = np.count_nonzero(numbers, axis=0)
    orders = np.count_nonzero(2 * numbers.sum(axis=0) == filled * (filled + 1))
    return 2 * int(orders) > len(filled) or are_rankings(r.tolist() for r in numbers if r.any())
