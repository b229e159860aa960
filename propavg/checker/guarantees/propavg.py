"""The paper's guarantee, and the one that a plain instance has."""

from propavg.checker.guarantees.model import Guarantee
from propavg.checker.own_view import OwnCheck

GUARANTEE = Guarantee(
    name="PROPavg",
    applies=lambda instance, options: options.guarantee == "PROPavg",
    start="paper",
    keeps=("PROPavg",),
    breaches=lambda case: case.short_of("PROPavg"),
    confirmed="every agent's PROPavg inequality holds",
    own=OwnCheck(
        lambda view: view.short_of(view.share - view.allowance),
        "this person has an equal share, less at most the allowance",
    ),
    promise="Goods cannot be cut, so a division may leave someone short of an equal share. PROPavg"
    " promises each person, by their own values, an equal share less at most an allowance: the"
    " average of the least valuable good in each other person's bundle.",
    pledge="By your own values, you will get an equal share, less at most an allowance, because"
    " goods cannot be cut.",
)
