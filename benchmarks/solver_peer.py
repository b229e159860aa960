"""Serve fairpyx's round robin to `benchmarks.solver`, from an environment of its own.

Each line in is a matrix. Each line out is the owners and the CPU seconds taken.
"""

import json
import sys
import time

import fairpyx

for line in sys.stdin:
    rows = json.loads(line)
    began = time.process_time()
    allocation = fairpyx.divide(fairpyx.algorithms.round_robin, valuations=rows)
    seconds = time.process_time() - began
    owners = {good: agent for agent, bundle in allocation.items() for good in bundle}
    print(json.dumps([[owners[good] for good in range(len(rows[0]))], seconds]), flush=True)
