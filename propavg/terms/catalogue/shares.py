"""Unequal claims. They rule nothing out: the notions and the payments are weighted by them."""

from propavg.terms.shapes import Parts
from propavg.terms.term import Term

TERM = Term(
    shape=Parts(),
    noun="shares",
    synonyms=("weights", "entitlements"),
    agent_labels=r"((agent|heir|estate|fair|percent) )?(shares?|weights?|entitlements?)"
    r"( of( the)? estate| pct| percent(age)?)?|(erb)?anteil|erbteil|erbquote|gewichtung|quote part"
    r"|shares? of( the)? residue|percent(age)? of( the)? (estate|residue)|cuota|aandeel|erfdeel",
)
