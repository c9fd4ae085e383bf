"""What the map of the store can be shaded by."""

import numpy as np

from storefill.charts import style
from storefill.charts.floor import Shading
from storefill.scenario import Scenario


def traffic(scenario: Scenario) -> Shading:
    per_hour = scenario.shoppers.per_hour * np.array([point.visit_share for point in scenario.store.points])
    return Shading("Shoppers", per_hour, [f"{rate:.1f} shoppers an hour" for rate in per_hour], style.SHOPPER)
