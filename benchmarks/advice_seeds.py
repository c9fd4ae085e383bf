"""How still the advice holds: from seed to seed, and when an input is nudged."""

import numpy as np

from benchmarks.measuring import print_table
from benchmarks.stores import BRITISH_COUNTED, CLOSE, HOPELESS, SURE
from storefill.advice.rule import advise
from storefill.running.runner import Runner

runner, rows = Runner.local(), []
for store in (BRITISH_COUNTED, SURE, CLOSE, HOPELESS):
    seeds = [advise(store.replace({"simulation.seed": seed}), runner) for seed in (1, 2, 3)]
    nudged = [
        advise(store.replace({path: 1.01 * store.get(path)}), runner)
        for path in ("week.orders", "shoppers.per_hour")
    ]
    width = np.ptp(seeds[0].npv_range)
    moves = (np.ptp([one.expected_npv for one in own]) / width for own in (seeds, [seeds[0], *nudged]))
    steps = ", ".join(sorted({f"{one.step} {one.stores[0].best.cobots}" for one in (*seeds, *nudged)}))
    rows.append(
        [
            store.name,
            f"{seeds[0].expected_npv:,.0f}",
            f"{width:,.0f}",
            *(f"{one:.0%}" for one in moves),
            steps,
        ]
    )
print_table(
    ["Store", "Average", "Range", "Three seeds", "1% more orders or shoppers", "Advice, cobots"], rows
)
