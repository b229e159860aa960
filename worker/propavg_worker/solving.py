"""From a stored instance to what is stored about its end."""

import math
from collections.abc import Callable, Sequence
from itertools import compress, pairwise

import numpy as np

from propavg.certificate.canonical import canonical, canonical_level, digest
from propavg.certificate.document import levels_digest
from propavg.certificate.instance_document import decode_instance
from propavg.certificate.plain_stack import PlainStack
from propavg.certificate.stacked import Bindings, Judged
from propavg.certificate.stacked_instances import SHORT, decode_together
from propavg.certificate.statement import SOLVER, figures_of, state, stated_options
from propavg.errors import SolveError
from propavg.exact.garbage import uncollected
from propavg.exact.text_columns import joined
from propavg.options import SolveOptions
from propavg.solver.compiler import STACKED
from propavg.solver.division import FEWEST_TOGETHER, Division, divide, divide_together
from propavg.solver.stacked_way import LARGEST, solve_stack, stacks_under
from propavg_db.outcomes import Failure, LevelRow, Success

_MOST_TOGETHER = 1000  # More would not stay in the processor's cache.


def solve_together(jobs: Sequence[tuple[int, str]], options: SolveOptions) -> dict[int, Success]:
    """Those of the jobs that are quicker solved together, which takes a moment in all."""
    short = [(job, stored.encode()) for job, stored in jobs if len(stored) < SHORT]
    if len(short) < FEWEST_TOGETHER or not stacks_under(options):
        return {}
    with uncollected():
        # Whether compiling is worth it depends on all of them.
        slices = 1 if STACKED.interpreted else math.ceil(len(short) / _MOST_TOGETHER)
        step = math.ceil(len(short) / slices)
        ends: dict[int, Success] = {}
        for first in range(0, len(short), step):
            ends |= _successes(short[first : first + step], options)
        return ends


def _successes(short: Sequence[tuple[int, bytes]], options: SolveOptions) -> dict[int, Success]:
    places, plain, others = decoded = decode_together([encoded for _, encoded in short], *LARGEST)
    ends = {}
    if len(places) < FEWEST_TOGETHER:
        others = decoded.unstacked()
    else:
        ends = _plain_successes([short[place] for place in places], plain, options)
    for place, division in zip(others, divide_together([*others.values()], options), strict=True):
        if division:
            ends[short[place][0]] = _success(*short[place], division)
    return ends


def _plain_successes(
    stored: Sequence[tuple[int, bytes]], plain: PlainStack, options: SolveOptions
) -> dict[int, Success]:
    """`_success` for each that the independent checker passes."""
    jobs, encoded = zip(*stored, strict=True)
    solved = solve_stack(plain, plain.stack, options)
    judged, levels = Judged(plain, solved.owners), solved.levels.of_all(plain.scales)
    level_jobs = np.array(jobs)[levels.instances].tolist()
    columns = level_jobs, levels.depths, levels.parents, levels.kinds, levels.records
    rows = list(zip(*columns, strict=True))
    hashes = [levels_digest([text.encode()]) for text in joined(levels.records, levels.bounds)]
    bindings = Bindings(jobs, [*map(digest, encoded)], hashes, stated_options(options))
    texts = judged.statements(bindings, [SOLVER] * len(jobs))
    each = zip(jobs, texts, judged.figures(), pairwise(levels.bounds), strict=True)
    return {
        job: Success(job, text, digest(text.encode()), figures, rows[first:end])
        for job, text, figures, (first, end) in compress(each, judged.fair())
    }


def solve_job(
    job: int, stored: str, options: SolveOptions, progress: Callable[[int, int], None]
) -> Success | Failure:
    encoded = stored.encode()
    try:
        division = divide(decode_instance(encoded), options, progress)
    except SolveError as error:
        return Failure(job, str(error))
    return _success(job, encoded, division)


def _success(job: int, encoded: bytes, division: Division) -> Success:
    """A division exists only where the independent checker passed it."""
    instance = division.instance
    levels_sha256, rows = _level_rows(job, division)
    statement = state(
        job,
        instance,
        division.names(),
        division.report,
        options=division.options,
        optimality=division.optimality,
        preferred=division.preferred,
        instance_sha256=digest(encoded),
        levels_sha256=levels_sha256,
    )
    text, figures = canonical(statement), figures_of(instance, division.report, statement)
    return Success(job, text.decode(), digest(text), figures, rows)


def _level_rows(job: int, division: Division) -> tuple[str, list[LevelRow]]:
    """The hash of its level records, and their rows."""
    records, rows = [], list[LevelRow]()
    for level in division.levels:
        records.append(record := canonical_level(level))
        rows.append((job, level.depth, level.parent, level.kind, record.decode()))
    return levels_digest(records), rows
