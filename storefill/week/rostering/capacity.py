"""A formula for the items that a crew gets through when work has piled up.

Only its shape matters: how capacity grows with pickers, cobots and helpers. Simulation sets its level.
"""

from typing import NamedTuple

import numpy as np

from storefill.engine.rounding import portable
from storefill.engine.wave import COBOT, NEVER_S, PICKER
from storefill.week.simulation.shop import SLOT_S, Shop, within_reach


class CapacityParams(NamedTuple):
    loads: int = 48  # of items a second, between which the formula is interpolated
    levels: int = 8  # of helpers an hour, between which it is interpolated too
    widest_crew: int = (
        400  # bounds the loads. It is fixed, so that a limit which does not bind changes nothing
    )
    refetch: float = 1.5  # an item that is fetched again costs more than its share, as it is walked to alone
    cobot_load: int = 25  # the items of a typical trip


PARAMS = CapacityParams()


def capacity(shop: Shop, totes: int, cobots: int, most_pickers: int) -> np.ndarray:
    """[hour of the week, pickers on duty]: items in half an hour."""
    crews = np.arange(most_pickers + 1)
    fastest = (PARAMS.widest_crew + cobots + 1) / max(min(shop.item_s), 1.0)
    loads = portable(np.geomspace(1 / 7200, fastest, PARAMS.loads))
    finish_s = shop.limits.pack_s + shop.joining_s
    packers = loads * (finish_s / shop.order_items + (shop.limits.sort_s if shop.sorts_all else 0.0))

    def load_for(pickers: np.ndarray | int, needed: np.ndarray) -> np.ndarray:
        needed = np.maximum.accumulate(needed) + 1e-9 * loads
        return np.asarray(np.interp(pickers + 1e-6, [0, *needed], [0, *loads]))

    def by_crew(cobots: int, helpers_per_hour: float) -> np.ndarray:
        out = _pickers_out(shop, totes, cobots, helpers_per_hour, loads)
        return SLOT_S * np.minimum(load_for(crews, packers + out), load_for(shop.limits.trolleys, out))

    helpers = shop.table.shoppers * shop.participation
    items = np.tile(by_crew(0, 0.0), (*helpers.shape, 1))
    if cobots and helpers.any():
        # Helpers bring diminishing returns, which are nearly straight against their square root.
        roots = np.linspace(0, np.sqrt(helpers.max()), PARAMS.levels)
        by_level = np.array([by_crew(cobots, root * root) for root in roots])
        for crew in crews[shop.fewest_pickers :]:
            items[..., crew] = np.interp(np.sqrt(helpers), roots, by_level[:, crew])
    return portable(items)


def _pickers_out(
    shop: Shop, totes: int, cobots: int, helpers_per_hour: float, loads: np.ndarray
) -> np.ndarray:
    """For each load. Cobots take the points where their time saves pickers the most, until it is used up."""
    reached = within_reach(shop)
    own, limits = shop.points[: shop.own_points], shop.limits
    if not (points := own[reached])["items_an_order"].any():
        return np.zeros(len(loads))
    trip_s, promise_s = shop.usual_trip_s, shop.table.promise_s
    cycle_s = max(promise_s - trip_s, promise_s / 2)  # how long items may gather at a point
    items_per_s = loads[:, None] * points["items_an_order"] / own["items_an_order"].sum()
    visits_per_s = items_per_s / (1 + items_per_s * cycle_s)

    # The fewer points have items, the further apart they lie.
    open_share = (visits_per_s * cycle_s).mean(axis=1, keepdims=True)
    legs_s, homes_s = _walks_s(shop, reached)
    leg_s = np.interp(2 / open_share, np.arange(legs_s.shape[1]), legs_s[PICKER])
    full_s = np.multiply(limits.most_items, np.add(shop.item_s, shop.leg_s / 2)) + homes_s
    # The share of a trip that is spent out among the shelves.
    in_use = 1 - np.minimum(0.6, homes_s / np.minimum(trip_s, full_s))
    picker_time = (items_per_s * shop.planned_item_s + visits_per_s * leg_s) / in_use[PICKER]
    if totes:
        picker_time = items_per_s * _tote_item_s(shop, totes, points, legs_s[PICKER], homes_s[PICKER])
    if not cobots or not helpers_per_hour:
        return np.asarray(picker_time.sum(axis=1))

    helpers_per_s = np.maximum(helpers_per_hour * points["visit_share"] / 3600, 1 / NEVER_S)
    absent = portable(np.exp(-helpers_per_s * points["dwell_s"]))
    waits_per_s = np.maximum(visits_per_s, items_per_s / shop.shopper_items) - visits_per_s * (1 - absent)
    leg_s = np.interp(4 / open_share, np.arange(legs_s.shape[1]), legs_s[COBOT])
    cobot_time = items_per_s * shop.item_s[COBOT] + visits_per_s * leg_s + waits_per_s / helpers_per_s
    cobot_time = cobot_time / in_use[COBOT] + 1e-12
    best_first = np.argsort(-picker_time / cobot_time, axis=1, kind="stable")
    picker_time, cobot_time = (np.take_along_axis(time, best_first, 1) for time in (picker_time, cobot_time))
    # What a cobot's item still costs the pickers, as a share of picking it themselves.
    handling_s = (0.0 if shop.sorts_all else limits.sort_s) + limits.unload_s / min(
        limits.most_items[COBOT], PARAMS.cobot_load
    )
    refetched = PARAMS.refetch * (limits.failure_share + limits.missing_share)
    left_anyway = min(1.0, refetched + handling_s / (shop.item_s[PICKER] + shop.leg_s))
    left_to_pickers = np.clip(
        (np.cumsum(cobot_time, axis=1) - _at_work(shop, cobots)) / cobot_time, left_anyway, 1
    )
    return np.asarray((picker_time * left_to_pickers).sum(axis=1))


def _tote_item_s(shop: Shop, totes: int, points: np.ndarray, legs_s: np.ndarray, home_s: float) -> float:
    """A picker's time for an item on a full trolley, which is the same at any load."""
    items = min(totes * shop.order_items, shop.limits.most_items[PICKER])
    wanted = points["items_an_order"] * items / shop.order_items
    visited = wanted / (1 + wanted)
    leg_s = np.interp(2 / visited.mean(), np.arange(len(legs_s)), legs_s)
    return float(shop.planned_item_s + (visited.sum() * leg_s + home_s) / items)


def _at_work(shop: Shop, cobots: int) -> float:
    """The mean number of cobots that are neither broken nor charging, over a day that starts on a full battery."""
    limits, charged, open_s = shop.limits, 1.0, float(shop.table.open_s.max())
    if limits.run_s < open_s:
        charged = (limits.run_s / open_s + limits.charge_rate) / (1 + limits.charge_rate)
    return cobots * limits.availability * charged


def _walks_s(shop: Shop, reached: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By kind: the mean walk to the nearest point, the second nearest and so on; and the mean walk home."""
    points = np.flatnonzero(reached)
    some = points[:: 1 + len(points) // 150]
    legs_s = np.sort(shop.travel_s[:, some[:, None], points], axis=2).mean(axis=1)
    return legs_s[:, : 1 + len(points) // 2], shop.travel_s[:, points, shop.dropoff].mean(axis=1)
