"""The cut-and-choose levels: from (P1) to (P2) by moves, then the chooser's pick."""

from typing import Any

from propavg.solver.compiler import Entry, step
from propavg.solver.paper.graph import (
    Graph,
    accepts,
    admit,
    appeal,
    can_spare,
    close_spare,
    likes_more,
    link_bundles,
    move_to_spare,
    open_spare,
)
from propavg.solver.value_table import NONE, Integers, prefers

_GLANCE = 8  # A move looks at this many goods, and at more only until it finds one that can go.


def log_room(agents: Any, goods: Any) -> Any:
    """The most that one level can log, of which little is ever touched. It takes arrays too."""
    return (goods + (goods > 0)) * (agents + 1) + 3


@Entry
def cut_levels(
    graph: Graph,
    seated: int,
    first: int,
    last: int,
    goods: int,
    lists: Integers,
    log: Integers,
    owners: Integers,
) -> int:
    """Run the levels of `first` to `last` agents, with so many `goods` in play, and set `owners`.

    The first `seated` seats are up to date from the level below. `lists` is room for three lists
    of seats. Each level's log goes to `log` after its length. Returns the length of it all.
    """
    written = 0
    for n in range(first, last + 1):
        if goods > 0:
            end = _cut_and_choose(graph, seated, n, lists, log, written + 1)
        else:
            # Everyone accepts any bundle, and the chooser takes the spare.
            log[written + 1], log[written + 2], end = 1, graph.order[n - 1], written + 3
        log[written] = end - written - 1
        seated, written = n, end
    for good in range(len(owners)):
        bundle = graph.goods[good]["bundle"]
        owners[good] = graph.order[graph.bundles[bundle]["holder"] if bundle < last else bundle]
    return written


@step
def _cut_and_choose(
    graph: Graph, seated: int, n: int, lists: Integers, log: Integers, written: int
) -> int:
    """Lines 2 to 5 of Algorithm 1, for `n` seats whose matching shows (P1).

    Each move, then the pick, is logged as its length and then its entries in a `Level`.
    """
    if seated == 0:
        link_bundles(graph)
    for seat in range(seated, n):
        _match(graph, seat, seat)
        admit(graph, seat)
    open_spare(graph, n)
    waiting, freed = lists[0], lists[1]
    for seat in range(n - 1):
        waiting[seat] = seat
        graph.seats[seat]["best"] = 0
        graph.seats[seat]["walk"] = NONE
    freed[0] = n - 1
    unreached = n - 1
    while True:
        unreached = _extend_reach(graph, n, waiting, unreached, freed)
        if unreached == 0:
            break
        written = _move(graph, n, waiting[:unreached], lists[2], log, written)
    close_spare(graph, n)
    return _choose(graph, n, log, written)


@step
def _extend_reach(graph: Graph, n: int, waiting: Integers, unreached: int, freed: Integers) -> int:
    """Follow alternating paths from the spare, and return how many seats they still miss.

    A seat is reached when she accepts a freed bundle, which frees her own. (P2) holds exactly
    when all are reached (Lemma 5). Moves touch no freed bundle but the spare, which grows, and
    lower no minimum, so the search resumes after each one instead of starting again.
    """
    bundle, position = n - 1, n - unreached
    while True:
        index = 0
        while index < unreached:
            seat = waiting[index]
            if _finds_freed_bundle(graph, n, seat, bundle, freed[: n - unreached]):
                freed[n - unreached] = graph.seats[seat]["bundle"]
                unreached -= 1
                waiting[index] = waiting[unreached]
            else:
                index += 1
        if unreached == 0 or position == n - unreached:
            return unreached
        bundle = freed[position]
        position += 1


