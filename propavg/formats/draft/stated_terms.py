"""Terms as they are stated, by name, checked and brought to the model's form."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from fractions import Fraction
from functools import partial
from math import lcm
from typing import Any, NamedTuple, TypeVar

import numpy as np

from propavg.allocation import original_of
from propavg.errors import InputError
from propavg.exact.whole import BEYOND_JSON
from propavg.formats.draft.names import folded
from propavg.formats.draft.notation import given_number
from propavg.formats.draft.numbers import BadValueError, Value, kind_of, power_of_ten
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.problems import Problems
from propavg.terms import shapes
from propavg.terms.catalogue import TERMS
from propavg.terms.model import Pair, Terms, whole_shares
from propavg.wording import counted, quoted

TERM_KEYS = {name: key for key, term in TERMS.items() for name in (key, *term.synonyms)}
"""Each key or keyword, and the term that it states."""

STATED_KEYS = {"copies": "copies", **TERM_KEYS}
"""All that may be stated beside the values, and what each key stands for."""

Read = TypeVar("Read")


class Stated(NamedTuple):
    """One statement of a term or of the copies. `source` is its key, flag or line."""

    term: str
    given: Any
    source: str


def is_list(given: object) -> bool:
    if isinstance(given, np.ndarray):
        return given.ndim > 0
    return isinstance(given, Sequence) and not isinstance(given, str | bytes | bytearray)


def is_keyed(row: object) -> bool:
    """A pandas series is matched by its labels, as a dict is."""
    return isinstance(row, Mapping) or (hasattr(row, "iloc") and getattr(row, "ndim", 0) == 1)


def flagged_terms(options: ReadOptions) -> list[Stated]:
    return [
        Stated(term, given, f"--{term.replace('_', '-')}")
        for term in ("copies", *TERMS)
        if (given := getattr(options, term, None)) is not None
    ]


class Roster:
    """The agents or the goods, as a term names them."""

    def __init__(self, kind: str, names: Sequence[str]) -> None:
        self.kind = kind
        self.names = names
        self._places = {name: index for index, name in enumerate(names)}

    def index(self, given: object) -> int:
        if isinstance(given, bool) or not isinstance(given, str | int | np.integer):
            raise BadValueError(
                f"expected the name of one of the {self.kind}s, not {kind_of(given)}"
            )
        name = given if isinstance(given, str) else str(max(min(int(given), 10**100), -(10**100)))
        if name in self._places:
            return self._places[name]
        original = original_of(name)
        if self.kind == "good" and original is not None and original in self._places:
            raise BadValueError(
                f"{quoted(name)} is a numbered copy, and copies are all alike; write"
                f" {quoted(original)} once for each copy, or with a count"
            )
        spellings = {folded(each): each for each in self.names[:20_000]}
        near = get_close_matches(folded(name[:500]), spellings, 1)
        hint = f"; is it {quoted(spellings[near[0]])}?" if near else ""
        raise BadValueError(f"{quoted(name)} is not among the {self.kind}s{hint}")


class TermReader:
    def __init__(
        self,
        stated: Sequence[Stated],
        agents: Sequence[str],
        goods: Sequence[str],
        options: ReadOptions,
        problems: Problems,
    ) -> None:
        self._stated = stated
        self._agents = Roster("agent", agents)
        self._goods = Roster("good", goods)
        self._options = options
        self._problems = problems

    def copies(self) -> list[int] | None:
        counts = self._agreed("copies", self._copies)
        return list(counts.values()) if counts else None

    def terms(self, vetoes: Iterable[Pair]) -> Terms:
        """`vetoes` are those that stood among the values."""
        keys = {stated.term for stated in self._stated}
        found = {
            key: self._agreed(key, self._reader_of(term.shape)) if key in keys else None
            for key, term in TERMS.items()
        }
        found["forbidden"] = frozenset(vetoes).union(found["forbidden"] or ())
        return Terms(**found)

    def _reader_of(self, shape: shapes.Shape[Any]) -> Callable[[Any], Any]:
        match shape:
            case shapes.Parts():
                return self._shares
            case shapes.Money():
                return self._cash
            case shapes.OneCount():
                return partial(self._whole, least=1)
            case shapes.CountByAgent():
                return partial(self._limits, keeps_zero=shape.keeps_zero)
            case shapes.GoodsByAgent():
                return self._goods_by_agent
            case shapes.CopiesByAgent():
                return self._copies_by_agent
        raise NotImplementedError(f"nothing reads a {type(shape).__name__}")

    def _agreed(self, term: str, read: Callable[[Any], Read]) -> Read | None:
        """The term, which every statement of it must give alike."""
        found: list[tuple[str, Read]] = []
        for stated in self._stated:
            if stated.term == term:
                try:
                    found.append((stated.source, read(stated.given)))
                except (BadValueError, InputError) as error:
                    self._problems.complain(f"{stated.source}: {error}")
        for source, other in found[1:]:
            if other != found[0][1]:
                self._problems.complain(
                    f"{quoted(term)} is given twice, by {found[0][0]} and by {source}, and they"
                    " differ; keep one"
                )
        return found[0][1] if found else None

    def _each(
        self, given: Any, roster: Roster, read: Callable[[Any], Read], noun: str
    ) -> dict[int, Read]:
        """From `{name: entry}` or a list with one entry a name, in the roster's order."""
        entries: Iterable[tuple[int, Any]]
        numbered = type(getattr(given, "index", None)).__name__ == "RangeIndex"
        if is_keyed(given) and not (numbered and "0" not in roster.names):
            entries = [(roster.index(name), entry) for name, entry in given.items()]
        elif not (numbered or is_list(given)):
            raise BadValueError(f"expected {{{roster.kind}: {noun}}}, found {kind_of(given)}")
        elif len(given) not in (0, len(roster.names)):
            wanted = counted(len(roster.names), roster.kind)
            raise BadValueError(f"lists {counted(len(given), noun)} for {wanted}")
        else:
            entries = enumerate(given)
        found: dict[int, Read] = {}
        for index, entry in entries:
            try:
                if index in found:
                    raise BadValueError("it is named twice")
                if entry is not None or noun == "count":
                    found[index] = read(entry)
            except (BadValueError, InputError) as error:
                raise BadValueError(f"for {quoted(roster.names[index])}, {error}") from None
        return dict(sorted(found.items()))

    def _whole(self, given: object, least: int = 0) -> int:
        count = given_number(given, self._options)
        if count.denominator != 1 or count < least:
            raise BadValueError(f"give a whole number, at least {least}")
        return min(int(count), BEYOND_JSON - 1)

    def _copies(self, given: Any) -> dict[int, int]:
        everything = range(len(self._goods.names))
        if not (is_keyed(given) or is_list(given)):
            return dict.fromkeys(everything, self._whole(given, 1))
        if is_list(given) and everything and not len(given):
            raise BadValueError(f"lists 0 counts for {counted(len(everything), 'good')}")
        counts = self._each(given, self._goods, lambda count: self._whole(count, 1), "count")
        return dict.fromkeys(everything, 1) | counts

    def _limits(self, given: Any, keeps_zero: bool) -> dict[int, int]:
        if is_keyed(given) or is_list(given):
            limits = self._each(given, self._agents, self._whole, "number")
        else:
            limits = dict.fromkeys(range(len(self._agents.names)), self._whole(given))
        return {agent: limit for agent, limit in limits.items() if limit or keeps_zero}

    def _cash(self, given: object) -> Fraction:
        cash = Fraction(given_number(given, self._options))
        if cash < 0 or (isinstance(given, str) and "%" in given):
            raise BadValueError("give an amount of money that is not negative")
        return cash

    def _shares(self, given: Any) -> tuple[int, ...]:
        shares = self._each(given, self._agents, self._share, "share")
        for index, agent in enumerate(self._agents.names):
            if shares and index not in shares:
                raise BadValueError(f"{quoted(agent)} has no share; give everyone one")
        percent = [share for share, is_percent in shares.values() if is_percent]
        if percent and any(share > 1 and not marked for share, marked in shares.values()):
            raise BadValueError("some are percentages and some are not; write them one way")
        scale, limits = 1, self._options.limits
        for share, _ in shares.values():
            scale = lcm(scale, share.denominator)
            if scale >= power_of_ten(limits.max_denominator_digits):
                excess = limits.exceeded("max_denominator_digits", "digits")
                raise BadValueError(f"their common denominator has {excess}")
        return whole_shares([share for share, _ in shares.values()])

    def _share(self, given: object) -> tuple[Value, bool]:
        share = given_number(given, self._options)
        if share <= 0:
            raise BadValueError("a share must be more than 0; leave out anyone who has none")
        return share, isinstance(given, str) and "%" in given

    def _copies_by_agent(self, given: Any) -> dict[Pair, int]:
        return dict(self._pairs(given, self._counted_goods))

    def _goods_by_agent(self, given: Any) -> frozenset[Pair]:
        return frozenset(pair for pair, _ in self._pairs(given, self._listed_goods))

    def _pairs(
        self, given: Any, read: Callable[[Any], Mapping[int, int]]
    ) -> Iterator[tuple[Pair, int]]:
        if not is_keyed(given) and not (is_list(given) and not len(given)):
            raise BadValueError(f"expected {{agent: [goods]}}, found {kind_of(given)}")
        for agent, bundle in self._each(given, self._agents, read, "list").items():
            yield from (
                (Pair(agent, good), bundle[good]) for good in sorted(bundle) if bundle[good]
            )

    def _counted_goods(self, given: Any) -> Mapping[int, int]:
        if isinstance(given, Mapping):
            return self._each(given, self._goods, self._whole, "count")
        return self._listed_goods(given)

    def _listed_goods(self, given: Any) -> Mapping[int, int]:
        if isinstance(given, Mapping):
            raise BadValueError("expected a list of goods, found an object")
        several = is_list(given) or is_keyed(given) or isinstance(given, set | frozenset)
        return Counter(map(self._goods.index, given if several else [given]))
