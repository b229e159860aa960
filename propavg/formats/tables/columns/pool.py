"""The columns of a wide table while their roles are found, and the plan that comes of it."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from propavg.formats.draft.draft import Draft
from propavg.formats.draft.vocabulary import corner_role, is_remainder, summary_kind
from propavg.formats.tables.columns.kinds import Column
from propavg.formats.tables.columns.stems import split_heading
from propavg.formats.tables.rows import Row
from propavg.wording import listed, quoted


@dataclass(slots=True)
class Plan:
    """Columns count from 0. `kept` has the values and the terms, under their labels."""

    goods_in_rows: bool
    names: list[int] = field(default_factory=list)
    kept: dict[int, str] = field(default_factory=dict)
    choices: dict[int, int] = field(default_factory=dict)
    left_out: list[int] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)
    form: bool = False
    times: int | None = None
    contacts: list[int] = field(default_factory=list)
    """Addresses and ids, which tell namesakes apart."""


@dataclass(slots=True)
class Pool:
    """Each step takes from `open` the columns that it can explain. What is left holds values.

    sure      values, by a flag
    gone      left out
    asked     those under the question that asks for the values
    exported  whether a survey tool wrote the table, with columns of its own
    """

    header: Row
    plan: Plan
    draft: Draft
    open: list[Column]
    sure: list[Column]
    names: list[Column]
    exported: bool
    gone: list[Column] = field(default_factory=list)
    asked: set[Column] = field(default_factory=set)

    def take(self, columns: Iterable[Column]) -> list[Column]:
        taken = list(columns)
        if taken:
            gone = set(taken)
            self.open = [column for column in self.open if column not in gone]
        return taken

    def leave_out(self, columns: Iterable[Column], doubt: str = "") -> None:
        taken = self.take(columns)
        self.gone += taken
        if taken and doubt:
            headings = listed([quoted(column.heading) for column in taken], 6)
            self.draft.warnings.append(
                f"left out {headings}: {doubt}; --value-column keeps a column, and"
                " --ignore-column leaves it out without this warning"
            )

    def doubt(self, column: Column, why: str) -> None:
        taken = "an agent" if self.plan.goods_in_rows else "a good"
        self.draft.warnings.append(
            f"{quoted(column.heading)} was taken for {taken}, but {why}; --ignore-column leaves it"
            " out, and --value-column keeps it without this warning"
        )

    def weighed(self) -> list[Column]:
        columns = sorted([*self.open, *self.sure], key=lambda column: column.at)
        if not self.names and columns and self.draft.options.row_names != "no":
            # It may yet turn out to hold the names.
            first = columns[0]
            if first.hint == "id" or not first.heading or corner_role(first.heading):
                columns = columns[1:]
        return [column for column in columns if column.heading and not is_derived(column.heading)]


def is_derived(heading: str) -> bool:
    """Whether a column is worked out from the values, which a later step checks."""
    label = (
        split_heading(heading)[-1] if heading.endswith("]") and split_heading(heading) else heading
    )
    return summary_kind(label) in ("total", "average") or is_remainder(label)
