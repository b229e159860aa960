"""The replay refuses records that are wrong, and the history retells those that are right."""

import random

import msgspec
import pytest

from propavg import reference
from propavg.checker import level_states
from propavg.levels import Level
from propavg.reference import ReplayError, replay
from tests.unit.solver.cases import drawn, instance_of, is_propavg, solve

EVEN = instance_of([[1, 1, 1, 1]] * 2)
SKEWED = instance_of([[4, 1, 1], [2, 2, 2]])


def level(depth, kind, agents, goods, **fields):
    return Level(agents=agents, depth=depth, goods=goods, kind=kind, micros=0, **fields)


def cut(moves=([0, 0], [1, 0]), pick=(1,)):
    return [level(0, "cut-and-choose", 2, 4, moves=moves, pick=pick), level(1, "base", 1, 4)]


def handed(*entries):
    return [level(0, "preprocessing", 2, 3, handed=entries), level(1, "base", 1, 2)]


def refined(*changes):
    return [*cut(), level(2, "refinement", 2, 4, changes=changes)]


def test_correct_records_replay():
    assert replay(EVEN, cut()) == [1, 1, 0, 0]
    assert replay(EVEN, cut(pick=[1, 0])) == [0, 0, 1, 1]
    assert replay(EVEN, refined([0, 1, 0], [3, 0, 1])) == [0, 1, 0, 1]
    assert replay(SKEWED, handed((0, 0, "3"))) == [0, 1, 1]


@pytest.mark.parametrize(
    ("instance", "levels", "message"),
    [
        (EVEN, [], "no level records"),
        (EVEN, cut()[:1], "level 0: the records stop short"),
        (EVEN, cut()[::-1], "level 0: the record has the wrong depth"),
        (EVEN, [level(0, "base", 2, 4)], "level 0: a level is the base exactly when"),
        (EVEN, [cut()[0], level(1, "base", 1, 3)], "level 1: 1 agents and 4 goods"),
        (EVEN, [level(0, "magic", 2, 4)], "level 0: the record is malformed"),
        (EVEN, cut(moves=[]), r"\(P2\) does not hold"),
        (EVEN, cut(moves=[[0, 0], [1, 0], [2, 0]]), r"\(P1\) does not hold after move 3"),
        (EVEN, cut(moves=[[0, 0], [0, 0]]), "move 2 takes a good"),
        (EVEN, cut(moves=[[0, 1]]), "move 1 has no proper cycle"),
        (EVEN, cut(pick=[-1]), "chooser is not in play"),
        (EVEN, refined([0, 1, 0]), "level 2: Nash welfare falls"),
        (EVEN, refined([0, 0, 1]), "good 0 does not come from agent 0"),
        (instance_of([[1, 1, 1, 1], [1, 1, 2, 2]]), cut(), "better pick"),
        (instance_of([[2, 1, 1, 0], [1, 1, 1, 1]]), cut(), "still meets the threshold of agent 0"),
        (SKEWED, handed((0, 0, "2")), "threshold of agent 0 is 3"),
        (SKEWED, handed((1, 0, "3")), "good 0 is below the threshold of agent 1"),
        (SKEWED, handed((0, 0, "3"), (1, 1, "1")), "the last agent"),
        (EVEN, [level(0, "charity", 2, 4, start=[0, -1, -1, -1], pick=[1])], "envies"),
        (EVEN, [level(0, "charity", 2, 4, start=[0, 0, -1, -1], pick=[1])], "too many goods"),
        (
            instance_of([[1, 1, 1]] * 3),
            [level(0, "charity", 3, 3, start=[0, 0, 0], pick=[2])],
            "not EFX for agent 1",
        ),
    ],
)
def test_a_wrong_step_is_named(instance, levels, message):
    with pytest.raises(ReplayError, match=message):
        replay(instance, levels)


def corrupt(part, chance):
    """Change one randomly chosen thing somewhere inside nested lists and dicts."""
    key = chance.choice(list(part) if isinstance(part, dict) else range(len(part)))
    if isinstance(part[key], list | dict) and part[key] and chance.random() < 0.85:
        corrupt(part[key], chance)
    elif isinstance(part, list) and chance.random() < 0.3:
        del part[key]
    elif not isinstance(part[key], dict):
        part[key] = chance.choice([-2, -1, 0, 1, 2, 3, 99, [], [0], [[0]], None, "base", "charity"])


@pytest.mark.parametrize("method", ["recursive", "charity"])
def test_corrupt_records_are_refused_or_still_end_fairly(method):
    chance, refused = random.Random(6), 0
    for rows in drawn("points", 30, 4, 9):
        recorded = msgspec.json.encode(solve(rows, method=method).levels)
        for _ in range(20):
            records = msgspec.json.decode(recorded)
            corrupt(records, chance)
            try:
                assert is_propavg(rows, replay(instance_of(rows), [Level(**r) for r in records]))
            except ReplayError:
                refused += 1
    assert refused > 400


@pytest.mark.parametrize("method", ["recursive", "charity"])
def test_the_history_agrees_with_the_records_and_the_reference(method):
    for rows in drawn("points", 30):
        instance, solution = instance_of(rows), solve(rows, method=method)
        states = list(level_states.states(instance, solution.levels))
        assert [state.level for state in states] == [*solution.levels[-2::-1], solution.levels[-1]]
        for state in states:
            assert (len(state.agents), len(state.goods)) == (state.level.agents, state.level.goods)
            graph = reference.propavg_graph(rows, state.cut or {})
            expected = [(agent[1], bundle[1]) for agent, bundle in map(sorted, graph.edges)]
            assert sorted(level_states.edges(instance, state)) == sorted(expected)
        for agent, bundle in states[-1].bundles.items():
            assert [f"g{good}" for good in bundle] == solution.allocation[f"a{agent}"]
