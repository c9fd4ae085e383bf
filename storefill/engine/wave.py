"""What is known before a wave starts. Policies may read all of it."""

from typing import NamedTuple

import numpy as np

from storefill.demand import PickList
from storefill.floorplan import Layout
from storefill.floorplan.reach import check_reach
from storefill.scenario import Scenario

COBOT, PICKER = 0, 1
SLACK_S = 1e-7  # times closer than this count as equal
NEVER_S = 1e12  # the length of a leg to a point that is cut off; finite, so that sums can be compared
_ANY_NUMBER = 100_000  # of items, for a shopper who picks all that are wanted

POINT = np.dtype([("items", "i8"), ("rate_per_s", "f8"), ("dwell_s", "f8"), ("visit_share", "f8")])


class Wave(NamedTuple):
    """Places are the wave's points, numbered from 0, and then the start and the drop-off."""

    points: np.ndarray  # POINT; the rate is that of participating shoppers
    travel_s: np.ndarray  # [kind, from, to]
    kind: np.ndarray  # of each resource: cobots first, then pickers
    item_s: tuple[float, float]  # to pick one item, by kind
    variability: float  # the coefficient of variation of that time, which is lognormal
    shopper_items: int  # the most that one shopper picks
    length_s: float
    start: int
    dropoff: int


def build_wave(scenario: Scenario, layout: Layout, picks: PickList) -> Wave:
    if layout.ground:  # parallel aisles may have closed passages, whose items then count as left
        check_reach(scenario.store)
    fleet, shoppers, picking = scenario.fleet, scenario.shoppers, scenario.picking
    points = np.zeros(len(picks.points), POINT)
    points["items"] = picks.items
    if fleet.cobots:  # without cobots shoppers change nothing, and so must not change the cache key
        points["visit_share"] = [layout.points[index].visit_share for index in picks.points]
        points["dwell_s"] = [layout.points[index].dwell_s for index in picks.points]
        points["rate_per_s"] = shoppers.per_hour * shoppers.participation * points["visit_share"] / 3600
    places = [*picks.points, layout.start, layout.dropoff]
    speeds = np.array([fleet.cobot_speed_m_s, fleet.picker_speed_m_s])
    by_kind = (layout.cobot_distances_m if fleet.cobots else layout.distances_m, layout.distances_m)
    metres = np.array([table[np.ix_(places, places)] for table in by_kind])
    travel_s = np.minimum(metres / speeds[:, None, None], NEVER_S)
    shopper_s = shoppers.seconds_per_item
    if shopper_s is None or not fleet.cobots:
        shopper_s = picking.seconds_per_item
    return Wave(
        points=points,
        travel_s=np.ascontiguousarray(travel_s),
        kind=np.repeat([COBOT, PICKER], [fleet.cobots, fleet.pickers]).astype(np.int64),
        item_s=(float(shopper_s), float(picking.seconds_per_item)),
        variability=float(picking.variability),
        shopper_items=(shoppers.max_items if fleet.cobots else None) or _ANY_NUMBER,
        length_s=picking.wave_minutes * 60.0,
        start=len(points),
        dropoff=len(points) + 1,
    )


def within_reach(wave: Wave) -> np.ndarray:
    """[kind, point]: whether a resource could bring one item home from there, going nowhere else."""
    size = len(wave.points)
    round_trip_s = wave.travel_s[:, wave.start, :size] + wave.travel_s[:, :size, wave.dropoff]
    reach = round_trip_s + np.array(wave.item_s)[:, None] <= wave.length_s + SLACK_S
    reach[COBOT] &= wave.points["rate_per_s"] > 0
    return reach


def resource_names(wave: Wave) -> list[str]:
    cobots = int((wave.kind == COBOT).sum())
    return [f"cobot-{k + 1}" if k < cobots else f"picker-{k - cobots + 1}" for k in range(len(wave.kind))]
