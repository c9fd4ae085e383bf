"""Does the week's NPV hold still from seed to seed, and do its intervals cover what all the seeds agree on?"""

import sys

import numpy as np

from benchmarks.measuring import print_table
from storefill import plan_week
from tests.week.stores import DIFFERENT

ANNUITY = sum(1.1**-year for year in range(1, 6))
seeds = range(*map(int, sys.argv[1:3])) if len(sys.argv) > 2 else range(1, 6)

rows = []
for name, scenario in DIFFERENT.items():
    found = [plan_week(scenario.replace({"simulation.seed": seed})) for seed in seeds]
    npvs = np.array([one["with_cobots"]["npv"] for one in found])
    lows, highs = np.array([one["with_cobots"]["npv_ci"] for one in found]).T
    present_cost = ANNUITY * np.mean([one["pickers_only"]["yearly_cost"] for one in found])
    on_time = [100 * one[side]["on_time"] for one in found for side in ("with_cobots", "pickers_only")]
    rows.append([
        name,
        ", ".join(map(str, sorted({one["with_cobots"]["cobots"] for one in found}))),
        f"{npvs.min():,.0f} to {npvs.max():,.0f}",
        f"{np.ptp(npvs) / present_cost:.1%}",
        f"± {np.mean(highs - lows) / 2:,.0f}",
        f"{((lows <= npvs.mean()) & (npvs.mean() <= highs)).sum()} of {len(npvs)}",
        f"{min(on_time):.1f} to {max(on_time):.1f}",
    ])  # fmt: skip
print_table(
    ["Store", "Cobots", "NPV", "Range, of pickers' cost", "Interval", "Cover the mean", "On time, %"], rows
)
