"""Warnings about a scenario's inputs, which stand beside its advice."""

from storefill.advice.unknowns import likely
from storefill.floorplan import layout_of
from storefill.scenario import Scenario
from storefill.text import floor, imports, trade, words

_WAGES = (3, 70)  # an hour, that are plausible in dollars, pounds or euros
_FEW_CATEGORIES = 0.05  # of all. So few in a nook are no news
HALF_A_COLD_LIMIT = "The cold limit counts only once both the goods and the minutes are set."


def about(scenario: Scenario) -> list[str]:
    """For every deciding page, the report and the workbook."""
    layout, picking = layout_of(scenario.store), likely(scenario).picking
    found = [imports.unmatched_orders(scenario), imports.few_orders(scenario)]
    if scenario.week.source == "history":
        found.append(trade.outside_hours(scenario))
    prices = scenario.economics
    if prices.currency in ("$", "£", "€") and not _WAGES[0] <= prices.hourly_wage <= _WAGES[1]:
        found.append(
            f"A wage of {words.money(prices.hourly_wage, prices.currency, True)} an hour looks like a slip."
        )
    found.append(floor.guessed_scale(scenario.store, scenario.units == "feet"))
    if len(layout.closed_to_cobots) > _FEW_CATEGORIES * len(layout.points):
        found.append(floor.closed_to_cobots(layout, scenario.units == "feet"))
    if bool(picking.cold_departments) != bool(picking.cold_minutes):
        found.append(HALF_A_COLD_LIMIT)
    return list(filter(None, found))