@step
def _finds_freed_bundle(graph: Graph, n: int, seat: int, news: int, freed: Integers) -> bool:
    """Show the seat one more freed bundle. If she now accepts any of them, note which."""
    record = graph.seats[seat]
    record["best"] = max(record["best"], appeal(graph, n, seat, news))
    if record["best"] + record["minima"] < record["need"] - record["doubt"]:
        return False
    for index in range(-1, len(freed)):
        bundle = news if index < 0 else freed[index]
        if accepts(graph, n, seat, bundle, NONE):
            record["via"] = bundle
            return True
    return False


@step
def _move(
    graph: Graph, n: int, waiting: Integers, scratch: Integers, log: Integers, written: int
) -> int:
    """Proposition 9: put one more good in the spare, keeping (P1)."""
    first = _find_cycle(graph, n, waiting, written)
    vacated = graph.seats[first]["bundle"]
    seat, end = first, written + 2
    while True:
        log[end] = graph.order[seat]
        end += 1
        giver = graph.seats[seat]["next"]
        if giver == first:
            break
        _match(graph, seat, graph.seats[giver]["bundle"])
        seat = giver
    _match(graph, seat, vacated)
    good, before = _good_to_spare(graph, n, seat, vacated)
    move_to_spare(graph, n, good, before, scratch)
    log[written], log[written + 1] = end - written - 1, good
    return end


@step
def _find_cycle(graph: Graph, n: int, waiting: Integers, walk: int) -> int:
    """Walk from each seat to the holder of a bundle that she can spare a good of, to a repeat.

    An unreached seat has such a bundle (Lemma 10), and its holder is unreached too.
    """
    seat = waiting[0]
    while graph.seats[seat]["walk"] != walk:
        graph.seats[seat]["walk"] = walk
        holder = _holder_of_plenty(graph, n, seat, waiting)
        graph.seats[seat]["next"] = holder
        seat = holder
    return int(seat)


@step
def _holder_of_plenty(graph: Graph, n: int, seat: int, waiting: Integers) -> int:
    """Who holds a bundle that the seat can spare a good of: herself, if she does.

    Bundles that rounding leaves in doubt come last. Among many goods one can stay in doubt for
    thousands of moves, and settling it each time would make the work quadratic.
    """
    holder = seat
    for thorough in range(2):
        for index in range(-1, len(waiting)):
            holder = seat if index < 0 else waiting[index]
            if can_spare(graph, n, seat, graph.seats[holder]["bundle"], thorough == 1):
                return int(holder)
    return int(holder)


@step
def _good_to_spare(graph: Graph, n: int, seat: int, bundle: int) -> tuple[int, int]:
    """The least valued of the bundle's first few goods, or of as many as it takes to keep her edge.

    Insisting on the least valued of all would make the work quadratic in the goods. Also returns
    the good before it in the bundle.
    """
    least = good = graph.bundles[bundle]["first"]
    seen, tested, before, last = 0, NONE, NONE, NONE
    while good > NONE:
        if prefers(graph.table, graph.order[seat], least, good):
            least, before = good, last
        seen += 1
        if seen >= _GLANCE and least != tested:
            if accepts(graph, n, seat, bundle, least):
                break
            tested = least
        last, good = good, graph.goods[good]["next"]
    return int(least), int(before)


@step
def _choose(graph: Graph, n: int, log: Integers, written: int) -> int:
    """Lemma 8: the chooser takes her best bundle, and each seat displaced takes her `via`."""
    seat = bundle = spare = n - 1
    for other in range(spare):
        if likes_more(graph, seat, other, bundle):
            bundle = other
    end = written + 1
    while True:
        log[end] = graph.order[seat]
        end += 1
        displaced = graph.bundles[bundle]["holder"]
        _match(graph, seat, bundle)
        if bundle == spare:
            break
        seat, bundle = displaced, graph.seats[displaced]["via"]
    log[written] = end - written - 1
    return end


@step
def _match(graph: Graph, seat: int, bundle: int) -> None:
    graph.seats[seat]["bundle"] = bundle
    graph.bundles[bundle]["holder"] = seat
