"""PrefLib's rows of orders and categories: soc, soi, toc, toi and cat."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from propavg.formats.decoding.text import Text
from propavg.formats.draft.draft import Draft
from propavg.formats.draft.items import Item, Source, Tally
from propavg.formats.draft.names import default_names, folded
from propavg.formats.draft.numbers import Value
from propavg.formats.draft.options import ReadOptions
from propavg.formats.draft.words import UNLISTED, VETO
from propavg.formats.tables.rows import trimmed
from propavg.wording import counted, listed, quoted

KINDS = ("soc", "soi", "toc", "toi", "cat")

_MARKER = re.compile(r"^#\s*(DATA TYPE|NUMBER ALTERNATIVES|ALTERNATIVE NAME [0-9]+)\s*:", re.M)
_FIELD = re.compile(r"#\s*([A-Z][A-Z ]*+)([0-9]{1,9})?\s*:(.*)")
_ORDER = re.compile(r"([0-9]{1,18})\s*:(.*)")
_GROUP = re.compile(r"\s*+(?:\{([0-9,\s]*+)\}|([0-9]{1,9}))\s*+(?:,|$)")


@dataclass(slots=True)
class _Header:
    facts: dict[str, str] = field(default_factory=dict)
    names: dict[str, dict[int, str]] = field(default_factory=dict)


def looks_like_preflib(start: str) -> bool:
    return start.lstrip().startswith("#") and bool(_MARKER.search(start))


def read_preflib(text: Text, source: Source, options: ReadOptions) -> Iterator[Item]:
    draft = Draft(source.name, options)
    draft.require_no_column_flags()
    header, orders = _parts(text, draft)
    kind = _kind(header, draft)
    width = _count(header, "NUMBER ALTERNATIVES", draft)
    if width is None:
        draft.refuse("there is no line '# NUMBER ALTERNATIVES:', which PrefLib files begin with")
    agents = sum(count for _, count, _ in orders)
    draft.check_size(agents, width)
    if (voters := _count(header, "NUMBER VOTERS", draft)) not in (None, agents):
        draft.refuse(f"the header counts {voters:,} voters, but the lines hold {agents:,}")
    named = header.names.get("ALTERNATIVE NAME", {})
    # A few files count their alternatives from 0.
    first = int(0 not in named)
    goods = [named.get(at + first) or name for at, name in enumerate(default_names("good", width))]
    draft.check_names("good", goods)
    groups = [
        _groups(line, number, range(first, first + width), draft) for number, _, line in orders
    ]
    worths, remarks = None, [f"PrefLib {header.facts.get('DATA TYPE', 'file')}"]
    if kind == "cat":
        worths = _category_worths(header, max(map(len, groups)), draft, remarks)
    draft.ranked = worths is None
    values = []
    for (number, count, _), each in zip(orders, groups, strict=True):
        if worths is not None and len(each) != len(worths):
            draft.refuse(f"expected {len(worths):,} categories, found {len(each):,}", number)
        values += [_row(each, width, worths)] * count
    if absent := sum(value is UNLISTED for row in values for value in row):
        remarks.append(f"{counted(absent, 'unlisted pair')} as {draft.unlisted}")
    tally = Tally()
    yield tally.add(draft.finish(default_names("agent", agents), goods, values))
    tally.warn(*draft.warnings)
    yield from tally.notes(source, remarks)


def _parts(text: Text, draft: Draft) -> tuple[_Header, list[tuple[int, int, str]]]:
    """The header, and each order's line number, count and text."""
    header, orders, agents = _Header(), [], 0
    for number, line in _lines(text):
        if match := _FIELD.fullmatch(line):
            key, content = match[1].strip(), match[3].strip()
            if match[2]:
                header.names.setdefault(key, {})[int(match[2])] = content
            else:
                header.facts[key] = content
        elif match := _ORDER.fullmatch(line):
            if count := int(match[1]):
                agents += count
                draft.check_size(agents, 0)
                orders.append((number, count, match[2].strip()))
        elif line and not line.startswith("#"):
            _kind(header, draft)
            draft.refuse("expected a count and an order, such as '3: 2,{1,4},5'", number)
    return header, orders


