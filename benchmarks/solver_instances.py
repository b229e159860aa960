"""Instances of middle size, with few goods an agent and tastes that people largely share."""

import numpy as np

KINDS = ("estate", "likert", "borda")


def middling(kind, agents, goods, seed):
    """Appraisals that span orders of magnitude, ratings from 0 to 5, or rankings as points."""
    random, shape = np.random.default_rng([seed, agents, goods]), (agents, goods)
    if kind == "estate":
        appraisals = random.lognormal(5, 1.5, goods) * random.lognormal(0, 0.35, shape)
        values = appraisals * (random.random(shape) >= 0.15)
    elif kind == "likert":
        values = np.clip(random.uniform(0, 4, goods) + random.normal(0, 1, shape), 0, 5)
    else:
        values = (random.random(goods) + random.normal(0, 0.2, shape)).argsort().argsort()
    return np.rint(values).astype(int).tolist()
