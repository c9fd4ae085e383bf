"""The week: orders and shoppers by weekday and hour, and the waves that they fall into."""

from dataclasses import dataclass

import numpy as np

from storefill.demand.baskets import basket_sizes, sample_baskets
from storefill.demand.cutting import matched_lines
from storefill.errors import InputError
from storefill.scenario import Scenario, limits
from storefill.scenario.figures import figure_rows
from storefill.scenario.history import DAY_S, FIRST_MONDAY_S, WEEK_S, History

DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def _shape(column: str) -> np.ndarray:
    days, hours = ([float(row[column]) for row in figure_rows(name)] for name in ("day_shape", "hour_shape"))
    return np.outer(days, hours) / (sum(days) * sum(hours))


def orders_by_hour(scenario: Scenario) -> np.ndarray:
    """[weekday, hour]: the mean number of orders placed."""
    week, history = scenario.week, scenario.orders.history
    if week.source == "typed" and week.typed_orders:
        return week.typed_orders.values
    if week.source == "shape":
        return week.orders * _shape("share_of_orders")
    if history is None or not history.has_times_of_day:
        raise InputError(
            "The week cannot follow your orders: none with times of day are uploaded. Choose another pattern."
        )
    return _observed(history)


def _observed(history: History) -> np.ndarray:
    assert history.times_s is not None
    since_monday_s = history.times_s.values[:, 0] - FIRST_MONDAY_S
    counts = np.bincount((since_monday_s % WEEK_S // 3600).astype(int), minlength=168).reshape(7, 24)
    days = np.arange(since_monday_s.min() // DAY_S, since_monday_s.max() // DAY_S + 1).astype(int)
    return counts / np.maximum(np.bincount(days % 7, minlength=7), 1)[:, None]


def shoppers_by_hour(scenario: Scenario) -> np.ndarray:
    """[weekday, hour]. From the published shape, the open hours average the scenario's shoppers an hour."""
    week = scenario.week
    is_open = (week.opens <= np.arange(24)) & (np.arange(24) < week.closes)
    if week.source == "typed" and week.typed_shoppers:
        return week.typed_shoppers.values * is_open
    shape = _shape("share_of_shoppers") * is_open
    return shape * scenario.shoppers.per_hour / (shape[:, is_open].mean() or 1)


class Baskets:
    """Draws from the uploaded orders where they are in use, else typical baskets."""

    def __init__(self, scenario: Scenario) -> None:
        self._store, orders = scenario.store, scenario.orders
        self.sizes, self.points = np.empty(0, np.int64), np.empty(0, np.int64)
        if (
            orders.history
            and orders.history.has_orders
            and "history" in (orders.source, scenario.week.source)
        ):
            order, points, items = matched_lines(scenario.store, orders)
            by_order = np.argsort(order, kind="stable")
            if items.sum() > 50_000_000:
                raise InputError(
                    "The uploaded quantities add up to over 50 million items. Check the quantity column."
                )
            self.points = np.repeat(points[by_order], items[by_order])
            self.sizes = np.bincount(np.unique(order, return_inverse=True)[1], items).astype(np.int64)
        sizes, chances = (self.sizes, None) if self.sizes.size else basket_sizes()
        self.mean = float(np.average(sizes, weights=chances))
        self.variance = float(np.average((sizes - self.mean) ** 2, weights=chances))

    def draw(self, orders: int, random: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
        """The point and the order of each item."""
        if not self.sizes.size:
            return sample_baskets(self._store, orders, random)
        chosen = random.integers(len(self.sizes), size=orders)
        sizes, ends = self.sizes[chosen], np.cumsum(self.sizes)[chosen]
        return self.points[np.repeat(ends - np.cumsum(sizes), sizes) + np.arange(sizes.sum())], np.repeat(
            np.arange(orders), sizes
        )


@dataclass(frozen=True, eq=False)
class Timetable:
    """A day is cut into periods of about an hour, for which pickers are rostered, and those into waves."""

    wave_s: float
    waves_a_period: int
    start_s: np.ndarray  # [weekday, wave], from Monday 00:00
    promise_s: float
    orders: np.ndarray  # [weekday, hour]
    shoppers: np.ndarray

    @property
    def period_hours(self) -> float:
        return self.wave_s * self.waves_a_period / 3600

    @property
    def wave_shoppers(self) -> np.ndarray:
        """[weekday, wave]: shoppers an hour."""
        return self.shoppers.ravel()[((self.start_s + self.wave_s / 2) // 3600).astype(int)]

    @property
    def wave_orders(self) -> np.ndarray:
        """[weekday, wave]: the mean orders placed since the wave before began. The week is a loop."""
        placed = np.interp(self.start_s.ravel(), np.arange(169) * 3600, [0, *np.cumsum(self.orders)])
        return np.diff(placed, prepend=placed[-1] - self.orders.sum()).clip(min=0).reshape(7, -1)

    @property
    def due(self) -> np.ndarray:
        """For each wave of a day, the last wave that keeps the promise to all the orders that it releases."""
        waves = np.arange(self.start_s.shape[1])
        within = int(self.promise_s / self.wave_s + 1e-9)
        return np.minimum(waves + within - 2 + (waves == 0), waves[-1])


def timetable(scenario: Scenario, volume: float = 1.0) -> Timetable:
    week, wave_s = scenario.week, scenario.picking.wave_minutes * 60
    waves_a_period = max(1, round(3600 / wave_s))
    waves = int((week.closes - week.opens) * 3600 / (wave_s * waves_a_period) + 1e-9) * waves_a_period
    if wave_s < 300 or not waves:
        raise InputError(
            "A week needs waves of at least 5 minutes that fit into the opening hours. Change the wave length."
        )
    if week.promise_hours * 3600 < 2 * wave_s:
        raise InputError(
            "An order may wait a whole wave before its own begins, so the promise must be at least two waves. "
            "Lengthen the promise or shorten the waves."
        )
    start_s = np.arange(7)[:, None] * DAY_S + week.opens * 3600 + np.arange(waves) * wave_s
    orders = volume * orders_by_hour(scenario)
    if orders_by_hour(scenario).sum() > limits.ORDERS_A_WEEK + 1e-6:
        raise InputError(
            f"That week has over {limits.ORDERS_A_WEEK:,} orders, which is the limit. Check the numbers."
        )
    return Timetable(
        wave_s, waves_a_period, start_s, week.promise_hours * 3600, orders, shoppers_by_hour(scenario)
    )
