"""Giving committed events their places in the tree, and signing one checkpoint for them all."""

import secrets
from collections.abc import Sequence
from pathlib import Path

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from sqlalchemy import Connection, bindparam, func, insert, select, update

from propavg.certificate.checkpoint import Checkpoint, PublicKey
from propavg.certificate.merkle import Frontier
from propavg.errors import Flaw, InputError, SetupError
from propavg_db import dialects, models
from propavg_db.access import Principal
from propavg_db.audit import events, keyfile, tree
from propavg_db.database import Database
from propavg_db.models import EventGroup, LogKey

# One transaction seals about this many events, so that SQLite's other writers get their turn.
ROUND_EVENTS = 20_000
_ROUND_GROUPS = 2_000

# Asking for groups with no place, not for those past a mark, finds one that commits late.
UNSEALED = EventGroup.position.is_(None)
# Hides the primary key from the planner, which would walk it through every sealed group.
_ID = EventGroup.id + 0

Leaves = dict[int, list[bytes]]
"""Leaf hashes by group."""


def public_keys(connection: Connection) -> list[PublicKey]:
    """The key that signs now, then those that signed before."""
    stored = connection.scalars(select(LogKey.public_key).order_by(LogKey.number.desc()))
    try:
        return [PublicKey.parse(text) for text in stored]
    except InputError:
        raise Flaw("one of the log's public keys is damaged") from None


class Sealer:
    """Any number may run at once: they take turns under one lock that workers never ask for."""

    def __init__(self, database: Database, key_path: Path) -> None:
        self._database = database
        self._key_path = key_path

    def require_key(self) -> None:
        """Make the log's key on first use. Raises SetupError where it is missing or another."""
        with self._database.read() as connection:
            known = public_keys(connection)
        if known:
            self._private_key(known[0])
        else:
            with self._database.exclusive("seal") as connection:
                self._signer(connection)

    def seal(self) -> None:
        """Seal every event that is committed now."""
        with self._database.read() as connection:
            newest = connection.scalar(select(func.max(_ID)).where(UNSEALED))
        while newest is not None and self.seal_round(newest):
            pass

    def seal_round(self, newest: int = 2**62) -> int:
        """Seal the oldest events, unless all groups up to `newest` are. Returns how many."""
        # Events never change, so they are hashed before the lock that SQLite's writers share.
        with self._database.read() as connection:
            waiting = connection.scalar(select(func.min(_ID)).where(UNSEALED))
            if waiting is None or waiting > newest:
                return 0
            hashed = _oldest_leaves(connection, {})
        with self._database.exclusive("seal") as connection:
            origin, key = self._signer(connection)
            return _seal_round(connection, origin, [key], hashed)

    def rotate(self, actor: str) -> None:
        """Change keys. Both sign the checkpoint that announces the new one."""
        self.seal()
        new = Ed25519PrivateKey.generate()
        with self._database.exclusive("seal") as connection:
            origin, old = self._signer(connection)
            # With both in the file, a crash on either side of the commit leaves the right one.
            keyfile.write(self._key_path, [old, new])
            _add_key(connection, PublicKey.of(origin, new), actor)
            while _seal_round(connection, origin, [old, new], {}):
                pass
        with self._database.exclusive("seal") as connection:
            keyfile.write(self._key_path, [self._signer(connection)[1]])

    def _signer(self, connection: Connection) -> tuple[str, Ed25519PrivateKey]:
        """The log's origin and its key, both made on first use. Call it under the lock."""
        if not (known := public_keys(connection)):
            if tree.latest_checkpoint(connection):
                raise Flaw("the log has checkpoints, but its public keys are gone")
            origin, key = f"propavg/{secrets.token_hex(12)}", keyfile.read_or_create(self._key_path)
            _add_key(connection, PublicKey.of(origin, key), Principal.local().actor)
            return origin, key
        return known[0].name, self._private_key(known[0])

    def _private_key(self, public: PublicKey) -> Ed25519PrivateKey:
        held = keyfile.read(self._key_path)
        for key in held:
            if PublicKey.of(public.name, key) == public:
                return key
        fault = "is not the one that signs this audit log" if held else "is missing"
        raise SetupError(
            f"the signing key {self._key_path} {fault}: restore it, or set PROPAVG_SIGNING_KEY to"
            f" the file of the key with id {public.id.hex()}"
        )


def _add_key(connection: Connection, key: PublicKey, actor: str) -> None:
    number = len(public_keys(connection)) + 1
    connection.execute(insert(LogKey).values(number=number, public_key=str(key)))
    detail = {"public_key": str(key)}
    events.append(connection, "key_added", actor, dialects.now(connection), None, [(None, detail)])


def _oldest_leaves(connection: Connection, hashed: Leaves) -> Leaves:
    """Those of a round's worth of unsealed groups, some of which are already `hashed`."""
    waiting = select(EventGroup).where(UNSEALED).order_by(_ID).limit(_ROUND_GROUPS)
    found: Leaves = {}
    count = 0
    for group in connection.execute(waiting).all():
        if count >= ROUND_EVENTS:
            break
        leaves = found[group.id] = hashed.get(group.id) or events.leaves(connection, group)
        if not leaves or len(leaves) != group.size:
            raise Flaw(f"events are missing from the unsealed group {group.id}")
        count += len(leaves)
    return found


def _seal_round(
    connection: Connection, origin: str, keys: Sequence[Ed25519PrivateKey], hashed: Leaves
) -> int:
    frontier = _signed_frontier(connection)
    leaves: list[bytes] = []
    places = []
    for group, its in _oldest_leaves(connection, hashed).items():
        places.append({"group": group, "place": frontier.size + len(leaves)})
        leaves += its
    if not places:
        return 0
    # The hashing comes first: after a statement with many rows, Postgres's idle timeout is off.
    tree.grow(connection, frontier, leaves)
    note = Checkpoint(origin, frontier.size, frontier.root()).sign(keys)
    place = update(EventGroup).where(EventGroup.id == bindparam("group"))
    connection.execute(place.values(position=bindparam("place")), places)
    connection.execute(insert(models.Checkpoint).values(size=frontier.size, note=note))
    return len(leaves)


def _signed_frontier(connection: Connection) -> Frontier:
    """The tree as last signed. A new signature must not vouch for one that was tampered with."""
    note = tree.latest_checkpoint(connection)
    try:
        last = Checkpoint.parse(note) if note else None
    except InputError:
        raise Flaw("the log's last checkpoint is damaged: run `propavg audit verify`") from None
    frontier = Frontier.load(tree.Nodes(connection), last.size if last else 0)
    placed = connection.scalar(select(func.max(EventGroup.position)))
    if (placed is not None and placed >= frontier.size) or (
        last and not (last.root == frontier.root() and last.signed_by(public_keys(connection)))
    ):
        raise Flaw("the log does not match its last checkpoint: run `propavg audit verify`")
    return frontier
