"""The pilot's advice on the example: its times with nothing cached, and what following it earns."""

import tempfile
from pathlib import Path

import numpy as np
from scipy import stats

from benchmarks.measuring import command, command_json, print_table, timed
from storefill import Scenario
from storefill.decisions.pilot.advice import advice_on, advise
from storefill.decisions.pilot.stakes import Stakes
from storefill.decisions.pilot.surface import COARSE, survey
from storefill.running.runner import Runner
from storefill.scenario.editing import with_pilot
from storefill.text import pilot
from tests.decisions.pilot.policies import earnings

command("compile")
example, runner, random = Scenario(), Runner.local(), np.random.default_rng(2026)
first, seconds = timed(lambda: command_json("pilot"))
rows = [["The first advice, start-up included", seconds, first["advice"]]]
for asked, helped in ((200, 46), (3000, 30), (3000, 2700)):
    counted = with_pilot(example, {"asked": asked, "helped": helped})
    headline, seconds = timed(lambda counted=counted: pilot.headline(advise(counted, runner)))
    rows.append([f"{helped:,} of {asked:,}", seconds, headline])
with tempfile.TemporaryDirectory() as folder:
    for stores in (5, 20):
        table, sampled = Path(folder) / "stores.csv", np.random.default_rng(1)
        stores_drawn = (sampled.integers([8, 300, 80, 15], [29, 3500, 320, 22]) for _ in range(stores))
        lines = [",".join(map(str, [f"Store {n}", *row])) for n, row in enumerate(stores_drawn)]
        table.write_text("\n".join(["name,size,orders a week,shoppers an hour,wage", *lines]))
        found, seconds = timed(lambda table=table: command_json("pilot", "--chain", table, "--no-cache"))
        rows.append([f"A chain of {stores} stores", seconds, found["advice"]])
print_table(["What", "Seconds", "Advice"], rows)
print(first, end="\n\n")

fine, coarse = (Stakes(example, survey(example, runner, *grain)) for grain in ((), (COARSE,)))
shares = np.linspace(0.05, 0.8, 16)
gap = np.abs(fine.npv(shares).max(axis=0) - coarse.npv(shares).max(axis=0)).max()
print(f"A chain's coarser grid is off the finer one by up to {gap:,.0f}\n")

advices = [advise(example, runner)]
for orders in (1200, 1800, 3000):
    store = example.replace({"week.orders": orders})
    advices.append(advice_on(store, survey(store, runner, COARSE)))
truths = {
    "As the default belief": random.beta(*example.pilot.shape, 1000),
    "Any share equally likely": random.random(1000),
    "Mostly under 20%": random.beta(1, 7, 1000),
}
results = {name: earnings(advices, true, random) for name, true in truths.items()}
print_table(
    ["True shares", *next(iter(results.values()))],
    (
        [name, *(f"{one.mean():,.0f} ± {1.96 * stats.sem(one):,.0f}" for one in earned.values())]
        for name, earned in results.items()
    ),
)
