"""The figures of a result: each agent's bar, the heat map, and the table as it was read."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from propavg.instance import Instance
from propavg.output.amounts import amount, money
from propavg.output.explanation import Standing, Stock, goods_in_words
from propavg.solver.division import Division
from propavg.terms.model import Pair

_MOST_GOODS_SHOWN = 20_000
_MOST_AGENTS_MAPPED = 1000
_MOST_READ = 6000  # Cells of the table as it was read.
# Bars are in shares. One very lucky agent must not shrink all the others to nothing.
_AXIS_SHARES = Fraction(5, 4), Fraction(4)
_SHADES = tuple(Fraction(percent, 100) for percent in (25, 50, 75, 100, 150))


class Chip(NamedTuple):
    """A good, or an agent's copies of one, and what that is worth to her."""

    words: str
    worth: Fraction


class Portion(NamedTuple):
    """One agent's goods, best first, and where her bar's two parts end along the axis.

    The second part is her allowance or, with settling, her payment, which may take away.
    """

    standing: Standing
    goods: list[Chip]
    unlisted: int
    value_end: Fraction
    extra_end: Fraction
    cut_off: bool


class Bars(NamedTuple):
    portions: list[Portion]
    share_mark: Fraction


class Cell(NamedTuple):
    """What one agent thinks of one bundle, as a percentage of all that she values."""

    percent: float
    shade: int
    mark: str


class Table(NamedTuple):
    headings: list[str]
    rows: list[list[str]]
    notes: list[str]
    unlisted: int
    """How many goods are beyond the last column."""


def all_have_their_share(division: Division, everyone: list[Standing]) -> bool:
    """Of the goods and any cash, counting the exact payments and no allowance."""
    paid = division.report.payments or {}
    return all(each.value + paid.get(each.agent, 0) >= each.share + each.cash for each in everyone)


def bars(division: Division, everyone: list[Standing], places: Sequence[int]) -> Bars:
    instance, holdings = division.instance, division.holdings
    stock = Stock(instance)
    names, several = stock.kinds, stock.held_counts
    ends = {place: _ends(everyone[place]) for place in places}
    reach = max(map(max, ends.values()), default=Fraction(0))
    axis = min(max(reach, _AXIS_SHARES[0]), _AXIS_SHARES[1])
    most = _MOST_GOODS_SHOWN // max(len(places), 1)
    portions = []
    for place in places:
        row, counts, sums = instance.row(place), Counter[str](), Counter[str]()
        for good, count in holdings[place].items():
            counts[names[good]] += count
            sums[names[good]] += count * row[good]
        goods = [
            Chip(
                goods_in_words({name: counts[name]}, several),
                Fraction(total, instance.scales[place]),
            )
            for name, total in sums.most_common(most)
        ]
        value, both = (min(max(end / axis, Fraction(0)), Fraction(1)) for end in ends[place])
        cut_off = max(ends[place]) > axis
        portions.append(
            Portion(everyone[place], goods, len(sums) - len(goods), value, both, cut_off)
        )
    return Bars(portions, 1 / axis)


def _ends(standing: Standing) -> tuple[Fraction, Fraction]:
    """In shares: her value, and that with her allowance or her payment."""
    extra = standing.allowance if standing.payment is None else standing.payment
    if share := standing.share + standing.cash:
        return standing.value / share, (standing.value + extra) / share
    return Fraction(0), Fraction(0)


def heat_map(division: Division, places: Sequence[int]) -> dict[str, list[Cell]] | None:
    """Shades and envy go by value over the holder's share."""
    instance, report = division.instance, division.report
    if len(places) < 2 or len(instance.agents) > _MOST_AGENTS_MAPPED:
        return None
    parts = instance.parts
    whole, rows = sum(parts), {}
    for agent in places:
        values, total = report.bundle_values[agent], report.totals[agent] or 1
        steps = [shade * total / whole for shade in _SHADES]
        rates = {holder: Fraction(values[holder], parts[holder]) for holder in places}
        rows[instance.agents[agent]] = [
            Cell(
                100 * values[holder] / total,
                bisect_right(steps, rates[holder]),
                "own" if holder == agent else "envied" * (rates[holder] > rates[agent]),
            )
            for holder in places
        ]
    return rows


def table_as_read(
    instance: Instance, places: Sequence[int], most_goods: int | None = None
) -> Table:
    """These agents' values and terms. Copies of a good share a column."""
    terms, stock = instance.terms, Stock(instance)
    names, columns = stock.kinds, list(stock.columns().values())
    shown = columns[: most_goods or _MOST_READ // max(len(places), 1)]
    whole = sum(terms.shares)
    limits = {
        "Share": {agent: Fraction(part, whole) for agent, part in enumerate(terms.shares)},
        "At least": terms.at_least,
        "At most": terms.at_most,
    }
    stated = {heading: by_agent for heading, by_agent in limits.items() if by_agent}

    def cell(agent: int, good: int, value: int) -> str:
        if Pair(agent, good) in terms.forbidden:
            return "forbidden"
        text = money(Fraction(value, instance.scales[agent]), instance.currency)
        left = terms.fixed.get(Pair(agent, good), 0)
        return f"{text} ({f'{left:,} ' * (left > 1)}left to them)" if left else text

    rows = []
    for agent in places:
        row, own = instance.row(agent), (str(each.get(agent, "")) for each in stated.values())
        rows.append(
            [instance.agents[agent], *own, *(cell(agent, good, row[good]) for good in shown)]
        )
    if stock.counts:
        counts = (amount(stock.counts[names[good]]) for good in shown)
        rows.append(["Copies", *[""] * len(stated), *counts])
    notes = []
    if terms.cash is not None:
        notes.append(f"Cash to divide as well: {money(terms.cash, instance.currency)}.")
    if terms.copies_each is not None:
        notes.append(f"Nobody may have more than {terms.copies_each:,} of one good.")
    headings = [*stated, *(names[good] for good in shown)]
    return Table(headings, rows, notes, len(columns) - len(shown))
