"""A scenario taken as given, in words: how its week compares with today's, and what a case changes."""

import pandas as pd

from storefill.engine.wave import PICKER
from storefill.scenario import Scenario
from storefill.scenario.starting import ignored_by_a_wave
from storefill.text import pricing, words
from storefill.text.assumptions import shown
from storefill.week.baseline import hours_beside_shifts
from storefill.week.pricing import WeekRecommendation

NO_ADVICE = (
    "This takes every input as given, and the week as the same for ever. It is no advice: for that, run "
    "storefill advise."
)


def case_result(found: WeekRecommendation) -> str:
    if (appraisal := found.appraisal) is None:
        return "This case has no figure, as one side misses the target."
    best = appraisal.best
    return (
        f"If all of this were certain, and orders stayed as they are, {words.count(best.workload.cobots, 'cobot')} "
        f"would {'save' if best.npv > 0 else 'lose'} {pricing.worth(best.npv, best.prices, appraisal.is_week)}."
    )


def case_changes(likely: Scenario, case: Scenario) -> pd.DataFrame:
    """Every input in which they differ."""
    rows = [
        (Scenario.field(path).title, shown(likely, path), shown(case, path))
        for path in Scenario.settings()
        if likely.get(path) != case.get(path)
    ]
    return pd.DataFrame(rows, columns=["Input", "Likely", "In this case"])


def fitted_note(found: WeekRecommendation) -> str:
    """What was changed to match the store's own figures."""
    scenario, outcome = found.scenario, found.outcomes[-1]
    picking, shop = scenario.picking, outcome.side.shop
    if scenario.week.paid_hours is None:
        if picking.items_per_hour is None or not shop.item_s[PICKER]:
            rate = outcome.items_per_picking_hour
            return f"At the study's pace, pickers manage {rate:,.0f} items an hour here." if rate else ""
        pace = picking.seconds_per_item / shop.item_s[PICKER]
        note = f"To match your pick rate, pickers walk and pick at {pace:.0%} of the study's pace."
        return "" if picking.walking_share else note
    fitted = []
    if picking.items_per_hour is None and shop.item_s[PICKER] != picking.seconds_per_item:
        fitted.append(f"pickers manage {outcome.items_per_picking_hour:,.0f} items an hour")
    if abs(shop.limits.pack_s - 60 * picking.pack_minutes) > 3:
        fitted.append(f"packing takes {shop.limits.pack_s / 60:.1f} minutes an order")
    notes = (
        [f"To come within 2% of your paid hours, we assume that {' and '.join(fitted)}."] if fitted else []
    )
    if (left_h := outcome.other_hours - hours_beside_shifts(scenario)) >= 1:
        notes.append(
            f"Your orders don't explain {left_h:,.0f} of your paid hours a week, which count as other work."
        )
    return " ".join(notes) or "Your inputs match your paid hours as they are."


def ignored_at_constant_load(scenario: Scenario) -> str:
    names = ignored_by_a_wave(scenario)
    listed = ", ".join(map(str.lower, names))
    return f"The study's single wave ignores these inputs of your week: {listed}." if names else ""
