"""The trial's instructions and tally sheet, as one page to print."""

import math

import jinja2

from storefill.advice.count import LISTED_ITEMS
from storefill.advice.rule import Advice
from storefill.demand.week import clock_time
from storefill.errors import InputError
from storefill.text import pilot, words

_TEMPLATES = jinja2.Environment(loader=jinja2.PackageLoader("storefill.reports", "."), autoescape=True)
_ROWS = 12  # that fit on the page
_UNADVISED_COUNT = 200  # for whoever wants to see for themselves; it gives the share within 7 points


def protocol(advice: Advice) -> str:
    trial, scenario = advice.information.count_plan, advice.information.place.scenario
    if not trial.shoppers_an_hour:
        raise InputError("No trial can be planned, as no shoppers stop at a shelf that they may pick from.")
    shoppers = advice.count.shoppers if advice.count else _UNADVISED_COUNT
    hours, daily, prices = math.ceil(trial.hours(shoppers)), len(trial.hours_of_day), scenario.economics
    # Each day the shelves move on by one, so that every shelf meets every hour.
    rows = [
        (
            row // daily + 1,
            clock_time(trial.hours_of_day[row % daily]),
            trial.shelves[(row + row // daily) % len(trial.shelves)].label,
        )
        for row in range(_ROWS)
    ]
    return _TEMPLATES.get_template("protocol.html").render(
        name=scenario.name,
        shoppers=f"{shoppers:,}",
        duration=words.count(hours, "hour"),
        listed=LISTED_ITEMS,
        credit=words.money(prices.credit_per_item, prices.currency, cents=True)
        if prices.credit_per_item
        else "",
        novelty=f"{scenario.pilot.novelty:.0%}",
        thresholds=pilot.thresholds(advice),
        rows=rows,
        needs_more_rows=hours > _ROWS,
    )
