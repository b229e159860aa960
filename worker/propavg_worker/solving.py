"""From a stored instance to what is stored about its end."""

import gc
from collections.abc import Callable, Sequence

from propavg.certificate.canonical import canonical, canonical_level, digest
from propavg.certificate.document import levels_digest
from propavg.certificate.instance_document import decode_instance
from propavg.certificate.statement import figures_of, state
from propavg.errors import SolveError
from propavg.options import SolveOptions
from propavg.solver.division import FEWEST_TOGETHER, Division, divide, divide_together
from propavg.solver.stacked_way import stacks_under
from propavg_db.outcomes import Failure, Success

_SHORT = 20_000  # Characters. A longer instance is seldom small, and is left for its own turn.


def solve_together(jobs: Sequence[tuple[int, str]], options: SolveOptions) -> dict[int, Success]:
    """Those of the jobs that are quicker solved together, which takes a moment in all."""
    short = [(job, stored.encode()) for job, stored in jobs if len(stored) < _SHORT]
    if len(short) < FEWEST_TOGETHER or not stacks_under(options):
        return {}
    # Nothing here makes cycles, and looking for some would add an eighth to the time.
    gc.disable()
    try:
        return _successes(short, options)
    finally:
        gc.enable()


def _successes(short: Sequence[tuple[int, bytes]], options: SolveOptions) -> dict[int, Success]:
    divisions = divide_together([decode_instance(encoded) for _, encoded in short], options)
    return {
        job: _success(job, encoded, division)
        for (job, encoded), division in zip(short, divisions, strict=True)
        if division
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
    levels = division.levels
    records = list(map(canonical_level, levels))
    statement = state(
        job,
        instance,
        division.names(),
        division.report,
        options=division.options,
        optimality=division.optimality,
        preferred=division.preferred,
        instance_sha256=digest(encoded),
        levels_sha256=levels_digest(records),
    )
    rows = [
        (job, level.depth, level.parent, level.kind, record.decode())
        for level, record in zip(levels, records, strict=True)
    ]
    text, figures = canonical(statement), figures_of(instance, division.report, statement)
    return Success(job, text.decode(), digest(text), figures, rows)
