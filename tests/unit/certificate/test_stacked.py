"""Many plain statements at once are byte for byte those made one by one, and as strictly judged."""

import random
from fractions import Fraction

import numpy as np
import pytest

from propavg.allocation import names_of_owners
from propavg.certificate.canonical import canonical
from propavg.certificate.document import FULL_FORMAT
from propavg.certificate.plain_stack import PlainStack
from propavg.certificate.stacked import Bindings, Judged, confirmed
from propavg.certificate.statement import SOLVER, figures_of, state, stated_options
from propavg.checker.fairness import judge
from propavg.instance import Instance
from propavg.levels import Optimality
from propavg.options import SolveOptions

# The last two are in one order by code point, and in the other by UTF-16 code unit.
NAMES = ["a", "a b", "a!", "B", "10", "9", "é", "%s{}", "\u2028", "\x7f", "\uffee", "😀"]
AWKWARD = ['"', "\\", "a\nb", '],"', "\x01", "\t"]


def case(rng, names, top):
    n, m = rng.randint(2, 5), rng.randint(1, 7)
    rows = [
        [Fraction(rng.randint(0, top), rng.choice((1, 1, 3, 100))) * cares for _ in range(m)]
        for cares in rng.choices((0, 1), (1, 6), k=n)
    ]
    instance = Instance.from_values("x", rng.sample(names, n), rng.sample(names, m), rows)
    return instance, rng.choices(range(n), k=m)


def one_by_one(job, instance, owners):
    report = judge(instance, owners)
    statement = state(
        job,
        instance,
        names_of_owners(instance, owners),
        report,
        options=SolveOptions(),
        optimality=None,
        preferred={},
        instance_sha256=f"i{job}",
        levels_sha256=f"l{job}",
    )
    return statement, report


def bindings(jobs):
    hashes = ([f"{kind}{job}" for job in jobs] for kind in "il")
    return Bindings(jobs, *hashes, stated_options(SolveOptions()))


@pytest.mark.parametrize("names", [NAMES, NAMES + AWKWARD], ids=["ordinary", "awkward"])
@pytest.mark.parametrize("top", [2, 1000, 2**36])
def test_statements_and_figures_are_those_made_one_by_one(names, top):
    rng = random.Random(top)
    instances, owners = zip(*(case(rng, names, top) for _ in range(150)), strict=True)
    jobs = range(len(instances))
    statements, reports = zip(*map(one_by_one, jobs, instances, owners), strict=True)
    judged = Judged(PlainStack.of(instances), np.concatenate(owners))
    texts = judged.statements(bindings(jobs), [SOLVER] * len(jobs))
    assert judged.fair() == [report.fairness["PROPavg"] for report in reports]
    assert texts == [canonical(statement).decode() for statement in statements]
    assert judged.figures() == list(map(figures_of, instances, reports, statements))


def fair_and_unfair():
    rng, found = random.Random(5), {True: [], False: []}
    while min(map(len, found.values())) < 5:
        instance, owners = case(rng, NAMES, 9)
        statement, report = one_by_one(1, instance, owners)
        if len(instance.goods) > 2:
            found[report.fairness["PROPavg"]].append((statement, instance))
    return found[True][:5], found[False][0]


def held(statement):
    return next(bundle for bundle in statement.allocation.values() if bundle)


FORGERIES = {
    "a good twice": lambda s, i: held(s).append(held(s)[0]),
    "a good left out": lambda s, i: held(s).pop(),
    "a good renamed": lambda s, i: held(s).__setitem__(0, "new"),
    "a good invented": lambda s, i: held(s).append("new"),
    "an agent invented": lambda s, i: s.allocation.update(new=[]),
    "an agent left out": lambda s, i: s.allocation.popitem(),
    "no allocation": lambda s, i: setattr(s, "allocation", None),
    "a flag": lambda s, i: s.fairness.update(EF=not s.fairness["EF"]),
    "a flag left out": lambda s, i: s.fairness.pop("EFX"),
    "a value": lambda s, i: setattr(s.inequalities[0], "value", "12345"),
    "an inequality left out": lambda s, i: s.inequalities.pop(),
    "the format": lambda s, i: setattr(s, "format", FULL_FORMAT),
    "a field of version 2": lambda s, i: setattr(s, "unassigned", []),
    "optimality": lambda s, i: setattr(s, "optimality", Optimality("0", True)),
    "another job": lambda s, i: setattr(s, "job", 2),
    "other levels": lambda s, i: setattr(s, "levels_sha256", "l2"),
    "other options": lambda s, i: setattr(
        s, "options", stated_options(SolveOptions(refine="none"))
    ),
    "another value": lambda s, i: i.rows[0].__setitem__(0, 12345),
    "two goods of one name": lambda s, i: setattr(i, "goods", i.goods[:1] + i.goods[:-1]),
    "two agents of one name": lambda s, i: setattr(i, "agents", i.agents[:1] + i.agents[:-1]),
}


def is_confirmed(pairs):
    texts = [canonical(statement).decode() for statement, _ in pairs]
    plain = PlainStack.of([instance for _, instance in pairs])
    return confirmed(plain, texts, bindings([1] * len(pairs))) is not None


def test_true_statements_are_confirmed_and_an_unfair_one_is_not():
    fair, unfair = fair_and_unfair()
    fair[2][0].solver = "propavg 0.1.0"
    assert is_confirmed(fair)
    assert not is_confirmed([*fair, unfair])


@pytest.mark.parametrize("forgery", FORGERIES)
def test_no_forgery_is_confirmed(forgery):
    for at in range(5):
        fair = fair_and_unfair()[0]
        FORGERIES[forgery](*fair[at])
        assert not is_confirmed(fair)
