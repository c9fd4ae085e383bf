"""Every option beside cobots, and the best plan."""

from dataclasses import dataclass

import numpy as np

from storefill.advice.options.catalogue import candidates_of
from storefill.advice.options.plan import Plan, best_of
from storefill.advice.options.steps import Evaluator, Step
from storefill.advice.options.worth import Saving
from storefill.advice.rule import Advice
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.statistics import Estimate


@dataclass(frozen=True, eq=False)
class Comparison:
    evaluator: Evaluator
    options: list[Step]  # each against today, the best first
    plan: Plan | None = None  # None while the options are still coming in

    @property
    def hours_today(self) -> float:
        return round(self.evaluator.today.baseline.staffing.hours, 1)


def cobots_saving(advice: Advice) -> tuple[Saving, float]:
    """The best fleet's saving and NPV in one store, against today. The worth is before all that the vendor is paid."""
    today = advice.against_today
    store, npvs = today.stores[0], today.npvs / today.copies
    worths = store.npvs[:, store.best_at] + store.vendors_price
    low, high = np.quantile(worths, [0.1, 0.9]).round(2).tolist()
    saved = np.round([store.hours_saved.mean(), *np.quantile(store.hours_saved, [0.025, 0.975])], 1)
    return Saving(Estimate(*saved.tolist()), round(float(worths.mean()), 2), (low, high)), float(npvs.mean())


def compare_options(scenario: Scenario, runner: Runner, as_given: bool = False) -> Comparison:
    """Each option shows in the progress as it comes."""
    candidates, progress = candidates_of(scenario), runner.progress
    evaluator = Evaluator.of(scenario, runner, as_given)

    def show(steps: list[Step]) -> None:
        progress.so_far = Comparison(evaluator, steps)

    options = evaluator.alone(candidates, runner, show)
    return Comparison(evaluator, options, best_of(evaluator, options, runner))
