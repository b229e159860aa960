"""What a term's module in `catalogue` must say of it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, NamedTuple

from propavg.terms.bounds import Bounds
from propavg.terms.model import Pair
from propavg.terms.shapes import Held, Shape, Worded

OF_GOODS = r"( (number |no )?(of )?(?!points|bids|dollars|euros)(\w+s|load|anzahl|count))?"
"""What may follow a limit's word in a label, as in 'Max number of papers'."""


class Lot(NamedTuple):
    """So many `copies` of one good for one agent, by their indices and by name."""

    pair: Pair
    copies: int
    agent: str
    good: str


class Load(NamedTuple):
    """So many `goods` in all for the agent at `place`, counting copies."""

    place: int
    goods: int
    agent: str


@dataclass(frozen=True, kw_only=True)
class Term(Generic[Held]):
    shape: Shape[Held]

    noun: str
    """What a note calls a line of it."""

    synonyms: tuple[str, ...] = ()
    """Other keys that state it."""

    agent_labels: str = ""
    """A pattern for the label of a table's line with a cell an agent, as lower-case words."""

    good_labels: str = ""
    """The same for a line with a cell a good."""


@dataclass(frozen=True, kw_only=True)
class Restriction(Term[Held]):
    """A term that rules allocations out, and so calls for the guarantee `terms`.

    It gives its rule twice, so that a slip in one cannot pass: as `narrow` for the solver, and
    as breaches for the checker.
    """

    shape: Worded[Held]

    private: bool
    """Whether a receipt keeps back what it says of the others."""

    words: str
    """A sentence about `{who}`, in which `{what}` is her entry as the shape words it."""

    narrow: Callable[[Held, Bounds], None]
    """Tightens the bounds in place. Other terms may have tightened them further."""

    lot_breach: Callable[[Held, Lot], str | None] | None = None
    load_breach: Callable[[Held, Load], str | None] | None = None

    owed: Callable[[Held], Iterable[Pair]] | None = None
    """Where a lot of no copies could be a breach. The checker looks at no other such lot."""
