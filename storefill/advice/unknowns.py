"""The inputs that the user has not told us, each with the chances of its values."""

import math
from collections.abc import Mapping
from functools import cache
from itertools import combinations
from typing import Any, NamedTuple, get_args

import numpy as np
from scipy.special import betaincinv

from storefill.demand.week import baskets_of, orders_by_hour
from storefill.memo import digest
from storefill.scenario import Scenario, ranges
from storefill.scenario.pilot import Pilot
from storefill.scenario.ranges import MAX_ITEMS, ORDERS, PARTICIPATION, PICK_RATE, WONT_PICK, Range
from storefill.scenario.usual import PRICE_OF, usual_values, ways_on_offer
from storefill.week.baseline import PACE_INPUTS, is_fitted

DRAWS = 2000


class Triangle(NamedTuple):
    low: float
    likely: float
    high: float
    is_whole: bool = False

    def at(self, chances: np.ndarray) -> np.ndarray:
        """The values below which so much of it lies."""
        low, likely, high, is_whole = self
        rising = low + np.sqrt(chances * (high - low) * (likely - low))
        falling = high - np.sqrt((1 - chances) * (high - low) * (high - likely))
        values = np.where(chances * (high - low) < likely - low, rising, falling)
        return np.round(values) if is_whole else values


class Belief(NamedTuple):
    """The belief about the share of shoppers who go on helping. Its ends are those of its 95% interval."""

    low: float
    likely: float
    high: float
    pilot: Pilot

    def at(self, chances: np.ndarray) -> np.ndarray:
        return np.asarray((1 - self.pilot.novelty) * betaincinv(*self.pilot.shape, chances))


class Goods(NamedTuple):
    """One of several lists of barred goods, by even chances. Its values are places among them."""

    low: tuple[str, ...]
    likely: tuple[str, ...]
    high: tuple[str, ...]
    lists: tuple[tuple[str, ...], ...]

    def at(self, chances: np.ndarray) -> np.ndarray:
        return np.minimum(np.floor(chances * len(self.lists)), len(self.lists) - 1)


Unknown = Triangle | Belief | Goods


@cache
def hypercube(name: str, draws: int = DRAWS) -> np.ndarray:
    """A column of a Latin hypercube. Each input has its own, so that settling one leaves the others' draws alone."""
    random = np.random.default_rng(int(digest(name), 16))
    return (random.permutation(draws) + 0.5) / draws


def unknowns_of(scenario: Scenario, usual_rate: float = 100.0) -> dict[str, Unknown]:
    """The unknowns by path. `usual_rate` is the items an hour that the study's pace comes to in this store."""
    found: dict[str, Unknown] = {PARTICIPATION: _participation(scenario)}
    for path in (*ranges.RANGES, *ranges.RELATIVE_RANGES, *ranges.RANGES_ON_REQUEST):
        if _is_unknown(scenario, path):
            found[path] = range_of(scenario, path, usual_rate)
    if not scenario.is_set(WONT_PICK):
        found[WONT_PICK] = _barred_goods(scenario)
    return {path: one for path, one in found.items() if one.low != one.high}


def _participation(scenario: Scenario) -> Belief | Triangle:
    pilot, given = scenario.belief, scenario.risk.participation
    low, high = pilot.lasting_interval
    if pilot.asked or not given.ends:
        return Belief(low, pilot.lasting_share, high, pilot)
    is_entered = scenario.is_set(PARTICIPATION)
    likely = scenario.shoppers.participation if is_entered else pilot.lasting_share
    return Triangle(*_with_own_ends(Range(low, likely, high), given.low, given.high, is_entered))


def quoted_fleet(scenario: Scenario) -> tuple[int, ...]:
    """The number of cobots in the vendor's quote, or nothing where it names none."""
    return () if scenario.economics.quoted_cobots is None else (scenario.economics.quoted_cobots,)


