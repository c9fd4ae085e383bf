"""Where and when to count, how long that takes, and what it costs."""

import math
from dataclasses import dataclass

import numpy as np

from storefill.advice.unknowns import likely
from storefill.demand.week import baskets_of, orders_by_hour, shoppers_by_hour
from storefill.scenario import Scenario
from storefill.scenario.store import Point

HOURS_A_DAY, PREPARING_HOURS, LISTED_ITEMS = 4, 8, 6
_SHELVES = 4


@dataclass(frozen=True)
class CountPlan:
    """One person stands near one shelf at a time, and moves on each hour."""

    shelves: tuple[Point, ...]
    hours_of_day: tuple[int, ...]
    shoppers_an_hour: float  # who stop at the shelf
    hourly_pay: float
    credit_per_shopper: float

    def hours(self, shoppers: int) -> float:
        return shoppers / self.shoppers_an_hour if self.shoppers_an_hour else math.inf

    def days(self, shoppers: int) -> int:
        return math.ceil(self.hours(shoppers) / len(self.hours_of_day))

    def cost(self, shoppers: int) -> float:
        if not self.shoppers_an_hour:
            return math.inf
        wages = self.hourly_pay * (PREPARING_HOURS + math.ceil(self.hours(shoppers)))
        return wages + self.credit_per_shopper * shoppers


def count_in(scenario: Scenario) -> CountPlan:
    lasting_share, scenario = scenario.belief.lasting_share, likely(scenario)
    shelves, hours, prices = _shelves(scenario), _hours(scenario), scenario.economics
    traffic = shoppers_by_hour(scenario)[:, hours].mean()
    return CountPlan(
        shelves=shelves,
        hours_of_day=tuple(hours),
        shoppers_an_hour=float(traffic * np.mean([shelf.visit_share for shelf in shelves] or 0)),
        hourly_pay=prices.hourly_pay,
        credit_per_shopper=lasting_share * LISTED_ITEMS * prices.credit_per_item,
    )


def _shelves(scenario: Scenario) -> tuple[Point, ...]:
    """Where cobots would wait most: the most ordered that shoppers may pick from, each of another department."""
    store = scenario.store
    wanted = baskets_of(scenario).item_shares * ~store.named(scenario.shoppers.wont_pick)
    by_department: dict[str, Point] = {}
    for place in np.argsort(-wanted, kind="stable"):
        if wanted[place] and (point := store.points[place]).visit_share:
            by_department.setdefault(point.department or point.point, point)
    return tuple(by_department.values())[:_SHELVES]


def _hours(scenario: Scenario) -> list[int]:
    """Spread through the open hours as the orders are, since that is when help is needed."""
    week = scenario.week
    hours = (week.opens + np.arange(week.open_hours)) % 24
    so_far = np.cumsum(orders_by_hour(scenario).sum(axis=0)[hours] + 1e-9)
    marks = (np.arange(HOURS_A_DAY) + 0.5) / HOURS_A_DAY * so_far[-1]
    return hours[np.unique(np.searchsorted(so_far, marks))].tolist()
