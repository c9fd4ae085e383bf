"""The advice to go, pilot or stop, in words."""

import math

import numpy as np
import pandas as pd

from storefill.decisions import risk
from storefill.decisions.pilot.advice import Advice
from storefill.decisions.pilot.summary import ranked_stores
from storefill.decisions.pilot.trial import LISTED_ITEMS, PREPARING_HOURS
from storefill.decisions.pilot.where import Map
from storefill.demand.week import orders_by_hour
from storefill.scenario import Scenario
from storefill.scenario.starting import is_optimistic
from storefill.text import verdicts, words
from storefill.text.headlines import Figure

_NEXT_TO_NOTHING = 50
_NEITHER = "Neither case is your store until you enter those inputs on Week."
_ROUGH = 0.012  # of the pickers' present cost: about how far off a figure from roughly tuned rosters may be


def _scenario(advice: Advice) -> Scenario:
    return advice.stores[0].scenario


def _about(amount: float, advice: Advice) -> str:
    """To two digits at most."""
    return words.money_within(abs(amount), max(abs(amount) / 10, 1), _scenario(advice).economics.currency)


def _chance(advice: Advice) -> str:
    chance = advice.chance_pays
    return "under 1%" if chance < 0.01 else "over 99%" if chance > 0.99 else words.percent(chance, 0)


def _is_a_chain(advice: Advice) -> bool:
    return len(advice.stores) > 1


def headline(advice: Advice) -> str:
    hedge = ", on optimistic assumptions" if is_optimistic(_scenario(advice)) else ""
    odds = f"The chance that cobots pay is {_chance(advice)}{hedge}."
    if count := advice.count:
        more = "more " if advice.pilot.asked else ""
        where = f" at {advice.stores[advice.place].scenario.name}" if _is_a_chain(advice) else ""
        return f"Pilot: count {count.shoppers:,} {more}shoppers{where} before you sign. {odds}"
    if advice.step == "stop":
        counting = "more counting" if advice.pilot.asked else "a count"
        return f"Stop: don't sign, and {counting} is unlikely to change that. {odds}"
    return f"Go: {_plan(advice)}. {odds}"


def break_even(advice: Advice) -> str:
    at_prices, over_ranges = advice.break_even, advice.break_even_over_ranges
    if at_prices is None:
        return "At your prices, cobots would not pay even if every shopper helped."
    text = f"At your prices, cobots pay once about {at_prices:.0%} of shoppers go on helping"
    if over_ranges is None:
        return f"{text}. Allowing for cost overruns and swings in volume, no share is enough."
    if f"{over_ranges:.0%}" != f"{at_prices:.0%}":
        text += f". Allowing for cost overruns and swings in volume, as the advice does, it takes {over_ranges:.0%}"
    counted = over_ranges / (1 - advice.pilot.novelty)
    return f"{text}, so a count must show about {counted:.0%}." if over_ranges < counted < 1 else f"{text}."


def in_brief(advice: Advice) -> str:
    parts = (headline(advice), why_stricter(advice), break_even(advice), belief(_scenario(advice)))
    return " ".join(filter(None, parts))


def why_stricter(advice: Advice) -> str:
    """For when the verdict shows a saving and the advice is not to sign."""
    share = _scenario(advice).shoppers.participation
    if advice.step == "go" or advice.npv_at(np.array([share]))[0] <= 0:
        return ""
    return (
        f"The verdict is more hopeful, as it takes it as certain that {100 * share:g}% of shoppers go on helping and "
        "that costs stay as entered. This advice allows for doubt about both, so go by it."
    )


def _plan(advice: Advice) -> str:
    if _is_a_chain(advice):
        return f"equip {sum(plan.is_equipped for plan in advice.plans):,} of the {len(advice.plans):,} stores"
    choice, each = (
        advice.plans[0].choice,
        f" in each of {advice.copies:,} stores" if advice.copies > 1 else "",
    )
    return f"take {words.count(choice.cobots, 'cobot')}{each}, {verdicts.financing(choice.financing)}"


def _who_signs(advice: Advice) -> str:
    if not _is_a_chain(advice):
        return (
            f"for all {advice.copies:,} stores, on average"
            if advice.copies > 1
            else "on average over what may happen"
        )
    stores = (
        "the best store alone" if len(advice.signing) == 1 else f"the best {len(advice.signing):,} stores"
    )
    return f"for {stores}, with the integration, on average"


def _worth(amount: float, advice: Advice) -> str:
    return _about(amount, advice) if amount >= _NEXT_TO_NOTHING else "next to nothing"


def figures(advice: Advice) -> list[Figure]:
    npv = advice.expected_npv
    now = (f"Signing now: {'saving' if npv > 0 else 'loss'}", _about(npv, advice), _who_signs(advice))
    if (count := advice.count) is None:
        return [
            now,
            ("Counting is worth", _worth(advice.value_of_knowing, advice), "at most, however many you count"),
        ]
    trial = advice.trial
    days, hours = (
        words.count(trial.days(count.shoppers), "day"),
        words.count(math.ceil(trial.hours(count.shoppers)), "hour"),
    )
    return [
        ("The count takes", days, f"{hours} in all, at {trial.shoppers_an_hour:,.0f} shoppers an hour"),
        (
            "It costs",
            _about(count.cost, advice),
            f"in wages and store credit, with {PREPARING_HOURS} hours to prepare",
        ),
        ("It is worth", _about(count.worth, advice), "on average, by a better decision"),
        now,
    ]


