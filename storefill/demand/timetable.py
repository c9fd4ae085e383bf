"""The week's hours and rates, as the simulation reads them."""

import math
from typing import NamedTuple

import numpy as np

from storefill.demand.week import baskets_of, orders_by_hour, shoppers_by_hour
from storefill.errors import InputError
from storefill.scenario import Scenario, limits
from storefill.scenario.history import DAY_S, WEEK_S
from storefill.scenario.opening import OpeningHours
from storefill.scenario.week import Week

STEP_S = 900.0  # for counting the items that fall due through a day


class Timetable(NamedTuple):
    """Times count from Monday 00:00. A day opens when picking starts, and may close past midnight.

    Tables by day share one axis, from the earliest opening of any day to the latest closing.
    """

    opens_s: np.ndarray  # for each day. A closed one opens and closes at the closing before it
    closes_s: np.ndarray
    last_call_s: np.ndarray  # a later order counts as the next open day's
    doors_s: np.ndarray  # from when the promise to the night's orders counts
    first_slot_s: np.ndarray
    last_slot_s: np.ndarray  # infinite where none is given
    has_slots: bool  # or else a booked order is due when it would be anyway
    # Step 0 of a day holds the orders that are due at this time, and each further step the next quarter hour's.
    first_due_s: np.ndarray
    steps: int  # of the day that has the most
    last_day: int  # that is open
    earliest_h: int  # where the shared axis begins
    hours: int  # its length
    promise_s: float
    orders: np.ndarray  # the mean for each of the week's 168 hours
    shoppers: np.ndarray

    @property
    def slots(self) -> int:
        """The half hours of the shared axis."""
        return 2 * self.hours

    @property
    def open_days(self) -> list[int]:
        return np.flatnonzero(self.open_s).tolist()

    @property
    def open_s(self) -> np.ndarray:
        """Each day's length."""
        return self.closes_s - self.opens_s

    @property
    def is_open(self) -> np.ndarray:
        """[day, slot on the shared axis]."""
        is_open = np.zeros((7, self.slots), bool)
        for day in self.open_days:
            is_open[day, self.open_slots(day)] = True
        return is_open

    def steps_of(self, day: int) -> int:
        """An order that is placed just before closing falls due a whole promise later."""
        return 1 + math.ceil((self.closes_s[day] + self.promise_s - self.first_due_s[day]) / STEP_S - 1e-9)

    def open_hours(self, day: int) -> np.ndarray:
        """Their numbers among the week's 168."""
        return np.arange(round(self.opens_s[day] / 3600), round(self.closes_s[day] / 3600)) % 168

    def open_slots(self, day: int) -> slice:
        """Where an open day lies on the shared axis."""
        first = 2 * (round(self.opens_s[day] / 3600) - 24 * day - self.earliest_h)
        return slice(first, first + round(self.open_s[day] / 1800))


def timetable(scenario: Scenario, volume: float = 1.0) -> Timetable:
    week, trip_s = scenario.week, scenario.picking.wave_minutes * 60
    opens_s, closes_s, last_call_s = np.zeros(7), np.zeros(7), np.full(7, -np.inf)
    for day, hours in enumerate(week.picking_hours):
        if hours is None:
            opens_s[day] = closes_s[day] = closes_s.max()
            continue
        trips = int(hours.length * 3600 / trip_s + 1e-9)
        if trip_s < 300 or not trips:
            raise InputError(
                "A week needs trips of at least 5 minutes that fit into every day's opening hours. "
                "Change the wave length (picking.wave_minutes), which is also the longest trip."
            )
        opens_s[day], closes_s[day] = (3600.0 * (24 * day + hour) for hour in hours)
        last_call_s[day] = opens_s[day] + (trips - 1) * trip_s
    doors_s, first_slot_s, last_slot_s = np.transpose([_promises_s(week, day) for day in range(7)]).copy()
    first_due_s = doors_s + 3600.0 * week.promise_hours
    if baskets_of(scenario).booked_share:
        first_due_s = np.minimum(first_due_s, first_slot_s)
    table = Timetable(
        opens_s=opens_s,
        closes_s=closes_s,
        last_call_s=np.maximum.accumulate(np.maximum(last_call_s, last_call_s.max() - WEEK_S)),
        doors_s=doors_s,
        first_slot_s=first_slot_s,
        last_slot_s=last_slot_s,
        has_slots=week.has_slots,
        first_due_s=first_due_s,
        steps=0,
        last_day=int(np.argmax(last_call_s)),
        earliest_h=week.extent.opens,
        hours=week.extent.length,
        promise_s=week.promise_hours * 3600.0,
        orders=volume * _checked_orders(scenario).ravel(),
        shoppers=shoppers_by_hour(scenario).ravel(),
    )
    return table._replace(steps=max(map(table.steps_of, table.open_days)))


def _promises_s(week: Week, day: int) -> tuple[float, float, float]:
    """When both the doors are open and picking has started; the first slot; and the last."""
    doors, picking = week.hours_by_day[day], week.picking_hours[day]
    if doors is None or picking is None:
        return 0.0, 0.0, 0.0
    hours = OpeningHours(max(doors.opens, picking.opens), doors.closes)
    last = math.inf if week.last_slot is None else hours.slot(week.last_slot, is_last=True)
    first = max(hours.opens, picking.opens + week.promise_hours)
    if week.first_slot is not None:
        first = hours.slot(week.first_slot, is_last=False)
    midnight_s = DAY_S * day
    return (
        midnight_s + 3600.0 * hours.opens,
        midnight_s + 3600.0 * min(first, last),
        midnight_s + 3600.0 * last,
    )


def _checked_orders(scenario: Scenario) -> np.ndarray:
    orders = orders_by_hour(scenario)
    if orders.sum() > limits.ORDERS_A_WEEK + 1e-6:
        raise InputError(
            f"That week has over {limits.ORDERS_A_WEEK:,} orders, which is the limit. Check the numbers."
        )
    if orders.sum() * baskets_of(scenario).mean > limits.ITEMS_A_WEEK:
        raise InputError(
            f"That week has over {limits.ITEMS_A_WEEK:,} items, which is the limit. Check the orders and their size."
        )
    return orders
