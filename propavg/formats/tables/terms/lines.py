"""Terms from a table's cells: a line of shares, limits, copies or bequests, and a line of cash."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import Notation, currency_of, is_number
from propavg.formats.draft.numbers import BadValueError, Value
from propavg.formats.draft.problems import Place
from propavg.formats.draft.stated_terms import Roster, Stated
from propavg.formats.draft.vocabulary import unsupported
from propavg.formats.tables.rows import Row
from propavg.formats.tables.terms.labels import NAMING_TERMS, is_cash, is_plainly_cash
from propavg.terms.catalogue import TERMS
from propavg.terms.shapes import CopiesByAgent, CountByAgent, OneCount, Parts
from propavg.wording import quoted

NOUNS = {"copies": "copies", **{key: term.noun for key, term in TERMS.items()}}
_BLANK = re.compile(r"[-–—]?|none|n/?a|no limit|any|unlimited|nobody")
_COUNTED = re.compile(r"(.+?) ?(?:[x×:] ?([0-9]{1,15})|\(([0-9]{1,15})\))")


class Cell(NamedTuple):
    """What a line says of one agent or one good, its `owner`."""

    owner: str
    text: str
    place: Place


class TermLines:
    """States each line's term to the draft."""

    def __init__(
        self, agents: Sequence[str], goods: Sequence[str], notation: Notation, draft: Draft
    ) -> None:
        self._agents = Roster("agent", agents)
        self._goods = Roster("good", goods)
        self._notation = notation
        self._draft = draft

    def state(self, term: str, label: str, cells: Iterable[Cell], of_goods: bool) -> None:
        """`of_goods` says that the cells' owners are goods."""
        filled = [cell for cell in cells if not _BLANK.fullmatch(cell.text.lower())]
        given: object
        if not filled:
            return
        if term in NAMING_TERMS:
            given = self._pairs(term, label, filled, of_goods)
        else:
            given = numbers = self._numbers(term, label, filled)
            if _is_shaped(term, OneCount):
                given = next(iter(numbers.values()), 1)
                owners = self._goods if of_goods else self._agents
                if len(set(numbers.values())) > 1 or len(numbers) < len(owners.names):
                    remedy = f"Give every {owners.kind} the same limit"
                    self._draft.complain(unsupported(label, remedy), *filled[0].place)
        self._draft.stated.append(Stated(term, given, quoted(label)))

    def _numbers(self, term: str, label: str, cells: Sequence[Cell]) -> dict[str, Value]:
        found: dict[str, Value] = {}
        units = set()
        for owner, text, place in cells:
            try:
                number, unit = self._notation.value(text)
                _check_number(term, number)
            except BadValueError as error:
                way_out = "; if the line is a good, say so with --value-column or rename it"
                self._draft.complain(
                    f"{quoted(label)}: {error}{way_out * (term == 'shares')}", *place
                )
                continue
            units.add(unit if unit or number > 1 else "%")
            if found.setdefault(owner, number) != number:
                message = f"the rows for {quoted(owner)} disagree on {quoted(label)}"
                self._draft.complain(message, *place)
        if any("%" in cell.text for cell in cells) and len(units) > 1:
            message = f"{quoted(label)} mixes percentages with other numbers; write them one way"
            self._draft.complain(message, *cells[0].place)
        self._draft.raise_problems()
        return found

    def _pairs(
        self, term: str, label: str, cells: Sequence[Cell], of_goods: bool
    ) -> dict[str, object]:
        named, owners = (self._agents, self._goods) if of_goods else (self._goods, self._agents)
        spellings = {folded(name): name for name in named.names}
        spellings.update((name, name) for name in named.names)
        pairs: dict[str, dict[str, int]] = {}
        counts = _is_shaped(term, CopiesByAgent)
        for owner, text, place in {cell[:2]: cell for cell in cells}.values():
            for part in _parts(text, spellings):
                name, count = _counted(part, spellings)
                try:
                    named.index(name)
                except BadValueError as error:
                    alike = name in owners.names and not counts
                    fault = unsupported(label) if alike else f"{quoted(label)}: {error}"
                    self._draft.complain(fault, *place)
                    continue
                agent, good = (name, owner) if of_goods else (owner, name)
                bundle = pairs.setdefault(agent, {})
                bundle[good] = bundle.get(good, 0) + count
        return {agent: each if counts else list(each) for agent, each in pairs.items()}


def _is_shaped(term: str, shape: type) -> bool:
    return term in TERMS and isinstance(TERMS[term].shape, shape)


def _check_number(term: str, number: Value) -> None:
    least = 0 if _is_shaped(term, CountByAgent) else 1
    if _is_shaped(term, Parts):
        if number <= 0:
            raise BadValueError("a share must be more than 0")
    elif number.denominator != 1 or number < least:
        raise BadValueError(f"give a whole number, at least {least}")


def _known(text: str, spellings: dict[str, str]) -> str | None:
    return spellings.get(text) or spellings.get(folded(text))


def _parts(text: str, spellings: dict[str, str]) -> list[str]:
    """The names in a cell, of which one may itself hold a comma."""
    parts = [text]
    for marks in (r"[;|\n]", r",", r" (?:and|&|\+) "):
        parts = [
            piece.strip()
            for part in parts
            for piece in ([part] if _known(part, spellings) else re.split(marks, part))
            if piece.strip()
        ]
    return parts


def _counted(part: str, spellings: dict[str, str]) -> tuple[str, int]:
    """'Ann x2' and 'Ann (2)' mean two copies."""
    if not _known(part, spellings) and len(part) < 600 and (match := _COUNTED.fullmatch(part)):
        return _known(match[1], spellings) or match[1], int(match[2] or match[3])
    return _known(part, spellings) or part, 1


def cash_line(row: Row) -> tuple[str, str] | None:
    """The label and the amount of a row such as 'Cash, 5000', which has nothing else in it."""
    if len(row.cells) - row.cells.count("") != 2:
        return None
    label, amount = filter(None, row.cells)
    return (label, amount) if is_cash(label) and is_number(amount) else None


def state_cash(label: str, amount: str, place: Place, notation: Notation, draft: Draft) -> None:
    try:
        cash, unit = notation.value(amount)
        if unit == "%":
            raise BadValueError("give an amount of money")
    except BadValueError as error:
        draft.refuse(f"{quoted(label)}: {error}", *place)
    draft.stated.append(Stated("cash", Fraction(cash), quoted(label)))
    draft.currencies.update(dict.fromkeys(filter(None, [currency_of(amount)])))
    if not is_plainly_cash(label):
        draft.warnings.append(
            f"{quoted(label)} has one amount, and was read as money to divide; call it 'Cash to"
            " divide' if it is, and something else if it is not"
        )
