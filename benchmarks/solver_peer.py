"""Serve the fairpyx algorithm that the argument names, from an environment of its own.

Each line in is a matrix, the copies of each good and the most goods for an agent, if limited. Each
line out is the bundles and the CPU seconds taken.
"""

import json
import sys
import time

import fairpyx

algorithm = getattr(fairpyx.algorithms, sys.argv[1])
for line in sys.stdin:
    rows, copies, most = json.loads(line)
    agents, given = range(len(rows)), {"valuations": rows}
    if most:
        given = {
            "valuations": {agent: dict(enumerate(rows[agent])) for agent in agents},
            "agent_capacities": dict.fromkeys(agents, most),
            "item_capacities": dict.fromkeys(range(len(rows[0])), copies),
        }
    began = time.process_time()
    allocation = fairpyx.divide(algorithm, **given)
    seconds = time.process_time() - began
    print(json.dumps([[allocation[agent] for agent in agents], seconds]), flush=True)
