"""On PYTHONPATH, makes instances with certain names misbehave inside a real worker.

START_METHOD forces how processes are started.
"""

import multiprocessing
import os
import signal
import time
from pathlib import Path

import propavg.solver.division
import propavg.solver.stacked_way
from propavg.solver.compiler import PREPARATION

if method := os.environ.get("START_METHOD"):
    multiprocessing.set_start_method(method)

_solve, _solve_stack = propavg.solver.division.divide, propavg.solver.division.solve_stack


def _misbehave(instance, progress):
    if instance.name == "gated":
        # It says which process has it, then takes as long as the test wants.
        with open("entered", "a") as file:
            print(os.getpid(), file=file)
        progress(3, 9)
        while not Path("gate-open").exists():
            time.sleep(0.02)
    elif instance.name == "crash":
        os.kill(os.getpid(), signal.SIGKILL)
    elif instance.name == "raise":
        raise ZeroDivisionError(instance.rows)
    elif instance.name in ("hang", "hog"):
        held = b"x" * (700_000_000 if instance.name == "hog" else 1)
        while held:
            time.sleep(1)
    elif instance.name == "unprepared" and not PREPARATION.seconds:
        with PREPARATION.under_way():
            while not Path("gate-open").exists():
                time.sleep(0.02)


def _solve_with_faults(instance, options, progress=None):
    _misbehave(instance, progress)
    return _solve(instance, options, progress)


def _solve_stack_with_faults(instances, stack, options):
    for index in range(len(stack.starts) - 1):
        _misbehave(instances[index], lambda *_: None)
    return _solve_stack(instances, stack, options)


propavg.solver.division.divide = _solve_with_faults
propavg.solver.division.solve_stack = _solve_stack_with_faults
propavg.solver.stacked_way.solve_stack = _solve_stack_with_faults
