"""Over sampled scenarios: is lookahead ever clearly worse than the twelve, or for having more resources?"""

import sys

from benchmarks.measuring import print_table
from storefill import Estimate
from storefill.running.runner import Runner
from storefill.scenario.operations import PUBLISHED_POLICIES
from storefill.study.simulation import crossed, simulate_all
from tests.policies.sampled import sampled_scenario

first, last = map(int, sys.argv[1:3]) if len(sys.argv) > 2 else (5000, 5200)
gains: dict[str, list[Estimate]] = {
    "Against the best of the twelve": [],
    "One more cobot": [],
    "One more picker": [],
}
for seed in range(first, last):
    scenario = sampled_scenario(seed, replications=50)
    more = [scenario.replace({key: scenario.get(key) + 1}) for key in ("fleet.cobots", "fleet.pickers")]
    twelve = crossed(scenario, {"simulation.policy": PUBLISHED_POLICIES})
    ours, cobot, picker, *published = simulate_all([scenario, *more, *twelve], Runner())
    best = max(published, key=lambda result: result.pick_rate.mean)
    for name, gain in zip(gains, (ours.versus(best), cobot.versus(ours), picker.versus(ours)), strict=True):
        gains[name].append(gain)
        if gain.high < 0:
            print(
                f"seed {seed}, {scenario.fleet.cobots} + {scenario.fleet.pickers}, {name}: {gain}", flush=True
            )
print_table(
    ["", "Mean, points", "Lowest, points", "Clearly lower"],
    (
        [name, 100 * sum(g.mean for g in all_) / len(all_), 100 * min(g.mean for g in all_),
         f"{sum(g.high < 0 for g in all_)} of {len(all_)}"]
        for name, all_ in gains.items()
    ),
)  # fmt: skip
