"""The stored Merkle tree: the hash of every complete subtree, and the signed checkpoints."""

from sqlalchemy import Connection, bindparam, select

from propavg.certificate.merkle import HASH_BYTES, Frontier
from propavg.errors import Flaw
from propavg_db.dialects import insert_rows
from propavg_db.models import Checkpoint, TreeRun

# A run stays under the size at which Postgres would try to compress it and move it aside.
_RUN = 60
_RUN_HOLDING = (
    select(TreeRun.start, TreeRun.hashes)
    .where(TreeRun.height == bindparam("height"), TreeRun.start <= bindparam("index"))
    .order_by(TreeRun.start.desc())
    .limit(1)
)


class Nodes:
    """Reads a subtree's hash with one query, or none where the last run of its height has it."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._runs: dict[int, tuple[int, bytes]] = {}

    def __call__(self, height: int, index: int) -> bytes:
        found = self._cached(height, index)
        if not found:
            run = self._connection.execute(_RUN_HOLDING, {"height": height, "index": index}).first()
            if run:
                self._runs[height] = run.start, run.hashes
            found = self._cached(height, index)
        if len(found) != HASH_BYTES:
            raise Flaw(f"the log's tree lacks the hash over event {index << height}")
        return found

    def _cached(self, height: int, index: int) -> bytes:
        start, hashes = self._runs.get(height, (0, b""))
        offset = (index - start) * HASH_BYTES
        return hashes[offset : offset + HASH_BYTES] if offset >= 0 else b""


def grow(connection: Connection, frontier: Frontier, leaves: list[bytes]) -> None:
    """Append leaves, and store the subtrees that they complete."""
    old_size = frontier.size
    runs = [
        (height, (old_size >> height) + offset, b"".join(nodes[offset : offset + _RUN]))
        for height, nodes in enumerate(frontier.extend(leaves))
        for offset in range(0, len(nodes), _RUN)
    ]
    insert_rows(connection, TreeRun, ("height", "start", "hashes"), runs)


def latest_checkpoint(connection: Connection) -> str | None:
    return connection.scalar(select(Checkpoint.note).order_by(Checkpoint.size.desc()).limit(1))