def belief(scenario: Scenario) -> str:
    pilot = scenario.pilot
    low, high = pilot.lasting_interval
    source = (
        f"{pilot.helped:,} of {pilot.asked:,} shoppers helped"
        if pilot.asked
        else "Nobody has been counted yet"
    )
    text = (
        f"{source}. With {pilot.novelty:.0%} taken off for novelty, about {pilot.lasting_share:.0%} would go on "
        f"helping, likely {low:.0%} to {high:.0%}."
    )
    if pilot.items_taken:
        text += f" A helper took {pilot.items_taken:g} items on average."
        if pilot.items_taken > LISTED_ITEMS - 1:
            text += " That is about the whole list, so they might take more."
    return text


def beside_the_verdict(scenario: Scenario) -> str:
    share = scenario.shoppers.participation
    if scenario.pilot.asked and abs(share - scenario.pilot.lasting_share) < 0.006:
        return f"The verdict on My store follows this count, and takes {100 * share:g}% as given."
    return f"The verdict on My store takes it as given that {100 * share:g}% help."


def precision(advice: Advice) -> str:
    margin = _ROUGH * advice.copies * sum(store.pickers_cost for store in advice.stores)
    return (
        f"The curves are for the best fleet at each share, and are good to about "
        f"{_about(margin, advice)}. Overruns and swings are the ranges under Risk on Economics. "
        "With luck in those, cobots can pay below the line too, and the chance above counts that. "
        "The advice also rests on the defaults that My store lists, so replace those first."
    )


def other_start(scenario: Scenario, other: Advice) -> str:
    case = "the study's optimistic" if scenario.guessed else "cautious"
    about = "packing, breaks, batteries and what shoppers pick"
    return f"With {case} assumptions about {about}. {headline(other)} {_NEITHER}"


def thresholds(advice: Advice) -> list[str]:
    if not (advice.count and advice.thresholds):
        return [
            f"The advice is to {advice.step}. A count is unlikely to change it, but you can make one to be sure."
        ]
    shoppers, (stop_up_to, go_from) = advice.count.shoppers, advice.thresholds
    lines = []
    if go_from is not None:
        lines.append(f"Go if {go_from:,} or more of the {shoppers:,} help: sign.")
    if stop_up_to is not None:
        lines.append(f"Stop if {stop_up_to:,} or fewer help: don't sign.")
    if go_from is None or stop_up_to is None or go_from > stop_up_to + 1:
        lines.append("Otherwise, enter the count, and you will be told how many more to count.")
    return lines


def worth_knowing(advice: Advice) -> pd.DataFrame:
    worth = {"participation": advice.value_of_knowing, **advice.others_worth}
    rows = [
        (risk.INPUTS[key].label, _worth(amount, advice))
        for key, amount in sorted(worth.items(), key=lambda entry: -entry[1])
    ]
    return pd.DataFrame(rows, columns=["Knowing this for certain", "Is worth"])


def chain_table(advice: Advice) -> pd.DataFrame:
    currency, rows = _scenario(advice).economics.currency, []
    for rank, store in enumerate(ranked_stores(advice), start=1):
        share, npv = store["break_even_participation"], store["expected_npv"]
        equip = "Yes" if store["equip"] else "No"
        if advice.count and share is not None and share < advice.pilot.lasting_interval[1]:
            equip = "Likely, after the pilot" if npv > 0 else "Only if many help"
        rows.append({
            "Rank": rank,
            "Store": store["name"],
            "Equip": equip,
            "Cobots": "–" if equip == "No" else str(store["cobots"]),
            "Expected saving": words.money_within(npv, max(abs(npv) / 10, 1000), currency),
            "Pays from": "never" if share is None else f"{share:.0%} helping",
        })  # fmt: skip
    return pd.DataFrame(rows)


def chain_note(advice: Advice) -> str:
    prices = _scenario(advice).economics
    return (
        f"Each store's saving is over {words.count(prices.years, 'year')}, if it signed now; below zero it is a loss. "
        f"It leaves out the integration ({words.money(prices.integration_cost, prices.currency)}), which the chain "
        "pays once. All else is as on My store, and the same share is taken to help everywhere."
    )


def where_it_pays(found: Map, scenario: Scenario) -> str:
    share, today = scenario.shoppers.participation, orders_by_hour(scenario).sum()
    needed = found.orders_needed(share)
    text = f"With {100 * share:g}% of shoppers helping, cobots"
    if needed is None:
        return f"{text} don't pay even at {found.orders[-1]:,.0f} orders a week. The prices would have to change."
    if needed <= found.orders[0]:
        return f"{text} pay even at {needed:,.0f} orders a week. You have {today:,.0f}."
    return f"{text} pay from about {float(f'{needed:.2g}'):,.0f} orders a week. You have {today:,.0f}."
