"""The best allocation so far in a search whose floats cannot be trusted with the last word."""

from propavg.checker.fairness import judge
from propavg.instance import Instance
from propavg.solver.refine.welfare import Welfare

TOLERANCE = 1e-7
"""A bound in floats proves optimality if it leaves at most this fraction of Nash welfare open."""


class Incumbent:
    """Starts from a PROPavg allocation, and holds one at all times."""

    def __init__(self, instance: Instance, owners: list[int]) -> None:
        self.instance = instance
        self.owners = owners
        self.welfare = Welfare.under(instance, owners)

    def offer(self, owners: list[int]) -> None:
        """Take an allocation if it is better, exactly, and passes the checker."""
        welfare = Welfare.under(self.instance, owners)
        if welfare.beats(self.welfare) and judge(self.instance, owners).fairness["PROPavg"]:
            self.owners, self.welfare = owners, welfare
