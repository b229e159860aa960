"""The lines of a wide table that are neither agents nor goods: terms, and what is refused."""

from collections.abc import Sequence
from typing import NamedTuple

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import Notation, currency_of, is_number
from propavg.formats.draft.vocabulary import (
    is_appraisal,
    is_constraint,
    is_remainder,
    lone_appraisals,
    unsupported,
    words,
)
from propavg.formats.tables.columns.evidence import (
    are_orders,
    common_total,
    is_budget,
    roughly,
    rows_weighed,
)
from propavg.formats.tables.columns.screening import is_plain_label
from propavg.formats.tables.rows import Axis, Grid
from propavg.formats.tables.terms.labels import (
    NAMING_TERMS,
    agent_term,
    good_term,
    is_cash,
    is_plainly_cash,
)
from propavg.formats.tables.terms.lines import NOUNS, Cell, TermLines, state_cash
from propavg.wording import quoted

_COULD_BE_GOODS = (("shares",), ("weights",), ("max",), ("min",), ("limit",))
_LARGEST_SHARE = 100


class Line(NamedTuple):
    """A line of terms, with its cells by the number of the line that each crosses."""

    term: str
    label: str
    axis: Axis
    cells: dict[int, Cell]
    number: int


def without_terms(grid: Grid, notation: Notation, draft: Draft) -> tuple[Grid, list[Line]]:
    """`grid` has a row an agent."""
    down = {
        index: term
        for index, label in grid.down.guessed()
        if not is_plain_label(label) and (term := _term_of_goods(grid, index, label, draft))
    }
    agents = grid.without_down(list(down))
    across = {
        index: term
        for index, label in grid.across.guessed()
        if not is_plain_label(label) and (term := _term_of_agents(agents, index, label, draft))
    }
    draft.raise_problems()
    lines = [_line(grid, index, term) for index, term in down.items()]
    if across:
        turned = agents.transposed()
        lines += [_line(turned, index, term) for index, term in across.items()]
    for line in lines:
        if line.term == "cash":
            cell = next(cell for cell in line.cells.values() if cell.text)
            state_cash(line.label, cell.text, cell.place, notation, draft)
    return agents.without_across(list(across)), lines


def _line(grid: Grid, index: int, term: str) -> Line:
    cells = {
        number: Cell("", text, grid.place(index, position))
        for position, (number, text) in enumerate(zip(grid.across.numbers, grid.cells[index]))  # noqa: B905
    }
    return Line(term, (grid.down.labels or [])[index], grid.down, cells, grid.down.numbers[index])


def state_terms(
    lines: Sequence[Line],
    grid: Grid,
    names: tuple[Sequence[str], Sequence[str]],
    notation: Notation,
    draft: Draft,
) -> list[str]:
    """`grid` is what is left of the table, and `names` its agents and goods. Returns remarks."""
    if not lines:
        return []
    terms = TermLines(*names, notation, draft)
    for line in lines:
        of_goods = line.axis.noun == grid.down.noun
        axis, owners = (grid.across, names[1]) if of_goods else (grid.down, names[0])
        if line.term != "cash":
            cells = (
                line.cells[number]._replace(owner=owner)
                for number, owner in zip(axis.numbers, owners, strict=True)
            )
            terms.state(line.term, line.label, cells, of_goods)
    return [f"{NOUNS[line.term]} from {line.axis.noun} {quoted(line.label)}" for line in lines]


def _holds_names(cells: Sequence[str], names: Sequence[str] | None) -> bool:
    known = set(map(folded, names or ()))
    return all(
        not is_number(cell) or folded(cell) in known or cell == "-" for cell in cells if cell
    )


def _are_in_one_case(labels: Sequence[str]) -> bool:
    return all(map(str.isupper, labels)) or all(map(str.islower, labels))


def _remedy(axis: Axis) -> str:
    if axis.noun == "row":
        return "Remove the row, or rename it"
    return "--ignore-column leaves the column out, and --value-column keeps it as values"


