"""What a fixed crew gets through in a week: picking continuously, and in waves."""

from bisect import bisect_left

import numpy as np

from benchmarks.measuring import print_table
from storefill import plan_week
from storefill.running.runner import Runner
from storefill.statistics import estimate
from storefill.week.own import try_crew
from tests.week.stores import sampled_store, steady

SEED, WEEKS = 7411, 40  # the seed played no part in choosing any constant
RATES = [step / 2 for step in range(10, 70)]


def tried(rate: float, cobots: int, pickers: int, participation: float, dispatch: str) -> dict:
    scenario = steady(rate, participation).replace({"simulation.seed": SEED, "week.dispatch": dispatch})
    return plan_week(scenario, cobots=cobots, pickers=pickers, weeks=WEEKS)["tried"]


def sustained(*crew: object) -> float:
    return RATES[bisect_left(RATES, True, key=lambda rate: tried(rate, *crew)["on_time"] < 0.95) - 1]


rows = []
for crew in ((0, 2, 0.65), (3, 1, 0.65), (3, 1, 0.2)):
    rate = sustained(*crew, "continuous")
    result = tried(rate, *crew, "continuous")
    within_an_hour = result["on_time"] + sum(group["share"] for group in result["late_orders"][:3])
    shares = (result["on_time"], result["large_orders_on_time"], within_an_hour)
    helping = f"{crew[2]:.0%}" if crew[0] else ""
    rows.append(
        [
            f"{crew[0]} + {crew[1]}",
            helping,
            sustained(*crew, "waves"),
            rate,
            *(f"{one:.1%}" for one in shares),
        ]
    )
print_table(
    ["Cobots + pickers", "Helping", "In waves", "Continuously", "On time", "Largest tenth", "Within 3 hours"],
    rows,
)

gains = {"Pickers alone": [], "With cobots": []}
for seed in range(3000, 3050):
    scenario, by_week = sampled_store(seed), []
    for dispatch in ("continuous", "waves"):
        chosen = scenario.replace({"week.dispatch": dispatch})
        weeks = try_crew(chosen, scenario.fleet.cobots, scenario.fleet.pickers, 20, Runner()).weeks
        by_week.append(weeks["on_time"].sum(axis=1) / weeks["orders"].sum(axis=1))
    gains["With cobots" if scenario.fleet.cobots else "Pickers alone"].append(
        estimate(np.subtract(*by_week), low=-1)
    )
print_table(
    ["Continuous over waves", "Mean, points", "Lowest, points", "Clearly lower"],
    (
        [
            name,
            100 * np.mean([g.mean for g in own]),
            100 * min(g.mean for g in own),
            f"{sum(g.high < 0 for g in own)} of {len(own)}",
        ]
        for name, own in gains.items()
    ),
)
