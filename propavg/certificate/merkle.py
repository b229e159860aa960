"""The Merkle tree of RFC 9162, section 2.1, over whatever stores its complete subtrees."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence
from hashlib import sha256
from typing import Self

HASH_BYTES = 32

NodeReader = Callable[[int, int], bytes]
"""Given a height and an index, the hash of leaves `index * 2**height` up to the next index."""


def leaf_hash(entry: bytes) -> bytes:
    return sha256(b"\x00" + entry).digest()


def node_hash(left: bytes, right: bytes) -> bytes:
    return sha256(b"\x01" + left + right).digest()


class Frontier:
    """The right edge of a tree: all it takes to add leaves and to know the root."""

    def __init__(self) -> None:
        self.size = 0
        self.peaks: list[bytes] = []

    @classmethod
    def load(cls, read: NodeReader, size: int) -> Self:
        frontier = cls()
        frontier.size = size
        frontier.peaks = [read(*node) for node in _complete_subtrees(0, size)]
        return frontier

    def extend(self, leaves: list[bytes]) -> list[list[bytes]]:
        """Add leaf hashes. Returns the subtrees that they complete, by height."""
        completed, nodes, lone = [], leaves, []
        while nodes:
            completed.append(nodes)
            if self.size >> len(completed) - 1 & 1:
                nodes = [self.peaks.pop(), *nodes]
            if len(nodes) % 2:
                lone.append(nodes[-1])
            nodes = list(map(node_hash, nodes[::2], nodes[1::2]))
        self.size += len(leaves)
        self.peaks += reversed(lone)
        return completed

    def root(self) -> bytes:
        return _fold(self.peaks)


def inclusion_proof(read: NodeReader, index: int, size: int) -> list[bytes]:
    """PATH(index, D[size]) of section 2.1.3.1."""
    path = []
    start, end = 0, size
    while end - start > 1:
        middle = _split(start, end)
        if index < middle:
            path.append(range_hash(read, middle, end))
            end = middle
        else:
            path.append(range_hash(read, start, middle))
            start = middle
    return path[::-1]


def consistency_proof(read: NodeReader, old_size: int, size: int) -> list[bytes]:
    """PROOF(old_size, D[size]) of section 2.1.4.1, for 0 < old_size <= size."""
    path = []
    start, end = 0, size
    while end != old_size:
        middle = _split(start, end)
        if old_size <= middle:
            path.append(range_hash(read, middle, end))
            end = middle
        else:
            path.append(range_hash(read, start, middle))
            start = middle
    if start:
        path.append(range_hash(read, start, end))
    return path[::-1]


def proves_inclusion(
    leaf: bytes, index: int, size: int, path: Sequence[bytes], root: bytes
) -> bool:
    """The verification of section 2.1.3.2."""
    if not 0 <= index < size:
        return False
    node, last, running = index, size - 1, leaf
    for sibling in path:
        if last == 0:
            return False
        if node % 2 or node == last:
            running = node_hash(sibling, running)
            while node and node % 2 == 0:
                node, last = node >> 1, last >> 1
        else:
            running = node_hash(running, sibling)
        node, last = node >> 1, last >> 1
    return last == 0 and running == root


def root_with(leaves: Mapping[int, bytes], size: int, rest: Callable[[int, int], bytes]) -> bytes:
    """The root over some leaves by index. `rest(start, end)` gives each range that has none."""
    places = sorted(leaves)

    def over(start: int, end: int) -> bytes:
        if bisect_left(places, start) == bisect_left(places, end):
            return rest(start, end)
        if end - start == 1:
            return leaves[start]
        middle = _split(start, end)
        return node_hash(over(start, middle), over(middle, end))

    return over(0, size)


def _split(start: int, end: int) -> int:
    """Where the RFC divides a range: after the largest power of two below its length."""
    return start + (1 << (end - start - 1).bit_length() - 1)


def _complete_subtrees(start: int, end: int) -> Iterator[tuple[int, int]]:
    while start < end:
        height = (end - start).bit_length() - 1
        yield height, start >> height
        start += 1 << height


def range_hash(read: NodeReader, start: int, end: int) -> bytes:
    return _fold([read(*node) for node in _complete_subtrees(start, end)])


def _fold(peaks: Sequence[bytes]) -> bytes:
    if not peaks:
        return sha256().digest()
    running = peaks[-1]
    for peak in reversed(peaks[:-1]):
        running = node_hash(peak, running)
    return running
