"""What is known before a week starts. The dispatcher may read all of it."""

from typing import NamedTuple

import numpy as np

from storefill.demand import PickList
from storefill.demand.week import Baskets, Timetable
from storefill.engine.wave import COBOT, PICKER, SLACK_S, build_wave
from storefill.errors import InputError
from storefill.floorplan import layout_of
from storefill.scenario import Scenario

SLOT_S = 1800.0  # shifts start and end on the half hour
SHORTEST_TRIP = (
    0.5  # of the usual one: no trip is cut shorter than this for the sake of an item that falls due
)
_USUAL_TRIP = 0.36  # of the promise
_NEAR = 5  # a typical leg leads to the fifth nearest point

POINT = np.dtype([("visit_share", "f8"), ("dwell_s", "f8"), ("items_an_order", "f8")])


class Shop(NamedTuple):
    """Places are the store's points, numbered from 0, and then the start and the drop-off."""

    points: np.ndarray  # POINT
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
    points = np.zeros(size, POINT)
    points["visit_share"], points["dwell_s"] = wave.points["visit_share"], wave.points["dwell_s"]
    points["items_an_order"] = baskets.mean * baskets.item_shares
    legs_s = np.sort(wave.travel_s[PICKER, :size, :size], axis=1)[:, min(_NEAR, size - 1)]
    return Shop(
        points=points,
        travel_s=wave.travel_s,
        nearest=np.argsort(wave.travel_s[COBOT, :, :size], axis=1, kind="stable").astype(np.int32),
        start=wave.start,
        dropoff=wave.dropoff,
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
    )


def within_reach(shop: Shop, with_cobots: bool) -> np.ndarray:
    """For each point, whether some trip could bring an item home from it."""
    size = len(shop.points)
    out_s = np.minimum(shop.travel_s[:, shop.start, :size], shop.travel_s[:, shop.dropoff, :size])
    round_trip_s = out_s + np.array(shop.item_s)[:, None] + shop.travel_s[:, :size, shop.dropoff]
    reach = round_trip_s <= shop.trip_s + SLACK_S
    has_helpers = shop.points["visit_share"] * shop.participation > 0
    return reach[PICKER] | (reach[COBOT] & has_helpers & with_cobots)
