"""From a stored instance to what is stored about its end."""

from collections.abc import Callable

from propavg.certificate.canonical import canonical, digest
from propavg.certificate.document import levels_digest
from propavg.certificate.instance_document import decode_instance
from propavg.certificate.statement import state
from propavg.errors import SolveError
from propavg.options import SolveOptions
from propavg.solver.division import divide
from propavg_db.outcomes import Failure, LevelRow, Success, figures_of


def solve_job(
    job: int, stored: str, options: SolveOptions, progress: Callable[[int, int], None]
) -> Success | Failure:
    """A Success comes only from a division that the independent checker passed."""
    encoded = stored.encode()
    instance = decode_instance(encoded)
    try:
        division = divide(instance, options, progress)
    except SolveError as error:
        return Failure(job, str(error))
    levels = division.levels
    records = [canonical(level) for level in levels]
    statement = state(
        job,
        instance,
        division.names(),
        division.report,
        options=options,
        optimality=division.optimality,
        preferred=division.preferred,
        instance_sha256=digest(encoded),
        levels_sha256=levels_digest(records),
    )
    rows = [
        LevelRow(job, level.depth, level.parent, level.kind, record.decode())
        for level, record in zip(levels, records, strict=True)
    ]
    text, figures = canonical(statement), figures_of(instance, division.report, statement)
    return Success(job, text.decode(), digest(text), figures, rows)
