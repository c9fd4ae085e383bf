"""The week: orders and shoppers by weekday and hour, and when the store is open for them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np

from storefill.demand.baskets import basket_sizes, item_shares, scaled_sizes
from storefill.demand.best_sellers import counted_shares, typical_shares
from storefill.demand.cutting import placed_lines
from storefill.errors import InputError
from storefill.memo import digest
from storefill.scenario import Scenario
from storefill.scenario.figures import figure_rows
from storefill.scenario.history import DAY_S, FIRST_MONDAY_S, WEEK_S, History
from storefill.scenario.opening import OpeningHours
from storefill.scenario.orders import Orders
from storefill.scenario.store import Store
from storefill.scenario.week import Week


def clock_time(hours: float) -> str:
    """From 8.5 to 8:30, and from 25 to 1:00 next day."""
    if hours > 24:
        return f"{clock_time(hours - 24)} next day"
    hour, minute = divmod(round(60 * hours), 60)
    return f"{hour}:{minute:02}"


def _shape(column: str) -> np.ndarray:
    days, hours = ([float(row[column]) for row in figure_rows(name)] for name in ("day_shape", "hour_shape"))
    # Added in turn. Python's own `sum` does so only before 3.12, and the last bit can send a search another way.
    return np.outer(days, hours) / (np.cumsum(days)[-1] * np.cumsum(hours)[-1])


def is_within(days: Sequence[OpeningHours | None]) -> np.ndarray:
    """[weekday, hour]: whether it lies within its day's hours."""
    is_open = np.zeros(168, bool)
    for day, hours in enumerate(days):
        if hours:
            is_open[(24 * day + np.arange(*hours)) % 168] = True
    return is_open.reshape(7, 24)


def _with_total(values: np.ndarray, total: float) -> np.ndarray:
    return values * (total / (values.sum() or 1))


def orders_by_hour(scenario: Scenario) -> np.ndarray:
    """[weekday, hour]: the mean number of orders placed."""
    week, history = scenario.week, scenario.orders.history
    if week.source == "typed" and week.typed_orders:
        return week.typed_orders.values
    if week.source == "shape":
        # The trade of a short or closed day moves to the others. Night orders still wait for the morning.
        is_lost = is_within([week.usual_hours] * 7) & ~is_within(week.hours_by_day)
        return _with_total(_shape("share_of_orders") * ~is_lost, week.orders)
    if history is None or not history.has_times_of_day:
        raise InputError(
            "The week cannot follow your orders: none with times of day are uploaded. Choose another pattern."
        )
    return _observed(history, 3600 * week.promise_hours)


