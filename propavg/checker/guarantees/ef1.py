"""No envy beyond one good, which is Spliddit's rule."""

from collections.abc import Iterator

from propavg.checker.guarantees.model import Guarantee
from propavg.checker.own_view import OwnCheck, OwnView


def _own_breaches(view: OwnView) -> Iterator[str]:
    rest = (view.worth[holder] - best for holder, best in view.best.items())
    return view.short_of(max(rest, default=0))


GUARANTEE = Guarantee(
    name="EF1",
    applies=lambda instance, options: options.guarantee == "EF1",
    start="picking",
    keeps=("EF1",),
    breaches=lambda case: case.short_of("EF1"),
    confirmed="any envy ends if one good is set aside",
    own=OwnCheck(_own_breaches, "any envy of this person's ends if one good is set aside"),
    promise="EF1 promises that anyone who would rather have another's goods no longer would, were"
    " the best of those goods set aside.",
    pledge="By your own values, you will get goods that you would not swap for anyone's, once their"
    " best one is set aside.",
)
