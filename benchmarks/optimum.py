"""How far RAS and lookahead are from the exact optimum, on small cases of one cobot."""

import numpy as np

from benchmarks.measuring import print_table
from storefill import simulate
from tests.policies.exact import Exact, small_case

gaps: dict[str, list[float]] = {
    "The upper bound of the time grid": [],
    "The exact policy, simulated": [],
    "lookahead": [],
    "RAS": [],
}
for seed in range(1000, 1040):
    scenario = small_case(seed).replace({"simulation.replications": 2000})
    exact = Exact(scenario)
    runs = [simulate(scenario.replace({"simulation.replications": 500}), exact)]
    runs += [simulate(scenario, policy, cache=False) for policy in ("lookahead", "RAS")]
    values = [Exact(scenario, upper=True).value, *(run.pick_rate.mean * run.items for run in runs)]
    for name, value in zip(gaps, values, strict=True):
        gaps[name].append(100 * (1 - value / exact.value))
print_table(
    ["", "Mean gap, %", "Largest gap, %"],
    (
        [name, f"{np.mean(gap):.2f} ± {2 * np.std(gap) / len(gap) ** 0.5:.2f}", max(gap)]
        for name, gap in gaps.items()
    ),
)
