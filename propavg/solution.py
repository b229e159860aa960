"""`propavg.Solution`, and loading the solver ahead of its first use."""

from fractions import Fraction
from html import escape
from typing import Any

from propavg.allocation import copy_names, kinds_of
from propavg.checker.measures import welfare_and_margin
from propavg.instance import Instance
from propavg.levels import Level
from propavg.options import SolveOptions
from propavg.solver import compiler
from propavg.solver.division import FEWEST_TOGETHER, Division, divide, divide_together

_WORTH_LOADING = 1.0  # Seconds of interpreted work that justify loading, but not compiling.
_SAMPLE = Instance("warm-up", "ab", "xyz", [[2, 2, 1], [1, 2, 2]])
_MIDDLE_SAMPLE = Instance(
    "warm-up",
    "abcdefghijklm",
    "nopqrstuvwxyz!",
    [[1 + agent * good % 7 for good in range(14)] for agent in range(13)],
)
_SHOWN = 12  # The most agents or goods that a repr spells out.


class Solution:
    """A checked allocation, and how it was reached.

    allocation  `{agent: [goods]}`, with every agent present; None by count
    quantities  `{agent: {good: count}}` where there are copies, else None
    unassigned  the goods that the terms leave to nobody
    guarantee   the name of what was promised, and checked
    payments    `{agent: Fraction}`, positive to receive, where there is settling; else None
    preferred   for each notion sought, "met", "impossible" or "not found"
    fairness    whether each notion holds; `report` has the margins
    optimality  what `refine="optimal"` established, else None
    """

    __slots__ = (
        "_division",
        "allocation",
        "fairness",
        "guarantee",
        "optimality",
        "payments",
        "preferred",
        "quantities",
        "report",
        "unassigned",
    )

    def __init__(self, division: Division) -> None:
        self._division = division
        self.allocation, self.quantities, self.unassigned = division.names()
        self.report = report = division.report
        self.fairness, self.guarantee = report.fairness, report.guarantee
        self.payments = report.payments
        self.preferred, self.optimality = division.preferred, division.optimality

    @property
    def levels(self) -> list[Level]:
        """A record for each level of the recursion by depth, then for each later stage."""
        return self._division.levels

    @property
    def owners(self) -> list[int] | None:
        """Each good's owner as an index, or -1 where it is unassigned. None by count."""
        instance = self._division.instance
        if self._division.owners is not None or self.allocation is None:
            return self._division.owners
        bundles = enumerate(self.allocation.values())
        holders = {good: agent for agent, bundle in bundles for good in bundle}
        return [holders.get(good, -1) for good in copy_names(instance.goods, instance.counts)]

    @property
    def welfare(self) -> float:
        """The geometric mean of value over share: 1 where all get exactly their share."""
        return welfare_and_margin(self.report, self._division.instance.terms.shares)[0]

    def explain(self) -> str:
        """Who gets what, how fair that is and what else could be done, in plain words."""
        from propavg.output.escaping import inert

        return _Text(
            "\n\n".join(
                "\n".join(" " * each.indent + inert(each.text) for each in section)
                for section in self._sections(advise=True)
            )
        )

    def to_frame(self) -> Any:
        """A pandas frame with a row for each agent and good: its `count`, and its `value` to her.

        Values are floats, for all of those copies together. `report` has the exact figures.
        """
        import pandas

        instance, rows = self._division.instance, dict[tuple[str, str], list[Any]]()
        kinds = kinds_of(instance) or instance.goods
        for agent, bundle in enumerate(self._division.holdings):
            values, scale = instance.row(agent), instance.scales[agent]
            for good, count in bundle.items():
                row = rows.setdefault((instance.agents[agent], kinds[good]), [0, Fraction(0)])
                row[:] = row[0] + count, row[1] + Fraction(count * values[good], scale)
        table = [(*names, count, float(value)) for names, (count, value) in rows.items()]
        return pandas.DataFrame(table, columns=["agent", "good", "count", "value"])

    def _sections(self, advise: bool) -> list[list[Any]]:
        from propavg.output.account import Paragraph, account_of, sections

        account = account_of(self._division, advise=advise)
        closing = list(map(Paragraph, [*account.verdict, account.promise]))
        return [*sections(self._division, account, flags=False), closing]

    def _repr_html_(self) -> str:
        from propavg.output.escaping import inert

        def paragraph(text: str, indent: int, strong: bool) -> str:
            style = f"margin-left:{indent}ch;font-weight:{'bold' if strong else 'normal'}"
            return f'<div style="{style}">{escape(inert(text))}</div>'

        # The classes keep a notebook from reading "$5 ... $6" as mathematics.
        return "".join(
            '<div class="tex2jax_ignore mathjax_ignore" style="margin-bottom:1em">'
            f"{''.join(paragraph(*each) for each in section)}</div>"
            for section in self._sections(advise=False)
        )

    def __repr__(self) -> str:
        instance = self._division.instance
        brief = max(len(instance.agents), len(instance.goods)) > _SHOWN
        shown = repr(self.allocation if instance.copies is None else self.quantities)
        if brief:
            shown = f"{instance.size} goods among {len(instance.agents)} agents"
        met = ", ".join(notion for notion, holds in self.fairness.items() if holds)
        under = "" if self.guarantee == "PROPavg" else f"; guarantee {self.guarantee}"
        return f"<Solution {shown}{under}; meets {met or 'no notion'}>"


class _Text(str):
    """Text that a notebook shows as it reads, without quotes and escapes."""

    __slots__ = ()

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(self)


def warm_up() -> None:
    """Compile the solver, or load it if that was done before, so that no solve waits for it."""
    compiler.SINGLE.switch()
    compiler.STACKED.switch()
    divide_together([_SAMPLE] * FEWEST_TOGETHER, SolveOptions())
    divide(_SAMPLE, SolveOptions(refine="optimal"))
    divide(_MIDDLE_SAMPLE, SolveOptions())


def warm_up_if_cached() -> None:
    """Load what a default solve needs, unless that would mean compiling it all."""
    compiler.SINGLE.expect(_WORTH_LOADING)
    compiler.STACKED.expect(_WORTH_LOADING)
    divide(_SAMPLE, SolveOptions())
    divide_together([_SAMPLE] * FEWEST_TOGETHER, SolveOptions())
