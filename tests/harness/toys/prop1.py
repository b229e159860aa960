"""A guarantee that only a test adds: PROP1, which leaves more room for welfare than PROPavg."""

from propavg.checker.guarantees.model import Guarantee
from propavg.checker.own_view import OwnCheck

GUARANTEE = Guarantee(
    name="PROP1",
    applies=lambda instance, options: options.guarantee == "PROP1",
    start="paper",
    keeps=("PROP1",),
    breaches=lambda case: case.short_of("PROP1"),
    confirmed="all are within one good of an equal share",
    own=OwnCheck(
        lambda view: view.short_of(view.share - max(view.best.values(), default=0)),
        "this person is within one good of an equal share",
    ),
    promise="PROP1 promises an equal share, less at most one good.",
    pledge="By your own values, you will get an equal share, less at most one good.",
)
