"""Telling a table's labels from its values, and the table from the prose around it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from propavg.errors import InputError, Problem
from propavg.formats.draft.notation import is_number
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.vocabulary import corner_role, is_constraint, role_of
from propavg.formats.draft.words import is_failed_value
from propavg.formats.tables.rows import Row
from propavg.formats.tables.terms.labels import NAMING_TERMS, agent_term
from propavg.wording import quoted

_LONGEST_TITLE = 30
_PROSE = re.compile(r"^[#*(]|^//|^--|:|(\S+\s+){4}|^(end|eof)\b|\b[0-9]+ (rows?|records?)\b", re.I)


@lru_cache(maxsize=4096)
def is_text(cell: str) -> bool:
    """Whether a cell can only be a label. NaN and 1.2.3 are more likely values gone wrong."""
    return bool(cell) and not is_number(cell) and not is_failed_value(cell)


def is_zero_padded(cell: str) -> bool:
    return len(cell) > 1 and cell.startswith("0") and cell.isdigit()


def are_labels(cells: Sequence[str]) -> bool:
    """Whether most filled cells are text, so that one typing error does not make a header."""
    filled = [cell for cell in cells if cell]
    texts = sum(map(is_text, filled))
    return texts > 0 and 2 * (texts + sum(map(is_zero_padded, filled))) > len(filled)


def is_prose(row: Row) -> bool:
    """Whether a row is a remark, such as 'Source: the notary', rather than a name."""
    cells = [cell for cell in row.cells if cell]
    if cells[0].startswith(("# ", "//")) and not any(map(is_number, cells)):
        return True
    return len(cells) == 1 and not is_number(cells[0]) and bool(_PROSE.search(cells[0][:500]))


def count_title_rows(rows: Sequence[Row], options: ReadOptions) -> int:
    """How many of a table's opening rows stand above it."""
    count = 0
    if options.header != "no":
        for index in range(1, min(len(rows) - 1, _LONGEST_TITLE)):
            if _heads_the_table(rows, index):
                count = index
    while count < len(rows) - 1 and _is_lone_title(rows[count], rows[count + 1 :], options):
        count += 1
    for row in rows[:count]:
        label, *values = (cell for cell in row.cells if cell)
        if any(map(is_number, values)) and (is_constraint(label) or _is_term(label)):
            message = f"{quoted(label)} stands above the header; terms and copies go below it"
            raise InputError(Problem(message, row=row.number))
    return count


def _is_term(label: str) -> bool:
    return role_of(label) == "copies" or agent_term(label) not in (None, *NAMING_TERMS)


def _left_edge(rows: Sequence[Row]) -> int:
    return min(next(column for column, cell in enumerate(row.cells) if cell) for row in rows)


def _heads_the_table(rows: Sequence[Row], index: int) -> bool:
    """Whether this row is a header, and everything above it is slighter than it is."""
    left = _left_edge(rows[index:])
    corner, *labels = rows[index].cells[left : left + 200]
    textual = are_labels(labels)
    if not (textual or not corner or corner_role(corner)):
        return False
    breadth = sum(map(bool, labels))
    apart = rows[index].number > rows[index - 1].number + 1
    for row in rows[:index]:
        cells = [cell for cell in row.cells[:200] if cell]
        slighter = sum(map(bool, row.cells[left + 1 : left + 200])) < breadth
        if any(map(is_number, cells)):
            set_off = apart or row.at(left).endswith(":") or row.at(left).startswith("#")
            fits = (textual or set_off) and slighter and (len(cells) <= 2 or set_off)
        else:
            is_header = not row.at(left) or corner_role(row.at(left)) in ("agent", "good")
            outranked = not is_header and (apart or is_prose(row) or corner_role(corner) == "agent")
            fits = textual and (slighter or (outranked and not _is_an_answer(rows, index)))
            fits = fits or (slighter and (len(cells) == 1 or cells[0].endswith(":")))
        if not fits:
            return False
    return True