def _term_of_goods(grid: Grid, index: int, label: str, draft: Draft) -> str | None:
    """The term of a line that stands among the agents."""
    axis, cells, term = grid.down, grid.cells[index], good_term(label)
    if term in NAMING_TERMS and not _holds_names(cells, axis.labels):
        term = None
    if term:
        return term
    if is_plainly_cash(label) and len(set(filter(None, cells))) == 1:
        return "cash"
    labels = axis.labels or []
    # 'Max Jones' is a person and 'Max items' is not, but 'MAX JONES' may be either.
    worded = agent_term(label) and len(words(label)) > 1 and not label.istitle()
    if is_constraint(label):
        draft.complain(unsupported(label, _remedy(axis)), *axis.place(index))
    elif (is_appraisal(label) and index in lone_appraisals(labels)) or (
        worded and not _are_in_one_case(labels)
    ):
        message = f"{quoted(label)} would be taken for an agent. {_remedy(axis)}"
        draft.complain(message, *axis.place(index))
    elif worded:
        draft.warnings.append(
            f"{quoted(label)} was taken for an agent; a term goes in a {grid.across.noun}, with a"
            " cell for each agent"
        )
    elif is_cash(label):
        draft.warnings.append(f"{quoted(label)} was taken for an agent; --cash divides money")
    return None


def _term_of_agents(grid: Grid, index: int, label: str, draft: Draft) -> str | None:
    """The term of a line that stands among the goods."""
    axis, term = grid.across, agent_term(label)
    if term or is_cash(label):
        cells = [row[index] for row in grid.cells]
        if not term:
            return _cash(label, cells, draft)
        if term in NAMING_TERMS:
            if _holds_names(cells, axis.labels):
                return term
        elif _is_a_good(grid, index, label, cells):
            draft.warnings.append(
                f"{quoted(label)} was taken for a good, going by its numbers; call it"
                f" {'Entitlement' if term == 'shares' else f'{label} items'!r} if it gives"
                f" the {NOUNS[term]}"
            )
            return None
        else:
            if words(label) in _COULD_BE_GOODS or (
                term == "shares" and _is_among_goods(axis, index)
            ):
                draft.warnings.append(
                    f"{quoted(label)} was read as the agents' {NOUNS[term]}; if it is a good, give"
                    " it a fuller name" + ", or pass --value-column" * (axis.noun == "column")
                )
            return term
    if is_constraint(label):
        draft.complain(unsupported(label, _remedy(axis)), *axis.place(index))
    elif is_remainder(label):
        message = f"{quoted(label)} would be taken for a good. {_remedy(axis)}"
        draft.complain(message, *axis.place(index))
    elif label.lower() in ("copies", "quantity", "qty", "left to"):
        message = f"{quoted(label)} would be taken for a good; is --transpose set rightly?"
        draft.complain(message, *axis.place(index))
    return None


def _cash(label: str, cells: Sequence[str], draft: Draft) -> str | None:
    filled = [cell for cell in cells if cell]
    if len(set(filled)) == 1 and is_plainly_cash(label):
        return "cash"
    draft.warnings.append(
        f"{quoted(label)} was taken for one good, which goes whole to one agent; to split money,"
        " leave it out and pass --cash"
    )
    return None


def _is_a_good(grid: Grid, index: int, label: str, cells: Sequence[str]) -> bool:
    """Whether a line called 'Shares' or 'Weights' holds what people would pay for them."""
    if words(label) not in _COULD_BE_GOODS:
        return False
    numbers = list(map(roughly, cells))
    largest = _LARGEST_SHARE if agent_term(label) == "shares" else len(grid.across.numbers)
    if any(map(currency_of, cells)) or not 0 < max(numbers, default=0) <= largest:
        return True
    rows = [list(map(roughly, row)) for row in grid.cells[: rows_weighed(len(grid.across.numbers))]]
    # A limit is a whole number, which stands before or after the goods.
    no_limit = any(number % 1 for number in numbers) or _is_among_goods(grid.across, index)
    if agent_term(label) != "shares" and (no_limit or are_orders(rows)):
        return True
    return is_budget(common_total(rows))


def _is_among_goods(axis: Axis, index: int) -> bool:
    labels = axis.labels or []
    inside = 0 < index < len(labels) - 1
    return inside and not any(agent_term(labels[at]) for at in (index - 1, index + 1))
