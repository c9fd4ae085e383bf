"""The trial's instructions and tally sheet, as one page to print."""

import math

import jinja2

from storefill.decisions.pilot.advice import Advice
from storefill.decisions.pilot.trial import LISTED_ITEMS
from storefill.demand.week import clock_time
from storefill.errors import InputError
from storefill.scenario.starting import is_optimistic
from storefill.text import pilot, words

_TEMPLATES = jinja2.Environment(loader=jinja2.PackageLoader("storefill.reports", "."), autoescape=True)
_ROWS = 12  # that fit on the page


def protocol(advice: Advice) -> str:
    if (count := advice.count) is None:
        raise InputError(f"There is no protocol, as the advice is to {advice.step} and not to count.")
    trial, scenario = advice.trial, advice.stores[advice.place].scenario
    hours, daily, prices = math.ceil(trial.hours(count.shoppers)), len(trial.hours_of_day), scenario.economics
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
        shoppers=f"{count.shoppers:,}",
        duration=f"{words.count(hours, 'hour')} over {words.count(trial.days(count.shoppers), 'day')}",
        shelves=[shelf.label for shelf in trial.shelves],
        hours=[clock_time(hour) for hour in trial.hours_of_day],
        listed=LISTED_ITEMS,
        credit=words.money(prices.credit_per_item, prices.currency, cents=True)
        if prices.credit_per_item
        else "",
        novelty=f"{advice.pilot.novelty:.0%}",
        thresholds=pilot.thresholds(advice),
        is_optimistic=is_optimistic(scenario),
        rows=rows,
        needs_more_rows=hours > _ROWS,
    )
