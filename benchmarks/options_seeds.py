"""How far five seeds move each option's saving and the plan. Scenario files may be given in place of the stores."""

import sys

import numpy as np

import storefill
from benchmarks.measuring import print_table
from tests.advice.stores import untuned_store

rows = []
for store in map(storefill.load_scenario, sys.argv[1:]) if sys.argv[1:] else map(untuned_store, (0, 1)):
    found = [storefill.options(store.replace({"simulation.seed": seed})) for seed in range(1, 6)]
    today = [one["hours_today"] for one in found]
    saved = [{option["key"]: option["hours_saved"] for option in one["options"]} for one in found]
    moves = {key: np.ptp([own[key] for own in saved]) / today[0] for key in saved[0]}
    cobots, widest = moves.pop("cobots"), max(moves, key=moves.get)
    plans = [{step["key"]: step["hours_saved"] / today[0] for step in one["plan"]["steps"]} for one in found]
    unsteady = [
        share for plan in plans for key, share in plan.items() if not all(key in own for own in plans)
    ]
    figures = np.ptp(today) / today[0], moves[widest], cobots, max(unsteady, default=0)
    rows.append([store.name, today[0], widest, *(f"{one:.2%}" for one in figures)])
header = [
    "Store",
    "Hours",
    "Widest option",
    "Today moves",
    "It moves",
    "Cobots move",
    "Largest step that is not kept",
]
print_table(header, rows)
