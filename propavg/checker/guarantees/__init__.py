"""Every guarantee, each as the `GUARANTEE` of the module that is named for it."""

from typing import get_args

from propavg.checker.guarantees.model import Guarantee as Guarantee
from propavg.checker.guarantees.model import guarantee_named
from propavg.checker.guarantees.model import settles as settles
from propavg.instance import Instance
from propavg.options import Asked, SolveOptions

# Those that terms and settling call for, in order of precedence. One that is asked for by name has
# its row in `Asked` instead, which flags are made from before any of this is loaded.
_CALLED_FOR = (
    "terms",
    "weighted PROP with payments",
    "EF with payments",
    "weighted PROP1",
)

GUARANTEES = {name: guarantee_named(name) for name in (*_CALLED_FOR, *reversed(get_args(Asked)))}
PROPAVG = GUARANTEES["PROPavg"]


def guarantee_for(instance: Instance, options: SolveOptions) -> Guarantee:
    """The first of `GUARANTEES` that applies."""
    return next(each for each in GUARANTEES.values() if each.applies(instance, options))


def broken(guarantee: str) -> str:
    """What to say of an allocation that misses it."""
    return "breaks the terms" if guarantee == "terms" else f"is not {guarantee}"