def _hours_counted(history: History, promise_s: float) -> np.ndarray:
    """Of the week's 168. An order with a due time counts in the hour in which the usual promise would give it that."""
    assert history.times_s is not None
    windows_s = history.windows_s.values[:, 0] if history.windows_s else np.zeros(history.orders)
    counted_s = (
        history.times_s.values[:, 0] - FIRST_MONDAY_S + np.where(windows_s > 0, windows_s - promise_s, 0)
    )
    return np.asarray(counted_s % WEEK_S // 3600, int)


def _observed(history: History, promise_s: float) -> np.ndarray:
    assert history.trade is not None
    return np.bincount(_hours_counted(history, promise_s), history.trade.weights, 168).reshape(7, 24)


def share_outside_hours(history: History, week: Week) -> float:
    return 1 - float(
        is_within(week.hours_by_day).ravel()[_hours_counted(history, 3600 * week.promise_hours)].mean()
    )


def shoppers_by_hour(scenario: Scenario) -> np.ndarray:
    """[weekday, hour]. From the published shape, a week has as many as if every day had the usual hours."""
    week = scenario.week
    is_open = is_within(week.hours_by_day)
    if week.source == "typed" and week.typed_shoppers:
        return week.typed_shoppers.values * is_open
    return _with_total(
        _shape("share_of_shoppers") * is_open, scenario.shoppers.per_hour * 7 * week.open_hours
    )


@dataclass(frozen=True, eq=False)
class Baskets:
    """What an order may hold: one of the uploaded orders where they are in use, else a typical basket."""

    sizes: np.ndarray  # the items in each kind of basket
    chances: np.ndarray  # of each kind
    points: np.ndarray  # of the uploaded orders' items, order by order; empty for typical baskets
    item_shares: np.ndarray  # the chance that an item lies at each point
    # So many orders are booked: they can be picked from a window's length before they are due. 0 is no booking.
    booked_share: float = 0.0
    windows_s: np.ndarray = field(default_factory=lambda: np.zeros(1))  # for each kind, or one for all
    next_day_share: float = 0.0  # of the booked ones, which can be picked from the start of their day too
    # For uploaded orders with due times: how far into its hour each is counted, so that slots keep their minute.
    into_hour_s: np.ndarray = field(default_factory=lambda: np.empty(0))
    # With a back room: for each point, the share of its items that are picked there instead.
    moved: np.ndarray = field(default_factory=lambda: np.empty(0))

    @cached_property
    def key(self) -> str:
        return digest(
            self.sizes,
            self.chances,
            self.points,
            self.item_shares,
            self.booked_share,
            self.windows_s,
            self.next_day_share,
            self.into_hour_s,
            self.moved,
        )

    @cached_property
    def mean(self) -> float:
        return float((self.sizes * self.chances).sum())

    @property
    def back_room_share(self) -> float:
        return float((self.item_shares * self.moved).sum()) if self.moved.size else 0.0

    @property
    def picked_shares(self) -> np.ndarray:
        """The chance that an item is picked at each point. A back room is one more, after the store's own."""
        if not self.moved.size:
            return self.item_shares
        return np.append(self.item_shares * (1 - self.moved), self.back_room_share)

    @cached_property
    def large(self) -> int:
        """The size from which an order is among the largest tenth."""
        return int(np.quantile(self.sizes, 0.9, weights=self.chances, method="inverted_cdf"))

    def share_wanting(self, is_chosen: np.ndarray) -> float:
        """The share of orders with an item from any of the chosen points."""
        if not is_chosen.any():
            return 0.0
        if self.points.size:
            avoided = np.where(
                is_chosen[self.points], self.moved[self.points] if self.moved.size else 0.0, 1.0
            )
            return float((1 - np.multiply.reduceat(avoided, np.cumsum(self.sizes) - self.sizes)).mean())
        elsewhere = float(self.picked_shares[~is_chosen].sum())
        return round(1 - float((self.chances * elsewhere**self.sizes).sum()), 9)


def best_sellers_counted(scenario: Scenario) -> np.ndarray | None:
    """What the back room takes of each point's items, where the uploaded orders can tell."""
    if not scenario.uses_history:
        return None
    return counted_shares(scenario.store, scenario.orders, scenario.back_room.products)


def baskets_of(scenario: Scenario) -> Baskets:
    week, baskets = scenario.week, _baskets(scenario.store, scenario.orders, scenario.uses_history)
    if products := scenario.back_room.products:
        counted = best_sellers_counted(scenario)
        baskets = replace(
            baskets, moved=typical_shares(baskets.item_shares, products) if counted is None else counted
        )
    if baskets.booked_share:
        return replace(baskets, into_hour_s=(baskets.into_hour_s - 3600 * week.promise_hours) % 3600)
    if not week.booked_share:
        return baskets
    windows_s = np.array([3600.0 * _pick_ahead_hours(scenario)])
    return replace(
        baskets, booked_share=week.booked_share, windows_s=windows_s, next_day_share=week.next_day_share
    )


def _pick_ahead_hours(scenario: Scenario) -> float:
    """The default gives way to a longer promise, or booking an order would leave less time to pick it."""
    week = scenario.week
    if scenario.is_set("week.pick_ahead_hours"):
        return week.pick_ahead_hours
    return max(week.pick_ahead_hours, week.promise_hours)


@lru_cache(maxsize=4)
def _baskets(store: Store, orders: Orders, uses_history: bool) -> Baskets:
    shares = item_shares(store)
    if uses_history and orders.history:
        order, points, items = placed_lines(store, orders)
        if orders.history.has_orders and items.sum() > 50_000_000:
            raise InputError(
                "The uploaded quantities add up to over 50 million items. Check the quantity column."
            )
        if items.size:
            shares = np.bincount(points, items, len(store.points)) / items.sum()
        if items.size and orders.history.has_orders:
            by_order = np.argsort(order, kind="stable")
            kept, number = np.unique(order, return_inverse=True)
            sizes = np.bincount(number, items).astype(np.int64)
            uploaded = Baskets(
                sizes=sizes,
                chances=np.full(len(sizes), 1 / len(sizes)),
                points=np.repeat(points[by_order], items[by_order]).astype(np.int64),
                item_shares=shares,
            )
            return _with_due_times(uploaded, orders.history, kept)
    sizes, chances = scaled_sizes(orders.items_per_order) if orders.items_per_order else basket_sizes()
    return Baskets(sizes, chances, np.empty(0, np.int64), shares)


def _with_due_times(baskets: Baskets, history: History, kept: np.ndarray) -> Baskets:
    if not (history.windows_s and history.times_s):
        return baskets
    windows_s = history.windows_s.values[kept, 0]
    due_s = history.times_s.values[kept, 0] + windows_s
    return replace(
        baskets, booked_share=1.0, windows_s=np.minimum(windows_s, DAY_S), into_hour_s=due_s % 3600
    )
