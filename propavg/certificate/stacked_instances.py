"""Reading many stored instances at once: what `decode_instance` gives for each, sooner."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import msgspec
import numpy as np

from propavg.certificate.instance_document import PlainDocument, decode_instance
from propavg.certificate.plain_stack import PlainStack
from propavg.exact.limbs import Integers
from propavg.exact.stack import ROW_LIMIT, Stack
from propavg.instance import Instance

SHORT = 20_000
"""Bytes. A longer instance is seldom small."""

_LONGEST = 15  # Characters in a number, so that neither it nor its scale reaches `ROW_LIMIT`.
_PLAIN = msgspec.json.Decoder(PlainDocument)


class Decoded(NamedTuple):
    """`plain` has the instances at `places`, and `others` has the rest by their places."""

    places: list[int]
    plain: PlainStack
    others: dict[int, Instance]

    def unstacked(self) -> dict[int, Instance]:
        """All of them, by their places."""
        return self.others | {place: self.plain[index] for index, place in enumerate(self.places)}


def decode_together(encoded: Sequence[bytes], most_agents: int, most_goods: int) -> Decoded:
    """Stacks plain ones of two or more agents and some goods, up to these sizes."""
    small, others = {}, {}
    for place, text in enumerate(encoded):
        try:
            document = _PLAIN.decode(text) if len(text) < SHORT else None
        except msgspec.DecodeError:
            document = None
        if (
            document
            and 1 < len(document.agents) <= most_agents
            and 0 < len(document.goods) <= most_goods
        ):
            small[place] = document
        else:
            others[place] = decode_instance(text)
    if decimals := _of_decimals(list(small.values())):
        return Decoded(list(small), decimals, others)
    taken: dict[int, Instance] = {}
    for place in small:
        instance = decode_instance(encoded[place])
        (taken if PlainStack.takes(instance) else others)[place] = instance
    return Decoded(list(taken), PlainStack.of(list(taken.values())), others)


def _of_decimals(documents: list[PlainDocument]) -> PlainStack | None:
    """None unless each has a short decimal for each agent and good, in canonical form."""
    agents, goods = [each.agents for each in documents], [each.goods for each in documents]
    heights, widths = list(map(len, agents)), list(map(len, goods))
    text = b",".join([each.valuations for each in documents])
    if not text or text.translate(None, b".0123456789") != b",".join(map(_blank, heights, widths)):
        return None
    if not (read := _digits_and_places(text)):
        return None
    cells, places = read
    lengths = np.repeat(widths, heights)
    most = np.maximum.reduceat(places, lengths.cumsum() - lengths)
    if int(cells.max()) * 10 ** int(most.max()) * max(widths) >= ROW_LIMIT:
        return None
    if most.any():
        cells *= 10 ** (most.repeat(lengths) - places)
    names = [each.id for each in documents]
    return PlainStack(names, agents, goods, 10**most, Stack.shaped(cells, heights, widths))


def _digits_and_places(text: bytes) -> tuple[Integers, Integers] | None:
    """Of each quoted decimal: its digits as one integer, and how many come after its point."""
    chars = np.frombuffer(text, np.uint8)
    opens, closes = np.flatnonzero(chars == ord('"')).reshape(-1, 2).T
    points = np.flatnonzero(chars == ord("."))
    pointed = np.searchsorted(closes, points)
    misplaced = b'""' in text or b'".' in text or b'."' in text or not np.diff(pointed).all()
    if misplaced or (closes - opens).max() > _LONGEST:
        return None
    places = np.zeros(len(opens), np.int64)
    places[pointed] = closes[pointed] - points - 1
    return np.fromstring(text.translate(None, b'"[].'), np.int64, sep=","), places


@lru_cache(maxsize=1024)
def _blank(agents: int, goods: int) -> bytes:
    return msgspec.json.encode([[""] * goods] * agents)
