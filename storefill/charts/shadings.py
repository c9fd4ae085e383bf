"""What the map of the store can be shaded by."""

from collections.abc import Mapping

import numpy as np

from storefill.charts import style
from storefill.charts.floor import Shading
from storefill.demand import waves_of
from storefill.scenario import Scenario


def traffic(scenario: Scenario) -> Shading:
    per_hour = scenario.shoppers.per_hour * np.array([point.visit_share for point in scenario.store.points])
    return Shading("Shoppers", per_hour, [f"{rate:.1f} shoppers an hour" for rate in per_hour], style.SHOPPER)


def demand(scenario: Scenario) -> Shading:
    waves, items = waves_of(scenario), np.zeros(len(scenario.store.points))
    for wave in waves:
        items[wave.points] += wave.items / len(waves)
    return Shading("Online demand", items, [f"{count:.2f} items a wave" for count in items], style.WORK)


def cobot_wait(scenario: Scenario) -> Shading:
    shoppers, points = scenario.shoppers, scenario.store.points
    rates = (
        shoppers.per_hour * shoppers.participation * np.array([point.visit_share for point in points]) / 3600
    )
    minutes = np.exp(-rates * [point.dwell_s for point in points]) / np.maximum(rates, 1e-12) / 60
    wave = scenario.picking.wave_minutes
    labels = [
        f"a cobot waits {wait:.1f} minutes" if wait <= wave else "a cobot waits longer than a wave"
        for wait in minutes
    ]
    return Shading("Cobot wait", np.minimum(minutes, wave) ** 2, labels, style.COBOT)


def items_left(scenario: Scenario, left: Mapping[str, float]) -> Shading:
    items = np.array([left.get(point, 0.0) for point in scenario.store.ids])
    return Shading("Items left", items, [f"{count:.2g} items left" for count in items], style.LOSS)
