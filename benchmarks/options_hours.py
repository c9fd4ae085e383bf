"""The hours that each option and the plan save, against the mean of full tunings of the changed store."""

import sys

from benchmarks.measuring import print_table
from storefill.advice.options.comparison import compare_options
from storefill.running.runner import Runner
from tests.advice.stores import untuned_store
from tests.advice.truth import tuned_hours

SEEDS = (11, 12, 13)

runner = Runner.local()
for seed in map(int, sys.argv[1:] or (0, 1)):
    found = compare_options(untuned_store(seed).replace({"decision.effort": "quick"}), runner)
    evaluator, plan = found.evaluator, found.plan
    tried = {step.name: (step.after, step.saving) for step in found.options if step.after}
    tried["The plan"] = evaluator.after(plan.steps), plan.saving
    rows, today = [], tuned_hours(evaluator.today.store, SEEDS, runner)
    for name, (after, saving) in tried.items():
        saved, tuned = saving.hours.mean, today - tuned_hours(after.store, SEEDS, runner)
        is_near = abs(saved - tuned) <= max(0.01 * today, abs(tuned) / 5)
        rows.append([name, saved, tuned, f"{(saved - tuned) / today:+.1%}", is_near])
    print(f"Store {seed}: {found.hours_today} hours today")
    print_table(["Option", "Saves", "By tuning", "Gap, of today's hours", "Within 1% or a fifth"], rows)
