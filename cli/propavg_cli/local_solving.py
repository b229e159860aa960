"""`propavg solve`: parcels of instances in, their results out in order, on every core."""

import pickle
from collections.abc import Callable, Generator, Iterator
from functools import partial
from itertools import chain, islice

from propavg.errors import SolveError
from propavg.instance import Instance
from propavg.options import SolveOptions
from propavg.output.result_records import failure_record, result_record
from propavg.protocol.records import Result
from propavg.solver.compiler import NOTICES, PREPARATION
from propavg.solver.division import Division, divide, divide_together
from propavg_cli.solving_bar import solving_bar
from propavg_worker.cores import usable_cores
from propavg_worker.pool import mapped

Pair = tuple[Result, Division | None]


def packed(parcel: list[Instance]) -> bytes:
    """As bytes, a parcel passes through the spool and to another process at no further cost."""
    return pickle.dumps(parcel, pickle.HIGHEST_PROTOCOL)


def solved(
    parcels: Iterator[bytes], total: int, options: SolveOptions, explains: bool
) -> Generator[Pair, None, None]:
    """Each result, with its division if that `explains` it."""
    first = list(islice(parcels, 1 if explains else usable_cores()))
    done = 0
    prepared = PREPARATION.seconds
    with solving_bar(with_data=True) as show:

        def report(index: int, level: int, levels: int) -> None:
            nonlocal prepared
            # After compiling, the bar starts anew, so that its estimate leaves that time out.
            if (spent := PREPARATION.seconds) != prepared:
                prepared = spent
                tick(True)
            show(1000 * (done + index) + 1000 * level // levels, 1000 * total, False)

        def tick(preparing: bool) -> None:
            show(1000 * done, 1000 * total, preparing)

        def shown_instead(_notice: object) -> bool:
            tick(True)
            return False

        processes, parcels = len(first), chain(first, parcels)
        del first
        if processes > 1:
            results = mapped(_solve, parcels, (options, False), processes, tick)
        else:
            results = (_solve(parcel, options, explains, report) for parcel in parcels)
            NOTICES.addFilter(shown_instead)
        try:
            for pairs in results:
                done += len(pairs)
                if processes == 1:
                    report(0, 0, 1)
                yield from pairs
        finally:
            NOTICES.removeFilter(shown_instead)
            results.close()


def _solve(
    parcel: bytes,
    options: SolveOptions,
    explains: bool,
    report: Callable[[int, int, int], None] = lambda *_: None,
) -> list[Pair]:
    instances: list[Instance] = pickle.loads(parcel)
    pairs: list[Pair] = []
    for instance, division in zip(instances, divide_together(instances, options), strict=True):
        try:
            if division is None:
                report(len(pairs), 0, 1)
                division = divide(instance, options, partial(report, len(pairs)))
        except SolveError as error:
            pairs.append((failure_record(instance, error), None))
        else:
            pairs.append((result_record(division), division if explains else None))
    return pairs
