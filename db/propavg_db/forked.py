"""Running a generator in a forked process, one piece ahead of the process that uses them."""

import os
import pickle
import signal
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, NoReturn, TypeVar

Piece = TypeVar("Piece")

# Elsewhere the system's own libraries do not survive a fork.
CAN_FORK = sys.platform == "linux"


class UnfinishedError(Exception):
    """The pieces were not all made. The cause is not kept: run the generator here to learn it."""


@contextmanager
def forked(pieces: Iterable[Piece]) -> Iterator[Iterator[Piece]]:
    """In this process `pieces` stays untouched, and so does all that making them changes."""
    reading, writing = os.pipe()
    with open(reading, "rb") as ours, open(writing, "wb") as theirs:
        try:
            child = os.fork()
        except OSError as error:
            raise UnfinishedError from error
        if not child:
            _send(pieces, theirs, ours)
        try:
            theirs.close()
            yield _received(ours)
        finally:
            # Where SIGCHLD is ignored, a child that has ended is gone already.
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)


def _send(pieces: Iterable[object], pipe: IO[bytes], other_end: IO[bytes]) -> NoReturn:
    try:
        other_end.close()  # So that a write fails once the parent is gone.
        for piece in pieces:
            pickle.dump((piece,), pipe, pickle.HIGHEST_PROTOCOL)
            pipe.flush()
        pickle.dump((), pipe)
        pipe.flush()
    finally:
        os._exit(0)


def _received(pipe: IO[bytes]) -> Iterator[Any]:
    try:
        while wrapped := pickle.load(pipe):
            yield wrapped[0]
    except (EOFError, pickle.UnpicklingError) as error:
        raise UnfinishedError from error
