"""Cobots on top of the plan: by the advice's arithmetic, and by a survey of the changed store."""

from dataclasses import replace

from benchmarks.measuring import print_table
from storefill.advice.options.plan import plan_for
from storefill.advice.rule import Advice, analysis_of
from storefill.running.runner import Runner
from tests.advice.stores import BRITISH_COUNTED, CLOSE, SURE

ONE_TOTE = CLOSE.replace({"name": "…one order at a time", "picking.totes": 1, "picking.items_per_hour": 50})

runner, rows = Runner.local(), []
for store in (BRITISH_COUNTED, SURE, CLOSE, ONE_TOTE):
    plan, today = plan_for(store, runner), analysis_of(store, runner)
    ways = (
        today,
        replace(today, planned=plan.left_for_cobots[0]),
        analysis_of(plan.evaluator.applied(plan.steps), runner),
    )
    advices = [Advice([one]) for one in ways]
    figures = (*(one.expected_npv for one in advices), *advices[1].npv_range)
    rows.append(
        [store.name, ", ".join(step.name for step in plan.steps), *(f"{one:,.0f}" for one in figures)]
    )
print_table(["Store", "Plan", "Against today", "On top", "By a survey", "On top, from", "to"], rows)
