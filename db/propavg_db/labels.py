"""What a batch is called: its title and its files' names.

Both may be personal data, so they stand in a row of their own, which the log binds by hash alone.
"""

import re
import secrets
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import msgspec
from sqlalchemy import Connection, select

from propavg.certificate.canonical import canonical, digest
from propavg.wording import listed
from propavg_db.models import BatchLabel

Label = Mapping[Any, Any]

_LONGEST_NAME = 255
_FILES_NAMED = 3
_SHEET = re.compile(r""", sheet (['"]).*\1$""")
# What a pipe, a raw body and the client's Python values are called, for want of a file.
_STAND_INS = ("stdin", "upload", "values.jsonl")


def new(title: str | None, sources: Iterable[str]) -> Label | None:
    """Folders are left out: a path says more about the submitter than about the batch."""
    paths = (_SHEET.sub("", source).replace("\\", "/").rstrip("/") for source in sources)
    names = dict.fromkeys(path.rpartition("/")[2][:_LONGEST_NAME] for path in paths)
    files = [name for name in names if name.strip(". ")]
    if title is None and not files:
        return None
    return {"title": title, "files": canonical(files).decode(), "salt": secrets.token_hex(16)}


def hashed(label: Label) -> str:
    """The salt goes with the row, so that the hash then confirms no guess at a title."""
    return digest(canonical([label["salt"], label["title"], label["files"]]))


def of_batches(connection: Connection, numbers: Sequence[int]) -> dict[int, Label]:
    rows = connection.execute(select(BatchLabel).where(BatchLabel.batch_id.in_(numbers)))
    return {row.batch_id: row._mapping for row in rows}


def title_of(label: Label | None) -> str | None:
    return label["title"] if label else None


def files_of(label: Label | None) -> list[str]:
    return msgspec.json.decode(label["files"], type=list[str]) if label else []


def shown(label: Label | None, first_instance: str, size: int) -> str:
    """The title, or else the files, or else the instances."""
    if title := title_of(label):
        return title
    if files := [name for name in files_of(label) if name not in _STAND_INS]:
        # Only the first files of a large folder are kept, so the rest cannot be counted.
        return listed(files if len(files) <= _FILES_NAMED else [*files[:2], "other files"])
    return first_instance if size == 1 else f"{first_instance} and {size - 1:,} more"
