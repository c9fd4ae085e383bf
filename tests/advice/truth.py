"""Rosters tuned for each store on its own, against which the quick methods are judged. For tests and benchmarks."""

import numpy as np

from storefill.advice.unknowns import with_values
from storefill.economics.cashflow import Offer
from storefill.scenario.ranges import PICK_RATE
from storefill.week.baseline import hours_beside_shifts
from storefill.week.outcome import Outcome, Weeks
from storefill.week.pace import pace_for
from storefill.week.pricing import year_of_weeks
from storefill.week.rostering.staffing import staff
from storefill.week.rostering.tuning import Precision, Tuning
from storefill.week.side import Side


def on_target(staffing):
    """A tuned roster lands a little beside the target. These are its totals with the hours that would hit it."""
    miss = staffing.plan.shortfall - staffing.tuning.allowed
    return staffing.outcome.totals._replace(hours=staffing.hours + miss * staffing.plan.hours_per_late)


def tuned_hours(store, seeds, runner, cobots=0):
    """The mean over full tunings."""
    tunings = [Tuning.of(store.replace({"simulation.seed": seed}), cobots) for seed in seeds]
    staffings = staff(tunings, Precision.FULL, runner, hours_beside_shifts(store))
    return np.mean([on_target(one).hours for one in staffings])


def true_npv(analysis, precision, number, runner):
    """Of the best fleet, in a store drawn from the unknowns with draws that are not the advice's.

    Both sides are rostered once, for the store's mean volume over the years counted.
    """
    random, today = np.random.default_rng([2026, number]), analysis.metamodel.survey.variant.baseline
    values = {path: unknown.at(random.random(1))[0] for path, unknown in analysis.unknowns.items()}
    drawn = with_values(today.fit.given, analysis.unknowns, values)
    changes = {path: drawn.get(path) for path in values} | {"simulation.seed": 100 + number}
    changes["decision.effort"] = "quick"
    rate, outcome = drawn.get(PICK_RATE), today.staffing.outcome
    if PICK_RATE not in values:  # a rate that was entered holds whatever the totes
        weeks = Weeks(Side.of(today.fit.changed(changes), 0), outcome.roster)
        outcome = Outcome(weeks.side, weeks.roster, runner.rows([weeks], [4])[0])
    store, prices = today.fit.changed(changes, pace_for(rate, outcome)), drawn.economics

    years = np.arange(prices.years)
    volume = np.average((1 + prices.volume_growth) ** years, weights=(1 + prices.discount_rate) ** -years)
    tunings = [Tuning.of(store, count, round(volume, 3)) for count in (analysis.best.cobots, 0)]
    ours, alone = (
        year_of_weeks(store, one.cobots, on_target(one)) for one in staff(tunings, precision, runner)
    )
    return Offer(analysis.best.financing, ours, alone, prices).npv
