"""Under unequal shares: her own share, less at most one good."""

from propavg.checker.guarantees.model import Guarantee
from propavg.checker.own_view import OwnCheck

GUARANTEE = Guarantee(
    name="weighted PROP1",
    applies=lambda instance, options: bool(instance.terms.shares),
    start="picking",
    keeps=("PROP1",),
    breaches=lambda case: case.short_of("PROP1"),
    confirmed="every agent is within one good of her share",
    own=OwnCheck(
        lambda view: view.short_of(view.share - max(view.best.values(), default=0)),
        "this person is within one good of their share",
    ),
    promise="With unequal shares, PROPavg cannot always be had. Weighted PROP1 promises each"
    " person, by their own values, their own share less at most the best good that others hold.",
    pledge="By your own values, you will get your share, less at most the best good that others"
    " hold.",
)
