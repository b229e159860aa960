"""From a stored instance to what is stored about its end."""

import math
from collections.abc import Callable, Sequence

from propavg.certificate.canonical import canonical, canonical_level, digest
from propavg.certificate.document import levels_digest
from propavg.certificate.instance_document import decode_instance
from propavg.certificate.stacked import Judged
from propavg.certificate.statement import figures_of, state, stated_options
from propavg.errors import SolveError
from propavg.options import SolveOptions
from propavg.solver.compiler import STACKED
from propavg.solver.division import FEWEST_TOGETHER, Division, divide, divide_together, uncollected
from propavg.solver.stacked_way import stacks_under
from propavg_db.outcomes import Failure, LevelRow, Success

_SHORT = 20_000  # Characters. A longer instance is seldom small, and is left for its own turn.
_MOST_TOGETHER = 400  # More would not stay in the processor's cache.


def solve_together(jobs: Sequence[tuple[int, str]], options: SolveOptions) -> dict[int, Success]:
    """Those of the jobs that are quicker solved together, which takes a moment in all."""
    short = [(job, stored.encode()) for job, stored in jobs if len(stored) < _SHORT]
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
    divisions = divide_together([decode_instance(encoded) for _, encoded in short], options)
    ends, plain = {}, []
    for (job, encoded), division in zip(short, divisions, strict=True):
        if division and division.instance.is_plain:
            plain.append((job, digest(encoded), division))
        elif division:
            ends[job] = _success(job, encoded, division)
    return ends | _plain_successes(*zip(*plain, strict=True)) if plain else ends


def _plain_successes(
    jobs: Sequence[int], instance_hashes: Sequence[str], divisions: Sequence[Division]
) -> dict[int, Success]:
    """`_success` for each."""
    judged = Judged([each.instance for each in divisions], [each.report for each in divisions])
    levels_hashes, rows = zip(*map(_level_rows, jobs, divisions), strict=True)
    owners = (each.owners or () for each in divisions)
    options = stated_options(divisions[0].options)
    texts = judged.statements(jobs, owners, options, instance_hashes, levels_hashes)
    hashes = map(digest, map(str.encode, texts))
    return dict(zip(jobs, map(Success, jobs, texts, hashes, judged.figures(), rows), strict=True))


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
