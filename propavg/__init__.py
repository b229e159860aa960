"""Fair division of indivisible goods, with a PROPavg guarantee.

The names in `__all__` are the public surface. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from propavg.errors import (
    AccessError,
    ConflictError,
    InputError,
    NotFoundError,
    PropavgError,
    SolveError,
    UnavailableError,
)
from propavg.version import __version__

if TYPE_CHECKING:
    from propavg.certificate.verifier import Verification
    from propavg.checker.fairness import Report
    from propavg.client.client import Client
    from propavg.library import check, solve, solve_many, verify
    from propavg.solution import Solution, warm_up

__all__ = [
    "AccessError",
    "Client",
    "ConflictError",
    "InputError",
    "NotFoundError",
    "PropavgError",
    "Report",
    "Solution",
    "SolveError",
    "UnavailableError",
    "Verification",
    "__version__",
    "check",
    "solve",
    "solve_many",
    "verify",
    "warm_up",
]

# Loaded on first use, so that `propavg --help` does not wait for NumPy.
_HOMES = {
    "Client": "client.client",
    "Report": "checker.fairness",
    "Solution": "solution",
    "Verification": "certificate.verifier",
    "check": "library",
    "solve": "library",
    "solve_many": "library",
    "verify": "library",
    "warm_up": "solution",
}


def __dir__() -> list[str]:
    return __all__


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'propavg' has no attribute {name!r}")
    globals()[name] = found = getattr(import_module(f"propavg.{_HOMES[name]}"), name)
    return found
