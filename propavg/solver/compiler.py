"""Run the kernels as plain Python at first, and under Numba once that is worth the wait.

A kernel allocates nothing and uses only int64 arithmetic that cannot overflow and the basic IEEE
operations, so it gives the same result either way.
"""

import hashlib
import logging
import os
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, Generic, TypeVar

F = TypeVar("F", bound=Callable[..., Any])

# Interpreting stops when it has cost about as much as loading, or compiling, would.
_LOAD_SECONDS = 0.7
_COMPILE_SECONDS = 8.0
_COMPILING = "compiling the solver, which can take a minute; later runs reuse it"

_steps: list[Callable[..., Any]] = []
_entries: list["Entry[Any]"] = []
_sources: set[Path] = set()
_lock = threading.Lock()
_interpreted_seconds = 0.0


class Entry(Generic[F]):
    """Decorates a kernel that Python calls, as `kernel.run(...)`."""

    def __init__(self, function: F) -> None:
        self.source = function
        self.run = function
        _entries.append(self)
        _sources.add(Path(function.__code__.co_filename))


def step(function: F) -> F:
    """Decorates a function that only kernels call."""
    _steps.append(function)
    _sources.add(Path(function.__code__.co_filename))
    return function


def expect(seconds: float) -> None:
    """Announce work that would take about this long interpreted, and switch if it is time."""
    global _interpreted_seconds
    if _entries[-1].run is _entries[-1].source:
        _interpreted_seconds += seconds
        if _interpreted_seconds > _COMPILE_SECONDS or (
            _interpreted_seconds > _LOAD_SECONDS and _is_cached()
        ):
            if not _is_cached():
                logging.getLogger("propavg").warning(_COMPILING)
            switch_to_compiled()


def switch_to_compiled() -> None:
    """From now on each kernel is loaded from the cache, or compiled, when it is first called."""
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
            for entry in _entries:
                if entry.run is entry.source:
                    entry.run = jit(entry.source)
        finally:
            config.CACHE_DIR = theirs


def _is_cached() -> bool:
    folder = _cache_folder()
    return folder is not None and any(folder.glob("*/*.nbi"))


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
