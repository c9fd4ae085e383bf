"""What is known before a week starts. The dispatcher may read all of it."""

from typing import NamedTuple

import numpy as np

from storefill.demand import PickList
from storefill.demand.week import Baskets, Timetable
from storefill.engine.wave import COBOT, PICKER, SLACK_S, Wave, build_wave
from storefill.errors import InputError
from storefill.floorplan import layout_of
from storefill.scenario import Scenario
from storefill.week.simulation import limits as real
from storefill.week.simulation.limits import Limits

SLOT_S = 1800.0  # shifts start and end on the half hour
SHORTEST_TRIP = (
    0.5  # of the usual one: no trip is cut shorter than this for the sake of an item that falls due
)
_USUAL_TRIP = 0.36  # of the promise
_NEAR = 5  # a typical leg leads to the fifth nearest point

POINT = np.dtype([
    ("visit_share", "f8"),  # 0 where only pickers may pick
    ("dwell_s", "f8"), ("items_an_order", "f8"), ("is_cold", "i8"),
    ("again_at", "i8"),  # where its items wait to be fetched again
])  # fmt: skip


class Shop(NamedTuple):
    """Places are the points, numbered from 0, and then the start and the drop-off.

    The store's own points come first. Where shoppers make mistakes, each point that they pick from has a twin at
    the same spot, which no shopper visits and which holds the items that a picker must fetch again.
    """

    points: np.ndarray  # POINT
    own_points: int
    travel_s: np.ndarray  # [kind, from, to]
    nearest: np.ndarray  # [place, rank]: the points, by a cobot's way there
    start: int
    dropoff: int
    leg_s: float  # a picker's typical walk from one stop to the next
    item_s: tuple[float, float]  # to pick one item, by kind
    variability: float
    shopper_items: int  # the most that one shopper picks
    participation: float
    trip_s: float  # the longest trip
    usual_trip_s: float  # shorter, where so long a trip would use up the promise
    in_waves: bool
    oldest_first: bool  # as under the study's policies, items go out by age alone
    fewest_pickers: int  # on duty, for a cobot to set out
    table: Timetable
    limits: Limits
    reserves_s: np.ndarray  # for each hour of the week: the charge to keep for later


def build_shop(scenario: Scenario, table: Timetable, baskets: Baskets, with_cobots: bool) -> Shop:
    """Without cobots, nothing of shoppers enters it, and so nothing of them changes a cache key."""
    size, published = len(scenario.store.points), scenario.economics.published_baseline
    everything = PickList.of_counts("all", np.arange(size), np.ones(size, np.int64))
    fleet = {"fleet.cobots": int(with_cobots), "fleet.pickers": 1}
    wave = build_wave(scenario.replace(fleet), layout_of(scenario.store), everything)
    in_waves = published or scenario.week.dispatch == "waves"
    if in_waves and table.promise_s < 2 * wave.length_s:
        raise InputError(
            "An order may wait a whole wave before its own begins, so the promise must be at least two waves. "
            "Lengthen the promise, shorten the waves, or pick continuously."
        )
    limits = real.build_limits(scenario, with_cobots)
    points, for_cobots = _points(scenario, wave, limits, baskets, with_cobots)
    points, places = _with_twins(points, for_cobots if limits.failure_share else for_cobots[:0])
    travel_s = np.ascontiguousarray(wave.travel_s[:, places[:, None], places])
    nearest = for_cobots[np.argsort(travel_s[COBOT][:, for_cobots], axis=1, kind="stable")]
    legs_s = np.sort(wave.travel_s[PICKER, :size, :size], axis=1)[:, min(_NEAR, size - 1)]
    return Shop(
        points=points,
        own_points=size,
        travel_s=travel_s,
        nearest=nearest.astype(np.int32, order="C"),
        start=len(points),
        dropoff=len(points) + 1,
        leg_s=float(np.clip(np.median(legs_s), 1, wave.length_s)),
        item_s=wave.item_s,
        variability=wave.variability,
        shopper_items=wave.shopper_items,
        participation=float(scenario.shoppers.participation) if with_cobots else 0.0,
        trip_s=wave.length_s,
        usual_trip_s=wave.length_s if in_waves else min(wave.length_s, _USUAL_TRIP * table.promise_s),
        in_waves=in_waves,
        oldest_first=published,
        fewest_pickers=scenario.decision.fewest_pickers if with_cobots else 0,
        table=table if with_cobots else table._replace(shoppers=np.zeros(168)),
        limits=limits,
        reserves_s=real.battery_reserves_s(table, limits),
    )


def _points(
    scenario: Scenario, wave: Wave, limits: Limits, baskets: Baskets, with_cobots: bool
) -> tuple[np.ndarray, np.ndarray]:
    """The store's own points, and the numbers of those where a cobot can be loaded."""
    points, is_ordered = np.zeros(len(wave.points), POINT), baskets.item_shares > 0
    points["items_an_order"] = baskets.mean * baskets.item_shares
    points["is_cold"] = is_cold = real.cold_points(scenario, wave, limits, is_ordered)
    if with_cobots:
        real.check_cobots_have_work(scenario, wave, limits, is_ordered)
        points["visit_share"] = wave.points["visit_share"] * ~real.pickers_points(
            scenario, wave, limits, is_cold
        )
        points["dwell_s"] = wave.points["dwell_s"]
    return points, np.flatnonzero(points["visit_share"])


def _with_twins(points: np.ndarray, twinned: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """All points; and for every place, its number in the wave."""
    size, twins = len(points), points[twinned]
    twins["visit_share"] = 0
    points["again_at"][twinned] = size + np.arange(len(twinned))
    return np.append(points, twins), np.concatenate([np.arange(size), twinned, [size, size + 1]])


def within_reach(shop: Shop, with_cobots: bool) -> np.ndarray:
    """For each of the store's points, whether some trip could bring an item home from it."""
    size = shop.own_points
    out_s = np.minimum(shop.travel_s[:, shop.start, :size], shop.travel_s[:, shop.dropoff, :size])
    round_trip_s = out_s + np.array(shop.item_s)[:, None] + shop.travel_s[:, :size, shop.dropoff]
    reach = round_trip_s <= shop.trip_s + SLACK_S
    has_helpers = shop.points["visit_share"][:size] * shop.participation > 0
    return reach[PICKER] | (reach[COBOT] & has_helpers & with_cobots)
