"""What is known before a week starts. The dispatcher may read all of it."""

from typing import NamedTuple

import numpy as np

from storefill.demand import PickList
from storefill.demand.timetable import Timetable
from storefill.demand.week import Baskets
from storefill.engine.wave import COBOT, PICKER, SLACK_S, Wave, build_wave
from storefill.errors import InputError
from storefill.floorplan import layout_of
from storefill.scenario import Scenario
from storefill.week.simulation import limits as real
from storefill.week.simulation.limits import Limits

SLOT_S = 1800.0  # searched shifts start and end on the half hour
# Of the usual one: no trip is cut shorter than this for the sake of an item that falls due.
SHORTEST_TRIP = 0.5
# An order is wanted at the drop-off so many times its own sorting and packing early, as others come with it.
FINISH_AHEAD = 2.0
_USUAL_TRIP = 0.36  # of the promise
_NEAR = 5  # a typical leg leads to the fifth nearest point

POINT = np.dtype([
    ("visit_share", "f8"),  # 0 where only pickers may pick
    ("dwell_s", "f8"), ("items_an_order", "f8"), ("is_cold", "i8"),
    ("run", "i8"),  # no trip mixes two
    ("is_for_the_day", "i8"),  # its items are not picked before their order's day
    ("again_at", "i8"),  # where its items wait to be fetched again
    ("is_in_reach", "i8"),  # of some trip
    ("pick_time", "f8"),  # against the usual one, which is what the dispatcher plans with
])  # fmt: skip


class Shop(NamedTuple):
    """Places are the points, numbered from 0, and then the start and the drop-off.

    The store's own points come first, and a back room is the last of them. Where shoppers make mistakes or find goods
    out of stock, each point that they pick from has a twin at the same spot, which no shopper visits and which holds
    what a picker must fetch again.
    """

    points: np.ndarray  # POINT
    own_points: int
    travel_s: np.ndarray  # [kind, from, to]
    nearest: np.ndarray  # [place, rank]: the points, by a cobot's way there
    start: int
    dropoff: int
    leg_s: float  # a picker's typical walk from one stop to the next
    item_s: tuple[float, float]  # to pick one item, by kind
    planned_item_s: float  # a picker's, with its share of the substitutes
    variability: float
    shopper_items: int  # the most that one shopper picks
    participation: float
    trip_s: float  # a wave, and a cobot's longest trip
    picker_trip_s: float  # a picker's longest
    usual_trip_s: float  # shorter, where so long a trip would use up the promise
    in_waves: bool
    oldest_first: bool  # as under the study's policies, items go out by age alone
    has_totes: bool
    sorts_all: bool  # what pickers bring too, and not just what cobots do
    order_items: float  # in a mean order
    joining_s: float  # for the totes of an order that wants something of every run
    finish_s: float  # to sort, pack and hand over a mean order, at most
    has_dropoff_work: bool  # unloading, or any of that
    fewest_pickers: int  # on duty, for a cobot to set out
    table: Timetable
    limits: Limits
    reserves_s: np.ndarray  # for each hour of the week: the charge to keep for later


