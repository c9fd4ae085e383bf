"""Every option beside cobots, and the best plan."""

from dataclasses import dataclass

import numpy as np

from storefill.advice.options import hours
from storefill.advice.options.catalogue import candidates_of
from storefill.advice.options.plan import Plan, best_of
from storefill.advice.options.steps import Bench, Step
from storefill.advice.options.worth import Saving
from storefill.advice.rule import Advice
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.statistics import Estimate


@dataclass(frozen=True, eq=False)
class Comparison:
    bench: Bench
    options: list[Step]  # each against today, the best first
    # While the options are still coming in, these two are not known.
    plan: Plan | None = None
    hours_today: float = 0.0


def cobots_saving(advice: Advice) -> tuple[Saving, float]:
    """In one store, against today, with the NPV. The worth is before all that the vendor is paid."""
    today = advice.against_today
    store, npvs = today.stores[0], today.npvs / today.copies
    worths = store.npvs[:, store.best_at] + store.vendors_price
    low, high = np.quantile(worths, [0.1, 0.9]).round(2).tolist()
    saved = np.round([store.hours_saved.mean(), *np.quantile(store.hours_saved, [0.025, 0.975])], 1)
    return Saving(Estimate(*saved.tolist()), round(float(worths.mean()), 2), (low, high)), float(npvs.mean())


def compare_options(scenario: Scenario, runner: Runner, as_given: bool = False) -> Comparison:
    """Each option shows in the progress as it comes."""
    candidates, progress = candidates_of(scenario), runner.progress
    bench = Bench.of(scenario, runner, as_given)

    def show(steps: list[Step]) -> None:
        progress.so_far = Comparison(bench, steps)

    options = bench.steps(candidates, bench.today, runner, show)
    plan = best_of(bench, runner)
    progress.stage, progress.unit = "Checking today's hours", " steps"
    return Comparison(bench, options, plan, scenario.week.paid_hours or hours.in_full(bench.today, runner))
