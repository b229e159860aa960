"""Checkpoints (C2SP tlog-checkpoint) as signed notes (C2SP signed-note), under Ed25519."""

import re
from base64 import b64decode, b64encode
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import Self

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from propavg.errors import InputError

_ED25519 = b"\x01"
_NAME = r"[^\s+\x00-\x1f]+"
_NOTE = re.compile(rf"({_NAME})\n(0|[1-9][0-9]{{0,17}})\n(\S{{44}})\n\n((?:— {_NAME} \S+\n)+)")


def to_base64(data: bytes) -> str:
    return b64encode(data).decode()


def from_base64(text: str) -> bytes:
    """Raises ValueError unless `text` is the only spelling of its bytes."""
    data = b64decode(text, validate=True)
    if to_base64(data) != text:
        raise ValueError("not canonical base64")
    return data


@dataclass(frozen=True, slots=True)
class PublicKey:
    """A verifier key, written `name+id+key`. The name is the log's origin."""

    name: str
    raw: bytes

    @classmethod
    def of(cls, name: str, private: Ed25519PrivateKey) -> Self:
        return cls(name, private.public_key().public_bytes_raw())

    @classmethod
    def parse(cls, text: str) -> Self:
        try:
            name, _, encoded = text.split("+", 2)
            key = cls(name, from_base64(encoded)[1:])
            if len(key.raw) == 32 and str(key) == text:
                return key
        except ValueError:
            pass
        raise InputError("not a public key: expected the lines that `propavg audit key` prints")

    @property
    def id(self) -> bytes:
        return sha256(self.name.encode() + b"\n" + _ED25519 + self.raw).digest()[:4]

    def __str__(self) -> str:
        return f"{self.name}+{self.id.hex()}+{to_base64(_ED25519 + self.raw)}"


def parse_keys(text: str) -> list[PublicKey]:
    """One key a line; a log that was rotated has several."""
    return [PublicKey.parse(word) for word in text.split() or [""]]


@dataclass(frozen=True, slots=True)
class Checkpoint:
    """A log's name, size and root hash, with `(key name, key id + signature)` pairs."""

    origin: str
    size: int
    root: bytes
    signatures: tuple[tuple[str, bytes], ...] = ()

    @classmethod
    def parse(cls, note: str) -> Self:
        """Read a note without trusting it; `signed_by` does that."""
        try:
            if match := _NOTE.fullmatch(note):
                lines = (line.split(" ") for line in match[4].splitlines())
                signatures = tuple((name, from_base64(blob)) for _, name, blob in lines)
                return cls(match[1], int(match[2]), from_base64(match[3]), signatures)
        except ValueError:
            pass
        raise InputError("not a checkpoint: expected what `propavg audit checkpoint` prints")

    def sign(self, keys: Iterable[Ed25519PrivateKey]) -> str:
        """The signed note."""
        text = self._text().encode()
        blobs = (PublicKey.of(self.origin, key).id + key.sign(text) for key in keys)
        return replace(self, signatures=tuple((self.origin, blob) for blob in blobs)).note

    @property
    def note(self) -> str:
        lines = (f"— {name} {to_base64(blob)}\n" for name, blob in self.signatures)
        return f"{self._text()}\n{''.join(lines)}"

    def signed_by(self, keys: Sequence[PublicKey]) -> bool:
        """Whether one of `keys` signed, and none that claims to be theirs is false."""
        claimed = [
            (key, blob[4:])
            for name, blob in self.signatures
            for key in keys
            if key.name == name == self.origin and key.id == blob[:4]
        ]
        try:
            for key, signature in claimed:
                Ed25519PublicKey.from_public_bytes(key.raw).verify(signature, self._text().encode())
        except InvalidSignature:
            return False
        return bool(claimed)

    def _text(self) -> str:
        return f"{self.origin}\n{self.size}\n{to_base64(self.root)}\n"
