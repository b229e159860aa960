"""Reading bytes as a test sees it: the values by name, the notes, and the refusals."""

import io
from dataclasses import fields
from fractions import Fraction
from pathlib import Path

from propavg.formats.draft.options import Limits, ReadOptions
from propavg.formats.reader import Note, Rejection, read_stream
from propavg.instance import Instance

ROOT = Path(__file__).parents[3]
EXAMPLES = ROOT / "examples"
SHARED = ROOT.parent / "shared" / "data"


def options(**given):
    limits = {limit.name: given.pop(limit.name) for limit in fields(Limits) if limit.name in given}
    return ReadOptions(**given, limits=Limits(**limits))


def table(instance):
    """{agent: {good: value}}."""
    assert len(set(instance.agents)) == len(instance.agents)
    assert len(set(instance.goods)) == len(instance.goods)
    return {
        agent: {
            good: Fraction(value, scale) for good, value in zip(instance.goods, row, strict=True)
        }
        for agent, row, scale in zip(instance.agents, instance.rows, instance.scales, strict=True)
    }


def matrix(instance):
    return [list(row.values()) for row in table(instance).values()]


class Outcome:
    def __init__(self, items):
        items = list(items)
        self.instances = [item for item in items if isinstance(item, Instance)]
        self.notes = [item.text for item in items if isinstance(item, Note)]
        self.warnings = [w for item in items if isinstance(item, Note) for w in item.warnings]
        self.problems = [p for item in items if isinstance(item, Rejection) for p in item.problems]

    @property
    def names(self):
        return [instance.name for instance in self.instances]

    @property
    def instance(self):
        assert not self.problems, "\n".join(map(str, self.problems))
        (instance,) = self.instances
        return instance

    @property
    def table(self):
        return table(self.instance)

    @property
    def matrix(self):
        return matrix(self.instance)

    @property
    def note(self):
        (note,) = self.notes
        return note

    @property
    def refusal(self):
        assert not self.instances, table(self.instances[0])
        assert self.problems
        return "\n".join(map(str, self.problems))


def read(content, filename="t.csv", **given):
    data = content.encode() if isinstance(content, str) else content
    return Outcome(read_stream(io.BytesIO(data), filename, options(**given)))
