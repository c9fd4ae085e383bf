"""The hours that each option and the plan promise, against `storefill week` on the changed store."""

from benchmarks.measuring import print_table
from storefill import plan_week
from storefill.advice.options.comparison import compare_options
from storefill.running.runner import Runner
from tests.advice.options.stores import store_with_room


def hours_of(store):
    return plan_week(store, cobots=0)["pickers_only"]["picker_hours"]


for seed in range(10):
    store, as_given = store_with_room(seed), seed % 2 == 0
    found = compare_options(store, Runner.local(), as_given)
    evaluator, tried = found.evaluator, {step.name: ([step], step.saving) for step in found.options if step.after}
    if found.plan.steps:
        tried[f"The plan: {' + '.join(step.name for step in found.plan.steps)}"] = (
            found.plan.steps,
            found.plan.saving,
        )
    rows, today = [], hours_of(evaluator.given)
    for name, (steps, saving) in tried.items():
        hours, promised = hours_of(store.replace(evaluator.changes(steps))), found.hours_today - saving.hours.mean
        is_covered = saving.hours.low <= today - hours <= saving.hours.high
        rows.append([name, promised, hours, f"{(hours - promised) / found.hours_today:+.1%}", is_covered])
    print(f"Store {seed}{', as given' * as_given}: {found.hours_today} hours today, and {today} by `week`")
    print_table(["Option", "Promised", "`week`", "Gap, of today's", "Saving within its interval"], rows)
