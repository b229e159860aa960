"""For operators: liveness, readiness and Prometheus metrics."""

from collections.abc import Iterator
from dataclasses import dataclass

from fastapi import APIRouter, Response
from fastapi.responses import PlainTextResponse
from prometheus_client import generate_latest
from prometheus_client.core import GaugeMetricFamily, Metric, SummaryMetricFamily
from prometheus_client.registry import Collector

from propavg.errors import SetupError, UnavailableError
from propavg.protocol import records
from propavg_api.access import Caller
from propavg_api.routes.contract import private_router, refusals
from propavg_api.service import Running
from propavg_db.store import Store

router = private_router("Operations", "")
probes = APIRouter(tags=["Operations"], default_response_class=PlainTextResponse)


@probes.get("/healthz")
async def check_liveness() -> str:
    """Answers while the process lives, whatever the database does."""
    return "ok\n"


@probes.get("/readyz", responses=refusals(503))
def check_readiness(service: Running) -> str:
    """Answers 200 while the database can be reached and has this release's schema."""
    try:
        service.store.ping()
    except SetupError as error:
        raise UnavailableError(str(error)) from error
    return "ok\n"


@router.get("/metrics", response_class=PlainTextResponse, responses=refusals(403))
def get_metrics(store: Caller) -> Response:
    """Queue depth and age, sealing's lag, outcomes and solve time. For an auditor or admin."""
    return Response(generate_latest(_Queue(store)), media_type="text/plain; version=0.0.4")


@dataclass
class _Queue(Collector):
    """Read from the database at each scrape, so that it covers every worker on every host."""

    store: Store

    def collect(self) -> Iterator[Metric]:
        finished, seconds = self.store.solve_time()
        status = self.store.status()
        jobs = GaugeMetricFamily("propavg_jobs", "Jobs in each state.", labels=["state"])
        for state in records.STATES:
            jobs.add_metric([state], status[state])
        yield jobs
        yield GaugeMetricFamily(
            "propavg_oldest_queued_seconds",
            "How long the oldest queued job has waited.",
            status["oldest_queued_seconds"] or 0,
        )
        yield GaugeMetricFamily(
            "propavg_oldest_unsealed_seconds",
            "How long the oldest event that no checkpoint covers has waited.",
            status["oldest_unsealed_seconds"] or 0,
        )
        yield GaugeMetricFamily("propavg_workers", "Live solver processes.", len(status["workers"]))
        yield SummaryMetricFamily(
            "propavg_solve_seconds",
            "Time from claim to commit, over finished jobs.",
            finished,
            seconds,
        )
