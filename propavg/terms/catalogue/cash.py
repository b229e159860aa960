"""Money to be divided as well, which implies settling."""

from propavg.terms.shapes import Money
from propavg.terms.term import Term

TERM = Term(shape=Money(), noun="cash")
