"""Level records with names in place of indices, each with its part of the story."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from propavg.checker.level_states import State, states
from propavg.exact.spelling import exact_value
from propavg.instance import Instance
from propavg.levels import NOBODY, Level, paper_and_stages
from propavg.output.amounts import amount
from propavg.output.explanation import Stock
from propavg.protocol.records import LevelRecord
from propavg.wording import counted, listed

# Spelling out who holds what at every level takes space in levels times goods.
_MOST_SPELLED_OUT = 20_000
_MOST_LINES = 12


class Stage(NamedTuple):
    title: str
    story: str
    unchanged: str = ""


STAGES = {
    "flow": Stage(
        "a start within the terms",
        "The goods are placed so that every term holds, as many as can be.",
    ),
    "picking": Stage(
        "picking in turns",
        "Each in turn picks their best remaining good, and a larger share picks more often.",
    ),
    "counted-recursion": Stage(
        "the recursion, by count", "Cut and choose, on counts of copies, gives a PROPavg start."
    ),
    "search": Stage(
        "the search",
        "These changes keep the guarantee, and serve the preferences and overall welfare.",
        "The search found nothing better, so nothing changes.",
    ),
    "settling": Stage(
        "settling",
        "Payments could not make those bundles fair, so goods go to those who value them more.",
        "Payments can make these bundles fair as they are, so nothing changes.",
    ),
}


def level_records(job: int, instance: Instance, levels: Sequence[Level]) -> list[LevelRecord]:
    """In order of depth: the recursion, its refinement, then any stages."""
    in_full = len(levels) * (len(instance.agents) + len(instance.goods)) <= _MOST_SPELLED_OUT
    paper, stages = paper_and_stages(levels)
    told = [_record(job, instance, state, in_full) for state in states(instance, paper)]
    told += [_stage_record(job, instance, stage) for stage in stages]
    for record in told:
        if len(lines := record["story"]) > _MOST_LINES + 1:
            lines[_MOST_LINES:] = [f"({len(lines) - _MOST_LINES:,} more steps like these.)"]
    return sorted(told, key=lambda record: record["depth"])


def _bare_record(job: int, level: Level) -> LevelRecord:
    return {
        "job": job,
        "depth": level.depth,
        "parent": level.parent,
        "kind": level.kind,
        "agents": level.agents,
        "goods": level.goods,
        "handed": [],
        "moved": [],
        "chooser": None,
        "pick": None,
        "rematched": [],
        "changes": [],
        "transfers": [],
        "matching": None,
        "seconds": level.micros / 1e6,
        "story": [],
    }


def _stage_record(job: int, instance: Instance, level: Level) -> LevelRecord:
    record, holders = _bare_record(job, level), {NOBODY: None, **dict(enumerate(instance.agents))}
    passed: dict[tuple[str | None, str | None], Counter[int]] = {}
    for good, old, new, count in level.transfers:
        record["transfers"].append(
            {"good": instance.goods[good], "old": holders[old], "new": holders[new], "count": count}
        )
        passed.setdefault((holders[old], holders[new]), Counter())[good] += count
    stage, stock = STAGES[level.kind], Stock(instance)
    record["story"].append(stage.story if passed else stage.unchanged or stage.story)
    for (giver, taker), bundle in passed.items():
        goods = stock.words(bundle)
        if giver is None:
            record["story"].append(f"{taker} takes {goods}.")
        else:
            record["story"].append(f"{giver} passes {goods} to {taker or 'nobody'}.")
    return record


def _record(job: int, instance: Instance, state: State, in_full: bool) -> LevelRecord:
    level, agents, goods = state.level, instance.agents, instance.goods

    def named(indices: Iterable[int]) -> list[str]:
        return [goods[good] for good in indices]

    takers = [agents[agent] for agent in level.pick]
    record: LevelRecord = {
        **_bare_record(job, level),
        "handed": [
            {"agent": agents[agent], "good": goods[good], "threshold": threshold}
            for agent, good, threshold in level.handed
        ],
        "moved": named(move[0] for move in level.moves),
        "chooser": takers[0] if takers else None,
        "pick": named(state.bundles[level.pick[0]]) if takers else None,
        "rematched": [
            {"agent": taker, "takes_from": giver}
            for taker, giver in zip(takers, [*takers[1:], None], strict=False)
        ],
        "changes": [
            {"good": goods[good], "old": agents[old], "new": agents[new]}
            for good, old, new in level.changes
        ],
    }
    if in_full:
        record["matching"] = {agents[agent]: named(held) for agent, held in state.bundles.items()}
    playing = [agents[agent] for agent in state.agents]
    record["story"] = list(_story(record, playing, named(state.goods[:_MOST_LINES])))
    return record


def _story(record: LevelRecord, playing: list[str], first_goods: list[str]) -> Iterator[str]:
    kind = record["kind"]
    if kind == "base":
        few = record["goods"] == len(first_goods)
        rest = listed(first_goods) if few else counted(record["goods"], "good")
        yield f"Only {playing[0]} is in play, and takes what is left: {rest}."
    elif kind == "refinement":
        if not record["changes"]:
            yield "The search found nothing better, so nothing changes."
        else:
            yield "These changes keep the guarantee, and raise welfare or spread unvalued goods."
        for change in record["changes"]:
            yield f"{change['old']} passes {change['good']} to {change['new']}."
    elif kind == "preprocessing":
        for each in record["handed"]:
            needed = exact_value(each["threshold"])
            why = f"it meets the {amount(needed)} needed" if needed > 0 else "any good would do"
            yield f"{each['agent']} takes {each['good']} alone and steps out: {why}."
        yield "The others divide the rest at the next level."
    else:
        yield from _cut_and_choose(record, [name for name in playing if name != record["chooser"]])


def _cut_and_choose(record: LevelRecord, cutters: list[str]) -> Iterator[str]:
    chooser = record["chooser"]
    how = "without envy up to any good" if record["kind"] == "charity" else "at the next level"
    yield f"{chooser} waits while the goods go to {listed(cutters, 5)} {how}."
    if record["moved"]:
        yield (
            f"Moved to a spare bundle, until any bundle can be given up fairly:"
            f" {listed(record['moved'], 8)}."
        )
    first, *others = record["rematched"]
    yield f"{chooser} chooses {_bundle(first['takes_from'])}: {listed(record['pick'] or [], 8)}."
    for each in others:
        yield f"{each['agent']} takes {_bundle(each['takes_from'])} instead."


def _bundle(holder: str | None) -> str:
    return "the spare bundle" if holder is None else f"the bundle of {holder}"
