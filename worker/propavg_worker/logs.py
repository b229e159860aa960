"""Logs as JSON Lines. They name jobs, and never hold valuations or passwords."""

import json
import logging
import sys
import traceback
from typing import Any

from propavg.protocol.times import time_text

_LOGGER = logging.getLogger("propavg")


def log(event: str, level: int = logging.INFO, **facts: Any) -> None:
    _LOGGER.log(level, event, extra={"facts": facts})


def where(error: BaseException) -> list[str]:
    """An error's type and place. Its message is left out, as it may quote the data."""
    frames = traceback.extract_tb(error.__traceback__)[-5:]
    return [type(error).__name__, *(f"{each.filename}:{each.lineno}" for each in frames)]


def configure(level: int) -> None:
    """Other packages' loggers are heard from warnings up."""
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(_JsonLines())
    logging.basicConfig(level=max(level, logging.WARNING), handlers=[handler], force=True)
    logging.captureWarnings(True)
    _LOGGER.setLevel(level)
    # Where only warnings are wanted, a command is showing the progress, and says this in its place.
    logging.getLogger("propavg.compiler").disabled = level > logging.INFO
    # Celery's pool reports dead children here, and by default around the handlers above.
    logging.getLogger("multiprocessing").handlers = [handler]


class _JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "at": time_text(int(record.created * 1000)),
            "level": record.levelname.lower(),
            "logger": record.name,
            "pid": record.process,
            "event": record.getMessage(),
            **getattr(record, "facts", {}),
        }
        if record.exc_info and record.exc_info[1]:
            entry["error"] = where(record.exc_info[1])
        return json.dumps(entry)
