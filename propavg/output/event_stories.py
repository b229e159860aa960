"""Audit events as sentences, with a batch's like events folded into one."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from propavg.protocol.records import Event
from propavg.wording import counted

_SENTENCES = {
    "batch_created": "{who} created batch {batch}, of {size}",
    "submitted": "{who} submitted {jobs}",
    "succeeded": "{who} divided and certified {jobs}",
    "failed": "{who} gave up on {jobs}",
    "attempt_lost": "{who} reported a lost attempt at {jobs}",
    "retried": "{who} queued {jobs} again",
    "cancelled": "{who} cancelled {jobs}",
    "receipt_issued": "{who} issued a receipt to agent {agent} of {jobs}",
    "erased": "{who} erased {jobs}",
    "batch_erased": "{who} erased batch {batch}",
    "token_created": "{who} created the {role} token “{name}”",
    "token_revoked": "{who} revoked the token “{name}”",
    "key_added": "{who} added a signing key",
    "round_opened": "{who} opened round {round}",
    "entered": "{who} made an entry",
    "link_replaced": "{who} replaced the link of participant {agent} of {round}",
    "link_renewed": "{who} swapped their link for a new one",
    "deadline_moved": "{who} moved the deadline of round {round}",
    "absence_decided": "{who} decided for the missing participant {agent} of {round}",
    "round_closed": "{who} closed round {round}, as it waited for nobody",
    "round_called_off": "{who} called off round {round}",
    "round_erased": "{who} erased round {round}",
}
_FOLDED = ("submitted", "succeeded", "failed", "attempt_lost", "retried", "cancelled", "erased")


@dataclass(slots=True)
class Story:
    """`event` and the like events after it, which are `count` in all."""

    event: Event
    count: int = 1
    several_actors: bool = False

    @property
    def sentence(self) -> str:
        event, alone = self.event, self.count == 1
        detail = event["detail"] if alone else {}
        jobs = f"job {event['job']}" if alone else counted(self.count, "job")
        size = detail.get("size", "")
        words = _Words(
            detail,
            who="Workers" if self.several_actors else _who(event["actor"]),
            batch=event["batch"] or "",
            jobs=f"{jobs} of batch {event['batch']}",
            size=counted(int(size), "job") if size.isdecimal() else size,
        )
        # A newer server may have kinds that this release has no words for.
        template = _SENTENCES.get(event["kind"])
        said = template.format_map(words) if template else f"{words['who']}: {event['kind']}"
        reason = detail.get("reason") or detail.get("decision", "").replace("_", " ")
        return f"{said}: {reason}." if reason else f"{said}."


class _Words(dict[str, str]):
    def __missing__(self, key: str) -> str:
        return "?"


class Folder:
    """Gathers up to `most` lines. Workers and batches take turns, so like events lie apart."""

    def __init__(self, most: int) -> None:
        self.lines: list[Story] = []
        self._most = most
        self._open: dict[str | None, dict[tuple[str, str], Story]] = {}

    def add(self, story: Story) -> bool:
        """False where it needs a line of its own, and there is no room for one."""
        kind, actor = story.event["kind"], story.event["actor"]
        like = kind, "worker" if actor.startswith("worker:") else actor
        lines = self._open.setdefault(story.event["batch"], {})
        if line := lines.get(like):
            line.count += story.count
            line.several_actors |= actor != line.event["actor"]
            return True
        if len(self.lines) == self._most:
            return False
        # What follows a retry or a receipt must not be told before it.
        if kind == "retried" or kind not in _FOLDED:
            lines.clear()
        for other in [other for other in lines if other[0] == "retried"]:
            del lines[other]
        if kind in _FOLDED:
            lines[like] = story
        self.lines.append(story)
        return True


def folded(events: Iterable[Event], at_once: int = 200) -> Iterator[Story]:
    folder = Folder(at_once)
    for story in map(Story, events):
        if not folder.add(story):
            yield from folder.lines
            folder = Folder(at_once)
            folder.add(story)
    yield from folder.lines


def _who(actor: str) -> str:
    kind, _, name = actor.partition(":")
    if kind in ("round", "server"):
        return "A round" if kind == "round" else "The server"
    titles = {
        "token": "Token",
        "local": "Local user",
        "worker": "Worker",
        "participant": "Participant",
    }
    return f"{titles[kind]} {name}" if kind in titles else actor
