"""JSON text as Python values, with exact numbers, no repeated keys and bounded size."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from propavg.errors import InputError, Problem
from propavg.formats.draft.numbers import Numeral
from propavg.formats.draft.options import Limits
from propavg.wording import quoted

_SPACE = re.compile(r"[ \t\n\r\ufeff\x1a\x1e]*")
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"')
_NOT_BRACKETS = re.compile(r"[^\[\]{}]+")
# An error this close to the end of the buffer may only be a token that the buffer cuts in two.
_LONGEST_TOKEN = 16


class Parser:
    """Parses one value at a time. A fault that leaves the syntax whole is returned, not raised."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._repeated: list[str] = []
        hooks: dict[str, Any] = {
            "object_pairs_hook": self._object,
            "parse_float": Numeral,
            "parse_constant": Numeral,
        }
        self._decoder = json.JSONDecoder(**hooks)
        self._long_integer_decoder = json.JSONDecoder(**hooks, parse_int=Numeral)

    def _object(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members = dict(pairs)
        if len(members) < len(pairs):
            self._repeated.append(Counter(key for key, _ in pairs).most_common(1)[0][0])
        return members

    def parse(self, text: str, start: int) -> tuple[Any, int]:
        """The value at `start`, or an InputError in its place, and where it ends."""
        self._repeated.clear()
        try:
            try:
                value, end = self._decoder.raw_decode(text, start)
            except json.JSONDecodeError:
                raise
            except ValueError:
                value, end = self._long_integer_decoder.raw_decode(text, start)
        except RecursionError:
            raise self._too_deep() from None
        if self._repeated:
            return InputError(f"the key {quoted(self._repeated[0])} is repeated"), end
        opened = text.count("[", start, end) + text.count("{", start, end)
        if opened > self._limits.max_nesting and _depth(text[start:end]) > self._limits.max_nesting:
            return self._too_deep(), end
        return value, end

    def parse_line(self, line: str) -> Any:
        """The value that fills a line, or an InputError in its place."""
        try:
            self.check_size(line)
            value, end = self.parse(line, _skip_space(line, 0))
        except json.JSONDecodeError as error:
            return InputError(Problem(_invalid(error), column=error.colno))
        except InputError as error:
            return error
        if line[_skip_space(line, end) :].strip() not in ("", ","):
            return InputError(Problem("not valid JSON: more follows the value", column=end + 1))
        return value

    def check_size(self, text: str) -> None:
        """Refuse text that holds too much to be one instance, before it becomes objects."""
        limits = self._limits
        if len(text) > limits.max_cells and (
            text.count(",") > limits.max_cells + 2 * limits.max_goods + limits.max_agents + 10_000
            or len(text) > limits.max_unpacked_bytes + 2**20
        ):
            raise InputError(limits.exceeded("max_cells", "values in one instance"))

    def _too_deep(self) -> InputError:
        return InputError(self._limits.exceeded("max_nesting", "levels of nesting"))


class Scanner:
    """Walks JSON text that arrives in chunks, holding little more than one value at a time."""

    def __init__(self, chunks: Iterator[str], limits: Limits) -> None:
        self._chunks = chunks
        self._parser = Parser(limits)
        self._buffer = ""
        self._position = 0
        self.line = 1

    def peek(self) -> str:
        """The next character that is not white space, or nothing at the end."""
        while True:
            self._advance(_skip_space(self._buffer, self._position))
            if self._position < len(self._buffer) or not self._extend():
                return self._buffer[self._position : self._position + 1]

    def value(self) -> Any:
        """The next value, or an InputError in its place. Broken syntax raises one."""
        self.peek()
        while True:
            try:
                value, end = self._parser.parse(self._buffer, self._position)
            except json.JSONDecodeError as error:
                cut = error.pos + _LONGEST_TOKEN > len(self._buffer) or "Unterminated" in error.msg
                line = self.line + self._buffer.count("\n", self._position, error.pos)
                if cut and self._extend():
                    continue
                raise InputError(Problem(_invalid(error), line=line)) from None
            # A number may go on in the next chunk.
            if end + 2 < len(self._buffer) or self._buffer[end - 1] in ']}"' or not self._extend():
                self._advance(end)
                return value

    def elements(self) -> Iterator[tuple[int, Any]]:
        """Each value of the array that comes next, with its line."""
        self._advance(self._position + 1)
        while self.peek() != "]":
            yield self.line, self.value()
            if self.peek() == ",":
                self._advance(self._position + 1)
            elif self.peek() != "]":
                raise InputError(Problem("not valid JSON: expecting ',' or ']'", line=self.line))
        self._advance(self._position + 1)

    def _advance(self, position: int) -> None:
        self.line += self._buffer.count("\n", self._position, position)
        self._position = position

    def _extend(self) -> bool:
        """Quadruple what is unread, so that parsing a large value anew stays linear."""
        pieces = [self._buffer[self._position :]]
        self._parser.check_size(pieces[0])
        wanted = 3 * len(pieces[0])
        for chunk in self._chunks:
            pieces.append(chunk)
            wanted -= len(chunk)
            if wanted <= 0:
                break
        if len(pieces) > 1:
            self._buffer, self._position = "".join(pieces), 0
        return len(pieces) > 1


def _skip_space(text: str, position: int) -> int:
    match = _SPACE.match(text, position)
    return match.end() if match else position


def _invalid(error: json.JSONDecodeError) -> str:
    reason = error.msg.removesuffix(" at").removesuffix(" starting")
    return f"not valid JSON: {reason[0].lower()}{reason[1:]}"


def _depth(text: str) -> int:
    depth = deepest = 0
    for bracket in _NOT_BRACKETS.sub("", _STRING.sub("", text)):
        depth += 1 if bracket in "[{" else -1
        deepest = max(deepest, depth)
    return deepest
