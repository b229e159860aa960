"""Both replays refuse records that are wrong, and the history retells those that are right."""

import json
import random

import msgspec
import pytest
from hypothesis import given

from propavg import reference
from propavg.allocation import owners_of
from propavg.certificate.instance_document import decode_instance
from propavg.checker import level_states
from propavg.checker.replay import replay as fast_replay
from propavg.levels import Level
from propavg.reference import ReplayError
from tests.migration.snapshot import RELEASES
from tests.unit.solver.cases import drawn, examples, instance_of, is_propavg, matrices, solve

EVEN = instance_of([[1, 1, 1, 1]] * 2)
SKEWED = instance_of([[4, 1, 1], [2, 2, 2]])


def verdict(replay, instance, levels):
    try:
        return replay(instance, levels)
    except ReplayError as error:
        return str(error)


def replay(instance, levels):
    """The literal replay, once the fast one has been seen to say the very same."""
    literal = verdict(reference.replay, instance, levels)
    assert verdict(fast_replay, instance, levels) == literal
    if isinstance(literal, str):
        raise ReplayError(literal)
    return literal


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


@pytest.mark.parametrize("method", ["recursive", "charity"])
@given(matrices(agents=7, goods=20))
@examples(60)
def test_honest_records_replay_in_any_order_of_agents(method, rows):
    solution = solve(rows, method=method)
    assert replay(instance_of(rows), solution.levels) == solution.owners
    names = random.Random(len(rows[0])).sample(range(len(rows)), len(rows))
    shuffled = instance_of([rows[names.index(agent)] for agent in range(len(rows))])
    levels = [renamed(record, names) for record in solution.levels]
    assert replay(shuffled, levels) == [names[owner] for owner in solution.owners]


def test_the_records_of_earlier_releases_replay():
    saved = [json.loads(path.read_text()) for path in RELEASES.glob("*/*.json")]
    certificates = [each for file in saved for each in file["certificates"] if "levels" in each]
    assert certificates
    for certificate in certificates:
        if certificate["format"] != "propavg-certificate/1":
            continue  # Its stages are not the paper's. The release's own test follows them.
        instance = decode_instance(json.dumps(certificate["instance"]))
        levels = msgspec.convert(certificate["levels"], list[Level])
        assert replay(instance, levels) == owners_of(instance, certificate["allocation"])


def renamed(record, names):
    return msgspec.structs.replace(
        record,
        changes=[[good, names[old], names[new]] for good, old, new in record.changes],
        handed=[(names[agent], *rest) for agent, *rest in record.handed],
        moves=[[good, *(names[agent] for agent in cycle)] for good, *cycle in record.moves],
        pick=[names[agent] for agent in record.pick],
        start=[-1 if holder == -1 else names[holder] for holder in record.start],
    )


@pytest.mark.parametrize("unit", [1, 10**20])
def test_the_replays_agree_on_steps_that_no_solver_would_take(unit):
    """Well-formed records of random steps, so that it is the inequalities that decide."""
    chance, said = random.Random(8), set()
    for _ in range(400):
        n, m = chance.randint(2, 4), chance.randint(7, 12)
        rows = [[chance.choice([0, 2, 3, 3, 4]) * unit for _ in range(m)] for _ in range(n)]
        instance = instance_of(rows)
        levels = solve(rows, method=chance.choice(["recursive", "charity"]), refine="none").levels
        *_, state = level_states.states(instance, levels)
        if state.cut:
            top, cutters = levels[0], sorted(state.cut.keys() - {-1})
            for _ in range(chance.randint(0, 2)):
                cycle = chance.sample(cutters, chance.randint(1, len(cutters)))
                if goods := state.cut[chance.choice(cycle)]:
                    top.moves.append([chance.choice(goods), *cycle])
                    level_states.make_move(state.cut, top.moves[-1])
            if chance.random() < 0.2:
                del top.moves[-1:]
            top.pick = [top.pick[0], *chance.sample(cutters, chance.randint(0, len(cutters)))]
        try:
            assert is_propavg(rows, replay(instance, levels))
            said.add("passed")
        except ReplayError as error:
            said.add(" ".join(str(error).split()[2:4]))
    assert said == {"passed", "(P1) does", "(P2) does", "the chooser", "the final"}


def test_the_replays_agree_on_random_refinements():
    chance, said = random.Random(9), set()
    for _ in range(600):
        rows = [[chance.choice([0, 0, 1, 2, 9]) for _ in range(5)] for _ in range(3)]
        solution = solve(rows, refine="none")
        changes = [
            [good, old, (old + chance.randint(1, 2)) % 3]
            for good, old in chance.sample(list(enumerate(solution.owners)), 2)
        ]
        last = level(len(solution.levels), "refinement", 3, 5, changes=changes)
        try:
            assert is_propavg(rows, replay(instance_of(rows), [*solution.levels, last]))
            said.add("passed")
        except ReplayError as error:
            said.add(str(error).split()[-1])
    assert said == {"passed", "falls", "PROPavg-satisfied"}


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


def test_a_stage_is_refused_as_no_level_of_the_paper():
    with pytest.raises(ReplayError, match="level 0: a picking stage is no level"):
        replay(EVEN, [level(0, "picking", 2, 4)])
