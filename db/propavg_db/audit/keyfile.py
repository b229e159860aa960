"""The signing key's file: PEM, readable by its owner alone, and never seen half written."""

import os
import re
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from propavg.errors import SetupError
from propavg.settings import Settings
from propavg_db.database import Database

_PEM = re.compile(rb"-----BEGIN PRIVATE KEY-----.+?-----END PRIVATE KEY-----", re.DOTALL)


def location(settings: Settings, database: Database) -> Path:
    """The setting, else beside a SQLite file, else among the user's own data."""
    if settings.signing_key is not None:
        return settings.signing_key.expanduser().absolute()
    if database.file is not None:
        return database.file.with_name(f"{database.file.name}.key")
    data = os.environ.get("XDG_DATA_HOME") or os.path.expanduser("~/.local/share")
    return Path(data, "propavg", "signing.key")


def read(path: Path) -> list[Ed25519PrivateKey]:
    """No keys where there is no file. There are two only while a rotation is under way."""
    try:
        blocks = _PEM.findall(path.read_bytes())
        loaded = [serialization.load_pem_private_key(block, None) for block in blocks]
    except FileNotFoundError:
        return []
    except OSError as error:
        raise SetupError(f"cannot read the signing key {path}: {error.strerror}") from None
    except (ValueError, UnsupportedAlgorithm):
        loaded = []
    keys = [key for key in loaded if isinstance(key, Ed25519PrivateKey)]
    if not keys:
        raise SetupError(f"the signing key {path} is not an unencrypted Ed25519 key in PEM form")
    return keys


def read_or_create(path: Path) -> Ed25519PrivateKey:
    if not read(path):
        write(path, [Ed25519PrivateKey.generate()], replace=False)
    return read(path)[0]


def write(path: Path, keys: Sequence[Ed25519PrivateKey], replace: bool = True) -> None:
    pem = b"".join(
        key.private_bytes(
            serialization.Encoding.PEM,
            serialization.PrivateFormat.PKCS8,
            serialization.NoEncryption(),
        )
        for key in keys
    )
    try:
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        descriptor, draft = tempfile.mkstemp(dir=path.parent)  # mode 0600
        try:
            with open(descriptor, "wb") as file:
                file.write(pem)
                file.flush()
                os.fsync(descriptor)
            (os.replace if replace else os.link)(draft, path)
        except FileExistsError:
            pass  # Another process made the key first, and its key is the one to use.
        finally:
            Path(draft).unlink(missing_ok=True)
        _sync(path.parent)
    except OSError as error:
        raise SetupError(f"cannot write the signing key {path}: {error.strerror}") from None


def _sync(folder: Path) -> None:
    """The database is about to name the key, so a power cut must not lose the file's entry."""
    with suppress(OSError):  # Some file systems cannot do it.
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
