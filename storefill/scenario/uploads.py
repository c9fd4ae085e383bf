"""Uploaded orders in the scenario: using an export, setting it aside, and removing it or a pick log."""

from typing import Any

from storefill.errors import InputError
from storefill.scenario.deriving import derive, withdrawal
from storefill.scenario.history import History
from storefill.scenario.orders import published_waves
from storefill.scenario.ranges import GROWTH, ORDERS, range_path
from storefill.scenario.trade import Growth, Peak
from storefill.scenario.whole import Scenario

_SMALLEST_WEEK = 50  # orders
_HISTORY, _MISSING, _PEAK = "orders.history", "picking.missing_share", "economics.peak_volume"


def sets_the_volume(scenario: Scenario, history: History) -> bool:
    """Unless the user says otherwise: not a small sample, and never over a volume that the user has entered."""
    own = without_export(scenario)
    is_entered = own.week.source == "typed" or own.is_set(ORDERS)
    return history.has_times_of_day and (history.orders_a_week or 0) >= _SMALLEST_WEEK and not is_entered


def baskets_from(history: History) -> dict[str, Any]:
    """The values by which these orders give the week its baskets, and the study its waves."""
    return {_HISTORY: history, "orders.source": "history", "orders.use": (), "week.baskets": None}


def volume_of(scenario: Scenario, orders_a_week: float | None) -> dict[str, Any]:
    """The values for a counted volume. Without a number, it follows the uploaded orders hour by hour."""
    values: dict[str, Any] = {"week.source": "history"}
    if orders_a_week is not None:
        values = {"week.source": "shape", ORDERS: round(orders_a_week)}
    if scenario.source_of(range_path(ORDERS)) == "empty":
        values[range_path(ORDERS)] = {}
    return values


def with_history(scenario: Scenario, history: History, sets_volume: bool | None = None) -> Scenario:
    """The orders give the baskets, in place of an earlier export and all that it gave.

    If they set the volume too, the week follows their hours where they have any.
    """
    own, values = without_export(scenario), baskets_from(history)
    if history.missing_share and not own.is_set(_MISSING):
        values[_MISSING] = history.missing_share
    if sets_the_volume(own, history) if sets_volume is None else sets_volume:
        if history.orders_a_week is None:
            raise InputError(
                "These orders do not cover a week, so they cannot set its volume. Export at least 7 days."
            )
        values |= volume_of(own, None if history.has_times_of_day else history.orders_a_week)
    return derive(own, "export", values)


def with_trend(scenario: Scenario, growth: Growth | None, peak: Peak | None) -> Scenario:
    """The growth keeps its range, as a few weeks tell it only roughly."""
    values: dict[str, Any] = {}
    if peak:
        values |= {"economics.peak_weeks": peak.weeks, _PEAK: peak.volume}
    if growth:
        values |= {GROWTH: growth.likely, range_path(GROWTH): {"low": growth.low, "high": growth.high}}
    return derive(scenario, "export", values)


def has_export(scenario: Scenario) -> bool:
    """Whether an export is there, in use or not. A pick log's orders are none."""
    return scenario.orders.history is not None and scenario.source_of(_HISTORY) != "pick log"


def without_export(scenario: Scenario) -> Scenario:
    changes = withdrawal(scenario, "export")
    if has_export(scenario) and scenario.source_of(_HISTORY) is None:  # a file named it
        changes |= {_HISTORY: None, "orders.set_aside": None}
    return _with_orders_that_are_there(scenario, changes)


def without_log(scenario: Scenario) -> Scenario:
    """Without all that a pick log gave, which may include orders."""
    return _with_orders_that_are_there(scenario, withdrawal(scenario, "pick log") | {"measured": None})


def _with_orders_that_are_there(scenario: Scenario, changes: dict[str, Any]) -> Scenario:
    """Apply the changes. A choice that then points at orders or shelves which are gone falls back to typical ones."""

    def after(path: str) -> Any:
        return changes.get(path, scenario.get(path))

    history, waves = after(_HISTORY), after("orders.source")
    if (waves == "history" and not history) or (waves == "published" and _typical_waves(scenario) != waves):
        changes |= {"orders.source": _typical_waves(scenario), "orders.use": ()}
    if after("week.source") == "history" and not (history and history.has_times_of_day):
        changes["week.source"] = "typed" if after("week.typed_orders") else "shape"
    if not history:
        changes["week.baskets"] = None
    return scenario.replace(changes)


def _typical_waves(scenario: Scenario) -> str:
    wanted = {point for wave in published_waves() for point in wave.points}
    return "published" if wanted <= set(scenario.store.ids) else "sampled"


def set_aside(scenario: Scenario) -> Scenario:
    """The export is kept but gives nothing. What it gave is noted, for when it is used again."""
    gave = {
        "volume": scenario.week.source == "history" or scenario.source_of(ORDERS) == "export",
        "growth": scenario.source_of(GROWTH) == "export",
        "peak": scenario.source_of(_PEAK) == "export",
    }
    own = without_export(scenario)
    values: dict[str, Any] = {
        _HISTORY: scenario.orders.history,
        "orders.set_aside": list(filter(gave.get, gave)),
    }
    if own.uses_history:  # a pick log's orders lay beneath
        values |= {"orders.source": _typical_waves(own), "week.baskets": None}
    return derive(own, "export", values)


def used_again(scenario: Scenario) -> Scenario:
    """With the export that was set aside, giving what it gave before."""
    history, gave = scenario.orders.history, scenario.orders.set_aside
    if history is None:
        raise InputError("The upload has been removed. Upload it again.")
    if gave is None:
        return with_history(scenario, history)
    growth, peak = history.trend
    used = with_history(scenario, history, "volume" in gave)
    return with_trend(used, growth if "growth" in gave else None, peak if "peak" in gave else None)


def keeping_its_baskets(scenario: Scenario) -> Scenario:
    """The same scenario, in which the week's baskets no longer follow the choice of the study's waves."""
    if scenario.orders.history is None:
        return scenario
    return scenario.replace({"week.baskets": "uploaded" if scenario.uses_history else "typical"})
