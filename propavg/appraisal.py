"""What each agent thinks of each bundle: the figures that the checker works from."""

from collections.abc import Iterator, Mapping, Sequence

from propavg.instance import Instance

Appraisal = tuple[list[int], list[int], list[int]]
"""One agent's value for each non-empty bundle, for its least good and for its best good."""


def appraise(
    instance: Instance, owners: Sequence[int], places: Mapping[int, int]
) -> Iterator[Appraisal]:
    """Yield each agent's appraisal. `places` numbers the agents who hold anything from 0."""
    bundles = [places[owner] for owner in owners]
    count = len(places)
    for row in instance.rows:
        sums, least, most = [0] * count, [-1] * count, [0] * count
        for bundle, value in zip(bundles, row, strict=True):
            sums[bundle] += value
            if value > most[bundle]:
                most[bundle] = value
            if not 0 <= least[bundle] <= value:
                least[bundle] = value
        yield sums, least, most
