"""Putting jobs through a store from within the test's own process."""

from propavg.formats.objects.python_values import read_values
from propavg.options import SolveOptions
from propavg.output.random_instances import generate
from propavg.protocol.queries import BatchOptions
from propavg_db import queue
from propavg_worker.solving import solve_job, solve_together


def points(count, seed=0):
    return [read_values(instance) for instance in generate("points", count, seed)]


def submit(store, instances, refine="none", **options):
    """Returns the batch's id. Refinement is off unless asked for, which saves time."""
    return store.submit(instances, BatchOptions(SolveOptions(refine=refine), **options))["batch"]


def solve_claim(claim):
    together = solve_together(claim.jobs, claim.options)
    return [
        together.get(job) or solve_job(job, text, claim.options, lambda *_: None)
        for job, text in claim.jobs
    ]


def work_off(store):
    while claim := queue.claim(store.database, "test", 60):
        queue.finish(store.database, claim, solve_claim(claim), "test")
