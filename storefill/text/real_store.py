"""The two starting points, and what lies between them, in words."""

import pandas as pd

from storefill.decisions.appraisal import Appraisal
from storefill.decisions.recommendation import Recommendation, cost_per_order
from storefill.decisions.verdict import OtherStart
from storefill.decisions.waterfall import Waterfall
from storefill.engine.wave import PICKER
from storefill.scenario import Scenario
from storefill.scenario.real_store import ASSUMPTIONS, IN_A_WAVE_TOO
from storefill.scenario.starting import departures, guesses_not_applied, ignored_by_a_wave
from storefill.text import verdicts, words
from storefill.text.assumptions import shown
from storefill.week.calibration import is_fitted

GUESSES = "The cautious values are rough guesses from trade reports, not measurements."
_WHAT_THE_STUDY_LACKS = (
    "The study is optimistic: it has no packing, breaks or charging, "
    "and its shoppers pick anything without mistakes."
)
_UNLESS_SET = {
    "Packing": "Packing and hand-over take no time.",
    "Totes": "A trolley carries any items of any orders.",
    "Sorting and unloading": "Sorting items into orders and unloading cobots take no time.",
    "Items out of stock": "Nothing is out of stock.",
    "Items on one trip": "Trolleys and cobots carry any load.",
    "Cold goods": "Cold goods have no time limit.",
    "Goods for pickers only": "Shoppers pick anything, fresh goods and alcohol too.",
    "Items a shopper picks": "One shopper picks any number of items.",
    "Shoppers' mistakes": "Shoppers never pick a wrong item.",
    "Batteries and breakdowns": "Cobots never charge or break down.",
    "Shifts and breaks": "Pickers take no breaks.",
    "Lost margin": "Cobots put no shopper off.",
    "Tax": "Tax is left out.",
}


def _result(appraisal: Appraisal | str | None) -> str:
    if isinstance(appraisal, str):
        return f"there is no figure. {appraisal.removesuffix('.')}"
    if appraisal is None:
        return "there is no figure, as one side misses the target"
    cobots, npv = appraisal.best.workload.cobots, appraisal.best.npv
    if verdicts.is_too_close(appraisal):
        return f"it is too close to call, with {words.count(cobots, 'cobot')}"
    amount = words.money_within(abs(npv), appraisal.rounding, appraisal.best.prices.currency)
    if npv > 0:
        return f"{words.count(cobots, 'cobot')} would save about {amount}"
    return f"even the best fleet, {words.count(cobots, 'cobot')}, would lose about {amount}"


def both_starts(appraisal: Appraisal | None, scenario: Scenario, other: OtherStart) -> str:
    """`other` is from the other starting point, or says why there is none."""
    own, second = _result(appraisal), _result(other if isinstance(other, str) else other.appraisal)
    study, cautious = (second, own) if scenario.guessed else (own, second)
    text = f"With the study's assumptions, {study}. With cautious ones, {cautious}. {_WHAT_THE_STUDY_LACKS}"
    text += f" Both keep whatever you have entered. {GUESSES}"
    if lacking := guesses_not_applied(scenario):
        text += f" Your store has no department called {', '.join(lacking)}, so name such goods yourself."
    return text


def check_against_today(found: Recommendation) -> list[tuple[str, str]]:
    """What the pickers-only week comes to, in figures that a manager knows."""
    scenario, outcome = found.scenario, found.outcomes[-1]
    rate, cost = outcome.items_per_picking_hour, cost_per_order(scenario, outcome)
    return [
        ("Items an hour while picking", "–" if rate is None else f"{rate:,.0f}"),
        ("Paid hours a week", f"{outcome.hours:,g}"),
        (
            "Cost an order",
            "–" if cost is None else words.money(cost, scenario.economics.currency, cents=True),
        ),
    ]


def fitted_note(found: Recommendation) -> str:
    """What was changed to match the store's own figures."""
    scenario, outcome = found.scenario, found.outcomes[-1]
    picking, shop = scenario.picking, outcome.side.shop
    if scenario.week.paid_hours is None:
        if picking.items_per_hour is None or not shop.item_s[PICKER]:
            return "If these are far from yours, enter your pick rate and your paid hours."
        pace = picking.seconds_per_item / shop.item_s[PICKER]
        return f"To match your pick rate, pickers walk and pick at {pace:.0%} of the study's pace."
    fitted = []
    if picking.items_per_hour is None and shop.item_s[PICKER] != picking.seconds_per_item:
        fitted.append(f"pickers manage {outcome.items_per_picking_hour:,.0f} items an hour")
    if abs(shop.limits.pack_s - 60 * picking.pack_minutes) > 3:
        fitted.append(f"packing takes {shop.limits.pack_s / 60:.1f} minutes an order")
    if outcome.other_hours >= 1:
        fitted.append(f"{outcome.other_hours:,.0f} hours a week go to other work")
    if not fitted:
        return "Your inputs match your paid hours as they are."
    return f"To come within 2% of your paid hours, we assume that {' and '.join(fitted)}."


def ignored_at_constant_load(scenario: Scenario) -> str:
    names = ignored_by_a_wave(scenario)
    listed = ", ".join(map(str.lower, names))
    return f"The study's single wave ignores these inputs of your week: {listed}." if names else ""


def left_out(scenario: Scenario, is_week: bool) -> list[str]:
    """What a real store has, and these figures do not."""
    counted = [name for name in departures(scenario) if is_week or name in IN_A_WAVE_TOO]
    if is_week and is_fitted(scenario, "picking.pack_minutes"):
        counted.append("Packing")
    return [sentence for name, sentence in _UNLESS_SET.items() if name not in counted]


def step_sizes(found: Waterfall, currency: str) -> list[str]:
    sizes = []
    for before, after in zip((found.study, *found.steps), found.steps, strict=False):
        change = after.npv - before.npv
        if abs(change) <= found.margin:
            sizes.append("no clear change")
        else:
            sizes.append(f"{'+' if change > 0 else ''}{words.money_within(change, found.margin, currency)}")
    return sizes


def steps_table(found: Waterfall, scenario: Scenario) -> pd.DataFrame:
    """The inputs behind each step, from the study's value to the scenario's."""
    study, rows = Scenario(), []
    for step, size in zip(found.steps, step_sizes(found, scenario.economics.currency), strict=True):
        paths = [path for name in step.assumptions for path in ASSUMPTIONS[name]]
        for path in (path for path in paths if scenario.get(path) != study.get(path)):
            source = "you" if scenario.is_set(path) else "a guess"
            rows.append(
                (
                    step.name,
                    size,
                    Scenario.field(path).title,
                    shown(study, path),
                    shown(scenario, path),
                    source,
                )
            )
            size = ""
    return pd.DataFrame(rows, columns=["Assumption", "Change", "Input", "The study's", "Now", "Set by"])


def waterfall_note(found: Waterfall, currency: str) -> str:
    margin = words.money_within(found.margin, found.margin, currency)
    return (
        "The first bar has your orders a week, hours and prices, but the study's value for everything listed, "
        "even where you entered your own. Each further bar changes one more, with cobots and shifts chosen again. "
        "Those that seem largest come first. The order affects their sizes: once few cobots are left, a further "
        f"limit on them costs little. A bar is good to about {margin}."
    )
