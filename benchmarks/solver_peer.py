"""Serve the fairpyx algorithm that the argument names, from an environment of its own.

Each line in is a matrix. Each line out is the owners and the CPU seconds taken.
"""

import json
import sys
import time

import fairpyx

algorithm = getattr(fairpyx.algorithms, sys.argv[1])
for line in sys.stdin:
    rows = json.loads(line)
    began = time.process_time()
    allocation = fairpyx.divide(algorithm, valuations=rows)
    seconds = time.process_time() - began
    owners = {good: agent for agent, bundle in allocation.items() for good in bundle}
    # Matching leaves over the goods that nobody in the last round values.
    print(json.dumps([[owners.get(good, 0) for good in range(len(rows[0]))], seconds]), flush=True)