def _is_an_answer(rows: Sequence[Row], index: int) -> bool:
    """Whether a row that is mostly text is like those below it, as no header is."""
    row, following = rows[index : index + 2]
    stamped = row.cells[0][:1].isdigit() and following.cells[0][:1].isdigit()
    numbers = any(is_number(row.at(at)) and is_number(following.at(at)) for at in row.filled())
    alike = stamped or numbers or recur(row.cells[1:200], rows[index + 1 :])
    return alike and not corner_role(row.cells[0])


def recur(labels: Sequence[str], body: Sequence[Row]) -> bool:
    """Whether most of a row's words come again below, as choices do and headings do not."""
    if not body or not are_labels(body[0].cells[1:100]):
        return False
    below = {cell for row in body for cell in row.cells[1:]}
    filled = [label for label in labels if label]
    return 2 * sum(label in below for label in filled) > len(filled)


def _is_lone_title(row: Row, below: Sequence[Row], options: ReadOptions) -> bool:
    """A single cell of text above a table that has no header of text."""
    filled = row.filled()
    left = _left_edge(below)
    if len(filled) > 1 or not is_text(row.cells[filled[0]]):
        return False
    if all(other.filled() == [left] for other in below):
        return is_text(below[0].at(left))
    if filled[0] > left and not is_prose(row):
        return len({column for other in below for column in other.filled()}) > 2
    if (
        is_prose(row)
        or options.header == "yes"
        or below[0].number > row.number + 1
        or not is_text(below[0].at(left))
    ):
        return True
    if options.header == "no":
        return False
    message = (
        f"{quoted(row.cells[filled[0]])} may be a title, or an agent without values;"
        " put an empty row below a title, or pass --header no if it is an agent"
    )
    raise InputError(Problem(message, row=row.number))


def resemble_labels(cells: Sequence[str], others: Sequence[Sequence[str]], shortest: int) -> bool:
    """Whether numbers look like lot numbers, years or ids beside the `others`, which are values.

    A count from 0 or 1 is suspect only if it has at least `shortest` members.
    """
    numbers = _integers(cells)
    if numbers is None or len(set(numbers)) < max(2, len(numbers)) or not others:
        return False
    peers = [peer for other in others if (peer := _integers([cell or "0" for cell in other]))]
    sums = {sum(peer) for peer in peers}
    # Rankings and shares of the same points add up alike.
    if sum(numbers) in sums:
        return False
    if _is_run(numbers):
        long_enough = len(numbers) >= (shortest if numbers[0] <= 1 else 4) or numbers[0] >= 100
        return long_enough and not any(map(_is_run, peers))
    rising = len(numbers) >= 3 and numbers == sorted(numbers)
    if rising and len(sums) == 1 and len({tuple(peer) for peer in peers}) > 1:
        return True
    if rising and len(peers) >= 2 and numbers[0] > max(map(max, peers)):
        return True
    if len(set(map(len, cells))) > 1 or len(cells[0]) < 3:
        return False
    rest = {len(re.split("[.,]", cell)[0]) for other in others for cell in other}
    if rising and numbers[-1] < 1.1 * numbers[0]:
        return not any(min(peer) > 0.9 * max(peer) for peer in peers)
    return max(rest) < len(cells[0])


def _integers(cells: Sequence[str]) -> list[int] | None:
    if all(cell.isascii() and cell.isdigit() and len(cell) < 19 for cell in cells):
        return list(map(int, cells))
    return None


def _is_run(numbers: Sequence[int]) -> bool:
    return all(after == before + 1 for before, after in pairwise(numbers))


def is_row_count(cells: Sequence[str]) -> bool:
    """Whether cells only count the rows, as the index that pandas writes does."""
    numbers = _integers(cells)
    return bool(numbers and numbers[0] <= 1 and _is_run(numbers))
