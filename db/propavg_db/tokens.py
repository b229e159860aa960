"""Bearer tokens. They are random and long, so a plain hash is enough to store them by."""

import secrets
from typing import cast, get_args

from sqlalchemy import Connection, insert, select, update
from sqlalchemy.exc import IntegrityError

from propavg.certificate.canonical import digest
from propavg.errors import ConflictError, InputError, NotFoundError
from propavg.protocol import records
from propavg.protocol.queries import check_label
from propavg.protocol.times import time_text
from propavg_db.access import Principal
from propavg_db.audit import events
from propavg_db.dialects import now
from propavg_db.models import Token

_LIVE = Token.revoked_at.is_(None)


def create(connection: Connection, name: str, role: records.Role, actor: str) -> str:
    """Returns the secret, which cannot be had again."""
    check_label("a token's name", name)
    if role not in get_args(records.Role):
        raise InputError(f"the role is one of {', '.join(get_args(records.Role))}")
    secret = f"pavg_{secrets.token_urlsafe(32)}"
    at = now(connection)
    try:
        connection.execute(
            insert(Token).values(sha256=hash_of(secret), name=name, role=role, created_at=at)
        )
    except IntegrityError:
        raise ConflictError(f"a token named {name!r} exists; revoke it first") from None
    events.append(
        connection, "token_created", actor, at, None, [(None, {"name": name, "role": role})]
    )
    return secret


def revoke(connection: Connection, name: str, actor: str) -> None:
    check_label("a token's name", name)
    at = now(connection)
    statement = update(Token).where(Token.name == name, _LIVE).values(revoked_at=at)
    if not connection.execute(statement).rowcount:
        raise NotFoundError(f"there is no live token named {name!r}")
    events.append(connection, "token_revoked", actor, at, None, [(None, {"name": name})])


def listing(connection: Connection) -> list[records.Token]:
    return [
        {
            "name": row.name,
            "role": row.role,
            "created_at": time_text(row.created_at),
            "revoked_at": time_text(row.revoked_at) if row.revoked_at else None,
        }
        for row in connection.execute(select(Token).order_by(Token.created_at, Token.name))
    ]


def authenticate(connection: Connection, secret: str) -> Principal | None:
    """Batches belong to the name, so a new token under an old name sees that name's batches."""
    statement = select(Token.name, Token.role).where(Token.sha256 == hash_of(secret), _LIVE)
    row = connection.execute(statement).first()
    return Principal(f"token:{row.name}", cast(records.Role, row.role)) if row else None


def hash_of(secret: str) -> str:
    return digest(secret.encode(errors="replace"))