def is_open(scenario: Scenario, path: str) -> bool:
    """Whether the user has yet to enter it, or anything that settles it."""
    if path == PICK_RATE:
        return not any(map(scenario.is_set, (*PACE_INPUTS, "week.paid_hours")))
    if path == MAX_ITEMS and scenario.source_of(path) == "count":
        return True  # a counted mean is no maximum
    if path == "picking.pack_minutes" and is_fitted(scenario, path):
        return is_fitted(scenario, PICK_RATE)  # the rate is fitted first, and then any packing time will do
    return path not in ranges.RANGES_ON_REQUEST and not scenario.is_set(path)


def _is_unknown(scenario: Scenario, path: str) -> bool:
    if path in PRICE_OF.values() and path not in map(PRICE_OF.get, ways_on_offer(scenario)):
        return False
    return is_open(scenario, path) or bool(getattr(scenario.risk, ranges.risk_key(path)).ends)


def range_of(scenario: Scenario, path: str, usual_rate: float) -> Triangle:
    """The built-in range, with whatever the user has said in its place."""
    value, span = scenario.get(path), getattr(scenario.risk, ranges.risk_key(path))
    is_entered = value is not None and not is_open(scenario, path)
    low, high = span.low, span.high
    if path == MAX_ITEMS and scenario.pilot.items_taken and not is_entered:
        usual = _around_the_count(scenario.pilot.items_taken, scenario.pilot.helped)
    elif path in ranges.RANGES:
        usual = ranges.RANGES[path]._replace(**({"likely": value} if is_entered else {}))
    else:
        if path == ORDERS:  # the user's ends are multiples too
            value = float(orders_by_hour(scenario).sum())
            low, high = (None if end is None else end * value for end in (low, high))
        factors = (ranges.RELATIVE_RANGES | ranges.RANGES_ON_REQUEST)[path]
        usual = Range(*(round(factor * (usual_rate if value is None else value), 6) for factor in factors))
    is_whole = int in get_args(Scenario.field(path).annotation)
    return Triangle(*_with_own_ends(usual, low, high, is_entered), is_whole)


def _around_the_count(mean: float, helpers: int) -> Range:
    """The most items that a helper picks. A counted mean has a sampling error, and is an item off at best."""
    margin = max(1.0, 2 * mean / math.sqrt(helpers or 1))
    return Range(max(1.0, mean - margin), mean, min(mean + margin, 2 * mean))


def _with_own_ends(usual: Range, low: float | None, high: float | None, is_entered: bool) -> Range:
    """A likely value that is a guess moves into the user's range. One that was entered widens the range."""
    likely = usual.likely
    if not is_entered:
        likely = max(likely, likely if low is None else low)
        likely = min(likely, likely if high is None else high)
    low, high = usual.low if low is None else low, usual.high if high is None else high
    return Range(min(low, likely), likely, max(high, likely))


def _barred_goods(scenario: Scenario) -> Goods:
    """The shortest list first. None bars all that is ordered."""
    store, shares = scenario.store, baskets_of(scenario).item_shares
    always, maybe = store.known(ranges.ALWAYS_BARRED), store.known(ranges.MAYBE_BARRED)
    lists = [always + more for size in range(len(maybe) + 1) for more in combinations(maybe, size)]
    lists = [one for one in lists if shares[~store.named(one)].any()] or [()]
    return Goods(lists[0], lists[len(lists) // 2], lists[-1], tuple(lists))


def likely(scenario: Scenario) -> Scenario:
    """Every unknown at its likely value, and the usual ways of a store for what else is not entered."""
    values = usual_values(scenario)
    if not scenario.is_set(WONT_PICK):
        values[WONT_PICK] = _barred_goods(scenario).likely
    values[PARTICIPATION] = round(_participation(scenario).likely, 3)
    for path in (path for path in ranges.RANGES if is_open(scenario, path)):
        triangle = range_of(scenario, path, 0.0)
        values[path] = round(triangle.likely) if triangle.is_whole else triangle.likely
    return scenario.replace(values)


def with_values(scenario: Scenario, unknowns: Mapping[str, Unknown], values: Mapping[str, float]) -> Scenario:
    """With one drawn value for each of some unknowns. Barred goods go by their place among the lists."""
    changes: dict[str, Any] = {}
    for path, value in values.items():
        unknown = unknowns.get(path)
        changes[path] = unknown.lists[int(value)] if isinstance(unknown, Goods) else float(value)
    return scenario.replace(changes)
