"""Reading an instance's values one by one: numbers, words, ranks and vetoes."""

from collections.abc import Collection

from propavg.errors import InputError
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import Notation, currency_of, given_number, is_number
from propavg.formats.draft.numbers import BadValueError, Value
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.problems import Place, Problems
from propavg.formats.draft.ranks import is_no_choice, written_rank
from propavg.formats.draft.words import UNLISTED, VETO, VETO_WORDS, is_word, worths
from propavg.instance import Scores
from propavg.wording import quoted


class Cells(Problems):
    """Reads cells, and remembers what they showed.

    ranked         whether the values are ranks, which are still to become scores
    may_be_ranked  whether they may yet turn out to be
    """

    def __init__(self, options: ReadOptions) -> None:
        super().__init__()
        self.options = options
        self.limits = options.limits
        self.zeroed = 0
        self.ranked = bool(options.ranks)
        self.may_be_ranked = False
        self.scores: Scores | None = None
        self.currencies: dict[str, None] = {}
        self.worths = worths(options.values, self.limits) if options.values else {}
        self._vetoed = False

    @property
    def reads_each_cell(self) -> bool:
        return self.ranked or self.may_be_ranked or bool(self.worths)

    @property
    def unlisted(self) -> str:
        """What a pair that is left out counts as, for a note."""
        worth = self.worths.get("unlisted", "unranked" if self.ranked else 0)
        return "forbidden" if worth is VETO else str(worth)

    def value(self, given: object, row: int, column: int, pair: tuple[str, str] | None) -> Value:
        """Read an agent's JSON or Python value for a good; a bad one is noted and stands as 0."""
        if given is UNLISTED:
            return UNLISTED
        text = given if isinstance(given, str) else ""
        if self.worths and isinstance(given, int) and abs(given) < 10**18:
            text = str(given)
        if text and (worth := self.word(text)) is not None:
            return worth
        try:
            value = self._signed(given_number(given, self.options))
        except (BadValueError, InputError) as error:
            whose = f"{quoted(pair[0])} for {quoted(pair[1])}: " if pair else ""
            self._unreadable(text, error, (row, column), whose)
            return 0
        if text and (currency := currency_of(text)):
            self.currencies[currency] = None
        return value

    def cell(self, text: str, notation: Notation, row: int, column: int) -> tuple[Value, str]:
        """Read a table's cell and its unit; a bad one is noted and stands as 0."""
        if not text or ((self.ranked or self.may_be_ranked) and self._is_unranked(text)):
            return UNLISTED, ""
        if (worth := self.word(text)) is not None:
            return worth, ""
        try:
            value, unit = notation.value(text)
            if unit and (currency := currency_of(text)):
                self.currencies[currency] = None
            return self._signed(value), unit
        except BadValueError as error:
            self._unreadable(text, error, (row, column))
            return 0, ""

    def _is_unranked(self, cell: str) -> bool:
        return not cell.isdigit() and is_no_choice(cell) and folded(cell) not in self.worths

    def knows(self, cell: str) -> bool:
        """Whether a cell is a word that has a value."""
        word = folded(cell)
        return word in self.worths or word in VETO_WORDS or written_rank(cell) is not None

    def word(self, text: str, ranks: bool = True) -> Value | None:
        """What a word is worth, if it has a value. With `ranks`, '2nd' has one."""
        if not self.worths and is_number(text):
            return None
        word = folded(text)
        worth = self.worths.get(word, VETO if word in VETO_WORDS else None)
        if worth is VETO:
            self._vetoed = True
            self._veto_words[word] = None
        elif worth is not None:
            self.scores = "words"
        elif ranks and not is_number(text) and self.options.ranks is not False:
            worth = written_rank(text)
            self.ranked |= worth is not None
        return worth

    def _unreadable(self, text: str, error: Exception, place: Place, whose: str = "") -> None:
        if is_word(text):
            self._bad_word(text, place, whose)
        else:
            self._bad_cell(str(error), place, whose)

    def check_units(self, agent: str, units: Collection[str], place: Place) -> None:
        """One agent's values are compared with each other, so they must share a unit."""
        named = sorted(unit for unit in units if unit)
        if len(named) > 1 or ("%" in units and len(units) > 1):
            mixture = " and ".join(named if len(named) > 1 else ["%", "plain numbers"])
            self.complain(f"the values of {quoted(agent)} mix {mixture}; use one unit", *place)

    def count(self, given: object, row: int | None = None, column: int | None = None) -> int:
        """Read a number of copies."""
        try:
            count = given_number(given, self.options)
        except (BadValueError, InputError) as error:
            self.complain(f"copies: {error}", row, column)
            return 1
        if count.denominator != 1 or count < 1:
            self.complain("a number of copies must be a whole number, at least 1", row, column)
            return 1
        return int(count)

    def _signed(self, value: Value) -> Value:
        if value.numerator >= 0:
            return value
        if self.options.negative_as_forbidden:
            self._vetoed = True
            return VETO
        if not self.options.negative_as_zero:
            raise BadValueError(
                "the value is negative, and PROPavg is a guarantee for goods;"
                " --negative-as-zero reads such values as 0, and --negative-as-forbidden as vetoes"
            )
        self.zeroed += 1
        return 0
