"""A week that the user has typed hour by hour, over the figures that a page showed."""

from typing import Any

import numpy as np

from storefill.demand.week import orders_by_hour, shoppers_by_hour
from storefill.errors import InputError
from storefill.scenario import Scenario
from storefill.scenario.opening import DAYS


def with_typed_week(scenario: Scenario, orders: np.ndarray, shoppers: np.ndarray) -> Scenario:
    """Both are [weekday, hour], as shown to one decimal. Shoppers that were not changed keep their own source."""
    changes: dict[str, Any] = {
        "week.source": "typed",
        "week.typed_orders": _merged(orders, orders_by_hour(scenario), "orders"),
    }
    now = shoppers_by_hour(scenario)
    if not np.array_equal(typed := _merged(shoppers, now, "shoppers"), now):
        changes["week.typed_shoppers"] = typed
    elif scenario.week.source != "typed":
        changes["week.typed_shoppers"] = (
            None  # any that were typed earlier are not those that the page showed
        )
    return scenario.replace(changes)


def _merged(typed: np.ndarray, exact: np.ndarray, what: str) -> np.ndarray:
    """A cell that was left alone keeps its exact value."""
    for day, hour in np.argwhere(np.isnan(typed))[:1]:
        raise InputError(
            f"The {what} on {DAYS[day]} at {hour}:00 are empty. Type a number there, or 0 for none."
        )
    return np.where(typed == exact.round(1), exact, typed)
