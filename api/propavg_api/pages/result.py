"""One job's page: who gets what, and why that is fair."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from fastapi import Depends, Request, Response

from propavg.checker.fairness import Report, judge, owners_of
from propavg.exact.spelling import exact_value
from propavg.instance import Instance
from propavg.output.explanation import Standing, standings
from propavg.protocol import records
from propavg.protocol.searching import search_form
from propavg_api.access import Visitor
from propavg_api.pages.forms import confirmed, page_router, see
from propavg_api.pages.rendering import render
from propavg_api.pages.windows import PageNumber, Window
from propavg_api.parameters import JobId

router = page_router()

_MOST_GOODS_SHOWN = 20_000
_MOST_AGENTS_MAPPED = 1000
# Bars are in equal shares. One very lucky agent must not shrink all the others to nothing.
_AXIS_SHARES = Fraction(5, 4), Fraction(4)
_SHADES = tuple(Fraction(percent, 100) for percent in (25, 50, 75, 100, 150))


@dataclass(frozen=True, slots=True)
class _Portion:
    """One agent's goods, best first, and where her bar's two parts end along the axis."""

    standing: Standing
    goods: list[tuple[str, Fraction | int]]
    unlisted: int
    value_end: Fraction
    allowance_end: Fraction
    cut_off: bool


@dataclass(frozen=True, slots=True)
class _Cell:
    """What one agent thinks of one bundle, as a percentage of all that she values."""

    percent: float
    shade: int
    mark: str


@router.get("/jobs/{job_id}")
def job_page(
    request: Request, store: Visitor, number: JobId, page: PageNumber = 1, search: str = ""
) -> Response:
    """`search` keeps the agents whose names hold it."""
    job = store.job(number)
    if job["allocation"] is None:
        return render(request, "unsolved.html", job=job, status=store.status(job["batch"]))
    instance = store.instance(number)
    report = judge(instance, owners_of(instance, job["allocation"]))
    wanted = search_form(search)
    found = [place for place, name in enumerate(instance.agents) if wanted in search_form(name)]
    window = Window(page, len(found))
    places = [found[place] for place in window.places]
    return render(
        request,
        "result.html",
        job=job,
        window=window,
        zeroed=instance.zeroed,
        report=report,
        heat=_heat(instance, report, places),
        **_bars(job, standings(instance, report), places),
    )


@router.post("/jobs/{job_id}/cancel", dependencies=[Depends(confirmed)])
def cancel_job(store: Visitor, job: JobId) -> Response:
    store.cancel(job)
    return see(f"/jobs/{job}")


@router.post("/jobs/{job_id}/retry", dependencies=[Depends(confirmed)])
def retry_job(store: Visitor, job: JobId) -> Response:
    store.retry(job)
    return see(f"/jobs/{job}")


def _bars(job: records.Job, everyone: list[Standing], places: Sequence[int]) -> dict[str, Any]:
    shown = [everyone[place] for place in places]
    reach = max((_in_shares(each.value + each.allowance, each) for each in shown), default=0)
    axis = min(max(reach, _AXIS_SHARES[0]), _AXIS_SHARES[1])
    most = _MOST_GOODS_SHOWN // max(len(shown), 1)
    portions = []
    for each in shown:
        bundle = (job["allocation"] or {})[each.agent]
        goods = [(good, exact_value(job["values"][good])) for good in bundle]
        goods.sort(key=lambda good: -good[1])
        value = _in_shares(each.value, each) / axis
        both = _in_shares(each.value + each.allowance, each) / axis
        ends = min(value, Fraction(1)), min(both, Fraction(1))
        portions.append(_Portion(each, goods[:most], len(goods[most:]), *ends, both > 1))
    return {"portions": portions, "share_mark": 1 / axis}


def _in_shares(amount: Fraction, standing: Standing) -> Fraction:
    return amount / standing.share if standing.share else Fraction(0)


def _heat(
    instance: Instance, report: Report, places: Sequence[int]
) -> dict[str, list[_Cell]] | None:
    count = len(instance.agents)
    if len(places) < 2 or count > _MOST_AGENTS_MAPPED:
        return None
    rows = {}
    for agent in places:
        values, total = report.bundle_values[agent], report.totals[agent] or 1
        steps = [shade * total / count for shade in _SHADES]
        rows[instance.agents[agent]] = [
            _Cell(
                100 * values[holder] / total,
                bisect_right(steps, values[holder]),
                "own" if holder == agent else "envied" * (values[holder] > values[agent]),
            )
            for holder in places
        ]
    return rows
