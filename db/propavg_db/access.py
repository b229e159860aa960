"""Who is asking, and what each role may do."""

import getpass
from dataclasses import dataclass
from typing import Self

from propavg.errors import AccessError
from propavg.protocol.records import Role


@dataclass(frozen=True, slots=True)
class Principal:
    """`actor` is how the audit log names her, such as `token:ann` or `local:ann`."""

    actor: str
    role: Role

    @classmethod
    def local(cls) -> Self:
        """Whoever holds the database's own credentials can do anything."""
        try:
            user = getpass.getuser()
        except (KeyError, OSError):
            user = "unknown"
        return cls(f"local:{user.encode(errors='replace').decode()}", "admin")

    @property
    def owner(self) -> str | None:
        """The only submitter whose batches she may see, or None for everyone's."""
        return self.actor if self.role == "submitter" else None

    def require(self, *roles: Role) -> None:
        if self.role not in roles:
            raise AccessError(f"this needs the role {' or '.join(roles)}, not {self.role}")
