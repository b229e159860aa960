"""From a stored instance to what is stored about its end."""

from collections.abc import Callable

from propavg.certificate.canonical import canonical, digest
from propavg.certificate.document import levels_digest
from propavg.certificate.instance_document import decode_instance
from propavg.certificate.statement import state
from propavg.checker.measures import welfare_and_margin
from propavg.errors import SolveError
from propavg.options import SolveOptions
from propavg.solution import solve_instance
from propavg_db.outcomes import Failure, LevelRow, Success


def solve_job(
    job: int, stored: str, options: SolveOptions, progress: Callable[[int, int], None]
) -> Success | Failure:
    """A Success comes only from a solution that the independent checker passed."""
    encoded = stored.encode()
    instance = decode_instance(encoded)
    try:
        solution = solve_instance(instance, options, progress)
    except SolveError as error:
        return Failure(job, str(error))
    levels = solution.levels
    records = [canonical(level) for level in levels]
    statement = canonical(
        state(
            job,
            instance,
            solution.allocation,
            solution.report,
            options=options,
            optimality=solution.optimality,
            instance_sha256=digest(encoded),
            levels_sha256=levels_digest(records),
        )
    )
    rows = [
        LevelRow(job, level.depth, level.parent, level.kind, record.decode())
        for level, record in zip(levels, records, strict=True)
    ]
    welfare, margin = welfare_and_margin(solution.report)
    return Success(
        job, statement.decode(), digest(statement), solution.fairness, welfare, margin, rows
    )
