"""The hours that cobots save today and on top of the plan, against the mean of full tunings."""

import sys

import numpy as np

from benchmarks.measuring import print_table
from storefill.advice.rule import analysis_of, planned_for
from storefill.advice.survey import COBOTS, VOLUME
from storefill.running.runner import Runner
from storefill.scenario.ranges import PARTICIPATION
from tests.advice.stores import untuned_store
from tests.advice.truth import tuned_hours

SEEDS = (11, 12, 13)

runner, rows = Runner.local(), []
for seed in map(int, sys.argv[1:] or (0, 1, 2)):
    analysis = analysis_of(untuned_store(seed).replace({"decision.effort": "quick"}), runner)
    cobots = analysis.best.cobots
    for steps, metamodel in planned_for(analysis, runner).metamodels.items():
        store = metamodel.survey.variant.store
        values = {COBOTS: cobots, VOLUME: 1.0, PARTICIPATION: store.shoppers.participation}
        saved = float(metamodel.sides({name: np.array(one) for name, one in values.items()}).hours_saved)
        alone, ours = (tuned_hours(store, SEEDS, runner, count) for count in (0, cobots))
        is_near = abs(saved - (alone - ours)) <= max(0.01 * alone, (alone - ours) / 5)
        rows.append([seed, steps, cobots, alone, saved, alone - ours, is_near])
print_table(
    ["Store", "Steps taken", "Cobots", "Hours without", "Saved", "By tuning", "Within 1% or a fifth"], rows
)