def build_shop(scenario: Scenario, table: Timetable, baskets: Baskets, with_cobots: bool) -> Shop:
    """Without cobots, nothing of shoppers enters it, and so nothing of them changes a cache key."""
    layout, published = layout_of(scenario.store), scenario.economics.published_baseline
    spots = np.arange(len(scenario.store.points))
    if scenario.back_room.products:
        spots = np.append(spots, layout.dropoff)
    size = len(spots)
    everything = PickList("all", spots, np.ones(size, np.int64), np.empty(0, np.int64))
    fleet = {"fleet.cobots": int(with_cobots), "fleet.pickers": 1}
    wave = build_wave(scenario.replace(fleet), layout, everything)
    if scenario.back_room.products:
        wave = _with_walk_through(wave, size - 1, scenario.back_room.walk_m / scenario.fleet.picker_speed_m_s)
    in_waves = published or scenario.week.dispatch == "waves"
    if in_waves and table.promise_s < 2 * wave.length_s:
        raise InputError(
            "An order may wait a whole wave before its own begins, so the promise must be at least two waves. "
            "Lengthen the promise, shorten the waves, or pick continuously."
        )
    limits = real.build_limits(scenario, with_cobots)
    has_totes = scenario.picking.totes is not None
    is_limited = in_waves or not has_totes or scenario.is_set("picking.wave_minutes")
    picker_trip_s = wave.length_s if is_limited else float(table.open_s.max())
    real.check_substitutes_fit(limits, picker_trip_s)
    points, for_cobots = _points(scenario, wave, limits, baskets, picker_trip_s)
    has_twins = limits.failure_share or limits.missing_share
    points, places = _with_twins(points, for_cobots if has_twins else for_cobots[:0])
    joining_s = limits.join_s * (len(np.unique(points["run"])) * scenario.picking.zones - 1) * has_totes
    finish_s = limits.pack_s + limits.sort_s * baskets.mean + joining_s + limits.handover_s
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
        planned_item_s=wave.item_s[PICKER] + limits.missing_share * limits.missing_s,
        variability=wave.variability,
        shopper_items=wave.shopper_items,
        participation=float(scenario.shoppers.participation) if with_cobots else 0.0,
        trip_s=wave.length_s,
        picker_trip_s=picker_trip_s,
        usual_trip_s=wave.length_s if in_waves else min(wave.length_s, _USUAL_TRIP * table.promise_s),
        in_waves=in_waves,
        oldest_first=published,
        has_totes=has_totes,
        sorts_all=scenario.picking.sorts_all,
        order_items=baskets.mean,
        joining_s=joining_s,
        finish_s=finish_s,
        has_dropoff_work=finish_s + limits.unload_s + limits.join_s > 0,
        fewest_pickers=scenario.decision.fewest_pickers if with_cobots else 0,
        table=table if with_cobots else table._replace(shoppers=np.zeros(168)),
        limits=limits,
        reserves_s=real.battery_reserves_s(table, limits),
    )


def _with_walk_through(wave: Wave, point: int, walk_s: float) -> Wave:
    """Add half of a picker's walk to each way into the point, and half to each way out."""
    is_point = np.arange(wave.travel_s.shape[1]) == point
    travel_s = wave.travel_s.copy()
    travel_s[PICKER] += walk_s / 2 * (is_point[:, None] != is_point)
    return wave._replace(travel_s=travel_s)


def _points(
    scenario: Scenario, wave: Wave, limits: Limits, baskets: Baskets, picker_trip_s: float
) -> tuple[np.ndarray, np.ndarray]:
    """The store's own points, and the numbers of those where a cobot can be loaded."""
    points, is_ordered = np.zeros(len(wave.points), POINT), baskets.picked_shares > 0
    points["items_an_order"] = baskets.mean * baskets.picked_shares
    points["pick_time"] = np.where(real.is_back_room(scenario), scenario.back_room.pick_time, 1.0)
    points["run"], points["is_for_the_day"] = real.runs_of(scenario), real.for_the_day(scenario)
    points["is_cold"] = is_cold = real.cold_points(scenario, wave, limits, is_ordered, picker_trip_s)
    if (wave.kind == COBOT).any():
        real.check_cobots_have_work(scenario, wave, limits, is_ordered)
        points["visit_share"] = wave.points["visit_share"] * ~real.pickers_points(
            scenario, wave, limits, is_cold
        )
        points["dwell_s"] = wave.points["dwell_s"]
    round_trip_s = _round_trips_s(wave)
    points["is_in_reach"] = round_trip_s[PICKER] <= picker_trip_s + SLACK_S
    if scenario.picking.totes is None:  # with totes, a picker must be able to complete every order
        has_helpers = points["visit_share"] * scenario.shoppers.participation > 0
        points["is_in_reach"] |= has_helpers & (round_trip_s[COBOT] <= wave.length_s + SLACK_S)
    return points, np.flatnonzero(points["visit_share"])


def _with_twins(points: np.ndarray, twinned: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """All points; and for every place, its number in the wave."""
    size, twins = len(points), points[twinned]
    twins["visit_share"] = 0
    points["again_at"][twinned] = size + np.arange(len(twinned))
    return np.append(points, twins), np.concatenate([np.arange(size), twinned, [size, size + 1]])


def _round_trips_s(wave: Wave) -> np.ndarray:
    """[kind, point]: the shortest trip that brings one item home."""
    size = len(wave.points)
    out_s = np.minimum(wave.travel_s[:, wave.start, :size], wave.travel_s[:, wave.dropoff, :size])
    return out_s + np.array(wave.item_s)[:, None] + wave.travel_s[:, :size, wave.dropoff]


def within_reach(shop: Shop) -> np.ndarray:
    """For each of the store's points, whether some trip could bring an item home from it."""
    return shop.points["is_in_reach"][: shop.own_points] > 0
