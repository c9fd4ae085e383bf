"""Warnings about a scenario's inputs, which stand beside its advice."""

from storefill.floorplan import layout_of
from storefill.scenario import Scenario
from storefill.text import imports, sentences

HALF_A_COLD_LIMIT = "The cold limit counts only once both the goods and the minutes are set."


def about(scenario: Scenario) -> list[str]:
    """For every deciding page, the report and the workbook."""
    layout, picking = layout_of(scenario.store), scenario.picking
    found = [imports.unmatched_orders(scenario), imports.few_orders(scenario)]
    if layout.cut_off:
        found.append(sentences.cut_off(layout))
    if bool(picking.cold_departments) != bool(picking.cold_minutes):
        found.append(HALF_A_COLD_LIMIT)
    return list(filter(None, found))
