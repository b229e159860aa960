"""Level records with names in place of indices, each with its part of the story."""

from collections.abc import Iterable, Iterator, Sequence

from propavg.checker.level_states import State, states
from propavg.exact.spelling import exact_value
from propavg.instance import Instance
from propavg.levels import Level
from propavg.output.explanation import amount
from propavg.protocol.records import LevelRecord
from propavg.wording import counted, listed

# Spelling out who holds what at every level takes space in levels times goods.
_MOST_SPELLED_OUT = 20_000
_MOST_LINES = 12


def level_records(job: int, instance: Instance, levels: Sequence[Level]) -> list[LevelRecord]:
    """In order of depth, the refinement last."""
    in_full = len(levels) * (len(instance.agents) + len(instance.goods)) <= _MOST_SPELLED_OUT
    told = [_record(job, instance, state, in_full) for state in states(instance, levels)]
    return sorted(told, key=lambda record: record["depth"])


def _record(job: int, instance: Instance, state: State, in_full: bool) -> LevelRecord:
    level, agents, goods = state.level, instance.agents, instance.goods

    def named(indices: Iterable[int]) -> list[str]:
        return [goods[good] for good in indices]

    takers = [agents[agent] for agent in level.pick]
    record: LevelRecord = {
        "job": job,
        "depth": level.depth,
        "parent": level.parent,
        "kind": level.kind,
        "agents": level.agents,
        "goods": level.goods,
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
        "matching": None,
        "seconds": level.micros / 1e6,
        "story": [],
    }
    if in_full:
        record["matching"] = {agents[agent]: named(held) for agent, held in state.bundles.items()}
    playing = [agents[agent] for agent in state.agents]
    lines = list(_story(record, playing, named(state.goods[:_MOST_LINES])))
    if len(lines) > _MOST_LINES + 1:
        lines[_MOST_LINES:] = [f"({len(lines) - _MOST_LINES:,} more steps like these.)"]
    record["story"] = lines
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
            yield "These changes raise overall welfare and keep the guarantee."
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
