"""Checking what belongs to no batch against the events that bind it.

A further kind of such event goes in `REGISTER_KINDS`, its rows in the `Head`, and its check here.
"""

from collections.abc import Callable, Iterator, Sequence

from propavg.certificate.audit.witness import Told, detail_of
from propavg.errors import Flaw
from propavg.protocol.evidence import Head


def _details(events: Sequence[Told], *kinds: str) -> Iterator[dict[str, str]]:
    return (detail_of(detail) for group, _, detail in events if group.kind in kinds)


def _check_keys(head: Head, events: Sequence[Told]) -> None:
    if list(_details(events, "key_added")) != [{"public_key": key} for key in head.keys]:
        raise Flaw("the log's public keys are not those that its events announce")


def _check_tokens(head: Head, events: Sequence[Told]) -> None:
    changes = _details(events, "token_created", "token_revoked")
    live = {detail.get("name"): detail.get("role") for detail in changes}
    for name, role in head.tokens:
        if live.pop(name, None) != role:
            raise Flaw(f"the token {name!r} is not as the log records it")
    if gone := [name for name, role in live.items() if role]:
        raise Flaw(f"the token {gone[0]!r} is gone, but the log has no revocation")


REGISTERS: tuple[Callable[[Head, Sequence[Told]], None], ...] = (_check_keys, _check_tokens)
