"""Times are stored as milliseconds since 1970 and shown as RFC 3339 text in UTC."""

from datetime import UTC, datetime, timedelta
from functools import lru_cache

from propavg.errors import InputError

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MILLISECOND = timedelta(milliseconds=1)


@lru_cache(maxsize=64)
def time_text(milliseconds: int) -> str:
    moment = _EPOCH + milliseconds * _MILLISECOND
    return moment.isoformat(timespec="milliseconds").replace("+00:00", "Z")


def parse_time(text: str) -> int:
    """Read an ISO 8601 date or time. One with no offset is in UTC."""
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        raise InputError(
            f"{text!r:.60} is not a time; write it like 2026-03-01 or 2026-03-01T09:30:00Z"
        ) from None
    return (moment.replace(tzinfo=moment.tzinfo or UTC) - _EPOCH) // _MILLISECOND


def to_the_second(text: str) -> str:
    """What `time_text` gave, as people are shown it."""
    return text[:19].replace("T", " ")
