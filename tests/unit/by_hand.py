"""The notions, the terms and the payments by their definitions, and instances to try them on."""

from fractions import Fraction
from itertools import permutations, product
from math import log

from hypothesis import strategies as st

from propavg.errors import InputError
from propavg.instance import Instance
from propavg.options import NOTIONS, SolveOptions
from propavg.terms.flow import require_possible
from propavg.terms.model import Pair, Terms, whole_shares


def instance_of(rows, copies=None, by_count=False, shares=(), **terms):
    agents, goods = [f"a{i}" for i in range(len(rows))], [f"g{g}" for g in range(len(rows[0]))]
    instance = Instance.from_values("test", agents, goods, rows)
    instance.terms = Terms(shares=whole_shares(shares), **terms)
    if copies or by_count:
        instance.copies, instance.by_count = tuple(copies or [1] * len(goods)), by_count
    return instance


def is_possible(instance):
    try:
        require_possible(instance.terms, instance.agents, instance.goods, instance.counts)
    except InputError:
        return False
    return True


@st.composite
def instances(draw, restricted=False):
    """Few enough allocations to list, with any mixture of terms, possible or not."""
    n, m = draw(st.integers(1, 3)), draw(st.integers(0, 4))
    kinds = [st.integers(0, 3), st.integers(0, 99), st.integers(0, 2**70)]
    value = draw(st.sampled_from([*kinds, st.fractions(0, 9, max_denominator=6)]))
    rows = [[draw(value) for _ in range(m)] for _ in range(n)]

    def maybe(strategy, otherwise=None):
        return draw(strategy) if draw(st.integers(0, 2)) == 2 else otherwise

    terms = {
        "shares": maybe(st.lists(st.integers(1, 7), min_size=n, max_size=n), ()),
        "cash": maybe(st.fractions(0, 50, max_denominator=4)),
    }
    if m and (restricted or draw(st.booleans())):
        agent = st.integers(0, n - 1)
        pair = st.builds(Pair, agent, st.integers(0, m - 1))
        terms["fixed"] = maybe(st.dictionaries(pair, st.just(1), max_size=2), {})
        terms["forbidden"] = maybe(st.frozensets(pair, max_size=4), frozenset())
        terms["at_least"] = maybe(st.dictionaries(agent, st.integers(1, 2)), {})
        terms["at_most"] = maybe(st.dictionaries(agent, st.integers(0, 3)), {})
        terms["copies_each"] = maybe(st.integers(1, 2))
    copies = maybe(st.lists(st.integers(1, 3 if m < 3 else 2), min_size=m, max_size=m))
    return instance_of(rows, copies, m > 0 and draw(st.integers(0, 3)) == 3, **terms)


options = st.builds(
    SolveOptions,
    prefer=st.lists(st.sampled_from(NOTIONS), max_size=2).map(tuple),
    guarantee=st.sampled_from(["PROPavg", "PROPavg", "EF1"]),
    settle=st.sampled_from([False, False, True]),
    seed=st.sampled_from([None, "oak"]),
)


def values_of(instance):
    return [
        [Fraction(value, scale) for value in row]
        for row, scale in zip(instance.rows, instance.scales, strict=True)
    ]


def shares_of(instance):
    parts = instance.terms.shares or [1] * len(instance.agents)
    return [Fraction(part, sum(parts)) for part in parts]


def allowed(instance):
    """Every allocation under which the terms hold and as many goods as can be are given out."""
    n, terms = len(instance.agents), instance.terms
    splits = [
        [
            split
            for split in product(range(min(count, terms.copies_each or count) + 1), repeat=n)
            if (sum(split) <= count if terms.restricts else sum(split) == count)
            and all(split[i] >= terms.fixed.get((i, good), 0) for i in range(n))
            and not any(split[i] and (i, good) in terms.forbidden for i in range(n))
        ]
        for good, count in enumerate(instance.counts)
    ]
    found = {}
    for choice in product(*splits):
        sizes = [sum(split[i] for split in choice) for i in range(n)]
        if all(
            terms.at_least.get(i, 0) <= size <= terms.at_most.get(i, size)
            for i, size in enumerate(sizes)
        ):
            holdings = [
                {g: split[i] for g, split in enumerate(choice) if split[i]} for i in range(n)
            ]
            found.setdefault(sum(sizes), []).append(holdings)
    return found[max(found)] if found else []


def worth(instance, holdings):
    return [
        [sum(row[good] * count for good, count in bundle.items()) for bundle in holdings]
        for row in values_of(instance)
    ]


def totals_of(instance):
    return [own for [own] in worth(instance, [dict(enumerate(instance.counts))])]


def notions_met(instance, holdings):
    n, shares, table = len(holdings), shares_of(instance), worth(instance, holdings)
    met = set(NOTIONS)
    for i, (row, total) in enumerate(zip(values_of(instance), totals_of(instance), strict=True)):
        own, others = table[i][i], [j for j in range(n) if j != i and holdings[j]]
        least = {j: min(row[good] for good in holdings[j]) for j in others}
        most = {j: max(row[good] for good in holdings[j]) for j in others}
        allowances = {
            "PROP": 0,
            "PROPx": min(least.values(), default=0),
            "Avg-EFX": Fraction(sum(least.values()), n),
            "PROPavg": Fraction(sum(least.values()), max(n - 1, 1)),
            "PROPm": max(least.values(), default=0),
            "PROP1": max(most.values(), default=0),
        }
        met -= {name for name, extra in allowances.items() if own + extra < shares[i] * total}
        for name, aside in (("EF", dict.fromkeys(others, 0)), ("EF1", most), ("EFX", least)):
            if any(own / shares[i] < (table[i][j] - aside[j]) / shares[j] for j in others):
                met.discard(name)
    return met


def can_settle(instance, holdings):
    """Whether payments can end envy or, with shares, bring everyone to hers."""
    table, agents = worth(instance, holdings), range(len(holdings))
    own = sum(table[i][i] for i in agents)
    if instance.terms.shares:
        return own >= sum(map(Fraction.__mul__, shares_of(instance), totals_of(instance)))
    return all(own >= sum(table[i][order[i]] for i in agents) for order in permutations(agents))


def welfare(instance, holdings):
    """How many are served, and the logarithm of the weighted product of their parts."""
    table, totals = worth(instance, holdings), totals_of(instance)
    logs = [
        share * log(table[i][i] / totals[i])
        for i, share in enumerate(shares_of(instance))
        if table[i][i]
    ]
    return len(logs), float(sum(logs))
