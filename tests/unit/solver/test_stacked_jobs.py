"""What a worker stores for jobs that it solves together is what it stores for each alone."""

import re
from fractions import Fraction

import numpy as np
import pytest

from propavg.certificate.canonical import digest
from propavg.certificate.document import levels_digest
from propavg.certificate.instance_document import encode_instance
from propavg.formats.objects.python_values import read_values
from propavg.options import SolveOptions
from propavg.solver import stacked_way
from propavg_worker import solving
from tests.unit.solver.cases import drawn

SHAPES = [(n, m) for n in (1, 2, 3, 6, 12, 13) for m in (1, 2, 7, 40)]
FAMILIES = ("independent", "identical", "sparse")
WHOLE = [rows for family in FAMILIES for shape in SHAPES for rows in drawn(family, 1, *shape)]
WHOLE += drawn("points", 100)
TABLES = {
    "whole": WHOLE,
    "large": [np.array(rows) * 10**9 + 1 for rows in WHOLE[-40:]],
    "prices": [np.array(rows) / 100 for rows in WHOLE],
    "thirds": [[[Fraction(value, 3) for value in row] for row in rows] for rows in WHOLE[-40:]],
    "mostly floats": [*np.random.default_rng(0).random((20, 3, 5)), *WHOLE[-3:]],
    "no preprocessing": [[[1] * 8] * 2] * 20,
}


def jobs_of(tables):
    return [
        (job, encode_instance(read_values(each)).decode()) for job, each in enumerate(tables, 7)
    ]


def untimed(end):
    hashed = levels_digest(row[4].encode() for row in end.levels)
    assert end.statement_sha256 == digest(end.statement.encode())
    levels = [(*row[:4], re.sub(r'"micros":\d+', "", row[4])) for row in end.levels]
    return end.job, end.statement.replace(hashed, ""), end.figures, levels


@pytest.mark.parametrize("refine", ["none", "local"])
@pytest.mark.parametrize("kind", TABLES)
def test_statements_figures_and_levels(kind, refine):
    jobs, options = jobs_of(TABLES[kind]), SolveOptions(refine=refine)
    together = solving.solve_together(jobs, options)
    assert sorted(together) == [
        job for (job, _), rows in zip(jobs, TABLES[kind], strict=True) if 1 < len(rows) < 13
    ]
    for job, end in together.items():
        alone = solving.solve_job(job, dict(jobs)[job], options, lambda *_: None)
        assert untimed(end) == untimed(alone)


def test_what_the_checker_refuses_is_no_success(monkeypatch):
    def all_to_the_first(*arguments):
        solved = stacked_way.solve_stack(*arguments)
        solved.owners[:4] = 0
        return solved

    monkeypatch.setattr(solving, "solve_stack", all_to_the_first)
    ends = solving.solve_together(jobs_of([[[1] * 4] * 2] * 20), SolveOptions())
    assert list(ends) == list(range(8, 27))
