"""Run the kernels as plain Python at first, and under Numba once that is worth the wait.

A kernel allocates nothing and uses only int64 arithmetic that cannot overflow and the basic IEEE
operations, so it gives the same result either way.
"""

import gc
import hashlib
import logging
import os
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, Generic, TypeVar

from propavg.wording import PREPARING

F = TypeVar("F", bound=Callable[..., Any])

NOTICES = logging.getLogger("propavg.compiler")

# Interpreting stops when it has cost about as much as loading, or compiling, would.
_LOAD_SECONDS = 0.7
_PATIENCE_SECONDS = 120  # With another process that is compiling: it may be frozen.
_POLL_SECONDS = 0.05

_steps: list[Callable[..., Any]] = []
_sources: set[Path] = set()
_lock = threading.Lock()


class Preparation:
    """The time that this process has spent compiling, or waiting for another to."""

    def __init__(self) -> None:
        self.since: float | None = None
        self._spent = 0.0

    @property
    def seconds(self) -> float:
        since = self.since
        return self._spent + (0 if since is None else time.monotonic() - since)

    @contextmanager
    def under_way(self) -> Iterator[None]:
        began = self.since = time.monotonic()
        try:
            yield
        finally:
            self._spent += time.monotonic() - began
            self.since = None


PREPARATION = Preparation()


class Kernels:
    """Entries that are needed together, and so switch together."""

    def __init__(self, compile_seconds: float) -> None:
        self.entries: list[Entry[Any]] = []
        self.interpreted_seconds = 0.0
        self._compile_seconds = compile_seconds

    @property
    def interpreted(self) -> bool:
        return self.entries[-1].run is self.entries[-1].source

    def expect(self, seconds: float) -> None:
        """Announce work that would take about this long interpreted, and switch if it is time."""
        if self.interpreted:
            self.interpreted_seconds += seconds
            if self.interpreted_seconds > _LOAD_SECONDS and self.is_cached():
                self.switch()
            elif self.interpreted_seconds > self._compile_seconds:
                NOTICES.warning(PREPARING)
                self.switch()

    def is_cached(self) -> bool:
        return any(entry.is_cached() for entry in self.entries)

    def switch(self) -> None:
        """From now on each is loaded from the cache, or compiled, when it is first called."""
        import numba
        from numba.extending import register_jitable

        # Reference counting would cost more than the work, and nothing here needs it.
        options: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
        with _lock:
            while _steps:
                register_jitable(forceinline=True, **options)(_steps.pop())
            folder = _cache_folder()
            jit = numba.njit(cache=folder is not None, nogil=True, **options)
            # Numba reads this setting as it decorates. Other users of Numba keep theirs.
            config: Any = numba.config
            theirs, config.CACHE_DIR = config.CACHE_DIR, str(folder)
            try:
                for entry in self.entries:
                    if entry.run is entry.source:
                        entry.defer(jit(entry.source))
            finally:
                config.CACHE_DIR = theirs


SINGLE, STACKED = Kernels(8.0), Kernels(5.0)
expect = SINGLE.expect


class Entry(Generic[F]):
    """Decorates a kernel that Python calls, as `kernel.run(...)`."""

    kernels, lightly = SINGLE, False

    def __init__(self, function: F) -> None:
        self.source = function
        self.run = function
        self.deferred: Any = None
        self.kernels.entries.append(self)
        _sources.add(Path(function.__code__.co_filename))

    def defer(self, dispatcher: Any) -> None:
        def first_call(*arguments: Any) -> Any:
            prepare([(self, arguments)])
            return dispatcher(*arguments)

        run: Any = first_call
        self.deferred, self.run = dispatcher, run

    def is_cached(self) -> bool:
        folder = _cache_folder()
        return folder is not None and any(folder.glob(f"*/*.{self.source.__name__}-*.nbi"))

    def load(self, arguments: Sequence[Any]) -> None:
        """Compile it for such arguments, unless the cache has it."""
        import numba

        if (dispatcher := self.deferred) is not None:
            typeof: Any = numba.typeof
            with _compiling(self.lightly):
                dispatcher.compile(tuple(map(typeof, arguments)))
            self.deferred, self.run = None, dispatcher


class StackEntry(Entry[F]):
    """The same, for a kernel that works through many small instances.

    It is optimised lightly: its loops are too short to gain from more, which slows compiling.
    """

    kernels, lightly = STACKED, True


@contextmanager
def _compiling(lightly: bool) -> Iterator[None]:
    """Under Numba's own lock, so that nothing else is compiled with these settings."""
    import numba
    from numba.core.compiler_lock import global_compiler_lock

    config: Any = numba.config
    with global_compiler_lock:
        theirs, thresholds = (config.OPT, config.LOOP_VECTORIZE), gc.get_threshold()
        if lightly:
            config.OPT, config.LOOP_VECTORIZE = type(config.OPT)(1), 0
        # Looking for cycles at the usual rate would take a twelfth of the time.
        gc.set_threshold(thresholds[0] and 200_000)
        try:
            yield
        finally:
            config.OPT, config.LOOP_VECTORIZE = theirs
            gc.set_threshold(*thresholds)


Call = tuple[Entry[Any], Sequence[Any]]


def step(function: F) -> F:
    """Decorates a function that kernels call."""
    _steps.append(function)
    _sources.add(Path(function.__code__.co_filename))
    return function


def prepare(calls: Sequence[Call]) -> None:
    """Get ready for these calls. Processes that do so at once share the compiling out."""
    waiting = [call for call in calls if call[0].deferred is not None]
    missing = [call for call in waiting if not call[0].is_cached()]
    if missing:
        with PREPARATION.under_way():
            deadline = time.monotonic() + _PATIENCE_SECONDS
            while missing := [call for call in missing if not _compiled(call, deadline)]:
                time.sleep(_POLL_SECONDS)
    for entry, arguments in waiting:
        entry.load(arguments)


def _compiled(call: Call, deadline: float) -> bool:
    """False where another process is at it. Whatever else goes wrong, a lock is done without."""
    entry, arguments = call
    with ExitStack() as stack:
        if sys.platform != "win32" and (folder := _cache_folder()):
            import fcntl

            try:
                file = stack.enter_context(open(folder / f"{entry.source.__name__}.lock", "ab"))
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except OSError as error:
                if isinstance(error, BlockingIOError) and time.monotonic() < deadline:
                    return False
        entry.load(arguments)
    return True


@cache
def _cache_folder() -> Path | None:
    """A writable folder named after all the sources: Numba watches only a kernel's own file."""
    package = Path(__file__).parent
    sources = [*sorted(_sources), Path(__file__), package.parent / "exact" / "limbs.py"]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
    for root in _cache_roots(package):
        folder = root / f"kernels-{sys.implementation.cache_tag}-{digest[:16]}"
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    return None


def _cache_roots(package: Path) -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen)
    yield package / "__pycache__"
    home = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    if home.is_absolute():
        yield home / "propavg"
