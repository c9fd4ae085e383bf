"""The look-ahead policy on the paper's store: its pick rates, and the time that it takes."""

import os

import numpy as np

from benchmarks.measuring import LEVELS, peak_mb, print_table, study, timed
from storefill import Scenario
from storefill.demand import waves_of
from storefill.floorplan import layout_of
from storefill.policies.lookahead.effort import EFFORTS
from storefill.policies.lookahead.opening import opening_plan
from storefill.running.runner import Runner
from storefill.study.case import Case
from storefill.study.simulation import crossed, simulate_all

scenario = study().replace({"simulation.seed": int(os.environ.get("SEED", 2026))})
rows = []
for cobots, pickers, levels in ((3, 1, LEVELS), (2, 1, LEVELS), (3, 1, [0.26]), (0, 2, [0]), (0, 1, [0])):
    fleet = scenario.replace({"fleet.cobots": cobots, "fleet.pickers": pickers})
    row: list[object] = [f"{cobots} + {pickers}" + (", participation 0.26" if levels == [0.26] else "")]
    for change in ({}, {"simulation.effort": "quick"}, {"simulation.policy": "RAS" if cobots else "TNZ"}):
        results = simulate_all(crossed(fleet.replace(change), {"shoppers.participation": levels}), Runner())
        rates = 100 * np.mean([result.pick_rates.mean(axis=0) for result in results], axis=0)
        row.append(f"{rates.mean():.2f}" + (f" ± {1.98 * rates.std(ddof=1) / 10:.2f}" if cobots else ""))
        if not cobots and not change:
            print(
                pickers, "pickers:", [round(one.pick_rate.mean * one.items) for one in results[0].by_wave()]
            )
    rows.append(row)
print_table(["Cobots + pickers", "normal", "quick", "Published"], rows)


def times(case: Case, effort: str, replications: int) -> list[object]:
    wave, _ = case.inputs(layout_of(case.scenario.store))
    plan_s = np.median([timed(lambda: opening_plan(wave, EFFORTS[effort]))[1] for _ in range(3)])
    case.run(0, 1)
    run_s = timed(lambda: case.run(0, replications))[1] / replications
    size = f"{case.picks.total_items} items, {len(wave.points)} points, {len(wave.kind)} resources"
    return [size, effort, f"{1e3 * plan_s:,.0f} ms", f"{1e3 * run_s:.1f} ms", f"{peak_mb():.0f} MB"]


largest = [scenario.replace({"simulation.effort": effort}) for effort in EFFORTS]
rows = [times(Case(one, waves_of(one)[-1]), one.simulation.effort, 100) for one in largest]
for copies in (
    1,
    10,
):  # ten times the items and the fleet, in the example store and in one with ten times its points
    points = [p.replace({"point": f"{p.point}/{n}"}) for p in Scenario().store.points for n in range(copies)]
    big = Scenario().replace({
        "store.points": points, "orders": {"sample": {"orders_per_wave": 132, "waves": 1}},
        "fleet": {"cobots": 30, "pickers": 10},
    })  # fmt: skip
    rows.append(times(Case(big, waves_of(big)[0]), "normal", 5))
print_table(["Wave", "Effort", "Plan", "A replication", "Peak memory"], rows)
