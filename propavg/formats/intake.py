"""What becomes of a batch with bad instances in it: all of it is refused, unless asked."""

import os
import pickle
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from functools import partial
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import Any, TypeVar, cast

from propavg.errors import InputError, Problem
from propavg.formats.draft.names import storable
from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.json_instances import plain_reader
from propavg.formats.points import points_warning
from propavg.formats.reader import Item, Note, Rejection
from propavg.instance import Instance
from propavg.protocol.records import ProblemRecord, Receipt
from propavg.wording import quoted

MAX_PROBLEMS = 100
_MAX_NOTES = 100
_SHORT_LINE = 2000  # Bytes.
_SPOOL_IN_MEMORY = 16 * 2**20

Piece = TypeVar("Piece")


class Intake:
    """Passes on the valid instances, and keeps account of the rest."""

    def __init__(self, items: Iterable[Item], skip_invalid: bool, settle: bool) -> None:
        self.accepted = 0
        self.rejected = 0
        self.problems: list[Problem] = []
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.files: list[str] = []
        self._items = items
        self._skip_invalid = skip_invalid
        self._settle = settle
        self._warned_of_points = False

    def instances(self) -> Iterator[Instance]:
        """Raises InputError at the end if the batch is refused, so act on none before then."""
        return self.made(lambda instance: instance)

    def made(self, make: Callable[[Instance], Piece]) -> Iterator[Piece]:
        """What `make` makes of `instances`. One that it refuses counts as a bad instance."""
        files = doubts = 0
        for item in self._items:
            if isinstance(item, Note):
                files += 1
                doubts += len(item.warnings)
                shown = item.warnings[: _MAX_NOTES - len(self.warnings)]
                self.warnings += [storable(f"{item.file}: {warning}") for warning in shown]
                if files <= _MAX_NOTES:
                    self.notes.append(storable(f"{item.file}: {item.text}"))
                    self.files.append(storable(item.file))
            elif isinstance(item, Rejection):
                self._reject(item)
            else:
                try:
                    piece = make(item)
                except InputError as error:
                    self._reject(Rejection.of(error))
                    continue
                self.accepted += 1
                if self._settle or item.terms.cash is not None:
                    self._look_for_points(item)
                if self._skip_invalid or not self.rejected:
                    yield piece
        if files > _MAX_NOTES:
            self.notes.append(f"and {files - _MAX_NOTES} more files or sheets")
        if doubts > _MAX_NOTES:
            self.warnings.append(f"and {doubts - _MAX_NOTES} more warnings")
        if self.rejected and not (self._skip_invalid and self.accepted):
            raise InputError(self.problems)
        if not self.accepted:
            raise InputError("the input holds no instance")

    def account(self) -> dict[str, Any]:
        """What reading has found, for the copy of this intake in another process to `adopt`."""
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}

    def adopt(self, account: dict[str, Any]) -> None:
        vars(self).update(account)

    def dry_run(self, make: Callable[[Instance], object] = lambda _: None) -> Receipt:
        """Read everything and keep nothing."""
        for _ in self.made(make):
            pass
        return self.receipt(None, False, [])

    def receipt(self, batch: str | None, created: bool, warnings: list[str]) -> Receipt:
        return {
            "batch": batch,
            "created": created,
            "jobs": self.accepted,
            "rejected": self.rejected,
            "problems": [problem_record(problem) for problem in self.problems],
            "notes": self.notes,
            "warnings": [*self.warnings, *warnings],
        }

    def _look_for_points(self, instance: Instance) -> None:
        """Once is enough for a batch."""
        if not self._warned_of_points and (warning := points_warning(instance)):
            self.warnings.append(f"{quoted(instance.name)}: {warning}")
            self._warned_of_points = True

    def _reject(self, rejection: Rejection) -> None:
        self.rejected += 1
        self.problems += rejection.problems[: MAX_PROBLEMS - len(self.problems)]
        if len(self.problems) == MAX_PROBLEMS and not self._skip_invalid:
            last = Problem(f"stopped after {MAX_PROBLEMS} problems; there may be more")
            raise InputError([*self.problems, last])


def plain_lines(paths: Iterable[str | Path], options: ReadOptions) -> int:
    """About how many lines they have, and never too few, if all are files that begin with a short,
    plain JSON line. Otherwise 0. Such files are quick to read, and can be read again."""
    lines = 0
    for path in paths:
        if str(path) == "-" or not os.path.isfile(path):
            return 0
        try:
            with open(path, "rb") as file:
                if not plain_reader(options)(file.readline(_SHORT_LINE).decode()):
                    return 0
                blocks = iter(partial(file.read, 1 << 20), b"")
                # The first line, and a last one that may lack its end.
                lines += 2 + sum(block.count(b"\n") for block in blocks)
        except (OSError, UnicodeError):
            return 0
    return lines


def problem_record(problem: Problem) -> ProblemRecord:
    known = {key: value for key, value in asdict(problem).items() if value is not None}
    texts = {key: storable(value) for key, value in known.items() if isinstance(value, str)}
    return cast(ProblemRecord, known | texts)


@contextmanager
def spooled(pieces: Iterable[Piece]) -> Iterator[Iterator[Piece]]:
    """Run `pieces` to its end, then give them back, without holding them all in memory."""
    with SpooledTemporaryFile(_SPOOL_IN_MEMORY) as file:
        count = 0
        for piece in pieces:
            pickle.dump(piece, file, pickle.HIGHEST_PROTOCOL)
            count += 1
        file.seek(0)
        yield (pickle.load(file) for _ in range(count))
