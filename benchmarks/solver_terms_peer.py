"""fairpyx under limits, from an environment of its own: each agent's value, and the CPU seconds."""

import json
import sys
import time

import fairpyx

rows, copies, most, repeats = json.load(sys.stdin)
agents, goods = range(len(rows)), range(len(rows[0]))
times = []
for _ in range(repeats):
    began = time.process_time()
    allocation = fairpyx.divide(
        fairpyx.algorithms.iterated_maximum_matching,
        valuations={agent: dict(enumerate(rows[agent])) for agent in agents},
        agent_capacities=dict.fromkeys(agents, most),
        item_capacities=dict.fromkeys(goods, copies),
    )
    times.append(time.process_time() - began)
print(json.dumps([[sum(rows[i][good] for good in allocation[i]) for i in agents], min(times)]))