def _lines(text: Text) -> Iterator[tuple[int, str]]:
    """Numbered. Those of PrefLib's older layout, which begins with a bare count, are rewritten."""
    lines = ((number, trimmed(line)) for number, line in enumerate(text.lines(), 1) if line.strip())
    number, first = next(lines, (1, ""))
    if not re.fullmatch("[0-9]{1,9}", first):
        yield from chain([(number, first)], lines)
        return
    yield number, f"# NUMBER ALTERNATIVES: {first}"
    for index, (number, line) in enumerate(lines):
        count, _, rest = line.partition(",")
        if index < int(first):
            yield number, f"# ALTERNATIVE NAME {count}: {rest}"
        elif index == int(first):
            yield number, f"# NUMBER VOTERS: {count}"
        else:
            yield number, f"{count}: {rest}"


def _kind(header: _Header, draft: Draft) -> str:
    kind = header.facts.get("DATA TYPE", "cat" if "CATEGORY NAME" in header.names else "toi")
    if kind.lower() not in KINDS:
        draft.refuse(f"PrefLib's {quoted(kind)} is not read; the kinds are {listed(KINDS)}")
    return kind.lower()


def _count(header: _Header, key: str, draft: Draft) -> int | None:
    given = header.facts.get(key)
    if given is not None and not re.fullmatch("[0-9]{1,18}", given):
        draft.refuse(f"{key} must be a whole number, not {quoted(given)}")
    return None if given is None else int(given)


def _groups(line: str, number: int, known: range, draft: Draft) -> list[list[int]]:
    """The goods' indices, in groups of those that are alike."""
    groups: list[list[int]] = []
    seen: set[int] = set()
    position = 0
    while position < len(line):
        match = _GROUP.match(line, position)
        if match is None:
            draft.refuse(f"expected a number or {{numbers}} at {quoted(line[position:])}", number)
        groups.append([])
        for digits in (match[2] or match[1]).replace(",", " ").split():
            good = int(digits) if len(digits) < 10 else -1
            if good not in known or good in seen:
                fault = "comes twice" if good in seen else f"is not among the {len(known):,}"
                draft.refuse(f"the alternative {digits[:20]} {fault}", number)
            seen.add(good)
            groups[-1].append(good - known.start)
        position = match.end()
    return groups


def _category_worths(header: _Header, found: int, draft: Draft, remarks: list[str]) -> list[Value]:
    """The last is worth 0 and each before it one more, unless `--values` says otherwise."""
    count = _count(header, "NUMBER CATEGORIES", draft) or found
    if count > found:
        draft.refuse(f"the header counts {count:,} categories, but no line has so many")
    named = header.names.get("CATEGORY NAME", {})
    names = [named.get(place, str(place)) for place in range(1, count + 1)]
    if unknown := draft.worths.keys() - {"unlisted", *map(folded, names)}:
        shown = listed(list(map(quoted, names)), 8)
        draft.refuse(f"--values names {quoted(min(unknown))}, but the categories are {shown}")
    worths = [
        count - place if (worth := draft.word(name, ranks=False)) is None else worth
        for place, name in enumerate(names, 1)
    ]
    draft.scores = "words"
    said = [
        f"{quoted(name)} = {'forbidden' if worth is VETO else worth}"
        for name, worth in zip(names, worths, strict=True)
    ]
    remarks.append(f"categories {listed(said, 8)}")
    return worths


def _row(groups: Sequence[Sequence[int]], width: int, worths: list[Value] | None) -> list[Value]:
    row: list[Value] = [UNLISTED] * width
    rank = 1
    for place, group in enumerate(groups):
        for good in group:
            row[good] = rank if worths is None else worths[place]
        rank += len(group)
    return row
