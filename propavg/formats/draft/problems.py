"""The faults found in one instance, gathered so that one refusal lists each cause once."""

from collections import Counter
from dataclasses import replace
from typing import NoReturn

from propavg.errors import InputError, Problem
from propavg.formats.draft.names import folded
from propavg.formats.draft.words import unknown_words

MAX_PROBLEMS = 20
_MOST_ALIKE = 3
_MOST_BAD_CELLS = 20_000

Place = tuple[int | None, int | None]


class Problems:
    """Methods raise only InputError."""

    def __init__(self) -> None:
        self._label: str | None = None
        self._problems: list[Problem] = []
        self._alike: dict[str, list[Problem]] = {}
        self._words: dict[str, str] = {}
        self._veto_words: dict[str, None] = {}
        self._causes: list[str] = []

    def complain(self, message: str, row: int | None = None, column: int | None = None) -> None:
        self._problems.append(Problem(message, instance=self._label, row=row, column=column))
        if len(self._problems) > MAX_PROBLEMS:
            self.raise_problems()

    def refuse(self, message: str, row: int | None = None, column: int | None = None) -> NoReturn:
        self.complain(message, row, column)
        raise InputError(self._listed())

    def raise_problems(self) -> None:
        if self._problems or self._causes:
            raise InputError(self._listed())

    def _bad_cell(self, cause: str, place: Place, whose: str = "") -> None:
        alike = self._alike.setdefault(cause, [])
        if len(alike) < _MOST_ALIKE:
            alike.append(
                Problem(whose + cause, instance=self._label, row=place[0], column=place[1])
            )
        self._causes.append(cause)
        if len(self._causes) == _MOST_BAD_CELLS:
            self.raise_problems()

    def _bad_word(self, word: str, place: Place, whose: str = "") -> None:
        self._words.setdefault(folded(word), word)
        self._bad_cell("", place, whose)

    def _listed(self) -> list[Problem]:
        problems = self._problems.copy()
        for cause, count in Counter(self._causes).items():
            first = self._alike[cause][0]
            if not cause:
                words = unknown_words(self._words.values(), self._veto_words)
                problems.append(replace(first, message=first.message + words))
            elif count > _MOST_ALIKE:
                least = "at least " * (len(self._causes) == _MOST_BAD_CELLS)
                more = f" (and so in {least}{count - 1:,} more cells)"
                problems.append(replace(first, message=first.message + more))
            else:
                problems += self._alike[cause]
        if len(problems) > MAX_PROBLEMS:
            problems[MAX_PROBLEMS:] = [
                Problem("further problems are not listed", instance=self._label)
            ]
        return problems
