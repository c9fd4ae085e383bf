"""The two starting points, and what lies between them, in words."""

from storefill.decisions.recommendation import Recommendation, cost_per_order
from storefill.decisions.waterfall import Waterfall
from storefill.engine.wave import PICKER
from storefill.scenario import Scenario
from storefill.scenario.real_store import IN_A_WAVE_TOO
from storefill.scenario.starting import departures, guesses_not_applied, ignored_by_a_wave
from storefill.text import verdicts, words

GUESSES = "The cautious values are rough guesses from trade reports, not measurements."
_UNLESS_SET = {
    "Packing": "Packing and hand-over take no time.",
    "Loads": "Trolleys and cobots carry any load.",
    "Cold goods": "Cold goods have no time limit.",
    "Goods for pickers only": "Shoppers pick anything, fresh goods and alcohol too.",
    "Items a shopper picks": "One shopper picks any number of items.",
    "Shoppers' mistakes": "Shoppers never pick a wrong item.",
    "Batteries and breakdowns": "Cobots never charge or break down.",
    "Shifts and breaks": "Pickers take no breaks.",
    "Lost margin": "Cobots put no shopper off.",
    "Tax": "Tax is left out.",
}


def _result(found: Recommendation | str) -> str:
    if isinstance(found, str):
        return f"there is no figure. {found.removesuffix('.')}"
    appraisal = found.appraisal
    if appraisal is None:
        return "there is no figure, as one side misses the target"
    cobots, npv = appraisal.best.workload.cobots, appraisal.best.npv
    if verdicts.is_too_close(appraisal):
        return f"it is too close to call, with {words.count(cobots, 'cobot')}"
    amount = words.money_within(abs(npv), appraisal.rounding, found.scenario.economics.currency)
    if npv > 0:
        return f"{words.count(cobots, 'cobot')} would save about {amount}"
    return f"cobots would lose about {amount} at best"


def both_starts(found: Recommendation, other: Recommendation | str) -> str:
    """`other` is from the other starting point, or says why there is none."""
    scenario = found.scenario
    study, cautious = (other, found) if scenario.guessed else (found, other)
    text = f"With the study's assumptions, {_result(study)}. With cautious ones, {_result(cautious)}."
    text += f" Both keep whatever you have entered. {GUESSES}"
    if lacking := guesses_not_applied(scenario):
        text += f" Your store has no department called {', '.join(lacking)}, so name such goods yourself."
    return text


def check_against_today(found: Recommendation) -> list[tuple[str, str]]:
    """What the pickers-only week comes to, in figures that a manager knows."""
    scenario, outcome = found.scenario, found.outcomes[-1]
    rate, cost = outcome.items_per_picking_hour, cost_per_order(scenario, outcome)
    return [
        ("Items a picker an hour", "–" if rate is None else f"{rate:,.0f}"),
        ("Paid hours a week", f"{outcome.roster.hours:,g}"),
        (
            "Cost an order",
            "–" if cost is None else words.money(cost, scenario.economics.currency, cents=True),
        ),
    ]


def pace_note(found: Recommendation) -> str:
    picking, item_s = found.scenario.picking, found.outcomes[-1].side.shop.item_s[PICKER]
    if picking.items_per_hour is None or not item_s:
        return "If these are far from yours, enter your items an order, pick rate and packing time."
    pace = picking.seconds_per_item / item_s
    return f"To match your pick rate, pickers walk and pick at {pace:.0%} of the study's pace."


def ignored_at_constant_load(scenario: Scenario) -> str:
    names = ignored_by_a_wave(scenario)
    listed = ", ".join(map(str.lower, names))
    return (
        f"This is the study's single wave, which ignores these inputs of your week: {listed}."
        if names
        else ""
    )


def left_out(scenario: Scenario, is_week: bool) -> list[str]:
    """What a real store has, and these figures do not."""
    counted = [name for name in departures(scenario) if is_week or name in IN_A_WAVE_TOO]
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


def waterfall_note(found: Waterfall, currency: str) -> str:
    margin = words.money_within(found.margin, found.margin, currency)
    return (
        "Each bar adds one assumption to those above it, and the cobots and shifts are chosen again. They stand in "
        "the order of what each does on its own, largest first. The order affects their sizes: once few cobots are "
        f"left, a further limit on them costs little. A bar is good to about {margin}."
    )
