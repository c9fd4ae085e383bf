"""The study's pricing with pickers in fractions, which shows how much of its NPV comes from rounding them up."""

from dataclasses import dataclass, replace

import numpy as np

from storefill.economics.appraisal import Appraisal
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.study import fleets
from storefill.study.fleets import Trial
from storefill.study.pricing import constant_load


@dataclass(frozen=True)
class Crew:
    whole: int  # the fewest pickers that meet the target
    last_needed: float  # the share of waves in which the last of them must work to meet it
    paid: float  # in fractions, but never fewer than must be there anyway


@dataclass(frozen=True)
class InFractions:
    with_cobots: Crew
    alone: Crew
    npv: float


def _share_needed(without: Trial, with_last: Trial) -> float:
    """The last picker joins the waves that gain most, until the mean reaches the target."""
    gain = with_last.service.mean - without.service.mean
    if without.meets or gain <= 0:
        return 0.0
    by_wave = with_last.result.pick_rates.mean(axis=1) - without.result.pick_rates.mean(axis=1)
    reached = np.cumsum([0.0, *np.sort(by_wave.clip(min=1e-12))[::-1]])
    wanted = (with_last.target - without.service.mean) / gain
    return float(np.interp(wanted, reached / reached[-1], np.linspace(0, 1, len(reached))))


def _crew(scenario: Scenario, trial: Trial, runner: Runner) -> Crew:
    if not trial.pickers:
        return Crew(0, 0.0, 0.0)
    share = _share_needed(fleets.try_fleet(scenario, trial.cobots, trial.pickers - 1, runner), trial)
    must_stay = scenario.decision.fewest_pickers if trial.cobots else 0
    return Crew(trial.pickers, share, max(must_stay, trial.pickers - 1 + share))


def in_fractions(appraisal: Appraisal, runner: Runner) -> InFractions | None:
    """For the same cobots, with each side just on the target. None if a side cannot meet it."""
    scenario, best = appraisal.scenario, appraisal.best
    trials = [
        fleets.fewest_pickers(scenario, side.cobots, side.pickers, runner)
        for side in (appraisal.ours, appraisal.alone)
    ]
    if not all(trial.meets for trial in trials):
        return None
    crews = [_crew(scenario, trial, runner) for trial in trials]
    hours = scenario.economics.hours_per_day * scenario.economics.days_per_year
    ours, alone = (
        replace(constant_load(scenario, trial.result), picker_hours=hours * crew.paid)
        for trial, crew in zip(trials, crews, strict=True)
    )
    return InFractions(crews[0], crews[1], replace(best, workload=ours, baseline=alone).npv)
