"""The question that asks for the values, and the columns that answer it."""

import re
from collections.abc import Mapping, Sequence

from propavg.formats.draft.notation import is_number
from propavg.formats.draft.ranks import choice_number, is_no_choice, nth_choice
from propavg.formats.draft.vocabulary import corner_role
from propavg.formats.tables.columns.choices import is_ordered_list, sharing_words
from propavg.formats.tables.columns.kinds import Column
from propavg.formats.tables.columns.pool import Pool, is_derived
from propavg.formats.tables.columns.stems import (
    asks_for_values,
    is_question,
    is_question_id,
    shared_sentence,
    stem_groups,
)
from propavg.wording import listed, quoted

_VALUE = r"(?:value|valuation|estimate|bid|offer|point)s?"
_WHOSE_VALUE = re.compile(
    rf"(.{{1,100}}?)(?:['’]s?)? {_VALUE}(?: \(.*\))?|{_VALUE} (?:to |for |\()([^()]+)\)?",
    re.IGNORECASE,
)


def answer_columns(pool: Pool) -> list[Column]:
    """The columns of text that answer a question, and so are nobody's name."""
    texts = [
        column
        for column in pool.open
        if column.kind == "text" and not column.hint and corner_role(column.heading) != "agent"
    ]
    stems = stem_groups([column.heading for column in texts])
    found = {texts[at] for group in stems.values() for at in group}
    found |= {column for column in sharing_words(texts) if column.at or not column.is_unique}
    found |= {column for column in texts if column.at and is_ordered_list(column, 0, pool.draft)}
    return [
        column
        for column in pool.open
        if column in found
        or (column.kind == "text" and (nth_choice(column.heading) or choice_number(column.heading)))
    ]


def keep_to_the_question(pool: Pool) -> None:
    """Where headings repeat a question, the columns that lack it are no answers to it."""
    if form := pool.plan.form:
        pool.leave_out(_quiz_columns(pool))
        _bracket_sentences(pool)
    columns = pool.open
    groups = [
        (stem, [columns[at] for at in group], frozenset(group.values()))
        for stem, group in stem_groups([column.heading for column in columns]).items()
        if is_question(stem, form)
        or (form and len(group) > 2 and columns[min(group)].heading[-1] == "]")
    ]
    blank = [each for each in groups if form and all(c.kind == "empty" for c in each[1])]
    pool.leave_out(column for _, members, _ in blank for column in members)
    groups = [each for each in groups if each not in blank]
    numeric = [each for each in groups if any(c.kind == "value" for c in each[1])]
    groups = numeric or groups
    if len(groups) > 1 and len({leaves for _, _, leaves in groups}) < len(groups):
        stems = listed([quoted(stem) for stem, _, _ in groups], 4)
        pool.draft.refuse(
            f"{stems} each ask about the same goods; leave all but one out, as with"
            " --ignore-column and the words before the good's name",
            pool.header.number,
        )
    if len(groups) > 1:
        stems = listed([quoted(stem) for stem, _, _ in groups], 4)
        pool.draft.warnings.append(
            f"the answers to {stems} are all values here; --ignore-column takes a question"
        )
    if groups:
        inside = {column for _, members, _ in groups for column in members}
        pool.asked = inside
        others = [c for c in pool.open if c not in inside and not is_derived(c.heading)]
        numbers = [c for c in others if c.kind == "value" and not all(map(is_no_choice, c.cells))]
        doubtful = [column for column in numbers if column.hint in (None, "maybe trait")]
        pool.leave_out(doubtful, f"the values are under {quoted(groups[0][0] or '[...]')}")
        pool.leave_out(column for column in others if column not in doubtful)


def _quiz_columns(pool: Pool) -> list[Column]:
    """A quiz in Microsoft Forms adds 'Points - Piano' and 'Feedback - Piano' to 'Piano'."""
    headings = set(filter(None, pool.header.cells))
    return [
        column
        for column in pool.open
        if column.kind == "empty" and column.heading.partition(" - ")[2] in headings
    ]


def _bracket_sentences(pool: Pool) -> None:
    """Write 'How much do you want the piano?' and its like as a grid's headings are written."""
    columns = [each for each in pool.weighed() if each.kind == "value" and not each.hint]
    asking = [column for column in columns if asks_for_values(column.heading)]
    headings = [column.heading for column in asking]
    openings = {tuple(heading.split()[:2]) for heading in headings}
    if len(asking) < max(2, len(columns) / 2) or len(openings) > 1 or stem_groups(headings):
        return
    sentence, goods = shared_sentence(headings)
    if asks_for_values(sentence) and len(set(goods)) == len(goods):
        for column, good in zip(asking, goods, strict=True):
            column.heading = f"{sentence}? [{good}]"


def good_labels(pool: Pool, values: Sequence[Column]) -> dict[int, str]:
    """The headings, less the question that they share."""
    labels = {column.at: column.heading for column in values}
    plain = [column for column in values if not is_derived(column.heading)]
    groups = stem_groups([column.heading for column in plain])
    shorter: dict[int, str] = {}
    for stem, group in groups.items():
        whole = len(group) == len(plain)
        bracketed = plain[min(group)].heading.endswith("]")
        named = not all(map(is_number, group.values()))
        if is_question(stem, pool.plan.form) or (whole and named and (bracketed or pool.plan.form)):
            pool.plan.questions.append(stem)
            if not is_question_id(plain[min(group)].heading):
                shorter |= {plain[at].at: leaf for at, leaf in group.items()}
    shortened = labels | shorter
    return shortened if len(set(shortened.values())) == len(set(labels.values())) else labels


def bare_agents(labels: Mapping[int, str]) -> dict[int, str]:
    """'Tom' for "Tom's value", as a column of bequests calls him."""
    matches = {at: _WHOSE_VALUE.fullmatch(label) for at, label in labels.items()}
    names = {at: match[1] or match[2] for at, match in matches.items() if match}
    return names if len(set(names.values())) == len(labels) else dict(labels)
