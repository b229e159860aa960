"""Any input gives instances or refusals, and a table gives back what was written into it."""

import csv
import io
from contextlib import suppress
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from propavg.errors import InputError
from propavg.formats.objects.python_values import read_values
from tests.unit.formats.reading import read, table

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)

CELLS = st.sampled_from(
    [
        *("", "", "0", "1", "2", "3", "007", "-1", "1.5", "1,5", "1.200", "50%", "$5", "1/0", "²"),
        *("Ann", "Bob", "agent", "good", "value", "instance", "id", "copies", "Total", "Notes"),
        *('"', "# x", "a: b", "\0"),
    ]
)
FLAGS = st.fixed_dictionaries(
    {},
    optional={
        "header": st.sampled_from(["yes", "no"]),
        "row_names": st.sampled_from(["yes", "no"]),
        "totals": st.sampled_from(["yes", "no"]),
        "layout": st.sampled_from(["wide", "long"]),
        "transpose": st.booleans(),
    },
)
KEYS = st.sampled_from(["valuations", "id", "agents", "goods", "copies", "agent", "A", "B", ""])
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 3) | st.floats() | CELLS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=10,
)


def assert_sound(instance):
    values = table(instance)
    assert values
    assert all(name.strip() and "\0" not in name for name in (*instance.agents, *instance.goods))
    assert all(value >= 0 for row in values.values() for value in row.values())


@seeded
@given(st.lists(st.lists(CELLS, max_size=5), max_size=6), st.sampled_from(",;\t "), FLAGS)
def test_any_table_is_read_or_refused(rows, delimiter, flags):
    outcome = read("\n".join(map(delimiter.join, rows)), **flags)
    assert outcome.instances or outcome.problems
    for instance in outcome.instances:
        assert_sound(instance)


@seeded
@given(st.lists(st.decimals(0, 10**6, places=3) | st.integers(0, 10**25), min_size=1, max_size=5))
def test_a_row_read_at_one_go_equals_one_read_value_by_value(row):
    quick = read(f"[[{','.join(map(str, row))}]]", "t.json").instance
    slow = read_values([list(map(Fraction, row))])
    assert (quick.rows, quick.scales) == (slow.rows, slow.scales)


@seeded
@given(VALUES)
def test_any_python_value_is_read_or_refused(value):
    with suppress(InputError):
        assert_sound(read_values(value))


@seeded
@given(
    cents=st.integers(1, 4).flatmap(
        lambda width: st.lists(
            st.lists(st.integers(0, 10**9), min_size=width, max_size=width), min_size=1, max_size=4
        )
    ),
    delimiter=st.sampled_from(",;\t|"),
    marks=st.sampled_from([",.", ".,", " ,", "'."]),
    dress=st.sampled_from(["{}", "${}", "{} €"]),
    title=st.sampled_from([[], [["Our estate"]], [["Estate, 2024"], []]]),
    corner=st.sampled_from(["", "Heir", "Kto"]),
    totals=st.booleans(),
)
def test_a_saved_table_gives_back_its_values(cents, delimiter, marks, dress, title, corner, totals):
    def spelled(amount):
        text = f"{amount // 100:,}.{amount % 100:02}"
        return dress.format(text.translate(str.maketrans(",.", marks)))

    rows = [[f"Heir {index}", *map(spelled, row)] for index, row in enumerate(cents)]
    if totals:
        rows.append(["Total", *(spelled(sum(column)) for column in zip(*cents, strict=True))])
    output = io.StringIO()
    header = [corner, *(f"lot {index}" for index in range(len(cents[0])))]
    csv.writer(output, delimiter=delimiter).writerows([*title, header, *rows])
    outcome = read(output.getvalue(), totals="auto" if totals else "no")
    assert outcome.matrix == [[Fraction(amount, 100) for amount in row] for row in cents]
