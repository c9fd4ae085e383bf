"""Sampled scenarios, and the orienteering instances, for tests and benchmarks alike."""

import numpy as np

from storefill import Scenario
from tests.support import outside, small


def sampled_scenario(seed, replications=30):
    random = np.random.default_rng(seed)
    cobots = int(random.integers(0, 7))
    return Scenario().replace({
        "store.plan": {
            "aisles": int(random.integers(5, 32)), "aisle_length_m": random.uniform(18, 65),
            "cross_aisles": int(random.integers(0, 3)),
        },
        "orders": {"sample": {"orders_per_wave": int(random.integers(2, 20)), "waves": 1, "seed": seed}},
        "fleet": {"cobots": cobots, "pickers": int(random.integers(0 if cobots else 1, 4))},
        "shoppers": {"participation": 0.05 + 0.95 * random.random() ** 2, "per_hour": random.uniform(60, 400)},
        "simulation": {"replications": replications, "seed": seed},
    })  # fmt: skip


def orienteering():
    """(name, scenario, reference score) for instances of Chao, Golden and Wasil (1996). A prize is an item."""
    for line in outside("orienteering/reference_scores.csv").read_text().split()[1:]:
        name, score = line.split(",")
        words = outside(f"orienteering/{name}.txt").read_text().split()
        rows = np.array(words[6:], float).reshape(-1, 3)
        rows = np.vstack([rows[1:-1], rows[0], rows[-1]])
        scenario = small(
            rows[:-2, 2], np.linalg.norm(rows[:, None, :2] - rows[:, :2], axis=2), fleet__cobots=0,
            fleet__pickers=int(words[3]), picking__wave_minutes=float(words[5]) / 60, picking__seconds_per_item=1e-6,
            simulation__effort="thorough", simulation__replications=1,
        )  # fmt: skip
        yield name, scenario, int(score)
