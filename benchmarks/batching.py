"""Order batching and routing, against the proven optima of the Foodmart instances."""

from functools import partial

import numpy as np

from benchmarks.measuring import outside, print_table, timed
from storefill.week.simulation.batching import WEEK_EFFORT
from tests.week.foodmart import LONG_EFFORT, Instance, optima, read, shuffled

SHUFFLES = 30


def gap_and_seconds(instance: Instance, least: float, effort: int) -> tuple[float, float]:
    walk, seconds = timed(partial(instance.walk, effort))
    return 100 * (walk / least - 1), seconds


outside("batching/optima.csv")
rows = []
for name, least in optima().items():
    instance = read(name)
    instance.walk(WEEK_EFFORT)  # compiles
    gap, seconds = gap_and_seconds(instance, least, WEEK_EFFORT)
    others = [gap_and_seconds(shuffled(instance, seed), least, WEEK_EFFORT)[0] for seed in range(SHUFFLES)]
    rows.append([name, gap, np.mean(others), 1000 * seconds, *gap_and_seconds(instance, least, LONG_EFFORT)])
rows.append(["Mean", *np.mean([row[1:] for row in rows], axis=0)])
print_table(
    [
        "Instance",
        "Week's effort: gap, %",
        "Orders shuffled: gap, %",
        "Milliseconds",
        "Long effort: gap, %",
        "Seconds",
    ],
    rows,
)
